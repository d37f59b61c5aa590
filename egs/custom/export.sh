#!/usr/bin/env bash
# Copies a system that a recipe has trained into a small folder, which transcribe-audio and
# align-audio take as their model.
# usage: export.sh --work DIR [--system NAME] MODEL
# shellcheck source=../utils/script.bash
source "$(dirname "$0")/../utils/script.bash"
option work '' "The recipe's work folder. It is only read."
option system best 'A system or combination in its results.tsv.'
parse_options 1 "$@"
require_options work

exec export-model --system="$system" -- "$work" "${arguments[0]}"
