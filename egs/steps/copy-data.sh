#!/usr/bin/env bash
# Checks a data directory, and makes a clean, sorted copy. The audio stays where it is.
# usage: copy-data.sh <data> <out>
# shellcheck source=../utils/step.bash
source "$(dirname "$0")/../utils/step.bash"
parse_options 2 "$@"
data=${arguments[0]} out=${arguments[1]}
require_files "$data/wav.scp"

# The copy names its audio by absolute path, so that is where a changed recording shows.
audio_times() {
  [[ ! -f $1/wav.scp ]] || cut -d' ' -f2- "$1/wav.scp" | xargs -d '\n' stat -Lc '%s %y' 2>/dev/null || true
}
if [[ -f $out/audio.stamp && $(audio_times "$out" | cksum) != "$(<"$out/audio.stamp")" ]]; then
  : >"$out/.step/fingerprint"
fi
mapfile -t tables < <(find -L "$data/" -maxdepth 1 -type f \
  '(' -name wav.scp -o -name segments -o -name text -o -name '*2*' ')' | sort)
other_inputs=$(realpath "$data")

begin_step "Checking $out" "$out" "${tables[@]}"
run copy copy-data-dir --figures="$dir/data.figures" "$data" "$dir"
audio_times "$dir" | cksum >"$dir/audio.stamp"
end_step
