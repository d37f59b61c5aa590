#!/usr/bin/env bash
# Transcribes audio files with a system that a recipe has trained, to standard output.
# Long recordings are cut at their quietest points, and each file is adapted to as one speaker.
# usage: transcribe.sh --work DIR [--system NAME] [--format ctm] AUDIO...
# shellcheck source=../steps/port.bash
source "$(dirname "$0")/../steps/port.bash"
shared_options=()
option work '' "The recipe's work folder. It is only read."
option system best 'A system or combination in its results.tsv.'
option format text 'text: a line for each file; ctm: a line for each word, with times and a confidence.'
option num_threads "$(nproc)" 'Threads.'
parse_options 1+ "$@"
require_options work
[[ $format == text || $format == ctm ]] || die "--format is text or ctm, not '$format'"
[[ -f $work/best.txt ]] || die "$work holds no finished recipe"
[[ $system != best ]] || system=$(<"$work/best.txt")
add_ported "$system"
want "$system"
[[ -f $work/tuning/$system/conf ]] || die "$work has no system '$system'; it has: $(cd "$work/tuning" && echo *)"
require_files "${arguments[@]}"

sets=$(realpath "$(mktemp -d)")
trap 'rm -rf "$sets"' EXIT
export QUORUM_THREADS=$num_threads QUORUM_CMD=''

segment-audio "$sets/segments" -- "${arguments[@]}"
ln -s "$(realpath "$work")"/{conf,lang,exp,graph,tuning} "$sets"
cd "$sets"
step copy-data segments data/audio
recognise "$system" audio

ctm-to-recordings "$sets/segments" "$sets/output/$system.audio/ctm" "$sets/ctm"
if [[ $format == ctm ]]; then
  cat "$sets/ctm"
else
  ctm-to-text --keys="$sets/segments/wav.scp" "$sets/ctm" -
fi
