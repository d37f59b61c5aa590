# What every recipe and step starts with: the paths, messages, and a parser of options.
set -euo pipefail
shopt -s inherit_errexit

QUORUM_ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd)
# An installed tree has its programs ready. A checkout builds them, unless QUORUM_BIN names others.
[[ ! -d $QUORUM_ROOT/programs ]] || : "${QUORUM_BIN:=$QUORUM_ROOT/programs}"
program_folder=${QUORUM_BIN:-$QUORUM_ROOT/build/bin}
export PATH=$program_folder:$QUORUM_ROOT/egs/utils:$PATH
export LC_ALL=C OPENBLAS_NUM_THREADS=1

die() {
  echo "${0##*/}: error: $*" >&2
  exit 1
}

warn() { echo "${0##*/}: warning: $*" >&2; }

require_files() {
  local file
  for file in "$@"; do [[ -e $file ]] || die "$file: no such file or folder"; done
}

require_options() {
  local name
  for name in "$@"; do [[ -n ${!name} ]] || die "--${name//_/-} is required; --help shows the usage"; done
}

own_options=() shared_options=()
declare -A option_help=() option_kind=()

# option NAME DEFAULT HELP [KIND] declares --NAME, and the variable that holds its value.
# KIND is `count` for a positive whole number, or `repeated` for a line each time that it is given.
# An option whose default is true or false takes only those.
option() {
  printf -v "$1" %s "$2"
  option_help[$1]=$3 option_kind[$1]=${4:-text}
  [[ $2 != true && $2 != false ]] || option_kind[$1]=switch
  if [[ ${BASH_SOURCE[1]} == "$0" ]]; then own_options+=("$1"); else shared_options+=("$1"); fi
}

# set_option FLAG VALUE
set_option() {
  local name=${1#--} value=$2
  name=${name//-/_}
  case ${option_kind[$name]} in
    switch) [[ $value == true || $value == false ]] || die "$1 must be true or false, not '$value'" ;;
    count) [[ $value =~ ^[1-9][0-9]*$ || $value == "${!name}" ]] || die "$1 must be a positive number, not '$value'" ;;
    repeated) value=${!name:+${!name}$'\n'}$value ;;
  esac
  printf -v "$name" %s "$value"
}

show_header() { sed -n '2,/^[^#]/{/^# shellcheck /!s/^#\( \|$\)//p}' "$0"; }

show_help() {
  local name
  show_header
  printf '\noptions:\n'
  for name in "${own_options[@]}" "${shared_options[@]}"; do
    printf '  %-28s %s\n' "--${name//_/-} ${!name}" "${option_help[$name]}"
  done
}

# parse_options COUNT "$@" sets the options' variables, and the array `arguments` to the rest.
# COUNT is how many arguments there must be: 3, say, or 3+ for at least that many.
parse_options() {
  local count=$1 kind
  shift
  arguments=()
  while (($# > 0)); do
    case $1 in
      -h | --help) show_help && exit 0 ;;
      --) arguments+=("${@:2}") && break ;;
      --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
      --*)
        kind=${1#--} kind=${option_kind[${kind//-/_}]:-}
        [[ -n $kind ]] || die "unknown option $1; --help lists the options"
        [[ $kind != switch || ${2:---} != --* ]] || set -- "$1" true "${@:2}"
        (($# >= 2)) || die "$1 needs a value"
        set_option "$1" "$2"
        shift 2
        ;;
      *) arguments+=("$1") && shift ;;
    esac
  done
  if ((${#arguments[@]} < ${count%+})) || [[ $count != *+ && ${#arguments[@]} != "$count" ]]; then
    die "wrong number of arguments (${#arguments[@]}); --help shows the usage"
  fi
}

# download URL FOLDER OPTION clones a git repository, unless FOLDER is there. OPTION is the user's
# way to give a copy instead.
download() {
  [[ ! -d $2 ]] || return 0
  rm -rf "$2.partial"
  git clone --quiet --depth 1 -- "$1" "$2.partial" || die "cannot download $1; give a copy as $3"
  mv "$2.partial" "$2"
}

# figure FILE NAME prints a number that a program wrote with --figures.
figure() {
  local name value
  while read -r name value; do
    [[ $name != "$2" ]] || { echo "$value" && return; }
  done <"$1"
  die "$1 has no figure called $2"
}
