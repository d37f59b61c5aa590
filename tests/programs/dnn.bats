#!/usr/bin/env bats
# The network's programs on a few utterances of synthetic speech.
load common

DATA=(ark:feats.ark ark:ali.ark)

setup_file() {
  cd "$BATS_FILE_TMPDIR" || return
  use_speech_files
  dnn-init --hidden-layers=2 --hidden-units=48 --bottleneck=0 --context=4 final.mdl "${DATA[@]}" 0.net
  for epoch in 1 2 3 4 5 6; do
    dnn-train --epoch=$epoch --epochs=6 --minibatch-size=32 --learning-rate=0.004 --figures=$epoch.figures \
      $((epoch - 1)).net "${DATA[@]}" $epoch.net
  done
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  cp -r "$BATS_FILE_TMPDIR"/* .
}

figure() { awk -v name="$2" '$1 == name { print $2 }' "$1.figures"; }
holds() { awk "BEGIN { exit !($1) }"; }

# train_sequence FROM TO [OPTION | BASE-LATTICES]...
train_sequence() {
  local word options=() bases=()
  for word in "${@:3}"; do
    if [[ $word == --* ]]; then options+=("$word"); else bases+=("$word"); fi
  done
  dnn-train-sequence --silence-phones=1:2:3:4:5 --minibatch-size=1 --learning-rate=0.01 --figures="$2.figures" \
    "${options[@]}" "$1.net" "${DATA[@]}" ark:num.lat ark:lat.gz "${bases[@]}" "$2.net"
}

@test "cross-entropy falls, and the aligner and lattice-rescore take the network" {
  holds "$(figure 6 cross_entropy) < $(figure 1 cross_entropy) - 1"
  gmm-align --acoustic-scale=0.1 --self-loop-scale=0.1 tree 6.net L.fst ark:feats.ark ark:text.int ark:new.ark
  phones() { ali-to-phones --per-frame final.mdl "ark:$1" ark,t:- | tr ' ' '\n'; }
  paste <(phones ali.ark) <(phones new.ark) | awk '$1 == $2 {same++} END {exit same < 0.8 * NR || NR < 100}'

  lattice-rescore 6.net ark:lat.gz ark:feats.ark ark:- | lattice-best-path --acoustic-scale=0.1 ark:- ark,t:words
  [ "$(wc -l <words)" = "$(wc -l <text.int)" ]
}

@test "sequence training raises each criterion's objective" {
  for criterion in mmi smbr mpe; do
    train_sequence 2 a --criterion=$criterion --smoothing=0
    train_sequence a b --criterion=$criterion --smoothing=0
    train_sequence b c --criterion=$criterion --smoothing=0
    holds "$(figure c objective) > $(figure a objective)"
  done
}

@test "with alpha = 0 a base changes nothing, and otherwise it does" {
  lattice-best-path --acoustic-scale=0.01 ark:lat.gz ark:base.int
  align-to-lattice tree final.mdl L.fst ark:feats.ark ark:base.int ark:base.lat
  train_sequence 6 plain
  train_sequence 6 zero --alpha=0 ark:base.lat
  train_sequence 6 other ark:base.lat
  cmp plain.net zero.net
  run -1 cmp -s plain.net other.net
}

@test "a run that diverges says so, and writes no model" {
  run -1 dnn-train --learning-rate=1000 --weight-decay=0 --minibatch-size=64 6.net "${DATA[@]}" 7.net
  [[ $output == *diverged*"last good model is 6.net"* && ! -e 7.net ]]
  run -1 train_sequence 6 7 --learning-rate=1000
  [[ $output == *diverged*"last good model is 6.net"* && ! -e 7.net ]]
}

@test "a GMM, other features, and a missing alignment are named" {
  run -1 dnn-train final.mdl "${DATA[@]}" new.net
  [[ $output == *final.mdl*"not a network"* ]]
  add-deltas ark:feats.ark ark:wide.ark
  run -1 dnn-train 0.net ark:wide.ark ark:ali.ark new.net
  [[ $output == *dimension* && ! -e new.net ]]

  copy-int-vector ark:ali.ark ark,t:- | tail -n +2 >fewer.txt
  run -0 dnn-train --max-failed=0.5 0.net ark:feats.ark ark:fewer.txt new.net
  [[ $output == *"left out: no entry in"*"1 failed"* ]]
}
