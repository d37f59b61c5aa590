#!/usr/bin/env bash
# Chooses how to combine systems, from their hypotheses on development data.
# usage: tune-combination.sh [options] <rover|cnc> <lang> <reference-text> <hypotheses>... <out>
source "$(dirname "$0")/../utils/step.bash"
option scoring_options "${QUORUM_SCORING:-}" "What counts as a word, such as '--ignore-words=UH,UM'."
parse_arguments 'method lang reference members:2 out' "$@"
read -ra scoring <<<"$scoring_options"

other_inputs=$method
begin_step "Choosing $out" "$out" "$lang/words.txt" "$reference" "${members[@]}"
search=(--choose-subset --tune-weights "${scoring[@]}") networks=("${members[@]/%//networks.ark}")
case $method in
  rover) run tune tune-rover --time-aware "${search[@]}" "$reference" "${members[@]/%//ctm}" "$dir/conf" ;;
  cnc) run tune tune-cnc "${search[@]}" "$lang/words.txt" "$reference" "${networks[@]/#/ark:}" "$dir/conf" ;;
  *) die "the method is rover or cnc, not '$method'" ;;
esac
end_step
