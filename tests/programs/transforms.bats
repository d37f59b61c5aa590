load common

figure() { awk -v name="$1" '$1 == name { print $2 }' "$2"; }

holds() { awk "BEGIN { exit !($1) }"; }

# Two text files hold the same words, with numbers no further apart than $1.
close_to() {
  [[ -s $2 ]]
  paste <(tr -s ' \n' '\n' < "$2") <(tr -s ' \n' '\n' < "$3") | awk -v most="$1" \
    '$1 != $2 && ($1 !~ /^-?[0-9]/ || $2 == "" || ($1 - $2) ^ 2 > most ^ 2) { exit 1 }'
}

fmllr() { gmm-est-fmllr --alignments --spk2utt=ark:spk2utt "$@"; }

@test "no result depends on the number of threads" {
  use_speech_files
  echo "everyone $(cut -d' ' -f1 utt2spk | xargs)" > one_speaker
  for n in 1 3; do
    mkdir $n
    flags=(--alignments "--num-threads=$n")
    inputs=(ark:feats.ark ark:ali.ark)
    acc-lda "${flags[@]}" --rand-prune=2 final.mdl "${inputs[@]}" $n/lda
    gmm-acc-mllt "${flags[@]}" final.mdl "${inputs[@]}" $n/mllt
    gmm-acc-hlda "${flags[@]}" final.mdl '' "${inputs[@]}" $n/hlda
    gmm-est-fmllr "${flags[@]}" --spk2utt=ark:one_speaker final.mdl "${inputs[@]}" ark:$n/speaker
    gmm-est-fmllr "${flags[@]}" --fmllr-min-count=300 final.mdl "${inputs[@]}" ark:$n/utterances
  done
  diff -r 1 3
}

@test "--alignments and --silence-phones equal the pipe that they replace" {
  use_speech_files
  fmllr --silence-phones=1:2:3:4:5 final.mdl ark:feats.ark ark:ali.ark ark:fused
  ali-to-post ark:ali.ark ark:- | weight-silence-post 0 1:2:3:4:5 final.mdl ark:- ark:- |
    gmm-est-fmllr --spk2utt=ark:spk2utt final.mdl ark:feats.ark ark:- ark:piped
  cmp fused piped
  fmllr final.mdl ark:feats.ark ark:ali.ark ark:with_silence
  run -1 cmp -s fused with_silence
}

@test "--current equals adapting, estimating and composing" {
  use_speech_files
  fmllr final.mdl ark:feats.ark ark:ali.ark ark:first
  fmllr --current=ark:first final.mdl ark:feats.ark ark:ali.ark ark,t:fused
  transform-feats --utt2spk=ark:utt2spk ark:first ark:feats.ark ark:adapted
  fmllr final.mdl ark:adapted ark:ali.ark ark:increment
  compose-transforms --b-is-affine=true ark:increment ark:first ark,t:piped
  close_to 0.001 fused piped
}

@test "--posterior-model changes the posteriors, and nothing else" {
  use_speech_files
  fmllr final.mdl ark:feats.ark ark:ali.ark ark:plain
  fmllr --posterior-model=final.mdl final.mdl ark:feats.ark ark:ali.ark ark:same
  cmp plain same
  gmm-acc-mllt --alignments final.mdl ark:feats.ark ark:ali.ark - | est-mllt mllt.mat -
  gmm-transform-means mllt.mat final.mdl moved.mdl
  fmllr --posterior-model=moved.mdl final.mdl ark:feats.ark ark:ali.ark ark:mixed
  fmllr moved.mdl ark:feats.ark ark:ali.ark ark:moved
  run -1 cmp -s mixed plain
  run -1 cmp -s mixed moved
}

@test "a speaker with too few frames, or none, is named and keeps its transform" {
  use_speech_files
  fmllr final.mdl ark:feats.ark ark:ali.ark ark,t:first
  run -0 fmllr --current=ark:first --fmllr-min-count=5000 final.mdl ark:feats.ark ark:ali.ark \
    ark,t:kept
  frames=$(feat-to-len ark:feats.ark ark,t:- | awk '/^m2mid/ { sum += $2 } END { print sum }')
  [[ $output == *"m2mid: not adapted: $frames frames"* ]]
  close_to 0.00001 first kept

  sed -i '1a ghost ghost-1' spk2utt
  run -0 fmllr final.mdl ark:feats.ark ark:ali.ark ark,t:three
  [[ $output == *"ghost-1: left out"*"ghost: not adapted"* ]]
  [[ $(awk '/\[/ { print $1 }' three | xargs) == "f1mid ghost m2mid" ]]
  [[ $(grep -A1 ghost three | tail -n 1 | xargs) == "1 0 0 "* ]]
}

@test "an utterance with NaN is named and left out" {
  use_speech_files
  copy-feats ark:feats.ark ark,t:- | awk 'NR == 5 { $3 = "nan" } 1' > bad.ark
  for program in acc-lda gmm-acc-mllt; do
    run -0 $program --alignments --binary=false final.mdl ark:bad.ark ark:ali.ark stats
    [[ $output == *"f1mid-an10-c1: left out"* ]]
    run -1 grep -qi nan stats
  done
}

@test "statistics of split jobs give the transform of one job" {
  use_speech_files
  copy-feats ark:feats.ark ark,scp:copy.ark,all.scp
  head -n 4 all.scp > a.scp
  tail -n +5 all.scp > b.scp
  for part in all a b; do
    acc-lda --alignments final.mdl scp:$part.scp ark:ali.ark $part.lda
    gmm-acc-mllt --alignments final.mdl scp:$part.scp ark:ali.ark $part.mllt
  done
  est-lda --binary=false --dim=10 whole all.lda
  est-lda --binary=false --dim=10 parts a.lda b.lda
  close_to 0.001 whole parts
  est-mllt --binary=false whole all.mllt
  est-mllt --binary=false parts a.mllt b.mllt
  close_to 0.001 whole parts
}

@test "HLDA projects wider features, and gains less in a second iteration" {
  use_speech_files
  # The model's 40 columns, and three from the frame before.
  copy-feats ark:feats.ark ark,t:- |
    awk '/\[/ { print; before = "0 0 0"; next } { now = $1 " " $2 " " $3; $40 = $40 " " before
      print; before = now }' > wide.ark
  gmm-acc-hlda --alignments final.mdl '' ark:wide.ark ark:ali.ark 1.acc
  gmm-est-hlda --figures=1.txt final.mdl '' 1.acc 1.mdl 1.full 1.mat
  gmm-acc-hlda --alignments 1.mdl 1.mat ark:wide.ark ark:ali.ark 2.acc
  gmm-est-hlda --figures=2.txt 1.mdl 1.full 2.acc 2.mdl 2.full 2.mat
  holds "$(figure gain_per_frame 2.txt) > 0"
  holds "$(figure gain_per_frame 2.txt) < $(figure gain_per_frame 1.txt) / 2"
  transform-feats 2.mat ark:wide.ark ark:- | gmm-acc-mllt --alignments 2.mdl ark:- ark:ali.ark acc
}

@test "inputs that do not belong together are refused, and nothing is written" {
  use_speech_files
  run -1 fmllr final.mdl ark:mfcc.ark ark:ali.ark ark:out
  [[ $output == *"dimension 13"* ]]
  echo "f1mid-an10-c1 99999" > foreign
  run -1 acc-lda --alignments final.mdl ark:feats.ark ark:foreign out
  [[ $output == *foreign*99999* ]]
  run -1 gmm-est-fmllr --alignments --spk2utt=ark:utt2spk final.mdl ark:feats.ark ark:ali.ark ark:out
  [[ $output == *"is this utt2spk?"* ]]
  acc-lda --alignments final.mdl ark:feats.ark ark:ali.ark 40.acc
  acc-lda --alignments final.mdl ark:mfcc.ark ark:ali.ark 13.acc
  run -1 est-lda out 40.acc 13.acc
  [[ $output == *"40.acc and 13.acc"* ]]
  run -1 est-mllt out 40.acc
  [[ $output == *40.acc* && ! -e out ]]
}
