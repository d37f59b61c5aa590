#!/usr/bin/env bats
# The formats that are read through FFmpeg's program.
load common
load audio

setup_file() {
  cd "$BATS_FILE_TMPDIR" || return
  make_wav a.wav 48000
  ffmpeg -loglevel error -i a.wav a.m4a -movflags faststart indexed.m4a a.webm a.aac a.wma \
    -c:a flac flac.oga -c:a alac alac.m4a
}

setup() { cd "$BATS_TEST_TMPDIR" && cp "$BATS_FILE_TMPDIR"/* .; }

features() { compute-mfcc-feats --dither=0 --allow-downsample scp:- ark:- <<<"u $1"; }
frames() { features "$1" | feat-to-len ark:- ark,t:- | cut -d' ' -f2; }

@test "what phones and browsers record is read whole, from a file or a pipe" {
  for audio in a.m4a a.webm a.aac a.wma 'cat a.m4a |'; do
    count=$(frames "$audio")
    ((count >= 295 && count <= 310))
  done
  cmp <(features a.wav) <(features alac.m4a)
  cmp <(features a.wav) <(features flac.oga)
}

@test "a file's name is never an option, a URL or a command" {
  # shellcheck disable=SC2016
  for name in '-version' 'concat:a.aac' 'pipe:0' 'it'\''s "$(touch ran)" %d.m4a'; do
    cp alac.m4a "./$name"
    cmp <(features a.wav) <(features "$name")
  done
  [ ! -e ran ]
}

@test "a playlist is not followed" {
  printf '%s\n' 'ffconcat version 1.0' 'file a.wav' >list.m4a
  run -1 features list.m4a
  [[ $output == *'list.m4a: cannot read as audio'* ]]
}

@test "truncation is reported" {
  for audio in a.m4a indexed.m4a a.webm a.aac; do
    head -c $(($(stat -c %s $audio) * 2 / 3)) $audio >short
    features short >/dev/null 2>log || true
    grep 'short: .*truncated' log
  done
}

@test "without FFmpeg, the error says to install it" {
  run -1 env PATH=/nowhere "$(command -v compute-mfcc-feats)" scp:- ark:out <<<'u a.m4a'
  [[ $output == *'a.m4a: '*'install FFmpeg'* ]]
  [ ! -e out ]
}

@test "make-data-dir knows audio by its name or by its content" {
  mkdir -p in/ann
  cp a.m4a in/ann/1.M4A && cp a.webm in/ann/blob && cp a.aac in/ann/3.aac
  echo red >in/ann/1.txt && echo blue >in/ann/blob.txt
  run -0 make-data-dir in data
  [[ $output == *'3.aac: left out'* ]]
  [ "$(keys data/text)" = 'ann-1 ann-blob' ]
  check-data-dir data
}
