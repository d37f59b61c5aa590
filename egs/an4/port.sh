#!/usr/bin/env bash
# Ports the models of a finished work folder to AN4. They must use CMUdict's phones, without stress.
# usage: port.sh --from WORK [--corpus DIR] [options]
source "$(dirname "$0")/../steps/port.bash"
source "$QUORUM_ROOT/egs/an4/corpus.bash"
minutes=5,15,35
parse_options 0 "$@"

start_port an4-ported corpus
prepare_corpus
run_port corpus/{train,dev,eval,lexicon.txt,lm.arpa}
