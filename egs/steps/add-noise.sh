#!/usr/bin/env bash
# Makes noisy copies of a data directory.
# usage: add-noise.sh [options] <data> <noise-list-or-folder> <out>
source "$(dirname "$0")/../utils/step.bash"
option snr 20,10,5 'Signal-to-noise ratios, in dB.'
option copies 1 'Copies of each utterance.'
option seed 0 'Chooses the stretches of noise.'
parse_arguments 'data noise out' "$@"

begin_step "Adding noise: $out" "$out" "$data" "$noise"
run add-noise add-noise --num-threads="$num_threads" --noise="$noise" --snr="$snr" \
  --copies="$copies" --seed="$seed" "$data" "$dir"
sed -i 's| .*/audio/| audio/|' "$dir/wav.scp"  # Relative paths survive the renaming of the folder.
end_step
