#!/usr/bin/env bash
# Trains triphones on spliced frames, projected by LDA and decorrelated by MLLT.
# usage: train-lda-mllt.sh [options] <features> <lang> <aligned-model> <out>
source "$(dirname "$0")/ml.bash"
option context 4 'Frames spliced on each side.'
option dim 40 'Dimensions kept.'
begin_training "LDA and MLLT" "$@"
speech_only=(--num-threads="$num_threads" --alignments --silence-phones="$silence" --silence-weight=0)
mapfile -t transform_stats < <(each_job "$scratch/JOB.transform-acc")

printf '%s\n' --format-version=1 --left-context="$context" --right-context="$context" >"$dir/pipeline.conf"
apply_pipeline lda "$dir/pipeline.conf" '' ark:- '|' acc-lda "${speech_only[@]}" \
  "$from/final.mdl" ark:- "ark:$from/ali.JOB.ark" "$scratch/JOB.transform-acc"
run est-lda est-lda --dim="$dim" --allow-large-dim "$dir/final.mat" "${transform_stats[@]}"
echo --transform=final.mat >>"$dir/pipeline.conf"

update_mllt() {
  run_jobs "mllt.$1" gmm-acc-mllt "${speech_only[@]}" --rand-prune=4 \
    "$dir/final.mdl" "ark:$feats" "ark:$dir/ali.JOB.ark" "$scratch/JOB.transform-acc"
  run est-mllt est-mllt "$scratch/mllt.mat" "${transform_stats[@]}"
  run est-mllt gmm-transform-means "$scratch/mllt.mat" "$dir/final.mdl" "$dir/final.mdl"
  run est-mllt compose-transforms "$scratch/mllt.mat" "$dir/final.mat" "$dir/final.mat"
  cache_features "$dir/pipeline.conf" "$feats"
}

cache_features "$dir/pipeline.conf" "$feats"
build_tree
train update_mllt
end_step
