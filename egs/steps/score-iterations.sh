#!/usr/bin/env bash
# Scores each iteration of a discriminative model on development data, by rescoring: its WER, its
# WER against a partner's words (diversity), and the WER of their ROVER. It writes <out>/table.
# usage: score-iterations.sh [options] <lang> <features> <decoded> <partner-hypotheses> <model> <out>
source "$(dirname "$0")/features.bash"
option scoring_options "${QUORUM_SCORING:-}" "What counts as a word, such as '--ignore-words=UH,UM'."
parse_arguments 'lang features decoded partner model out' "$@"
read -ra scoring <<<"$scoring_options"

begin_step "Scoring the iterations of $model" "$out" "$lang" "$features" "$decoded" "$partner" "$model"
use_features "$model"
require_same words.txt "$decoded" "$lang"
for ((i = 1; ; i++)); do
  [[ -f $model/$i.mdl ]] || break
  rescore "rescore.$i" "$decoded" "$model/$i.mdl" "$scratch/lat.JOB"
  cat "$scratch"/lat.* >"$scratch/all"
  run score tune-scales "${scoring[@]}" --figures="$scratch/own" \
    "$lang/words.txt" "$features/text" "ark:$scratch/all" "$scratch/conf"
  run score lattice-to-hypotheses --config="$scratch/conf" --frame-shift="$(<"$partner/frame_shift")" \
    "$lang" "$model/$i.mdl" "ark:$scratch/all" "$scratch/text" "$scratch/ctm"
  run score compute-wer "${scoring[@]}" --figures="$scratch/diversity" "$partner/text" "$scratch/text" >/dev/null
  run score tune-rover "${scoring[@]}" --time-aware --figures="$scratch/combined" \
    "$features/text" "$partner/ctm" "$scratch/ctm" "$scratch/conf"
  printf '%d\t%.2f\t%.2f\t%.2f\n' "$i" "$(figure "$scratch/own" wer)" "$(figure "$scratch/diversity" wer)" \
    "$(figure "$scratch/combined" wer)" >>"$dir/table"
done
end_step
