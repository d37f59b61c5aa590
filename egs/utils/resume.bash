# Attempts at a step, and what a new one takes over from one that failed or was killed.
#
# Each attempt works in a folder with a new name. Jobs that outlive a killed attempt know only the
# old name, so they cannot touch the new attempt's files, wherever and whenever they run.
# A new attempt runs the step's script from the top, in an empty folder. If the fingerprint and
# the programs are unchanged it inherits the logs and $saved, which holds finished tasks and checkpoints.

checkpoint_interval=${QUORUM_CHECKPOINT_INTERVAL:-30}
[[ $checkpoint_interval =~ ^(0|[1-9][0-9]*)$ ]] ||
  die "QUORUM_CHECKPOINT_INTERVAL must be a whole number of seconds, not '$checkpoint_interval'"

# begin_attempt sets $dir; $scratch, which is not published; and $checkpoints, in which a program may
# keep files of its own until the step succeeds. It must write them by rename.
begin_attempt() {
  local old part earlier=("$step_output".partial.????????)
  printf -v dir %s.partial.%08x "$step_output" "$SRANDOM"
  scratch=$dir/scratch saved=$dir/.step/saved checkpoints=$dir/.step/saved/checkpoints
  mkdir -p "$dir/.step"
  echo "$step_fingerprint" >"$dir/.step/attempt"
  for old in "${earlier[@]}"; do
    [[ -d $old ]] || continue
    if [[ -f $old/.step/attempt && $(<"$old/.step/attempt") == "$step_fingerprint" ]] &&
      same_programs "$old/.step/saved/programs"; then
      for part in log .step/saved; do
        [[ ! -d $old/$part || -d $dir/$part ]] || mv "$old/$part" "$dir/$part"
      done
    fi
    # The mark goes first, so that a folder that is half removed is never trusted.
    rm -f "$old/.step/attempt"
    rm -rf "$old" 2>/dev/null || true  # A job may still be writing there.
  done
  mkdir -p "$dir/log" "$scratch" "$checkpoints"
}

end_attempt() { rm -rf "$dir/.step/attempt" "$saved"; }

# A loop whose whole state is the files in $dir can go on where it stopped:
#   restore_checkpoint
#   for ((i = checkpoint + 1; i <= iterations; i++)); do ...; save_checkpoint "$i"; done
restore_checkpoint() {
  checkpoint=0 last_saved=$SECONDS
  batches_before_loop=${#batches[@]}
  [[ -L $saved/state ]] || return 0
  local state
  state=$saved/$(readlink "$saved/state")
  if [[ -n $(find "$state" -type f -newer "$state.stamp" -print -quit) ]]; then
    rm "$saved/state"  # A linked file has been overwritten in place.
    return
  fi
  find "$dir" -mindepth 1 -maxdepth 1 ! -name log ! -name .step -exec rm -rf {} +
  copy_state "$state" "$dir"
  # shellcheck disable=SC2034
  checkpoint=${state##*.}
}

# The checkpoint stands in for the loop's finished tasks, so their files are let go.
# Rounds that are quick to redo get none.
save_checkpoint() {
  ((SECONDS - last_saved >= checkpoint_interval)) || return 0
  last_saved=$SECONDS
  local path obsolete=() new=$saved/state.$1 finished=("${batches[@]:batches_before_loop}")
  [[ ! -e $new ]] || rm -rf "$new"
  for path in "$saved"/state.*; do [[ $path == "$new.stamp" ]] || obsolete+=("$path"); done
  mkdir "$new"
  copy_state "$dir" "$new"
  : >"$new.stamp"
  ln -sfn "state.$1" "$saved/state"
  rm -rf "${obsolete[@]}" "${finished[@]/#/"$saved"/tasks/}"
}

# copy_state FROM TO links large files where it can. It copies small ones, which scripts may append to.
copy_state() (
  local copy=(cp -af --parents -t "$2") entries=(. '(' -path ./log -o -path ./.step ')' -prune -o)
  [[ $2 == /* ]] || copy[-1]=$PWD/$2
  cd -- "$1" || exit
  find "${entries[@]}" -type f -size +256k -exec "${copy[@]}" --link {} + \
    -o '(' ! -type d -o -empty ')' -exec "${copy[@]}" {} + 2>/dev/null ||
    find "${entries[@]}" '(' ! -type d -o -empty ')' -exec "${copy[@]}" --remove-destination {} +
)
