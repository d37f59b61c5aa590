# Maximum-likelihood systems, one for each family, and the lattices that the others train on.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

option leaves '' 'Most tied states; by default it follows the amount of speech.'
option gaussians '' 'Gaussians in all; by default it follows the amount of speech.'
option ml_iterations '' "Rounds of re-estimation in each ML stage; by default each step's own."

stems_of['ml']=ml
variants+=(twin_ deltas_)
kaldi_exp=''
# What a recipe passes to make-lattices.sh.
lattice_options=()

is_adopted() { [[ -n $kaldi_exp && -z $1 ]]; }

# tree_options FAMILY sets the array `sizes`. Each family but the first has a randomised tree, so
# that their errors differ more.
tree_options() {
  sizes=(--leaves "$leaves" --gaussians "$gaussians")
  case $1 in
    plp_twin_) sizes+=(--tree-seed 3) ;;
    twin_) sizes+=(--tree-seed 2) ;;
    plp_*) sizes+=(--tree-seed 1) ;;
  esac
}

# ml_step NAME [OPTION...] ARGUMENT... OUTPUT is `step` for one that has --iterations.
ml_step() { step "${@:1:$#-1}" ${ml_iterations:+--iterations "$ml_iterations"} "${@: -1}"; }

check_ml() {
  [[ $ml_iterations =~ ^([1-9][0-9]*)?$ ]] || die "--ml-iterations must be a positive number, not '$ml_iterations'"
}

# aligned_ml FAMILY sets $aligned to the family's ML model, with alignments of the training data.
aligned_ml() {
  train "${1}ml"
  aligned=exp/${1}ml
  is_adopted "$1" || return 0
  features "" train
  aligned=exp/ml_ali
  step align features/train lang exp/ml "$aligned"
}

# train_triphones FRONT-END OUTPUT
train_triphones() {
  local p=$1 sizes
  tree_options "$p"
  features "$p" train
  ml_step train-mono "features/${p}train" lang "exp/${p}mono"
  step align "features/${p}train" lang "exp/${p}mono" "exp/${p}mono_ali"
  ml_step train-deltas "${sizes[@]}" "features/${p}train" lang "exp/${p}mono_ali" "$2"
}

# The family with no variant: LDA, MLLT and speaker-adaptive training.
train_model() {
  local p=$1 sizes
  tree_options "$p"
  train_triphones "$p" "exp/${p}deltas"
  ml_step train-lda-mllt "${sizes[@]}" "features/${p}train" lang "exp/${p}deltas" "exp/${p}lda_mllt"
  ml_step train-sat "${sizes[@]}" "features/${p}train" lang "exp/${p}lda_mllt" "exp/${p}ml"
}

# The same stopped before LDA. It is another name for that stage, and shares its features.
train_deltas_model() {
  local p=${1%deltas_}
  train_triphones "$p" "exp/${p}deltas"
  ln -sfn "${p}deltas" "exp/${1}ml"
}

# A twin normalises each utterance by itself, and splices another span of frames. It starts from
# good alignments, and so needs fewer rounds.
train_twin_model() {
  local family=$1 aligned sizes context=6
  [[ $family != plp_* ]] || context=3
  aligned_ml "${family%twin_}"
  features "$family" train
  tree_options "$family"
  ml_step train-lda-mllt "${sizes[@]}" --context "$context" --iterations 14 \
    "features/${family}train" lang "$aligned" "exp/${family}lda_mllt"
  ml_step train-sat "${sizes[@]}" "features/${family}train" lang "exp/${family}lda_mllt" "exp/${family}ml"
}

train_ml() {
  local family=${1%ml}
  if is_adopted "$family"; then
    step import-kaldi conf/front-end.conf lang "$kaldi_exp" exp/ml
  else
    "train_${family#plp_}model" "$family"
  fi
  step make-graph lang grammar "exp/$1" "graph/$1"
}

decode_ml() {
  features "${1%ml}" "$2"
  step decode "${sets:?}/features/${1%ml}$2" "graph/$1" "exp/$1" "$sets/decode/$1.$2"
}

# make_lattices FAMILY
make_lattices() {
  local aligned
  aligned_ml "$1"
  features "$1" train
  step make-lattices "${lattice_options[@]}" "features/${1}train" lang "$aligned" "exp/${1}lattices"
}
