load common
load audio

@test "copy-data-dir writes a sorted copy with absolute paths, durations and figures" {
  make_data
  copy-data-dir --figures=figures data out
  [ "$(cat out/utt2dur)" = $'ann-1 1\nann-2 0.5\nbob/1 2' ]
  [ "$(cat out/spk2utt)" = $'ann ann-1 ann-2\nbob bob/1' ]
  [ "$(head -n1 out/wav.scp)" = "ann-1 $(pwd -P)/data/my audio/a \"1\".wav" ]
  [ "$(cat figures)" = $'utterances 3\nspeakers 2\nseconds 3.5\nsample_rate 16000' ]
  copy-data-dir --num-threads=3 out again
  diff -r out again
}

@test "copy-data-dir selects utterances and speakers" {
  make_data
  echo bob >list
  copy-data-dir --shortest=1 data out
  [ "$(keys out/text) $(keys out/wav.scp) $(keys out/spk2gender)" = "ann-2 ann-2 ann" ]
  copy-data-dir --speakers=list data out
  [ "$(keys out/text)" = bob/1 ]
  copy-data-dir --exclude-speakers=list data out
  [ "$(keys out/text)" = "ann-1 ann-2" ]
  copy-data-dir --minutes=0.01 data out
  [ "$(wc -l <out/text)" = 1 ]
  run -1 copy-data-dir --minutes=1 data out
  [[ $output == *"only 0.1 minutes"* ]]
  run -1 copy-data-dir --speakers=list --exclude-speakers=list data out
  [[ $output == *"leaves no speaker"* ]]
}

@test "copy-data-dir leaves out damaged audio, and stops at missing audio" {
  make_data
  truncate -s 1000 data/a2.wav
  run -0 copy-data-dir data out
  [[ $output == *"ann-2: left out: "*"a2.wav: truncated"* ]]
  [ "$(keys out/text)" = "ann-1 bob/1" ]
  rm b1.wav
  run -1 copy-data-dir data none
  [[ $output == *"bob/1: 'cat b1.wav |': the command failed"* ]]
  [ ! -e none ]
}

@test "split-data-dir makes no more parts than there are speakers" {
  make_data
  split-data-dir data 8 split
  [ "$(cat split/num_jobs)" = 2 ]
  cat split/{1,2}/text | cmp - data/text
  run -1 split-data-dir data 0 split
}

@test "add-noise gives each copy its SNR and speaker, and keeps the clean utterances" {
  make_data
  make_wav noise.wav 5000 22050
  add-noise --noise=noise.wav --snr=20,5 --copies=2 --keep-clean --speaker-per-copy data out
  [ "$(grep ann-2 out/utt2snr)" = $'ann-2 clean\nc1-ann-2 20\nc2-ann-2 5' ]
  [ "$(grep bob out/spk2gender)" = $'bob m\nc1-bob m\nc2-bob m' ]
  grep -qx 'c2-bob/1 <three>' out/text
  grep -qx 'c2-bob/1 bob/1' out/utt2uniq
  mv out/utt2dur stated
  copy-data-dir out measured
  cmp stated measured/utt2dur
}

@test "add-noise depends on the seed and the key, not on threads or other utterances" {
  make_data
  mkdir noises
  make_wav noises/1.wav 5000
  make_wav noises/2.wav 700
  echo bob >list
  copy-data-dir --speakers=list data bob
  flags=(--noise=noises --impulse-responses=noises/2.wav '--speed=0.9,1.1')
  add-noise "${flags[@]}" --num-threads=3 data all
  add-noise "${flags[@]}" bob one
  add-noise "${flags[@]}" --seed=1 bob other
  cmp all/audio/000003.wav one/audio/000001.wav
  run -1 cmp one/audio/000001.wav other/audio/000001.wav
}

@test "add-noise can change only the speed, and never overwrites its input" {
  make_data
  add-noise --speed=2 data fast
  [ "$(cat fast/utt2dur)" = $'ann-1-c1 0.5\nann-2-c1 0.25\nbob/1-c1 1' ]
  [ ! -e fast/utt2snr ]
  run -1 add-noise --speed=2 fast fast/.
  [[ $output == *"must not be the input"* ]]
  copy-data-dir fast copy
  run -1 add-noise --speed=2 copy fast
  [[ $output == *"could be overwritten"* ]]
  run -1 add-noise data out
  [[ $output == *"nothing to do"* ]]
}

@test "segment-audio covers a recording, and features of its segments equal extract-segments'" {
  make_wav 'long talk.wav' 80000
  segment-audio --max-length=2 out 'long talk.wav'
  [ "$(keys out/spk2utt)" = long_talk ]
  awk '$3 != end + 0 || $4 - $3 > 2.0001 { exit 1 } { end = $4 } END { if (end != 5) exit 1 }' out/segments
  compute-features --num-threads=2 /dev/null out ark:direct.ark
  extract-segments scp:out/wav.scp out/segments ark,scp:wav.ark,wav.scp
  compute-mfcc-feats ark:wav.ark ark:- | cmp - direct.ark
  compute-mfcc-feats scp:wav.scp ark:- | cmp - direct.ark
}
