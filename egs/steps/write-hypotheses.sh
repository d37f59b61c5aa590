#!/usr/bin/env bash
# Turns lattices into text, a CTM with confidences, and confusion networks.
# usage: write-hypotheses.sh <lang> <model> <scales.conf> <decoded> <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'lang model conf decoded out' "$@"

begin_step "Writing $out" "$out" "$lang" "$model/final.mdl" "$conf" "$decoded"
require_same words.txt "$decoded" "$lang"
nj=$(<"$decoded/num_jobs")
figure "$decoded/figures" frame_shift >"$dir/frame_shift"
run_jobs hypotheses lattice-to-hypotheses --num-threads="$num_threads" --config="$conf" \
  --frame-shift="$(<"$dir/frame_shift")" "$lang" "$model/final.mdl" "ark:$decoded/lat.JOB.gz" \
  "$scratch/text.JOB" "$scratch/ctm.JOB" "ark:$scratch/networks.JOB"
sort -k1,1 "$scratch"/text.* >"$dir/text"
sort -s -k1,1 "$scratch"/ctm.* >"$dir/ctm"
cat "$scratch"/networks.* >"$dir/networks.ark"
end_step
