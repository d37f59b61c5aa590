#!/usr/bin/env bash
# Splits a data directory into jobs, and computes each job's raw features and CMVN statistics.
# Every later step on these features runs the same jobs.
# usage: compute-features.sh [options] <front-end.conf> <data> <out>
source "$(dirname "$0")/../utils/step.bash"
option nj 1 'Jobs; there are never more than speakers.'
parse_arguments 'conf data out' "$@"

begin_step "Computing $out" "$out" "$conf" "$data"
run split split-data-dir "$data" "$nj" "$dir"
nj=$(<"$dir/num_jobs")
cp "$conf" "$dir/front-end.conf"
copy_present "$data" data.figures utt2dur text
run_jobs compute compute-features --num-threads="$num_threads" --figures="$dir/JOB/figures" \
  "$conf" "$dir/JOB" "ark:$dir/JOB/raw.ark" "ark:$dir/JOB/cmvn.ark"
end_step
