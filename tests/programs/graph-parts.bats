#!/usr/bin/env bats
# FSTs from other tools, and parts that do not belong together.
load common

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  printf '%s\n' 'red r e d' 'blue b l u' '7 s e v' >lexicon
  make-lang lexicon lang
  printf '0 1 red red 0.5\n1 2 blue blue\n2\n' >words.txt
  printf '0 1 4 4 0.5\n1 2 3 3\n2\n' >numbers.txt
  make-lg lang numbers.txt LG.fst
}

require_openfst() { command -v fstprint >/dev/null || skip "needs OpenFst's programs"; }

# system NAME LEXICON makes NAME/{lang,tree,mdl,HCLG.fst}, for two features.
system() {
  make-lang "$2" "$1/lang"
  gmm-init-mono "${@:3}" "$1/lang/topo" 2 "$1/mdl" "$1/tree"
  make-word-grammar "$1/lang" - | make-hclg "$1/lang" - "$1/tree" "$1/mdl" "$1/HCLG.fst"
}

# decode [OPTION...] MODEL GRAPH prints the words' numbers.
decode() {
  { echo 'u [' && yes '0 0' | head -12 && echo ']'; } >feats
  gmm-latgen-faster "$@" ark:feats ark:/dev/null ark,t:-
}

without_stamp() { head -c "$(grep -abo '<QuorumLabels>' "$1" | cut -d: -f1)" "$1"; }

@test "a grammar of any type, with log arcs, words or its own symbols, gives the same graph" {
  require_openfst
  make-lg lang words.txt - | cmp - LG.fst
  printf '<epsilon> 0\nred 3\nunused 7\nblue 4\n' >own
  for arcs in standard log log64; do
    fstcompile --arc_type=$arcs --isymbols=own --osymbols=own --keep_isymbols --keep_osymbols words.txt own.fst
    make-lg lang own.fst - | cmp - LG.fst
  done
  fstcompile --isymbols=own --osymbols=own --keep_isymbols words.txt own.fst
  for type in const edit compact_acceptor compact_weighted_string; do
    fstconvert --fst_type=$type own.fst | gzip | make-lg lang - - | cmp - LG.fst
  done

  echo 'green 9' >>own
  sed s/blue/green/g words.txt | fstcompile --isymbols=own --osymbols=own --keep_osymbols >green.fst
  run ! make-lg lang green.fst other.fst
  [[ $output == *green.fst*"'green'"* && ! -e other.fst ]]
}

@test "labels that could be words or their numbers are warned of" {
  printf '%s\n' '1 w a n' '2 t u' >digits
  make-lang digits other
  run -0 make-lg other 'printf "0 1 2\n1\n" |' other.fst
  [[ $output == *'each is also a word'* ]]
}

@test "G and LG follow their words into a lang directory with more of them" {
  echo 'azure b l u e' >>lexicon
  system more lexicon
  make-lg more/lang words.txt expected.fst
  make-unigram-grammar lang 'ark:echo u 4 |' G.fst
  make-unigram-grammar more/lang 'ark:echo u 5 |' - | make-lg more/lang - - | cmp - <(make-lg more/lang G.fst -)
  make-hclg --lg more/lang expected.fst more/tree more/mdl HCLG.fst
  make-hclg --lg more/lang LG.fst more/tree more/mdl - | cmp - HCLG.fst
  run ! make-hclg --lg more/lang G.fst more/tree more/mdl other.fst
  run ! make-lg more/lang HCLG.fst other.fst
  [[ $output == *'not a grammar'* ]]
}

@test "a decoding graph is refused with another model, with its stamp or without" {
  system small lexicon
  system shared lexicon --shared-phones=lang/phones/sets.int
  make-lang --speech-states=4 lexicon long
  gmm-init-mono long/topo 2 long/mdl long/tree
  without_stamp small/HCLG.fst >plain.fst
  [[ $(decode small/mdl small/HCLG.fst) == "$(decode small/mdl plain.fst)" ]]
  for pair in 'shared/mdl small/HCLG.fst' 'long/mdl small/HCLG.fst' 'long/mdl plain.fst'; do
    run ! decode "${pair% *}" "${pair#* }"
    [[ $output == *"${pair#* }: the graph was made for another model"* ]]
  done
}

@test "a decoding graph's words are renumbered for another words.txt, or refused" {
  system small lexicon
  make-hclg lang 'printf "0 1 red\n1\n" |' small/tree small/mdl HCLG.fst
  printf '<eps> 0\nred 9\n' >other
  [[ $(decode small/mdl HCLG.fst | xargs) == 'u 4' ]]
  [[ $(decode --word-symbol-table=other small/mdl HCLG.fst | xargs) == 'u 9' ]]
  run ! decode --word-symbol-table=other small/mdl small/HCLG.fst
  [[ $output == *'words.txt lacks 2'* ]]
}

@test "OpenFst reads a stamped graph as it reads a plain one" {
  require_openfst
  system small lexicon
  cmp <(fstprint small/HCLG.fst) <(without_stamp small/HCLG.fst | fstprint)
}

@test "a stamp of version 1 still opens" {
  system small lexicon
  printf '<eps> 0\nred 9\n' >other
  [[ $(decode --word-symbol-table=other small/mdl "$ROOT/tests/fixtures/stamp-1.fst" | xargs) == 'u 9' ]]
}

@test "lattice-lmrescore matches a grammar's own symbols to --words" {
  printf 'u1 \n0 1 4 1,5,3\n1 2 3 2,6,7\n2 0,0,\n\n' >lat
  run ! lattice-lmrescore ark:lat words.txt ark,t:-
  [[ $output == *--words* ]]
  lattice-lmrescore --words=lang/words.txt ark:lat words.txt ark,t:- | cmp - <(lattice-lmrescore ark:lat numbers.txt ark,t:-)
}

@test "sil and spn are the silence phones in any case" {
  printf '%s\n' '!SIL SIL' '<unk> SPN' 'red r e d' >upper
  sed 's/ SIL/ sil/; s/SPN/spn/' upper >lower
  make-lang upper one
  make-lang lower other
  diff -r one other
}

@test "an ARPA model may have a vertical tab or a form feed as a word" {
  arpa() {
    # shellcheck disable=SC2059
    printf "\\\\data\\\\\nngram 1=3\nngram 2=1\n\\\\1-grams:\n-99\t<s>\t-0.3\n-0.6\t</s>\n-0.6\tred\t-0.1\n$1\\\\2-grams:\n-0.2\t<s> red\n$2\\\\end\\\\\n"
  }
  arpa '' '' | arpa-to-grammar lang - G.fst
  arpa '-1\t\v\t-0.2\n-1\t\f\n-1\ta\vb\n-2\tblue\v\n' '-0.1\t\v red\n-0.1\tred \v\n' | arpa-to-grammar lang - - | cmp - G.fst
}

@test "only programs that read an FST load OpenFst" {
  ldd "$(command -v make-hclg)" | grep -q libfst
  for program in make-lang arpa-to-grammar text-to-ids lattice-best-path lattice-rescore gmm-est-mmi rover-combine; do
    run ! grep libfst <(ldd "$(command -v $program)")
  done
}
