load common
load audio

make_features() {
  make_data
  compute-features /dev/null data ark:raw.ark ark:cmvn.ark
}

# random_matrix ROWS COLUMNS
random_matrix() {
  awk -v rows="$1" -v cols="$2" 'BEGIN {
    srand(rows * cols + '"$RANDOM"'); printf "["
    for (r = 0; r < rows; r++) { printf "\n"; for (c = 0; c < cols; c++) printf " %f", rand() - 0.5 }
    print " ]" }'
}

# Whether two text tables have the same words, and numbers within 0.001.
nearly_equal() {
  [ -s "$1" ]
  paste <(tr -s ' \n' '\n' <"$1") <(tr -s ' \n' '\n' <"$2") |
    awk '$1 != $2 && (NF < 2 || $1 !~ /^-?[0-9]/ || ($1 - $2) ^ 2 > 1e-6) { exit 1 }'
}

@test "compute-features equals the separate programs, with any number of threads" {
  make_data
  copy-data-dir data clean
  for type in mfcc plp fbank; do
    printf '%s\n' --format-version=1 "--type=$type" --num-mel-bins=20 >conf
    compute-features --num-threads=3 conf data ark:raw.ark ark:cmvn.ark
    "compute-$type-feats" --num-mel-bins=20 --allow-upsample scp:data/wav.scp ark,scp:a.ark,a.scp
    sort a.scp | copy-feats scp:- ark:- | cmp - raw.ark
    compute-cmvn-stats --spk2utt=ark:clean/spk2utt ark:raw.ark ark:- | cmp - cmvn.ark
  done
}

@test "compute-features gives the true frame shift, and names audio that is too short" {
  make_data
  make_wav data/a2.wav 100
  echo --sample-frequency=22050 >conf
  run -0 compute-features --figures=figures conf data ark:raw.ark
  [[ $output == *"ann-2: left out: "*"too short"* ]]
  [ "$(cat figures)" = $'frame_shift 0.00997732426304\nframes 296\ndim 13' ]
}

@test "compute-mfcc-feats refuses another rate by utterance, and stops at a failing command" {
  make_data
  run -0 compute-mfcc-feats --write-utt2dur=ark,t:utt2dur scp:data/wav.scp ark:a.ark
  [[ $output == *"bob/1: left out: its rate is 8000 Hz"* ]]
  [ "$(keys utt2dur)" = "ann-1 ann-2" ]
  rm b1.wav
  run -1 compute-mfcc-feats scp:data/wav.scp ark:b.ark
  [ ! -e b.ark ]
  run -0 compute-mfcc-feats scp,p:data/wav.scp ark:b.ark
  cmp a.ark b.ark
}

@test "apply-pipeline equals its stages in a pipe" {
  make_features
  mkdir exp
  RANDOM=1
  for speaker in ann bob; do echo "$speaker $(random_matrix 10 11)"; done >fmllr.ark
  printf '%s\n' --format-version=1 --norm-vars=true --delta-order=1 --left-context=2 \
    --right-context=1 --transform=final.mat >exp/pipeline.conf
  by_speaker=--utt2spk=ark:data/utt2spk
  for columns in 104 105; do
    random_matrix 10 "$columns" >exp/final.mat
    apply-cmvn --norm-vars "$by_speaker" ark:cmvn.ark ark:raw.ark ark:- |
      add-deltas --delta-order=1 ark:- ark:- |
      splice-feats --left-context=2 --right-context=1 ark:- ark:- |
      transform-feats exp/final.mat ark:- ark,t:piped.txt
    apply-pipeline "$by_speaker" --cmvn=ark:cmvn.ark exp/pipeline.conf ark:raw.ark ark,t:fused.txt
    cmp piped.txt fused.txt

    transform-feats "$by_speaker" ark:fmllr.ark ark:piped.txt ark,t:adapted.txt
    for threads in 1 3; do
      apply-pipeline "$by_speaker" --cmvn=ark:cmvn.ark '--fmllr=ark:cat fmllr.ark |' \
        --num-threads=$threads exp/pipeline.conf ark:raw.ark ark,t:fused$threads.txt
    done
    nearly_equal adapted.txt fused1.txt
    cmp fused1.txt fused3.txt
    run ! nearly_equal piped.txt fused1.txt
  done
}

@test "apply-pipeline names what does not fit, and writes nothing" {
  make_features
  random_matrix 4 20 >final.mat
  echo --transform=final.mat >conf
  run -1 apply-pipeline conf ark:raw.ark ark:out.ark
  [[ $output == *"needs CMVN statistics"* ]]
  run -1 apply-pipeline --cmvn=ark:cmvn.ark conf ark:raw.ark ark:out.ark
  [[ $output == *"no entry for ann-1 in ark:cmvn.ark; is --utt2spk right?"* ]]
  run -1 apply-pipeline --cmvn=ark:cmvn.ark --utt2spk=ark:data/utt2spk conf ark:raw.ark ark:out.ark
  [[ $output == *"final.mat: a 4 by 20 transform does not fit 13 dimensions"* ]]
  [ ! -e out.ark ]
}

@test "an utterance with NaN is named, and left out of features and statistics" {
  printf 'good [ 1 2\n 3 6 ]\nbad [ 1 nan ]\n' >in.ark
  for program in add-deltas splice-feats 'copy-feats --compress' compute-cmvn-stats; do
    read -ra words <<<"$program"
    run -0 "${words[@]}" ark:in.ark ark:out.ark
    [[ $output == *"bad: left out: "*NaN* ]]
    feat-to-len ark:out.ark ark,t:lengths
    [ "$(keys lengths)" = good ]
  done
  compute-cmvn-stats ark:in.ark global.cmvn
  [ "$(apply-cmvn global.cmvn ark:in.ark ark,t:- | xargs)" = "good [ -1 -2 1 2 ]" ]
}

@test "compose-transforms takes files and tables" {
  echo '[ 2 1 ]' >a.mat
  echo '[ 3 4 ]' >b.mat
  echo 'utt [ 2 1 ]' >a.ark
  echo 'spk [ 3 4 ]' >b.ark
  echo 'utt spk' >utt2spk
  [ "$(compose-transforms --binary=false a.mat b.mat - | xargs)" = "[ 6 8 1 ]" ]
  [ "$(compose-transforms --b-is-affine a.mat ark:b.ark ark,t:- | xargs)" = "spk [ 6 9 ]" ]
  [ "$(compose-transforms --utt2spk=ark:utt2spk ark:a.ark ark:b.ark ark,t:- | xargs)" = "utt [ 6 8 1 ]" ]
  run -1 compose-transforms a.mat ark:b.ark out.mat
}

@test "copy-feats compresses, subset-feats selects and feat-to-dim measures" {
  make_features
  copy-feats --compress --write-num-frames=ark,t:lengths ark:raw.ark ark:small.ark
  (($(wc -c <small.ark) * 3 < $(wc -c <raw.ark)))
  feat-to-len ark:small.ark ark,t:- | cmp - lengths
  [ "$(feat-to-dim ark:small.ark -)" = 13 ]
  echo ann-2 >list
  for choice in '--n=2:ann-1 ann-2' '--include=list:ann-2' '--exclude=list:ann-1 bob/1'; do
    subset-feats "${choice%:*}" ark:raw.ark ark:- | feat-to-dim ark:- ark,t:dims
    [ "$(keys dims)" = "${choice#*:}" ]
  done
}
