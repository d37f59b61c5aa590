#!/usr/bin/env bash
# The benchmark's work, done with Kaldi's programs in the way that they are meant to be used:
# compressed raw features, a feature pipe in each pass, and training graphs compiled once.
# The schedules, sizes and beams are those of our own steps.
# usage: peer.sh TASK ARGUMENT...    (in the benchmark's folder, with Kaldi's programs on the path)
set -euo pipefail

silence=$(<lang/phones/silence.csl)
scales=(--transition-scale=1 --acoustic-scale=0.1 --self-loop-scale=0.1)

# features SET
features() {
  mkdir -p "peer/$1"
  compute-mfcc-feats --use-energy=false "scp:$1/wav.scp" ark:- |
    copy-feats --compress=true ark:- "ark,scp:peer/$1/raw.ark,peer/$1/raw.scp"
  compute-cmvn-stats --spk2utt="ark:$1/spk2utt" "scp:peer/$1/raw.scp" "ark:peer/$1/cmvn.ark"
}

# These print the feature pipes of a SET, or of a list of its utterances.
normalised() { echo "ark,s,cs:apply-cmvn --utt2spk=ark:$1/utt2spk ark:peer/$1/cmvn.ark scp:${2:-peer/$1/raw.scp} ark:- |"; }
deltas() { echo "$(normalised "$@") add-deltas ark:- ark:- |"; }
spliced() { echo "$(normalised "$1") splice-feats ark:- ark:- |"; }
projected() { echo "$(spliced "$1") transform-feats peer/lda/final.mat ark:- ark:- |"; }
adapted() { echo "$(projected "$1") transform-feats --utt2spk=ark:$1/utt2spk ark:peer/$1/fmllr.ark ark:- ark:- |"; }

# The functions below work on the model in $dir, with the features $feats.
compile() { compile-train-graphs "$dir/tree" "$dir/final.mdl" lang/L.fst "ark:$1" "ark:$dir/graphs"; }
realign() { gmm-align-compiled "${scales[@]}" --beam=10 --retry-beam=40 "$dir/final.mdl" "ark:$dir/graphs" "$feats" "ark:$dir/ali"; }
speech_posteriors() { ali-to-post "ark:$1/ali" ark:- | weight-silence-post 0 "$silence" "$1/final.mdl" ark:- ark:-; }

reestimate() {
  gmm-acc-stats-ali "$dir/final.mdl" "$feats" "ark,s,cs:$dir/ali" "$dir/acc"
  gmm-est --power=0.25 "$@" "$dir/final.mdl" "$dir/acc" "$dir/final.mdl"
}

train_mono() {
  dir=peer/mono
  awk 'NR == FNR {keep[$1]; next} $1 in keep' ours/exp/mono/utterances peer/train/raw.scp >"$dir/raw.scp"
  awk 'NR == FNR {keep[$1]; next} $1 in keep' ours/exp/mono/utterances train/words >"$dir/words"
  feats=$(deltas train "$dir/raw.scp")
  gmm-init-mono --shared-phones=lang/phones/sets.int --train-feats="$feats" lang/topo 39 "$dir/final.mdl" "$dir/tree"
  compile "$dir/words"
  align-equal-compiled "ark:$dir/graphs" "$feats" "ark:$dir/ali"
  for ((i = 0; i < 30; i++)); do
    if ((i > 0 && (i <= 10 || i % 3 == 0))); then realign; fi
    reestimate --mix-up=$((i > 23 ? 0 : 1000 * i / 23)) --min-gaussian-occupancy=$((i == 0 ? 3 : 10))
  done
  feats=$(deltas train)
  compile train/words
  realign
}

# train_triphones FROM HOOK
train_triphones() {
  acc-tree-stats --ci-phones="$silence" "$1/final.mdl" "$feats" "ark:$1/ali" "$dir/treeacc"
  cluster-phones "$dir/treeacc" lang/phones/sets.int "$dir/clusters"
  compile-questions lang/topo <(cat "$dir/clusters" lang/phones/extra_questions.int) "$dir/questions"
  build-tree --max-leaves="$leaves" "$dir/treeacc" lang/phones/roots.int "$dir/questions" lang/topo "$dir/tree"
  gmm-init-model "$dir/tree" "$dir/treeacc" lang/topo "$dir/final.mdl"
  convert-ali "$1/final.mdl" "$dir/final.mdl" "$dir/tree" "ark:$1/ali" "ark:$dir/ali"
  compile train/words
  for ((i = 1; i <= 30; i++)); do
    ((i % 10 != 0)) || realign
    if ((i == 2 || i == 4 || i == 6 || i == 12)); then "$2"; fi
    reestimate --mix-up=$((i > 20 ? 0 : leaves + (gaussians - leaves) * i / 20))
  done
}

update_mllt() {
  speech_posteriors "$dir" | gmm-acc-mllt --rand-prune=4 "$dir/final.mdl" "$feats" ark,s,cs:- "$dir/mllt.acc"
  est-mllt "$dir/mllt.mat" "$dir/mllt.acc"
  gmm-transform-means "$dir/mllt.mat" "$dir/final.mdl" "$dir/final.mdl"
  compose-transforms "$dir/mllt.mat" "$dir/final.mat" "$dir/final.mat"
}

# refine_fmllr SET MODEL takes posteriors on standard input.
refine_fmllr() {
  gmm-est-fmllr --spk2utt="ark:$1/spk2utt" "$2" "$(adapted "$1")" ark,s,cs:- "ark:peer/$1/increment.ark"
  compose-transforms --b-is-affine=true "ark:peer/$1/increment.ark" "ark:peer/$1/fmllr.ark" "ark:peer/$1/new.ark"
  mv "peer/$1/new.ark" "peer/$1/fmllr.ark"
}
update_fmllr() { speech_posteriors "$dir" | refine_fmllr train "$dir/final.mdl"; }

# train LEAVES GAUSSIANS
train() {
  leaves=$1 gaussians=$2
  mkdir -p peer/{mono,deltas,lda,ml}
  train_mono
  dir=peer/deltas
  train_triphones peer/mono true

  dir=peer/lda feats=$(projected train)
  speech_posteriors peer/deltas | acc-lda --rand-prune=4 peer/deltas/final.mdl "$(spliced train)" ark,s,cs:- "$dir/lda.acc"
  est-lda --dim=40 "$dir/final.mat" "$dir/lda.acc"
  train_triphones peer/deltas update_mllt

  speech_posteriors peer/lda |
    gmm-est-fmllr --spk2utt=ark:train/spk2utt peer/lda/final.mdl "$feats" ark,s,cs:- ark:peer/train/fmllr.ark
  dir=peer/ml feats=$(adapted train)
  train_triphones peer/lda update_fmllr
  ali-to-post "ark:$dir/ali" ark:- |
    gmm-acc-stats-twofeats "$dir/final.mdl" "$feats" "$(projected train)" ark,s,cs:- "$dir/acc"
  gmm-est --remove-low-count-gaussians=false "$dir/final.mdl" "$dir/acc" "$dir/final.alimdl"
}

# hclg G MODEL-FOLDER OUTPUT
hclg() {
  fsttablecompose lang/L_disambig.fst "$1" | fstdeterminizestar --use-log=true | fstminimizeencoded | fstpushspecial |
    fstcomposecontext --read-disambig-syms=lang/phones/disambig.int "$3.windows" |
    fstarcsort --sort_type=ilabel >"$3.CLG"
  make-h-transducer --disambig-syms-out="$3.disambig" "$3.windows" "$2/tree" "$2/final.mdl" >"$3.H"
  fsttablecompose "$3.H" "$3.CLG" | fstdeterminizestar --use-log=true | fstrmsymbols "$3.disambig" |
    fstrmepslocal | fstminimizeencoded | add-self-loops --self-loop-scale=0.1 "$2/final.mdl" |
    fstconvert --fst_type=const >"$3"
}

# bmmi_iteration MODEL FEATURES ALIGNMENTS LATTICES NEW-MODEL
bmmi_iteration() {
  lattice-boost-ali --b=0.1 --silence-phones="$silence" "$1" "$4" "ark,s,cs:$3" ark:- |
    gmm-rescore-lattice "$1" ark:- "$2" ark:- | lattice-to-post --acoustic-scale=0.1 ark:- ark:- |
    sum-post --scale1=-1 ark:- "ark,s,cs:ali-to-post ark:$3 ark:- |" ark:- |
    gmm-acc-stats2 "$1" "$2" ark,s,cs:- peer/num.acc peer/den.acc
  gmm-est-gaussians-ebw --tau=400 "$1" peer/num.acc peer/den.acc - | gmm-est-weights-ebw - peer/num.acc peer/den.acc "$5"
}

# From the ML model to the bMMI model.
bmmi() {
  dir=peer/ml feats=$(adapted train)
  realign
  hclg unigram.fst "$dir" peer/unigram-HCLG.fst
  gmm-latgen-faster --allow-partial --beam=12 --lattice-beam=7 --max-active=2000 \
    "$dir/final.mdl" peer/unigram-HCLG.fst "$feats" ark:peer/den.ark
  cp "$dir/final.mdl" peer/bmmi.mdl
  for _ in 1 2 3 4; do bmmi_iteration peer/bmmi.mdl "$feats" "$dir/ali" ark:peer/den.ark peer/bmmi.mdl; done
}

# Both passes over the test set.
decode() {
  local search=(gmm-latgen-faster --allow-partial --acoustic-scale=0.083333)
  weighted() { lattice-to-post --acoustic-scale=0.083333 ark:peer/early.ark ark:- | weight-silence-post 0.01 "$silence" peer/ml/final.mdl ark:- ark:-; }
  "${search[@]}" --beam=10 --lattice-beam=4 --max-active=2000 peer/ml/final.alimdl peer/HCLG.fst "$(projected test)" ark:peer/early.ark
  weighted | gmm-post-to-gpost peer/ml/final.alimdl "$(projected test)" ark:- ark:- |
    gmm-est-fmllr-gpost --spk2utt=ark:test/spk2utt peer/ml/final.mdl "$(projected test)" ark,s,cs:- ark:peer/test/fmllr.ark
  "${search[@]}" --beam=13 --lattice-beam=6 --max-active=3000 peer/bmmi.mdl peer/HCLG.fst "$(adapted test)" ark:peer/early.ark
  weighted | refine_fmllr test peer/ml/final.mdl
  gmm-rescore-lattice peer/bmmi.mdl ark:peer/early.ark "$(adapted test)" ark:peer/lattices.ark
}

"$@"
