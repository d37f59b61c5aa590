#!/usr/bin/env bash
# Goes on from a model of train-deltas.sh: appends third differences to its features, and projects
# them back to the model's dimension by HLDA. The tree and the number of Gaussians stay.
# usage: train-hlda.sh [options] <features> <lang> <aligned-model> <out>
source "$(dirname "$0")/features.bash"
option iterations 12 'Rounds of re-estimation. Each of the first half also improves the transform.' count
parse_arguments 'features lang from out' "$@"
require_files "$from"/{pipeline.conf,ali.1.ark}
if ! grep -qx -- --delta-order=2 "$from/pipeline.conf" || [[ -f $from/final.mat ]] || is_speaker_adapted "$from"; then
  die "$from is not a model of plain first and second differences, as train-deltas.sh makes"
fi

begin_step "Training $out: HLDA" "$out" "$features" "$lang" "$from"
use_features "$from"
use_lang
cp "$from"/{front-end.conf,tree,final.mdl} "$from"/ali.*.ark "$dir"
feats=$scratch/feats.JOB.ark
sed 's/^--delta-order=2$/--delta-order=3/' "$from/pipeline.conf" >"$scratch/unprojected.conf"
printf '%s\n' "$(<"$scratch/unprojected.conf")" --transform=final.mat >"$dir/pipeline.conf"
mapfile -t hlda_stats < <(each_job "$scratch/JOB.hlda-acc")

update_hlda() {
  # No transform stands for the identity, which drops the third differences and so suits $from.
  local transform=''
  (($1 == 1)) || transform=$scratch/full.mat
  apply_pipeline "hlda.$1" "$scratch/unprojected.conf" '' ark:- '|' gmm-acc-hlda --num-threads="$num_threads" --alignments \
    "$dir/final.mdl" "$transform" ark:- "ark:$dir/ali.JOB.ark" "$scratch/JOB.hlda-acc"
  run est-hlda gmm-est-hlda "$dir/final.mdl" "$transform" "${hlda_stats[@]}" "$dir/final.mdl" "$scratch/full.mat" "$dir/final.mat"
  cache_features "$dir/pipeline.conf" "$feats"
}

for ((i = 1; i <= iterations; i++)); do
  ((i % 5 != 0)) || align "align.$i" "$dir/tree" "$dir/final.mdl" "$feats"
  ((2 * i > iterations + 1)) || update_hlda "$i"
  reestimate "$i"
done
end_step
