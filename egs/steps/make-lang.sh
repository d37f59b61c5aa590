#!/usr/bin/env bash
# Makes a lang directory from a lexicon.
# usage: make-lang.sh <lexicon> <out>
# shellcheck source=../utils/step.bash
source "$(dirname "$0")/../utils/step.bash"
parse_options 2 "$@"

begin_step "Making the lang directory" "${arguments[1]}" "${arguments[0]}"
run make-lang make-lang "${arguments[0]}" "$dir"
end_step
