# Hybrid networks: dnn by cross-entropy, and from it dnn_bmmi, say, and its complementary form.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

option dnn_options '' "For train-dnn.sh, such as '--hidden-units 1024 --epochs 12'."
option dnn_sequence_options '' "For train-dnn-sequence.sh, such as '--epochs 4'."
option dnn_bases dnn_bmmi 'What dnn_bmmic complements, in the form of --bases.'

# For searching. A network's log-likelihoods lie closer together than a GMM's.
DNN_ACOUSTIC_SCALE=0.12

stems_of['dnn']="dnn|dnn_(${criteria:?})c?|(paper|cross)_dnn_($criteria)c"

also_in_all+=(dnns mixed)
group_dnns() { echo dnn dnn_bmmi dnn_bmmic {rover,cnc}-dnn_bmmi+dnn_bmmic; }
group_mixed() {
  echo {rover,cnc}-{dnn_bmmi+bmmi,cross_dnn_bmmic+bmmi,dnn_bmmi+fbmmi,dnn_bmmi+dnn_bmmic+fbmmi+fbmmic}
}

check_dnn() { check_bases dnn_bases; }

# As with GMMs, a complementary network gains most from features and a tree of its own.
variant_dnn() { [[ ! $1 =~ ^dnn_($criteria)c$ ]] || echo twin_; }

# lattices_dnn SYSTEM sets $lattices to those of its family's cross-entropy network.
lattices_dnn() {
  local family
  family=$(family_of "$1")
  train "${family}dnn"
  lattices=exp/${family}dnn_lattices
  step make-lattices --acoustic-scale "$DNN_ACOUSTIC_SCALE" "features/${family}train" lang "exp/${family}dnn" "$lattices"
}

train_dnn() {
  local system=$1 stem family criterion aligned lattices against flags
  stem=$(stem_of "$system") family=$(family_of "$system")
  if [[ $stem == dnn ]]; then
    aligned_ml "$family"
    features "$family" train
    read -ra flags <<<"$dnn_options"
    step train-dnn "${flags[@]}" "features/${family}train" lang "${aligned:?}" "exp/$system"
    return
  fi
  criterion=${stem##*dnn_}
  case $system in
    dnn_bmmic) against=$dnn_bases ;;
    *cross_*) against=${system%"$stem"}${criterion%c} ;;
    *c) against=${system%"$stem"}dnn_${criterion%c} ;;
    *) against='' ;;
  esac
  lattices_dnn "$system"
  read -ra flags <<<"$dnn_sequence_options"
  train_by_criterion train-dnn-sequence "$lattices" "${criterion%c}" "$against" "exp/$system" "${flags[@]}"
}

# A network would find too little in a GMM's lattices, so it searches, on the GMM's transforms.
decode_dnn() {
  local family
  family=$(family_of "$1")
  decode "${family}ml" "$2"
  step decode --acoustic-scale "$DNN_ACOUSTIC_SCALE" --transforms "${sets:?}/decode/${family}ml.$2" \
    "$sets/features/$family$2" "graph/${family}ml" "exp/$1" "$sets/decode/$1.$2"
}
