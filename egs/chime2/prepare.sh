#!/usr/bin/env bash
# Checks CHiME-2 and WSJ0, and makes the train, dev and eval sets.
# usage: prepare.sh [options] <chime2> <wsj0> <out>
# shellcheck source=../steps/media.bash
source "$(dirname "$0")/../steps/media.bash"
option lm tcb05cnp "WSJ0's language model, to which <out>/lm links; empty for none."
option masking true 'Whether to list the speech without noise as well.'
option allow_missing false 'Whether to go on if recordings are missing or damaged.'
parse_options 3 "$@"
require_files "${arguments[@]:0:2}"

other_inputs="$(listing_of "${arguments[0]}") $(listing_of "${arguments[1]}")"
begin_step "Checking and preparing CHiME-2" "${arguments[2]}"
run prepare prepare-chime2 --lm="$lm" --masking="$masking" --allow-missing="$allow_missing" "${arguments[@]:0:2}" "$dir"
echo "$other_inputs" | tee "$dir"/{train,dev,eval}/listing.stamp >/dev/null  # So changed audio is masked again.
end_step
