#!/usr/bin/env bash
# Trains a hybrid network by cross-entropy, on the features, tree and alignments of a GMM.
# Each epoch leaves its model as N.mdl and a row in epochs.tsv, and a rerun goes on from the last.
# usage: train-dnn.sh [options] <features> <lang> <aligned-model> <out>
source "$(dirname "$0")/features.bash"
source "$(dirname "$0")/dnn.bash"
option context 6 'The network sees this many frames to either side.'
option context_step 2 'It takes one frame in this many of them.'
option hidden_layers 3 'Layers of rectified units.'
option hidden_units 512 'Units in each.'
option bottleneck 160 'Units in a linear layer before the output; 0 for none.'
option epochs 6 'Passes over the data.' count
option realign_after 3 'Epochs after which the network aligns the data anew, separated by commas.'
option learning_rate 0.002 'At the start. It falls in a straight line.'
option final_learning_rate 0.00002 'At the end.'
option minibatch_size 1024 'Frames in each update; a thread can be kept busy for every 256.'
option dropout 0 'The share of hidden units silenced in each frame.'
option input_shift 0.3 "Deviation of a random vector that is added to each input's frames."
option mixup 0.4 'Each input is blended with another, by a random share of up to this.'
option seed 0 'Seeds the weights and the order of the data.'
parse_arguments 'features lang from out' "$@"
[[ $realign_after =~ ^[0-9,]*$ ]] || die "--realign-after takes numbers and commas, not '$realign_after'"

begin_step "Training $out: a network by cross-entropy" "$out" "$features" "$lang" "$from"
use_features "$from"
use_lang
copy_setup "$from"
keep_gmm "$from"
cp "$from"/{tree,ali.*.ark} "$dir"
! is_speaker_adapted "$from" || cp "$from"/fmllr.*.ark "$dir"
feats=$scratch/feats.JOB.ark
cache_features "$dir/pipeline.conf" "$feats" "$(transforms_in "$dir")"
all_feats=$(joined "ark:$feats")
alignments=$(joined "ark:$dir/ali.JOB.ark")
run init dnn-init --context="$context" --context-step="$context_step" --hidden-layers="$hidden_layers" \
  --hidden-units="$hidden_units" --bottleneck="$bottleneck" --seed="$seed" --figures="$dir/figures" \
  "$dir/gmm.mdl" "$all_feats" "$alignments" "$dir/0.mdl"

restore_checkpoint
for ((i = checkpoint + 1; i <= epochs; i++)); do
  run_epoch "$i" dnn-train --dropout="$dropout" --input-shift="$input_shift" --mixup="$mixup" --seed="$seed" \
    --figures="$scratch/figures" "$dir/$((i - 1)).mdl" "$all_feats" "$alignments" "$dir/$i.mdl"
  record_epoch "$i" "$scratch/figures" cross_entropy held_out_{cross_entropy,accuracy}
  if [[ ,$realign_after, == *,$i,* ]]; then
    align "align.$i" "$dir/tree" "$dir/$i.mdl" "$feats"
    alignments=$(joined "ark:$dir/ali.JOB.ark")
  fi
  save_checkpoint "$i"
done
cp "$dir/$epochs.mdl" "$dir/final.mdl"
end_step
