#!/usr/bin/env bash
# Trains a transform of the features by a criterion (f-bMMI), and the GMM with it, starting from
# the model that made <lattices>. Given the transcripts of the training set by one or more base
# systems, it trains a system that is complementary to them.
# Each update leaves its model as N.mdl. If one diverges, training stops and keeps the one before.
# usage: train-fmmi.sh [options] <lang> <lattices> [<base-text>...] <out>
source "$(dirname "$0")/ebw.bash"
option feature_iterations 4 'Updates of the transform; --iterations counts those of the GMM.' count
option alternate false "If true, the two kinds of update take turns; if false, the GMM's come last."
option learning_rate '' "The longest step of the transform's elements; by default it follows the amount of speech."
option offset_gaussians 100 'Most Gaussians in the transform.'
option context 4 "Frames on each side that add to a frame's offset."
option indirect true 'If false, the GMM does not follow the features, and the gradient is direct only.'
option plain_gmm_updates false 'If true, only the transform is trained against the bases.'
# The transform has taken most of what the lattices can teach, so the GMM needs fewer rounds.
iterations=2
# Flatter posteriors bring in more competitors, and the transform then generalises better.
acoustic_scale=0.05
parse_arguments 'lang lattices bases:0 out' "$@"
[[ $iterations =~ ^(0|[1-9][0-9]*)$ ]] || die "--iterations must be a number, not '$iterations'"

# A letter for each update: f for the features, g for the GMM.
schedule='' g=$iterations
for ((f = 0; f < feature_iterations; f++)); do
  schedule+=f
  if [[ $alternate == true ]] && ((g > 0)); then schedule+=g g=$((g - 1)); fi
done
for (( ; g > 0; g--)); do schedule+=g; done

# Whether the latest objective is not finite, or has lost over half of what training had gained.
# A threshold that is taken anew moves the objective by itself, so a fall then means nothing.
has_diverged() {
  local comparable=1
  [[ $criterion/$recompute_threshold != rival/true ]] || comparable=0
  awk -v comparable="$comparable" '
    NR == 2 {first = best = $2}
    NR > 1 {last = $2; finite = $2 ~ /^-?[0-9.]+$/; if (last > best) best = last}
    END {exit finite && !(comparable && best - last > (best - first) / 2 + (first < 0 ? -first : first) / 1000)}' \
    "$dir/objective.tsv"
}

# With little speech, a long step learns the training set by heart: 0.03 an hour, up to 0.1.
default_learning_rate() {
  awk '$1 == "frames" {rate += 0.03 * $2 / 360000} END {printf "%.3g\n", rate < 0.1 ? rate : 0.1}' "$scratch"/figures.*
}

update_features() {
  local job through_gmm=() moved=ark:$scratch/moved.JOB.ark
  [[ -n $learning_rate ]] || learning_rate=$(default_learning_rate)
  if [[ $indirect == true ]]; then
    run_jobs "ml.$i" gmm-acc-stats-ali "$threads" "$scratch/gmm" "$transformed" "${tables[0]}" "$scratch/ml.JOB.acc"
    sum_stats "sum-ml.$i" gmm-sum-accs "$scratch/ml.JOB.acc" "$scratch/ml"
    through_gmm=(--num-stats="$scratch/num" --den-stats="$scratch/den" --ml-stats="$scratch/ml")
  fi
  run_jobs "gradient.$i" fmmi-acc-stats "$threads" "${criterion_flags[@]}" "${through_gmm[@]}" \
    "$model" "$feats" "${tables[@]}" "$scratch/gradient.JOB.acc"
  with_sums "sum-gradient.$i" fmmi-sum-accs "$scratch/gradient.JOB.acc" \
    fmmi-est --learning-rate="$learning_rate" "$model" SUMS "$scratch/moved.mdl"
  model=$scratch/moved.mdl
  run_jobs "transform.$i" fmmi-transform-feats "$threads" "$model" "$feats" "$moved"
  if [[ $indirect == true ]]; then
    # Each frame keeps its shares of the Gaussians, as the indirect differential supposed.
    run_jobs "moved.$i" ali-to-post "${tables[0]}" ark:- '|' \
      gmm-acc-stats-twofeats "$threads" "$scratch/gmm" "$transformed" "$moved" ark:- "$scratch/moved.JOB.acc"
    sum_stats "sum-moved.$i" gmm-sum-accs "$scratch/moved.JOB.acc" "$scratch/moved"
    run update gmm-est-rescale "$scratch/gmm" "$scratch/ml" "$scratch/moved" "$scratch/gmm"
  fi
  for ((job = 1; job <= nj; job++)); do mv "$scratch/moved.$job.ark" "$scratch/transformed.$job.ark"; done
}

update_gmm() {
  local estimate=(gmm-est-mmi)
  if ((${#bases[@]} > 0)) && [[ $plain_gmm_updates == true ]]; then
    gather_stats "plain.$i" "$num_sums" "$scratch/gmm" "$transformed" "${tables[@]:0:3}"
  elif ((${#bases[@]} > 0)); then
    estimate=(gmm-est-complementary --alpha="$alpha")
  fi
  [[ $i_tau == 0 ]] || estimate+=(--ml-stats="$scratch/ml" --i-tau="$i_tau")
  run update "${estimate[@]}" --tau="$tau" --E="$ebw_e" --weight-tau="$weight_tau" \
    --update-flags="$update_flags" "$scratch/gmm" "$scratch/num" "$scratch/den" "$scratch/gmm"
}

begin_criterion Training
default_smoothing
keep_adaptation_models
threads=--num-threads=$num_threads

# The GMM's own programs work on $scratch/gmm and the transformed features; each N.mdl joins the two.
cp "$lattices/final.mdl" "$scratch/gmm"
mapfile -t parts < <(each_job "$feats")
run init fmmi-init --num-gaussians="$offset_gaussians" --context="$context" "$scratch/gmm" "${parts[@]}" "$dir/0.mdl"

# The last round updates nothing: it only judges the last model.
restore_checkpoint
for ((i = checkpoint + 1; ; i++)); do
  good=$((i - 1)) kind=${schedule:i-1:1}
  model=$dir/$good.mdl transformed=ark:$scratch/transformed.JOB.ark
  ((i > 1)) || transformed=$feats
  begin_iteration "$i" "$model"
  [[ $i_tau != 0 && $kind == g ]] && num_sums=3 || num_sums=2
  gather_stats "$i" "$num_sums" "$scratch/gmm" "$transformed" "${tables[@]}"
  end_iteration "$i"
  if has_diverged; then
    ((good > 0)) || die "the objective of $lattices/final.mdl is not finite"
    rm "$model"
    echo "${0##*/}: warning: update $good diverged, as objective.tsv shows; training stopped, and kept" \
      "model $((good - 1)); try a lower --learning-rate or a higher --tau" >"$dir/log/diverged.log"
    good=$((good - 1))
    break
  fi
  case $kind in
    f) update_features ;;
    g) update_gmm ;;
    *) break ;;
  esac
  run update fmmi-copy --set-gmm="$scratch/gmm" "$model" "$dir/$i.mdl"
  save_checkpoint "$i"
done
((good > 0)) || choose_iteration=last
choose_model "$good"
end_step
