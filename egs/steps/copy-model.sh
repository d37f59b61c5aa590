#!/usr/bin/env bash
# Copies what a GMM system needs for decoding, so that a work folder that ports it stands alone.
# usage: copy-model.sh <model> <out>
# shellcheck source=features.bash
source "$(dirname "$0")/features.bash"
parse_options 2 "$@"
model=${arguments[0]}
parts=("$model"/{final.mdl,tree,front-end.conf,pipeline.conf})
for part in "$model"/{final.mat,final.alimdl,adaptation.mdl}; do [[ ! -f $part ]] || parts+=("$part"); done

begin_step "Copying ${arguments[1]}" "${arguments[1]}" "${parts[@]}"
cp -L --no-preserve=mode "${parts[@]}" "$dir"
end_step
