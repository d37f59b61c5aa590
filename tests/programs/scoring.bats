# compute-wer and compare-systems on NIST's formats, with sclite as the judge.
load common

# Writes ref.stm and hyp.ctm, or ref.trn and hyp.trn: few distinct words, so that ties are common.
generate() {
  awk -v seed="$1" -v timed="$2" '
    function below(n) { seed = seed * 16807 % 2147483647; return int(seed / 97) % n }
    # Within a CTM alternation there is no cd, whose rule would nest another, which sclite misreads.
    function word(marks,  w, r) {
      w = words[1 + below(marks ? 9 : 8)]; r = below(12)
      return !marks ? w : r == 0 ? "(" substr(w, 1, 1) "b)" : r == 1 ? "a-" : r == 2 ? "-b" : w
    }
    function text(n, depth,  t, a) {
      for (t = ""; n > 0; --n) {
        if (depth == 0 || below(5)) { t = t " " word(1); continue }
        t = t " {" text(1 + below(2), depth - 1)
        for (a = below(2); a >= 0; --a) t = t " /" (below(4) ? text(1 + below(2), depth - 1) : " @")
        t = t " }"
      }
      return t
    }
    function ctm(begin, duration, w) { print track, begin, duration, w >"hyp.ctm" }
    BEGIN {
      split("a A b ab Ab c uh a-c cd", words)
      for (u = 0; !timed && u < 300; ++u) {
        print text(below(8), 2), "(s" u % 3 "-" u ")" >"ref.trn"
        print text(below(8), 1), "(s" u % 3 "-" u ")" >"hyp.trn"
      }
      for (side = 0; timed && side < 6; ++side) {
        track = "call" int(side / 2) (side % 2 ? " B" : " A")
        for (t = 10; t < 1000; t += below(30)) {
          end = t + 5 + below(30)
          print track, "s" side, t / 10, end / 10, below(8) ? text(below(7), 2) : "IGNORE_TIME_SEGMENT_IN_SCORING" >"ref.stm"
          t = below(10) ? end : t + 1
        }
        for (t = 0; t < 1060; t += 1 + below(9)) {
          if (below(12)) { ctm(t / 10, (1 + below(4)) / 10, word(1)); continue }
          ctm("*", "*", "<ALT_BEGIN>"); ctm(t / 10, 0.2, word(0)); ctm("*", "*", "<ALT>")
          ctm(t / 10, 0.1, word(0)); ctm(++t / 10, 0.1, word(0)); ctm("*", "*", "<ALT_END>")
        }
      }
    }'
  cat >rules.glm <<'GLM'
;; Rules of each kind.
* case_sensitive = 'F'
UH => %HESITATION / [ ] __ [ ]
C A => CA / [ ] __ [ ]
;; INPUT_DEPENDENT_APPLICATION = "ref"
CD => C D
;; INPUT_DEPENDENT_APPLICATION = "hyp"
[CD] => [{CD / C D / C B}] / [ ] __ [ ]
GLM
}

# agrees REF HYP 'SCLITE OPTIONS' OPTION... compares the counts of sentences, words and errors.
agrees() {
  local theirs ours flags
  read -ra flags <<<"$3"
  theirs=$(timeout 60 sctk sclite -r "${FILTERED:-}$1" "${1##*.}" -h "${FILTERED:-}$2" "${2##*.}" "${flags[@]}" -o rsum stdout -f 0 |
    tr -d '|' | awk '$1 == "Sum" {print $2, $3, $5, $6, $7, $9}')
  ours=$(compute-wer --costs=sclite --json=- "${@:4}" "$1" "$2" 2>/dev/null | python3 -c '
import json, sys
score = json.load(sys.stdin)
print(*(score[k] for k in "sentences words substitutions deletions insertions sentences_with_errors".split()))')
  echo "sclite $3: $theirs; ours: $ours"
  [[ -n $ours && $theirs == "$ours" ]]
}

@test "trn with alternatives, optional words and fragments gives sclite's counts" {
  generate 1 0
  agrees ref.trn hyp.trn '-i spu_id -s' --optional-words=false
  agrees ref.trn hyp.trn '-i spu_id -D' --ignore-case
  agrees ref.trn hyp.trn '-i spu_id -D -F' --ignore-case --fragments
}

@test "STM of two channels, with overlaps and ignored stretches, gives sclite's counts" {
  for seed in 2 3; do
    generate "$seed" 1
    agrees ref.stm hyp.ctm '-s' --optional-words=false
    agrees ref.stm hyp.ctm '-D -F' --ignore-case --fragments
  done
}

@test "GLM rules give the counts of SCTK's filter and sclite" {
  export PATH=$PATH:/usr/lib/sctk/bin FILTERED=filtered-
  generate 4 0
  generate 5 1
  for file in ref.trn hyp.trn ref.stm hyp.ctm; do
    csrfilt.sh -dh -i "${file#*.}" -t "${file%.*}" rules.glm <"$file" >"filtered-$file"
  done
  agrees ref.trn hyp.trn '-i spu_id -D -F' --glm=rules.glm --split-hyphens --fragments
  agrees ref.stm hyp.ctm '-D -F' --glm=rules.glm --split-hyphens --fragments
}

write_call() {
  cat >ref.stm <<'STM'
call A ann 0 2 <O,F> the { red / read } lamp (uh)
call A ann 2 4 <O,F> IGNORE_TIME_SEGMENT_IN_SCORING
call A bob 4 6 <O,M> is on
STM
  printf 'call A %s\n' '0 .5 the' '.5 .5 read;VERB' '1 .5 lamb' '3 .5 noise' '4 .5 is' '5 .5 on' '5.5 .2 it' >hyp.ctm
}

@test "an STM's speakers and labels are groups, and a segment is in its recording's group" {
  write_call
  run -0 compute-wer --group-by=speaker ref.stm hyp.ctm
  [[ ${lines[0]} == '%WER 33.33 [ 2 / 6, 1 ins, 0 del, 1 sub ]' ]]
  [[ ${lines[3]} == '%WER 25.00 [ 1 / 4, '*' ann' && ${lines[4]} == '%WER 50.00 [ 1 / 2, '*' bob' ]]
  run -0 compute-wer --group-by=label --groups=<(echo call quiet) ref.stm hyp.ctm
  [[ ${lines[3]} == *'1 / 4,'*' F' && ${lines[5]} == *'2 / 6,'*' O' && ${lines[6]} == *'2 / 6,'*' quiet' ]]
}

@test "an STM is joined for a hypothesis with no word times, and ignored stretches need times" {
  write_call
  run -0 compute-wer --by-segment=false ref.stm hyp.ctm
  [[ $output == *'[ 2 / 6,'*'Scored 1 sentences'* ]]
  printf '1\n00:00:00,000 --> 00:00:04,000\nthe red lamp la di da\n\n2\n00:00:04,000 --> 00:00:06,000\nis on\n' >call.srt
  run -0 compute-wer ref.stm call.srt
  [[ $output == *'[ 0 / 6,'* ]]
  echo 'the red lamp is la on' >call.txt
  run -0 compute-wer ref.stm call.txt
  [[ $output == *'has no times'*'[ 1 / 6,'* ]]
}

@test "alignments, confusions and JSON say the same" {
  printf 'u1 the red 灯り is on\nu2 a red one\nu3 right\n' >ref.txt
  printf 'u1 the "b\\ed" 灯り on now\nu2 a "b\\ed" one\nu3 right\n' >hyp.txt
  compute-wer --costs=sclite --alignments --confusions=1 --json=score.json ref.txt hyp.txt | sed 1,4d >printed
  diff printed - <<'TEXT'
Commonest substitutions (reference -> hypothesis)
      2  red -> "b\ed"

Commonest deletions
      1  is

Commonest insertions
      1  now

u1  %WER 60.00 [ 3 / 5, 1 ins, 1 del, 1 sub ]
REF: the red    灯り is on ***
HYP: the "b\ed" 灯り ** on now
         S           D     I

u2  %WER 33.33 [ 1 / 3, 0 ins, 0 del, 1 sub ]
REF: a red    one
HYP: a "b\ed" one
       S

TEXT
  python3 - <<'PYTHON'
import json
score = json.load(open("score.json", encoding="utf-8"))
assert (score["quorum_score"], score["wer"], score["correct"]) == (1, 44.44, 6)
assert score["confusions"][0] == {"count": 2, "reference": "red", "hypothesis": '"b\\ed"'}
assert score["utterances"][0]["alignment"][-1] == ["I", None, "now"]
PYTHON
  [[ $(compute-wer --alignments --width=20 ref.txt hyp.txt | grep -c ^REF:) == 3 ]]
}

@test "the JSON still has all that its version 1 had" {
  write_call
  compute-wer --alignments --confusions=1 --group-by=speaker --json=score.json ref.stm hyp.ctm
  python3 -c '
import json, sys
stored, written = (json.load(open(name)) for name in sys.argv[1:])
assert stored.items() <= written.items()' "$ROOT/tests/fixtures/score-1.json" score.json
}

@test "folders are scored, with a warning if case and punctuation make most of the errors" {
  mkdir ref a b
  echo 'it cost five dollars ann said <noise>' >ref/talk.txt
  echo 'It cost 5 dollars, Ann said.' >a/talk.txt
  echo 'it lost fine collars Ann said' >b/talk.txt
  run -0 compute-wer --ignore-words='<noise>' ref a
  [[ $output == *'case and punctuation explain 4 of the 5 errors'* ]]
  run -0 compute-wer ref b
  [[ $output != *warning* ]]
  run -0 compute-wer --normalise=basic --ignore-words='<noise>' ref a
  [[ $output == '%WER 16.67 [ 1 / 6,'* ]]
  [[ $(filter-transcripts --normalize=basic a -) == 'talk it cost 5 dollars ann said' ]]
  run -0 compare-systems ref a b
  [[ $output == *'a: case and punctuation'* ]]
  compare-systems --normalize=english --figures=figures ref a b
  grep -x 'errors_a 0' figures
  grep -x 'errors_b 3' figures
}

@test "compare-systems counts a choice as one place" {
  echo 'a { b c / d } e (f) g (s-1)' >ref.trn
  echo 'a b x e g (s-1)' >a.trn
  echo 'a y e f z (s-1)' >b.trn
  compare-systems --figures=figures ref.trn a.trn b.trn
  for figure in 'errors_a 1' 'errors_b 2' 'errors_common 1' 'errors_either 2'; do grep -x "$figure" figures; done
}

@test "characters are scored with runs of ASCII whole, and case is ignored in any script" {
  echo 'u 我用iPhone ЖУК' >ref.txt
  echo 'u 我 有 iphone жук' >hyp.txt
  run -0 compute-wer --cer --whole-ascii-words --ignore-case ref.txt hyp.txt
  [[ $output == '%CER 16.67 [ 1 / 6,'* ]]
}
