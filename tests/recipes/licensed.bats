#!/usr/bin/env bats
# CHiME-2 and CSJ, on miniatures in the corpora's own layouts.
load common

setup_file() {
  export MINIATURES=$BATS_FILE_TMPDIR
  use_corpora an4 esc10 rooms japanese-words
  python3 -B "$ROOT/tests/recipes/miniatures/chime2.py" "$CORPORA" "$MINIATURES/chime2"
  python3 -B "$ROOT/tests/recipes/miniatures/csj.py" "$CORPORA" "$MINIATURES/csj"
}

# use_miniature NAME links its files into the test's folder, where they can be removed or replaced.
use_miniature() { cp -al "$MINIATURES/$1"/* .; }

chime2() { "$ROOT/egs/chime2/run.sh" --corpus LDC2017S10 --wsj0 LDC93S6B --cmudict cmudict --work work "$@"; }
csj() { "$ROOT/egs/csj/run.sh" --work work "$@"; }

# refused TEXT COMMAND... checks that a recipe stops with this text, before it computes anything.
refused() {
  run -1 "${@:2}" --systems ml
  [[ $output == *"$1"* && ! -e work/lang ]]
}

# without PATH TEXT COMMAND... is the same, while a file or folder is taken away.
without() {
  mv "$1" .away
  refused "${@:2}"
  mv .away "$1"
}

# values SYSTEM CONDITION prints the values that conditions.tsv has for eval, and their words in all.
values() {
  awk -v s="$1" -v c="$2" '$1 == s && $2 == "eval" && $3 == c {printf "%s ", $4; n += $7} END {print n}' work/conditions.tsv
}

# published TABLE LABEL COLUMN prints a WER of published.tsv, and the paper's.
published() { awk -F'\t' -v t="$1" -v l="$2" -v c="$3" 'index($1, t) == 1 && $2 == l && $4 == c {print $5, $6}' work/published.tsv; }

# The PLP systems would add half to the cost, and the test of AN4 covers that front end.
@test "CHiME-2 runs to its GMM, f-bMMI and DNN tables, and WER by SNR" {
  use_miniature chime2
  run -0 chime2 --num-threads 1 --leaves 120 --gaussians 200 --ml-iterations 6 --iterations 1 --word-penalties 0 --lm-weights 11 \
    --systems rover-bmmi+paper_bmmic+ml,deltas_ml,fbmmi_table,dnn_table \
    --dnn-options '--hidden-layers 1 --hidden-units 64 --bottleneck 0 --epochs 6 --minibatch-size 32' \
    --dnn-sequence-options '--epochs 1' --fmmi-options '--feature-iterations 1 --offset-gaussians 8'
  [[ $output == *'eval WER by SNR (dB)'* ]]
  [ "$(published 'General paper, table 3' RP5 eval)" = "$(result work rover-dnn_bmmi+paper_dnn_bmmic eval) 26.48" ]
  [ "$(published 'GMM paper, table 6' RP3 -6)" = \
    "$(awk '$1 == "rover-bmmi+paper_bmmic+ml" && $2 == "eval" && $4 == -6 {print $5}' work/conditions.tsv) 46.39" ]
  for system in ml bmmi paper_bmmic deltas_ml fbmmi dnn dnn_bmmi rover-dnn_bmmi+paper_dnn_bmmic; do
    [ "$(values "$system" snr)" = "-6 -3 0 3 6 9 $(result work "$system" eval 5)" ]
  done
  holds "$(result work ml eval) < 95"
  [ "$(soxi -c "$(awk '{print $2; exit}' work/data/eval/wav.scp)")" = 1 ]
  grep -q '<NOISE>' work/data/train/text
  grep -x -e --lm-weight=11 work/tuning/ml/conf
  run -1 grep '[][<>*:!~\\]' work/ref/eval.txt
}

@test "CHiME-2 is the same from discs, and from a merged copy in upper case" {
  use_miniature chime2
  prepare-chime2 LDC2017S10 LDC93S6B discs
  [ "$(wc -l <discs/eval/text)" = 12 ]
  # Each word of AN4 comes through the marks of the .dot files.
  prepare-wsj-lexicon cmudict lexicon
  [ -z "$(comm -23 <(cut -d' ' -f2- discs/*/text | tr ' ' '\n' | sort -u) <(cut -d' ' -f1 lexicon | sort -u))" ]

  mkdir merged
  for disc in LDC93S6B/*; do cp -a "$disc/wsj0" merged; done
  mv merged/wsj0/doc/lng_modl merged/wsj0
  find merged -mindepth 1 -depth -execdir bash -c 'for f; do [[ $f == "${f^^}" ]] || mv "$f" "${f^^}"; done' - {} +
  ln -s .. merged/WSJ0/LOOP
  mv LDC2017S10/data/chime2-wsj0/{reverberated,scaled}
  for wsj0 in merged merged/WSJ0; do
    prepare-chime2 LDC2017S10/data/chime2-wsj0 "$wsj0" other
    for set in train dev eval; do diff -r "discs/$set" "other/$set"; done
    cmp discs/lm other/lm
  done
}

@test "CHiME-2 names what is wrong with a copy" {
  use_miniature chime2
  local top=LDC2017S10/data/chime2-wsj0 file=wsj0/si_et_05/440/440c0208.wav
  run -1 chime2 --corpus LDC93S6B # With the default systems, whose names are checked first.
  [[ $output == *'this is not CHiME-2'* ]]
  refused 'this is not WSJ0' chime2 --wsj0 LDC2017S10
  without $top/isolated/si_dt_05 'isolated/si_dt_05 is missing' chime2
  without $top/isolated/si_et_05/3dB 'si_et_05/3dB is missing' chime2
  without $top/isolated/si_et_05/m3dB/$file 'm3dB lacks 440c0208.wav' chime2
  without $top/isolated/si_tr_s/m6dB/wsj0/si_tr_s/400 'lacks 400c0208.wav, which tr_s_wv1.ndx lists' chime2
  without $top/reverberated 'neither reverberated/si_tr_s nor' chime2
  without LDC93S6B/11-13.1 'has no tcb05cnp.z' chime2
  without LDC93S6B/11-14.1 'belongs in 440c0200.dot' chime2
  head -c 9000 $top/isolated/si_et_05/0dB/$file >short
  mv short $top/isolated/si_et_05/0dB/$file
  refused "0dB/$file" chime2
  run -0 prepare-chime2 --allow-missing LDC2017S10 LDC93S6B data
  [[ $output == *"warning: "*"0dB/$file"* && $(wc -l <data/eval/text) == 11 ]]
}

@test "masking brings noisy speech nearer to the clean, on any number of threads" {
  use_miniature chime2
  prepare-chime2 LDC2017S10 LDC93S6B data
  est-phase-prior data/noise_free prior
  for set in train noise_free; do mask-noise --floor=1 prior "data/$set" "mean_$set"; done
  mask-noise prior data/train masked
  mask-noise --num-threads=3 prior data/train threaded
  diff -r masked/audio threaded/audio
  cmp data/train/utt2snr masked/utt2snr
  for set in mean_train mean_noise_free masked; do sox "$set"/audio/*.wav "$set.wav"; done
  error() { sox -m -v 1 "$1" -v -1 mean_noise_free.wav -n stat 2>&1 | awk '/RMS +amp/ {print $3}'; }
  holds "$(error masked.wav) < 0.9 * $(error mean_train.wav)"
  run -1 mask-noise prior masked mono
  [[ $output == *'1 channel'* && ! -e mono/wav.scp ]]
}

@test "CSJ runs to its table for eval1 to eval3, and again from the stage of bMMIc" {
  use_miniature csj
  local small=(--corpus usb --num-threads 1 --dev-talks 1 --talk-types AMSD --leaves 100 --gaussians 150 --ml-iterations 6 --iterations 1)
  run -0 csj "${small[@]}"
  [[ $output == *'eval WER by test set'*$'\nRP2 '*'(18.28)'* ]]
  [ "$(published 'General paper, table 5' S2 eval)" = "$(result work bmmi eval) -" ]
  for system in ml bmmi paper_bmmic rover-bmmi+paper_bmmic+ml; do
    [ "$(values "$system" test_set)" = "eval1 eval2 eval3 $(result work "$system" eval 5)" ]
  done
  holds "$(result work ml eval) < 60"
  grep -q '<sp> .*+名詞' work/data/dev/text
  run -1 grep '[+<]' work/{ref,hyp}/*.txt
  grep -q '^D01F0002-R_' work/data/train/segments

  run -0 csj "${small[@]}" --stage 7 --stop-stage 8 --alpha 2 --boost 0.2
  [ "$(grep -o '^Training [a-z_/]*' <<<"$output")" = 'Training exp/paper_bmmic' ]
  grep -q '^# gmm-est-complementary --alpha=2 ' work/exp/paper_bmmic/log/update.log
}

@test "CSJ's three editions give the same data" {
  use_miniature csj
  for edition in usb dvd merl merl/CSJ2004; do
    prepare-csj --dev-talks=1 --num-threads=2 "$edition" "data/${edition##*/}"
    diff -r -x wav.scp data/usb "data/${edition##*/}"
  done
  cd data/usb
  [ "$(cut -d' ' -f1 {train,dev}/wav.scp | xargs)" = 'A01F0055 A02M0076 A07M0185 M01M0001 A05F0043' ]
  [ "$(cut -d_ -f1 lm/text | uniq | sort -u | xargs)" = 'A01F0055 A02M0076 A07M0185 D01F0002-L D01F0002-R M01M0001 R00F0028 S03F0108' ]
  [ "$(wc -l <eval/wav.scp)" = 30 ]
  grep -x '表現+名詞 hy o: g e N' lexicon.txt
  grep -x 'ＭＥＴＲＯ+名詞 ch i k a t e ts u' lexicon.txt
  run -1 grep -r × .
}

@test "CSJ names what is wrong with a copy" {
  use_miniature csj
  mkdir -p other/WAV
  refused 'this is not CSJ' csj --corpus other
  without usb/WAV/noncore 'WAV/noncore is missing' csj --corpus usb
  without dvd/dvd17 'dvd17 is missing' csj --corpus dvd
  without dvd/dvd3/A01M0097 'the talk A01M0097 of eval1 is missing' csj --corpus dvd
  without merl/CSJ2004/sdb/A01F0055.sdb 'A01F0055.sdb is missing' csj --corpus merl
  without merl/CSJ2004/WAV/D01F0002-R.wav 'D01F0002-R.wav is missing' csj --corpus merl --talk-types AD
  refused '--dev-talks=10 leaves none' csj --corpus usb
  sox merl/CSJ2004/WAV/A01F0055.wav short.wav trim 0 2
  mv short.wav merl/CSJ2004/WAV/A01F0055.wav
  refused 'A01F0055.wav: it lasts 2.0 s' csj --corpus merl --dev-talks 1
}
