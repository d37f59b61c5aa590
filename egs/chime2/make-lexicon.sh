#!/usr/bin/env bash
# Makes lexicon.txt from CMUdict.
# usage: make-lexicon.sh [options] <out>
source "$(dirname "$0")/../utils/step.bash"
option cmudict '' 'A copy of CMUdict; by default release 0.7a is downloaded.'
option url '' 'The git repository to download it from.'
parse_arguments 'out' "$@"

begin_step "Making the lexicon" "$out" "$cmudict"
if [[ -z $cmudict ]]; then
  download "$url" "$scratch/cmudict" --cmudict
  cmudict=$scratch/cmudict/cmudict.0.7a
fi
run lexicon prepare-wsj-lexicon "$cmudict" "$dir/lexicon.txt"
end_step
