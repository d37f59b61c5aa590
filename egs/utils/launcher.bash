# What the launchers share: Kaldi's convention, [--option VALUE]... [JOB=1:N] LOG COMMAND...
set -euo pipefail

usage() {
  sed -n '2,/^[^#]/{/^# shellcheck /!s/^#\( \|$\)//p}' "$0"
  exit "$1"
}

refuse() {
  echo "${0##*/}: $*" >&2
  exit 2
}

# parse_launch "$@" calls `take_option NAME VALUE` for each option, and sets $first and $last.
parse_launch() {
  local word
  variable='' first=1 last=1 line=''
  while (($# > 0)); do
    if [[ $1 == -h || $1 == --help ]]; then
      usage 0
    elif [[ $1 == --*=* ]]; then
      take_option "${1%%=*}" "${1#*=}"
    elif [[ $1 == --* && $# -ge 2 ]]; then
      take_option "$1" "$2"
      shift
    elif [[ -z $variable && $1 =~ ^([A-Za-z_]+)=([0-9]+)(:([0-9]+))?$ ]]; then
      variable=${BASH_REMATCH[1]} first=$((10#${BASH_REMATCH[2]})) last=$((10#${BASH_REMATCH[4]:-$first}))
    else
      break
    fi
    shift
  done
  (($# >= 2 && first <= last)) || usage 2 >&2
  log=$1
  ((first == last)) || [[ $log == *"$variable"* ]] || refuse "the log's name must hold $variable, or the tasks would share it"
  for word in "${@:2}"; do
    case $word in
      '|' | '||' | '&&' | ';' | '<' | '>' | '>>' | '2>' | '2>&1') line+="$word " ;;
      *) line+="${word@Q} " ;;
    esac
  done
  # shellcheck disable=SC2034
  words=("${@:2}")
}

# require_number OPTION VALUE LEAST
require_number() {
  [[ $2 =~ ^(0|[1-9][0-9]*)$ && $2 -ge $3 ]] || refuse "$1 must be a whole number, $3 or more, not '$2'"
}

# prepare_task NUMBER sets $task_line and $task_log, and begins the log.
prepare_task() {
  task_log=${log//$variable/$1} task_line=${line//$variable/$1}
  [[ $task_log != */* || -d ${task_log%/*} ]] || mkdir -p -- "${task_log%/*}"
  echo "# $task_line" >"$task_log"
}

# finish FAILURE... exits, and lists the failures if there are any.
finish() {
  (($# > 0)) || exit 0
  echo "${0##*/}: $# of $((last - first + 1)) tasks failed" >&2
  printf '  %s\n' "$@" >&2
  exit 1
}
