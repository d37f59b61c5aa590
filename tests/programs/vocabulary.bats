#!/usr/bin/env bats
load common

# The model `base` is a vote of two systems that has never heard of STOP.
setup_file() {
  use_system
  cd "$BATS_FILE_TMPDIR" || return
  export-model --system=rover-ml+bmmi "$SYSTEM/work" base
  sed 's/ STOP//g' "$SYSTEM/clean/train/text" | train-ngram - lm.arpa
  change-vocabulary --lm=lm.arpa base
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  cp -r "$BATS_FILE_TMPDIR/base" model
}

# hear MODEL PATTERN transcribes the test sentences that match, and leaves their own words in `said`.
hear() {
  local eval=$SYSTEM/clean/eval
  grep -E "$2" "$eval/text" >said
  awk 'NR == FNR {wanted[$1]; next} $1 in wanted {print $2}' said "$eval/wav.scp" |
    (cd "$eval" && xargs realpath) | xargs transcribe-audio "$1" | cut -s -d' ' -f2-
}

count() { grep -ow "$1" | wc -l; }
unchanged() { diff -r model "$BATS_FILE_TMPDIR/base" && [[ -z $(find . -name 'model.*') ]]; }

@test "a word that was out of the vocabulary is recognised after one command" {
  run ! grep -i halt model/lang/words.txt
  echo 'Halt s t aa1 p' >words
  change-vocabulary --add-words=words model
  hear model STOP >heard
  (($(count STOP <said) >= 3 && $(count Halt <heard) == $(count STOP <said)))
  [[ $(hear model . | count Halt) == "$(count STOP <said)" ]]

  change-vocabulary --add-words=words model again
  cmp model/lang/words.txt again/lang/words.txt
}

@test "a word that only the language model lacks needs no pronunciation" {
  [[ $(hear model STOP | count STOP) == 0 ]]
  change-vocabulary --add-words='echo stop |' model other
  [[ $(hear other STOP | count STOP) == "$(count STOP <said)" ]]
  unchanged
}

@test "plain text brings its words, and the old model keeps the rest" {
  echo 'Stop! Go 5, then stop. No: stop.' >text
  run -0 change-vocabulary --text=text model
  [[ $output == *'not in the lexicon, most often THEN (1)'* ]]
  hear model STOP >heard
  [[ $(count STOP <heard) == "$(count STOP <said)" ]]
  (($(grep -cFxf heard <(cut -d' ' -f2- said)) * 2 > $(wc -l <said)))
}

@test "a command grammar gives nothing but its phrases" {
  cut -d' ' -f2- "$SYSTEM/clean/eval/text" | grep STOP >expected
  { sed 's/.*/\L&./' expected && echo 'Erase 7!'; } >phrases
  change-vocabulary --phrases=phrases --repeat-phrases=false model
  [ "$(grep -c '^member ' model/manifest)" = 1 ]
  diff <(hear model STOP | sort) <(sort expected)
  hear model ' NO ' >heard
  run ! grep -vxFf <(cat expected - <<<'ERASE SEVEN') heard

  run ! change-vocabulary --add-words='echo TEN T EH N |' model
  [[ $output == *"no place for 'TEN'"* ]]
  run ! change-vocabulary --text=phrases model
  [[ $output == *--text-weight=1* ]]
}

@test "a new word is pronounced by the model's own pronunciation model" {
  cp -r "$SYSTEM/work" work
  { cat "$SYSTEM/clean/lexicon.txt" && echo 'HALT S T AA P'; } | train-g2p - work/lang/g2p
  export-model --system=ml work model
  change-vocabulary --lm="$BATS_FILE_TMPDIR/lm.arpa" --add-words='printf "HALT\nTEN\n" |' model 2>log
  grep -q 'guessed: TEN T ' log
  [[ $(hear model STOP | count HALT) == "$(count STOP <said)" ]]
}

@test "a change that fails leaves the model as it was" {
  refuses() {
    run ! change-vocabulary "${@:2}" model
    [[ $output == *"$1"* ]]
    unchanged
  }
  refuses 'nothing to change'
  refuses "'ZOO' has the phone QQ" --add-words='echo ZOO Z QQ |'
  refuses "'ZOO' has no pronunciation" --add-words='echo ZOO |'
  refuses "'ZOO' has no pronunciation" --phrases='echo go zoo |'
  refuses 'no words' --phrases=/dev/null
  refuses "lexicon's language" --text='echo bonjour tout le monde |'
  refuses 'truncated' --lm="head -n 20 '$BATS_FILE_TMPDIR/lm.arpa' |"
  refuses 'cannot go with' --phrases=a --lm=b
  # This one fails last of all, in building the graph.
  printf '0 0 GO GO\n0 0 <eps> <eps> 1\n0\n' >loop.fst
  refuses 'cycle' --lm=loop.fst
  run ! change-vocabulary --add-words='echo GO |' "$SYSTEM/work"
  [[ $output == *'not an exported model'* ]]
}

@test "make-grammar.sh weighs each text by how well it suits dev" {
  mkdir texts
  cut -d' ' -f2- "$SYSTEM/clean/dev/text" | sed 's/.*/\L&./' >texts/near.txt
  yes 'No, no, no.' | head -200 >texts/far.txt
  "$ROOT/egs/steps/make-grammar.sh" --lm-text texts --dev "$SYSTEM/clean/dev" "$SYSTEM/work/lang" "$SYSTEM/clean/train" grammar
  grep -rq 'far.txt has weight 0.01' grammar/log
  grep -rqE 'near.txt has weight (0.[7-9]|1)' grammar/log
  [[ -s grammar/LG.fst ]]
}
