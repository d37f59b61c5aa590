# Finding and preparing AN4, for run.sh and port.sh.
# shellcheck shell=bash
option_files+=("${BASH_SOURCE[0]}")

corpus=''  # A copy of the corpus, holding etc/ and wav/; by default it is downloaded.
url=https://github.com/cmusphinx/an4  # The git repository to download it from.

# Makes the folder `corpus` in the work folder.
prepare_corpus() {
  if [[ -z $corpus ]]; then
    corpus=$PWD/download
    if [[ ! -d $corpus ]]; then
      rm -rf download.partial
      git clone --quiet --depth 1 -- "$url" download.partial || die "cannot download $url; give a copy as --corpus"
      mv download.partial download
    fi
  fi
  "$QUORUM_ROOT/egs/an4/prepare.sh" "$corpus" corpus
  # shellcheck disable=SC2034  # run_pipeline checks the transcripts against it.
  lexicon=corpus/lexicon.txt
}
