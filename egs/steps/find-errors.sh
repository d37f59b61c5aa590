#!/usr/bin/env bash
# Finds what a base system recognises on the training data, for a complementary system to avoid:
# the best path of each denominator lattice, rescored with the base model.
# It leaves the transcripts in <out>/text, and their error rate in <out>/wer.
# usage: find-errors.sh [options] <lang> <lattices> <base-model> <out>
source "$(dirname "$0")/../utils/step.bash"
option acoustic_scale 0.1 "Scale of the log-likelihoods: that of the complementary system's criterion."
parse_arguments 'lang lattices model out' "$@"

begin_step "Finding the training errors of $model" "$out" "$lang" "$lattices" "$model/final.mdl"
require_same tree "$lattices" "$model"
nj=$(<"$lattices/num_jobs")
run_jobs best-path lattice-rescore --num-threads="$num_threads" \
  "$model/final.mdl" "ark:$lattices/den.JOB.ark" "ark:$lattices/feats.JOB.ark" ark:- '|' \
  lattice-best-path --acoustic-scale="$acoustic_scale" ark:- "ark,t:$scratch/words.JOB"
sort "$scratch"/words.* | run text ids-to-text "$lang/words.txt" ark:- "$dir/text"
run text ids-to-text "$lang/words.txt" "ark:$lattices/words.ark" "$scratch/reference"
run wer compute-wer "$scratch/reference" "$dir/text" >"$dir/wer"
end_step
sed -n '1s/^/    on its training data: /p' "$out/wer" >&2
