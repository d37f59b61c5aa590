# The frame of a step: skipping it if nothing has changed, running its jobs, and publishing its
# folder by rename. A step calls begin_step, works in $dir, and calls end_step.
source "${BASH_SOURCE[0]%/*}/script.bash"
source "$QUORUM_ROOT/egs/utils/fingerprint.bash"
source "$QUORUM_ROOT/egs/utils/jobs.bash"
source "$QUORUM_ROOT/egs/utils/resume.bash"

option cmd "${QUORUM_CMD:-}" 'Job launcher, called as CMD JOB=1:N LOG COMMAND; by default, this machine.'
option num_threads "${QUORUM_THREADS:-1}" 'Threads in each job.'

# parse_arguments 'NAME...' "$@" is parse_options, and puts each argument in the variable named for it.
# One name may be like `members:2`, for an array of at least that many.
parse_arguments() {
  local name names count
  read -ra names <<<"$1"
  count=${#names[@]}
  [[ ! $1 =~ :([0-9]) ]] || count=$((count - 1 + BASH_REMATCH[1]))+
  parse_options "$count" "${@:2}"
  set -- "${arguments[@]}"
  count=$(($# - ${#names[@]} + 1))
  for name in "${names[@]}"; do
    [[ $name == *:* ]] || { printf -v "$name" %s "$1" && shift && continue; }
    local -n array=${name%:*}
    array=("${@:1:count}") && shift "${#array[@]}"
  done
}

# Bash keeps no list of the files that a script has sourced, but it knows where each function is from.
sourced_files() (
  shopt -s extdebug
  # shellcheck disable=SC2046
  declare -F $(compgen -A function) | sed -n 's/^[^ ]* [^ ]* \(.*\.bash\)$/\1/p' | sort -u
)

# How the jobs are run has no bearing on the result.
digest_options() {
  local name
  {
    for name in "${own_options[@]}" "${shared_options[@]}"; do
      [[ $name == cmd || $name == num_threads ]] || echo "$name=${!name}"
    done
    echo "${other_inputs:-}"
  } | sha256sum
}

# note_programs WORD... records those of the words that are our programs, as they are now.
note_programs() {
  local word
  for word in "$@"; do
    [[ $word != */* && -f $program_folder/$word && $programs_noted != *" $word "* ]] || continue
    describe_programs "$word" >>"$saved/programs"
    programs_noted+=" $word "
  done
}
programs_noted=''

# begin_step TITLE OUTPUT INPUT... exits if OUTPUT was made from the same inputs and options, by the
# same scripts and programs. Empty inputs are passed over, and text in $other_inputs counts as one more.
begin_step() {
  local title=$1 input
  step_output=${2%/}
  mapfile -t step_inputs < <(realpath "$0" && sourced_files)
  for input in "${@:3}"; do [[ -z $input ]] || step_inputs+=("$input"); done
  require_files "${step_inputs[@]}"
  step_fingerprint=$(digest_options && digest_files "${step_inputs[@]}")
  if [[ -f $step_output/.step/fingerprint ]]; then
    [[ $(<"$step_output/.step/fingerprint") != "$step_fingerprint" ]] ||
      ! same_programs "$step_output/.step/programs" || exit 0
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
  printf '%s\0' "${step_inputs[@]}" >"$dir/.step/inputs"
  [[ ! -f $saved/programs ]] || sort -u "$saved/programs" >"$dir/.step/programs"
  end_attempt
  rm -rf "$scratch" "$step_output.old"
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

# require_same FILE MADE SOURCE stops unless two folders agree in a file, where both have it.
require_same() {
  [[ ! -f $2/$1 || ! -f $3/$1 ]] || cmp -s "$2/$1" "$3/$1" || die "$2 was made with another $1 than $3's"
}

# copy_present FOLDER FILE... copies into $dir those of the files that the folder has.
copy_present() {
  local file
  for file in "${@:2}"; do [[ ! -f $1/$file ]] || cp -L --no-preserve=mode "$1/$file" "$dir"; done
}

# fail_with_log LOG [MESSAGE] shows the end of the log, or as much as $log_lines says to tail.
fail_with_log() {
  trap - EXIT
  echo failed >&2
  [[ ! -f $1 ]] || tail -n "${log_lines:-12}" "$1" >&2
  die "${2:+$2; }see $(realpath -m "$1")"
}

# run NAME COMMAND... runs a light command here, logging to NAME.log.
run() {
  local log=$dir/log/$1.log
  echo "# ${*:2}" >>"$log"
  note_programs "$2"
  "${@:2}" 2>>"$log" || fail_with_log "$log"
}
