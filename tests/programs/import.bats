# make-data-dir on transcripts and lists as other tools write them, and test sets without speakers.
load common

# Writes each file as SECONDS of a tone.
tones() {
  local seconds=$1 file
  shift
  for file; do
    mkdir -p "$(dirname "$file")"
    sox -n -r 8000 -b 16 "$file" synth "$seconds" sine 300
  done
}

text_for() {
  local written=$1
  shift
  printf '%s\n' "$written" >in/a.txt
  make-data-dir "$@" in out && cut -d' ' -f2- out/text
}

# shellcheck disable=SC1112
@test "typeset punctuation and case in any script give words that a lexicon has" {
  tones 0.1 in/a.wav
  strip=(--case=lower --strip-punctuation)
  [[ $(text_for 'It’s “fine”—really… ‘the end’ of boys’ well‑known [UM]--yes' "${strip[@]}") == \
    "it's fine really the end of boys' well-known [UM] yes" ]]
  [[ $(text_for $'ΟΔΟΣ; İyi, ¿QUE\xcc\x81? हिन्दी। はい、そう' "${strip[@]}") == 'οδος iyi qué हिन्दी はい そう' ]]
}

@test "--language spells numerals, and keeps what was written" {
  tones 0.1 in/a.wav
  [[ $(text_for 'Room 21,  please.' --language=en) == 'room twenty one please' ]]
  [[ $(cat out/utt2written) == 'a Room 21, please.' ]]
  [[ $(text_for 'Zimmer 3.' --language=de --case=upper) == 'ZIMMER DREI' ]]
}

@test "subtitles, TextGrids and a folder's STM give segments and speakers" {
  tones 4 in/{a,b,c,d,e}.wav
  printf '1\n00:00:00,500 --> 00:00:02,000\n<i>red</i>\nlamp\n' | tee in/a.srt >in/e.txt
  printf 'WEBVTT\n\n00:01.000 --> 00:02.000\n<v Ann Lee>blue\n<v 2>mill\n' >in/b.vtt
  printf 'c 1 %s 0.5 %s\n' 1 one 1.5 two 3 three | convert-transcripts - c.nlp
  convert-transcripts c.nlp in/c.TextGrid
  printf '%s\n' 'd 1 bob 0 1 IGNORE_TIME_SEGMENT_IN_SCORING' 'd 1 bob 1 2 { a / b }' >in/all.stm
  make-data-dir in out
  diff - <(join out/segments out/utt2spk | join - out/text | cut -d' ' -f2-) <<'END'
a 0.5 2 a red lamp
b 1 2 Ann_Lee blue
b 1 2 b-2 mill
c 1 3.5 c one two three
d 1 2 bob a
e 0.5 2 e red lamp
END
  rm in/c.TextGrid
  mv c.nlp in
  make-data-dir in out
  [[ $(grep ^c- out/segments | cut -d' ' -f3-) == $'0.8 2.2\n2.8 3.5' ]]
}

@test "each side of a call is read from its own channel" {
  mkdir in
  sox -n -r 8000 -b 16 -D in/call.wav synth 2 sine 300 sine 900 channels 2
  sox -D in/call.wav right.wav remix 2 trim 1 1
  printf '%s\n' 'call A ann 0 1 red' 'call B bob 1 2 blue' >in/call.stm
  make-data-dir in out
  [[ $(cut -d' ' -f2- out/segments) == $'call 0 1 0\ncall 1 2 1' ]]
  extract-segments scp:out/wav.scp <(tail -1 out/segments) ark:- | tail -c 16000 | cmp - <(tail -c 16000 right.wav)
  [[ $(echo 'call-c1-00001000-00002000 1 0 1 blue' | ctm-to-recordings out - -) == 'call 2 1.000 1.000 blue' ]]
}

@test "every row of a list stays one row, whatever its quotes and commas" {
  tones 0.1 wavs/{p,q,r}.wav
  expected=$'p "red, then blue\nq second, one\nr third, one"'
  printf '%s|%s|%s\n' p '"red, then blue'{,} q 'second, one'{,} r 'third, one"'{,} >metadata.csv
  make-data-dir metadata.csv out
  [[ $(cat out/text) == "$expected" ]]
  cut -d'|' -f1,2 metadata.csv >bars.csv
  make-data-dir --columns=audio,text bars.csv out
  [[ $(cat out/text) == "$expected" ]]
  printf '%s\n' audio,text 'p,"red; blue' 'q,one; two"' >commas.csv
  make-data-dir commas.csv out
  [[ $(cat out/text) == $'p "red; blue\nq one; two"' ]]
}

@test "columns and genders that are not understood are reported" {
  tones 2 a.wav
  printf '%s\n' id,audio,from_ms,speaker,gender,text u1,a.wav,0,s1,Man,hi u2,a.wav,5,s2,mujer,hi \
    u3,a.wav,9,s3,mixed,hi >list.csv
  run -0 make-data-dir list.csv out
  [[ $output == *'not used: from_ms'* && $output == *'u1 and u2 are the same audio'* ]]
  [[ $output == *'leaves out: mixed'* && $(cat out/spk2gender) == $'s1 m\ns2 f' ]]
}

@test "NeMo's and lhotse's manifests give the same directory as a list" {
  tones 4 a.wav
  printf '%s\n' id,audio,offset,duration,speaker,text u1,a.wav,1.5,2,7,red >list.csv
  echo '{"id": "u1", "audio_filepath": "a.wav", "offset": 1.5, "duration": 2, "speaker": 7, "text": "red"}' >nemo.json
  recording='{"id": "r", "sources": [{"type": "file", "channels": [0], "source": "a.wav"}]}'
  said='"id": "u1", "recording_id": "r", "duration": 2, "channel": 0, "speaker": "7", "text": "red"'
  echo "$recording" | gzip >my_recordings.jsonl.gz
  echo "{\"start\": 1.5, $said}" | gzip >my_supervisions.jsonl.gz
  echo "{\"start\": 1, \"recording\": $recording, \"supervisions\": [{\"start\": 0.5, $said}]}" >cuts.jsonl
  make-data-dir list.csv expected
  [[ $(cat expected/segments) == 'u1 a 1.5 3.5' ]]
  for manifest in nemo.json my_supervisions.jsonl.gz cuts.jsonl; do
    make-data-dir $manifest out
    diff -r expected out
  done
  sed 's/1.5/NaN/' nemo.json >nan.json
  run -1 make-data-dir nan.json none
  echo '{"audio_filepath": "a.wav", "duration": 1}' >>nemo.json
  run -0 make-data-dir nemo.json out
  [[ $output == *'has no words'* && $(head -1 out/segments) == *' a 0 1' ]]
  sed -i 's/"file"/"command"/' cuts.jsonl
  run -1 make-data-dir cuts.jsonl none
  [[ $output == *cuts.jsonl:1:*'not a file'* ]]
}

# Writes all/, in which one speaker says each of 40 sentences twice, in so many recordings.
one_speaker() {
  tones 8 all/a.wav
  for i in {100..179}; do
    echo "r$(((i - 100) * $1 / 80)) a.wav" >&3
    echo "u$i r$(((i - 100) * $1 / 80)) $((i - 100))e-1 $((i - 99))e-1" >&4
    echo "u$i me" >&5
    echo "u$i this is number $(($2))" >&6
  done 3> all/recordings 4>all/segments 5>all/utt2spk 6>all/text
  sort -u all/recordings >all/wav.scp
}

in_common() { cut -d' ' -f"$2" "train/$1" | grep -cFxf - <(cut -d' ' -f"$2" "test/$1"); }

@test "one speaker's test set shares no recording or sentence if it need not, and says what it shows" {
  one_speaker 40 'i % 40'
  run -0 hold-out-speakers all train test
  [[ $(wc -l <test/text) == 8 && $(in_common text 2-) == 0 && $(in_common wav.scp 1) == 0 ]]
  [[ $output == *'its speakers are in training too'* && $output != *recordings* ]]
  one_speaker 1 i
  run -0 hold-out-speakers all train test
  [[ $(wc -l <test/text) == [789] && $output == *'from recordings that are in training too'* ]]
}
