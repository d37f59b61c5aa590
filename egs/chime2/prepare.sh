#!/usr/bin/env bash
# Checks CHiME-2 and WSJ0, and makes the train, dev and eval sets.
# usage: prepare.sh [options] <chime2> <wsj0> <out>
source "$(dirname "$0")/../steps/data.bash"
option lm tcb05cnp "WSJ0's language model, to which <out>/lm links; empty for none."
option masking true 'Whether to list the speech without noise as well.'
option allow_missing false 'Whether to go on if recordings are missing or damaged.'
parse_arguments 'corpus wsj0 out' "$@"
require_files "$corpus" "$wsj0"

other_inputs="$(listing_of "$corpus") $(listing_of "$wsj0")"
begin_step "Checking and preparing CHiME-2" "$out"
run prepare prepare-chime2 --lm="$lm" --masking="$masking" --allow-missing="$allow_missing" "$corpus" "$wsj0" "$dir"
echo "$other_inputs" | tee "$dir"/{train,dev,eval}/listing.stamp >/dev/null  # So changed audio is masked again.
end_step
