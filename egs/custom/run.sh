#!/usr/bin/env bash
# Trains and scores recognisers on your own data.
# usage: run.sh --train DIR [--dev DIR] [--eval DIR] --lexicon FILE [--lm ARPA] [options]
#
# Each DIR is a Kaldi data directory: wav.scp and text, and if you have them utt2spk and segments.
# make-data-dir makes one from a folder of audio or from a CSV list.
source "$(dirname "$0")/../steps/pipeline.bash"
option train '' 'The data to train on.'
option dev '' 'The data on which scales and weights are chosen; by default, speakers held out of --train.'
option eval '' 'The data that is only scored; by default, other speakers held out of --train.'
option held_out_share 0.1 'The share of the speech in each set that is held out.'
option lexicon '' 'A word and its phones on each line.'
option lm '' 'An ARPA language model; by default a trigram is trained on the training transcripts.'
parse_options 0 "$@"
require_options train lexicon

start_recipe custom train dev eval lexicon lm
missing=()
[[ -n $dev ]] || missing+=(dev)
[[ -n $eval ]] || missing+=(eval)
if stage 1 'corpus'; then
  step check-data --lexicon "$lexicon" "$train" ${dev:+"$dev"} ${eval:+"$eval"} check
  if ((${#missing[@]} > 0)); then
    step copy-data "$train" data/all
    step hold-out --share "$held_out_share" data/all "${missing[@]}" data/split
  fi
fi
((${#missing[@]} == 0)) || train=data/split/train dev=${dev:-data/split/dev} eval=${eval:-data/split/eval}
if stage 2 'lexicon and grammar'; then
  step make-lang "$lexicon" lang
  step make-grammar --lm "$lm" lang "$train" grammar
fi
run_pipeline "$train" "$dev" "$eval"
