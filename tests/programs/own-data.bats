#!/usr/bin/env bats
load common
load audio

@test "check-data-dir passes good data, and sums it up" {
  make_data
  make_wav b1.wav 32000
  printf '%s\n' 'one w n' 'two t u' 'words w d z' '<three> t r i' >lexicon
  run -0 check-data-dir --lexicon=lexicon data
  [ "$output" = "data: 3 utterances, 2 speakers, 0.1 minutes, 4 words, 0.00% OOV" ]
  run -0 check-data-dir data ./data
  [[ $output == *"./data: ann-1: its audio is also in data"* ]]
}

@test "check-data-dir lists every problem at once, and each only once" {
  make_data
  head -c 1000 data/a2.wav >data/cut.wav
  printf '%s\n' 'gone gone.wav' 'cut cut.wav' 'bare' 'fails false |' 'latin a2.wav' 'mute a2.wav' \
    'fast a2.wav' >>data/wav.scp
  printf '%s\n' 'gone one' 'cut one' 'bare one' 'fails one' $'latin voil\xe0' 'ann-1 again' 'ghost one' \
    'fast words words words words words words words' >>data/text
  printf '%s x\n' gone cut bare fails latin mute fast >>data/utt2spk
  printf '%s\n' 'one w n' 'two' 'words w d z' 'three #1' >lexicon
  run -1 check-data-dir --lexicon=lexicon data nowhere
  for part in "lexicon:2: 'two' has no phones" "lexicon:4: '#1' cannot be a phone" \
    "wav.scp:6: expected a key and then a path" "text:8: invalid UTF-8" \
    "text:9: the key ann-1 is already on line 1" "1 left out, with no line in text: mute" \
    "1 left out, with no audio: ghost" "gone.wav: cannot open" "'false |': the command failed" \
    "cut.wav: truncated" "1 recordings are at 8000 Hz" "fast: 21 phones cannot be said in 0.50" \
    "most often <three> (1), two (1)" "nowhere: not a data directory" "8 errors in all"; do
    [ "$(grep -cF "$part" <<<"$output")" = 1 ] || { echo "missing: $part" && false; }
  done
}

@test "check-data-dir names the cause of unknown words, and cuts a long list short" {
  make_data
  printf '%s\n' 'ONE w n' 'TWO t u' 'WORDS w d z' >lexicon
  run -1 check-data-dir --lexicon=lexicon data
  [[ $output == *"error: data: 100.00% of the words"*"differ in case"* ]]
  seq 30 >>lexicon
  run -1 check-data-dir --max-shown=2 --max-oov=1 --lexicon=lexicon data
  [[ $output == *"lexicon:5: "*"lexicon: and 28 more"*"30 errors in all"* ]]
  rm data/text
  run -1 check-data-dir --require-text data
  [[ $output == *"no file \`text\`"* ]]
}

make_recordings() {
  mkdir -p 'in/Ann Lee/day 1' in/bob
  make_wav 'in/Ann Lee/day 1/a,1.wav' 800
  cp 'in/Ann Lee/day 1/a,1.wav' in/bob/b-1.WAV
  cp in/bob/b-1.WAV in/bob/c-2.wav
}

@test "make-data-dir takes a folder, with transcripts in each usual place" {
  make_recordings
  cp in/bob/c-2.wav in/alone.wav
  printf '\xef\xbb\xbf“Šal,” she\r\nsaid — it'\''s <UNK>.\r\n' >'in/Ann Lee/day 1/a,1.txt'
  echo Two >in/bob/b-1.WAV.lab
  echo 'c-2 THREE' >in/bob/bob.trans.txt
  run -0 make-data-dir --case=lower --strip-punctuation in out
  [[ $output == *"alone.wav: left out: there is no alone.txt"* ]]
  [ "$(cat out/text)" = $'Ann_Lee-day_1-a_1 šal she said it\'s <UNK>\nbob-b-1 two\nbob-c-2 three' ]
  [ "$(keys out/spk2utt)" = 'Ann_Lee bob' ]
  check-data-dir out
  make-data-dir --speaker=prefix in/bob out
  [ "$(cat out/utt2spk out/text)" = $'b-1 b\nc-2 c\nb-1 Two\nc-2 THREE' ]
  cp in/bob/b-1.WAV in/bob/c-2.flac
  run -1 make-data-dir in none
  [[ $output == *"would both be called bob-c-2"* && ! -e none ]]
}

@test "make-data-dir gives one result for a list however it was saved" {
  make_recordings
  printf '%s\n' 'speaker,audio,text' ',"Ann Lee/day 1/a,1.wav","say ""hi"",' 'twice"' \
    'b,bob/b-1.WAV,"open quote' >in/commas.csv
  printf '%s\r\n' 'My list' '' 'Speaker ID;File name;Sentence;' ';Ann Lee\day 1\a,1.wav;say "hi", twice;' \
    ';;;' 'b;bob\b-1.WAV;"open quote;' | iconv -t UTF-16 >in/excel.csv
  printf '%s\t%s\t%s\n' '' 'Ann Lee/day 1/a,1' 'say "hi", twice' b bob/b-1.WAV '"open quote' >bare.tsv
  make-data-dir in/commas.csv commas
  [ "$(cat commas/text)" = $'Ann_Lee-day_1-a_1 say "hi", twice\nbob-b-1 "open quote' ]
  [ "$(keys commas/spk2utt)" = 'Ann_Lee-day_1-a_1 b' ]
  make-data-dir in/excel.csv excel
  make-data-dir --columns=speaker,audio,text --audio-folder=in bare.tsv bare
  diff -r commas excel
  diff -r commas bare
}

@test "make-data-dir takes segments, and lists every bad row" {
  make_wav talk.wav 32000
  printf '%s\n' audio,start,end,speaker,gender,text talk.wav,0,1,x,Female,a talk.wav,1,1.5,X.,,b >list.csv
  run -0 make-data-dir list.csv out
  [[ $output == *"X_ and x count as two speakers"* ]]
  [ "$(cat out/segments)" = $'talk-00000000-00001000 talk 0 1\ntalk-00001000-00001500 talk 1 1.5' ]
  [ "$(cat out/spk2gender)" = 'x f' ]
  printf '%s\n' talk.wav,0,1,x,f,c talk.wav,0:01,2,x,f,d 'touch made |,0,1,x,f,e' talk.wav,1,2,x,f,g,h >>list.csv
  run -1 make-data-dir list.csv none
  [[ $output == *"csv:4: the utterance talk-00000000-00001000 is already on line 2"* ]]
  [[ $output == *"csv:5: expected a time in seconds"* && $output == *"csv:6: there is no audio file"* ]]
  [[ $output == *"csv:7: 7 fields in place of 6"* && ! -e none && ! -e made ]]
}

@test "hold-out-speakers puts each speaker in one set, and none is empty" {
  mkdir all
  make_wav all/a.wav 1600
  for speaker in {10..29}; do printf "$speaker-%s $speaker\\n" 1 2; done >all/utt2spk
  sed 's/ .*/ a.wav/' all/utt2spk >all/wav.scp
  hold-out-speakers --share=0.2 all train dev eval
  [ "$(wc -l <dev/spk2utt) $(wc -l <eval/spk2utt)" = "4 4" ]
  [ "$(sort {train,dev,eval}/utt2spk)" = "$(cat all/utt2spk)" ]
  [ "$(cat {train,dev,eval}/spk2utt | wc -l)" = 20 ]
  for share in 0.001 0.5; do
    hold-out-speakers --share=$share dev a b c d
    [ "$(cat {a,b,c,d}/spk2utt | cut -d' ' -f1 | sort -u | wc -l)" = 4 ]
  done
  run -0 hold-out-speakers a b c
  [[ $output == *"c: its speakers are in training too"* ]]
  run -1 hold-out-speakers a b c d
  [[ $output == *"3 sets need as many utterances, and there are 2"* ]]
}

@test "the custom recipe checks its data first, and holds out what it is not given" {
  make_data
  export QUORUM_BIN=${QUORUM_BIN:-$ROOT/build/bin}
  printf '%s\n' 'one w n' 'two' 'words w d z' '<three> t r i' >lexicon
  echo 'ann-1 again' >>data/text
  run -1 "$ROOT/egs/custom/run.sh" --train data --lexicon lexicon --work work
  [[ $output == *"'two' has no phones"*"ann-1 is already on line 1"* && ! -e work/lang ]]

  sed -i 's/^two/two t u/' lexicon
  sed -i '$d' data/text
  make_wav data/b1.wav 16000
  sed -i 's/cat b1.wav |/b1.wav/' data/wav.scp
  # The language model is no ARPA file, which stops the recipe before it trains.
  run -1 "$ROOT/egs/custom/run.sh" --train data --eval data --lexicon lexicon --lm lexicon --work work
  [[ $output == *"not an ARPA language model"* && ! -e work/data/split/eval ]]
  # Bob has 1 s and Ann 1.5 s, so he is nearer to the tenth that dev aims at.
  [ "$(keys work/data/split/dev/spk2utt) $(keys work/data/split/train/spk2utt)" = "bob ann" ]
}
