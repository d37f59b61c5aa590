#!/usr/bin/env bash
# Makes AN4's train, dev and eval sets, its lexicon and its language model.
# usage: prepare.sh <corpus> <out>
# shellcheck source=../utils/step.bash
source "$(dirname "$0")/../utils/step.bash"
parse_options 2 "$@"
corpus=${arguments[0]}

other_inputs=$(realpath "$corpus")
begin_step "Preparing AN4" "${arguments[1]}" "$corpus/etc" "$corpus/wav"
run prepare prepare-an4 "$corpus" "$dir"
end_step
