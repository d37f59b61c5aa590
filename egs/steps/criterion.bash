# The criterion, as the steps of all learners share it. Such a step calls begin_criterion, then in
# each iteration begin_iteration, its own pass and end_iteration, and lastly choose_model.
# shellcheck source=features.bash
source "$(dirname "${BASH_SOURCE[0]}")/features.bash"
option_files+=("${BASH_SOURCE[0]}")

criterion=mmi  # mmi, mpfe or smbr.
boost=0.1  # b: how much wrong paths are boosted; 0 is plain MMI.
alpha=0.75  # How hard the bases' errors are avoided.
base_boost=0.3  # b1: how much a base's state paths are weighted by their accuracy.

# begin_criterion TITLE "$@" takes the arguments <lang> <lattices> [<base-text>...] <out>, and
# begins the step. It sets $nj, $feats and the array `bases`, and two arrays for the learner's
# program: `criterion_flags`, and `tables`, which are archives with JOB in their names.
begin_criterion() {
  local q
  parse_options 3+ "${@:2}"
  lang=${arguments[0]} lattices=${arguments[1]}
  bases=("${arguments[@]:2:${#arguments[@]}-3}")
  begin_step "$1 ${arguments[-1]}" "${arguments[-1]}" "$lang" "$lattices" "${bases[@]}"

  nj=$(<"$lattices/num_jobs")
  feats=ark:$lattices/feats.JOB.ark
  copy_setup "$lattices"
  cp "$lattices/tree" "$dir"
  mkdir -p "$dir/scratch"
  printf 'iteration\tobjective\n' >"$dir/objective.tsv"

  # shellcheck disable=SC2034
  criterion_flags=(--criterion="$criterion" --boost="$boost" --alpha="$alpha" --base-boost="$base_boost"
    --silence-phones="$(<"$lang/phones/silence.csl")" --figures="$dir/scratch/figures.JOB")
  tables=("ark:$lattices"/{ali,num,den}.JOB.ark)
  for q in "${!bases[@]}"; do
    run "base.$q" text-to-ids "$lang" "${bases[q]}" "ark:$dir/scratch/words.$q"
    tables+=("ark:$dir/scratch/base.$q.JOB.ark")
    run_jobs "base.$q" align-to-lattice --num-threads="$num_threads" --config="$lattices/alignment.conf" \
      "$dir/tree" "$lattices/final.mdl" "$lang/L.fst" "$feats" "ark:$dir/scratch/words.$q" "${tables[-1]}"
  done
}

# Speaker transforms are estimated with the ML model, in decoding as they were in training.
keep_adaptation_models() {
  is_speaker_adapted "$lattices" || return 0
  cp "$lattices/final.alimdl" "$dir"
  cp "$lattices/final.mdl" "$dir/adaptation.mdl"
}

# begin_iteration NUMBER MODEL is told which model the iteration starts from.
begin_iteration() { rm -f "$dir"/scratch/figures.*; }

# end_iteration NUMBER records the objective of the model that the iteration started from.
end_iteration() {
  awk -v i=$(($1 - 1)) '{sum[$1] += $2} END {printf "%d\t%.6f\n", i, sum["objective"] / sum["frames"]}' \
    "$dir"/scratch/figures.* >>"$dir/objective.tsv"
}

# choose_model LAST makes final.mdl from one of 1.mdl to LAST.mdl.
choose_model() { cp "$dir/$1.mdl" "$dir/final.mdl"; }
