#!/usr/bin/env bash
# Exports a system, and measures transcribe-audio with it on one thread: on a short clip, on a long
# recording, and on that recording many times over. It needs SoX and GNU time.
# usage: transcribe.sh --work DIR [options] CLIP RECORDING
# shellcheck source=../../egs/utils/script.bash disable=SC2154
source "$(dirname "$0")/../../egs/utils/script.bash"
option work '' "The recipe's work folder. It is only read."
option system bmmi 'The system to export.'
option copies 10 'How many times over the longest run takes the recording; 1 leaves that run out.' count
option release '' "A built checkout of another release, whose transcribe.sh is measured too."
option settings '' "Options of transcribe-audio, such as '--beam=9'."
option keep '' 'A folder in which to keep the transcripts.'
parse_options 2 "$@"
require_options work
require_files "${arguments[@]}" /usr/bin/time
clip=${arguments[0]} recording=${arguments[1]}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "${keep:=$scratch}"
model=$scratch/model
read -ra transcribe <<<"transcribe-audio $settings"

# measure NAME COPIES AUDIO COMMAND... prints a row of the table.
measure() {
  /usr/bin/time -o "$scratch/time" -f '%U %S %e %M' "${@:4}" >"$keep/$1.txt"
  awk -v name="$1" -v copies="$2" -v seconds="$(soxi -D "$3")" \
    '{printf "%s\t%.0f\t%.2f\t%.2f\t%.0f\n", name, copies * seconds, $1 + $2, $3, $4 * 1024 / 1e6}' "$scratch/time"
}

export-model --system="$system" "$work" "$model"
printf 'run\taudio_seconds\tcpu_seconds\twall_seconds\tpeak_mb\n'
for _ in 1 2 3 4 5; do measure clip 1 "$clip" "${transcribe[@]}" "$model" "$clip"; done | sort -gk4 | sed -n 3p
measure recording 1 "$recording" "${transcribe[@]}" "$model" "$recording"
if [[ -n $release ]]; then
  measure release 1 "$recording" env QUORUM_BIN="$release/build/bin" "$release/egs/custom/transcribe.sh" \
    --work "$work" --system "$system" --num-threads 1 "$recording"
fi
if ((copies > 1)); then
  all=()
  for ((i = 0; i < copies; i++)); do all+=("$recording"); done
  sox -V1 "${all[@]}" -t wav - | measure copies "$copies" "$recording" "${transcribe[@]}" "$model" -
fi
