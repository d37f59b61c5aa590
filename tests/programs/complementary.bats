#!/usr/bin/env bats
# What complementary training is for: making other errors than the base system makes.
#
# Each utterance is one of two words, and has two cues to it, x and y, with independent noise. One
# base system hears only x, and another only y. The trained system hears both, and cannot get every
# word right, so it has a choice of which errors to make: leaning on y avoids those of the first base.
load common

# make_set NAME COUNT SEED writes the features, the words, and the words that each base hears.
make_set() {
  awk -v set="$1" -v count="$2" -v state="$3" '
    function uniform() { state = state * 16807 % 2147483647; return state / 2147483647 }
    function normal() { return sqrt(-2 * log(uniform())) * cos(6.283185 * uniform()) }
    BEGIN {
      for (i = 0; i < count; i++) {
        key = sprintf("u%04d", i); mean = i % 2 ? 0.7 : -0.7
        x = mean + normal(); y = mean + normal()
        print key, "[", x, y, "]" >(set ".ark")
        print key, (mean > 0 ? "yes" : "no") >(set ".txt")
        print key, (x > 0 ? "yes" : "no") >(set ".x.txt")
        print key, (y > 0 ? "yes" : "no") >(set ".y.txt")
      }
    }'
}

# An utterance is one frame and a word one state, so the scale of 1 gives true posteriors.
decode() { gmm-latgen-faster --acoustic-scale=1 --beam=50 --lattice-beam=50 "$1" HCLG.fst "ark:$2" "$3"; }
align() { text-to-ids lang "$1" ark:- | align-to-lattice tree ml.mdl lang/L.fst ark:train.ark ark:- "${@:2}"; }

setup_file() {
  cd "$BATS_FILE_TMPDIR" || return
  make_set train 2000 12345
  make_set test 4000 67890
  printf '%s\n' 'yes Y' 'no N' >lexicon
  make-lang --speech-states=1 --silence-probability=0 --position-dependent-phones=false lexicon lang
  gmm-init-mono --train-feats=ark:train.ark lang/topo 2 flat.mdl tree
  text-to-ids lang train.txt ark:- | gmm-align tree flat.mdl lang/L.fst ark:train.ark ark:- ark:- |
    gmm-acc-stats-ali flat.mdl ark:train.ark ark:- - | gmm-est --update-flags=mv flat.mdl - ml.mdl

  make-word-grammar --isolated lang G.fst
  make-hclg lang G.fst tree ml.mdl HCLG.fst
  decode ml.mdl train.ark ark:den.lat
  align train.txt ark:num.lat ark:ali.ark
  for cue in x y; do align "train.$cue.txt" "ark:$cue.lat"; done
}

setup() { cd "$BATS_FILE_TMPDIR" || return; }

# train_and_test BASE ALPHA prints how many test words the new system gets wrong: in all, together
# with the base x, and together with the base y.
train_and_test() {
  local model=$BATS_TEST_TMPDIR/model stats=("$BATS_TEST_TMPDIR"/{num,den}.acc)
  cp ml.mdl "$model"
  for _ in 1 2 3 4; do
    gmm-acc-discriminative --acoustic-scale=1 --alpha="$2" "$model" ark:train.ark \
      ark:{ali.ark,num.lat,den.lat,"$1.lat"} "${stats[@]}"
    gmm-est-complementary --alpha="$2" "$model" "${stats[@]}" "$model"
  done
  decode "$model" test.ark ark:- | lattice-best-path ark:- ark:- | ids-to-text lang/words.txt ark:- - |
    paste - test{,.x,.y}.txt |
    awk '$1 != $3 { exit 1 } $2 != $4 { all++; x += $6 != $4; y += $8 != $4 } END { print all, x, y }'
}

holds() { awk "BEGIN { exit !($1) }"; }

@test "alpha lowers the errors shared with the base, and only with that base, on unseen data" {
  read -r control control_x control_y < <(train_and_test x 0 2>/dev/null)
  read -r _ mild_x _ < <(train_and_test x 0.25 2>/dev/null)
  read -r all with_x with_y < <(train_and_test x 0.75 2>/dev/null)
  read -r _ other_x other_y < <(train_and_test y 0.75 2>/dev/null)
  declare -p control{,_x,_y} mild_x all with_{x,y} other_{x,y}

  # The best possible rule gets 16.1% of the words wrong, and either base 24.2%.
  holds "$control > 0.14 * 4000 && $control < 0.18 * 4000"
  holds "$mild_x < 0.95 * $control_x && $with_x < 0.95 * $mild_x && $with_x < 0.8 * $control_x"
  holds "$with_y > $control_y"
  holds "$other_y < 0.8 * $control_y && $other_x > $control_x"
  # It is still a better recogniser than its base.
  holds "$all < 0.22 * 4000"
}
