#!/usr/bin/env bash
# Trains and scores recognisers on your own data.
# usage: run.sh --train DIR --dev DIR --eval DIR --lexicon FILE [--lm ARPA] [options]
#
# Each DIR is a Kaldi data directory: wav.scp and text, and if you have them utt2spk and segments.
# shellcheck source=../steps/pipeline.bash
source "$(dirname "$0")/../steps/pipeline.bash"
train=''  # The data to train on.
dev=''  # The data on which scales and weights are chosen.
eval=''  # The data that is only scored.
lexicon=''  # A word and its phones on each line.
lm=''  # An ARPA language model; by default a trigram is trained on the training transcripts.
parse_options 0 "$@"
require_options train dev eval lexicon

start_recipe custom train dev eval lexicon lm
step make-lang "$lexicon" lang
step make-grammar --lm "$lm" lang "$train" grammar
run_pipeline "$train" "$dev" "$eval"
