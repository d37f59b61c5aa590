# Training any system of the table, after all that it rests on. Paths are within the work folder.

option leaves '' 'Most tied states; by default it follows the amount of speech.'
option gaussians '' 'Gaussians in all; by default it follows the amount of speech.'
option ml_iterations '' "Rounds of re-estimation in each ML stage; by default each step's own." count
option boost 0.1 'b of boosted MMI.'
option alpha 0.75 'How hard a complementary system avoids the errors of its bases.'
option base_boost 0.3 'b1 of complementary boosted MMI.'
option acoustic_scale '' 'Scale of the log-likelihoods in discriminative training; by default 0.1, or 0.05 in f-bMMI.'
option iterations '' "Rounds of a GMM's discriminative training; by default 4." count
option tau '' "Smoothing of a GMM's update towards the previous model; by default it follows the criterion."
option i_tau '' 'I-smoothing, towards the ML estimate; by default it follows the criterion.'
option ebw_e '' "E, which slows a GMM's update; by default it follows the criterion."
option update_flags '' 'What such an update changes: m (means), v (variances), w (weights); by default all.'
option freeze_silence '' 'If true, discriminative training leaves silence and noise as they are.' switch
option choose_iteration '' 'Which iteration to keep: last (the default), or fewest-errors on the training data.'
option quantile 0.3 'The share of the correct sentences that rival training uses.'
option recompute_threshold false 'If true, rival training takes that quantile again in each iteration.'
option fixed_subset false "If true, corrective and rival training keep to the first iteration's sentences."
option map_tau '' "Frames' worth of the unadapted model in MAP; by default 100 for genders, 10 in porting."
option fmmi_options '' "For train-fmmi.sh, such as '--learning-rate 0.05 --iterations 4'."
option dnn_options '' "For train-dnn.sh, such as '--hidden-units 1024 --epochs 12'."
option dnn_sequence_options '' "For train-dnn-sequence.sh, such as '--epochs 4'."

# Each learner's step, and the acoustic scale κ of its criterion.
declare -A step_of=([gmm]=train-discriminative [fmmi]=train-fmmi [dnn]=train-dnn-sequence)
declare -A kappa=([gmm]=0.1 [fmmi]=0.05 [dnn]=0.1)
# For searching. A network's log-likelihoods lie closer together than a GMM's.
dnn_search_scale=0.12

# What a recipe may set: Kaldi's experiment, to stand as `ml`; whole-word models in place of
# triphones; options of make-lattices.sh; and options of train-discriminative.sh for each criterion.
kaldi_exp='' whole_words=false lattice_options=()
declare -A smoothing_of=()

forward_training_options() {
  local name
  [[ -z $ml_iterations ]] ||
    for name in train-{mono,deltas,lda-mllt,sat,words}; do pass_options "$name" --iterations "$ml_iterations"; done
  forward "adapt-model ${step_of[*]}" acoustic_scale freeze_silence choose_iteration
  forward 'adapt-model train-discriminative train-fmmi' tau i_tau ebw_e
  forward 'adapt-model train-discriminative' iterations update_flags
  forward adapt-model map_tau
  [[ -z $fmmi_options ]] || pass_text "train-fmmi $fmmi_options"
  [[ -z $dnn_options ]] || pass_text "train-dnn $dnn_options"
  [[ -z $dnn_sequence_options ]] || pass_text "train-dnn-sequence $dnn_sequence_options"
}

# features FAMILY SET. The families on differences share those of MFCC or PLP.
features() {
  local owner=$1
  [[ $1 == from_* ]] || owner=${owner%deltas_} owner=${owner%hlda_}
  step compute-features "conf/${owner}front-end.conf" "data/$2" "features/$owner$2"
  [[ $owner == "$1" || -L features/$1$2 ]] || perform ln -sfn "$owner$2" "features/$1$2"
}

is_adopted() { [[ -n $kaldi_exp && -z $1 ]]; }

# aligned_ml FAMILY prints the folder that align_ml FAMILY leaves: its ML model, with alignments.
aligned_ml() { if is_adopted "$1"; then echo exp/ml_ali; else echo "exp/${1}ml"; fi; }

align_ml() {
  train "${1}ml"
  features "$1" train
  ! is_adopted "$1" || step align features/train lang exp/ml exp/ml_ali
}

# train_ml FAMILY. PLP and the twins have randomised trees, so that their errors differ more.
train_ml() {
  local p=${1%deltas_} sizes=(--leaves "$leaves" --gaussians "$gaussians") context=6 window=2
  p=${p%hlda_}
  case $p in
    plp_) sizes+=(--tree-seed 1) ;;
    twin_) sizes+=(--tree-seed 2) window=4 ;;
    plp_twin_) sizes+=(--tree-seed 3) window=4 context=3 ;;
  esac
  is_adopted "$1" || features "$p" train
  if is_adopted "$1"; then
    step import-kaldi conf/front-end.conf lang "$kaldi_exp" exp/ml
  elif $whole_words && [[ $1 == "$p" ]]; then
    step train-words --delta-window "$window" "features/${p}train" lang "exp/${p}ml"
  elif [[ $p == *twin_ ]]; then
    # A twin normalises each utterance by itself, and splices another span of frames. It starts
    # from good alignments, and so needs fewer rounds.
    align_ml "${p%twin_}"
    step train-lda-mllt "${sizes[@]}" --context "$context" --iterations 14 \
      "features/${p}train" lang "$(aligned_ml "${p%twin_}")" "exp/${p}lda_mllt"
    step train-sat "${sizes[@]}" "features/${p}train" lang "exp/${p}lda_mllt" "exp/${p}ml"
  else
    step train-mono "features/${p}train" lang "exp/${p}mono"
    step align "features/${p}train" lang "exp/${p}mono" "exp/${p}mono_ali"
    step train-deltas "${sizes[@]}" "features/${p}train" lang "exp/${p}mono_ali" "exp/${p}deltas"
    case $1 in
      *deltas_) [[ -L exp/${1}ml ]] || perform ln -sfn "${p}deltas" "exp/${1}ml" ;;
      *hlda_) step train-hlda "features/${p}train" lang "exp/${p}deltas" "exp/${1}ml" ;;
      *)
        step train-lda-mllt "${sizes[@]}" "features/${p}train" lang "exp/${p}deltas" "exp/${p}lda_mllt"
        step train-sat "${sizes[@]}" "features/${p}train" lang "exp/${p}lda_mllt" "exp/${p}ml"
        ;;
    esac
  fi
  step make-graph lang grammar "exp/${1}ml" "graph/${1}ml"
}

is_network() { [[ ${learner_of[$1]} =~ ^(ce|dnn)$ ]]; }

# lattices_of SYSTEM prints the folder that make_lattices SYSTEM leaves.
lattices_of() { if is_network "$1"; then echo "exp/${family_of[$1]}dnn_lattices"; else echo "exp/${family_of[$1]}lattices"; fi; }

make_lattices() {
  local f=${family_of[$1]}
  align_ml "$f"
  if is_network "$1"; then
    train "${f}dnn"
    step make-lattices --acoustic-scale "$dnn_search_scale" "features/${f}train" lang "exp/${f}dnn" "exp/${f}dnn_lattices"
  else
    step make-lattices "${lattice_options[@]}" "features/${f}train" lang "$(aligned_ml "$f")" "exp/${f}lattices"
  fi
}

# criterion_options SYSTEM prints those of its criterion, for any learner's step.
criterion_options() {
  case ${criterion_of[$1]} in
    bmmi) echo --boost "$boost" ;;
    mmi) echo --boost 0 ;;
    control) awk -v boost="$boost" 'BEGIN {print "--boost", boost + 0.1}' ;;
    corrective) echo --criterion corrective --fixed-subset "$fixed_subset" ;;
    rival) echo --criterion rival --fixed-subset "$fixed_subset" --quantile "$quantile" --recompute-threshold "$recompute_threshold" ;;
    *) echo --criterion "${criterion_of[$1]}" ;;
  esac
}

# train_by_criterion SYSTEM OUTPUT
train_by_criterion() {
  local learner=${learner_of[$1]} base errors options smoothing='' texts=()
  make_lattices "$1"
  for base in ${bases_of[$1]} ${other_bases_of[$1]}; do
    [[ -z ${file_of_base[$base]:-} ]] || { texts+=("${file_of_base[$base]}") && continue; }
    train "$base"
    make_lattices "$base"
    # The folder is named after κ only if that is not the base's own.
    errors=exp/${base}_errors
    [[ ${kappa[$learner]} == "${kappa[${learner_of[$base]}]:-${kappa[gmm]}}" ]] || errors+=_${kappa[$learner]}
    step find-errors --acoustic-scale "${kappa[$learner]}" lang "$(lattices_of "$base")" "exp/$base" "$errors"
    texts+=("$errors/text")
  done
  [[ $learner != gmm ]] || smoothing=${smoothing_of[${criterion_of[$1]}]:-}
  read -ra options <<<"$(criterion_options "$1") $smoothing ${options_of[$1]}"
  ((${#texts[@]} == 0)) || options+=(--alpha "$alpha" --base-boost "$base_boost")
  step "${step_of[$learner]}" "${options[@]}" lang "$(lattices_of "$1")" "${texts[@]}" "$2"
}

# Half of the speakers are too few to learn the variances from, so those stay as they are.
train_genders() {
  local f=${family_of[$1]} gender options
  $dry_run || [[ -f data/train/spk2gender ]] || die "$1 needs a spk2gender in the training data"
  train "${start_of[$1]}"
  make_lattices "$1"
  read -ra options <<<"$(criterion_options "$1")"
  for gender in f m; do
    step select-gender "$gender" data/train "features/${f}train" "exp/${f}lattices" "exp/${f}lattices_$gender"
    step adapt-model "${options[@]}" --model "exp/${start_of[$1]}" --map-tau 100 --update-flags mw \
      lang "exp/${f}lattices_$gender" "exp/$1/$gender"
  done
  # Later steps need only the transitions, which all three models share.
  perform ln -sfn "../${start_of[$1]}/final.mdl" "exp/$1/final.mdl"
}

declare -A trained=()

# train SYSTEM makes exp/SYSTEM.
train() {
  local f=${family_of[$1]}
  [[ -z ${trained[$1]:-} ]] || return 0
  trained[$1]=1
  case ${learner_of[$1]} in
    ml) train_ml "$f" ;;
    ce)
      align_ml "$f"
      step train-dnn "features/${f}train" lang "$(aligned_ml "$f")" "exp/$1"
      ;;
    gender) train_genders "$1" ;;
    ported) port_system "$1" ;;
    *) train_by_criterion "$1" "exp/$1" ;;
  esac
}

# needed_systems [LEARNER [plain]] prints the systems that this run needs, or those of a learner,
# or only those that have no bases.
needed_systems() {
  local name
  for name in "${needed[@]}"; do
    [[ ${learner_of[$name]:--} != "${1:-${learner_of[$name]:-}}" || (-n ${2:-} && -n ${bases_of[$name]}) ]] || echo "$name"
  done
}

# train_systems [LEARNER [plain]] trains those.
train_systems() { local name && for name in $(needed_systems "$@"); do train "$name"; done; }
