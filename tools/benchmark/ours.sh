#!/usr/bin/env bash
# The benchmark's work, done with our steps and programs. The tasks are those of peer.sh.
# usage: ours.sh TASK ARGUMENT...    (in the benchmark's folder)
# shellcheck source=../../egs/utils/stages.bash
source "$(dirname "$0")/../../egs/utils/stages.bash"
export QUORUM_CMD='' QUORUM_THREADS=${QUORUM_THREADS:-1}

features() {
  mkdir -p ours
  printf '%s\n' --use-energy=false >ours/front-end.conf
  step compute-features ours/front-end.conf "$1" "ours/$1"
}

train() {
  local sizes=(--leaves "$1" --gaussians "$2")
  step train-mono ours/train lang ours/exp/mono
  step align ours/train lang ours/exp/mono ours/exp/mono_ali
  step train-deltas "${sizes[@]}" ours/train lang ours/exp/mono_ali ours/exp/deltas
  step train-lda-mllt "${sizes[@]}" ours/train lang ours/exp/deltas ours/exp/lda_mllt
  step train-sat "${sizes[@]}" ours/train lang ours/exp/lda_mllt ours/exp/ml
}

hclg() {
  make-hclg lang "$1" "$2/tree" "$2/final.mdl" "$3"
  cp "$2/tree" lang/phones/silence.csl "$(dirname "$3")"
}

# bmmi_iteration MODEL FEATURES ALIGNMENTS DENOMINATOR NEW-MODEL NUMERATOR [BASE]
bmmi_iteration() {
  local update=gmm-est-mmi
  (($# == 6)) || update=gmm-est-complementary
  gmm-acc-discriminative --num-threads="$QUORUM_THREADS" --silence-phones="$(<lang/phones/silence.csl)" \
    "$1" "$2" "ark:$3" "$6" "$4" "${@:7}" ours/num.acc ours/den.acc
  "$update" --tau=400 "$1" ours/num.acc ours/den.acc "$5"
}

bmmi() {
  step make-lattices ours/train lang ours/exp/ml ours/exp/lattices
  step train-discriminative lang ours/exp/lattices ours/exp/bmmi
}

decode() { step decode ours/test ours/graph ours/exp/bmmi ours/decode; }

"$@"
