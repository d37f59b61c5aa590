#!/usr/bin/env bats
load common

# talk.wav has ten sentences, each followed by two seconds of silence. `spans` has a line for each
# word, with the begin and the end of its sentence.
setup_file() {
  use_system
  cd "$BATS_FILE_TMPDIR" || return
  export-model --system=ml "$SYSTEM/work" model
  local key audio parts=()
  while read -r key audio; do
    sox "$audio" "$key.wav" pad 0 2
    parts+=("$key.wav")
    echo "$(soxi -D "$key.wav") $(sed -n "s/^$key //p" "$SYSTEM/clean/eval/text")"
  done < <(head -10 "$SYSTEM/clean/eval/wav.scp") >lengths
  sox "${parts[@]}" talk.wav
  awk '{for (i = 2; i <= NF; i++) print $i, now + 0, now + $1 - 2; now += $1}' lengths >spans
  cut -d' ' -f2- lengths >talk.txt
}

setup() { cd "$BATS_TEST_TMPDIR" && ln -s "$BATS_FILE_TMPDIR"/{model,talk.wav,talk.txt,spans} .; }

# all_inside CTM SPANS: the same number of words, each within its own sentence.
all_inside() {
  paste -d' ' "$1" "$2" | awk 'NF != 9 || $3 < $8 || $3 + $4 > $9 + 0.01 || $4 <= 0 {print; wrong = 1} END {exit wrong}'
}

@test "each word lies in its own sentence, and its phones fill it" {
  align-audio --phone-output=phones.ctm --unaligned=table model talk.txt talk.wav >words.ctm
  all_inside words.ctm spans
  [ "$(cut -d' ' -f1 words.ctm | uniq)" = talk ]
  [ "$(wc -l <table)" = 1 ]
  diff <(cut -d' ' -f5 phones.ctm) <(awk 'NR == FNR {said[$1] = $0; next} {print said[$1]}' \
    "$SYSTEM/clean/lexicon.txt" spans | cut -d' ' -f2- | tr ' ' '\n')
  total() { awk '{sum += $4} END {printf "%.2f", sum}' "$1"; }
  [ "$(total words.ctm)" = "$(total phones.ctm)" ]
}

@test "words stay as they were written, with case, punctuation, numerals and tags" {
  sed -E 's/\<EIGHT\>/8/g; s/\<TWO\>/2/g; s/\<YES\>/“Yes,”/g; s/\<STOP\>/<b> stop -->/; s/$/./' talk.txt >written.txt
  run -0 align-audio --output=out.json model written.txt talk.wav
  [[ $output == *"aligned $(wc -l <spans) of $(wc -l <spans) words"* ]]
  diff <(tr ' ' '\n' <written.txt) <(python3 -c '
import json
for segment in json.load(open("out.json", encoding="utf-8"))["tracks"][0]["segments"]:
    for word in segment["words"]:
        assert word["start"] < word["end"], word
        print(word["word"])')
}

@test "a missing passage, unspoken text and unknown words are reported, and move nothing else" {
  unspoken='NINE GO NO ENTER SEVEN ERASE ONE STOP SIX ZERO ENTER THREE'
  sed -E "3,4d; 7s/\$/ $unspoken/; 1s/STOP/zyzzyva/" talk.txt >wrong.txt
  run -0 --separate-stderr align-audio --unaligned=table model wrong.txt talk.wav
  # shellcheck disable=SC2154
  [[ $stderr == *'not in the transcript'* && $stderr == *'was not spoken'* ]]
  all_inside <(echo "$output") <(awk '$2 != last || NR == 1 {line++; last = $2} line < 3 || line > 4' spans)
  [ "$(cut -f4 table | uniq | paste -sd' ')" = 'kind unknown not-written not-spoken' ]
  [ "$(tail -1 table | cut -f6)" = "$unspoken" ]
}

@test "the first word of a line is a key only if it names the recording" {
  head -3 talk.txt >three.txt
  [ "$(align-audio model three.txt talk.wav | wc -l)" = "$(wc -w <three.txt)" ]
  echo "talk $(paste -sd' ' talk.txt)" >text
  all_inside <(align-audio model text talk.wav) spans
}

@test "--lexicon pronounces a word that the model lacks" {
  sed s/STOP/halt/ talk.txt >halt.txt
  echo 'Halt S T AA P' >more.txt
  diff <(align-audio --lexicon=more.txt model halt.txt talk.wav | sed s/halt/STOP/) \
    <(align-audio model talk.txt talk.wav)
  echo 'halt H XX L T' >bad.txt
  run -1 align-audio --lexicon=bad.txt model halt.txt talk.wav
  [[ $output == *"bad.txt: 'halt' has the phone H, which the model lacks"* ]]
}

@test "subtitles keep their cues, and get the right times" {
  awk '{printf "%d\n00:00:%02d,000 --> 00:00:%02d,500\n%s\n\n", NR, NR, NR, $0}' talk.txt >early.srt
  align-audio --output=right.srt model early.srt - <talk.wav
  diff <(grep '^[A-Z]' right.srt) talk.txt
  paste <(awk -F'[:,]' '/-->/ {print 60 * $2 + $3 + $4 / 1000}' right.srt) <(cut -d' ' -f2 spans | uniq) |
    awk '$1 < $2 || $1 > $2 + 0.6 {exit 1}'
}

@test "a folder gives a TextGrid for each recording, and a bad one is named and left out" {
  mkdir in
  cp talk.wav 'in/my talk.wav' && cp talk.txt 'in/my talk.txt'
  head -c 5000 talk.wav >in/short.wav && echo YES >in/short.txt
  run -0 align-audio --output=out/ --output-format=textgrid model in in
  [[ $output == *'short: left out: '*truncated* ]]
  [ "$(ls out)" = my_talk.TextGrid ]
  grep -q 'name = "phones"' out/my_talk.TextGrid
}

@test "each channel of an STM is aligned with its own audio" {
  sox talk.wav late.wav pad 3
  sox -M talk.wav late.wav call.wav
  for side in A B; do echo "call $side $side 0 1 $(paste -sd' ' talk.txt)"; done >call.stm
  align-audio model call.stm call.wav >call.ctm
  all_inside <(grep '^call A' call.ctm) spans
  all_inside <(grep '^call B' call.ctm) <(awk '{print $1, $2 + 3, $3 + 3}' spans)
}

@test "silence, or a text of unknown words, is an error and leaves no output" {
  sox -n -D -r 16k -b 16 quiet.wav trim 0 5
  run -1 align-audio --output=out.ctm model talk.txt quiet.wav
  [[ $output == *'quiet.wav: it has no speech'* ]]
  echo 'Nothing here is in the lexicon at all.' >other.txt
  run -1 align-audio --output=out.ctm model other.txt talk.wav
  [[ $output == *'cannot pronounce most of them'* ]]
  [ ! -e out.ctm ]
}
