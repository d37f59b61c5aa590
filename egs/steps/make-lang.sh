#!/usr/bin/env bash
# Makes a lang directory from a lexicon.
# usage: make-lang.sh [options] <lexicon> <out>
source "$(dirname "$0")/../utils/step.bash"
option silence_phones SIL,SPN 'The phones that are not speech; the first may come between words.'
option oov_word '<unk>' 'Stands for words outside the lexicon.'
option phones_of '' 'A lang directory whose phones are taken, so that its models fit this one.'
parse_arguments 'lexicon out' "$@"

begin_step "Making the lang directory" "$out" "$lexicon" "${phones_of:+$phones_of/phones.txt}"
run make-lang make-lang --silence-phones="$silence_phones" --oov-word="$oov_word" \
  --phones-of="$phones_of" "$lexicon" "$dir"
end_step
