#!/usr/bin/env bash
# Trains a GMM discriminatively, starting from the model that made <lattices>.
# Given the transcripts of the training set by one or more base systems, it trains a system that
# is complementary to them. A base may be any recogniser: only its words are used.
# usage: train-discriminative.sh [options] <lang> <lattices> [<base-text>...] <out>
# shellcheck source=features.bash
source "$(dirname "$0")/features.bash"
criterion=mmi  # mmi, mpfe or smbr.
boost=0.1  # b: how much wrong paths are boosted; 0 is plain MMI.
alpha=0.75  # How hard the bases' errors are avoided.
base_boost=0.3  # b1: how much a base's state paths are weighted by their accuracy.
tau=400  # Smoothing of means and variances towards the previous model.
weight_tau=10  # The same for mixture weights.
iterations=4  # Rounds of re-estimation; each leaves its model as N.mdl.
parse_options 3+ "$@"
lang=${arguments[0]} lattices=${arguments[1]} out=${arguments[-1]}
bases=("${arguments[@]:2:${#arguments[@]}-3}")

begin_step "Training $out" "$out" "$lang" "$lattices" "${bases[@]}"
nj=$(<"$lattices/num_jobs")
feats=ark:$lattices/feats.JOB.ark
copy_setup "$lattices"
cp "$lattices/tree" "$dir"
if is_speaker_adapted "$lattices"; then
  # Speaker transforms are estimated with the ML model, in decoding as they were in training.
  cp "$lattices/final.alimdl" "$dir"
  cp "$lattices/final.mdl" "$dir/adaptation.mdl"
fi
mkdir "$dir/scratch"

base_lattices=()
update=(gmm-est-mmi)
for q in "${!bases[@]}"; do
  run "base.$q" text-to-ids "$lang" "${bases[q]}" "ark:$dir/scratch/words.$q"
  base_lattices+=("ark:$dir/scratch/base.$q.JOB.ark")
  run_jobs "base.$q" align-to-lattice --num-threads="$num_threads" --config="$lattices/alignment.conf" \
    "$dir/tree" "$lattices/final.mdl" "$lang/L.fst" "$feats" "ark:$dir/scratch/words.$q" "${base_lattices[q]}"
  update=(gmm-est-complementary --alpha="$alpha")
done

model=$lattices/final.mdl
printf 'iteration\tobjective\n' >"$dir/objective.tsv"
for ((i = 1; i <= iterations; i++)); do
  run_jobs "acc.$i" gmm-acc-discriminative --num-threads="$num_threads" --criterion="$criterion" \
    --boost="$boost" --alpha="$alpha" --base-boost="$base_boost" \
    --silence-phones="$(<"$lang/phones/silence.csl")" --figures="$dir/scratch/figures.JOB" \
    "$model" "$feats" "ark:$lattices/ali.JOB.ark" "ark:$lattices/num.JOB.ark" \
    "ark:$lattices/den.JOB.ark" "${base_lattices[@]}" "$dir/scratch/num.JOB.acc" "$dir/scratch/den.JOB.acc"
  for side in num den; do
    run sum gmm-sum-accs "$dir/scratch/$side" "$dir/scratch/$side".*.acc
  done
  run update "${update[@]}" --tau="$tau" --weight-tau="$weight_tau" \
    "$model" "$dir/scratch/num" "$dir/scratch/den" "$dir/$i.mdl"
  # The objective is that of the model which the iteration started from.
  awk -v i=$((i - 1)) '{sum[$1] += $2} END {printf "%d\t%.6f\n", i, sum["objective"] / sum["frames"]}' \
    "$dir"/scratch/figures.* >>"$dir/objective.tsv"
  model=$dir/$i.mdl
done
cp "$model" "$dir/final.mdl"
end_step
