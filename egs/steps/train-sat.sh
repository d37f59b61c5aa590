#!/usr/bin/env bash
# Speaker-adaptive training: triphones on features that fMLLR has adapted to each speaker.
# It also makes final.alimdl, the same model on unadapted features, for a first pass of decoding.
# usage: train-sat.sh [options] <features> <lang> <aligned-model> <out>
source "$(dirname "$0")/ml.bash"
begin_training "speaker-adaptive" "$@"

copy_setup "$from"
unadapted=$scratch/unadapted.JOB.ark
fmllr=ark:$dir/fmllr.JOB.ark
cache_features "$dir/pipeline.conf" "$unadapted"
estimate_fmllr fmllr.0 "$from/final.mdl" "$unadapted" "$from/ali.JOB.ark"
cache_features "$dir/pipeline.conf" "$feats" "$fmllr"

update_fmllr() {
  estimate_fmllr "fmllr.$1" "$dir/final.mdl" "$unadapted" "$dir/ali.JOB.ark" --current="$fmllr"
  cache_features "$dir/pipeline.conf" "$feats" "$fmllr"
}

build_tree
train update_fmllr

run_jobs alimdl ali-to-post "ark:$dir/ali.JOB.ark" ark:- '|' \
  gmm-acc-stats-twofeats --num-threads="$num_threads" \
  "$dir/final.mdl" "ark:$feats" "ark:$unadapted" ark:- "$scratch/JOB.acc"
with_sums sum-alimdl gmm-sum-accs "$scratch/JOB.acc" \
  gmm-est --remove-low-count-gaussians=false "$dir/final.mdl" SUMS "$dir/final.alimdl"
end_step
