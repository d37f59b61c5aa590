#!/usr/bin/env bash
# Trains a network by a sequence criterion, starting from the one that made <lattices>.
# Given the transcripts of the training set by one or more base systems of any kind, it trains a
# system that is complementary to them.
# Each epoch leaves its model as N.mdl and a row in epochs.tsv, and a rerun goes on from the last.
# usage: train-dnn-sequence.sh [options] <lang> <lattices> [<base-text>...] <out>
source "$(dirname "$0")/criterion.bash"
source "$(dirname "$0")/dnn.bash"
option epochs 1 'Passes over the data. The lattices go stale, so more can do harm.' count
option learning_rate 0.0001 'At the start. It falls in a straight line.'
option final_learning_rate 0.00001 'At the end.'
option minibatch_size 1024 'Each update takes whole utterances, until it has this many frames.'
option smoothing 0.1 'The weight of cross-entropy beside the criterion.'
option drop_frames true 'If true, frames whose reference pdf is not in the denominator lattice are skipped.'
parse_arguments 'lang lattices bases:0 out' "$@"

begin_criterion Training
[[ -f $lattices/gmm.mdl ]] || die "$lattices was not made with a network"
keep_gmm "$lattices"
inputs=()
for table in "$feats" "${tables[@]}"; do inputs+=("$(joined "$table")"); done

restore_checkpoint
for ((i = checkpoint + 1; i <= epochs; i++)); do
  model=$dir/$((i - 1)).mdl
  ((i > 1)) || model=$lattices/final.mdl
  begin_iteration "$i" "$model"
  run_epoch "$i" dnn-train-sequence "${criterion_flags[@]}" --smoothing="$smoothing" \
    --drop-frames="$drop_frames" "$model" "${inputs[@]}" "$dir/$i.mdl"
  record_epoch "$i" "$scratch/figures.1" objective_per_frame dropped_frames held_out_{cross_entropy,accuracy}
  end_iteration "$i"
  save_checkpoint "$i"
done
choose_model "$epochs"
end_step
