# The names of systems, and how each one recognises a set. training.bash says how it is trained.
# The functions call one another as make would, and the steps skip whatever is up to date.
# They run in the work folder. What belongs to a set goes under $sets, which transcribe.sh moves.
# shellcheck source=../utils/script.bash
source "$(dirname "${BASH_SOURCE[0]}")/../utils/script.bash"

sets=.
declare -A steps_taken=()
step_outputs=()

# step NAME [OPTION...] ARGUMENT... OUTPUT
step() {
  [[ -z ${steps_taken[${*: -1}]:-} ]] || return 0
  "$QUORUM_ROOT/egs/steps/$1.sh" "${@:2}"
  steps_taken[${*: -1}]=1
  step_outputs+=("${*: -1}")
}

is_combination() { [[ $1 == rover-* || $1 == cnc-* ]]; }
members_of() { tr + ' ' <<<"${1#*-}"; }
prefix_of() { [[ $1 != plp_* ]] || echo plp_; }

# Systems of one family share features and an ML model, and with it a tree, a graph and lattices.
# The family's name goes before "ml": it is empty, twin_, plp_ or plp_twin_.
family_of() {
  case ${1#plp_} in
    bmmic | twin_*) echo "$(prefix_of "$1")twin_" ;;
    *) prefix_of "$1" ;;
  esac
}

check_name() {
  local member
  if is_combination "$1"; then
    [[ $1 =~ ^[a-z]+-[^+-]+(\+[^+-]+)+$ ]] || die "'$1' must combine two systems or more, as in rover-ml+bmmi"
    for member in $(members_of "$1"); do check_name "$member"; done
  elif [[ ! $1 =~ ^(plp_)?(ml|bmmi|bmmic|twin_ml|twin_bmmi|control_bmmi|paper_bmmic|chain_bmmic)$ ]]; then
    die "unknown system '$1'; docs/recipes.md lists the names"
  fi
}

# features FAMILY SET
features() {
  step compute-features --nj "${nj:?}" "conf/${1}front-end.conf" "$sets/data/$2" "$sets/features/$1$2"
}

# recognise SYSTEM SET leaves text and ctm in $sets/output/SYSTEM.SET. On dev, it also tunes.
recognise() {
  local system=$1 set=$2 out=$sets/output/$1.$2
  if is_combination "$system"; then
    local member outputs=()
    for member in $(members_of "$system"); do
      recognise "$member" "$set"
      outputs+=("$sets/output/$member.$set")
    done
    [[ $set != dev ]] || step tune-combination "${system%%-*}" lang ref/dev.txt "${outputs[@]}" "tuning/$system"
    step combine "${system%%-*}" lang "tuning/$system/conf" "${outputs[@]}" "$out"
  else
    decode "$system" "$set"
    [[ $set != dev ]] ||
      step tune-scales --word-penalties "${word_penalties:-}" lang ref/dev.txt "decode/$system.dev" "tuning/$system"
    step write-hypotheses lang "exp/$system" "tuning/$system/conf" "$sets/decode/$system.$set" "$out"
  fi
}

# Only ML models search. The others rescore their family's lattices.
decode() {
  local system=$1 set=$2 family
  family=$(family_of "$system")
  local ml=${family}ml data=$sets/features/$family$set
  features "$family" "$set"
  step decode "$data" "graph/$ml" "exp/$ml" "$sets/decode/$ml.$set"
  [[ $system == "$ml" ]] ||
    step rescore "$data" "$sets/decode/$ml.$set" "exp/$system" "$sets/decode/$system.$set"
}
