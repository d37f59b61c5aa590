#!/usr/bin/env bash
# Makes inputs for tests of single programs, in the current folder: ten noisy utterances by two new
# speakers, and what the system's speaker-independent model makes of them. It gets some wrong.
# usage: make-files.sh <system>
set -euo pipefail
work=$1/work model=$1/work/exp/lda_mllt

cp -r "$work/lang" .
cp lang/{L.fst,words.txt,phones/word_boundary.int} "$model"/{final.mdl,final.mat,tree} .
make-hclg lang "$work/grammar/G.fst" tree final.mdl HCLG.fst

mkdir data
for table in wav.scp text utt2spk; do grep -E '^(f1|m2)mid-an1[0-4]' "$1/eval/$table" >"data/$table"; done
copy-data-dir data sorted
cp sorted/{text,utt2spk,spk2utt} .
text-to-ids lang text ark,t:text.int
compute-features "$model/front-end.conf" data ark:mfcc.ark ark:cmvn.ark
apply-pipeline --utt2spk=ark:utt2spk --cmvn=ark:cmvn.ark "$model/pipeline.conf" ark:mfcc.ark ark:feats.ark
rm -r data sorted

align-to-lattice tree final.mdl L.fst ark:feats.ark ark:text.int ark:num.lat ark:ali.ark
gmm-latgen-faster --acoustic-scale=0.1 --beam=24 --lattice-beam=12 final.mdl HCLG.fst ark:feats.ark ark:lat.gz

# other.mdl has final.mdl's shape, and is one bMMI update away from it.
gmm-acc-discriminative --silence-phones="$(<lang/phones/silence.csl)" --ml-stats=ml.acc \
  final.mdl ark:feats.ark ark:ali.ark ark:num.lat ark:lat.gz num.acc den.acc
gmm-est-mmi final.mdl num.acc den.acc other.mdl
