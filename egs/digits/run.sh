#!/usr/bin/env bash
# Digits in noise, on the plan of Aurora 2, made from the Free Spoken Digit Dataset and ESC-10.
# usage: run.sh [--corpus DIR] [--noise DIR] [options]
# shellcheck source=../steps/digits.bash
source "$(dirname "$0")/../steps/digits.bash"
option corpus '' 'A copy of FSDD, holding recordings/; by default it is downloaded.'
option noise '' 'A copy of ESC-10 or ESC-50; by default ESC-50 is downloaded, which is 600 MB.'
option corpus_url https://github.com/Jakobovski/free-spoken-digit-dataset 'The git repository of FSDD.'
option noise_url https://github.com/karolpiczak/ESC-50 'The git repository of the noise.'
option task 'strings' 'strings, of one to seven digits; or isolated, for single digits.'
option words 10000,5000,10000 'Least numbers of words in train, dev and eval.'
option seed 0 'Chooses the strings, their pauses and their noise.'
parse_options 0 "$@"

case $task in
  strings) grammar=loop longest=7 ;;
  isolated) grammar=isolated longest=1 ;;
  *) die "--task must be strings or isolated, not '$task'" ;;
esac

start_digits digits corpus noise
[[ -n $corpus ]] || download "$corpus_url" "${corpus:=$PWD/download/corpus}" --corpus
[[ -n $noise ]] || download "$noise_url" "${noise:=$PWD/download/noise}" --noise
"$QUORUM_ROOT/egs/digits/prepare.sh" --words "$words" --longest "$longest" --seed "$seed" "$corpus" "$noise" corpus
run_digits "$grammar"
