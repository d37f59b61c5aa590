#!/usr/bin/env bats
load common
load aurora2

setup_file() {
  use_corpora fsdd esc10
  cd "$BATS_FILE_TMPDIR" || return
  plan_aurora2
  write_aurora2 discs discs
  write_aurora2 copy copy
}

@test "the miniature of Aurora 2 runs to its table, with a set of models for each SNR" {
  "$ROOT/egs/aurora2/run.sh" --corpus "$BATS_FILE_TMPDIR/discs" --work work --dev-speakers 1 \
    --training snr --states 8 --state-gaussians 1 --systems ml,md --iterations 1 --ml-iterations 10 \
    --denominator-beam 4
  [ "$(cut -d' ' -f1 work/lang/lexicon.txt | uniq | wc -l)" = 11 ]
  [ "$(grep -c '^seven ' work/lang/lexicon.txt)" = 5 ]
  [ "$(wc -l <work/hyp/md.eval.txt)" = 70 ]
  [ "$(head -n 1 work/snr.tsv | tr '\t' ' ')" = 'system set clean 20 15 10 5 0 -5 0-20' ]
  read -r a b c all < <(awk '$1 == "md" {print $NF}' work/snr.tsv | paste -sd' ')
  holds "($all - 0.4 * $a - 0.4 * $b - 0.2 * $c) ^ 2 < 0.0002"
  read -r _ _ _ high _ _ _ _ low _ < <(grep '^md.all' work/snr.tsv)
  holds "$high < 35 && $high < $low"
  run -1 grep -Ff <(cut -d' ' -f1 work/data/dev/spk2utt) work/data/train/spk2utt
}

@test "case, the folder multi and the byte order make no difference, and names give the words" {
  mkdir odd && cp -rl "$BATS_FILE_TMPDIR/discs" "$BATS_FILE_TMPDIR/copy" odd
  for folder in odd/discs/SPEECHDATA/TRAIN/CLEAN odd/copy/speechdata/train/clean; do
    cp "$folder"/MYW_7A.08 "$folder/FAK_3Z8OB.08"
  done
  prepare-aurora2 --dev-speakers=1 odd/discs one
  prepare-aurora2 --dev-speakers=1 odd/copy/speechdata two
  diff -r --exclude=wav.scp one two
  grep -x 'fak_3z8ob-train-clean three zero eight oh' one/train_clean/text
  grep -x 'fak f' one/train_clean/spk2gender
  original=$(awk '$1 == "testc/N2_SNR-5" {print $2}' "$BATS_FILE_TMPDIR/plan")
  cmp "$original" "$(awk '$1 ~ /testc-n2_snr-5$/ {print $2}' one/eval/wav.scp)"
}

@test "a wrong folder, or a missing or damaged part, is refused by name before any audio is written" {
  refused() {
    run -1 "$ROOT/egs/aurora2/run.sh" --corpus "$1" --work work --dev-speakers 1
    for text in "${@:2}"; do [[ $output == *"$text"* ]]; done
    [ -z "$(find work -name '*.wav')" ]
  }
  refused "$CORPORA/fsdd" 'this is not Aurora 2'
  cp -rl "$BATS_FILE_TMPDIR/copy" .
  rm -r copy/speechdata/{testb/N3_SNR-5,train/clean2}
  refused copy testb/N3_SNR-5 train/clean2

  cp -rl "$BATS_FILE_TMPDIR/discs" .
  extra=discs/SPEECHDATA/TESTC/N1_SNR0/MAH_1A.08
  printf abcd >"$extra"
  refused discs 'TESTC/CLEAN1/mah_1a.08'
  printf abc >"$extra"
  refused discs "$extra" truncated
  printf abcd >"${extra/1A/0A}" && rm "$extra"
  refused discs 'MAH_0A.08: expected a name like'
}
