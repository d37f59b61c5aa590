#!/usr/bin/env bash
# Makes the noisy digit strings: train_clean, train_multi, dev and eval.
# usage: prepare.sh [options] <fsdd> <esc> <out>
source "$(dirname "$0")/../utils/step.bash"
option words 10000,5000,10000 'Least numbers of words in train, dev and eval.'
option longest 7 'Most digits in a string.'
option seed 0 'Chooses the strings, their pauses and their noise.'
parse_arguments 'corpus noise out' "$@"
[[ $words =~ ^([0-9]+),([0-9]+),([0-9]+)$ ]] || die "--words must be three numbers, as in 10000,5000,10000"
sizes=(--train-words="${BASH_REMATCH[1]}" --dev-words="${BASH_REMATCH[2]}" --eval-words="${BASH_REMATCH[3]}")

other_inputs=$(find -L "$corpus" "$noise" -maxdepth 2 -name '*[0-9]*.*' -printf '%P %s %T@\n' | sort | cksum)
begin_step "Preparing the digits" "$out"
run prepare prepare-digits "${sizes[@]}" --longest="$longest" --seed="$seed" "$corpus" "$noise" "$dir"
sed -i 's| .*/audio/| audio/|' "$dir"/*/wav.scp  # Relative paths survive the renaming of the folder.
end_step
