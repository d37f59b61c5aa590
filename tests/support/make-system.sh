#!/usr/bin/env bash
# Trains a small system on the stand-in for AN4, in the current folder. It leaves:
#   clean/{train,dev,eval}    data directories of 16 kHz speech; no speaker is in two
#   clean/{lexicon.txt,lm.arpa}
#   train, dev, eval          the same in noise, which makes errors to learn from and to vote on
#   work                      the recipe's work folder: ml, bmmi, bmmic and their votes
# usage: make-system.sh <an4>
set -euo pipefail
root=$(dirname "$0")/../..

prepare-an4 --dev-speakers=4 "$1" clean
mkdir noise
sox -R -n -r 16k -b 16 noise/pink.wav synth 20 pinknoise vol 0.3
for set in train dev eval; do add-noise --noise=noise --snr=40,20,10,5 "clean/$set" "$set"; done

QUORUM_BIN=$(dirname "$(command -v prepare-an4)") "$root/egs/custom/run.sh" --work work \
  --train train --dev dev --eval eval --lexicon clean/lexicon.txt --lm clean/lm.arpa \
  --leaves 200 --gaussians 500 --ml-iterations 8 --iterations 2
