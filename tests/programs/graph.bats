load common

make_small_lang() {
  printf '%s\n' 'A AH0' 'A EY1' 'CAT K AE1 T' 'CATS K AE1 T S' 'KAT K AE1 T' 'CAFÉ K AH0 F EY1' >lexicon
  make-lang "$@" lexicon lang
}

write_arpa() {
  cat >lm.arpa <<'ARPA'
\data\
ngram 1=5
ngram 2=2

\1-grams:
-99 <s> -0.3
-0.7 </s>
-0.5 A -0.2
-0.6 CAT
-1.5 <UNK>

\2-grams:
-0.1 <s> A
-0.2 A CAT

\end\
ARPA
}

require_openfst() { command -v fstprint >/dev/null || skip "needs OpenFst's programs"; }

@test "make-lang reads CMUdict's style as it reads a plain lexicon" {
  make_small_lang
  printf '%s\r\n' ';;; a comment' 'KAT  K AE1 T' 'A(2)	EY1 # stressed' 'A AH0' '' 'CAT K AE1 T' \
    'CAT K AE1 T' 'CATS K AE1 T S ' 'CAFÉ K AH0 F EY1' | iconv -f UTF-8 -t UTF-16 >cmudict
  make-lang cmudict other
  diff -r lang other
  grep -qx '<unk> <unk> SPN_S' lang/phones/align_lexicon.txt
}

@test "make-lang lets stress variants share a root, and keeps odd words as they are" {
  printf '%s\n' '(x) AH0' '<b> AH1' 'f(x) AH2 B' >lexicon
  make-lang --position-dependent-phones=false lexicon lang
  grep -qx 'shared split AH0 AH1 AH2' lang/phones/roots.txt
  grep -qx 'AH1' lang/phones/extra_questions.txt
  [[ $(grep -cE '^(\(x\)|<b>|f\(x\)) ' lang/words.txt) == 3 ]]
  [[ ! -e lang/phones/word_boundary.int ]]
}

@test "make-lang keeps the whole phone set when it cuts the vocabulary" {
  echo 'utt1 A DOG' >text
  make_small_lang --vocabulary=text
  [[ $(cut -d' ' -f1 lang/words.txt | xargs) == '<eps> <unk> A #0 <s> </s>' ]]
  grep -q '^K_B ' lang/phones.txt
}

@test "make-lang takes pronunciation probabilities" {
  require_openfst
  printf '%s\n' 'A 1.0 AH' 'A 0.25 EY' >lexicon
  make-lang --silence-probability=0 lexicon lang
  fstprint --isymbols=lang/phones.txt lang/L.fst | grep -q 'EY_S.*1\.38629'
}

@test "make-lang names the line of a bad entry" {
  for entry in 'B' 'B #1' $'caf\xe9 K' 'B 1.5 B'; do
    printf 'A AH\n%s\n' "$entry" >lexicon
    run ! make-lang lexicon lang
    [[ $output == *lexicon:[12]:* && ! -e lang ]]
  done
}

@test "make-lang agrees with a lang directory of Kaldi's" {
  require_shared
  make-lang '--oov-word=<UNK>' "$SHARED/corpora/librinoise/lexicon.txt" lang
  kaldi=$SHARED/baseline/kaldi-exp/data/lang
  diff -rb -x '*.fst' -x 'align_lexicon.*' lang "$kaldi"
  diff <(sort lang/phones/align_lexicon.int) <(sort "$kaldi/phones/align_lexicon.int")
}

@test "text-to-ids maps unknown words and reports them" {
  make_small_lang
  printf 'u1 A CAT DOG\nu2\nu3 <s> CATS KAT A </s>\n' >text
  run -0 text-to-ids --figures=figures lang text ark,t:ids
  [[ $output == *'DOG (1)'* ]]
  [[ $(xargs <ids) == 'u1 2 4 1 u2 u3 5 6 2' ]]
  grep -q '^oov_rate 0.1666' figures
}

@test "text-to-ids names the cause of a high OOV rate" {
  make_small_lang
  refuses() {
    printf '%b\n' "$1" >text
    run ! text-to-ids lang text ark,t:ids
    [[ $output == *"$2"* && ! -e ids ]]
  }
  refuses 'u1 café' 'differ in case'
  refuses 'u1 CAFE\xcc\x81' 'accents are composed'
  refuses 'u1 A CAT.' 'punctuation'
  refuses 'u1 DOG' 'add the missing words'
  refuses 'u1 A\nu1 CAT' 'text:2: the key u1 is already on line 1'
}

@test "arpa-to-grammar gives one grammar for all spellings of a model" {
  make_small_lang
  write_arpa
  arpa-to-grammar lang lm.arpa G.fst
  same() { cat >variant && arpa-to-grammar lang variant other.fst && cmp G.fst other.fst; }
  { printf 'By Andr\xe9. It starts at\n\\data\\\nas in\n\\1-grams:\n' && cat lm.arpa; } | same
  sed 's/ngram \(.\)=/ngram  \1=   /; s/$/\r/' lm.arpa | same
  sed 's/^ngram 2=2/&\nngram 3=0/; s/^.end/\\3-grams:\n\n&/' lm.arpa | same
  sed 's/^ngram 2=2/ngram 2=4/; s/^-0.1 <s> A/-1 <s> <s>\n-1 <\/s> A\n&/' lm.arpa | same
  sed 's/1=5/1=6/; s/2=2/2=3/; s/^-0.6 CAT/&\n-2 DOG -1/; s/^-0.2 A CAT/&\n-1 DOG A/' lm.arpa | same
  gzip <lm.arpa | same
}

@test "arpa-to-grammar keeps the unknown word only when asked" {
  require_openfst
  make_small_lang
  write_arpa
  unknown() { arpa-to-grammar "$@" lang lm.arpa - | fstprint --osymbols=lang/words.txt | grep -c '<unk>'; }
  [[ $(unknown) == 0 && $(unknown --keep-unk) == 1 ]]
}

@test "arpa-to-grammar refuses a damaged or foreign model" {
  make_small_lang
  write_arpa
  refuses() {
    sed "$1" lm.arpa >bad
    run ! arpa-to-grammar lang bad G.fst
    [[ $output == *"$2"* && ! -e G.fst ]]
  }
  refuses '/end/d' 'truncated'
  refuses '/data/d' 'not an ARPA'
  refuses 's/^-0.6/nan/' 'bad:9:'
  refuses 's/ A CAT/ A/' 'bad:14:'
  refuses 's/A/a/' 'differ in case'
  refuses '/<\/s>/d' 'no sentence can end'
}

@test "train-ngram covers its vocabulary, with keys or without" {
  make_small_lang
  printf 'u1 A CAT\nu2 A DOG\n' >text
  train-ngram --vocabulary=lang/words.txt text lm.arpa
  cut -d' ' -f2- text | train-ngram --keyed=false --vocabulary=lang/words.txt - - | cmp - lm.arpa
  grep -q 'KAT' lm.arpa
  grep -q 'A <unk>' lm.arpa
  run ! grep -E 'DOG|#0|<eps>' lm.arpa
  run ! train-ngram <(echo u1) empty.arpa
  [[ $output == *--keyed=false* ]]
}

@test "make-unigram-grammar gives each word its frequency" {
  require_openfst
  make_small_lang
  printf 'u1 2 2 1\n' >ids
  make-unigram-grammar lang ark:ids G.fst
  [[ $(fstprint G.fst | awk '{ printf "%s:%.2f ", $3, exp(-$NF) }') == '1:0.25 2:0.50 :0.25 ' ]]
  run ! make-unigram-grammar lang 'ark:echo u1 99 |' G.fst
  [[ $output == *'no symbol 99'* ]]
}

@test "graphs are read in each of OpenFst's layouts" {
  require_openfst
  make_small_lang
  write_arpa
  arpa-to-grammar lang lm.arpa G.fst
  make-lg lang G.fst LG.fst
  fstsymbols --isymbols=lang/words.txt --osymbols=lang/words.txt G.fst named.fst
  fstconvert --fst_type=const G.fst const.fst
  fstconvert --fst_type=const --fst_align named.fst aligned.fst
  fstprint G.fst text.fst
  fstmap --map_type=to_log G.fst log.fst
  for layout in named const aligned text log; do
    make-lg lang $layout.fst - | cmp - LG.fst
  done
}

@test "make-hclg gives the same graph in one step and in two" {
  use_system
  lang=$SYSTEM/work/lang exp=$SYSTEM/work/exp/ml
  make-unigram-grammar "$lang" 'ark:echo u1 1 2 3 4 |' G.fst
  make-hclg "$lang" G.fst "$exp/tree" "$exp/final.mdl" HCLG.fst
  make-lg "$lang" G.fst - | make-hclg --lg "$lang" - "$exp/tree" "$exp/final.mdl" - | cmp - HCLG.fst

  make_small_lang
  make-word-grammar lang G.fst
  run ! make-hclg lang G.fst "$exp/tree" "$exp/final.mdl" other.fst
  [[ $output == *'another lang directory'* && ! -e other.fst ]]
}

@test "rescoring takes a model's costs out and puts them back" {
  make_small_lang
  write_arpa
  arpa-to-grammar lang lm.arpa G.fst
  printf 'u1 \n0 1 2 1,5,3_4\n1 2 4 2,6,7\n2 0,0,\n\n' >lat
  graph_cost() { awk -F'[\t ,]' '/,/ { sum += $(NF - 2) } END { printf "%.3f", sum }'; }
  # The model gives A CAT a log10 probability of -1.
  [[ $(lattice-lmrescore ark:lat G.fst ark,t:- | graph_cost) == 5.303 ]]
  [[ $(lattice-lmrescore --lm-scale=-1 ark:lat G.fst ark,t:- | graph_cost) == 0.697 ]]
  sed 's/^-0.2 A CAT/-1.2 A CAT/' lm.arpa >new.arpa
  [[ $(lattice-rescore-lm --words=lang/words.txt lm.arpa new.arpa ark:lat ark,t:- | graph_cost) == 5.303 ]]
}
