#!/usr/bin/env bash
# Checks Aurora 2, and makes train_clean, train_multi, dev and eval from it.
# usage: prepare.sh [options] <corpus> <out>
source "$(dirname "$0")/../utils/step.bash"
option byte_order auto 'Of the audio: big, little, or auto to tell from the samples.'
option dev_speakers 10 'Training speakers to hold out as dev.'
parse_arguments 'corpus out' "$@"

# Only the corpus's own folders are searched, so that a wrong folder is refused at once.
mapfile -t parts < <(find -L "$corpus" -mindepth 1 -maxdepth 1 \
  '(' -iname speechdata -o -iname train -o -iname 'test[abc]' ')')
((${#parts[@]} == 0)) ||
  other_inputs=$(find -L "${parts[@]}" -maxdepth 4 -name '*.08' -printf '%p %s %T@\n' | sort | cksum)
begin_step "Preparing Aurora 2" "$out"
run prepare prepare-aurora2 --byte-order="$byte_order" --dev-speakers="$dev_speakers" "$corpus" "$dir"
sed -i 's| .*/audio/| audio/|' "$dir"/*/wav.scp  # Relative paths survive the renaming of the folder.
end_step
