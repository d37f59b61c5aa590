#!/usr/bin/env bats
# The vote on other recognisers' transcripts.
# shellcheck disable=SC2016  # The dollars are the transcripts'.
load common

# voted TEXT... prints the vote on the texts, in normal form.
voted() {
  local text files=()
  for text; do
    files+=("system${#files[@]}.lab")
    echo "$text" >"${files[-1]}"
  done
  rover-combine --normalize=english --input-format=text "${files[@]}" - 2>log
}

# is ACTUAL EXPECTED
is() { diff <(echo "$2") <(echo "$1"); }

# simulate SET SEED writes SET/{reference,whisper,parakeet,qwen}/, each with two talks. Whisper's are
# its JSON. The other two share most of their errors, so that a learned vote has something to find.
simulate() {
  mkdir -p "$1"/{reference,whisper,parakeet,qwen}
  awk -v set="$1" -v seed="$2" '
    function draw() { seed = seed * 16807 % 2147483647; return seed / 2147483647 }
    function any() { return onsets[1 + int(12 * draw() ^ 2)] rhymes[1 + int(12 * draw() ^ 2)] }
    function heard(word, rate) { return draw() < rate ? any() : word }
    function file(name, extension) { return set "/" name "/talk" talk extension }
    BEGIN {
      split("b cl d fl g h j l p r sp w", onsets)
      split("ack ag amp ank eck ell ick ift ock od ug unk", rhymes)
      for (talk = 1; talk <= 2; talk++) {
        json = file("whisper", ".json")
        printf "{\"segments\": [" >json
        for (s = 0; s < 60; s++) {
          printf "%s{\"start\": %d, \"end\": %d, \"text\": \"", s ? "," : "", 4 * s, 4 * s + 3 >json
          for (i = 0; i < 8; i++) {
            word = any(); shared = heard(word, 0.04); mark = i == 7 ? ".\n" : " "
            printf "%s%s", word, mark >file("reference", ".txt")
            printf "%s ", heard(shared, 0.04) >file("parakeet", ".txt")
            printf "%s%s", heard(shared, 0.04), mark >file("qwen", ".txt")
            word = heard(word, 0.03)
            printf " %s", i ? word : toupper(substr(word, 1, 1)) substr(word, 2) >json
          }
          printf ".\"}" >json
        }
        print "]}" >json
      }
    }'
}

@test "words are voted on in normal form, and written as the winners wrote them" {
  is "$(voted 'sales rose to five point two million dollars in twenty twenty' \
    'Sails rose to $5.2 million in 2020.' 'Sales rose to $5.3 million in 2020.')" \
    'Sales rose to $5.2 million in 2020.'
  is "$(voted 'ЭТО ОЧЕНЬ ПРОСТОЙ ТЕСТ' 'Это очень пустой тест.' 'это очень простой текст')" \
    'Это очень простой тест.'
}

@test "copies of a transcript give it back, with its fillers and tags" {
  local text='[Music] Um, Dr. Lee isn'\''t here — it'\''s 10:30, uh, "OK"? (laughs)'
  is "$(voted "$text" "$text" "$text")" "$text"
}

@test "different systems may win inside one written span" {
  is "$(voted "I'm at Covid-19 desks." 'I was at Covid 18 desks.' 'We was at Ovid-19 desks.')" \
    'I was at Covid-19 desks.'
  is "$(voted 'It cost $40.' 'It cost £40.' 'It cost €14.' 'It cost €15.')" 'It cost 40 euros.'
}

@test "sentences still end and begin where a word was outvoted" {
  is "$(voted 'We like the red lamb. Then I left. So did I.' \
    'WE LIKE THE RED LAMP THEN I LEFT NOW DID I' 'we like the red lamp then i left now did i')" \
    'We like the red lamp. Then I left. Now did I.'
  is "$(voted 'Yes. Um, we left.' 'Yes, so left.' 'Yes. We lift.')" 'Yes. We left.'
}

@test "a loop, a dropped passage and an empty file do no harm" {
  local text='Good morning. What seems to be the trouble? My knee has hurt since Monday. I see.'
  is "$(voted "$text$(printf ' Thank you.%.0s' {1..40})" "$text" 'Good morning. I see.')" "$text"
  is "$(voted '' "$text" "$text")" "$text"
}

@test "the result has times if any input has, and they never run backwards" {
  printf 'talk A %s\n' '1 0.4 the 0.9' '1.4 0.4 lamb 0.3' '3 0.5 is 1' '3.5 0.5 lit 1' >timed.ctm
  echo 'Oh, the red lamp is lit.' | tee b.lab >c.lab
  rover-combine --normalize=basic b.lab timed.ctm c.lab out.ctm
  is "$(cut -d' ' -f5 out.ctm | xargs)" 'Oh, the red lamp is lit.'
  grep '^talk A 3.000 0.500 is ' out.ctm
  awk '$3 < end - 1e-6 || $4 <= 0 { exit 1 } { end = $3 + $4 }' out.ctm
  run -1 rover-combine --normalize=basic b.lab c.lab untimed.srt
  [[ $output == *times* && ! -e untimed.srt ]]
}

@test "subtitles keep their cues and speakers" {
  printf 'WEBVTT\n\n00:01.000 --> 00:03.000\n<v Ann>Is the lamb lit?\n\n00:05.000 --> 00:06.000\n<v Bob>It is.\n' >a.vtt
  echo 'is the lamp lit it is' | tee b.lab >c.lab
  rover-combine --normalize=english b.lab a.vtt c.lab out.vtt
  convert-transcripts a.vtt expected.vtt
  sed s/lamb/lamp/ expected.vtt | diff - out.vtt
}

@test "without --normalize words stay as they are, and a warning suggests it" {
  echo 'The lamp, lit.' >a.lab
  echo 'the lamp lit' | tee b.lab >c.lab
  run -0 rover-combine a.lab b.lab c.lab out.lab
  [[ $output == *--normalize* && $(<out.lab) == 'the lamp lit' ]]
}

@test "a word never changes side, and SCTK's command line is refused" {
  echo 'call A 0.1 0.4 hello 0.6' >a.ctm
  echo 'call B 0.1 0.4 morning 0.9' >b.ctm
  rover-combine a.ctm b.ctm b.ctm out.ctm
  is "$(cut -d' ' -f1,2,5 out.ctm)" 'call B morning'
  run -1 rover-combine -h a.ctm ctm -h b.ctm ctm -o sctk.ctm -m maxconf
}

@test "Kaldi text of numerals is not taken for a CTM" {
  printf 'u1 1 2 3 4\nu2 5 6 7 8\n' | tee reference >a.txt
  rover-combine a.txt a.txt out.txt
  diff a.txt out.txt
  printf 'u1 1 0.1 0.5 1\nu2 1 0.1 0.5 5\n' >words
  tune-rover --figures=figures reference words words conf
  grep -x 'words 8' figures
  grep -x 'errors 6' figures
}

@test "the commands of the manual's page for Whisper's users work" {
  simulate dev 1
  simulate . 2
  sed -n '/^```sh$/,/^```$/{/^```/!p}' "$ROOT/docs/whisper.md" >page.sh
  bash -e page.sh
  grep -x -- --method=learned vote.conf
  grep -- '-->' subtitles/talk1.srt
  for system in tuned voted parakeet; do
    compute-wer --normalize=english --figures=figures reference/ $system/ >/dev/null
    awk '$1 == "errors" { print $2 }' figures
  done | sort -c -n -u
}

@test "a stored learned vote decides as it did, and a damaged one is refused" {
  local conf=$ROOT/tests/fixtures/learned-vote-1.conf
  simulate . 2
  rover-combine --config="$conf" whisper parakeet qwen stored/
  [[ $(cat stored/* | tr -cs 'A-Za-z' '\n' | tr '[:upper:]' '[:lower:]' | cksum) == '3050504199 4823' ]]
  run -1 rover-combine --config="$conf" whisper parakeet out/
  [[ $output == *'learned for 3 systems'* ]]
  sed 's/--format-version=1/--format-version=2/' "$conf" >newer.conf
  run -1 rover-combine --config=newer.conf whisper parakeet qwen out/
  [[ $output == *newer.conf*version* ]]
  sed '/coefficients/s/,[^,]*$//' "$conf" >short.conf
  run -1 rover-combine --config=short.conf whisper parakeet qwen out/
  [[ $output == *'cut short'* && ! -e out ]]
}

@test "an input in the output's place is refused, an earlier vote is replaced, and an empty file is named" {
  mkdir one two three
  echo 'the red lamp' | tee one/talk.txt two/talk.txt
  echo 'a red lamp' >three/talk.txt
  run -1 rover-combine one/ two/ three/
  [[ $output == *'three/ already holds talk.txt'* ]]
  run -1 tune-rover one/ one/ two/ three/talk.txt
  [[ $output == *'no file of options'* ]]
  [ "$(<three/talk.txt)" = 'a red lamp' ]

  rover-combine three/ three/ one/ voted/
  : >three/talk.txt
  run -0 rover-combine one/ two/ three/ voted/
  [[ $output == *'three/: no words for talk'* ]]
  [ "$(<voted/talk.txt)" = 'the red lamp' ]
}
