# Systems of another work folder, $from, as port.bash uses them. from_bmmi is that folder's bmmi as
# it stands, from_bmmi_mmimap is adapted by MMI-MAP, and from_bmmi_mmimap_5min on 5 minutes of speech.
# shellcheck disable=SC2034  # systems.bash and the other kinds read what is set here.

stems_of['ported']='from_[a-z_0-9]+'

# parse_ported SYSTEM sets $source, its $family, the $criterion of MAP if any, and the training $set.
parse_ported() {
  local rest=${1#from_}
  criterion='' set=train
  if [[ $rest =~ ^(.+)_(ml|${criteria:?})map(_[0-9]+min)?$ ]]; then
    rest=${BASH_REMATCH[1]} criterion=${BASH_REMATCH[2]} set+=${BASH_REMATCH[-1]}
  fi
  [[ $(kind_of "$rest") =~ ^(ml|gmm)$ ]] || die "'$rest' cannot be ported: it is not one GMM on its family's features"
  source=from_$rest family=from_$(family_of "$rest")
}

train_ported() {
  local system=$1 source family criterion set name
  parse_ported "$system"
  [[ -n ${from:-} ]] || die "$system is a system of port.sh; see docs/adaptation.md"
  for name in "${family}ml" "$source"; do step copy-model "$from/exp/${name#from_}" "exp/$name"; done
  cp "exp/$source/front-end.conf" "conf/${family}front-end.conf"
  step make-graph lang grammar "exp/${family}ml" "graph/${family}ml"
  [[ -n $criterion ]] || return 0

  [[ $set == train ]] || step copy-data --minutes "${set//[^0-9]/}" data/train "data/$set"
  features "$family" "$set"
  # The ML model finds the speakers' transforms, here as in decoding.
  step align "features/$family$set" lang "exp/${family}ml" "exp/$family${set}_ali"
  step make-lattices "features/$family$set" lang "exp/$family${set}_ali" "exp/$family${set}_lattices"
  adapt_by_criterion "exp/$source" "exp/$family${set}_lattices" "$criterion" "exp/$system" --map-tau "${map_tau:-10}"
}

# Each model searches: on a new task, the unadapted model's lattices lack too much.
decode_ported() {
  local source family criterion set
  parse_ported "$1"
  features "$family" "$2"
  step decode "${sets:?}/features/$family$2" "graph/${family}ml" "exp/$1" "$sets/decode/$1.$2"
}
