# The tables that end a recipe: of sweeps, of error rates, and beside the papers' figures.
source "$QUORUM_ROOT/egs/utils/fingerprint.bash"

option sweep '' "Settings of the complementary systems to try on dev, such as 'alpha=0,0.5,2 tau=200,800'."

# replace FILE writes standard input to the file, by rename.
replace() { cat >"$1.tmp" && mv "$1.tmp" "$1"; }

# sweep_folder SYSTEM SETTING VALUE
sweep_folder() { if [[ $1 == bmmic ]]; then echo "sweep/$2-$3"; else echo "sweep/$1-$2-$3"; fi; }

# Each setting is varied by itself. Nothing is chosen: the table is for the user to choose from.
run_sweep() {
  local system swept=() partner decoded setting values value out trials=()
  for system in "${wanted[@]}"; do [[ -z $sweep || -z ${bases_of[$system]:-} ]] || swept+=("$system"); done
  [[ -z $sweep || ${#swept[@]} != 0 ]] || swept=(bmmic)
  for system in "${swept[@]}"; do
    partner=${partner_of[$system]} decoded=$system
    [[ ${learner_of[$system]} != gmm ]] || decoded=${family_of[$system]}ml
    train "$partner"
    recognise "$partner" dev
    train "$decoded"
    decode "$decoded" dev
    for values in $sweep; do
      setting=${values%=*} values=${values#*=}
      [[ $setting != tau ]] || ! is_network "$system" || continue
      for value in ${values//,/ }; do
        out=$(sweep_folder "$system" "$setting" "$value")
        pass_options "$out" "--$setting" "$value"
        train_by_criterion "$system" "$out"
        step score-iterations lang "features/${family_of[$system]}dev" "decode/$decoded.dev" "output/$partner.dev" "$out" "$out.dev"
        trials+=("setting=$setting" "value=$value" "name=$system" "$out.dev/table")
      done
    done
  done
  $dry_run && return
  rm -f sweep.tsv alpha.tsv
  ((${#trials[@]} > 0)) || return 0
  awk -v OFS='\t' 'BEGIN {print "setting", "value", "iteration", "wer", "diversity", "combined_wer", "system"}
    {print setting, value, $0, name}' "${trials[@]}" | replace sweep.tsv
  [[ $sweep == *alpha=* ]] || return 0
  # The report draws one system: the last iteration at each α.
  ! is_among bmmic "${swept[@]}" || swept=(bmmic)
  awk -v OFS='\t' -v name="${swept[0]}" 'BEGIN {print "alpha", "wer", "diversity", "combined_wer"}
    $1 == "alpha" && $7 == name {count += $3 == 1; row[count] = $2 OFS $4 OFS $5 OFS $6}
    END {for (i = 1; i <= count; i++) print row[i]}' sweep.tsv | replace alpha.tsv
}

# For each folder that has been traced, the first of it and its sources that is out of date, if any.
declare -A stale_source=()

trace_folder() {
  local input inputs=() stale=''
  [[ -z ${stale_source[$1]+known} ]] || return 0
  [[ ! -f $1/.step/inputs ]] || mapfile -d '' inputs <"$1/.step/inputs"
  for input in "${inputs[@]}"; do
    while [[ $input == [^/]*/* && ! -d $input/.step ]]; do input=${input%/*}; done
    [[ $input != /* && -d $input/.step ]] || continue
    [[ ! -L $input ]] || input=${input%/*}/$(readlink "$input")
    trace_folder "$input"
    stale=${stale:-${stale_source[$input]}}
  done
  if [[ -z ${step_taken[$1]:-} ]]; then
    [[ -n $stale ]] || is_fresh "$1" || stale=$1
    [[ -n $stale ]] || step_outputs+=("$1")
  fi
  stale_source[$1]=$stale
}

# Writes systems.txt: those of the last run that are still up to date, then this run's.
list_systems() {
  local name stale earlier=() listed=()
  [[ ! -f systems.txt ]] || mapfile -t earlier <systems.txt
  for name in "${earlier[@]}" "${wanted[@]}"; do
    ! is_among "$name" '' best "${listed[@]}" || continue
    trace_folder "output/$name.dev"
    trace_folder "output/$name.eval"
    stale=${stale_source[output/$name.dev]:-${stale_source[output/$name.eval]}}
    if is_among "$name" "${wanted[@]}"; then
      [[ -z $stale ]] || warn "$name rests on $stale, whose inputs or programs have changed; --stage has kept it"
    elif [[ -n $stale ]]; then
      warn "$name leaves the results, since $stale is out of date; name it in --systems to make it again"
      continue
    fi
    listed+=("$name")
  done
  printf '%s\n' "${listed[@]}" | replace systems.txt
}

write_results() {
  local name set output listed
  list_systems
  mapfile -t listed <systems.txt
  rm -f hyp/*.txt best.txt conditions.txt published.tsv
  [[ -z $conditions ]] || tr , '\n' <<<"$conditions" | awk '!seen[$0]++' | replace conditions.txt
  for name in "${listed[@]}"; do
    for set in dev eval; do filter-transcripts "${scoring[@]}" "output/$name.$set/text" "hyp/$name.$set.txt"; done
  done
  choose-best . | replace best.txt
  for set in dev eval; do replace "hyp/best.$set.txt" <"hyp/$(<best.txt).$set.txt"; done
  printf '%s\n' "${listed[@]}" best | replace systems.txt
  {
    printf 'stage\twall_seconds\tcpu_seconds\n'
    for output in "${step_outputs[@]}"; do printf '%s\t%s\n' "$output" "$(<"$output/.step/seconds")"; done
  } | replace times.tsv
  echo
  make-report .
  awk -v groups=" ${wanted_groups[*]} " -f "$QUORUM_ROOT/egs/steps/published.awk" \
    results.tsv conditions.tsv "$QUORUM_ROOT/egs/steps/published.txt"
  echo "The results are in $PWD; report.html shows them in detail."
}

has_results() { ! $dry_run && ((stop_stage >= 11)); }

report_results() {
  run_sweep
  perform write_results
}
