#!/usr/bin/env bash
# Synthesises a small stand-in for a corpus, in that corpus's layout, in the current folder.
# usage: make-corpus.sh an4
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

case ${1:-} in
  an4) make_an4 ;;
  *) echo "make-corpus.sh: there is no stand-in for '${1:-}'" >&2 && exit 2 ;;
esac
