# The names of systems: the table in systems.txt, the groups, and what a run has to train.
# shellcheck disable=SC2034  # The other stages read what is set here.

option systems basic 'Names separated by commas, among them groups such as basic, all and paper.'
option bases '' "What complementary systems avoid the errors of: systems, or files of a recogniser's training transcripts."
option fmmi_bases '' 'The same for the f-bMMI systems alone.'
option dnn_bases '' 'The same for the networks alone.'

criteria=(bmmi mmi mce mwe mpe mpfe smbr md corrective rival)
declare -A start_of=() learner_of=() criterion_of=() bases_of=() other_bases_of=() options_of=() family_of=()
# The first base of the table, which stays the partner in a sweep whatever --bases says.
declare -A partner_of=()
declare -A group=() file_of_base=()
# What --systems asks for, with each vote after its members; the same by kind; and with all that it rests on.
wanted=() wanted_systems=() wanted_votes=() wanted_groups=() needed=()

# add_system NAME START LEARNER CRITERION BASES [OPTIONS] adds a row to the table.
add_system() {
  local all_bases=${5#-},
  start_of[$1]=${2#-} learner_of[$1]=$3 criterion_of[$1]=${4#-} options_of[$1]=${6:-}
  bases_of[$1]=${all_bases%%,*} partner_of[$1]=${all_bases%%,*} all_bases=${all_bases#*,} other_bases_of[$1]=${all_bases//,/ }
  if [[ $3 == ml ]]; then family_of[$1]=${1%ml}; else family_of[$1]=${family_of[$2]}; fi
}

# add_prefixed PREFIX NAME START ... adds the same row in another family.
add_prefixed() {
  local from=$3 against=$6
  [[ ${1#plp_} == '' ]] || from=${from#twin_}
  [[ $from == - ]] || from=$1$from
  [[ $against == - ]] || against=$1${against//,/,$1}
  add_system "$1$2" "$from" "$4" "$5" "$against" "$7"
}

read_systems() {
  local name start learner criterion against options each prefix prefixes=() these
  while read -r name start learner criterion against options; do
    [[ $name == [a-z*]* ]] || continue
    these=("${prefixes[@]}")
    [[ $learner != ml ]] || these=('' plp_) prefixes+=({,plp_}"${name%ml}")
    for each in "${criteria[@]}"; do
      for prefix in "${these[@]}"; do
        add_prefixed "$prefix" "${name/\*/$each}" "${start/\*/$each}" "$learner" "${criterion/\*/$each}" \
          "${against/\*/$each}" "$options"
      done
      [[ $name == *'*'* ]] || break
    done
  done <"$QUORUM_ROOT/egs/steps/systems.txt"
}

# add_to_group GROUP NAME...
add_to_group() { group[$1]+=" ${*:2}"; }

read_systems
add_to_group basic ml bmmi paper_bmmic bmmic rover-ml+bmmi rover-bmmi+{paper_bmmic,bmmic} cnc-bmmi+bmmic
add_to_group controls bmmi control_bmmi paper_bmmic twin_bmmi {rover,cnc}-bmmi+{control_bmmi,paper_bmmic,twin_bmmi}
add_to_group fbmmis fbmmi fbmmic {rover,cnc}-fbmmi+fbmmic
add_to_group dnns dnn dnn_bmmi dnn_bmmic {rover,cnc}-dnn_bmmi+dnn_bmmic
add_to_group mixed {rover,cnc}-{dnn_bmmi+bmmi,cross_dnn_bmmic+bmmi,dnn_bmmi+fbmmi,dnn_bmmi+dnn_bmmic+fbmmi+fbmmic}
add_to_group all basic plp_{ml,bmmi,bmmic} {rover,cnc}-{ml+bmmi+plp_ml+plp_bmmi,ml+bmmi+bmmic+plp_ml+plp_bmmi+plp_bmmic} \
  dnns mixed fbmmis
add_to_group paper {gmm,deltas,fbmmi,dnn}_table
while read -r label name _; do
  case $label in
    table) table=$name ;;
    [A-Z]*) add_to_group "$table" "$name" ;;
  esac
done <"$QUORUM_ROOT/egs/steps/published.txt"

is_vote() { [[ $1 == rover-* || $1 == cnc-* ]]; }
members_of() { tr + ' ' <<<"${1#*-}"; }
is_among() { [[ " ${*:2} " == *" $1 "* ]]; }

# needs NAME succeeds if this run needs a system, a vote or a family's lattices.
needs() { is_among "$1" "${needed[@]}"; }

check_system() { [[ -n ${learner_of[$1]:-} ]] || die "unknown system '$1'; docs/recipes.md lists the names"; }

# want NAMES adds systems, votes and the members of groups to `wanted`.
want() {
  local name names member
  IFS=$', \n' read -d '' -ra names <<<"$1" || true
  for name in "${names[@]}"; do
    if [[ -n ${group[$name]:-} ]]; then
      wanted_groups+=("$name")
      want "${group[$name]}"
    elif ! is_among "$name" best "${wanted[@]}"; then
      if is_vote "$name"; then
        [[ $name =~ ^[a-z]+-[a-z_0-9]+(\+[a-z_0-9]+)+$ ]] || die "'$name' must combine two systems or more, as in rover-ml+bmmi"
        for member in $(members_of "$name"); do check_system "$member"; done
        want "$(members_of "$name")"
        wanted_votes+=("$name")
      else
        check_system "$name"
        wanted_systems+=("$name")
      fi
      wanted+=("$name")
    fi
  done
}

# needed_by NAME... prints those names, each after all that it rests on.
needed_by() {
  local name
  for name in "$@"; do
    # shellcheck disable=SC2086  # These are lists.
    needed_by ${start_of[$name]:-} ${bases_of[$name]:-} ${other_bases_of[$name]:-}
    [[ ! ${learner_of[$name]:-} =~ ^(gmm|fmmi|gender)$ ]] || echo "${family_of[$name]}lattices"
    echo "$name"
  done
}

# replace_bases FLAG LIST LEARNER gives other bases to the complementary systems of a learner, or
# with * of all. What the new bases rest on keeps its own, so that nothing rests on itself.
replace_bases() {
  local base given names=() kept system in_use has_effect=false
  IFS=, read -ra given <<<"$2"
  for base in "${given[@]}"; do
    if [[ $base == *[/.]* ]]; then
      require_files "$base"
      names+=("file${#file_of_base[@]}")
      file_of_base[${names[-1]}]=$(realpath -s -- "$base")
    else
      check_system "${base:-,}"
      [[ ${learner_of[$base]} =~ ^(ml|gmm|fmmi|ce|dnn)$ ]] || die "$base cannot be a base; give its transcripts as a file"
      names+=("$base")
    fi
  done
  mapfile -t kept < <(needed_by "${names[@]}")
  mapfile -t in_use < <(needed_by "${wanted[@]}" ${sweep:+bmmic})
  for system in "${!bases_of[@]}"; do
    # shellcheck disable=SC2053
    if [[ -z ${bases_of[$system]} || ${learner_of[$system]} != $3 ]] || is_among "$system" "${kept[@]}"; then continue; fi
    bases_of[$system]=${names[*]}
    ! is_among "$system" "${in_use[@]}" || has_effect=true
  done
  $has_effect || warn "$1 does nothing: --systems names no complementary system for it, other than the bases"
}

plan_systems() {
  want "$systems"
  ((${#wanted[@]} > 0)) || die "--systems names no system"
  [[ -z $bases ]] || replace_bases --bases "$bases" '*'
  [[ -z $fmmi_bases ]] || replace_bases --fmmi-bases "$fmmi_bases" fmmi
  [[ -z $dnn_bases ]] || replace_bases --dnn-bases "$dnn_bases" dnn
  mapfile -t needed < <(needed_by "${wanted[@]}" | awk '!seen[$0]++')
}
