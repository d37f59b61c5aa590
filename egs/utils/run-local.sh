#!/usr/bin/env bash
# Runs a command, or an array of them, on this machine. It is the default --cmd.
# usage: run-local.sh [--max-jobs-run N] [JOB=1:N] LOG COMMAND...
#
# JOB stands for the task's number, in LOG and in COMMAND. Words such as '|' and '>' act as they do
# in a shell, and all others stay text. Options meant for a cluster, like --mem 4G, are ignored.
set -euo pipefail

most_running=$(nproc)
while [[ ${1:-} == --* && $# -ge 2 ]]; do
  [[ $1 != --max-jobs-run ]] || most_running=$2
  shift 2
done

name='' first=1 last=1
if [[ ${1:-} =~ ^([A-Za-z_]+)=([0-9]+)(:([0-9]+))?$ ]]; then
  name=${BASH_REMATCH[1]} first=${BASH_REMATCH[2]} last=${BASH_REMATCH[4]:-$first}
  shift
fi
if (($# < 2 || first > last)) || [[ ! $most_running =~ ^[1-9][0-9]*$ ]]; then
  sed -n '2,/^set/s/^# \?//p' "$0" >&2
  exit 2
fi
log=$1
shift
if ((first < last)) && [[ $log != *"$name"* ]]; then
  echo "run-local.sh: the log's name must hold $name, or the tasks would share it" >&2
  exit 2
fi

line=''
for word in "$@"; do
  case $word in
    '|' | '||' | '&&' | ';' | '<' | '>' | '>>' | '2>' | '2>&1') line+="$word " ;;
    *) line+="${word@Q} " ;;
  esac
done

declare -A log_of=()
failed=()

reap_one() {
  local pid status=0
  wait -n -p pid "${!log_of[@]}" || status=$?
  ((status == 0)) || failed+=("status $status: ${log_of[$pid]}")
  unset "log_of[$pid]"
}

# Background tasks ignore Ctrl-C, so they are stopped from here.
trap 'kill "${!log_of[@]}" 2>/dev/null; exit 130' INT TERM

for ((task = first; task <= last; task++)); do
  ((${#log_of[@]} < most_running)) || reap_one
  task_log=${log//$name/$task} task_line=${line//$name/$task}
  [[ $task_log != */* || -d ${task_log%/*} ]] || mkdir -p "${task_log%/*}"
  echo "# $task_line" >"$task_log"
  bash -o pipefail -c "$task_line" >>"$task_log" 2>&1 </dev/null &
  log_of[$!]=$task_log
done
while ((${#log_of[@]} > 0)); do reap_one; done

((${#failed[@]} == 0)) && exit 0
echo "run-local.sh: ${#failed[@]} of $((last - first + 1)) tasks failed" >&2
printf '  %s\n' "${failed[@]}" >&2
exit 1
