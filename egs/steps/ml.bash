# Maximum-likelihood training, as the triphone steps share it.
source "$(dirname "${BASH_SOURCE[0]}")/features.bash"

option leaves '' 'Most tied states; by default it follows the amount of speech.'
option gaussians '' 'Gaussians in all; by default it follows the amount of speech.'
option iterations 30 'Rounds of re-estimation.' count
option tree_seed 0 "Unless it is 0, the tree's questions are drawn at random, with this seed."

# begin_training TITLE "$@" takes the arguments of a triphone step, and sets $feats.
begin_training() {
  parse_arguments 'features lang from out' "${@:2}"
  begin_step "Training $out: $1" "$out" "$features" "$lang" "$from"
  use_features
  use_lang
  cp "$features/front-end.conf" "$dir"
  feats=$scratch/feats.JOB.ark

  # Power laws through sizes that are known to work, from under an hour to hundreds of hours.
  local sizes
  read -ra sizes < <(awk -v s="$(figure "$features/data.figures" seconds)" \
    'BEGIN {printf "%d %d\n", 720 * (s / 3600) ^ 0.44, 3000 * (s / 3600) ^ 0.6}')
  : "${leaves:=${sizes[0]}}" "${gaussians:=${sizes[1]}}"
}

# Builds the tree and a first model on $feats, and carries the alignments of $from over to it.
build_tree() {
  local random=()
  ((tree_seed == 0)) || random=(--seed="$tree_seed" --randomize=5)
  run_jobs tree-stats acc-tree-stats --num-threads="$num_threads" \
    --ci-phones="$(<"$lang/phones/context_indep.csl")" \
    "$from/final.mdl" "ark:$feats" "ark:$from/ali.JOB.ark" "$scratch/JOB.treeacc"
  with_sums sum-tree-stats sum-tree-stats "$scratch/JOB.treeacc" gmm-build-tree --num-threads="$num_threads" \
    --max-leaves="$leaves" "${random[@]}" "$lang" SUMS "$dir/tree" "$dir/final.mdl"
  run_jobs convert convert-ali "$from/final.mdl" "$dir/final.mdl" "$dir/tree" \
    "ark:$from/ali.JOB.ark" "ark:$dir/ali.JOB.ark"
}

# train [HOOK] re-estimates the model, growing it over the first two thirds of the iterations.
# `HOOK ITERATION` re-estimates a feature transform in a few early ones.
# shellcheck disable=SC2120
train() {
  local i growing=$(((2 * iterations + 2) / 3)) third=$(((iterations + 1) * 3 / 10 + 1))
  restore_checkpoint
  for ((i = checkpoint + 1; i <= iterations; i++)); do
    num_cached=$((100 * i))  # So that cache_features names its jobs alike in a resumed run.
    ((i % third != 0)) || align "align.$i" "$dir/tree" "$dir/final.mdl" "$feats"
    if (($# > 0 && (i == 2 || i == 4 || i == 6 || i == 12))); then "$1" "$i"; fi
    reestimate "$i" --mix-up=$((i > growing ? 0 : leaves + (gaussians - leaves) * i / growing)) --power=0.25
    save_checkpoint "$i"
  done
}
