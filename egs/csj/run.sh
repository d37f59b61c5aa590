#!/usr/bin/env bash
# The Corpus of Spontaneous Japanese, scored on eval1 to eval3, with the systems of the paper.
# It has no dev set, so some lectures are held out. docs/licensed-corpora.md gives the details.
# --stage 7 runs again from bMMIc, and --dry-run prints each step. The steps are in egs/steps.
# usage: run.sh --corpus DIR [options]
source "$(dirname "$0")/../steps/pipeline.bash"
option corpus '' 'The USB edition, the DVDs copied to dvd3 to dvd17, or a CSJ2004 copy.'
option talk_types AM 'Train on any of A (lectures), S (speeches), R (read), D (dialogs) and M (others).'
option dev_talks 10 'Training talks to hold out as dev.'
option allow_missing false 'Whether to go on if talks are missing or damaged.'
systems=paper leaves=3500 gaussians=96000 conditions=test_set ignore_words='<sp>,<unk>' tag_separator=+
boost=0.1 alpha=0.75 base_boost=0.3  # b, α and b1, as published; --alpha and the like override them.
group[paper]=csj_table group[all]+=' paper' wanted_groups=(csj_table)  # The paper's table is always shown.
parse_options 0 "$@"
require_options corpus
start_recipe csj corpus
lexicon=corpus/lexicon.txt

if stage 1 'corpus'; then
  step csj/prepare --talk-types "$talk_types" --dev-talks "$dev_talks" --allow-missing "$allow_missing" "$corpus" corpus
fi

if stage 2 'lexicon and grammar'; then
  step make-lang --silence-phones sp,spn "$lexicon" lang
  step make-grammar lang corpus/lm grammar
fi

if stage 3 'data'; then prepare_sets corpus/{train,dev,eval}; fi

if stage 4 'maximum likelihood' && needs ml; then
  sizes=(--leaves "$leaves" --gaussians "$gaussians")
  step compute-features conf/front-end.conf data/train features/train
  step train-mono features/train lang exp/mono
  step align features/train lang exp/mono exp/mono_ali
  step train-deltas "${sizes[@]}" features/train lang exp/mono_ali exp/deltas
  step train-lda-mllt "${sizes[@]}" features/train lang exp/deltas exp/lda_mllt
  step train-sat "${sizes[@]}" features/train lang exp/lda_mllt exp/ml
  step make-graph lang grammar exp/ml graph/ml
fi

if stage 5 'lattices' && needs lattices; then
  step make-lattices features/train lang exp/ml exp/lattices
fi

if stage 6 'bMMI' && needs bmmi; then
  step train-discriminative --boost "$boost" lang exp/lattices exp/bmmi
fi

if stage 7 'bMMIc: complementary bMMI, equation 5' && needs paper_bmmic; then
  if [[ -z $bases ]]; then
    step find-errors --acoustic-scale "${kappa[gmm]}" lang exp/lattices exp/bmmi exp/bmmi_errors
    step train-discriminative --boost "$boost" --alpha "$alpha" --base-boost "$base_boost" \
      lang exp/lattices exp/bmmi_errors/text exp/paper_bmmic
  else
    train paper_bmmic  # The same two steps, with the words of those bases.
  fi
fi

# Whatever else --systems names, from the table in egs/steps/systems.txt.
if stage 8 'other systems'; then train_systems; fi

# ML searches, the other GMMs rescore its lattices, and each system's scales are chosen on dev.
if stage 9 'decoding'; then decode_systems; fi

if stage 10 'ROVER'; then
  vote=rover-bmmi+paper_bmmic
  if needs $vote; then
    step tune-combination rover lang ref/dev.txt output/{bmmi,paper_bmmic}.dev tuning/$vote
    step combine rover lang tuning/$vote/conf output/{bmmi,paper_bmmic}.dev output/$vote.dev
    step combine rover lang tuning/$vote/conf output/{bmmi,paper_bmmic}.eval output/$vote.eval
  fi
  combine_systems  # The other votes, likewise.
fi

if stage 11 'results'; then report_results; fi
