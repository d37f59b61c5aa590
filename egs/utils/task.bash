# The frame of one task, on whichever machine runs it. jobs.bash writes the script that sources it.
set -euo pipefail
source "${BASH_SOURCE[0]%/*}/files.bash"

# begin_task NUMBER sets $job from the launcher's number for the task.
begin_task() {
  job=${pending[$1 - 1]}
  own_files=("${own_files[@]//JOB/$job}")
  if ((${#pending[@]} < nj)); then
    echo "This is task $job; its log is $name.$job.log."
    exec &>>"$dir/log/$name.$job.log"
  fi
  [[ -n $cmd ]] || return 0
  await_files "$records" "${inputs[@]//JOB/$job}" || true  # The program will name what is missing.

  # A launcher may start a task again, after it has finished or has replaced one of its own inputs.
  [[ ! -e $records/$job.done ]] || exit 0
  if [[ -e $records/$job.begun ]]; then
    link_own_files "$records/before" "$dir"
  else
    link_own_files "$dir" "$records/before"
    : >"$records/$job.begun"
  fi
}

# The record lists the task's files, so that the step can wait until it sees them too.
end_task() {
  local file
  ((!keep)) || link_own_files "$dir" "$records/after"
  for file in "${own_files[@]/#/"$dir"/}"; do
    [[ ! -e $file ]] || echo "$file"
  done >"$records/$job.done"
}

# link_own_files FROM TO. Where there are no hard links nothing is kept, and a rerun does more.
link_own_files() {
  local file present=()
  for file in "${own_files[@]}"; do [[ ! -e $1/$file ]] || present+=("$file"); done
  ((${#present[@]} == 0)) || link_files "$1" "$2" "${present[@]}" || true
}
