# The frame of a step: skipping it if nothing has changed, running its jobs, and publishing its
# folder by rename. A step calls begin_step, works in $dir, and calls end_step.
# shellcheck source=script.bash
source "${BASH_SOURCE[0]%/*}/script.bash"
# shellcheck source=jobs.bash
source "$QUORUM_ROOT/egs/utils/jobs.bash"
# shellcheck source=resume.bash
source "$QUORUM_ROOT/egs/utils/resume.bash"
option_files+=("${BASH_SOURCE[0]}")

cmd=${QUORUM_CMD:-}  # Job launcher, called as CMD JOB=1:N LOG COMMAND; by default, this machine.
# shellcheck disable=SC2034
num_threads=${QUORUM_THREADS:-1}  # Threads in each job.

# Small files count by their contents, and large ones by size and time.
describe_files() {
  local path description
  local describe=(-type f '(' -size +8M -printf '%s %T@ %P\n' -o -exec cksum {} + ')')
  for path in "$@"; do
    [[ $path == /* ]] || path=./$path
    if [[ -d $path ]]; then
      env -C "$path" find -L . '(' -name log -o -name .step ')' -prune -o "${describe[@]}" | sort
    else
      description=$(find -L "$path" "${describe[@]}")
      echo "${description%" $path"}"
    fi
  done
}

# This script, and the files that it has sourced. Bash keeps no list of those, but it knows where
# each function is from.
describe_scripts() (
  local -A sourced=()
  shopt -s extdebug
  # shellcheck disable=SC2046
  while read -r _ _ file; do
    [[ $file != *.bash ]] || sourced[$file]=1
  done <<<"$(declare -F $(compgen -A function))"
  cksum -- "${option_files[@]}" "${!sourced[@]}" | cut -d' ' -f1,2 | sort -u
)

# Everything that the step's result depends on. How its jobs are run is no part of that.
fingerprint() {
  local line name
  {
    compute-wer --version
    while IFS= read -r line; do
      name=${line%%=*}
      [[ $name == cmd || $name == num_threads ]] || echo "$name=${!name}"
    done < <(option_lines)
    describe_scripts
    describe_files "$@"
    echo "${other_inputs:-}"
  } | sha256sum
}

# begin_step TITLE OUTPUT INPUT... exits if OUTPUT was made from the same inputs and options.
# Empty inputs are passed over, and text in $other_inputs counts as one more.
begin_step() {
  local title=$1 input inputs=()
  step_output=${2%/}
  for input in "${@:3}"; do [[ -z $input ]] || inputs+=("$input"); done
  require_files "${inputs[@]}"
  step_fingerprint=$(fingerprint "${inputs[@]}")
  if [[ -f $step_output/.step/fingerprint ]]; then
    [[ $(<"$step_output/.step/fingerprint") != "$step_fingerprint" ]] || exit 0
  elif [[ -e $step_output && -n $(ls -A "$step_output") ]]; then
    die "$step_output exists and no step made it; it will not be replaced"
  fi
  printf '%-64s' "${title/ .\// }" >&2
  trap 'echo failed >&2' EXIT
  step_started=$EPOCHREALTIME
  begin_attempt
}

end_step() {
  local wall
  times >"$dir/.step/times"
  awk -F '[ms ]+' -v from="$step_started" -v to="$EPOCHREALTIME" \
    '{cpu += 60 * ($1 + $3) + $2 + $4} END {printf "%.2f\t%.2f\n", to - from, cpu}' \
    "$dir/.step/times" >"$dir/.step/seconds"
  echo "$step_fingerprint" >"$dir/.step/fingerprint"
  end_attempt
  rm -rf "$dir/scratch" "$step_output.old"
  [[ ! -e $step_output ]] || mv "$step_output" "$step_output.old"
  mv "$dir" "$step_output"
  rm -rf "$step_output.old"
  trap - EXIT
  read -r wall _ <"$step_output/.step/seconds"
  printf '%7.1f s\n' "$wall" >&2
  summarise_warnings "$step_output/log" >&2
}

# An utterance that was left out must not pass unseen. Every later program warns of it again, so
# each utterance counts once, and a warning with the first cause is the one shown.
summarise_warnings() {
  { grep -rhs ': warning: ' "$1" || true; } | sort | awk -v folder="$1" '
    !seen[/: left out: / ? $3 : $0]++ {count++}
    !shown || (shown ~ /no entry in/ && !/no entry in/) {shown = $0}
    END {if (count) print "    " shown (count > 1 ? " (and " count - 1 " more; see " folder ")" : "")}'
}

# fail_with_log LOG [MESSAGE]
fail_with_log() {
  trap - EXIT
  echo failed >&2
  [[ ! -f $1 ]] || tail -n 12 "$1" >&2
  die "${2:+$2; }see $(realpath -m "$1")"
}

# run NAME COMMAND... runs a light command here, logging to NAME.log.
run() {
  local log=$dir/log/$1.log
  echo "# ${*:2}" >>"$log"
  "${@:2}" 2>>"$log" || fail_with_log "$log"
}
