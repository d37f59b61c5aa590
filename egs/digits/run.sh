#!/usr/bin/env bash
# Digits in noise, on the plan of Aurora 2, made from the Free Spoken Digit Dataset and ESC-10.
# usage: run.sh [--corpus DIR] [--noise DIR] [options]
# shellcheck source=../steps/digits.bash
source "$(dirname "$0")/../steps/digits.bash"
corpus=''  # A copy of FSDD, holding recordings/; by default it is downloaded.
noise=''  # A copy of ESC-10 or ESC-50; by default ESC-50 is downloaded, which is 600 MB.
corpus_url=https://github.com/Jakobovski/free-spoken-digit-dataset  # The git repository of FSDD.
noise_url=https://github.com/karolpiczak/ESC-50  # The git repository of the noise.
task='strings'  # strings, of one to seven digits; or isolated, for single digits.
words=10000,5000,10000  # Least numbers of words in train, dev and eval.
seed=0  # Chooses the strings, their pauses and their noise.
parse_options 0 "$@"

case $task in
  strings) grammar=loop longest=7 ;;
  isolated) grammar=isolated longest=1 ;;
  *) die "--task must be strings or isolated, not '$task'" ;;
esac

# download VARIABLE URL sets the variable to a clone of the repository, unless it names a copy.
download() {
  local folder=$PWD/download/$1
  [[ -z ${!1} ]] || return 0
  if [[ ! -d $folder ]]; then
    rm -rf "$folder.partial"
    git clone --quiet --depth 1 -- "$2" "$folder.partial" || die "cannot download $2; give a copy as --$1"
    mv "$folder.partial" "$folder"
  fi
  printf -v "$1" %s "$folder"
}

start_digits digits corpus noise
download corpus "$corpus_url"
download noise "$noise_url"
"$QUORUM_ROOT/egs/digits/prepare.sh" --words "$words" --longest "$longest" --seed "$seed" "$corpus" "$noise" corpus
run_digits "$grammar"
