#!/usr/bin/env bash
# Turns a GMM experiment folder made by Kaldi's scripts (deltas, LDA+MLLT or SAT) into one of ours.
# usage: import-kaldi.sh <front-end.conf> <lang> <kaldi-exp> <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'conf lang exp out' "$@"

require_files "$exp"/{final.mdl,tree}
files=()
for name in final.mdl final.alimdl final.mat tree cmvn_opts splice_opts delta_opts; do
  [[ ! -f $exp/$name ]] || files+=("$exp/$name")
done
[[ ! -f $exp/phones.txt ]] || cmp -s <(grep -v '^#' "$exp/phones.txt") <(grep -v '^#' "$lang/phones.txt") ||
  die "$exp/phones.txt differs from $lang/phones.txt: the model was trained with another lang directory"

begin_step "Importing Kaldi's model" "$out" "$conf" "${files[@]}"
cp --no-preserve=mode "${files[@]}" "$dir"
cp --no-preserve=mode "$conf" "$dir/front-end.conf"

# Kaldi's defaults come first, and whatever its scripts recorded overrides them.
recorded() { [[ ! -f $dir/$1 ]] || tr -s ' \t\r' '\n' <"$dir/$1"; echo; }
{
  echo --format-version=1
  recorded cmvn_opts
  if [[ -f $dir/final.mat ]]; then
    printf '%s\n' --left-context=4 --right-context=4 --transform=final.mat
    recorded splice_opts
  else
    echo --delta-order=2
    recorded delta_opts
  fi
} | grep . >"$dir/pipeline.conf"
rm -f "$dir"/*_opts
end_step
