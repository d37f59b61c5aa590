#!/usr/bin/env bats
# The limits of docs/limits.md.
load common
load audio

# refused PART COMMAND...: with 600 MB of address space, it fails for a cause that holds PART.
refused() {
  run -1 bash -c 'ulimit -v 600000 && OPENBLAS_NUM_THREADS=1 exec "$@"' - "${@:2}"
  [[ $output == *"$1"* ]]
  [ -z "$(compgen -G 'out*')" ]
}

@test "endless input is refused" {
  refused 'a word of over 65536 bytes' copy-feats ark:/dev/zero ark:out
  refused 'a word of over 65536 bytes' gmm-copy /dev/zero out
  refused 'a zero byte' ctm-to-text /dev/zero out
  refused 'a line of over 67108864 bytes' make-data-dir /dev/zero out
  refused 'is this a file of options' copy-feats --config=/dev/zero ark:- ark:out
  refused 'bytes of UTF-16' make-lang "printf '\\xff\\xfe' | cat - /dev/zero |" out
  refused 'a line of over' make-lang "printf '\\xef\\xbb\\xbf' | cat - /dev/zero |" out
}

@test "a small file with a huge number in it is refused" {
  printf 'u \0BFM \x04\xff\xff\xff\x7f\x04\xff\xff\xff\x7f' >matrix.ark
  refused 'ends early' copy-feats ark:matrix.ark ark:out
  printf 'u \0B\x04\xff\xff\xff\x7f' >alignment.ark
  refused 'ends early' copy-int-vector ark:alignment.ark ark:out
  echo 'ContextDependency 3 1 ToPdf CE 2000000000 EndContextDependency' >tree
  refused 'a length of 2000000000' copy-tree tree out
  { echo 'ContextDependency 3 1 ToPdf' && printf 'TE 0 1 ( %.0s' {0..3001}; } >tree
  refused 'over 3000 levels' copy-tree tree out

  echo 'a ah' >lexicon
  make-lang lexicon lang
  echo '0 49000000 1 1' >G.txt
  refused 'out of range for an FST of 1 lines' make-lg lang G.txt out
  { echo "\\data\\" && printf 'ngram %d=0\n' {1..33}; } >lm.arpa
  refused 'the order is over 32' arpa-to-grammar lang lm.arpa out
  echo 'b 19000000' >>lang/words.txt
  refused '19000000 is out of range' arpa-to-grammar lang lm.arpa out
}

@test "an utterance of ten hours is refused, and a segment of it is read" {
  mkdir data
  make_wav data/long.wav 0
  little_endian 1152000000 4 | dd of=data/long.wav bs=1 seek=40 conv=notrunc status=none
  truncate -s 1152000044 data/long.wav  # Sparse, so it takes no room.
  echo 'long long.wav' >data/wav.scp
  refused 'see segment-audio' compute-features /dev/null data ark:out
  echo 'late long 35000 35001' >data/segments
  compute-features /dev/null data ark:- | feat-to-len ark:- ark,t:- | grep -q '^late 98'
}
