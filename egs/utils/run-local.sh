#!/usr/bin/env bash
# Runs a command, or an array of them, on this machine. It is the default --cmd.
# usage: run-local.sh [--max-jobs-run N] [JOB=1:N] LOG COMMAND...
#
# JOB stands for the task's number, in LOG and in COMMAND. Words such as '|' and '>' act as they do
# in a shell, and all others stay text. Options meant for a cluster, like --mem 4G, are ignored.
[[ $0 == */* ]] && here=${0%/*} || here=.
source "$here/launcher.bash"

most_running=''
take_option() { [[ $1 != --max-jobs-run ]] || { require_number "$1" "$2" 1 && most_running=$2; }; }
parse_launch "$@"
((first == last)) || : "${most_running:=$(nproc)}"

declare -A log_of=()
failed=()

reap_one() {
  local pid status=0
  wait -n -p pid "${!log_of[@]}" || status=$?
  ((status == 0)) || failed+=("status $status: ${log_of[$pid]}")
  unset "log_of[$pid]"
}

# stop PID... ends processes and all that they have started.
# shellcheck disable=SC2317  # A trap calls it.
stop() {
  local pid children
  for pid in "$@"; do
    read -ra children 2>/dev/null <"/proc/$pid/task/$pid/children" || true
    kill "$pid" 2>/dev/null || true
    stop "${children[@]}"
    children=()
  done
}

# Background tasks ignore Ctrl-C, so they are stopped from here.
trap 'stop "${!log_of[@]}"; exit 130' INT TERM

for ((task = first; task <= last; task++)); do
  ((${#log_of[@]} < ${most_running:-1})) || reap_one
  prepare_task "$task"
  bash -o pipefail -c "$task_line" >>"$task_log" 2>&1 </dev/null &
  log_of[$!]=$task_log
done
while ((${#log_of[@]} > 0)); do reap_one; done
finish "${failed[@]}"
