#!/usr/bin/env bash
# Trains monophones from a flat start, on the shortest utterances.
# usage: train-mono.sh [options] <features> <lang> <out>
source "$(dirname "$0")/features.bash"
option minutes 30 'How much speech to use.'
option gaussians 1000 'Gaussians in all.'
option iterations 30 'Rounds of re-estimation.'
parse_arguments 'features lang out' "$@"

begin_step "Training $out: flat-start monophones" "$out" "$features" "$lang"
use_features
use_lang
cp "$features/front-end.conf" "$dir"
printf '%s\n' --format-version=1 --delta-order=2 >"$dir/pipeline.conf"

# The subset is small, so the rest is one job on this machine, and does not depend on how the data
# was split.
cache_features "$dir/pipeline.conf" "$scratch/all.JOB.ark"
sort -k2,2g -k1,1 "$features/utt2dur" |
  awk -v minutes="$minutes" 'total < 60 * minutes {print $1} {total += $2}' >"$dir/utterances"
feats=$scratch/feats.ark
cat "$scratch"/all.*.ark | run subset subset-feats --include="$dir/utterances" ark:- "ark:$feats"
nj=1 cmd=''

model=$dir/final.mdl
note_programs feat-to-dim
run init gmm-init-mono --shared-phones="$lang/phones/sets.int" --train-feats="ark:$feats" \
  "$lang/topo" "$(feat-to-dim "ark:$feats" -)" "$model" "$dir/tree"
run_jobs align.0 gmm-align-equal "$dir/tree" "$model" "$lang/L.fst" "ark:$feats" "$words" "ark:$dir/ali.1.ark"

growing=$(((3 * iterations + 3) / 4))
for ((i = 0; i < iterations; i++)); do
  # Alignments move fast at first, and then settle.
  if ((i > 0 && (i <= 10 || i % 3 == 0))); then align "align.$i" "$dir/tree" "$model" "$feats"; fi
  reestimate "$i" --mix-up=$((i > growing ? 0 : gaussians * i / growing)) --power=0.25 \
    --min-gaussian-occupancy=$((i == 0 ? 3 : 10))
done
rm "$dir/ali.1.ark"
end_step
