#!/usr/bin/env bash
# Splits a data directory by speaker, into <out>/train and a directory <out>/<set> for each set.
# usage: hold-out.sh <data> <set>... <out>
source "$(dirname "$0")/../utils/step.bash"
option share 0.1 'The share of the speech that each set aims at.'
parse_arguments 'data sets:1 out' "$@"
other_inputs=${sets[*]}

begin_step "Holding out speakers for ${sets[*]}" "$out" "$data"
run hold-out hold-out-speakers --share="$share" "$data" "$dir/train" "${sets[@]/#/"$dir"/}"
end_step
