#!/usr/bin/env bash
# Ports the models of a finished work folder to your own data, and scores them before and after.
# usage: port.sh --from WORK --train DIR --dev DIR --eval DIR --lexicon FILE [--lm ARPA] [options]
#
# The lexicon may have other words than WORK's, but no other phones.
source "$(dirname "$0")/../steps/port.bash"
option train '' 'The data to adapt on.'
option dev '' 'The data on which scales and weights are chosen.'
option eval '' 'The data that is only scored.'
option lexicon '' 'A word and its phones on each line.'
option lm '' 'An ARPA language model; by default a trigram is trained on the training transcripts.'
parse_options 0 "$@"
require_options train dev eval lexicon

start_port ported train dev eval lexicon lm
run_port "$train" "$dev" "$eval" "$lexicon" "$lm"
