#!/usr/bin/env bash
# Rescores decoded lattices with another model of the same tree, on the same speaker transforms.
# It is many times faster than decoding again.
# usage: rescore.sh <features> <decoded> <model> <out>
source "$(dirname "$0")/features.bash"
parse_arguments 'features decoded model out' "$@"

begin_step "Rescoring $out" "$out" "$features" "$decoded" "$model"
use_features "$model"
copy_present "$decoded" num_jobs figures tree words.txt
rescore rescore "$decoded" "$model/final.mdl" "$dir/lat.JOB.gz"
end_step
