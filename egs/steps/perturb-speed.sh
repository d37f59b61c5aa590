#!/usr/bin/env bash
# Copies a data directory with each utterance a little slower or faster, chosen at random.
# usage: perturb-speed.sh [options] <data> <out>
# shellcheck source=../utils/step.bash
source "$(dirname "$0")/../utils/step.bash"
speeds=0.9,1.1  # The factors to choose from.
parse_options 2 "$@"
data=${arguments[0]} out=${arguments[1]}

begin_step "Changing speeds: $out" "$out" "$data"
run add-noise add-noise --num-threads="$num_threads" --speed="$speeds" "$data" "$dir"
sed -i 's| .*/audio/| audio/|' "$dir/wav.scp"  # Relative paths survive the renaming of the folder.
end_step
