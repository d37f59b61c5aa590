#!/usr/bin/env bats
load common

# Two utterances. In `u`, word 1 wins on its acoustics and word 2 on its graph cost.
write_lattices() {
  printf '%s\n' 'u ' '0 1 1 3,10,1_2' '0 1 2 1,20,3_4' '1 2 3 0,0,5' '2' '' \
    'v ' '0 1 3 1,1,6' '1 0.5,0,7' '' >lat.txt
}

@test "lattices survive the binary, gzipped and state-level forms" {
  write_lattices
  lattice-copy ark:lat.txt ark:lat.gz
  diff <(lattice-copy ark:lat.gz ark,t:- | tr '\t' ' ') lat.txt
  lattice-copy --write-compact=false ark:lat.txt ark:- | lattice-best-path ark:- '' ark,t:ali.txt
  [[ $(xargs <ali.txt) == 'u 1 2 5 v 6 7' ]]
}

@test "lattice-copy selects utterances" {
  write_lattices
  echo v >list
  [[ $(lattice-copy --include=list ark:lat.txt ark,t:- | grep '^[uv]') == 'v ' ]]
  [[ $(lattice-copy --exclude=list ark:lat.txt ark,t:- | grep '^[uv]') == 'u ' ]]
}

@test "scales choose the best path, and pruning drops the other" {
  write_lattices
  [[ $(lattice-best-path ark:lat.txt ark,t:- | xargs) == 'u 1 3 v 3' ]]
  lattice-scale --inv-acoustic-scale=10 ark:lat.txt ark:scaled.ark
  [[ $(lattice-best-path ark:scaled.ark ark,t:- | xargs) == 'u 2 3 v 3' ]]
  for program in lattice-prune lattice-determinize-pruned; do
    [[ $($program --beam=7 ark:lat.txt ark:- | lattice-depth ark:- ark,t:- | xargs) == 'u 1 v 1' ]]
    [[ $($program --beam=9 ark:lat.txt ark:- | lattice-depth ark:- ark,t:-) == 'u 1.66'* ]]
  done
}

@test "n-best lists keep their unscaled costs" {
  write_lattices
  lattice-to-nbest --n=5 --acoustic-scale=0.1 ark:lat.txt ark:- |
    nbest-to-linear ark:- '' ark,t:words.txt ark,t:graph.txt ark,t:acoustic.txt
  [[ $(xargs <words.txt) == 'u-1 2 3 u-2 1 3 v-1 3' ]]
  [[ $(xargs <graph.txt) == 'u-1 1 u-2 3 v-1 1.5' ]]
  [[ $(xargs <acoustic.txt) == 'u-1 20 u-2 10 v-1 1' ]]
}

@test "lattice-oracle counts errors and words" {
  write_lattices
  printf 'u 2 3\nv 4 3\n' >ref.txt
  lattice-oracle --figures=figures ark:lat.txt ark:ref.txt ark,t:oracle.txt
  [[ $(xargs <oracle.txt) == 'u 2 3 v 3' ]]
  [[ $(xargs <figures) == 'errors 1 words 4 wer 25' ]]
}

@test "lattice-combine follows its weights" {
  printf 'u \n0 1 1 5,0,1\n1\n\n' >a.txt
  printf 'u \n0 1 2 9,0,1\n1\n\n' >b.txt
  lattice-combine --lat-weights=1:3 ark:a.txt ark:b.txt ark:mixed.ark
  [[ $(lattice-to-ctm-conf ark:mixed.ark -) == 'u 1 0.00 0.01 2 0.75' ]]
  lattice-mbr-decode ark:mixed.ark ark,t:words.txt '' ark,t:sausage.txt ark,t:times.txt
  [[ $(xargs <words.txt) == 'u 2' ]]
  [[ $(<sausage.txt) == 'u [ 0 1 ] [ 2 0.7'*' 1 0.2'*' ] [ 0 1 ]'* ]]
  [[ $(xargs <times.txt) == 'u 0 0 ; 0 1 ; 1 1' ]]
}

@test "an empty lattice fails one utterance, and a truncated archive leaves no output" {
  write_lattices
  printf 'w \n\n' >>lat.txt
  run -0 lattice-best-path ark:lat.txt ark,t:words.txt
  [[ $output == *'w: left out: the lattice is empty'* ]]
  lattice-copy ark:lat.txt ark:whole.ark
  head -c 150 whole.ark >cut.ark
  run -1 lattice-best-path ark:cut.ark ark,t:none.txt
  [[ $output == *cut.ark*truncated* && ! -e none.txt ]]
}

@test "lattice-to-hypotheses equals its pipeline, with any number of threads" {
  use_speech_files
  for mbr in false true; do
    lattice-to-hypotheses --lm-weight=15 --word-penalty=0.5 --decode-mbr=$mbr --num-threads=3 \
      lang final.mdl ark:lat.gz hyp.txt hyp.ctm
    lattice-scale --inv-acoustic-scale=15 ark:lat.gz ark:- |
      lattice-add-penalty --word-ins-penalty=0.5 ark:- ark:scaled.ark
    lattice-best-path ark:scaled.ark ark:best.ark
    lattice-align-words word_boundary.int final.mdl ark:scaled.ark ark:- |
      lattice-to-ctm-conf --decode-mbr=$mbr --confidence-digits=4 ark:- ark:best.ark - |
      awk 'NR == FNR { word[$2] = $1; next } { $5 = word[$5]; print }' words.txt - >piped.ctm
    diff <(cut -d' ' -f1-5 hyp.ctm) <(cut -d' ' -f1-5 piped.ctm)
    paste hyp.ctm piped.ctm | awk '($6 - $12) ^ 2 > 1e-6 { exit 1 }'
    diff <(cut -s -d' ' -f2- hyp.txt | tr ' ' '\n') <(cut -d' ' -f5 hyp.ctm)
  done
}

@test "lattice-to-hypotheses follows segments, and warns without word boundaries" {
  use_speech_files
  lattice-to-hypotheses lang final.mdl ark:lat.gz hyp.txt hyp.ctm ark,t:networks.txt
  [[ $(grep -c '<ConfusionNetwork>' networks.txt) == $(wc -l <hyp.txt) ]]
  awk '{ print $1, "tape", 1000 - 10 * NR, 1010 - 10 * NR }' hyp.txt >segments
  lattice-to-hypotheses --segments=segments lang final.mdl ark:lat.gz hyp.txt tape.ctm
  sort -c -k3,3n tape.ctm
  # The first utterance comes last on the tape.
  [[ $(tail -n 1 tape.ctm) == $(awk 'NR == 1 { key = $1 } $1 == key { $1 = "tape"; $3 = sprintf("%.2f", $3 + 990); last = $0 }
    END { print last }' hyp.ctm) ]]
  rm lang/phones/{word_boundary,align_lexicon}.int
  run -0 lattice-to-hypotheses lang final.mdl ark:lat.gz rough.txt rough.ctm
  [[ $output == *'word times are rough'* ]]
  diff hyp.txt rough.txt
}
