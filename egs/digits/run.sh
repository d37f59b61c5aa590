#!/usr/bin/env bash
# Digits in noise, on the plan of Aurora 2, made from the Free Spoken Digit Dataset and ESC-10.
# usage: run.sh [--corpus DIR] [--noise DIR] [options]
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
if stage 1 'corpus'; then
  [[ -n $corpus ]] || perform download "$corpus_url" "${corpus:=$work/download/corpus}" --corpus
  [[ -n $noise ]] || perform download "$noise_url" "${noise:=$work/download/noise}" --noise
  step digits/prepare --words "$words" --longest "$longest" --seed "$seed" "$corpus" "$noise" corpus
fi
run_digits "$grammar"
