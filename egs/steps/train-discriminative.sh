#!/usr/bin/env bash
# Trains a GMM discriminatively, starting from the model that made <lattices>.
# Given the transcripts of the training set by one or more base systems, it trains a system that
# is complementary to them. A base may be any recogniser: only its words are used.
# usage: train-discriminative.sh [options] <lang> <lattices> [<base-text>...] <out>
# shellcheck source=ebw.bash
source "$(dirname "$0")/ebw.bash"

begin_criterion Training "$@"
keep_adaptation_models
train_by_ebw "$lattices/final.mdl"
end_step
