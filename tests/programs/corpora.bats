load common

# Forty prompts of three words, each sentence read twice. The audio is never opened.
make_prompts() {
  local words=(call hold dial press please) first second
  mkdir -p "my sounds/more"
  printf '%s\n' ';;; a comment' 'CALL K AO1 L' 'hold HH OW L D' 'dial D AY L' 'dial(2) D AY AH L' \
    'press P R EH S' 'please P L IY Z' 'now N AW' 'one W AH N' 'star S T AA R' 'pound P AW N D' \
    'redial R IY D AY L' 'unused AH N Y UW Z D' > dict
  echo '; Sounds' > prompts.txt
  for first in "${words[@]}"; do
    for second in "${words[@]:1}"; do
      add_prompt "$first-$second" "${first^} $second now."
      add_prompt "more/$first-$second" "... $first, $second NOW!"
    done
  done
}

add_prompt() {
  echo "$1: $2" >> prompts.txt
  touch "my sounds/$1.wav"
}

sentences() { cut -d' ' -f2- "$@" | sort -u; }

make_an4() {
  mkdir -p an4/etc
  printf 'GO  G OW\nYES  Y EH S\nYES(2)  Y AE S\n' > an4/etc/an4.dic
  echo 'the model' > an4/etc/an4.lm
  add_an4_speaker train faaa wav
  add_an4_speaker train mbbb flac
  add_an4_speaker train mccc sph
  add_an4_speaker test fddd wav
}

add_an4_speaker() {
  local take
  mkdir -p "an4/wav/$1/$2"
  for take in an1 cen2; do
    touch "an4/wav/$1/$2/$take-$2-b.$3"
    echo "$1/$2/$take-$2-b" >> "an4/etc/an4_$1.fileids"
    echo "<s> GO YES </s> ($take-$2-b)" >> "an4/etc/an4_$1.transcription"
  done
}

@test "prepare-prompts writes what is spoken, and lists what it leaves out" {
  make_prompts
  add_prompt keys 'Press 1, * or-less'
  add_prompt signs 'Press 1, * # (a tone plays) re-dial call-hold.'
  add_prompt beep '[a beep]'
  add_prompt number 'Dial 1234.'
  echo 'absent: Call.' >> prompts.txt
  prepare-prompts prompts.txt "my sounds" dict out

  grep -qx 'allison-signs press one star pound redial call hold' out/*/text
  grep -qx "allison-more-call-hold $(pwd -P)/my sounds/more/call-hold.wav" out/*/wav.scp
  diff out/left_out.txt - <<'END'
keys: 'or' is not in the dictionary
beep: nothing is spoken
number: the text does not say how '1234' is read
absent: there is no WAV file
END
  diff <(cut -d' ' -f1 out/lexicon.txt | sort -u) <(sentences out/*/text | tr ' ' '\n' | sort -u)
  grep -qx 'call K AO L' out/lexicon.txt
  [[ $(grep -c '^dial ' out/lexicon.txt) == 2 ]]
}

@test "prepare-prompts keeps each sentence in one set, and long ones in train" {
  make_prompts
  add_prompt long "$(printf 'please hold %.0s' {1..13})"
  for seed in 1 2 3; do
    prepare-prompts --seed=$seed prompts.txt "my sounds" dict $seed
    [[ -z $(for set in train dev eval; do sentences $seed/$set/text; done | sort | uniq -d) ]]
    [[ $(wc -l < $seed/dev/text) == 8 && $(wc -l < $seed/eval/text) == 8 ]]
    grep -q allison-long $seed/train/text
  done
  run -1 cmp -s 1/dev/text 2/dev/text
}

@test "prepare-prompts gives the same for gzip, a byte-order mark, CRLF and no-break spaces" {
  make_prompts
  prepare-prompts prompts.txt "my sounds" dict clean
  { printf '\xef\xbb\xbf' && sed 's/ now/\xc2\xa0now/; s/$/\r/' prompts.txt; } | gzip > prompts.gz
  sed -i 's/ /\t/; s/$/ \r/' dict
  prepare-prompts prompts.gz "my sounds" dict odd
  diff -r clean odd
}

@test "prepare-prompts refuses a wrong folder and a name given twice" {
  make_prompts
  mkdir empty
  run -1 prepare-prompts prompts.txt empty dict out
  [[ $output == *"only 0 of the 40 prompts"*empty* ]]
  add_prompt call-hold 'Call.'
  run -1 prepare-prompts prompts.txt "my sounds" dict out
  [[ $output == *"prompts.txt:42: call-hold is also on line 2"* && ! -e out ]]
}

@test "prepare-an4 holds out whole speakers, in any audio format" {
  make_an4
  prepare-an4 --dev-speakers=1 an4 out
  [[ $(wc -l < out/dev/text) == 2 && $(wc -l < out/dev/spk2utt) == 1 ]]
  [[ $(sort out/{train,dev}/spk2gender | xargs) == "faaa f mbbb m mccc m" ]]
  [[ $(xargs < out/eval/text) == "fddd-an1 GO YES fddd-cen2 GO YES" ]]
  [[ $(xargs < out/lexicon.txt) == "GO G OW YES Y EH S YES Y AE S" ]]
  cmp an4/etc/an4.lm out/lm.arpa
}

@test "prepare-an4 refuses a wrong folder, missing audio and too large a dev set" {
  make_an4
  run -1 prepare-an4 an4/wav out
  [[ $output == *"an4/wav: this is not the AN4 corpus"* ]]
  run -1 prepare-an4 --dev-speakers=3 an4 out
  [[ $output == *"none of the 3 speakers"* ]]
  rm an4/wav/test/fddd/cen2*
  run -1 prepare-an4 --dev-speakers=1 an4 out
  [[ $output == *"an4_test.fileids:2: there is no"* && ! -e out ]]
}
