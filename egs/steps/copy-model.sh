#!/usr/bin/env bash
# Copies what a GMM system needs for decoding, so that a work folder that ports it stands alone.
# usage: copy-model.sh <model> <out>
source "$(dirname "$0")/features.bash"
parse_arguments 'model out' "$@"
require_files "$model"/{final.mdl,tree,front-end.conf,pipeline.conf}

begin_step "Copying $out" "$out" "$model"
copy_present "$model" {final,adaptation}.mdl final.{alimdl,mat} tree {front-end,pipeline}.conf
end_step
