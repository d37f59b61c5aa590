#!/usr/bin/env bash
# Makes AN4's train, dev and eval sets, its lexicon and its language model.
# usage: prepare.sh <corpus> <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'corpus out' "$@"

other_inputs=$(realpath "$corpus")
begin_step "Preparing AN4" "$out" "$corpus/etc" "$corpus/wav"
run prepare prepare-an4 "$corpus" "$dir"
end_step
