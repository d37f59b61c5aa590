#!/usr/bin/env bash
# The Corpus of Spontaneous Japanese, scored on eval1 to eval3, with the systems of the paper.
# It has no dev set, so some lectures are held out. docs/licensed-corpora.md gives the details.
# usage: run.sh --corpus DIR [options]
# shellcheck source=../steps/pipeline.bash
source "$(dirname "$0")/../steps/pipeline.bash"
option corpus '' 'The USB edition, the DVDs copied to dvd3 to dvd17, or a CSJ2004 copy.'
option talk_types AM 'Train on any of A (lectures), S (speeches), R (read), D (dialogs) and M (others).'
option dev_talks 10 'Training talks to hold out as dev.'
option allow_missing false 'Whether to go on if talks are missing or damaged.'
# shellcheck disable=SC2034  # The systems read these.
systems=paper leaves=3500 gaussians=96000 conditions=test_set ignore_words='<sp>,<unk>' tag_separator=+

# The paper's bMMIc starts from the same ML model as its bMMI.
group_paper() { echo ml bmmi paper_bmmic rover-bmmi+{ml,paper_bmmic,paper_bmmic+ml}; }
also_in_all+=(paper)

parse_options 0 "$@"
require_options corpus

start_recipe csj corpus
"$QUORUM_ROOT/egs/csj/prepare.sh" --talk-types "$talk_types" --dev-talks "$dev_talks" --allow-missing "$allow_missing" \
  "$corpus" corpus
lexicon=corpus/lexicon.txt
step make-lang --silence-phones sp,spn "$lexicon" lang
step make-grammar lang corpus/lm grammar
run_pipeline corpus/{train,dev,eval}
