#!/usr/bin/env bash
# CHiME-2 Track 2: WSJ0's 5,000-word task in a noisy living room, with the systems of the papers.
# docs/licensed-corpora.md gives the layouts that it accepts, and its groups of systems.
# usage: run.sh --corpus DIR --wsj0 DIR [options]
# shellcheck source=../steps/pipeline.bash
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
# shellcheck disable=SC2034  # The systems read these.
systems=paper leaves=2500 gaussians=15000 conditions=snr ignore_words='<NOISE>,<SPOKEN_NOISE>,<unk>'
# The papers' network has three hidden layers and a million weights, and their f-bMMI 400 Gaussians.
# shellcheck disable=SC2034
dnn_options='--hidden-layers 3 --hidden-units 288 --bottleneck 0 --context 4 --context-step 1'
# shellcheck disable=SC2034
fmmi_options='--offset-gaussians 400'

# gmm_table VARIANT. The papers' bMMIc starts from the same ML model as their bMMI.
gmm_table() {
  local ml=${1}ml bmmi=${1}bmmi bmmic=${1}paper_bmmic
  echo {,plp_}{"$ml","$bmmi","$bmmic"} "rover-$bmmi+"{"$ml","$bmmic"} \
    "rover-$bmmi+plp_$bmmi+"{,"$bmmic+plp_$bmmic+"}"$ml+plp_$ml"
}
group_gmm_table() { gmm_table ''; }
group_deltas_table() { gmm_table deltas_; }
group_fbmmi_table() { echo bmmi fbmmi rover-fbmmi+{bmmi,paper_fbmmic_bmmi,paper_fbmmic}; }
group_dnn_table() { echo dnn rover-dnn_bmmi+paper_dnn_bmmic; }
group_paper() { echo {gmm,deltas,fbmmi,dnn}_table; }
also_in_all+=(paper)

parse_options 0 "$@"
require_options corpus wsj0 lm
[[ $masking == true || $masking == false ]] || die "--masking is true or false, not '$masking'"
own_lm=''
[[ $lm != */* && ! -f $lm ]] || own_lm=$lm lm=''

start_recipe chime2 corpus wsj0 cmudict own_lm
"$QUORUM_ROOT/egs/chime2/prepare.sh" --lm "$lm" --masking "$masking" --allow-missing "$allow_missing" "$corpus" "$wsj0" corpus
"$QUORUM_ROOT/egs/chime2/make-lexicon.sh" --cmudict "$cmudict" --url "$cmudict_url" lexicon
lexicon=lexicon/lexicon.txt
step make-lang --silence-phones SIL,SPN,NSN "$lexicon" lang
step make-grammar --lm "${own_lm:-corpus/lm}" lang corpus/train grammar

speech=corpus
if $masking; then
  speech=masked
  step est-phase-prior corpus/noise_free masked/prior
  for set in train dev eval; do
    step mask-noise --threshold "$mask_threshold" --floor "$mask_floor" masked/prior "corpus/$set" "masked/$set"
  done
fi
run_pipeline "$speech"/{train,dev,eval}
