#!/usr/bin/env bats
load common

require_sctk() { command -v sctk >/dev/null || skip "needs SCTK"; }
figure() { awk -v name="$1" '$1 == name { print $2 }' "$2"; }
near() { awk -v a="$1" -v b="$2" -v most="$3" 'BEGIN { exit !(a != "" && (a - b) ^ 2 <= most ^ 2) }'; }
to_trn() { awk '{ key = $1; $1 = ""; print $0, "(" key ")" }' "$1.txt" >"$1.trn"; }

# Writes ref.txt, and a.ctm, b.ctm and c.ctm with their texts: UTTERANCES of WORDS, with errors.
simulate() {
  awk -v utterances="$1" -v words="$2" '
    function draw() { seed = seed * 16807 % 2147483647; return seed / 2147483647 }
    function say(begin, span, word, least) {
      printf "%s 1 %.2f %.2f w%d %.3f\n", key, begin, span, word, least + 0.6 * draw() > file
    }
    BEGIN {
      seed = 12345
      for (u = 0; u < utterances; u++) {
        line = key = sprintf("s-%03d", u)
        for (i = 0; i < words; i++) {
          word = int(50 * draw()); line = line " w" word
          for (k = 1; k <= 3; k++) {
            file = substr("abc", k, 1) ".ctm"; luck = i < words - 2 ? draw() : 1
            if (luck < 0.15) say(0.3 * i, 0.3, word + 1 + int(2 * draw()), 0.1)
            else if (luck < 0.19) { say(0.3 * i, 0.2, word, 0.3); say(0.3 * i + 0.2, 0.1, 60, 0.1) }
            else if (luck > 0.23) say(0.3 * i, 0.3, word, 0.35)
          }
        }
        print line > "ref.txt"
      }
    }'
  for system in a b c; do ctm-to-text "$system.ctm" "$system.txt"; done
}

wer_of_ctm() {
  ctm-to-text --keys=ref.txt "$1" - | compute-wer --figures=scored ref.txt - >/dev/null
  figure wer scored
}

@test "compute-wer counts missing hypotheses as deleted, and says so" {
  printf 'u1 a b c\nu2 d e\n' >ref
  printf '\xef\xbb\xbfu1\ta x c \r\n\r\n' >hyp
  run -0 compute-wer ref ark:hyp
  [[ $output == *'%WER 60.00 [ 3 / 5, 0 ins, 2 del, 1 sub ] [PARTIAL]'* && $output == *'(u2)'* ]]
  run -0 compute-wer --mode=present ref hyp
  [[ $output == *'%WER 33.33 '* ]]
  run -1 compute-wer --mode=strict ref hyp
  run -1 compute-wer ref <(printf 'u1 a\nu1 b\n')
  [[ $output == *':2: the key u1 is also on line 1'* ]]
}

@test "compute-wer scores characters and groups, and ignores words" {
  printf 'u1 voilà <unk>\nu2 Šal\n' >ref
  printf 'u1 voila\nu2 Šal\n' >hyp
  printf 'u1 10\nu2 5\n' >utt2snr
  run -0 compute-wer --cer --ignore-words='<unk>' --groups=utt2snr ref hyp
  [[ ${lines[0]} == '%CER 12.50 [ 1 / 8,'* && ${lines[3]} == '%CER 0.00 '*'] 5' ]]
  [[ ${lines[4]} == '%CER 20.00 '*'] 10' ]]
}

@test "error counts and the matched-pair test agree with SCTK" {
  require_sctk
  simulate 100 20
  to_trn ref
  for system in a b; do
    to_trn $system
    sctk sclite -r ref.trn trn -h $system.trn trn -i rm -o sgml rsum -f 0
    compute-wer --costs=sclite --figures=ours ref.txt $system.txt
    [[ $(tr -d '|' <$system.trn.raw | awk '$1 == "Sum" { print $8 }') == "$(figure errors ours)" ]]
  done
  cat a.trn.sgml b.trn.sgml | sctk sc_stats -p -t mapsswe -v -n - >theirs
  compare-systems --figures=ours ref.txt b.txt a.txt
  grep -a "# segs: $(figure segments ours))" theirs
  near "$(sed -n 's/.*Z Stat: \([^)]*\)).*/\1/p' theirs)" "$(figure z ours)" 0.001
}

@test "rover-combine is within 0.2 of SCTK's rover" {
  require_sctk
  simulate 100 20
  for setting in meth1:frequency:1:0 meth1:average-confidence:0.5:0.7 \
    maxconf:maximum-confidence:0:0.6 avgconf:summed-confidence:0.3:0.5; do
    IFS=: read -r theirs ours share null <<<"$setting"
    sctk rover -h a.ctm ctm -h b.ctm ctm -h c.ctm ctm -o raw.ctm -s -f 0 -m "$theirs" -a "$share" -c "$null"
    awk '{ $3 = NR; print }' raw.ctm >theirs.ctm # Its times can run backwards.
    rover-combine --method="$ours" --vote-share="$share" --null-confidence="$null" {a,b,c}.ctm ours.ctm
    near "$(wer_of_ctm ours.ctm)" "$(wer_of_ctm theirs.ctm)" 0.2
  done
}

@test "CTMs may be unordered, commented, bare or incomplete, and words are kept as they are" {
  printf ';; note\nz 1 0 1 Last\nu 1 1 1 <b>\nu 1 0 1 McCoy\nv 1 0 1 alone\n' >a.ctm
  printf 'u A 0 1 McCoy\r\nu A 1 1 <b>\r\nz A 0 1 Last' >b.ctm
  rover-combine a.ctm b.ctm b.ctm out.ctm
  printf 'u\nv\nz\n' >keys
  [[ $(ctm-to-text --keys=keys out.ctm -) == $'u McCoy <b>\nv\nz Last' ]]
}

@test "bad CTMs and weights are refused, and nothing is written" {
  echo 'u 1 0 1 a 0.5' >good.ctm
  for line in 'u 1 0 1' 'u 1 x 1 a' 'u 1 0 -1 a' 'u 1 nan 1 a' 'u 1 0 1 a high'; do
    echo "$line" >bad.ctm
    run -1 rover-combine good.ctm bad.ctm out.ctm
    [[ $output == *bad.ctm:1:* ]]
  done
  run -1 rover-combine --weights=1,1,1 good.ctm good.ctm out.ctm
  run -1 rover-combine --weights=0,0 good.ctm good.ctm out.ctm
  [[ ! -e out.ctm ]]
}

@test "an hour's recording is combined, and the oracle beats the vote" {
  simulate 1 10000
  rover-combine a.ctm b.ctm vote.ctm
  rover-combine --oracle=ref.txt a.ctm b.ctm oracle.ctm
  for system in oracle vote a; do wer_of_ctm $system.ctm; done | sort -c -n -u
}

@test "tune-rover's file gives the WER that it reports" {
  simulate 100 20
  awk '{ $5 = "junk"; $6 = 1; print }' a.ctm >junk.ctm
  tune-rover --choose-subset --figures=tuned ref.txt {a,b,junk}.ctm conf
  grep -x -- --weights=1,1,0 conf
  rover-combine --config=conf {a,b,junk}.ctm out.ctm
  [[ $(wer_of_ctm out.ctm) == "$(figure wer tuned)" ]]
}

@test "tune-scales and tune-cnc write files that give the WER that they report" {
  use_speech_files
  mkdir phones
  cp word_boundary.int phones/
  cp text ref.txt
  tune-scales --num-threads=2 --figures=tuned words.txt text ark:lat.gz scales
  lattice-to-hypotheses --config=scales . final.mdl ark:lat.gz a.txt a.ctm ark:a.cn
  lattice-add-penalty --word-ins-penalty="$(figure word_penalty tuned)" ark:lat.gz ark:- |
    lattice-best-path --inv-acoustic-scale="$(figure lm_weight tuned)" ark:- ark,t:best.int
  compute-wer --figures=best text.int best.int
  [[ $(figure errors best) == "$(figure errors tuned)" ]]

  lattice-to-hypotheses --lm-weight=8 . final.mdl ark:lat.gz b.txt b.ctm ark:b.cn
  tune-cnc --figures=tuned words.txt text ark:a.cn ark:b.cn conf
  cnc-combine --config=conf words.txt ark:a.cn ark:b.cn out.ctm
  [[ $(wer_of_ctm out.ctm) == "$(figure wer tuned)" ]]
  run -1 cnc-combine <(head -5 words.txt) ark:a.cn ark:b.cn other.ctm
  [[ $output == *'has no word'* ]]
}

@test "a calibrated CTM has the cross-entropy that the fit promised" {
  simulate 100 20
  fit-confidence --figures=first ref.txt a.ctm map
  apply-confidence map a.ctm out.ctm
  fit-confidence --figures=second ref.txt out.ctm unused
  near "$(figure nce_after first)" "$(figure nce_before second)" 0.005
  sed -i '1s/1$/2/' map
  run -1 apply-confidence map a.ctm out.ctm
  [[ $output == *'version 2'* ]]
}

@test "make-report writes the table, and a page on which markup stays text" {
  mkdir ref hyp
  printf 'ml\nbmmi\nrover-ml+bmmi\n' >systems.txt
  for set in dev eval; do
    echo 'u <script> b c d' | tee ref/$set.txt >hyp/rover-ml+bmmi.$set.txt
    echo 'u x b c y' >hyp/ml.$set.txt
    echo 'u <script> b c d' >hyp/bmmi.$set.txt
  done
  [[ $(choose-best .) == bmmi ]]
  make-report --markdown=table.md .
  [[ $(head -2 results.tsv) == $'system\tset\twer\terrors\twords\nml\tdev\t50.00\t2\t4' ]]
  grep -F '| ml | 50.00 | 50.00 |' table.md
  grep -F '<td class="won">&lt;script&gt;</td>' report.html
  run -1 grep -E '<script|src=|href=' report.html
  rm hyp/ml.eval.txt
  run -1 make-report .
  [[ $output == *hyp/ml.eval.txt* ]]
}

@test "make-report gives error rates by condition, from tables of utterances and of speakers" {
  mkdir -p ref hyp data/{dev,eval}
  echo ml >systems.txt
  printf 'u a b\nv a b c d\nw a b\n' | tee ref/dev.txt hyp/ml.dev.txt >ref/eval.txt
  printf 'u a x\nv a b c\nw a b\n' >hyp/ml.eval.txt
  printf 'u 10\nv -6\nw 3\n' | tee data/dev/utt2snr >data/eval/utt2snr
  printf 'u ann\nv bob\nw ann\n' >data/eval/utt2spk
  echo 'ann <f>' >data/eval/spk2test_set
  printf 'snr\ntest_set\n' >conditions.txt
  run -0 make-report .
  [[ ${lines[1]} =~ ^system\ +-6\ +3\ +10\ +all$ && ${lines[2]} =~ ^ml\ +25.00\ +0.00\ +50.00\ +25.00$ ]]
  diff <(tr '\t' ' ' <conditions.tsv) - <<'END'
system set condition value wer errors words
ml dev snr -6 0.00 0 4
ml dev snr 3 0.00 0 2
ml dev snr 10 0.00 0 2
ml eval snr -6 25.00 1 4
ml eval snr 3 0.00 0 2
ml eval snr 10 50.00 1 2
ml eval test_set (none) 25.00 1 4
ml eval test_set <f> 25.00 1 4
END
  grep -F 'By test set' report.html
  grep -F '&lt;f&gt;' report.html
  echo room >conditions.txt
  run -1 make-report .
  [[ $output == *'neither utt2room nor spk2room'* ]]
}

@test "tags and ignored words are not scored" {
  echo 'u read+VERB <sp> + a+b+c' >ref.txt
  echo 'u read+NOUN + a' >hyp.txt
  [[ $(filter-transcripts --tag-separator=+ '--ignore-words=<sp>' ref.txt -) == 'u read + a' ]]
  compute-wer --tag-separator=+ '--ignore-words=<sp>' ref.txt hyp.txt | grep -F '[ 0 / 3,'
}
