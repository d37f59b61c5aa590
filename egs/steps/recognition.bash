# Recognising a set with any system of the table, and voting.

option decode_afresh false "If true, every GMM searches for itself; if false, it rescores its ML model's lattices."
option guess_genders false 'If true, gender_ systems ignore the spk2gender of dev and eval.'

# decode SYSTEM SET makes decode/SYSTEM.SET.
decode() {
  local f=${family_of[$1]} learner=${learner_of[$1]} known='' options=()
  local set_features=features/$f$2 first=decode/${f}ml.$2 out=decode/$1.$2
  features "$f" "$2"
  # On a new task, the unadapted model's lattices and transforms would hold a ported model back.
  if [[ $learner == ml || $learner == ported ]] || { $whole_words && $decode_afresh && [[ $learner == gmm ]]; }; then
    step decode "$set_features" "graph/${f}ml" "exp/$1" "$out"
    return
  fi
  decode "${f}ml" "$2"
  if [[ $learner == gender ]]; then
    $guess_genders || [[ ! -f data/$2/spk2gender ]] || known=data/$2/spk2gender
    step rescore-genders --spk2gender "$known" "$set_features" "$first" "exp/$1" "$out"
  elif [[ $learner == gmm ]] && ! $decode_afresh; then
    step rescore "$set_features" "$first" "exp/$1" "$out"
  else
    # f-bMMI and networks would find too little in those lattices, and take only the speaker transforms.
    ! is_network "$1" || options=(--acoustic-scale "$dnn_search_scale")
    step decode "${options[@]}" --transforms "$first" "$set_features" "graph/${f}ml" "exp/$1" "$out"
  fi
}

# recognise NAME SET leaves the text and CTM of a system or vote in output/NAME.SET. On dev, it also tunes.
recognise() {
  local member outputs=()
  if is_vote "$1"; then
    for member in $(members_of "$1"); do
      recognise "$member" "$2"
      outputs+=("output/$member.$2")
    done
    [[ $2 != dev ]] || step tune-combination "${1%%-*}" lang ref/dev.txt "${outputs[@]}" "tuning/$1"
    step combine "${1%%-*}" lang "tuning/$1/conf" "${outputs[@]}" "output/$1.$2"
  else
    decode "$1" "$2"
    [[ $2 != dev ]] || step tune-scales lang ref/dev.txt "decode/$1.dev" "tuning/$1"
    step write-hypotheses lang "exp/$1" "tuning/$1/conf" "decode/$1.$2" "output/$1.$2"
  fi
}

# recognise_sets NAME... does so on dev and on eval.
recognise_sets() { local name && for name in "$@"; do recognise "$name" dev; recognise "$name" eval; done; }

decode_systems() { recognise_sets "${wanted_systems[@]}"; }
combine_systems() { recognise_sets "${wanted_votes[@]}"; }
