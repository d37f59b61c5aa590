#!/usr/bin/env bash
# From nothing to a table of error rates: ML, bMMI, complementary bMMI and their votes, on
# telephone prompts mixed with music. The data comes from Debian's packages.
# --stage 7 runs again from bMMIc, and --dry-run prints each step. The steps are in egs/steps.
# usage: run.sh [options]
source "$(dirname "$0")/../steps/pipeline.bash"
option corpus '' 'A folder in which the four packages are already unpacked; by default they are fetched.'
boost=0.1 alpha=0.75 base_boost=0.3  # b, α and b1, as published; --alpha and the like override them.
parse_options 0 "$@"
start_recipe prompts corpus

if stage 1 'corpus'; then
  [[ -n $corpus ]] || step prompts/fetch packages
  step prompts/prepare "${corpus:-$work/packages}" corpus
  # Each set has music of its own.
  step add-noise --snr 0,5,10,20 --copies 3 corpus/train corpus/train.noise noisy/train
  step add-noise --snr 0,5,10,20 --copies 4 corpus/dev corpus/dev.noise noisy/dev
  step add-noise --snr 0,5,10,20 --copies 4 corpus/eval corpus/eval.noise noisy/eval
fi

if stage 2 'lexicon and grammar'; then
  step make-lang corpus/lexicon.txt lang
  step make-grammar lang corpus/train grammar  # It counts each sentence once, not each noisy copy.
fi

if stage 3 'data'; then prepare_sets noisy/{train,dev,eval}; fi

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

# By default bmmic, which is stage 7 again from a twin of the ML model. egs/steps/systems.txt lists them all.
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
