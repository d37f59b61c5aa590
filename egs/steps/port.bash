# Porting the models of another work folder to new data. A recipe calls start_port, prepares its
# corpus, and calls run_port. from_bmmi is that folder's bmmi as it stands, from_bmmi_mmimap is
# adapted by MMI-MAP, and from_bmmi_mmimap_5min on 5 minutes of speech.
source "$(dirname "${BASH_SOURCE[0]}")/pipeline.bash"

option from '' 'The work folder whose models are ported. It is only read.'
option models ml,bmmi 'Its systems to port.'
option methods ml,mmi 'The criteria to adapt by: ml is ML-MAP, mmi is MMI-MAP, and so on.'
option minutes all 'The amounts of training speech to adapt on, such as 5,15,all.'
systems=''

# ported_name MODEL METHOD MINUTES
ported_name() { if [[ $3 == all ]]; then echo "from_$1_$2map"; else echo "from_$1_$2map_$3min"; fi; }

declare -A minutes_of=()

# add_ported NAMES adds to the table each ported system among those names.
add_ported() {
  local name source
  while read -r name; do
    source=${name#from_}
    [[ ! $source =~ ^(.+)_([a-z]+)map(_([0-9]+)min)?$ ]] || source=${BASH_REMATCH[1]}
    local method=${BASH_REMATCH[2]:-} amount=${BASH_REMATCH[4]:-}
    check_system "$source"
    [[ ${learner_of[$source]} == ml || ${learner_of[$source]} == gmm ]] ||
      die "'$source' cannot be ported: it is not one GMM on its family's features"
    is_among "${method:-ml}" ml "${criteria[@]}" || die "--methods takes ml ${criteria[*]}; not '$method'"
    learner_of[from_$source]=ported family_of[from_$source]=from_${family_of[$source]}
    [[ -z $method ]] || add_system "$name" "from_$source" ported "$method" -
    minutes_of[$name]=$amount
  done < <(grep -oE 'from_[a-z_0-9]+' <<<"$1")
}

port_system() {
  local f=${family_of[$1]} source=${start_of[$1]:-$1} set=train${minutes_of[$1]:+_${minutes_of[$1]}min} name options
  for name in "${f}ml" "$source"; do step copy-model "$from/exp/${name#from_}" "exp/$name"; done
  perform cp "exp/$source/front-end.conf" "conf/${f}front-end.conf"
  step make-graph lang grammar "exp/${f}ml" "graph/${f}ml"
  [[ $1 != "$source" ]] || return 0

  [[ $set == train ]] || step copy-data --minutes "${minutes_of[$1]}" data/train "data/$set"
  features "$f" "$set"
  # The ML model finds the speakers' transforms, here as in decoding.
  step align "features/$f$set" lang "exp/${f}ml" "exp/$f${set}_ali"
  step make-lattices "features/$f$set" lang "exp/$f${set}_ali" "exp/$f${set}_lattices"
  read -ra options <<<"$(criterion_options "$1")"
  step adapt-model "${options[@]}" --model "exp/$source" lang "exp/$f${set}_lattices" "exp/$1"
}

# start_port NAME [VARIABLE...] is start_recipe, with the systems of the table put before --systems.
start_port() {
  local model method amount table=''
  require_options from
  [[ -f $from/lang/phones.txt ]] || die "$from is not the work folder of a recipe"
  [[ ! $from -ef ${work:-work/$1} ]] || die "--work must be another folder than --from"
  [[ $minutes =~ ^([1-9][0-9]*|all)(,([1-9][0-9]*|all))*$ ]] || die "--minutes takes whole numbers or all, not '$minutes'"
  [[ $methods =~ ^[a-z]+(,[a-z]+)*$ ]] || die "--methods takes names of criteria, not '$methods'"
  [[ $models =~ ^[a-z_0-9]+(,[a-z_0-9]+)*$ ]] || die "--models takes names of systems, not '$models'"
  for model in ${models//,/ }; do
    add_ported "from_$model"
    [[ -f $from/exp/$model/final.mdl ]] || die "$from has no system '$model'"
    table+=from_$model,
    for amount in ${minutes//,/ }; do
      for method in ${methods//,/ }; do table+=$(ported_name "$model" "$method" "$amount"),; done
    done
  done
  systems=$table$systems
  add_ported "$systems"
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
  if stage 2 'lexicon and grammar'; then
    step make-lang --phones-of "$from/lang" "$4" lang
    step make-grammar --lm "$5" lang "$1" grammar
  fi
  run_pipeline "${@:1:3}"
  has_results || return 0
  porting_table | replace porting.tsv
  echo
  expand -t 11 porting.tsv
}
