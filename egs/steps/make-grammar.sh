#!/usr/bin/env bash
# Makes G.fst and LG.fst: from a language model, from the transcripts of <data>, or from the list
# of words alone.
# usage: make-grammar.sh [options] <lang> <data> <out>
source "$(dirname "$0")/../utils/step.bash"
option type ngram 'ngram; loop, for any words in any order; or isolated, for one word.'
option word_penalty 0 'A further cost for each word of a loop.'
option lm '' 'An ARPA file, or a G.fst.'
option order 3 'Order of the model that is trained when there is no --lm.'
option lm_text '' 'Plain text whose language model is mixed in: a file, or a folder of *.txt files.'
option dev '' 'A data directory on which the weights of that mixture are chosen.'
option language en 'The language in which numerals of that text are spelled out.'
parse_arguments 'lang data out' "$@"
[[ $type =~ ^(ngram|loop|isolated)$ ]] || die "--type must be ngram, loop or isolated, not '$type'"
[[ $type == ngram || -z $lm ]] || die "--lm cannot be used with --type $type"
[[ $type == ngram || -z $lm_text ]] || die "--lm-text cannot be used with --type $type"
texts=()
if [[ -d $lm_text ]]; then texts=("$lm_text"/*.txt); elif [[ -n $lm_text ]]; then texts=("$lm_text"); fi

begin_step "Making the grammar" "$out" "$lang" "${lm:-$data/text}" "${texts[@]}" "${dev:+$dev/text}"
if [[ $type == ngram && -z $lm ]]; then
  lm=$dir/lm.arpa
  run train-ngram train-ngram --order="$order" --vocabulary="$lang/words.txt" "$data/text" "$lm"
fi
if [[ $type == loop ]]; then
  run words make-word-grammar --word-penalty="$word_penalty" "$lang" "$dir/G.fst"
elif [[ $type == isolated ]]; then
  run words make-word-grammar --isolated "$lang" "$dir/G.fst"
elif [[ $lm == *.fst ]]; then
  cp "$lm" "$dir/G.fst"
else
  run arpa-to-grammar arpa-to-grammar "$lang" "$lm" "$dir/G.fst"
fi
if [[ -n $lm_text ]]; then
  run mix-lm-text mix-lm-text --order="$order" --dev-text="$dev" --language="$language" \
    "$lang" "$dir/G.fst" "${texts[@]}" "$dir/G.fst"
fi
run make-lg make-lg "$lang" "$dir/G.fst" "$dir/LG.fst"
end_step
