#!/usr/bin/env bats
# export-model and transcribe-audio, on the shared system and on stored models.
load common
export QUORUM_BIN=${QUORUM_BIN:-$ROOT/build/bin}

setup_file() {
  use_system
  export MODEL=$BATS_FILE_TMPDIR/model CLIPS=$BATS_FILE_TMPDIR/clips
  "$ROOT/egs/utils/quorum.sh" export --work "$SYSTEM/work" --system bmmi "$MODEL"
  mkdir "$CLIPS"
  while read -r key audio; do
    env -C "$SYSTEM/eval" sox "$audio" "$CLIPS/$key.wav"
  done <"$SYSTEM/eval/wav.scp"
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  clips=("$CLIPS"/*.wav)
}

words() { transcribe-audio "$@" | cut -s -d' ' -f2-; }
hiss() { sox -R -n -r 16k -b 16 "$1" synth "$2" whitenoise vol "$3"; }
key_of() { basename "$1" .wav; }
speakers_in() { awk '!/^;;/ && !seen[$3]++ {printf "%s ", $3}' "$1"; }

# near_recipe REFERENCE HYPOTHESIS SYSTEM: at most five points over the recipe's own WER.
near_recipe() {
  compute-wer --figures=figures "$1" "$2"
  awk -v name="$3" '$1 == name && $2 == "eval" {own = $3} $1 == "wer" {found = $2 <= own + 5} END {exit !found}' \
    "$SYSTEM/work/results.tsv" figures
}

@test "clips without speaker labels score near the recipe, whatever the threads or the kind of folder" {
  transcribe-audio --output=one.json "$MODEL" "$CLIPS"
  transcribe-audio --output=three.json --num-threads=3 --system=bmmi "$SYSTEM/work" "$CLIPS"
  cmp one.json three.json
  convert-transcripts --output-format=kaldi one.json text
  near_recipe "$SYSTEM/eval/text" text bmmi
}

@test "a meeting with pauses scores near the recipe, by either vote" {
  hiss pause.wav 1 0.0003
  sort -R --random-source="${clips[0]}" "$SYSTEM/eval/text" >turns
  mapfile -t parts < <(awk -v folder="$CLIPS" '{print folder "/" $1 ".wav\npause.wav"}' turns)
  sox "${parts[@]}" meeting.wav
  echo meeting "$(cut -d' ' -f2- turns | tr '\n' ' ')" >reference
  for name in {rover,cnc}-bmmi+bmmic; do
    export-model --system="$name" "$SYSTEM/work" model
    transcribe-audio model meeting.wav >text
    near_recipe reference text "$name"
  done
}

@test "silence and hiss have no words, and change none" {
  hiss faint.wav 10 0.0003
  hiss loud.wav 10 0.1
  sox -D -n -r 16k -b 16 zeros.wav trim 0 10
  [[ $(transcribe-audio "$MODEL" faint.wav loud.wav zeros.wav | xargs) == 'faint loud zeros' ]]
  plain=$(words "$MODEL" "${clips[0]}")
  [[ -n $plain ]]
  for pause in faint loud zeros; do
    sox -D "$pause.wav" "${clips[0]}" "$pause.wav" padded.wav
    [[ $(words "$MODEL" padded.wav) == "$plain" ]]
  done
}

@test "with --separate, a clip gives what it gives alone" {
  transcribe-audio --output-format=ctm --separate "$MODEL" "${clips[@]:0:4}" >together
  for clip in "${clips[@]:0:4}"; do transcribe-audio --output-format=ctm "$MODEL" "$clip"; done | diff together -
}

@test "audio comes from a list or standard input, and a name is never a command" {
  mkdir lists
  cp "${clips[0]}" 'lists/touch made |'
  printf 'touch made |\r\n' >lists/list
  plain=$(words "$MODEL" "${clips[0]}")
  [[ $(words --list=lists/list "$MODEL") == "$plain" ]]
  [[ $(sox "${clips[0]}" -t wav - | transcribe-audio "$MODEL" -) == "stdin $plain" ]]
  run -1 transcribe-audio "$MODEL" 'touch made |'
  [[ ! -e made ]]
}

@test "a bad file is named and left out, and the others are written" {
  : >empty.wav
  run -0 --separate-stderr transcribe-audio "$MODEL" empty.wav "${clips[0]}"
  # shellcheck disable=SC2154
  [[ $stderr == *'empty.wav: left out'* && $output == "$(key_of "${clips[0]}") "* ]]
  run -1 transcribe-audio --output=text "$MODEL" empty.wav missing.wav "${clips[0]}"
  [[ $output == *missing.wav* && $(wc -l <text) == 1 ]]
  run -1 transcribe-audio --output=none "$MODEL" empty.wav
  [[ ! -e none ]]
}

@test "channels are taken by number, each by itself, or by which has speech" {
  sox -D -M "${clips[0]}" "${clips[39]}" call.wav
  sox -D "${clips[39]}" right.wav remix 0 1
  left=$(words "$MODEL" "${clips[0]}") right=$(words "$MODEL" "${clips[39]}")
  [[ $left != "$right" && $(words --channel=1 "$MODEL" call.wav) == "$right" ]]
  [[ $(words "$MODEL" call.wav) == "$left" && $(words "$MODEL" right.wav) == "$right" ]]
  transcribe-audio --each-channel --separate "$MODEL" call.wav | diff - <(printf 'call-1 %s\ncall-2 %s\n' "$left" "$right")
  run -1 transcribe-audio --channel=2 "$MODEL" call.wav
}

@test "voices are told apart, or named by the user" {
  hiss pause.wav 1 0.0003
  mapfile -t parts < <(awk -v folder="$SYSTEM/clean/eval" 'NR <= 6 || NR > 34 {print ($2 ~ /^\// ? "" : folder "/") $2 "\npause.wav"}' \
    "$SYSTEM/clean/eval/wav.scp")
  sox "${parts[@]}" talk.wav
  transcribe-audio --output=found.stm "$MODEL" talk.wav
  [[ $(speakers_in found.stm) == 'speaker1 speaker2 ' ]]
  transcribe-audio --max-speakers=1 --output=one.stm "$MODEL" talk.wav
  [[ $(speakers_in one.stm) == 'speaker1 ' ]]

  echo 'talk ann' >utt2spk
  transcribe-audio --speakers=utt2spk --output=ann.stm "$MODEL" talk.wav
  [[ $(speakers_in ann.stm) == 'ann ' ]]
  echo "SPEAKER talk 1 0 $(sox "${parts[@]:0:11}" -t wav - | sox -t wav - -n stat 2>&1 | awk '/^Length/ {print $3}') <NA> <NA> speaker1 <NA>" >rttm
  transcribe-audio --speakers=rttm --output=partly.stm "$MODEL" talk.wav
  [[ $(speakers_in partly.stm) == 'speaker1 speaker2 ' ]]
}

@test "a model with a changed, missing or foreign part is refused by that part's name" {
  for part in lang/words.txt graph/ml/HCLG.fst exp/bmmi/final.mdl; do
    rm -rf model
    cp -r "$MODEL" model
    printf X | dd of="model/$part" bs=1 seek=20 conv=notrunc status=none
    run -1 transcribe-audio model "${clips[0]}"
    [[ $output == *"model/$part: it is damaged"* ]]
    rm "model/$part"
    run -1 transcribe-audio model "${clips[0]}"
    [[ $output == *"model/$part"* ]]
  done
  run -1 transcribe-audio --system=ml "$MODEL" "${clips[0]}"
  [[ $output == *"holds the system 'bmmi'"* ]]
}

@test "export replaces nothing but an exported model" {
  cp -r "$MODEL" model
  echo mine >model/notes
  run -1 export-model "$SYSTEM/work" model
  rm model/manifest
  run -1 export-model "$SYSTEM/work" model
  run -1 export-model --system=plp_ml "$SYSTEM/work" other
  [[ $output == *'it has: bmmi bmmic'* && $(echo model* other*) == 'model other*' && -f model/notes ]]
}

@test "a work folder whose lexicon or tree changed after its graph was made is refused" {
  tar -xzf "$ROOT/tests/fixtures/0.1.0.tar.gz"
  cp "$SYSTEM/work/exp/ml/tree" work/exp/bmmi/tree
  run -1 transcribe-audio --system=bmmi work files/speech.flac
  [[ $output == *'work/exp/bmmi: no graph has its tree'* ]]

  printf '%s\n' 'yes y e s' 'no n o' 'one w a n' 'six s i k s' 'sea s i' >lexicon
  rm -r work/lang
  make-lang lexicon work/lang
  run -1 transcribe-audio --system=ml work files/speech.flac
  [[ $output == *'HCLG.fst was not made from work/lang'* ]]
}

@test "release 0.1.0's systems export, and stored models open" {
  tar -xzf "$ROOT/tests/fixtures/0.1.0.tar.gz"
  for name in fbmmi cnc-bmmi+dnn; do
    export-model --system="$name" work model
    transcribe-audio model files/speech.flac | diff "files/$name.txt" -
  done
  tar -xzf "$ROOT/tests/fixtures/exported/model-1.tar.gz"
  transcribe-audio model-1 files/speech.flac | diff files/rover-bmmi+dnn.txt -
}
