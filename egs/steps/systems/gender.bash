# A model for each gender, adapted from a system by that system's own criterion: gender_ml by
# ML-MAP from ml, gender_mpe by MPE-MAP from mpe, and so on.
# Half of the speakers are too few to learn the variances from, so those stay as they are.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

option map_tau '' "Frames' worth of the unadapted model in MAP; by default 100 for genders, 10 in porting."
option guess_genders false 'With true, gender_ systems ignore the spk2gender of dev and eval.'

stems_of['gender']="gender_(ml|${criteria:?})"

train_gender() {
  local system=$1 criterion=${1##*gender_} family gender
  family=$(family_of "$system")
  [[ -f data/train/spk2gender ]] || die "$system needs a spk2gender in the training data"
  train "$family$criterion"
  make_lattices "$family"
  mkdir -p "exp/$system"
  for gender in f m; do
    step select-gender "$gender" data/train "features/${family}train" "exp/${family}lattices" "exp/${family}lattices_$gender"
    adapt_by_criterion "exp/$family$criterion" "exp/${family}lattices_$gender" "$criterion" "exp/$system/$gender" \
      --map-tau "${map_tau:-100}" --update-flags mw
  done
  # Later steps need only the transitions, which all three models share.
  ln -sfn "../$family$criterion/final.mdl" "exp/$system/final.mdl"
}

# adapt_by_criterion MODEL LATTICES CRITERION OUTPUT [OPTION...]
adapt_by_criterion() {
  local ebw
  ebw_options
  if [[ $3 == ml ]]; then
    step adapt-model --criterion ml --model "$1" "${@:5}" "${ebw[@]}" lang "$2" "$4"
  else
    train_by_criterion adapt-model "$2" "$3" '' "$4" --model "$1" "${@:5}" "${ebw[@]}"
  fi
}

decode_gender() {
  local system=$1 set=$2 family known=${sets:?}/data/$2/spk2gender
  [[ $guess_genders =~ ^(true|false)$ ]] || die "--guess-genders is true or false, not '$guess_genders'"
  [[ $guess_genders == false && -f $known ]] || known=''
  family=$(family_of "$system")
  decode "${family}ml" "$set"
  step rescore-genders --spk2gender "$known" "$sets/features/$family$set" "$sets/decode/${family}ml.$set" \
    "exp/$system" "$sets/decode/$system.$set"
}

lattices_gender() { die "$1 has two models, and cannot be a base; give its transcripts as a file"; }
