# Training a GMM by extended Baum-Welch, as the steps share it.
source "$(dirname "${BASH_SOURCE[0]}")/criterion.bash"

option tau '' "Frames' worth of the previous Gaussian in each update; by default it follows the criterion."
option i_tau '' 'The same for the ML or ML-MAP estimate (I-smoothing); by default it follows the criterion.'
option ebw_e '' 'E: more of the previous Gaussian, for each frame of the denominator; by default 2, or 4.'
option weight_tau '' "Frames' worth of the previous mixture weights; by default it follows the criterion."
option update_flags mvw 'What is updated: m (means), v (variances), w (weights).'
option iterations 4 'Rounds of re-estimation; each leaves its model as N.mdl.'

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

# gather_stats NAME COUNT MODEL FEATURES TABLE... leaves the sums scratch/num and scratch/den, and if
# COUNT is 3 also scratch/ml, which I-smoothing and MAP need.
gather_stats() {
  local side sides=(num den) third=()
  (($2 == 2)) || sides+=(ml) third=(--ml-stats="$scratch/ml.JOB.acc")
  run_jobs "acc.$1" gmm-acc-discriminative --num-threads="$num_threads" "${criterion_flags[@]}" "${third[@]}" \
    "${@:3}" "$scratch/num.JOB.acc" "$scratch/den.JOB.acc"
  for side in "${sides[@]}"; do sum_stats "sum-$side.$1" gmm-sum-accs "$scratch/$side.JOB.acc" "$scratch/$side"; done
}

# require_fit LATTICES MODEL stops unless the model has the tree and the features of the lattices.
require_fit() {
  local file
  require_files {"$1","$2"}/{final.mdl,tree}
  for file in tree front-end.conf pipeline.conf final.mat; do require_same "$file" "$1" "$2"; done
}
