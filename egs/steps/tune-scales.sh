#!/usr/bin/env bash
# Chooses the language-model weight and the word penalty on decoded development data.
# usage: tune-scales.sh [options] <lang> <reference-text> <decoded> <out>
source "$(dirname "$0")/../utils/step.bash"
option word_penalties '' 'The penalties to try, separated by commas; by default -1 to 3.'
option lm_weights "${QUORUM_LM_WEIGHTS:-}" 'The LM weights to try, separated by commas; by default those of tune-scales.'
option scoring_options "${QUORUM_SCORING:-}" "What counts as a word, such as '--ignore-words=UH,UM'."
parse_arguments 'lang reference decoded out' "$@"
read -ra scoring <<<"$scoring_options"

begin_step "Choosing $out" "$out" "$lang/words.txt" "$reference" "$decoded"
require_same words.txt "$decoded" "$lang"
cat "$decoded"/lat.*.gz | run tune tune-scales --num-threads="$num_threads" "${scoring[@]}" \
  ${lm_weights:+--lm-weights="$lm_weights"} ${word_penalties:+--word-penalties="$word_penalties"} \
  "$lang/words.txt" "$reference" ark:- "$dir/conf"
end_step
