#!/usr/bin/env bats
# The other recipes, on the reference corpora.
load common

@test "AN4 reaches its accuracy, in several jobs, with both front ends" {
  require_shared
  "$ROOT/egs/an4/run.sh" --corpus "$SHARED/corpora/an4" --work work --nj 3 --systems rover-bmmi+ml+plp_ml
  holds "$(result work ml eval) <= 7.5"
  holds "$(result work rover-bmmi+ml+plp_ml eval) <= 7.5"
  run -1 cmp -s work/exp/{ml,plp_ml}/tree
}

@test "a speaker-adapted experiment of Kaldi's is adopted and trained on" {
  require_shared
  local corpus=$SHARED/corpora/librinoise kaldi=$SHARED/baseline/kaldi-exp
  copy-data-dir --spread=30 "$corpus/train" train
  for set in dev eval; do
    awk 'NR == 1 {print $2}' "$corpus/$set/utt2spk" >speaker
    copy-data-dir --speakers=speaker --spread=8 "$corpus/$set" "$set"
  done
  "$ROOT/egs/custom/adopt.sh" --exp "$kaldi/exp/ml" --lang "$kaldi/data/lang" --lm "$corpus/lm.arpa.gz" \
    --train train --dev dev --eval eval --work work --systems ml,rover-bmmi+paper_bmmic
  cmp "$kaldi/exp/ml/final.mdl" work/exp/ml/final.mdl
  holds "$(result work ml eval) < 60"
  holds "$(result work rover-bmmi+paper_bmmic eval) < 60"
}

@test "mistakes on the command line are refused before any work" {
  run -1 "$ROOT/egs/custom/run.sh" --train a --dev b --eval c
  [[ $output == *"--lexicon is required"* ]]
  run -1 "$ROOT/egs/custom/run.sh" --train a --dev b --eval c --lexicon d
  [[ $output == *"a: no such file or folder"* ]]
  run -1 "$ROOT/egs/an4/run.sh" --systems rover-ml+bmi
  [[ $output == *"unknown system 'bmi'"* ]]
  [ ! -e work ]
}
