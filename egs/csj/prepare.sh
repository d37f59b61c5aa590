#!/usr/bin/env bash
# Checks CSJ, and makes the train, dev and eval sets, a lexicon, and text for the language model.
# usage: prepare.sh [options] <corpus> <out>
source "$(dirname "$0")/../steps/data.bash"
option talk_types AM 'The talks to train on.'
option dev_talks 10 'Training talks to hold out as dev.'
option allow_missing false 'Whether to go on if talks are missing or damaged.'
parse_arguments 'corpus out' "$@"
require_files "$corpus"

other_inputs=$(listing_of "$corpus")
begin_step "Checking and preparing CSJ" "$out"
run prepare prepare-csj --num-threads="$num_threads" --talk-types="$talk_types" --dev-talks="$dev_talks" \
  --allow-missing="$allow_missing" "$corpus" "$dir"
end_step
