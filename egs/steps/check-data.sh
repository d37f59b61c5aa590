#!/usr/bin/env bash
# Lists every problem of data directories and their lexicon. The first is the one to train on.
# usage: check-data.sh <data>... <out>
# shellcheck source=data.bash
source "$(dirname "$0")/data.bash"
option lexicon '' 'A lexicon to check, and to check the transcripts against.'
parse_options 2+ "$@"
folders=("${arguments[@]:0:${#arguments[@]}-1}")
require_files "${folders[@]}"
mapfile -t tables < <(tables_of "${folders[@]}")

begin_step "Looking for problems in the data" "${arguments[-1]}" "$lexicon" "${tables[@]}"
note_programs check-data-dir
# Copying the data runs the rest of wav.scp's commands. The whole list is shown, not a log's end.
if ! check-data-dir --require-text --max-commands=20 --lexicon="$lexicon" -- "${folders[@]}" \
  >"$dir/summary" 2>"$dir/log/check.log"; then
  trap - EXIT
  echo failed >&2
  cat "$dir/log/check.log" >&2
  exit 1
fi
end_step
