#!/usr/bin/env bash
# Adapts a GMM to the data of <lattices>, with the unadapted model as the prior. --criterion ml is
# ML-MAP; mmi is MMI-MAP, mpe is MPE-MAP, and so on. Base transcripts make it complementary.
# usage: adapt-model.sh [options] <lang> <lattices> [<base-text>...] <out>
source "$(dirname "$0")/ebw.bash"
option model '' 'The folder of the model to adapt; by default the one that made <lattices>, whose tree it must share.'
option map_tau 10 "Frames' worth of the unadapted model in the ML-MAP estimate."
parse_arguments 'lang lattices bases:0 out' "$@"

if [[ $criterion != ml ]]; then
  # The prior does all the smoothing, since the previous model would only hold back adaptation.
  : "${tau:=0}"
  case $criterion in mmi | corrective | rival) : "${i_tau:=100}" ;; esac
  options=()
  for name in "${own_options[@]}" "${shared_options[@]}"; do options+=("--$name=${!name}"); done
  exec "$QUORUM_ROOT/egs/steps/train-discriminative.sh" "${options[@]}" -- "${arguments[@]}"
fi

((${#bases[@]} == 0)) || die "ML-MAP cannot be made complementary; give no base transcripts"
prior=${model:-$lattices}
require_fit "$lattices" "$prior"
begin_step "Adapting $out" "$out" "$lattices" "$prior/final.mdl"
nj=$(<"$lattices/num_jobs")
copy_setup "$lattices" tree
keep_adaptation_models
run_jobs acc gmm-acc-stats-ali --num-threads="$num_threads" \
  "$prior/final.mdl" "ark:$lattices/feats.JOB.ark" "ark:$lattices/ali.JOB.ark" "$scratch/ml.JOB.acc"
sum_stats sum gmm-sum-accs "$scratch/ml.JOB.acc" "$scratch/ml"
run update gmm-est-map --{mean,variance,weight}-tau="$map_tau" --update-flags="$update_flags" \
  "$prior/final.mdl" "$scratch/ml" "$dir/final.mdl"
end_step
