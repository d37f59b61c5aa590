# The criterion, as the steps of all learners share it. Such a step calls begin_criterion, then in
# each iteration begin_iteration, its own pass and end_iteration, and lastly choose_model.
source "$(dirname "${BASH_SOURCE[0]}")/features.bash"

option criterion mmi 'mmi, mce, mwe, mpe, mpfe, smbr, md, corrective or rival.'
option acoustic_scale 0.1 'Scale of the log-likelihoods in the criterion.'
option boost 0.1 'b: how much wrong paths are boosted; 0 is plain MMI.'
option alpha 0.75 "How hard the bases' errors are avoided."
option base_boost 0.3 "b1: how much a base's state paths are weighted by their accuracy."
option freeze_silence false 'If true, the pdfs of silence and noise are not trained.'
option quantile 0.3 'For rival: the share of the correct sentences that count.'
option recompute_threshold false 'For rival: if true, the quantile is taken again in each iteration.'
option fixed_subset false "For corrective and rival: if true, keep to the first iteration's sentences."
option choose_iteration last 'Which becomes final.mdl: last, or fewest-errors on the training data.'

# begin_criterion TITLE [INPUT...] begins a step that has $lang, $lattices, the array `bases` and $out.
# It sets $nj, $feats, and two arrays for the learner's program:
# `criterion_flags`, and `tables`, which are archives with JOB in their names.
begin_criterion() {
  local q
  [[ $choose_iteration =~ ^(last|fewest-errors)$ ]] ||
    die "--choose-iteration must be last or fewest-errors, not '$choose_iteration'"
  begin_step "$1 $out" "$out" "$lang" "$lattices" "${bases[@]}" "${@:2}"

  nj=$(<"$lattices/num_jobs")
  feats=ark:$lattices/feats.JOB.ark
  copy_setup "$lattices" tree
  printf 'iteration\tobjective\n' >"$dir/objective.tsv"

  criterion_flags=(--criterion="$criterion" --acoustic-scale="$acoustic_scale" --boost="$boost"
    --alpha="$alpha" --base-boost="$base_boost" --freeze-silence="$freeze_silence"
    --silence-phones="$(<"$lang/phones/silence.csl")" --figures="$scratch/figures.JOB")
  prepare_criterion
  tables=("ark:$lattices"/{ali,num,den}.JOB.ark)
  for q in "${!bases[@]}"; do
    run "base.$q" text-to-ids "$lang" "${bases[q]}" "ark:$scratch/words.$q"
    tables+=("ark:$scratch/base.$q.JOB.ark")
    run_jobs "base.$q" align-to-lattice --num-threads="$num_threads" --config="$lattices/alignment.conf" \
      "$dir/tree" "$lattices/final.mdl" "$lang/L.fst" "$feats" "ark:$scratch/words.$q" "${tables[-1]}"
  done
}

# Adds what only one criterion needs. The files of rival training are written by begin_iteration.
prepare_criterion() {
  case $criterion in
    mwe) criterion_flags+=(--lang="$lang") ;;
    md)
      nj=1 run_jobs divergences gmm-compute-divergences --num-threads="$num_threads" "$(adapting_gmm "$lattices")" \
        "$scratch/divergences"
      criterion_flags+=(--divergences="$scratch/divergences")
      ;;
    corrective | rival)
      [[ $criterion == rival ]] || quantile=0
      criterion_flags+=(--config="$dir/rival.conf")
      [[ $fixed_subset == false ]] || criterion_flags+=(--subset="$dir/subset")
      ;;
  esac
}

# find_margins NUMBER MODEL leaves scratch/margins.NUMBER.JOB and scratch/errors.NUMBER.JOB.
find_margins() {
  [[ -z ${has_margins[$1]:-} ]] || return 0
  has_margins[$1]=true
  run_jobs "margins.$1" lattice-rescore --num-threads="$num_threads" \
    "$2" "ark:$lattices/den.JOB.ark" "$feats" ark:- '|' \
    lattice-to-margins --acoustic-scale="$acoustic_scale" --figures="$scratch/errors.$1.JOB" \
    ark:- "ark:$lattices/words.ark" "ark:$scratch/margins.$1.JOB"
}
has_margins=()

# Speaker transforms are estimated with the ML model, in decoding as they were in training.
keep_adaptation_models() {
  is_speaker_adapted "$lattices" || return 0
  cp "$lattices/final.alimdl" "$dir"
  cp "$lattices/final.mdl" "$dir/adaptation.mdl"
}

# begin_iteration NUMBER MODEL is told which model the iteration starts from.
begin_iteration() {
  local previous=$(($1 - 1)) subset=()
  rm -f "$scratch"/figures.*
  [[ $criterion == corrective || $criterion == rival ]] || return 0
  [[ $1 == 1 || $criterion/$recompute_threshold == rival/true ]] || return 0
  [[ $1 != 1 ]] || subset=("$dir/subset")
  find_margins "$previous" "$2"
  cat "$scratch/margins.$previous".* |
    run "rivals.$1" choose-rivals --quantile="$quantile" ark:- "$dir/rival.conf" "${subset[@]}"
}

# end_iteration NUMBER records the objective of the model that the iteration started from.
end_iteration() {
  awk -v i=$(($1 - 1)) '{sum[$1] += $2} END {printf "%d\t%.6f\n", i, sum["objective"] / sum["frames"]}' \
    "$scratch"/figures.* >>"$dir/objective.tsv"
}

# choose_model LAST makes final.mdl from one of 1.mdl to LAST.mdl.
choose_model() {
  local i chosen=$1
  if [[ $choose_iteration == fewest-errors ]]; then
    printf 'iteration\terrors\twords\n' >"$dir/errors.tsv"
    for ((i = 1; i <= $1; i++)); do
      find_margins "$i" "$dir/$i.mdl"
      awk -v i="$i" '{sum[$1] += $2} END {printf "%d\t%d\t%d\n", i, sum["errors"], sum["words"]}' \
        "$scratch/errors.$i".* >>"$dir/errors.tsv"
    done
    # Of equals the last is taken, since margins go on growing when errors no longer fall.
    chosen=$(awk 'NR == 2 || (NR > 2 && $2 <= least) {least = $2; chosen = $1} END {print chosen}' "$dir/errors.tsv")
  fi
  echo "$chosen" >"$dir/chosen_iteration"
  cp "$dir/$chosen.mdl" "$dir/final.mdl"
}
