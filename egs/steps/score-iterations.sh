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
s=$dir/scratch
mkdir "$s"
for ((i = 1; ; i++)); do
  [[ -f $model/$i.mdl ]] || break
  rescore "rescore.$i" "$decoded" "$model/$i.mdl" "$s/lat.JOB"
  cat "$s"/lat.* >"$s/all"
  run score tune-scales "${scoring[@]}" --figures="$s/own" \
    "$lang/words.txt" "$features/text" "ark:$s/all" "$s/conf"
  run score lattice-to-hypotheses --config="$s/conf" --frame-shift="$(<"$partner/frame_shift")" \
    "$lang" "$model/$i.mdl" "ark:$s/all" "$s/text" "$s/ctm"
  run score compute-wer "${scoring[@]}" --figures="$s/diversity" "$partner/text" "$s/text" >/dev/null
  run score tune-rover "${scoring[@]}" --time-aware --figures="$s/combined" \
    "$features/text" "$partner/ctm" "$s/ctm" "$s/conf"
  printf '%d\t%.2f\t%.2f\t%.2f\n' "$i" "$(figure "$s/own" wer)" "$(figure "$s/diversity" wer)" \
    "$(figure "$s/combined" wer)" >>"$dir/table"
done
end_step
