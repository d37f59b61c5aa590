#!/usr/bin/env bash
# Makes G.fst and LG.fst, from a language model or else from the transcripts of <data>.
# usage: make-grammar.sh [options] <lang> <data> <out>
# shellcheck source=../utils/step.bash
source "$(dirname "$0")/../utils/step.bash"
lm=''  # An ARPA file, or a G.fst.
order=3  # Order of the model that is trained when there is no --lm.
parse_options 3 "$@"
lang=${arguments[0]} data=${arguments[1]}

begin_step "Making the grammar" "${arguments[2]}" "$lang" "${lm:-$data/text}"
if [[ -z $lm ]]; then
  lm=$dir/lm.arpa
  run train-ngram train-ngram --order="$order" --vocabulary="$lang/words.txt" "$data/text" "$lm"
fi
if [[ $lm == *.fst ]]; then
  cp "$lm" "$dir/G.fst"
else
  run arpa-to-grammar arpa-to-grammar "$lang" "$lm" "$dir/G.fst"
fi
run make-lg make-lg "$lang" "$dir/G.fst" "$dir/LG.fst"
end_step
