#!/usr/bin/env bash
# CHiME-2 Track 2: WSJ0's 5,000-word task in a noisy living room, with the systems of the papers.
# docs/licensed-corpora.md gives the layouts that it accepts, and its groups of systems.
# --stage 7 runs again from bMMIc, and --dry-run prints each step. The steps are in egs/steps.
# usage: run.sh --corpus DIR --wsj0 DIR [options]
source "$(dirname "$0")/../steps/pipeline.bash"
option corpus '' 'CHiME-2 Track 2 (LDC2017S10), unpacked.'
option wsj0 '' 'WSJ0 (LDC93S6A or B), for its transcripts and language models.'
option cmudict '' 'A copy of CMUdict; by default release 0.7a is downloaded.'
option cmudict_url https://github.com/Alexir/CMUdict 'The git repository to download it from.'
option lm tcb05cnp "One of WSJ0's language models, such as the bigram bcb05cnp; or the path of an ARPA file."
option masking true 'Whether to mask noise by its direction; if false, the first channel is used.'
option mask_threshold 0.3 "A cell is kept if its phase difference has this share of its histogram's peak."
option mask_floor 0.3 'The other cells are scaled by this.'
option allow_missing false 'Whether to go on if recordings are missing or damaged.'
systems=paper leaves=2500 gaussians=15000 conditions=snr ignore_words='<NOISE>,<SPOKEN_NOISE>,<unk>'
boost=0.1 alpha=0.75 base_boost=0.3  # b, α and b1, as published; --alpha and the like override them.
# The papers' network has three hidden layers and a million weights, and their f-bMMI 400 Gaussians.
dnn_options='--hidden-layers 3 --hidden-units 288 --bottleneck 0 --context 4 --context-step 1'
fmmi_options='--offset-gaussians 400'
group[all]+=' paper' wanted_groups=({gmm,deltas,fbmmi,dnn}_table)  # The papers' tables are always shown.
parse_options 0 "$@"
require_options corpus wsj0 lm
own_lm='' lexicon=lexicon/lexicon.txt
[[ $lm != */* && ! -f $lm ]] || own_lm=$lm lm=''
start_recipe chime2 corpus wsj0 cmudict own_lm

if stage 1 'corpus'; then
  step chime2/prepare --lm "$lm" --masking "$masking" --allow-missing "$allow_missing" "$corpus" "$wsj0" corpus
fi

if stage 2 'lexicon and grammar'; then
  step chime2/make-lexicon --cmudict "$cmudict" --url "$cmudict_url" lexicon
  step make-lang --silence-phones SIL,SPN,NSN "$lexicon" lang
  step make-grammar --lm "${own_lm:-corpus/lm}" lang corpus/train grammar
fi

if stage 3 'data, with noise masked'; then
  speech=corpus
  if $masking; then
    speech=masked
    step est-phase-prior corpus/noise_free masked/prior
    for set in train dev eval; do
      step mask-noise --threshold "$mask_threshold" --floor "$mask_floor" masked/prior "corpus/$set" "masked/$set"
    done
  fi
  prepare_sets "$speech"/{train,dev,eval}
fi

if stage 4 'maximum likelihood, on MFCC and PLP'; then
  for f in '' plp_; do
    needs "${f}ml" || continue
    sizes=(--leaves "$leaves" --gaussians "$gaussians" ${f:+--tree-seed 1})  # PLP has a randomised tree.
    step compute-features "conf/${f}front-end.conf" data/train "features/${f}train"
    step train-mono "features/${f}train" lang "exp/${f}mono"
    step align "features/${f}train" lang "exp/${f}mono" "exp/${f}mono_ali"
    step train-deltas "${sizes[@]}" "features/${f}train" lang "exp/${f}mono_ali" "exp/${f}deltas"
    step train-lda-mllt "${sizes[@]}" "features/${f}train" lang "exp/${f}deltas" "exp/${f}lda_mllt"
    step train-sat "${sizes[@]}" "features/${f}train" lang "exp/${f}lda_mllt" "exp/${f}ml"
    step make-graph lang grammar "exp/${f}ml" "graph/${f}ml"
  done
  train_systems ml  # deltas_ml and plp_deltas_ml are other names for the models before LDA.
fi

families=('' plp_ deltas_ plp_deltas_)
if stage 5 'lattices'; then
  for f in "${families[@]}"; do
    needs "${f}lattices" || continue
    features "$f" train
    step make-lattices "features/${f}train" lang "exp/${f}ml" "exp/${f}lattices"
  done
fi

if stage 6 'bMMI'; then
  for f in "${families[@]}"; do
    needs "${f}bmmi" || continue
    step train-discriminative --boost "$boost" lang "exp/${f}lattices" "exp/${f}bmmi"
  done
fi

if stage 7 'bMMIc: complementary bMMI, equation 5'; then
  for f in "${families[@]}"; do
    needs "${f}paper_bmmic" || continue
    if [[ -z $bases ]]; then
      step find-errors --acoustic-scale "${kappa[gmm]}" lang "exp/${f}lattices" "exp/${f}bmmi" "exp/${f}bmmi_errors"
      step train-discriminative --boost "$boost" --alpha "$alpha" --base-boost "$base_boost" \
        lang "exp/${f}lattices" "exp/${f}bmmi_errors/text" "exp/${f}paper_bmmic"
    else
      train "${f}paper_bmmic"  # The same two steps, with the words of those bases.
    fi
  done
fi

# By default f-bMMI and the networks, each with its complementary form: see egs/steps/systems.txt.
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
