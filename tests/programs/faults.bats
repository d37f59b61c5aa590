#!/usr/bin/env bats
# Faults of input that belong to no one family of programs.
load common
load audio

@test "text archives may have any line ending, and a byte-order mark" {
  printf 'u [\n1 2\n3 4 ]\nv [\n5 6 ]\n' >copy-feats
  printf 'u 1 2\nv\nw 3\n' >copy-int-vector
  printf 'u\n0 1 5 1,2,1_2\n1\n\nv\n0 1 6 0,0,3\n1\n\n' >lattice-copy
  for program in copy-feats copy-int-vector lattice-copy; do
    "$program" "ark:$program" ark:expected
    for ending in '\r' '\r\n' '\r\r\n'; do
      { printf '\xef\xbb\xbf' && sed -z "s/\n/$ending/g" "$program"; } >saved
      "$program" ark:saved ark:- | cmp - expected
    done
  done
}

@test "a file of options may quote its values, and pad them" {
  echo 'u a b c' >ref
  echo 'u c' >hyp
  for line in '--ignore-words="a,b"' "--ignore-words = 'a,b' # two" $'--ignore-words=a,b\xc2\xa0'; do
    printf '%s\n' "$line" >conf
    run -0 compute-wer --config=conf ref hyp
    [[ $output == *"[ 0 / 1,"* ]]
  done
}

@test "no locale changes how words are split, sorted or numbered" {
  printf '%s\n' 'Šal S a l' 'voilà v a' 'Zoo z' 'apple a' >lexicon
  mkdir locales
  localedef -f ISO-8859-1 -i de_DE locales/de_DE || skip "needs the package locales"
  LC_ALL=C make-lang lexicon expected
  for locale in C.UTF-8 de_DE; do
    env LOCPATH="$PWD/locales" LC_ALL=$locale make-lang lexicon "$locale"
    diff -r expected "$locale"
  done
  grep -q '^voilà ' expected/words.txt
}

@test "an utterance that will not align gets a wider beam, and is then listed" {
  printf '%s\n' 'a A' 'b B' >lexicon
  make-lang lexicon lang
  gmm-init-mono lang/topo 1 0.mdl tree
  for entry in tight:185 easy:900 short:100; do
    echo "${entry%:*} $(printf 'a b %.0s' {1..30})" >>text
    echo "${entry%:*} [ $(yes 0 | head -n "${entry#*:}") ]" >>feats
  done
  text-to-ids lang text ark:words
  align() { gmm-align --beam=0.1 --self-loop-scale=1 "$@" tree 0.mdl lang/L.fst ark:feats ark:words ark,t:ali; }
  run -1 align --retry-beam=0
  [[ $output == *"tight: left out"*"error: "* && ! -e ali ]]
  run -0 align --retry-beam=1000
  [[ $output == *"short: left out: its 60 words do not align with its 100 frames, even at beam 1000"* ]]
  [ "$(keys ali)" = "tight easy" ]
}

@test "one speaker makes one job" {
  make_data
  sed -i 's/ .*/ ann/' data/utt2spk
  split-data-dir data 4 split
  [ "$(cat split/num_jobs)" = 1 ]
  cmp split/1/text data/text
}

@test "at 22,050 Hz the last word ends within the audio" {
  mkdir data
  make_wav data/a.wav 441000 22050
  echo 'u a.wav' >data/wav.scp
  echo --sample-frequency=22050 >conf
  compute-features --figures=figures conf data ark:feats
  shift=$(sed -n 's/^frame_shift //p' figures) frames=$(sed -n 's/^frames //p' figures)
  ((frames > 2000)) # So at 10 ms a frame, they would outlast the 20 seconds.
  printf 'u\n0 1 7 0,0,%s\n1\n\n' "$(yes 1 | head -n "$frames" | paste -sd_)" >lattice
  lattice-to-ctm-conf --frame-shift="$shift" ark:lattice ctm
  awk '{ end = $3 + $4 } END { exit !(end > 19.95 && end <= 20) }' ctm
}
