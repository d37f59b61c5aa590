#!/usr/bin/env bash
# Transcribes audio files with a system that a recipe has trained, to standard output.
# It runs transcribe-audio, which has more options and also takes an exported model.
# usage: transcribe.sh --work DIR [--system NAME] [--format ctm] AUDIO...
# shellcheck source=../utils/script.bash
source "$(dirname "$0")/../utils/script.bash"
option work '' "The recipe's work folder. It is only read."
option system best 'A system or combination in its results.tsv.'
option format text 'text: a line for each file; ctm: a line for each word; or srt, vtt, json or textgrid.'
option num_threads "$(nproc)" 'Threads.'
parse_options 1+ "$@"
require_options work
[[ $format =~ ^(text|ctm|srt|vtt|json|textgrid)$ ]] ||
  die "--format is text, ctm, srt, vtt, json or textgrid, not '$format'"

[[ $format != text ]] || format=kaldi  # Each line begins with its key.
exec transcribe-audio --system="$system" --output-format="$format" \
  --num-threads="$num_threads" -- "$work" "${arguments[@]}"
