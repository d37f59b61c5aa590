#!/usr/bin/env bats
# Running a recipe again in its work folder, after something has changed.
load common
load tiny

recipe() {
  tiny_options "$BATS_FILE_TMPDIR"
  "$ROOT/egs/custom/run.sh" "${tiny[@]:?}" --ml-iterations 2 --iterations 1 --lm-weights 10 --word-penalties 0 --work work "$@"
}

setup_file() {
  cd "$BATS_FILE_TMPDIR" || return
  make_tiny_corpus "$PWD"
  recipe --systems deltas_ml,rover-deltas_bmmi+deltas_paper_bmmic
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  cp -a "$BATS_FILE_TMPDIR/work" .
}

listed() { awk '$2 == "dev" {print $1}' work/results.tsv | xargs; }
trained() { grep -o '^Training [a-z_/]*' <<<"$output" | cut -d/ -f2 | xargs; }

@test "a run for one system keeps the others, until what they rest on changes" {
  run -0 recipe --systems deltas_ml
  for file in results.tsv best.txt; do cmp {work,"$BATS_FILE_TMPDIR/work"}/$file; done
  diff <(sort work/times.tsv) <(sort "$BATS_FILE_TMPDIR/work/times.tsv")

  run -0 recipe --systems deltas_bmmi --boost 0.5
  [ "$(listed)" = 'deltas_ml deltas_bmmi best' ]
  [[ $output == *'deltas_paper_bmmic leaves the results, since exp/deltas_bmmi_errors is out of date'* ]]
}

@test "a rebuilt program reruns the steps that use it, and no others" {
  # shellcheck disable=SC2016
  replace_program gmm-est-complementary <<<'exec "$real" "$@"'
  run -0 recipe --systems deltas_paper_bmmic --stage 9
  [[ -z $(trained) && $output == *'warning: deltas_paper_bmmic rests on exp/deltas_paper_bmmic'* ]]
  run -0 recipe --systems deltas_paper_bmmic
  [ "$(trained)" = deltas_paper_bmmic ]
}

@test "--stage leaves earlier stages as they are, and --stop-stage says that the results are old" {
  run -0 recipe --systems deltas_paper_bmmic --stage 7 --stop-stage 7 --alpha 2 --boost 0.5 --leaves 50
  [ "$(trained)" = deltas_paper_bmmic ]
  [[ $output == *'warning: results.tsv is older than exp/deltas_paper_bmmic'* ]]
}

@test "lattices are not read with the words of another lexicon" {
  sed '1{p;s/^[^ \t]*/AAA/}' "$BATS_FILE_TMPDIR/an4/lexicon.txt" >longer
  recipe --lexicon longer --stop-stage 2
  run -1 recipe --lexicon longer --systems deltas_ml --stage 9
  [[ $output == *"decode/deltas_ml.dev was made with another words.txt than lang's"* ]]
}

@test "bases may be several, and from outside; a sweep with alpha = 0 gives plain bMMI" {
  # An outside recogniser that always loses the first word, and adds one that the lexicon lacks.
  awk '{$2 = NR % 9 ? "" : "xyzzy"; print}' work/data/train/text >outside.txt
  recipe --systems deltas_paper_bmmic --bases deltas_ml,outside.txt --sweep alpha=0,1 --stage 7
  run -1 cmp -s {work,"$BATS_FILE_TMPDIR/work"}/exp/deltas_paper_bmmic/final.mdl
  cmp work/{sweep/deltas_paper_bmmic-alpha-0,exp/deltas_bmmi}/final.mdl
  [ "$(cut -f1-3,7 work/sweep.tsv | tail -n +2 | xargs)" = 'alpha 0 1 deltas_paper_bmmic alpha 1 1 deltas_paper_bmmic' ]
  [ "$(cut -f1 work/alpha.tsv | xargs)" = 'alpha 0 1' ]
}
