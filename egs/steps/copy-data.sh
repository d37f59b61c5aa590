#!/usr/bin/env bash
# Checks a data directory, and makes a clean, sorted copy. The audio stays where it is.
# usage: copy-data.sh <data> <out>
source "$(dirname "$0")/data.bash"
option minutes 0 'Keep only this much speech, speaker by speaker; 0 keeps all.'
parse_arguments 'data out' "$@"
require_files "$data/wav.scp"

# The copy names its audio by absolute path, so that is where a changed recording shows.
audio_times() {
  [[ ! -f $1/wav.scp ]] || cut -d' ' -f2- "$1/wav.scp" | xargs -d '\n' stat -Lc '%s %y' 2>/dev/null || true
}
if [[ -f $out/audio.stamp && $(audio_times "$out" | cksum) != "$(<"$out/audio.stamp")" ]]; then
  : >"$out/.step/fingerprint"
fi
mapfile -t tables < <(tables_of "$data")
other_inputs=$(realpath "$data")

begin_step "Checking $out" "$out" "${tables[@]}"
run copy copy-data-dir --minutes="$minutes" --figures="$dir/data.figures" "$data" "$dir"
audio_times "$dir" | cksum >"$dir/audio.stamp"
end_step
