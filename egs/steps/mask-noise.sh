#!/usr/bin/env bash
# Makes a one-channel copy of a two-channel data directory, with noise from the sides turned down.
# usage: mask-noise.sh [options] <prior> <data> <out>
source "$(dirname "$0")/../utils/step.bash"
option threshold 0.3 "A cell is kept if its phase difference has this share of its histogram's peak."
option floor 0.3 'The other cells are scaled by this.'
parse_arguments 'prior data out' "$@"

begin_step "Masking: $out" "$out" "$prior/prior.txt" "$data"
nj=1
run_jobs mask mask-noise --num-threads="$num_threads" --threshold="$threshold" --floor="$floor" "$prior/prior.txt" "$data" "$dir"
sed -i 's| .*/audio/| audio/|' "$dir/wav.scp"  # Relative paths survive the renaming of the folder.
end_step
