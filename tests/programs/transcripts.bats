# Transcripts of every format, through the programs. tests/text has the formats' details.
load common

@test "version 1 of the JSON transcript opens whole, and a newer one is refused" {
  fixture=$ROOT/tests/fixtures/transcript-1.json
  convert-transcripts "$fixture" again.json
  cmp "$fixture" again.json
  convert-transcripts "$fixture" a.stm
  grep -qxF 'call A ann 0.500 2.000 <F> Red (uh) { lamp. / @ }' a.stm
  sed 's/"version": 1/"version": 2/' "$fixture" >newer.json
  run -1 convert-transcripts newer.json -
  [[ $output == *newer.json*'version 2'* ]]
}

@test "transcripts come from pipes, tables, gzip and data directories, and go to folders" {
  mkdir data
  printf 'u1 <b> (x)\nu2\n' | tee data/text | gzip >text.gz
  touch data/wav.scp
  for input in text.gz ark:data/text 'ark,t:cat data/text |' data -; do
    [[ $(convert-transcripts "$input" - <data/text) == $'u1 <b> (x)\nu2' ]]
  done
  convert-transcripts data/text out/
  [[ $(ls -A out) == $'u1.txt\nu2.txt' && $(cat out/u1.txt) == '<b> (x)' ]]
  [[ $(filter-transcripts '--ignore-words=<b>' out -) == $'u1 (x)\nu2' ]]
  run -1 convert-transcripts 'cat data/text; false |' none/
  [[ ! -e none ]]
}

@test "ctm-to-text warns of lines that are there twice, and takes its keys from any reference" {
  printf 'call A 0.1 0.3 red -1.0\n%.0s' 1 2 >twice.ctm
  run -0 ctm-to-text twice.ctm -
  [[ $output == *warning*'appended twice'* ]]
  printf '%s\n' 'call A ann 0 1 red' 'call B bob 0 1 blue' >ref.stm
  [[ $(head -1 twice.ctm | ctm-to-text --keys=ref.stm - -) == $'call-A red\ncall-B' ]]
}

@test "ctm-to-recordings follows reco2file_and_channel" {
  mkdir data
  printf '%s\n' 'left a.wav' 'right a.wav' >data/wav.scp
  printf '%s\n' 'u1 left 1 2' 'u2 right 2 3' >data/segments
  printf '%s\n' 'left call A' 'right call B' >data/reco2file_and_channel
  printf '%s\n' 'u1 1 0.1 0.3 hello' 'u2 1 0.2 0.3 hi' >in.ctm
  [[ $(ctm-to-recordings data in.ctm -) == $'call A 1.100 0.300 hello\ncall B 2.200 0.300 hi' ]]
  sed -i 2d data/reco2file_and_channel
  run -1 ctm-to-recordings data in.ctm out.ctm
  [[ $output == *reco2file_and_channel*right* && ! -e out.ctm ]]
}

@test "a data directory's text in another format is refused by that name" {
  mkdir data
  echo 'call a.wav' >data/wav.scp
  for case in 'stm:call A ann 0.0 2.0 red lamp' 'ctm:call A 0.1 0.3 red' 'trn:red (call-1)' 'json:{"text": "red"}'; do
    echo "${case#*:}" >data/text
    run -1 copy-data-dir data out
    [[ $output == *"the format is ${case%%:*}"* ]]
  done
}
