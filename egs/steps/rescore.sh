#!/usr/bin/env bash
# Rescores decoded lattices with another model of the same tree, on the same speaker transforms.
# It is many times faster than decoding again.
# usage: rescore.sh <features> <decoded> <model> <out>
# shellcheck source=features.bash
source "$(dirname "$0")/features.bash"
parse_options 4 "$@"
decoded=${arguments[1]} model=${arguments[2]} out=${arguments[3]}

begin_step "Rescoring $out" "$out" "${arguments[@]:0:3}"
use_features "${arguments[0]}" "$model"
copy_present "$decoded" num_jobs figures tree words.txt
rescore rescore "$decoded" "$model/final.mdl" "$dir/lat.JOB.gz"
end_step
