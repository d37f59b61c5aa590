# The variant hlda_: the model on differences, carried on with third differences and HLDA.
# shellcheck shell=bash

variants+=(hlda_)

train_hlda_model() {
  local p=${1%hlda_}
  train_triphones "$p" "exp/${p}deltas"
  step train-hlda "features/${p}train" lang "exp/${p}deltas" "exp/${1}ml"
}
