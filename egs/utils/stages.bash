# How a recipe runs: its stages, its calls of steps, and the options that it passes on to them.
# shellcheck disable=SC2034  # pipeline.bash reads what is set here.
source "${BASH_SOURCE[0]%/*}/script.bash"

option stage 0 'Begin at this stage, and take what the earlier ones made as it is.'
option stop_stage 11 'Stop after this stage.'
option dry_run false 'Print the stages and their steps, and run nothing.'
option step_options '' "For a step, or the steps of some folders: 'decode --beam 15' or 'exp/*bmmic --tau 200'." repeated

current_stage=0
# The folders of this run's steps, in order and as a set.
step_outputs=()
declare -A step_taken=()
# Each word that is passed on, and the step or pattern of folders that it is for.
passed_words=() passed_to=()
declare -A unused_target=()

# stage NUMBER TITLE succeeds if that stage is to run.
stage() {
  ((stage <= $1 && $1 <= stop_stage)) || return 1
  current_stage=$1
  if $dry_run; then echo "# Stage $1: $2"; else echo "Stage $1: $2" >&2; fi
}

# perform COMMAND... runs a command, or in a dry run prints it.
perform() {
  local word line=''
  $dry_run || { "$@"; return; }
  for word in "$@"; do
    if [[ $word =~ ^[[:alnum:]_./,:=+-]+$ ]]; then line+=" $word"; else line+=" ${word@Q}"; fi
  done
  line=${line# }
  echo "${line#"$QUORUM_ROOT/"}"
}

# script_of STEP. A name with a slash, such as csj/prepare, is a recipe's own step.
script_of() { if [[ $1 == */* ]]; then echo "$QUORUM_ROOT/egs/$1.sh"; else echo "$QUORUM_ROOT/egs/steps/$1.sh"; fi; }

# step NAME [--OPTION VALUE]... ARGUMENT... OUTPUT runs a step, with the options passed to it after
# its own. Only the first call for a folder counts, and none if a stage before --stage has made it.
step() {
  local name=$1 output=${!#} options=() i
  [[ -z ${step_taken[$output]:-} ]] || return 0
  [[ ! -s $output/.step/stage ]] || [[ $(<"$output/.step/stage") -ge $stage ]] || return 0
  shift
  while [[ $1 == --* ]]; do
    if [[ $1 == *=* ]]; then options+=("$1") && shift; else options+=("$1" "$2") && shift 2; fi
  done
  for i in "${!passed_words[@]}"; do
    # shellcheck disable=SC2053  # The target is a pattern.
    [[ $name == "${passed_to[i]}" || $output == ${passed_to[i]} ]] || continue
    options+=("${passed_words[i]}")
    unused_target[${passed_to[i]}]=false
  done
  perform "$(script_of "$name")" "${options[@]}" "$@"
  $dry_run || echo "$current_stage" >"$output/.step/stage"
  step_taken[$output]=1
  step_outputs+=("$output")
}

# pass_options TARGET WORD... gives options to every later call of a step, or to those whose folder
# matches a pattern. A step checks them at once.
pass_options() {
  local word script
  script=$(script_of "$1")
  if [[ -f $script ]]; then
    "$script" "${@:2}" --help >/dev/null
  elif [[ $1 != */* ]]; then
    die "there is no step '$1' in $QUORUM_ROOT/egs/steps"
  fi
  for word in "${@:2}"; do passed_to+=("$1") passed_words+=("$word"); done
}

# pass_text 'TARGET OPTION...' does the same for a user's text, in which quotes keep words together.
pass_text() {
  local given
  mapfile -d '' given < <(xargs printf '%s\0' <<<"$1")
  if ! wait $! || [[ ${given[1]:-} != --* ]]; then die "expected a step or a folder, then its options, not '$1'"; fi
  pass_options "${given[@]}"
}

# forward 'STEP...' NAME... passes on those of the recipe's options that have a value.
forward() {
  local name target flags=()
  for name in "${@:2}"; do [[ -z ${!name} ]] || flags+=("--${name//_/-}" "${!name}"); done
  ((${#flags[@]} == 0)) || for target in $1; do pass_options "$target" "${flags[@]}"; done
}

# passed_value STEP FLAG prints the last value that is passed to a step for an option.
passed_value() {
  local i text=''
  for i in "${!passed_words[@]}"; do [[ ${passed_to[i]} != "$1" ]] || text+=" ${passed_words[i]}"; done
  [[ ! $text =~ .*\ $2[\ =]([^ ]+) ]] || echo "${BASH_REMATCH[1]}"
}

# Checks the options above. --step-options is passed last, and so overrides the recipe.
begin_stages() {
  local line
  [[ $stage =~ ^(0|[1-9][0-9]?)$ && $stop_stage =~ ^[1-9][0-9]?$ && $stage -le $stop_stage && $stage -le 11 ]] ||
    die "--stage and --stop-stage must be stages from 1 to 11, in order; --dry-run lists them"
  while IFS= read -r line; do
    [[ -n $line ]] || continue
    pass_text "$line"
    unused_target[${passed_to[-1]}]=true
  done <<<"$step_options"
}
