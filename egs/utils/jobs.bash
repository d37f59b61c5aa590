# Running a step's jobs through the launcher. One call of run_jobs is a batch, of one task for each job.
source "$QUORUM_ROOT/egs/utils/files.bash"

batches=()

# each_job WORD prints the word once for each job, a line each, with JOB replaced.
each_job() {
  local job
  for ((job = 1; job <= ${nj:?}; job++)); do echo "${1//JOB/$job}"; done
}

# run_jobs NAME COMMAND... runs the command for JOB = 1 to $nj. A word '|' makes a pipeline.
# Each task leaves a record of success, and one that leaves none has failed.
#
# A task's own files are those in $dir that the command names: with JOB, if there are several jobs.
# In that case they are kept beside its record, and a later attempt at the step takes them instead
# of running the task. That needs a NAME that the step uses only once.
run_jobs() {
  local name=$1 records=$saved/tasks/$1 word job own_files=() pending=() keep=$((${nj:?} > 1))
  for word in "${@:2}"; do
    [[ $word != *"$dir"/* || ($nj != 1 && $word != *"$dir"/*JOB*) ]] || own_files+=("${word#*"$dir"/}")
  done
  [[ ${#own_files[@]} != 0 && " ${batches[*]} " != *" $name "* ]] || keep=0
  ((keep)) || [[ ! -d $records ]] || rm -rf "$records"
  batches+=("$name")
  note_programs "${@:2}"
  if [[ -d $records ]]; then
    for ((job = 1; job <= nj; job++)); do restore_task "$job" || pending+=("$job"); done
    ((${#pending[@]} > 0)) || return 0
  else
    mkdir -p "$records"/{before,after}
    for ((job = 1; job <= nj; job++)); do pending+=("$job"); done
  fi
  write_task_script "${@:2}" >"$dir/log/$name.sh"
  launch_tasks
}

# The functions below belong to run_jobs, and read its variables.

# restore_task JOB fails, and clears the way for the task, unless all its files were kept intact.
restore_task() {
  local file record=$records/$1.done files=("${own_files[@]//JOB/$1}") intact=1
  [[ -e $record ]] || intact=0
  for file in "${files[@]/#/"$records"/after/}"; do
    [[ -e $file && ! $file -nt $record ]] || intact=0
  done
  ((intact)) && link_files "$records/after" "$dir" "${files[@]}" && return
  rm -f "$record" "$records/$1.begun" "$dir/log/$name.$1.log"
  return 1
}

# The launcher is only given the name of this script, so it cannot garble quotes.
write_task_script() {
  local word path line='' inputs=()
  for word in "$@"; do
    if [[ $word == '|' ]]; then line+='| '; else line+="${word@Q} "; fi
    path=${word#--*=}
    [[ ! $path =~ ^(ark|scp)[a-z,]*:(.*) ]] || path=${BASH_REMATCH[2]}
    [[ -z $cmd || ! -e ${path//JOB/${pending[0]}} ]] || inputs+=("$path")
  done
  printf 'cd %q || exit\nexport PATH=%q OPENBLAS_NUM_THREADS=1\n' "$PWD" "$PATH"
  printf 'source %q\n' "$QUORUM_ROOT/egs/utils/task.bash"
  declare -p dir name records nj pending own_files keep inputs cmd file_delay
  # shellcheck disable=SC2016
  printf 'begin_task "$1"\n%s\nend_task\n' "${line//JOB/\'\"\$job\"\'}"
}

launch_tasks() {
  local launcher=("$QUORUM_ROOT/egs/utils/run-local.sh") log=$dir/log/$name.JOB.log job files=() failed=()
  [[ -z $cmd ]] || read -ra launcher <<<"$cmd"
  ((num_threads == 1)) || launcher+=(--num-threads "$num_threads")
  # Launchers take only a range, so the tasks that remain are numbered anew.
  ((${#pending[@]} == nj)) || log=$dir/log/$name.again.JOB.log
  if "${launcher[@]}" "JOB=1:${#pending[@]}" "$log" bash "$dir/log/$name.sh" JOB && [[ -n $cmd ]]; then
    for job in "${pending[@]}"; do files+=("$records/$job.done"); done
    if await_files "${files[@]}"; then
      mapfile -t files < <(cat "${files[@]}")
      await_files "${files[@]}" || die "the files of $name have not appeared after $file_delay s; see QUORUM_FILE_DELAY"
    fi
  fi
  for job in "${pending[@]}"; do [[ -e $records/$job.done ]] || failed+=("$job"); done
  ((${#failed[@]} == 0)) ||
    fail_with_log "$dir/log/$name.${failed[0]}.log" "$name: ${#failed[@]} of $nj tasks failed or vanished: ${failed[*]}"
}

# with_sums NAME ADDER PARTS COMMAND... adds up the jobs' statistics as a tree, so that no process
# reads more than 16 files, and runs the command with those of the top level in place of the word SUMS.
# PARTS has JOB in it, and the adder is called as ADDER OUTPUT INPUT...
with_sums() {
  local nj=$nj fan_in=16 level=0 group stem parts word command=()
  mapfile -t parts < <(each_job "$3")
  while ((nj > fan_in)); do
    nj=$(((nj + fan_in - 1) / fan_in))
    stem=${3//JOB/level$((++level)).JOB}
    for ((group = 1; group <= nj; group++)); do
      rm -f "${stem//JOB/$group}.list"
      printf '%s\n' "${parts[@]:(group - 1) * fan_in:fan_in}" >"${stem//JOB/$group}.list"
    done
    run_jobs "$1.$level" xargs -d '\n' -a "$stem.list" "$2" "$stem"
    mapfile -t parts < <(each_job "$stem")
  done
  for word in "${@:4}"; do
    if [[ $word == SUMS ]]; then command+=("${parts[@]}"); else command+=("$word"); fi
  done
  run "${4##*/}" "${command[@]}"
}

# sum_stats NAME ADDER PARTS SUM adds them all the way, into one file.
sum_stats() { with_sums "$1" "$2" "$3" "$2" "$4" SUMS; }
