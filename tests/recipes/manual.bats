#!/usr/bin/env bats
# The manual's commands, run as they are written, and its links.
load common

# shellcheck disable=SC2016  # The backquotes are Markdown's.
commands_in() { sed -n '/^```sh$/,/^```$/{/^```/!p}' "$ROOT/$1"; }

# What the tutorial asks the reader to bring, in synthetic speech, beside links into the checkout.
bring_recordings() {
  local key words audio speaker
  use_corpora an4
  prepare-an4 --dev-speakers=4 "$CORPORA/an4" an4
  copy-data-dir --spread=60 an4/train few
  while read -r key words; do
    audio=$(awk -v key="$key" '$1 == key {sub(/^[^ ]+ /, ""); print}' few/wav.scp)
    speaker=speaker$(($(awk -v key="$key" '$1 == key {print NR}' few/utt2spk) / 10))
    mkdir -p "recordings/$speaker"
    cp "$audio" "recordings/$speaker/$key.flac"
    echo "$words." >"recordings/$speaker/$key.txt"
  done <few/text
  awk '{$1 = tolower($1); print}' an4/lexicon.txt >lexicon.txt
  sox recordings/speaker1/*.flac -t flac meeting.mp3  # Audio is known by its content.
  ln -s "$ROOT"/{build,egs} .
}

# shellcheck disable=SC2016  # The dollars are money.
@test "the tutorial's commands work, and then the README's" {
  bring_recordings
  commands_in docs/tutorial.md >tutorial.sh
  run -0 bash -e tutorial.sh
  [[ $output == *$'\nbest\teval\t'* && $output == *$'\nmeeting '[a-z]* ]]
  [ "$(awk '$1 == "meeting" && NF == 6' meeting.ctm | wc -l)" -gt 10 ]

  # The README's first two commands are prompts.bats, and the one that is running this test.
  commands_in README.md | sed 's/ *#.*//' >readme.sh
  [ "$(head -n 2 readme.sh | xargs)" = 'egs/prompts/run.sh tools/test.sh' ]
  mkdir whisper parakeet qwen reference
  echo 'It costs $5 now.' >whisper/call.txt
  echo 'it cost five dollars' >parakeet/call.txt
  echo 'Um, it costs five dollars.' >qwen/call.txt
  echo 'It costs $5.' >reference/call.txt
  run -0 bash -e <(tail -n +3 readme.sh)
  [[ $output == *'%WER 0.00 [ 0 / 4,'* ]]
  [[ $output == *$'\nmeeting '[a-z]* ]]
}

@test "the list of programs is up to date" {
  "$ROOT/tools/list-programs.sh" | diff "$ROOT/docs/program-list.md" -
}

@test "every link leads to a file and a heading, and the README lists every page" {
  local page link file
  anchors_in() { sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'; }
  for page in "$ROOT"/{README.md,docs/*.md,egs/*/*.md}; do
    while read -r link; do
      echo "$page: $link"
      file=$(dirname "$page")/${link%#*}
      [[ $link != '#'* ]] || file=$page
      [ -e "$file" ]
      [[ $link != *'#'* ]] || anchors_in "$file" | grep -qx -- "${link#*#}"
    done < <(grep -oP '\]\(\K(?!https?:)[^) ]+(?=\))' "$page")
  done
  for page in "$ROOT"/docs/*.md; do grep -qF "(docs/${page##*/})" "$ROOT/README.md"; done
}
