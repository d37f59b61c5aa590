#!/usr/bin/env bats
# The README's recipe on its real speech, and what can be done with its work folder.
load common

setup_file() {
  command -v apt-get >/dev/null || return 0
  # shellcheck disable=SC2016
  export WORK=$BATS_FILE_TMPDIR/'it'\''s $(my) work'
  "$ROOT/egs/prompts/run.sh" --work "$WORK"
}

setup() {
  [[ -n ${WORK:-} ]] || skip "the recipe's data comes from Debian's packages"
  cd "$BATS_TEST_TMPDIR" || return
}

wer_of_ctm() {
  ctm-to-text --keys="$WORK/ref/eval.txt" "$1" - | compute-wer "$WORK/ref/eval.txt" - | awk '/WER/ {print $2}'
}

@test "it leaves results that anyone can score again" {
  [ "$(head -n 1 "$WORK/results.tsv")" = $'system\tset\twer\terrors\twords' ]
  [ "$(head -n 1 "$WORK/times.tsv")" = $'stage\twall_seconds\tcpu_seconds' ]
  [ -s "$WORK/report.html" ]
  for system in ml bmmi {paper_,}bmmic rover-ml+bmmi rover-bmmi+{paper_,}bmmic best; do
    for set in dev eval; do
      run -0 compute-wer "$WORK/ref/$set.txt" "$WORK/hyp/$system.$set.txt"
      [[ $output == *"[ $(result "$WORK" "$system" "$set" 4) / $(result "$WORK" "$system" "$set" 5),"* ]]
    done
  done
}

@test "ML recognises most words, and the vote is no worse" {
  holds "$(result "$WORK" ml eval) < 50"
  holds "$(result "$WORK" rover-bmmi+bmmic eval) <= $(result "$WORK" ml eval)"
}

@test "no dev or eval sentence is trained on" {
  sentences() { cut -d' ' -f2- "$@" | sort -u; }
  [ "$(sentences "$WORK"/ref/*.txt | wc -l)" -gt 100 ]
  [ -z "$(comm -12 <(sentences "$WORK"/{data,corpus}/train/text) <(sentences "$WORK"/ref/*.txt))" ]
}

@test "both objectives rise in every iteration" {
  for system in bmmi bmmic; do
    [ "$(wc -l <"$WORK/exp/$system/objective.tsv")" -ge 5 ]
    tail -n +2 "$WORK/exp/$system/objective.tsv" | sort --check --unique -g -k2,2
  done
}

@test "ROVER agrees with SCTK's on the recipe's CTMs" {
  command -v sctk >/dev/null || skip "needs SCTK"
  # SCTK needs each utterance in each file, and drops a last utterance of one word.
  for system in bmmi bmmic ml; do cut -d' ' -f1 "$WORK/output/$system.eval/ctm" | uniq; done |
    sort | uniq -c | awk '$1 == 3 {print $2}' >everywhere
  for system in bmmi bmmic ml; do
    awk 'NR == FNR {keep[$1]; next} $1 in keep' everywhere "$WORK/output/$system.eval/ctm" >"$system.ctm"
    printf 'zzz 1 0 1 a 1\nzzz 1 1 1 b 1\n' >>"$system.ctm"
  done
  for systems in 'bmmi bmmic' 'bmmi bmmic ml'; do
    for setting in maxconf:maximum-confidence:0:0.8 meth1:average-confidence:0.5:0.7; do
      IFS=: read -r theirs ours share null <<<"$setting"
      inputs=() files=()
      for system in $systems; do inputs+=(-h "$system.ctm" ctm) && files+=("$system.ctm"); done
      sctk rover "${inputs[@]}" -o raw.ctm -s -f 0 -m "$theirs" -a "$share" -c "$null"
      awk '$1 != "zzz" {$3 = NR; print}' raw.ctm >theirs.ctm  # Its times can run backwards.
      rover-combine --method="$ours" --vote-share="$share" --null-confidence="$null" "${files[@]}" - | grep -v ^zzz >ours.ctm
      holds "($(wer_of_ctm ours.ctm) - $(wer_of_ctm theirs.ctm)) ^ 2 <= 0.2 ^ 2"
    done
  done
}

@test "compute-wer counts the errors that sclite counts" {
  command -v sctk >/dev/null || skip "needs SCTK"
  as_trn() { awk '{$1 = ""; print $0, "(speaker_" NR ")"}' "$1"; }
  as_trn "$WORK/ref/eval.txt" >ref.trn
  for system in ml rover-bmmi+bmmic; do
    as_trn "$WORK/hyp/$system.eval.txt" >hyp.trn
    theirs=$(sctk sclite -r ref.trn trn -h hyp.trn trn -i rm -o rsum stdout | tr -d '|' | awk '$1 == "Sum" {print $8}')
    run -0 compute-wer --costs=sclite "$WORK/ref/eval.txt" "$WORK/hyp/$system.eval.txt"
    [[ $output == *"[ $theirs / "* ]]
    # With unit costs, ties that sclite breaks towards more errors can go the other way.
    holds "($theirs - $(result "$WORK" "$system" eval 4)) ^ 2 <= 3 ^ 2"
  done
}

@test "a second run redoes nothing" {
  cp "$WORK"/{results,times}.tsv .
  run -0 "$ROOT/egs/prompts/run.sh" --work "$WORK"
  [[ $output != *Training* && $output != *Decoding* ]]
  cmp results.tsv "$WORK/results.tsv"
  cmp times.tsv "$WORK/times.tsv"
}

@test "transcribe.sh recognises a long recording, in another format, as text and as a CTM" {
  mapfile -t files < <(head -n 60 "$WORK/corpus/eval/wav.scp" | cut -d' ' -f2-)
  sox "${files[@]}" -r 22050 'a long one.flac'
  echo a_long_one "$(head -n 60 "$WORK/corpus/eval/text" | cut -d' ' -f2- | tr '\n' ' ')" >reference

  "$ROOT/egs/custom/transcribe.sh" --work "$WORK" 'a long one.flac' >text
  holds "$(compute-wer reference text | awk '/WER/ {print $2}') < 50"

  "$ROOT/egs/custom/transcribe.sh" --work "$WORK" --system rover-bmmi+bmmic --format ctm 'a long one.flac' >words.ctm
  awk '$3 < end - 0.005 {exit 1} {end = $3 + $4}' words.ctm
  end=$(awk 'END {print $3 + $4}' words.ctm)
  holds "$end <= $(soxi -D 'a long one.flac') && $end > $(soxi -D 'a long one.flac') - 3"

  run -1 "$ROOT/egs/custom/transcribe.sh" --work "$WORK" --system plp_ml 'a long one.flac'
  [[ $output == *"no system 'plp_ml'"* ]]
}
