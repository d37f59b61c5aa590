# What every recipe and step starts with: the paths, messages, and a parser of options.
set -euo pipefail
shopt -s inherit_errexit

QUORUM_ROOT=$(cd "${BASH_SOURCE[0]%/*}/../.." && pwd)
# An installed tree has its programs ready. A checkout builds them, unless QUORUM_BIN names others.
[[ ! -d $QUORUM_ROOT/programs ]] || : "${QUORUM_BIN:=$QUORUM_ROOT/programs}"
program_folder=${QUORUM_BIN:-$QUORUM_ROOT/build/bin}
export PATH=$program_folder:$QUORUM_ROOT/egs/utils:$PATH
export LC_ALL=C OPENBLAS_NUM_THREADS=1

# Each line `name=default  # Help.` of these files declares the option --name.
option_files=("$0")

die() {
  echo "${0##*/}: error: $*" >&2
  exit 1
}

require_files() {
  local file
  for file in "$@"; do [[ -e $file ]] || die "$file: no such file or folder"; done
}

require_options() {
  local name
  for name in "$@"; do [[ -n ${!name} ]] || die "--${name//_/-} is required; --help shows the usage"; done
}

option_lines() { grep -hE '^[a-z_0-9]+=[^#]*  # ' "${option_files[@]}" || true; }

show_header() { sed -n '2,/^[^#]/{/^# shellcheck /!s/^#\( \|$\)//p}' "$0"; }

show_help() {
  show_header
  printf '\noptions:\n'
  local line name
  while IFS= read -r line; do
    name=${line%%=*}
    printf '  %-28s %s\n' "--${name//_/-} ${!name}" "${line#*  # }"
  done < <(option_lines)
}

# parse_options COUNT "$@" sets the options' variables, and the array `arguments` to the rest.
# COUNT is how many arguments there must be: 3, say, or 3+ for at least that many.
parse_options() {
  local count=$1 declared flag name
  shift
  declared=$'\n'$(option_lines)
  arguments=()
  while (($# > 0)); do
    case $1 in
      -h | --help) show_help && exit 0 ;;
      --) arguments+=("${@:2}") && break ;;
      --*=*) set -- "${1%%=*}" "${1#*=}" "${@:2}" ;;
      --*)
        flag=${1#--} name=${flag//-/_}
        [[ $declared == *$'\n'"$name="* ]] || die "unknown option $1; --help lists the options"
        (($# >= 2)) || die "$1 needs a value"
        printf -v "$name" %s "$2"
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
