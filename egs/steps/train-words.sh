#!/usr/bin/env bash
# Trains whole-word HMMs from a flat start, on cepstra with their first and second differences.
# <lang> is made by make-word-lang.sh.
# usage: train-words.sh [options] <features> <lang> <out>
source "$(dirname "$0")/features.bash"
option state_gaussians 3 'Gaussians for each state, on average; silence gets more than its share.' count
option pooled_variance false 'Whether all Gaussians share one vector of variances.'
option best_gaussian false 'Whether a state scores a frame by its best Gaussian, not by their sum.'
option delta_window 2 'Frames on each side that a difference spans.'
option iterations 30 'Rounds of re-estimation.'
parse_arguments 'features lang out' "$@"

begin_step "Training $out: whole words" "$out" "$features" "$lang"
use_features
text=$features/text words=ark:$dir/words.ark
if [[ -d $lang/by-condition ]]; then text=$lang/by-condition/text lang+=/by-condition; fi
run text-to-ids text-to-ids "$lang" "$text" "$words"
cp "$features/front-end.conf" "$dir"
printf '%s\n' --format-version=1 --delta-order=2 --delta-window="$delta_window" >"$dir/pipeline.conf"
feats=$scratch/feats.JOB.ark model=$dir/final.mdl
cache_features "$dir/pipeline.conf" "$feats"

# The first update replaces every Gaussian, so any will do to start with.
run init gmm-init-mono --shared-phones="$lang/phones/sets.int" \
  "$lang/topo" "$(feat-to-dim "ark:${feats/%JOB.ark/1.ark}" -)" "$model" "$dir/tree"
run init gmm-copy --best-gaussian="$best_gaussian" "$model" "$model"
run_jobs align.0 gmm-align-equal --num-threads="$num_threads" \
  "$dir/tree" "$model" "$lang/L.fst" "ark:$feats" "$words" "ark:$dir/ali.JOB.ark"

# Single Gaussians find the words' edges in the first fifth; the last fifth lets the mixtures settle.
note_programs gmm-info feat-to-dim
states=$(gmm-info "$model" | awk '/pdfs/ {print $NF}')
fifth=$((iterations / 5)) growing=$((iterations - 2 * (iterations / 5)))
restore_checkpoint
for ((i = checkpoint + 1; i <= iterations; i++)); do
  if ((i > 1 && (i <= fifth || i % 3 == 0))); then align "align.$i" "$dir/tree" "$model" "$feats" --retry-beam=400; fi
  grown=$((i - fifth))
  total=$((grown < 1 || grown > growing ? 0 : states + states * (state_gaussians - 1) * grown / growing))
  reestimate "$i" --mix-up="$total" --power=0.25 --perturb-factor=0.2 --pooled-variance="$pooled_variance"
  save_checkpoint "$i"
done
end_step
