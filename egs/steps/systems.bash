# What each system's name means: how it is trained, and how it recognises a set.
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

check_name() {
  local member
  if is_combination "$1"; then
    [[ $1 =~ ^[a-z]+-[^+-]+(\+[^+-]+)+$ ]] || die "'$1' must combine two systems or more, as in rover-ml+bmmi"
    for member in $(members_of "$1"); do check_name "$member"; done
  elif [[ ! $1 =~ ^(plp_)?(ml|bmmi|bmmic)$ ]]; then
    die "unknown system '$1'; docs/recipes.md lists the names"
  fi
}

# features PREFIX SET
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
    [[ $set != dev ]] || step tune-scales lang ref/dev.txt "decode/$system.dev" "tuning/$system"
    step write-hypotheses lang "exp/$system" "tuning/$system/conf" "$sets/decode/$system.$set" "$out"
  fi
}

decode() {
  local system=$1 set=$2 prefix shared=()
  prefix=$(prefix_of "$system")
  features "$prefix" "$set"
  if [[ $system != "${prefix}ml" && -f exp/$system/final.alimdl ]]; then
    decode "${prefix}ml" "$set"
    shared=(--transforms "$sets/decode/${prefix}ml.$set")
  fi
  step decode "${shared[@]}" "$sets/features/$prefix$set" "graph/${prefix}ml" "exp/$system" \
    "$sets/decode/$system.$set"
}
