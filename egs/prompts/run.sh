#!/usr/bin/env bash
# From nothing to a table of error rates: ML, bMMI, complementary bMMI and their votes, on
# telephone prompts mixed with music. The data comes from Debian's packages.
# usage: run.sh [options]
# shellcheck source=../steps/pipeline.bash
source "$(dirname "$0")/../steps/pipeline.bash"
option corpus '' 'A folder in which the four packages are already unpacked; by default they are fetched.'
parse_options 0 "$@"

start_recipe prompts corpus
if [[ -z $corpus ]]; then
  corpus=$PWD/packages
  "$QUORUM_ROOT/egs/prompts/fetch.sh" "$corpus"
fi
"$QUORUM_ROOT/egs/prompts/prepare.sh" "$corpus" corpus
step make-lang corpus/lexicon.txt lang

# Each set has music of its own. The trigram counts each training sentence once, not each copy.
step add-noise --snr 0,5,10,20 --copies 3 corpus/train corpus/train.noise noisy/train
step add-noise --snr 0,5,10,20 --copies 4 corpus/dev corpus/dev.noise noisy/dev
step add-noise --snr 0,5,10,20 --copies 4 corpus/eval corpus/eval.noise noisy/eval
step make-grammar lang corpus/train grammar
run_pipeline noisy/train noisy/dev noisy/eval
