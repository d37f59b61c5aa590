# GMMs trained by a criterion: bmmi, say, and its complementary form bmmic.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

option tau '' "Smoothing of a GMM's update towards the previous model; by default it follows the criterion."
option i_tau '' 'I-smoothing, towards the ML estimate; by default it follows the criterion.'
option ebw_e '' "E, which slows a GMM's update; by default it follows the criterion."
option update_flags '' 'What such an update changes: m (means), v (variances), w (weights); by default all.'
option iterations 4 'Rounds of discriminative training.'

# A recipe's own options of train-discriminative.sh, by the name of the criterion. The user's win.
declare -A smoothing_of=()

stems_of['gmm']="(${criteria:?})c?|paper_($criteria)c|chain_bmmic|control_bmmi"

# A complementary GMM gains most from a model of its own to start from.
variant_gmm() { [[ ! $1 =~ ^($criteria)c$ ]] || echo twin_; }

# ebw_options sets the array `ebw` to the options of an update that the user has given.
ebw_options() {
  ebw=(--iterations "$iterations" ${tau:+--tau "$tau"} ${i_tau:+--i-tau "$i_tau"} ${ebw_e:+--ebw-e "$ebw_e"}
    ${update_flags:+--update-flags "$update_flags"})
}

# train_gmm_on FAMILY CRITERION BASES OUTPUT [OPTION...]
train_gmm_on() {
  local own ebw
  read -ra own <<<"${smoothing_of[$2]:-}"
  ebw_options
  make_lattices "$1"
  train_by_criterion train-discriminative "exp/${1}lattices" "$2" "$3" "$4" "${own[@]}" "${ebw[@]}" "${@:5}"
}

train_gmm() {
  local system=$1 stem family p
  stem=$(stem_of "$system") family=$(family_of "$system")
  p=${system%"$stem"}
  case $system in
    bmmic) train_gmm_on "$family" bmmi "${bases:?}" "exp/$system" ;;
    *chain_bmmic) train_gmm_on "$family" bmmi "${p}bmmi,${p}bmmic" "exp/$system" ;;
    *control_bmmi) train_gmm_on "$family" bmmi '' "exp/$system" --boost "$(awk "BEGIN {print ${boost:?} + 0.1}")" ;;
    *c)
      stem=${stem#paper_}
      train_gmm_on "$family" "${stem%c}" "$p${stem%c}" "exp/$system"
      ;;
    *) train_gmm_on "$family" "$stem" '' "exp/$system" ;;
  esac
}
