# Finding and preparing AN4, for run.sh and port.sh.
# shellcheck shell=bash

option corpus '' 'A copy of the corpus, holding etc/ and wav/; by default it is downloaded.'
option url https://github.com/cmusphinx/an4 'The git repository to download it from.'

# Makes the folder `corpus` in the work folder.
prepare_corpus() {
  [[ -n $corpus ]] || download "$url" "${corpus:=$PWD/download}" --corpus
  "$QUORUM_ROOT/egs/an4/prepare.sh" "$corpus" corpus
  # shellcheck disable=SC2034  # run_pipeline checks the transcripts against it.
  lexicon=corpus/lexicon.txt
}
