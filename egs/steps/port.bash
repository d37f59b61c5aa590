# Porting the models of another work folder to new data. A recipe calls start_port, prepares its
# corpus, and calls run_port.
# shellcheck source=pipeline.bash
source "$(dirname "${BASH_SOURCE[0]}")/pipeline.bash"

option from '' 'The work folder whose models are ported. It is only read.'
option models ml,bmmi 'Its systems to port.'
option methods ml,mmi 'The criteria to adapt by: ml is ML-MAP, mmi is MMI-MAP, and so on.'
option minutes all 'The amounts of training speech to adapt on, such as 5,15,all.'
systems=''

# ported_name MODEL METHOD MINUTES
ported_name() { if [[ $3 == all ]]; then echo "from_$1_$2map"; else echo "from_$1_$2map_$3min"; fi; }

# start_port NAME [VARIABLE...] is start_recipe, with the systems of the table put before --systems.
start_port() {
  local model method amount names=''
  require_options from
  [[ -f $from/lang/phones.txt ]] || die "$from is not the work folder of a recipe"
  [[ ! $from -ef ${work:-work/$1} ]] || die "--work must be another folder than --from"
  [[ $minutes =~ ^([1-9][0-9]*|all)(,([1-9][0-9]*|all))*$ ]] || die "--minutes takes whole numbers or all, not '$minutes'"
  [[ $methods =~ ^(ml|$criteria)(,(ml|$criteria))*$ ]] || die "--methods takes ml, ${criteria//|/, }; not '$methods'"
  [[ $models =~ ^[a-z_0-9]+(,[a-z_0-9]+)*$ ]] || die "--models takes names of systems, not '$models'"
  for model in ${models//,/ }; do
    (parse_ported "from_$model")
    [[ -f $from/exp/$model/final.mdl ]] || die "$from has no system '$model'"
    names+=from_$model,
    for amount in ${minutes//,/ }; do
      for method in ${methods//,/ }; do names+=$(ported_name "$model" "$method" "$amount"),; done
    done
  done
  systems=$names$systems
  start_recipe "$1" from "${@:2}"
}

wer_of() { awk -v name="$1" -v set="$2" '$1 == name && $2 == set {print $3}' results.tsv; }

# A row for each set, model and amount of speech, and a column for each method.
porting_table() {
  local set model method amount
  printf 'set\tmodel\tminutes\tunadapted'
  for method in ${methods//,/ }; do printf '\t%s-MAP' "${method^^}"; done
  for set in dev eval; do
    for model in ${models//,/ }; do
      for amount in ${minutes//,/ }; do
        printf '\n%s\t%s\t%s\t%s' "$set" "$model" "$amount" "$(wer_of "from_$model" "$set")"
        for method in ${methods//,/ }; do printf '\t%s' "$(wer_of "$(ported_name "$model" "$method" "$amount")" "$set")"; done
      done
    done
  done
  echo
}

# run_port TRAIN DEV EVAL LEXICON LM. With an empty LM, a trigram is trained on all of TRAIN.
run_port() {
  step make-lang --phones-of "$from/lang" "$4" lang
  step make-grammar --lm "$5" lang "$1" grammar
  run_pipeline "${@:1:3}"
  porting_table | replace porting.tsv
  echo
  expand -t 11 porting.tsv
}
