# A corpus so small that a recipe takes seconds, for tests of how recipes are run.

# make_tiny_corpus FOLDER takes a few synthetic utterances.
make_tiny_corpus() {
  use_corpora an4
  prepare-an4 --dev-speakers=4 "$CORPORA/an4" "$1/an4"
  copy-data-dir --spread=40 "$1/an4/train" "$1/train"
  copy-data-dir --spread=8 "$1/an4/dev" "$1/dev"
  copy-data-dir --spread=8 "$1/an4/eval" "$1/eval"
}

# tiny_options FOLDER sets the array `tiny` to options of egs/custom/run.sh.
tiny_options() {
  # shellcheck disable=SC2034
  tiny=(--train "$1/train" --dev "$1/dev" --eval "$1/eval" --lexicon "$1/an4/lexicon.txt"
    --lm "$1/an4/lm.arpa" --num-threads 1 --iterations 2 --ml-iterations 12)
}

# same_results WORK WORK compares the table, the hypotheses with their times, and every model.
same_results() {
  local file
  [ -s "$1/results.tsv" ]
  for file in "$1"/{results.tsv,output/*/ctm,exp/*/final.mdl}; do cmp "$file" "$2/${file#"$1"/}"; done
}
