#!/usr/bin/env bash
# Learns the prior for two-channel masking, from speech without noise.
# usage: est-phase-prior.sh [options] <data> <out>
source "$(dirname "$0")/../utils/step.bash"
option utterances 1000 'How many to learn from, evenly spaced.'
option window 2048 'Samples in a frame.'
parse_arguments 'data out' "$@"

begin_step "Learning where the talker stands" "$out" "$data"
run subset copy-data-dir --spread="$utterances" "$data" "$scratch/data"
nj=1
run_jobs prior est-phase-prior --num-threads="$num_threads" --window="$window" "$scratch/data" "$dir/prior.txt"
end_step
