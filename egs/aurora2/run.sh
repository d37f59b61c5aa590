#!/usr/bin/env bash
# Aurora 2, from ELRA: digit strings in noise. Eval is the test sets A, B and C at every SNR.
# It has no dev set, so some training speakers are held out.
# usage: run.sh --corpus DIR [options]
source "$(dirname "$0")/../steps/digits.bash"
option corpus '' 'The folder speechdata, or the one that holds it.'
option byte_order auto 'Of the audio: big, as on the discs; little; or auto to tell from the samples.'
option dev_speakers 10 'Training speakers to hold out as dev.'
state_gaussians=3
parse_options 0 "$@"
require_options corpus

start_digits aurora2 corpus
if stage 1 'corpus'; then step aurora2/prepare --byte-order "$byte_order" --dev-speakers "$dev_speakers" "$corpus" corpus; fi
run_digits loop
