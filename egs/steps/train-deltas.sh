#!/usr/bin/env bash
# Trains tied cross-word triphones on cepstra with their first and second differences.
# usage: train-deltas.sh [options] <features> <lang> <aligned-model> <out>
source "$(dirname "$0")/ml.bash"
begin_training "triphones" "$@"

printf '%s\n' --format-version=1 --delta-order=2 >"$dir/pipeline.conf"
cache_features "$dir/pipeline.conf" "$feats"
build_tree
train
end_step
