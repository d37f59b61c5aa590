# The criteria as they are called in the names of systems, and the bases of complementary ones.
# Every learner goes through train_by_criterion, so that any criterion works with any of them.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

option boost 0.1 'b of boosted MMI.'
option alpha 0.75 'How hard a complementary system avoids the errors of its bases.'
option base_boost 0.3 'b1 of complementary boosted MMI.'
option bases bmmi "What bmmic complements: systems, or files of a recogniser's training transcripts."
option acoustic_scale '' 'Scale of the log-likelihoods in discriminative training; by default 0.1, or 0.05 in f-bMMI.'
option freeze_silence false 'If true, discriminative training leaves silence and noise as they are.'
option quantile 0.3 'The share of the correct sentences that rival training uses.'
option recompute_threshold false 'If true, rival training takes that quantile again in each iteration.'
option fixed_subset false "If true, corrective and rival training keep to the first iteration's sentences."
option choose_iteration last 'Which iteration to keep: last, or fewest-errors on the training data.'

criteria='bmmi|mmi|mce|mwe|mpe|mpfe|smbr|md|corrective|rival'

# criterion_options NAME sets the array `options`, for any step that uses criterion.bash.
criterion_options() {
  case $1 in
    bmmi) options=(--criterion mmi --boost "$boost") ;;
    mmi) options=(--criterion mmi --boost 0) ;;
    corrective) options=(--criterion "$1" --fixed-subset "$fixed_subset") ;;
    rival)
      options=(--criterion "$1" --fixed-subset "$fixed_subset" --quantile "$quantile"
        --recompute-threshold "$recompute_threshold")
      ;;
    *) options=(--criterion "$1") ;;
  esac
  [[ -z $acoustic_scale ]] || options+=(--acoustic-scale "$acoustic_scale")
  options+=(--freeze-silence "$freeze_silence" --choose-iteration "$choose_iteration")
}

# check_bases [VARIABLE] checks a list of bases, by default $bases.
# One with a slash or a dot in it is a file, whose path is made absolute.
# shellcheck disable=SC2120
check_bases() {
  local variable=${1:-bases} base given checked=()
  IFS=, read -ra given <<<"${!variable}"
  ((${#given[@]} > 0)) || die "--${variable//_/-} names no base"
  for base in "${given[@]}"; do
    if [[ $base == *[/.]* ]]; then
      require_files "$base"
      base=$(realpath -s -- "$base")
    else
      check_name "$base"
      [[ $base != *-* && $base != bmmic && $base != chain_bmmic ]] || die "$base cannot be a base of bmmic"
    fi
    checked+=("$base")
  done
  printf -v "$variable" %s "$(IFS=, && echo "${checked[*]}")"
}

# find_errors SYSTEM leaves its transcripts of the training set in exp/SYSTEM_errors/text.
# A kind of system that trains on lattices of its own names them, by lattices_KIND SYSTEM.
find_errors() {
  local kind lattices
  train "$1"
  kind=$(kind_of "$1")
  if is_function "lattices_$kind"; then
    "lattices_$kind" "$1"
  else
    make_lattices "$(family_of "$1")"
    lattices=exp/$(family_of "$1")lattices
  fi
  step find-errors lang "$lattices" "exp/$1" "exp/${1}_errors"
}

# train_by_criterion STEP LATTICES CRITERION BASES OUTPUT [OPTION...]
# BASES are systems or absolute paths, separated by commas; with none, training is plain.
train_by_criterion() {
  local base names options texts=()
  IFS=, read -ra names <<<"$4"
  for base in "${names[@]}"; do
    if [[ $base != /* ]]; then
      find_errors "$base"
      base=exp/${base}_errors/text
    fi
    texts+=("$base")
  done
  criterion_options "$3"
  ((${#texts[@]} == 0)) || options+=(--alpha "$alpha" --base-boost "$base_boost")
  step "$1" "${options[@]}" "${@:6}" lang "$2" "${texts[@]}" "$5"
}
