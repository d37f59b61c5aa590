# Training a GMM by extended Baum-Welch, as train-discriminative.sh and adapt-model.sh share it.
# shellcheck source=criterion.bash
source "$(dirname "${BASH_SOURCE[0]}")/criterion.bash"
option_files+=("${BASH_SOURCE[0]}")

tau=''  # Frames' worth of the previous Gaussian in each update; by default it follows the criterion.
i_tau=''  # The same for the ML or ML-MAP estimate (I-smoothing); by default it follows the criterion.
ebw_e=''  # E: more of the previous Gaussian, for each frame of the denominator; by default 2, or 4.
weight_tau=''  # Frames' worth of the previous mixture weights; by default it follows the criterion.
update_flags=mvw  # What is updated: m (means), v (variances), w (weights).
iterations=4  # Rounds of re-estimation; each leaves its model as N.mdl.

# Smoothing must be in proportion to a criterion's counts, which are largest where it measures
# errors in divergences or frames, and smallest where it counts words or sentences.
default_smoothing() {
  case $criterion in
    md) : "${tau:=0}" "${i_tau:=4000}" ;;
    mpfe | smbr) : "${tau:=0}" "${i_tau:=400}" ;;
    mpe) : "${tau:=0}" "${i_tau:=50}" ;;
    mwe | mce) : "${tau:=0}" "${i_tau:=25}" ;;
    # One path against one other gives noisy counts, on which the mixture weights diverge.
    corrective | rival) : "${tau:=500}" "${ebw_e:=4}" "${weight_tau:=100000}" ;;
  esac
  : "${tau:=400}" "${i_tau:=0}" "${ebw_e:=2}" "${weight_tau:=10}"
}

# train_by_ebw MODEL-FILE [OPTION...] follows begin_criterion. The options are the update's.
train_by_ebw() {
  local model=$1 i side s=$dir/scratch sides=(num den) gather=() update=(gmm-est-mmi)
  default_smoothing
  ((${#bases[@]} == 0)) || update=(gmm-est-complementary --alpha="$alpha")
  update+=(--tau="$tau" --E="$ebw_e" --weight-tau="$weight_tau" --update-flags="$update_flags" "${@:2}")
  if [[ $i_tau != 0 || $* == *--prior-model=* ]]; then
    sides+=(ml) gather=(--ml-stats="$s/ml.JOB.acc")
    update+=(--ml-stats="$s/ml" --i-tau="$i_tau")
  fi

  restore_checkpoint
  for ((i = checkpoint + 1; i <= iterations; i++)); do
    ((i == 1)) || model=$dir/$((i - 1)).mdl
    begin_iteration "$i" "$model"
    run_jobs "acc.$i" gmm-acc-discriminative --num-threads="$num_threads" "${criterion_flags[@]}" \
      "${gather[@]}" "$model" "$feats" "${tables[@]}" "$s/num.JOB.acc" "$s/den.JOB.acc"
    for side in "${sides[@]}"; do
      sum_stats "sum-$side.$i" gmm-sum-accs "$s/$side.JOB.acc" "$s/$side"
    done
    run update "${update[@]}" "$model" "$s/num" "$s/den" "$dir/$i.mdl"
    end_iteration "$i"
    save_checkpoint "$i"
  done
  choose_model "$iterations"
}
