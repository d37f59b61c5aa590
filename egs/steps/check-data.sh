#!/usr/bin/env bash
# Lists every problem of data directories and their lexicon. The first is the one to train on.
# usage: check-data.sh <data>... <out>
source "$(dirname "$0")/data.bash"
option lexicon '' 'A lexicon to check, and to check the transcripts against.'
parse_arguments 'folders:1 out' "$@"
require_files "${folders[@]}"
mapfile -t tables < <(tables_of "${folders[@]}")

begin_step "Looking for problems in the data" "$out" "$lexicon" "${tables[@]}"
note_programs check-data-dir
# Copying the data runs the rest of wav.scp's commands. The whole list is shown, not a log's end.
check-data-dir --require-text --max-commands=20 --lexicon="$lexicon" -- "${folders[@]}" \
  >"$dir/summary" 2>"$dir/log/check.log" || log_lines=+1 fail_with_log "$dir/log/check.log"
end_step
