#!/usr/bin/env bash
# From a finished ML system to the vote, with nothing but the programs: lattices, bMMI,
# complementary bMMI as published, and ROVER. Copy it and edit it; docs/by-hand.md explains it.
# <work> is a recipe's work folder with a speaker-adapted `ml`, and is only read.
# usage: run.sh [options] <work> <out>
# shellcheck source=../utils/script.bash
source "$(dirname "$0")/../utils/script.bash"  # Puts the programs on the path, and reads options.
option iterations 4 'Rounds of discriminative training.' count
option kappa 0.1 'Scale of the log-likelihoods in training.'
option boost 0.1 'b of boosted MMI.'
option alpha 0.75 "How hard the complementary system avoids bMMI's errors."
option base_boost 0.3 'b1 of complementary bMMI.'
parse_options 2 "$@"
work=$(realpath -m "${arguments[0]}") out=${arguments[1]}
require_files "$work"/{exp/ml/fmllr.1.ark,decode/ml.eval/fmllr.1.ark,tuning/ml/conf}
[[ ! -e $out || -L $out/work || -z $(ls -A "$out") ]] || die "$out holds other files; name a new folder"

mkdir -p "$out"
cd "$out"
ln -sfn "$work" work
lang=work/lang ml=work/exp/ml

# 1. The features as the ML model sees them, with each speaker's fMLLR transform.
apply-pipeline --utt2spk=ark:work/data/train/utt2spk --cmvn='ark:cat work/features/train/*/cmvn.ark |' \
  --fmllr="ark:cat $ml/fmllr.*.ark |" $ml/pipeline.conf 'ark:cat work/features/train/*/raw.ark |' ark:train.ark
apply-pipeline --utt2spk=ark:work/data/eval/utt2spk --cmvn='ark:cat work/features/eval/*/cmvn.ark |' \
  --fmllr='ark:cat work/decode/ml.eval/fmllr.*.ark |' $ml/pipeline.conf 'ark:cat work/features/eval/*/raw.ark |' ark:eval.ark

# 2. Lattices: the transcripts aligned (numerator), and their competitors under a unigram (denominator).
text-to-ids $lang work/data/train/text ark:words.ark
align-to-lattice $ml/tree $ml/final.mdl $lang/L.fst ark:train.ark ark:words.ark ark:num.lat ark:ali.ark
make-unigram-grammar $lang ark:words.ark G.fst
make-hclg $lang G.fst $ml/tree $ml/final.mdl HCLG.fst
gmm-latgen-faster --allow-partial --acoustic-scale=0.1 --beam=12 --lattice-beam=7 --max-active=2000 \
  $ml/final.mdl HCLG.fst ark:train.ark ark:den.lat

# 3. bMMI, starting from the ML model.
criterion=(--acoustic-scale="$kappa" --boost="$boost" --silence-phones="$(<$lang/phones/silence.csl)")
cp $ml/final.mdl bmmi.mdl
for _ in $(seq "$iterations"); do
  gmm-acc-discriminative "${criterion[@]}" bmmi.mdl ark:train.ark ark:ali.ark ark:num.lat ark:den.lat num.acc den.acc
  gmm-est-mmi bmmi.mdl num.acc den.acc bmmi.mdl
done

# 4. What bMMI recognises in the training data, errors and all, aligned like the transcripts.
lattice-rescore bmmi.mdl ark:den.lat ark:train.ark ark:- |
  lattice-best-path --acoustic-scale="$kappa" ark:- ark:- |
  align-to-lattice $ml/tree $ml/final.mdl $lang/L.fst ark:train.ark ark:- ark:base.lat

# 5. Complementary bMMI, again from the ML model: towards the transcripts, and away from those errors.
cp $ml/final.mdl bmmic.mdl
for _ in $(seq "$iterations"); do
  gmm-acc-discriminative "${criterion[@]}" --alpha="$alpha" --base-boost="$base_boost" \
    bmmic.mdl ark:train.ark ark:ali.ark ark:num.lat ark:den.lat ark:base.lat num.acc den.acc
  gmm-est-complementary --alpha="$alpha" bmmic.mdl num.acc den.acc bmmic.mdl
done

# 6. Each model rescores the ML system's lattices of eval, at the scales that were tuned for ML.
for system in bmmi bmmic; do
  lattice-rescore $system.mdl 'ark:gzip -dc work/decode/ml.eval/lat.*.gz |' ark:eval.ark ark:- |
    lattice-to-hypotheses --config=work/tuning/ml/conf $lang $system.mdl ark:- $system.txt $system.ctm
done

# 7. The vote, and the three error rates.
rover-combine bmmi.ctm bmmic.ctm rover.ctm
ctm-to-text --keys=work/data/eval/text rover.ctm rover.txt
for system in bmmi bmmic rover; do
  compute-wer work/data/eval/text $system.txt | sed -n "s/^%WER/$system &/p"
done
