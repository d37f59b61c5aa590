#!/usr/bin/env bash
# Runs a command, or an array of them, as a Slurm job array, and waits for it. Give it as --cmd.
# usage: run-slurm.sh [options] [JOB=1:N] LOG COMMAND...
#
# JOB stands for the task's number, in LOG and in COMMAND. Words such as '|' and '>' act as they do
# in a shell, and all others stay text. Ctrl-C cancels the tasks.
#
# options:
#   --mem SIZE         Memory for each task, such as 4G.
#   --num-threads N    Cores for each task.
#   --partition NAME   Where to run.
#   --max-jobs-run N   Most tasks running at once.
#   --retries 2        How often a task that was lost or killed is submitted again.
# Any other --NAME VALUE, such as --time, --account or --qos, goes to sbatch.
# QUORUM_FILE_DELAY is how many seconds to wait for a file from another machine; the default is 60.
source "$(dirname "$0")/launcher.bash"
source "$(dirname "$0")/files.bash"

retries=2 limit='' sbatch_options=()
take_option() {
  case $1 in
    --retries) require_number "$1" "$2" 0 && retries=$2 ;;
    --max-jobs-run) require_number "$1" "$2" 1 && limit=%$2 ;;
    --num-threads) require_number "$1" "$2" 1 && sbatch_options+=(--cpus-per-task="$2") ;;
    *) sbatch_options+=("$1=$2") ;;
  esac
}

# A task writes its exit status last, by rename. Slurm's own verdict is never asked for: a site may
# keep no accounts, and forgets a job soon after it ends.
write_batch_script() {
  local word inputs=("$records")
  for word in "${words[@]}"; do [[ ! -f $word ]] || inputs+=("$word"); done
  echo '#!/usr/bin/env bash'
  declare -p variable line log records inputs file_delay
  declare -f await_files
  cat <<'END'
task=$SLURM_ARRAY_TASK_ID
await_files "${inputs[@]}"
exec >>"${log//$variable/$task}" 2>&1
echo "# Slurm job ${SLURM_ARRAY_JOB_ID}_$task on $HOSTNAME"
bash -o pipefail -c "${line//$variable/$task}"
status=$?
echo "$status" >"$records/$task.tmp" && mv "$records/$task.tmp" "$records/$task.status"
exit "$status"
END
}

# submit TASK... sets $array to the job's id.
submit() {
  local name=${log##*/} numbers=$first-$last
  (($# == last - first + 1)) || numbers=$(IFS=, && echo "$*")
  name=${name%.log}
  # Ctrl-C waits for sbatch, or there could be a job whose id we do not know.
  array=$(
    trap '' INT TERM HUP
    write_batch_script | sbatch --parsable --job-name="${name%".$variable"}" --ntasks=1 --export=ALL \
      --no-requeue --output="${records//%/%%}/%a.out" "${sbatch_options[@]}" --array="$numbers$limit"
  ) || refuse "Slurm did not accept the job"
  array=${array%%;*}
}

# A controller that does not answer has not lost the job.
is_queued() {
  local answer
  if answer=$(squeue --noheader --jobs="$array" --format=%i 2>&1); then
    [[ $answer == *"$array"* ]]
  else
    [[ $answer != *'Invalid job id'* ]]
  fi
}

# await_tasks TASK... returns when each has a status or is gone. Files are cheap to look at and the
# controller is not, so it is asked less and less often.
await_tasks() {
  local statuses=("${@/%/.status}") began=$SECONDS next_query=$((SECONDS + 3)) waited
  statuses=("${statuses[@]/#/"$records"/}")
  until file_delay=0 await_files "${statuses[@]}"; do
    waited=$((SECONDS - began))
    if ((SECONDS >= next_query)); then
      if ! is_queued; then
        await_files "${statuses[@]}" || true
        return
      fi
      next_query=$((SECONDS + (waited < 30 ? waited : 30)))
    fi
    if ((waited < 5)); then sleep 0.2; else sleep 1 && ls -- "$records" >/dev/null; fi
  done
}

# shellcheck disable=SC2317  # A trap calls it.
clean_up() {
  [[ -z $array ]] || scancel --quiet "$array" || echo "${0##*/}: could not cancel job $array" >&2
  rm -rf "$records" 2>/dev/null || true
}

parse_launch "$@"
command -v sbatch >/dev/null || refuse "sbatch was not found; is this machine part of a Slurm cluster?"
unset "${!SQUEUE_@}" "${!SCANCEL_@}"  # Filters meant for the user's own commands.

tasks=() failed=() array=''
for ((task = first; task <= last; task++)); do
  prepare_task "$task"
  tasks+=("$task")
done
printf -v records %s/slurm.%08x "$(dirname -- "$task_log")" "$SRANDOM"
mkdir -- "$records"
trap clean_up EXIT
trap 'exit 130' INT TERM HUP

for ((attempt = 0; ${#tasks[@]} > 0; attempt++)); do
  submit "${tasks[@]}"
  await_tasks "${tasks[@]}"
  array='' again=()
  for task in "${tasks[@]}"; do
    task_log=${log//$variable/$task} outcome=lost
    [[ ! -e $records/$task.status ]] || outcome="status $(<"$records/$task.status")"
    [[ $outcome != 'status 0' ]] || continue
    [[ ! -s $records/$task.out ]] || cat "$records/$task.out" >>"$task_log"  # Why Slurm ended it.
    # 137 and 143 are SIGKILL and SIGTERM. Any other failure would only happen again.
    if [[ $outcome =~ ^(lost|status\ (137|143))$ ]] && ((attempt < retries)); then
      echo "${0##*/}: task $task was lost or killed; submitting it again" | tee -a "$task_log" >&2
      rm -f "$records/$task".{status,out}
      again+=("$task")
    else
      failed+=("$outcome: $task_log")
    fi
  done
  tasks=("${again[@]}")
done
finish "${failed[@]}"
