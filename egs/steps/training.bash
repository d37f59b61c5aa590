# How each system is trained.
# shellcheck source=systems.bash
source "$(dirname "${BASH_SOURCE[0]}")/systems.bash"
option_files+=("${BASH_SOURCE[0]}")

leaves=''  # Most tied states; by default it follows the amount of speech.
gaussians=''  # Gaussians in all; by default it follows the amount of speech.
boost=0.1  # b of boosted MMI.
tau=400  # Smoothing of discriminative updates.
iterations=4  # Rounds of discriminative training.
alpha=0.75  # How hard a complementary system avoids the errors of its bases.
base_boost=0.3  # b1 of complementary boosted MMI.
bases=bmmi  # What bmmic complements: systems, or files of a recogniser's training transcripts.

kaldi_exp=''

# A base with a slash or a dot in it is a file, whose path is made absolute.
check_bases() {
  local base given checked=()
  IFS=, read -ra given <<<"$bases"
  ((${#given[@]} > 0)) || die "--bases names no base"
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
  bases=$(IFS=, && echo "${checked[*]}")
}

is_adopted() { [[ -n $kaldi_exp && -z $1 ]]; }

# aligned_ml FAMILY sets $aligned to the family's ML model, with alignments of the training data.
aligned_ml() {
  train "${1}ml"
  aligned=exp/${1}ml
  is_adopted "$1" || return 0
  features "" train
  aligned=exp/ml_ali
  step align features/train lang exp/ml "$aligned"
}

# Each family but the first has a randomised tree, and a twin also splices another span of frames,
# so that their errors differ more. A twin starts from good alignments, and needs fewer rounds.
train_ml() {
  local family=$1 p=${1%twin_} aligned context
  local data=features/${family}train sizes=(--leaves "$leaves" --gaussians "$gaussians")
  case $family in
    plp_) sizes+=(--tree-seed 1) ;;
    twin_) sizes+=(--tree-seed 2) context=6 ;;
    plp_twin_) sizes+=(--tree-seed 3) context=3 ;;
  esac
  if is_adopted "$family"; then
    step import-kaldi conf/front-end.conf lang "$kaldi_exp" exp/ml
  elif [[ $family == "$p" ]]; then
    features "$p" train
    step train-mono "$data" lang "exp/${p}mono"
    step align "$data" lang "exp/${p}mono" "exp/${p}mono_ali"
    step train-deltas "${sizes[@]}" "$data" lang "exp/${p}mono_ali" "exp/${p}deltas"
    step train-lda-mllt "${sizes[@]}" "$data" lang "exp/${p}deltas" "exp/${p}lda_mllt"
    step train-sat "${sizes[@]}" "$data" lang "exp/${p}lda_mllt" "exp/${p}ml"
  else
    aligned_ml "$p"
    features "$family" train
    step train-lda-mllt "${sizes[@]}" --context "$context" --iterations 14 \
      "$data" lang "$aligned" "exp/${family}lda_mllt"
    step train-sat "${sizes[@]}" "$data" lang "exp/${family}lda_mllt" "exp/${family}ml"
  fi
  step make-graph lang grammar "exp/${family}ml" "graph/${family}ml"
}

# train_discriminative FAMILY [OPTION...] [BASE-TEXT...] OUTPUT
train_discriminative() {
  make_lattices "$1"
  step train-discriminative --boost "$boost" --tau "$tau" --iterations "$iterations" \
    lang "exp/${1}lattices" "${@:2}"
}

make_lattices() {
  local aligned
  aligned_ml "$1"
  step make-lattices "features/${1}train" lang "$aligned" "exp/${1}lattices"
}

# train_complementary FAMILY BASES OUTPUT [OPTION...]
train_complementary() {
  local base names texts=()
  IFS=, read -ra names <<<"$2"
  for base in "${names[@]}"; do
    if [[ $base != /* ]]; then
      train "$base"
      make_lattices "$(family_of "$base")"
      step find-errors lang "exp/$(family_of "$base")lattices" "exp/$base" "exp/${base}_errors"
      base=exp/${base}_errors/text
    fi
    texts+=("$base")
  done
  train_discriminative "$1" --alpha "$alpha" --base-boost "$base_boost" "${@:4}" "${texts[@]}" "$3"
}

train() {
  local system=$1 p family
  ! is_combination "$system" || return 0
  p=$(prefix_of "$system") family=$(family_of "$system")
  case $system in
    *ml) train_ml "$family" ;;
    *control_bmmi) train_discriminative "$family" --boost "$(awk "BEGIN {print $boost + 0.1}")" "exp/$system" ;;
    *bmmi) train_discriminative "$family" "exp/$system" ;;
    *chain_bmmic) train_complementary "$family" "${p}bmmi,${p}bmmic" "exp/$system" ;;
    bmmic) train_complementary "$family" "$bases" "exp/$system" ;;
    *bmmic) train_complementary "$family" "${p}bmmi" "exp/$system" ;;
  esac
}
