#!/usr/bin/env bash
# Trains a GMM discriminatively, starting from the model that made <lattices>.
# Given the transcripts of the training set by one or more base systems, it trains a system that
# is complementary to them. A base may be any recogniser: only its words are used.
# usage: train-discriminative.sh [options] <lang> <lattices> [<base-text>...] <out>
source "$(dirname "$0")/ebw.bash"
option model '' 'The folder of another model to start from, which has the same tree and features.'
option map_tau '' 'If given, that start is also a prior, worth this many frames, as in adapt-model.sh.'
parse_arguments 'lang lattices bases:0 out' "$@"
start=${model:-$lattices}
require_fit "$lattices" "$start"

begin_criterion Training "$start/final.mdl"
keep_adaptation_models
default_smoothing
num_sums=2
smoothing=(--tau="$tau" --E="$ebw_e" --weight-tau="$weight_tau" --update-flags="$update_flags")
[[ -z $map_tau ]] || smoothing+=(--prior-model="$start/final.mdl" --map-tau="$map_tau")
[[ $i_tau == 0 && -z $map_tau ]] || num_sums=3 smoothing+=(--ml-stats="$scratch/ml" --i-tau="$i_tau")

restore_checkpoint
for ((i = checkpoint + 1; i <= iterations; i++)); do
  current=$dir/$((i - 1)).mdl
  ((i > 1)) || current=$start/final.mdl
  begin_iteration "$i" "$current"
  # The tables are the alignments, the numerator and denominator lattices, and a lattice for each base.
  gather_stats "$i" "$num_sums" "$current" "$feats" "${tables[@]}"
  if ((${#bases[@]} == 0)); then
    run update gmm-est-mmi "${smoothing[@]}" "$current" "$scratch/num" "$scratch/den" "$dir/$i.mdl"
  else
    run update gmm-est-complementary --alpha="$alpha" "${smoothing[@]}" \
      "$current" "$scratch/num" "$scratch/den" "$dir/$i.mdl"
  fi
  end_iteration "$i"
  save_checkpoint "$i"
done
choose_model "$iterations"
end_step
