#!/usr/bin/env bats
# Less common flags of the programs that have Kaldi's names.
load common
load audio

@test "copy-int-vector copies one sequence in a file, as text or in binary" {
  echo '[ 1 2 3 ]' >text
  copy-int-vector text binary
  cmp binary <(printf '\0B\x04\x03\0\0\0\x01\0\0\0\x02\0\0\0\x03\0\0\0')
  copy-int-vector --binary=false binary - | cmp - text
  [ "$(echo 'u 1 2' | copy-int-vector --binary=true ark:- ark,t:- | xargs)" = 'u 1 2' ]
  run -1 copy-int-vector text ark:out
}

@test "feat-to-len with one argument prints the total" {
  printf 'a [ 1\n2\n3 ]\nb [ 4\n5 ]\n' >feats
  [ "$(feat-to-len ark:feats)" = 5 ]
}

@test "gmm-copy reads and writes either half of a model" {
  use_speech_files
  for part in am tm; do gmm-copy --binary=false "--copy-$part=false" final.mdl "without-$part"; done
  gmm-copy --binary=false final.mdl - | cmp - <(cat without-am without-tm)
  [[ $(tail -n 1 without-am) == '</TransitionModel>'* && $(head -n 1 without-tm) == '<DIMENSION>'* ]]
  for part in am tm; do
    gmm-copy "--copy-$part=false" "without-$part" - | gmm-copy --binary=false "--copy-$part=false" - - | cmp - "without-$part"
    run -1 gmm-copy "without-$part" whole
  done
}

@test "extract-segments cuts a segment short, up to --max-overshoot" {
  make_wav a.wav 16000
  echo 'a a.wav' >wav.scp
  printf '%s\n' 'inside a 0.5 1' 'near a 0.5 1.2' 'far a 0.5 1.9' >segments
  frames() {
    extract-segments --max-failed=1 "$@" scp:wav.scp segments ark:- | compute-mfcc-feats ark:- ark:- |
      feat-to-len ark:- ark,t:- | sort | xargs
  }
  [ "$(frames --max-overshoot=0)" = 'inside 48' ]
  [ "$(frames)" = 'inside 48 near 48' ]
  [ "$(frames --max-overshoot=1)" = 'far 48 inside 48 near 48' ]
}

@test "convert-ali writes either order, and maps phones" {
  printf '%s\n' 'a A' 'b B' >lexicon
  make-lang --position-dependent-phones=false --speech-states=2 --silence-probability=0 lexicon lang
  gmm-init-mono lang/topo 1 model tree
  echo 'u [' $'1\n'{,,,,,,,} ']' >feats
  echo 'u a b' >text
  text-to-ids lang text ark:- | gmm-align-equal tree model lang/L.fst ark:feats ark:- ark,t:ali
  convert() { convert-ali "${@:2}" model model tree "ark:$1" ark,t:-; }
  phones() { ali-to-phones --per-frame model "ark:$1" ark,t:- | xargs; }
  [ "$(phones ali)" = 'u 3 3 3 3 4 4 4 4' ]

  # Each state has two frames, an exit and a self-loop, so the other order swaps each pair.
  convert ali --reorder=false >natural
  [ "$(xargs <natural)" = "$(awk '{print $1, $3, $2, $5, $4, $7, $6, $9, $8}' ali)" ]
  convert natural | cmp - ali
  convert natural --reorder=false | cmp - natural

  printf '3 4\r\n4 3\r\n' >map
  convert ali --phone-map=map >swapped
  [ "$(phones swapped)" = 'u 4 4 4 4 3 3 3 3' ]
  for case in '3 4:phone 4 is not in --phone-map' '3 4\n3 3:map:2: phone 3 is mapped twice' 'A B:map:1: expected' \
    '3 1\n4 4:another topology' ':the phone map is empty'; do
    printf '%b\n' "${case%%:*}" >map
    run -1 convert ali --phone-map=map
    [[ $output == *"${case#*:}"* ]]
  done
}

@test "lattice-to-ctm-conf prints the gaps, with the posterior of no word" {
  # Word 3 is in the middle gap with a probability of a quarter.
  printf '%s\n' 'u ' '0 1 0 0,0,1_1' '1 2 1 0,0,1_1_1' '2 3 0 0,0,1_1' '2 3 3 1.098612,0,1_1' '3 4 2 0,0,1' 4 '' >lat
  lattice-to-ctm-conf --print-silence ark:lat with.ctm
  [ "$(cut -d' ' -f5,6 with.ctm | paste -sd,)" = '0 1.00,1 1.00,0 0.75,2 1.00,0 1.00' ]
  [ "$(head -n 1 with.ctm)" = 'u 1 0.00 0.02 0 1.00' ]
  awk '$3 < end - 1e-6 {exit 1} {end = $3 + $4}' with.ctm
  lattice-to-ctm-conf ark:lat - | diff - <(awk '$5 != 0' with.ctm)
}

@test "lattice-to-nbest --random takes each arc equally often, whatever its cost" {
  printf '%s\n' 'u ' '0 1 1 30,100,1_2' '0 1 2 0,0,3_4' '1 2 3 0,0,5' '1 2 4 9,0,6' '2 1,1,' '' >lat
  lattice-to-nbest --random --n=1000 ark:lat ark:paths
  nbest-to-linear ark:paths '' ark,t:words ark,t:graph ark,t:acoustic
  cut -d' ' -f2- words | sort | uniq -c | awk '$1 > 200 && $1 < 300 {even++} END {exit even != 4}'
  [ "$(awk '{print $2}' graph acoustic | sort -u)" = 0 ]
  lattice-to-nbest --random --n=1000 ark:lat ark:- | cmp - paths
  run -1 cmp -s paths <(lattice-to-nbest --random --n=1000 --srand=1 ark:lat ark:-)
}

@test "lattice-determinize-pruned keeps to a number of arcs or states, and keeps the best path" {
  use_speech_files
  determinize() { lattice-determinize-pruned --acoustic-scale=0.1 "$@" ark:lat.gz ark,t:out; }
  best() { lattice-best-path --acoustic-scale=0.1 "ark:$1" ark,t:-; }
  most_arcs() { awk 'NF == 0 {n = 0} NF >= 3 && ++n > most {most = n} END {print most}' out; }
  most_states() { awk 'NF >= 3 && $2 >= most {most = $2 + 1} END {print most}' out; }
  determinize
  (($(most_arcs) > 15 && $(most_states) > 10))
  run -0 determinize --max-arcs=15
  [[ $output == *'allowed a beam of only'* ]]
  (($(most_arcs) <= 15 && $(most_arcs) > 8))
  for limit in --max-arcs=1 --max-states=10; do
    determinize $limit
    diff <(best out) <(best lat.gz)
    (($(most_states) <= 10))
  done
}
