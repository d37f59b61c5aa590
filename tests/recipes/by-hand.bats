#!/usr/bin/env bats
# egs/by-hand/run.sh, as its page of the manual runs it.
load common

@test "by hand gives the models that the steps give, and a vote that can be scored" {
  use_system
  local work=$SYSTEM/work steps=$ROOT/egs/steps
  ln -s "$work" "it's \$(a) work"
  run -0 --separate-stderr "$ROOT/egs/by-hand/run.sh" --iterations 2 "it's \$(a) work" 'my out'
  [ "$(cut -d' ' -f1,2 <<<"$output" | xargs)" = 'bmmi %WER bmmic %WER rover %WER' ]
  cmp 'my out/bmmi.mdl' "$work/exp/bmmi/final.mdl"
  "$steps/train-discriminative.sh" --iterations 2 "$work"/{lang,exp/lattices,exp/bmmi_errors/text} published
  cmp 'my out/bmmic.mdl' published/final.mdl
  run -1 cmp -s 'my out'/{bmmi,bmmic}.mdl

  [ "$(wc -l <'my out/rover.txt')" = "$(wc -l <"$work/data/eval/text")" ]
  for name in bmmi bmmic rover; do
    compute-wer --figures=figures "$work/data/eval/text" "my out/$name.txt"
    holds "$(awk '$1 == "wer" {print $2}' figures) < $(result "$work" ml eval) + 5"
  done
}

@test "a folder with no ML system is refused, and so is an output folder with other files" {
  mkdir empty
  run -1 "$ROOT/egs/by-hand/run.sh" empty out
  [[ $output == *exp/ml/*"no such file"* && ! -e out ]]
  use_system
  touch empty/G.fst
  run -1 "$ROOT/egs/by-hand/run.sh" "$SYSTEM/work" empty
  [[ $output == *"holds other files"* && ! -s empty/G.fst ]]
}
