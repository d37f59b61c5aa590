#!/usr/bin/env bash
# Trains a GMM discriminatively, starting from the model that made <lattices>.
# Given the transcripts of the training set by one or more base systems, it trains a system that
# is complementary to them. A base may be any recogniser: only its words are used.
# usage: train-discriminative.sh [options] <lang> <lattices> [<base-text>...] <out>
# shellcheck source=criterion.bash
source "$(dirname "$0")/criterion.bash"
tau=400  # Smoothing of means and variances towards the previous model.
weight_tau=10  # The same for mixture weights.
iterations=4  # Rounds of re-estimation; each leaves its model as N.mdl.

begin_criterion Training "$@"
keep_adaptation_models
update=(gmm-est-mmi)
((${#bases[@]} == 0)) || update=(gmm-est-complementary --alpha="$alpha")

model=$lattices/final.mdl
for ((i = 1; i <= iterations; i++)); do
  begin_iteration "$i" "$model"
  run_jobs "acc.$i" gmm-acc-discriminative --num-threads="$num_threads" "${criterion_flags[@]}" \
    "$model" "$feats" "${tables[@]}" "$dir/scratch/num.JOB.acc" "$dir/scratch/den.JOB.acc"
  for side in num den; do
    run sum gmm-sum-accs "$dir/scratch/$side" "$dir/scratch/$side".*.acc
  done
  run update "${update[@]}" --tau="$tau" --weight-tau="$weight_tau" \
    "$model" "$dir/scratch/num" "$dir/scratch/den" "$dir/$i.mdl"
  end_iteration "$i"
  model=$dir/$i.mdl
done
choose_model "$iterations"
end_step
