#!/usr/bin/env bash
# Synthesises a small stand-in for a corpus, in that corpus's layout, in the current folder.
# usage: make-corpus.sh an4|fsdd|japanese-words|esc10|rooms
set -euo pipefail

# draw N sets $drawn to a number below N. Bash's own generator differs between versions.
seed=1
draw() { seed=$(((seed * 1103515245 + 12345) % 2147483648)) drawn=$((seed / 65536 % $1)); }

# say VOICE PITCH TEXT SOX-OUTPUT... speaks at a random speed, near the pitch.
say() {
  local speed
  draw 50 && speed=$((150 + drawn))
  draw 10
  espeak-ng --stdout -z -v "$1" -s "$speed" -p $(($2 + drawn)) "$3" | sox -R -V1 -v 0.5 -t wav - "${@:4}"
}

# Commands, digits, and letters that are easily confused, in CMUdict's phones.
write_dictionary() {
  cat <<'WORDS'
B B IY
C S IY
D D IY
E IY
EIGHT EY T
ENTER EH N T ER
ERASE IH R EY S
F EH F
FIVE F AY V
FOUR F AO R
G JH IY
GO G OW
M EH M
N EH N
NINE N AY N
NO N OW
OH OW
ONE W AH N
P P IY
S EH S
SEVEN S EH V AH N
SIX S IH K S
STOP S T AA P
T T IY
THREE TH R IY
TWO T UW
V V IY
YES Y EH S
ZERO Z IY R OW
WORDS
}

# an4_speaker PART NAME VOICE PITCH says ten sentences of three to seven words.
an4_speaker() {
  local n left sentence file
  mkdir -p "wav/$1/$2"
  for n in {10..19}; do
    draw 5
    for ((left = 3 + drawn; left > 0; left--)); do
      draw ${#vocabulary[@]}
      sentence+=" ${vocabulary[drawn]}"
    done
    file=$1/$2/an$n-$2-b
    say "en-us+$3" "$4" "${sentence,,}" "wav/$file.flac" rate 16k pad 0.25 0.25
    echo "$file" >>"etc/$1.fileids"
    echo "<s>$sentence </s> (${file##*/})" >>"etc/$1.transcription"
    sentence=''
  done
}

# Eleven voices at two pitches for training, and four of them at a third for testing.
make_an4() {
  local voice
  mkdir etc
  write_dictionary >etc/an4.dic
  mapfile -t vocabulary < <(cut -d' ' -f1 etc/an4.dic)
  for voice in f{1..5} m{1..6}; do
    an4_speaker an4_train "${voice}lo" "$voice" 30
    an4_speaker an4_train "${voice}hi" "$voice" 60
  done
  for voice in f1 f3 m2 m7; do an4_speaker an4_test "${voice}mid" "$voice" 45; done
  awk '{line = NR; for (i = 2; i < NF - 1; i++) line = line " " $i; print line}' etc/an4_train.transcription |
    train-ngram --order=2 - etc/an4.lm
}

# The Free Spoken Digit Dataset's six speakers, each with five takes of each digit.
make_fsdd() {
  local speaker digit take
  mkdir recordings
  for speaker in george:m1 jackson:m2 lucas:m3 nicolas:m4 theo:m6 yweweler:m7; do
    for digit in {0..9}; do
      for take in {0..4}; do
        say "en-us+${speaker#*:}" 45 "$digit" -r 8k "recordings/${digit}_${speaker%:*}_$take.wav"
      done
    done
  done
}

make_japanese_words() {
  local word
  for word in 表現:ひょうげん 予定:よてい 天気:てんき 子供:こども 何故:なぜ 雰囲気:ふんいき 長崎:ながさき \
    歩く:あるく 三百:さんびゃく 缶ビール:かんびーる 地下鉄:ちかてつ; do
    say ja 45 "${word#*:}" -r 16k "${word%:*}【${word#*:}】.wav"
  done
}

# Eight of ESC-10's classes, each a pulsing noise in a band of its own, with four clips in a fold.
make_esc10() {
  local class clip band=200 start
  for class in '001 - Dog bark' '002 - Rain' '003 - Sea waves' '004 - Baby cry' '005 - Clock tick' \
    '007 - Helicopter' '008 - Chainsaw' '010 - Fire crackling'; do
    mkdir "$class"
    band=$((band + 300)) start=0
    sox -R -r 16k -n -b 16 noise.wav synth 12 pinknoise vol 0.2 equalizer "$band" 1q 12 tremolo $((band / 250)) 50
    for clip in {1,4,5}-"$band"-{A..D}; do sox -R noise.wav "$class/$clip.ogg" trim $((start++)) 1; done
  done
  rm noise.wav
}

# Binaural impulse responses: the direct sound, later in the far ear, and a faint decaying tail.
make_rooms() {
  local place
  for place in 0:8 90:0 180:-8; do
    awk -v delay="${place#*:}" 'BEGIN {
      print "; Sample Rate 16000\n; Channels 2"
      for (t = 0; t < 800; t++) {
        for (ear = 0; ear < 2; ear++) {
          x = (75 * x + 74 + delay) % 65537
          value[ear] = t == 10 + ear * delay ? 0.9 : 0.05 * (x / 65537 - 0.5) * exp(-t / 200)
        }
        print t / 16000, value[0], value[1]
      }
    }' | sox -R -t dat - -b 16 "stairway-2m-azimuth${place%:*}.wav"
  done
}

case ${1:-} in
  an4) make_an4 ;;
  fsdd) make_fsdd ;;
  japanese-words) make_japanese_words ;;
  esc10) make_esc10 ;;
  rooms) make_rooms ;;
  *) echo "make-corpus.sh: there is no stand-in for '${1:-}'" >&2 && exit 2 ;;
esac
