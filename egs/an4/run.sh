#!/usr/bin/env bash
# AN4, from Carnegie Mellon University: spelled names, numbers and commands.
# It has no dev set, so some training speakers are held out.
# usage: run.sh [--corpus DIR] [options]
source "$(dirname "$0")/../steps/pipeline.bash"
source "$QUORUM_ROOT/egs/an4/corpus.bash"
parse_options 0 "$@"

start_recipe an4 corpus
prepare_corpus
if stage 2 'lexicon and grammar'; then
  step make-lang corpus/lexicon.txt lang
  step make-grammar --lm corpus/lm.arpa lang corpus/train grammar
fi
run_pipeline corpus/train corpus/dev corpus/eval
