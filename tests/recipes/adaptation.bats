#!/usr/bin/env bats
# HLDA, gender models and porting, on a few minutes of synthetic speech.
load common

setup_file() {
  use_system
  cd "$BATS_FILE_TMPDIR" || return
  grep '^f[45]' "$SYSTEM/train/spk2utt" >some_women
  copy-data-dir --exclude-speakers=some_women --spread=90 "$SYSTEM/train" train
  copy-data-dir --spread=12 "$SYSTEM/eval" test
  copy-data-dir "$SYSTEM/dev" new
  local words=(--lexicon "$SYSTEM/clean/lexicon.txt" --lm "$SYSTEM/clean/lm.arpa" --num-threads 1)
  # Women sort first, so the last job has none.
  "$ROOT/egs/custom/run.sh" --train train --dev test --eval test "${words[@]}" --work both --nj 2 \
    --iterations 2 --guess-genders true --systems hlda_ml,hlda_gender_ml,hlda_gender_mpe
  # No word with a B is left, so the phones would be numbered differently.
  grep -vw B "$SYSTEM/clean/lexicon.txt" >lexicon.txt
  "$ROOT/egs/custom/port.sh" --from both --models hlda_ml --minutes 1 --iterations 2 \
    --train new --dev new --eval new "${words[@]}" --lexicon lexicon.txt --work ported
}

setup() { cd "$BATS_FILE_TMPDIR" || return; }

@test "HLDA projects 52 dimensions to 39, and each estimate raises the likelihood" {
  [ "$(gmm-info both/exp/hlda_ml/final.mdl | awk '/dimension/ {print $NF}')" = 39 ]
  grep -qx -- --delta-order=3 both/exp/hlda_ml/pipeline.conf
  [ "$(awk '/gain_per_frame/ && $NF > 0' both/exp/hlda_ml/log/est-hlda.log | wc -l)" = 6 ]
  holds "$(result both hlda_ml dev) < 60"
}

@test "each gender's model is adapted on its own speakers, and recognises them" {
  for gender in f m; do
    [ "$(cat "both/exp/hlda_lattices_$gender"/feats.*.ark | feat-to-len ark:- ark,t:- | cut -c1 | uniq -c | xargs)" = \
      "$(grep -c "^$gender" train/text) $gender" ]
  done
  [ "$(<both/exp/hlda_lattices_f/num_jobs)" = 1 ]
  diff both/decode/hlda_gender_ml.dev/spk2gender test/spk2gender
  tail -n +2 both/exp/hlda_gender_mpe/m/objective.tsv | sort --check --unique -g -k2,2
}

@test "a known gender is obeyed" {
  sed 's/ .$/ f/' test/spk2gender >all_women
  "$ROOT/egs/steps/rescore-genders.sh" --spk2gender all_women both/{features/dev,decode/hlda_ml.dev,exp/hlda_gender_ml} told
  cmp told/spk2gender all_women
}

@test "porting lowers the error rate on the data that it adapts to, by either method" {
  read -r _ _ _ unadapted ml mmi < <(grep ^eval ported/porting.tsv)
  [ "$mmi" = "$(result ported from_hlda_ml_mmimap_1min eval)" ]
  holds "$ml < $unadapted && $mmi < $unadapted"
}

@test "gender models and ported models transcribe a recording" {
  read -r key audio < <(head -n 1 train/wav.scp)
  for work_and_system in both:hlda_gender_mpe ported:from_hlda_ml_mmimap_1min; do
    run -0 --separate-stderr "$ROOT/egs/custom/transcribe.sh" --work "${work_and_system%:*}" --system "${work_and_system#*:}" "$audio"
    [[ $output == *" $(awk -v key="$key" '$1 == key {print $2}' train/text)"* ]]
  done
}

@test "a model of another tree is not adapted, and one that is missing is not ported" {
  run -1 "$ROOT/egs/steps/adapt-model.sh" --model both/exp/mono both/lang both/exp/hlda_lattices out
  [[ $output == *"another tree"* ]]
  run -1 "$ROOT/egs/an4/port.sh" --from both --corpus "$CORPORA/an4" --work out
  [[ $output == *"has no system 'ml'"* ]]
  [ ! -e out ]
}
