# The names of systems, and how each is trained and recognises a set.
# The functions call one another as make would, and the steps skip whatever is up to date.
# They run in the work folder. What belongs to a set goes under $sets, which transcribe.sh moves.
#
# A name is [plp_][VARIANT]STEM. Systems of one family share features and an ML model, and with it
# a tree, a graph and lattices. The family's name is what goes before "ml" in that model's name.
# Each file of systems/ adds a kind of system. It gives
#   stems_of[KIND]           a pattern for the kind's stems;
#   train_KIND SYSTEM        which makes exp/SYSTEM;
#   decode_KIND SYSTEM SET   which makes $sets/decode/SYSTEM.SET, unless rescoring the family's
#                            lattices will do;
#   check_KIND               which checks the kind's options when a recipe starts, if it has any;
#   variant_KIND STEM        which prints the variant of a name that has none, if there is one.
# A file may also add to `variants`, and give train_VARIANTmodel FAMILY.
# shellcheck source=../utils/script.bash
source "$(dirname "${BASH_SOURCE[0]}")/../utils/script.bash"

sets=.
declare -A steps_taken=() stems_of=()
step_outputs=() variants=()

# shellcheck source=systems/criteria.bash
source "$QUORUM_ROOT/egs/steps/systems/criteria.bash"
for file in "$QUORUM_ROOT"/egs/steps/systems/*.bash; do
  # shellcheck source=/dev/null
  [[ $file == */criteria.bash ]] || source "$file"
done

# step NAME [OPTION...] ARGUMENT... OUTPUT
step() {
  [[ -z ${steps_taken[${*: -1}]:-} ]] || return 0
  "$QUORUM_ROOT/egs/steps/$1.sh" "${@:2}"
  steps_taken[${*: -1}]=1
  step_outputs+=("${*: -1}")
}

is_function() { declare -F "$1" >/dev/null; }
is_combination() { [[ $1 == rover-* || $1 == cnc-* ]]; }
members_of() { tr + ' ' <<<"${1#*-}"; }
prefix_of() { [[ $1 != plp_* ]] || echo plp_; }

stem_of() {
  local variant name=${1#plp_}
  for variant in "${variants[@]}"; do
    [[ $name != "$variant"* ]] || { echo "${name#"$variant"}" && return; }
  done
  echo "$name"
}

kind_of() {
  local kind stem
  stem=$(stem_of "$1")
  for kind in "${!stems_of[@]}"; do
    [[ ! $stem =~ ^(${stems_of[$kind]})$ ]] || { echo "$kind" && return; }
  done
  die "unknown system '$1'; docs/recipes.md lists the names"
}

family_of() {
  local stem kind family
  stem=$(stem_of "$1") kind=$(kind_of "$1")
  family=${1%"$stem"}
  if [[ -z ${family#plp_} ]] && is_function "variant_$kind"; then family+=$("variant_$kind" "$stem"); fi
  echo "$family"
}

check_name() {
  local member
  if is_combination "$1"; then
    [[ $1 =~ ^[a-z]+-[^+-]+(\+[^+-]+)+$ ]] || die "'$1' must combine two systems or more, as in rover-ml+bmmi"
    for member in $(members_of "$1"); do check_name "$member"; done
  else
    kind_of "$1" >/dev/null
  fi
}

check_system_options() {
  local kind
  check_bases
  for kind in "${!stems_of[@]}"; do ! is_function "check_$kind" || "check_$kind"; done
}

# features FAMILY SET. A family with no front end of its own borrows that of MFCC or PLP.
features() {
  local owner=$1
  [[ -f conf/${1}front-end.conf ]] || owner=$(prefix_of "$1")
  step compute-features --nj "${nj:?}" "conf/${owner}front-end.conf" "$sets/data/$2" "$sets/features/$owner$2"
  [[ $owner == "$1" ]] || ln -sfn "$owner$2" "$sets/features/$1$2"
}

train() {
  ! is_combination "$1" || return 0
  [[ ${waiting:-} != *" $1 "* ]] || die "$1 cannot be trained: it is among its own bases, or theirs"
  local waiting="${waiting:-} $1 "
  "train_$(kind_of "$1")" "$1"
}

# decode SYSTEM SET. By default only ML models search, and the others rescore their lattices.
decode() {
  local system=$1 set=$2 family kind
  family=$(family_of "$system") kind=$(kind_of "$system")
  if is_function "decode_$kind"; then
    "decode_$kind" "$system" "$set"
  else
    decode "${family}ml" "$set"
    step rescore "$sets/features/$family$set" "$sets/decode/${family}ml.$set" "exp/$system" "$sets/decode/$system.$set"
  fi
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
