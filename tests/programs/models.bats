#!/usr/bin/env bats
load common

# Three one-state phones. Ids 2p - 1 and 2p are the self-loop and the exit of phone p.
# In feats.txt a phone's frames lie near 10p, and phone 2 is 4 higher after phone 3.
make_system() {
  mkdir -p lang/phones
  cat >lang/topo <<EOF
<Topology> <TopologyEntry> <ForPhones> 1 2 3 </ForPhones>
<State> 0 <PdfClass> 0 <Transition> 0 0.5 <Transition> 1 0.5 </State> <State> 1 </State>
</TopologyEntry> </Topology>
EOF
  printf '%s\n' 1 2 3 >lang/phones/sets.int
  printf 'shared split %s\n' 1 2 3 >lang/phones/roots.int
  for i in {10..29}; do
    echo "u$i 2 1 4 3 6 5 4 3" >&4
    printf 'u%s [\n9\n11\n19\n21\n29\n31\n23\n25 ]\n' "$i" >&5
  done 4>ali.txt 5>feats.txt
  gmm-init-mono --train-feats=ark:feats.txt lang/topo 1 0.mdl tree
}

figure() { awk -v name="$1" '$1 == name { print $2 }' "$2"; }
near() { awk -v a="$1" -v b="$2" 'BEGIN { exit !(a != "" && (a - b) ^ 2 < 1e-6) }'; }

@test "training goes from a flat start through a tree to the variance in the data" {
  make_system
  acc-tree-stats --ci-phones=1 0.mdl ark:feats.txt ark:ali.txt treeacc
  gmm-build-tree --thresh=10 --max-leaves=9 lang treeacc tri.tree 1.mdl
  [[ $(tree-info tri.tree | xargs) == "num-pdfs 4 context-width 3 central-position 1" ]]
  convert-ali 0.mdl 1.mdl tri.tree ark:ali.txt ark:tri.ali
  [[ $(ali-to-pdf 1.mdl ark:tri.ali ark,t:- | awk 'NR == 1 { print ($4 != $8) }') == 1 ]]
  gmm-acc-stats-ali --figures=figures 1.mdl ark:feats.txt ark:tri.ali 1.acc
  near "$(figure log_likelihood_per_frame figures)" -1.41894 # -(1 + log 2 pi) / 2
  gmm-est --mix-up=6 --min-count=5 --write-occs=occs 1.mdl 1.acc 2.mdl
  gmm-info 2.mdl | grep -x 'number of gaussians 6'
  gmm-mixup --mix-up=9 --min-count=5 2.mdl occs - | gmm-info - | grep -x 'number of gaussians 9'
}

@test "split jobs add up to the single job" {
  make_system
  head -n 63 feats.txt >feats.1
  tail -n +64 feats.txt >feats.2
  for part in 1 2 txt; do
    gmm-acc-stats-ali 0.mdl "ark:feats.$part" ark:ali.txt "$part.acc"
    acc-tree-stats 0.mdl "ark:feats.$part" ark:ali.txt "$part.treeacc"
  done
  gmm-sum-accs sum.acc 1.acc 2.acc
  gmm-est 0.mdl txt.acc whole.mdl
  gmm-est 0.mdl sum.acc - | cmp - whole.mdl
  gmm-est 0.mdl 1.acc 2.acc - | cmp - whole.mdl
  sum-tree-stats - 2.treeacc 1.treeacc | cmp - txt.treeacc
}

@test "posteriors of an alignment give the alignment's statistics" {
  make_system
  gmm-acc-stats-ali 0.mdl ark:feats.txt ark:ali.txt ali.acc
  ali-to-post ark:ali.txt ark:post
  gmm-acc-stats --num-threads=3 0.mdl ark:feats.txt ark:post - | cmp - ali.acc
  gmm-acc-stats-twofeats 0.mdl ark:feats.txt ark:feats.txt ark:post - | cmp - ali.acc
  sum-post --scale2=-2 ark:post ark:post ark:- | gmm-acc-stats2 0.mdl ark:feats.txt ark:- num.acc den.acc
  cmp den.acc ali.acc
  weight-silence-post 0 1:3 0.mdl ark:post ark:- | post-to-pdf-post 0.mdl ark:- ark,t:pdfs
  [[ $(head -n 1 pdfs | xargs) == "u10 [ ] [ ] [ 1 1 ] [ 1 1 ] [ ] [ ] [ 1 1 ] [ 1 1 ]" ]]
}

@test "ali-to-phones writes each of its forms" {
  make_system
  phones() { echo 'u 2 1 1 4 4 3' | ali-to-phones "${@:2}" 0.mdl ark:- "$1" | xargs; }
  [[ $(phones ark,t:-) == "u 1 2 2" ]]
  [[ $(phones ark,t:- --per-frame) == "u 1 1 1 2 2 2" ]]
  [[ $(phones ark,t:- --write-lengths) == "u 1 3 ; 2 1 ; 2 2" ]]
  [[ $(phones - --ctm-output) == "u 1 0.000 0.030 1 u 1 0.030 0.010 2 u 1 0.040 0.020 2" ]]
}

@test "boosting silence raises only its frames' likelihood" {
  make_system
  gmm-boost-silence --boost=2 1 0.mdl boosted.mdl
  for model in 0 boosted; do
    gmm-acc-stats-ali --figures="$model.figures" "$model.mdl" ark:feats.txt ark:ali.txt acc
  done
  near "$(paste ./*.figures | awk 'NR == 1 { print $4 - $2 }')" 0.17329 # log 2 on a quarter
}

@test "an utterance with NaN is named and left out" {
  make_system
  sed -i '2s/9/nan/' feats.txt
  run -0 gmm-acc-stats-ali --figures=figures 0.mdl ark:feats.txt ark:ali.txt acc
  [[ $output == *"u10: left out"*NaN* ]]
  [[ $(figure frames figures) == 152 ]]
}

@test "a constant feature column is floored with a warning" {
  make_system
  sed -E 's/^[0-9]+/& 7/' feats.txt >two.txt
  run -0 gmm-init-mono --train-feats=ark:two.txt lang/topo 2 two.mdl tree
  [[ $output == *"column 1"*constant* ]]
  gmm-acc-stats-ali two.mdl ark:two.txt ark:ali.txt - | gmm-est --figures=figures two.mdl - 1.mdl
  [[ $(figure floored_variances figures) == 3 ]]
}

@test "what was made with another model or tree is refused, and nothing is written" {
  make_system
  acc-tree-stats 0.mdl ark:feats.txt ark:ali.txt - | gmm-build-tree --thresh=10 lang - tri.tree 1.mdl
  convert-ali 0.mdl 1.mdl tri.tree ark:ali.txt ark:tri.ali
  gmm-acc-stats-ali 0.mdl ark:feats.txt ark:ali.txt 0.acc
  gmm-acc-stats-ali 1.mdl ark:feats.txt ark:tri.ali 1.acc
  run -1 gmm-est 1.mdl 0.acc out
  [[ $output == *"0.acc: "*"another model"* ]]
  run -1 gmm-sum-accs out 0.acc 1.acc
  [[ $output == *"1.acc: "*"another model"* ]]
  run -1 gmm-acc-stats-ali 0.mdl ark:feats.txt ark:tri.ali out
  [[ $output == *"another model"* ]]
  run -1 convert-ali 0.mdl 1.mdl tree ark:ali.txt ark:out
  [[ $output == *"another tree"* ]]
  [[ ! -e out ]]
}

@test "Kaldi's binary files are copied byte for byte" {
  use_kaldi_files
  copy-tree tree - | cmp - tree
  gmm-sum-accs - ml.acc | cmp - ml.acc
}
