#!/usr/bin/env bats
# Lang directories and grammars for whole words, and the table by SNR.
load common
load audio

@test "each word gets one HMM of the chosen length, or one for each condition" {
  make_data
  "$ROOT/egs/steps/make-word-lang.sh" --states 7 data lang
  grep -qx 'two two two@_S' lang/phones/align_lexicon.txt
  gmm-init-mono --shared-phones=lang/phones/sets.int lang/topo 2 model tree
  gmm-info model | grep -x "number of pdfs $((4 * 7 + 5))"

  printf '%s\r\n' 'ann-1 5' 'ann-2 clean' >snr
  run -1 "$ROOT/egs/steps/make-word-lang.sh" --conditions snr data lang
  [[ $output == *"bob/1 has no condition in snr"* ]]
  echo 'bob/1 10' >>snr
  sed -i 's/<three>/two/' data/text
  "$ROOT/egs/steps/make-word-lang.sh" --conditions snr data lang
  [ "$(grep '^two ' lang/lexicon.txt | paste -sd,)" = 'two two@10,two two@clean' ]
  grep -qx 'ann-2 two@clean words@clean' lang/by-condition/text
  cmp lang/topo lang/by-condition/topo
}

@test "a loop takes one word or more, and the isolated grammar exactly one" {
  printf '%s\n' 'no n o' 'yes y e s' >lexicon
  make-lang lexicon lang
  make-word-grammar --word-penalty=1 lang loop.fst
  make-word-grammar --isolated lang isolated.fst
  # cost GRAMMAR WORD... prints nothing for a sentence that is not allowed.
  cost() {
    printf '%s\n' "${@:2}" | awk 'NF {print n + 0, ++n, $1} END {print n + 0}' |
      fstcompile --acceptor --isymbols=lang/words.txt | fstcompose - "$1" |
      fstshortestdistance --reverse | awk 'NR == 1 {printf "%.3f", $2}'
  }
  [ "$(cost loop.fst yes no no)" = 5.079 ]  # 3·(ln 2 + 1)
  [ "$(cost isolated.fst no)" = 0.693 ]
  [ -z "$(cost loop.fst)$(cost loop.fst '<unk>')$(cost isolated.fst no no)" ]
}

@test "a lang directory can take the phones of another" {
  printf '%s\n' 'no n o' 'yes y e s' >lexicon
  make-lang lexicon large
  make-lang --phones-of=large <(echo 'so s o') small
  cmp <(grep -v '^#' large/phones.txt) <(grep -v '^#' small/phones.txt)
  cmp large/topo small/topo
  run -1 make-lang --phones-of=large <(echo 'go g o') other
  [[ $output == *"'go' has the phone g"* ]]
  run -1 make-lang --phones-of=large --position-dependent-phones=false lexicon other
  [[ $output == *"the options that made it"* ]]
}

@test "the table by SNR weighs noises equally, and averages over 0 to 20 dB" {
  mkdir data
  # key, set, noise, SNR, reference and hypothesis
  printf '%s\n' 'a A car 20 1,2,3,4 1,2,3' 'b A rain 20 1,2 1,3' 'c A car 0 1 2' 'd B dog 20 1 1' \
    'e A car clean 1 1' 'f B dog -5 1 2,2' >all
  cut -d' ' -f1,2 all >data/utt2set
  cut -d' ' -f1,3 all >data/utt2noise
  cut -d' ' -f1,4 all >data/utt2snr
  cut -d' ' -f1,5 all | tr , ' ' >data/text
  cut -d' ' -f1,6 all | tr , ' ' >hyp
  score-by-snr data hyp | tr '\t' ' ' >table
  printf '%s\n' 'set clean 20 0 -5 0-20' 'A 0.00 37.50 100.00 - 58.33' 'B - 0.00 - 200.00 0.00' \
    'all 0.00 25.00 100.00 200.00 43.75' | diff - table
  sed -i 1d data/utt2noise
  run -1 score-by-snr data hyp
  [[ $output == *"utt2noise: there is no line for a"* ]]
}
