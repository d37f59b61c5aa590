#!/usr/bin/env bash
# Checks CSJ, and makes the train, dev and eval sets, a lexicon, and text for the language model.
# usage: prepare.sh [options] <corpus> <out>
# shellcheck source=../steps/media.bash
source "$(dirname "$0")/../steps/media.bash"
option talk_types AM 'The talks to train on.'
option dev_talks 10 'Training talks to hold out as dev.'
option allow_missing false 'Whether to go on if talks are missing or damaged.'
parse_options 2 "$@"
require_files "${arguments[0]}"

other_inputs=$(listing_of "${arguments[0]}")
begin_step "Checking and preparing CSJ" "${arguments[1]}"
run prepare prepare-csj --num-threads="$num_threads" --talk-types="$talk_types" --dev-talks="$dev_talks" \
  --allow-missing="$allow_missing" "${arguments[0]}" "$dir"
end_step
