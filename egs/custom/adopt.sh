#!/usr/bin/env bash
# Takes a GMM system that Kaldi's scripts trained (deltas, LDA+MLLT or SAT) as the system `ml`,
# and goes on from it to bMMI, bMMIc and their combinations. Kaldi's folders are only read.
# usage: adopt.sh --exp DIR --lang DIR --train DIR --dev DIR --eval DIR [options]
source "$(dirname "$0")/../steps/pipeline.bash"
option exp '' "Kaldi's experiment folder, such as exp/tri3b."
option lang '' 'Its lang directory.'
option train '' 'The data to train on.'
option dev '' 'The data on which scales and weights are chosen.'
option eval '' 'The data that is only scored.'
option lm '' "An ARPA file or a G.fst; by default the lang directory's G.fst, or else a new trigram."
option front_end_config '' 'The options of its features; by default conf/mfcc.conf, two folders above --exp.'
# shellcheck disable=SC2034
word_penalties=0,0.5,1  # Those that Kaldi's scoring tries, so that the error rates compare.
parse_options 0 "$@"
require_options exp lang train dev eval
require_files "$exp/final.mdl" "$lang"/{L.fst,L_disambig.fst,words.txt,oov.int,phones/silence.csl}
[[ -n $lm || ! -f $lang/G.fst ]] || lm=$lang/G.fst
: "${front_end_config:=$(realpath -m "$exp/../../conf/mfcc.conf")}"
[[ -f $front_end_config ]] || die "$front_end_config is missing; give the features' options with --front-end-config"

start_recipe adopted exp lang train dev eval lm front_end_config
kaldi_exp=$exp
if stage 2 'lexicon and grammar'; then
  step copy-lang "$lang" lang
  step make-grammar --lm "$lm" lang "$train" grammar
fi
run_pipeline "$train" "$dev" "$eval"
