# make-report on recognisers' outputs, and the tables of a work folder.
load common

write_outputs() {
  mkdir ref one two three
  echo "the red lamp isn't on" >ref/talk.txt
  echo "The red lamp isn't on." >one/talk.txt
  echo 'the red lamb is not on' >two/talk.txt
  printf 'talk 1 %s\n' '61 .5 the' '62 .5 red' '63 .5 lamp' '64 .5 is' '65 .5 not' '66 .5 on' '67 .5 now' >three/talk.ctm
}

page_text() { sed '1,/<body>/d; s/<[^>]*>//g; s/&nbsp;/ /g' report.html; }

@test "without a reference the page has the commonest reading as written, its time, and the others" {
  write_outputs
  run -0 make-report --normalize=english two one three
  [[ ${lines[1]} == 'two '*' 16.67 '* && ${lines[2]} == 'one '*' 0.00 '* ]]
  page_text | grep -F "1:01The red lamp1 isn't on. ∅2"
  page_text | grep -F 'lamp one, threelamb two'
  page_text | grep -F 'Places to check: 2.'
}

@test "with a reference the page has error rates, confusions and the errors in place" {
  write_outputs
  run -0 make-report --normalize=english --reference=ref --baseline=two --output=page.html --markdown=table.md one two three
  [[ ! -e report.html ]]
  grep -F '| one | 0.00 | 0.00 | 0.00 | 0.00 | -16.67 |' table.md
  grep -F '| three | 16.67 | 0.00 | 0.00 | 16.67 | +0.00 |' table.md
  grep -F 'lamp → lamb' page.html
  grep -F '<mark>lamp</mark>' page.html
  run -1 make-report --reference=ref --baseline=four one two
  [[ $output == *'none of the systems'* ]]
}

@test "an alternative of the reference is no dispute" {
  echo 'a { b c / d } e (f) g (s-1)' >ref.trn
  echo 'a d e g (s-1)' >hyp.trn
  make-report --reference=ref.trn hyp.trn
  page_text | grep -F 'a b c e (f) g'
  page_text | grep -F '0 disputes'
}

@test "a system that lacks an utterance takes no part in it, and is named" {
  printf 'u1 a b\nu2 c d\n' | tee a.txt >b.txt
  echo 'u1 a b' >c.txt
  run -0 make-report --input-format=kaldi a.txt b.txt c.txt
  [[ $output == *'c.txt: nothing for 1 of 2'* ]]
  page_text | grep -F 'agree on 100.0%'
}

@test "words, keys and systems' names stay text on the page" {
  printf '<i>u1 x <script> y\nu2 z\n' >'<u>a.txt'
  printf '<i>u1 x "><img y\nu2 z\n' | tee 'b"c.txt' d.txt >e.txt
  for reference in '' d.txt; do
    make-report --input-format=kaldi --reference="$reference" '<u>a.txt' 'b"c.txt' d.txt e.txt
    grep -F '&lt;u&gt;a: &lt;script&gt;' report.html
    run -1 grep -E '<script|<img|<i>|<u>|b"c|href="[^#]' report.html
  done
}

@test "a system that loops does not flood the page" {
  echo "u $(seq -s ' ' 2000)" | tee a.txt >b.txt
  echo "u $(seq -s ' ' 1000) $(printf 'again %.0s' {1..5000}) $(seq -s ' ' 1001 2000)" >c.txt
  make-report --input-format=kaldi a.txt b.txt c.txt
  page_text | grep -F 'Places to check: 1.'
  grep -F 'Check these first' report.html
  (($(grep -o 'again ' report.html | wc -l) < 30))
}

write_work_folder() {
  mkdir -p ref hyp data/eval
  printf 'u1 a\nu2 b\nu3 c\n' | tee ref/{dev,eval}.txt hyp/{ml,=x}.{dev,eval}.txt >/dev/null
  printf 'ml\n=x\n' >systems.txt
}

@test "a work folder's tables stay text for a spreadsheet" {
  write_work_folder
  echo room >conditions.txt
  printf 'u1 =SUM(A1)\nu2 "big\nu3 -6\n' >data/eval/utt2room
  make-report .
  cut -f 4 conditions.tsv | head -4 | diff - <(printf '%s\n' value -6 '"""big"' "'=SUM(A1)")
  grep "^'=x" results.tsv
}

@test "one system with no reference, and options that a work folder would ignore, are refused" {
  write_work_folder
  run -1 make-report hyp
  [[ $output == *'need --reference'* ]]
  run -1 make-report --normalize=basic .
  [[ $output == *'does not apply'* && ! -e report.html ]]
}
