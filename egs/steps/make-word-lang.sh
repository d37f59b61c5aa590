#!/usr/bin/env bash
# Makes a lang directory for whole-word HMMs: each word of <data>'s transcripts is one phone.
# With --conditions, a word has an HMM for each condition, and these are its pronunciations. To
# train them, <out>/by-condition is then a lang directory with a word for each HMM, and a `text`.
# usage: make-word-lang.sh [options] <data> <out>
source "$(dirname "$0")/../utils/step.bash"
option states 16 "States in each word's HMM."
option conditions '' "A file such as utt2snr, which gives each utterance's condition."
parse_arguments 'data out' "$@"

begin_step "Making the lang directory: whole words" "$out" "$data/text" "$conditions"
make_lang=(make-lang --speech-states="$states" --silence-phones=SIL --share-stress=false)
clean=$scratch/data
run copy copy-data-dir "$data" "$clean"

# An HMM is called word@condition. With no conditions it is word@, so none can be taken for SIL.
awk 'FILENAME == ARGV[1] {sub(/\r$/, ""); condition[$1] = $2; next}
  ARGV[1] != "/dev/null" && !($1 in condition) {print $1 " has no condition in " ARGV[1] >"/dev/stderr"; exit 1}
  {for (i = 2; i <= NF; i++) $i = $i "@" condition[$1]; print}' \
  "${conditions:-/dev/null}" "$clean/text" >"$scratch/text"
awk '{for (i = 2; i <= NF; i++) print $i}' "$scratch/text" | sort -u >"$scratch/hmms"
sed -E 's/^(.*)@[^@]*$/\1 &/' "$scratch/hmms" >"$dir/lexicon.txt"
run make-lang "${make_lang[@]}" "$dir/lexicon.txt" "$dir"

if [[ -n $conditions ]]; then
  sed 's/.*/& &/' "$scratch/hmms" | run make-lang "${make_lang[@]}" - "$dir/by-condition"
  cp "$scratch/text" "$dir/by-condition"
fi
end_step
