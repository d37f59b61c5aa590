#!/usr/bin/env bash
# Rescores decoded lattices with another model of the same tree, on the same speaker transforms.
# It is many times faster than decoding again.
# usage: rescore.sh [options] <features> <decoded> <model> <out>
# shellcheck source=features.bash
source "$(dirname "$0")/features.bash"
iteration=final  # Use the model of this iteration.
parse_options 4 "$@"
decoded=${arguments[1]} model=${arguments[2]} out=${arguments[3]}

begin_step "Rescoring $out" "$out" "${arguments[@]:0:3}"
use_features "${arguments[0]}" "$model"
cp "$decoded"/{num_jobs,figures} "$dir"
adaptation=()
! is_speaker_adapted "$model" || adaptation=(--fmllr="ark:$decoded/fmllr.JOB.ark")
pipeline_command "$model/pipeline.conf" ark:- "${adaptation[@]}"
run_jobs rescore "${pipeline[@]}" '|' lattice-rescore --num-threads="$num_threads" \
  "$model/$iteration.mdl" "ark:$decoded/lat.JOB.gz" ark:- "ark:$dir/lat.JOB.gz"
end_step
