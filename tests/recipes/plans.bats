#!/usr/bin/env bats
# What the recipes would run, as --dry-run prints it.
load common

# plan [OPTION...] prints the custom recipe's steps, without their folder and suffix.
plan() { plan_of custom/run.sh --train a --dev b --eval c --lexicon d "$@"; }
plan_of() {
  "$ROOT/egs/$1" --dry-run "${@:2}" >plan.txt || return
  sed 's|^egs/steps/\([a-z-]*\)\.sh|\1|' plan.txt
}

# making FOLDER prints the step of $output that makes it.
making() { awk -v folder="$1" '$NF == folder' <<<"$output"; }

@test "a system's name says its learner, criterion, start and bases" {
  run -0 plan --systems bmmic,chain_bmmic,control_bmmi,fbmmic_bmmi,paper_fbmmic,plp_fmpec,deltas_rivalc,cross_dnn_smbrc,gender_mpe
  local against='--alpha 0.75 --base-boost 0.3'
  [ "$(making exp/bmmic)" = "train-discriminative --boost 0.1 $against lang exp/twin_lattices exp/bmmi_errors/text exp/bmmic" ]
  [[ $(making exp/chain_bmmic) == *" lang exp/lattices exp/bmmi_errors/text exp/bmmic_errors/text "* ]]
  [ "$(making exp/control_bmmi)" = 'train-discriminative --boost 0.2 lang exp/lattices exp/control_bmmi' ]
  [[ $(making exp/fbmmic_bmmi) == "train-fmmi "*"--plain-gmm-updates true $against lang exp/twin_lattices exp/fbmmi_errors/text "* ]]
  [ "$(making exp/paper_fbmmic)" = "train-fmmi --boost 0.1 $against lang exp/lattices exp/fbmmi_errors/text exp/paper_fbmmic" ]
  [[ $(making exp/plp_fmpec) == *"--criterion mpe "*" exp/plp_twin_lattices exp/plp_fmpe_errors/text "* ]]
  [[ $(making exp/deltas_rivalc) == *"--quantile 0.3 "*" exp/deltas_lattices exp/deltas_rival_errors/text "* ]]
  [[ $(making exp/cross_dnn_smbrc) == "train-dnn-sequence --criterion smbr "*" exp/dnn_lattices exp/smbr_errors/text "* ]]
  [[ $(making exp/gender_mpe/f) == "adapt-model --criterion mpe --model exp/mpe "* ]]
  [[ $(making decode/chain_bmmic.dev) == rescore* && $(making decode/paper_fbmmic.dev) == 'decode --transforms '* ]]
}

@test "the stages that a recipe writes out are those of the table" {
  local same=(--leaves 7 --gaussians 9 --boost 0.2 --alpha 2 --base-boost 0.5 --acoustic-scale 0.2 --tau 5 --stage 4
    --systems 'gmm_table,deltas_table,bmmic')
  plan "${same[@]}" | grep -v '^#\|^ln' | sort >table
  grep -q 'exp/paper_bmmic$' table
  for recipe in prompts/run.sh 'csj/run.sh --corpus a' 'chime2/run.sh --corpus a --wsj0 b'; do
    # shellcheck disable=SC2086
    plan_of $recipe "${same[@]}" | grep -v '^#\|^ln' | sort | diff table -
  done
}

@test "every recipe has stages, and a dry run makes nothing" {
  for recipe in {an4,digits,prompts}/run.sh {aurora2,csj}/'run.sh --corpus a' 'chime2/run.sh --corpus a --wsj0 b' \
    'custom/run.sh --train a --lexicon b'; do
    # shellcheck disable=SC2086
    run -0 plan_of $recipe --stop-stage 5
    [ "$(grep -o '^# Stage [0-9]*' <<<"$output" | cut -d' ' -f3 | xargs)" = '1 2 3 4 5' ]
    [[ $(making exp/lattices) == make-lattices* && $output != *train-discriminative* ]]
  done
  [ "$(ls)" = plan.txt ]
  run -0 plan_of csj/run.sh --corpus a --stage 7 --stop-stage 7
  [[ ${#lines[@]} == 3 && ${lines[2]} == *'--alpha 0.75 '*' exp/paper_bmmic' ]]
}

@test "--bases and --sweep reach every complementary system, and errors are found at its scale" {
  touch 'an outside.txt'
  run -0 plan_of chime2/run.sh --corpus a --wsj0 b --bases 'ml,an outside.txt' --sweep alpha=2
  for system in {,plp_}{,deltas_}paper_bmmic paper_dnn_bmmic; do
    [[ $(making "exp/$system") == *" exp/ml_errors/text '$PWD/an outside.txt' "* ]]
    [[ $(making "sweep/$system-alpha-2") == *"--alpha 2 lang "*" exp/ml_errors/text "* ]]
  done
  [[ $(making exp/paper_fbmmic) == *" exp/ml_errors_0.05/text "* ]]
  [[ $(making exp/ml_errors_0.05) == 'find-errors --acoustic-scale 0.05 '* ]]

  run -0 plan --systems fbmmic,bmmic --bases bmmi,paper_bmmic --fmmi-bases fmpe --fmmi-options '--acoustic-scale 0.07'
  [[ $(making exp/paper_bmmic) == *" exp/lattices exp/bmmi_errors/text exp/paper_bmmic" ]]
  [[ $(making exp/bmmic) == *" exp/bmmi_errors/text exp/paper_bmmic_errors/text "* ]]
  [[ $(making exp/fbmmic) == *" exp/fmpe_errors/text "* && $(making exp/fmpe_errors) == *' 0.07 '* ]]
  run -0 plan --systems bmmic --bases bmmic
  [[ $output == *'warning: --bases does nothing'* ]]
}

@test "options reach a step by its name or its folder, and the user's come last" {
  run -0 plan --tau 5 --decode-afresh --step-options 'decode --beam 15' --step-options 'exp/*bmmic --tau 9' \
    --step-options "make-lattices --cmd 'queue --mem 8G'" --step-options 'exp/absent --tau 1'
  [ "$(making decode/bmmi.dev)" = 'decode --transforms decode/ml.dev --beam 15 features/dev graph/ml exp/bmmi decode/bmmi.dev' ]
  [[ $(making exp/bmmi) == *'--tau 5 lang'* && $(making exp/paper_bmmic) == *'--tau 5 --tau 9 lang'* ]]
  [[ $(making exp/lattices) == *"--cmd 'queue --mem 8G' features"* ]]
  [[ $output == *'warning: --step-options: no step of this run was exp/absent'* ]]
}

@test "mistakes in stages, options and bases are refused" {
  refused() {
    run -1 "$ROOT/egs/prompts/run.sh" --dry-run "${@:2}"
    [[ $output == *"$1"* ]]
  }
  refused 'must be stages from 1 to 11' --stage 12
  refused 'must be stages from 1 to 11' --stage 7 --stop-stage 6
  refused "there is no step 'decoder'" --step-options 'decoder --beam 9'
  refused 'unknown option --bean' --step-options 'decode --bean 9'
  refused 'then its options' --step-options 'decode 9'
  refused 'unknown option --units' --dnn-options '--units 9'
  refused 'gender_ml cannot be a base' --bases gender_ml
  refused "unknown system 'basic'" --systems rover-basic+ml
}

@test "each published row by SNR has the mean that the paper gives" {
  # shellcheck disable=SC2016
  run -0 awk '$1 ~ /^[A-Z]/ && NF == 9 && $8 != "-" {print (($3 + $4 + $5 + $6 + $7 + $8) / 6 - $9) ^ 2 < 0.011 ^ 2}' \
    "$ROOT/egs/steps/published.txt"
  [ "$(xargs <<<"$output")" = '1 1 1 1 1 1 1 1 1 1 1' ]
}
