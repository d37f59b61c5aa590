#!/usr/bin/env bats
load common

setup() {
  use_corpora fsdd esc10
  cd "$BATS_TEST_TMPDIR" || return
  fsdd=$CORPORA/fsdd esc10=$CORPORA/esc10
}

@test "digit strings are recognised, and the sets share no recording and no clip" {
  "$ROOT/egs/digits/run.sh" --corpus "$fsdd" --noise "$esc10" --work work --words 1000,280,280 \
    --systems mwe --states 10 --state-gaussians 2 --iterations 1 --ml-iterations 10 --denominator-beam 6
  holds "$(result work mwe eval 5) >= 280 && $(result work mwe eval) < 45"
  run -1 cmp -s work/exp/{ml,mwe}/final.mdl
  sources() { cut -d' ' -f2- "work/corpus/$1/utt2sources" | tr ' ' '\n' | sort -u; }
  [ "$(sources eval | grep -c ogg)" -gt 20 ]
  [ -z "$(sort <(sources train_multi) <(sources dev) <(sources eval) | uniq -d)" ]
  noises() { join "work/corpus/$1"/utt2{set,noise} | awk -v set="$2" '$2 == set {print $3}' | sort -u; }
  [ "$(noises eval A)" = "$(noises train_multi A)" ]
  [ "$(sort -u <(noises eval B) <(noises train_multi A) | wc -l)" = 8 ]
}

@test "isolated digits: clean training, with a pooled variance and the best Gaussian" {
  "$ROOT/egs/digits/run.sh" --corpus "$fsdd" --noise "$esc10" --work work --words 400,70,70 --nj 2 \
    --task isolated --training clean --states 10 --state-gaussians 2 --pooled-variance true \
    --best-gaussian true --systems rival --iterations 1 --ml-iterations 5
  [ "$(awk '{print NF}' work/hyp/rival.eval.txt | sort -u)" = 2 ]
  [ "$(cut -d' ' -f2 work/data/train/utt2snr | sort -u)" = clean ]
  holds "$(awk '$2 == "all" {print $3}' work/snr.tsv) <= 30"
  gmm-copy --binary=false work/exp/rival/final.mdl model
  grep -q '<BESTGAUSSIAN>' model
  [ "$(awk '/<INV_VARS>/ {on = 1; next} on {on = !sub(/ *\].*/, ""); $1 = $1; print}' model | sort -u | wc -l)" = 1 ]
}

@test "the digits have their SNR, and are the same from either layout of the noise" {
  mkdir -p esc50/audio
  for class in 001:0 002:10 003:11 004:20 005:38 007:40 008:41 010:12; do
    for clip in "$esc10/${class%:*}"*/*; do
      name=${clip##*/}
      ln -s "$clip" "esc50/audio/${name%.ogg}-${class#*:}.ogg"
    done
  done
  small=(prepare-digits --train-words=1 --dev-words=1 --eval-words=1 --longest=2)
  "${small[@]}" "$fsdd" "$esc10" one
  "${small[@]}" "$fsdd/recordings" esc50 two
  diff -r --exclude=wav.scp --exclude=utt2sources one two

  # The noise is the difference from the clean copy, and the digits are the recordings themselves.
  rms() { sox "$@" -n stat 2>&1 | awk '/^RMS +amp/ {print $3}'; }
  read -r key digits < <(join one/train_multi/utt2{snr,sources} | awk '$2 == 10 {$2 = $NF = ""; print; exit}')
  audio() { awk -v key="$key" '$1 == key {print $2}' "one/$1/wav.scp"; }
  # shellcheck disable=SC2086
  speech=$(cd "$fsdd/recordings" && rms $digits)
  noise=$(rms -m -v 1 "$(audio train_multi)" -v -1 "$(audio train_clean)")
  holds "(20 * log($speech / $noise) / log(10) - 10) ^ 2 < 0.01"
}

@test "folders that are not the corpora are refused by name" {
  run -1 "$ROOT/egs/digits/run.sh" --corpus "$esc10" --noise "$esc10" --work work
  [[ $output == *"esc10: this is not the Free Spoken Digit Dataset"* ]]
  run -1 "$ROOT/egs/digits/run.sh" --corpus "$fsdd" --noise "$fsdd" --work work
  [[ $output == *"fsdd: this is neither ESC-10"* ]]
}
