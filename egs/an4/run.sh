#!/usr/bin/env bash
# AN4, from Carnegie Mellon University: spelled names, numbers and commands.
# It has no dev set, so some training speakers are held out.
# usage: run.sh [--corpus DIR] [options]
# shellcheck source=../steps/pipeline.bash
source "$(dirname "$0")/../steps/pipeline.bash"
corpus=''  # A copy of the corpus, holding etc/ and wav/; by default it is downloaded.
url=https://github.com/cmusphinx/an4  # The git repository to download it from.
parse_options 0 "$@"

start_recipe an4 corpus
if [[ -z $corpus ]]; then
  corpus=$PWD/download
  if [[ ! -d $corpus ]]; then
    rm -rf download.partial
    git clone --quiet --depth 1 -- "$url" download.partial || die "cannot download $url; give a copy as --corpus"
    mv download.partial download
  fi
fi
"$QUORUM_ROOT/egs/an4/prepare.sh" "$corpus" corpus
step make-lang corpus/lexicon.txt lang
step make-grammar --lm corpus/lm.arpa lang corpus/train grammar
run_pipeline corpus/train corpus/dev corpus/eval
