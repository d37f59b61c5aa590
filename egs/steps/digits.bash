# What the recipes for digits in noise share: whole-word models, the three training modes, and the
# table by SNR. Such a recipe calls start_digits, prepares `corpus`, and calls run_digits.
# shellcheck disable=SC2034  # The pipeline reads what is set here.
# shellcheck source=pipeline.bash
source "$(dirname "${BASH_SOURCE[0]}")/pipeline.bash"

option training multi 'clean; multi, for multi-condition; or snr, for a set of models for each SNR.'
option states 16 "States in each word's HMM."
option state_gaussians 8 'Gaussians for each state, on average.'
option pooled_variance false 'If true, all Gaussians share one vector of variances.'
option best_gaussian false 'If true, a state scores a frame by its best Gaussian, not by their sum.'
option denominator_beam 22 'Beam of the training lattices: wide, since few training sentences are wrong.'

systems=ml,mce,mwe,md,corrective,rival
iterations=8
acoustic_scale=0.04
freeze_silence=''
lm_weights=0.5,1,2,3,5,8,12
word_penalties=-8,-6,-4,-2,-1,0,1,2,4,6,8
conditions=set,snr

# smooth TAU E CRITERION... The updates are slow, and the mixture weights all but fixed. With the
# triphones' smoothing the objective zigzags and dev gets worse.
smooth() {
  local name
  for name in "${@:3}"; do smoothing_of["$name"]="--tau $1 --ebw-e $2 --i-tau 0 --weight-tau 100000"; done
}
smooth 30 8 mce
smooth 50 8 mwe mpe
smooth 3000 8 md mpfe smbr
smooth 400 4 mmi bmmi
smooth 500 4 corrective rival

train_word_model() {
  features "$1" train
  ml_step train-words --state-gaussians "$state_gaussians" --pooled-variance "$pooled_variance" \
    --best-gaussian "$best_gaussian" "${@:2}" "features/${1}train" lang "exp/${1}ml"
}

# These take the place of the triphone systems. A twin differs in the span of its differences.
train_model() { train_word_model "$1"; }
train_twin_model() { train_word_model "$1" --delta-window 4; }

# The graph is so small that every model can search it, and so find its own word boundaries.
decode_gmm() {
  local family
  family=$(family_of "$1")
  features "$family" "$2"
  step decode "$sets/features/$family$2" "graph/${family}ml" "exp/$1" "$sets/decode/$1.$2"
}

# start_digits NAME [VARIABLE...] is start_recipe for these recipes.
start_digits() {
  local name
  [[ $training =~ ^(clean|multi|snr)$ ]] || die "--training must be clean, multi or snr, not '$training'"
  # Silence that is sharpened on clean speech no longer takes in noise, which then becomes words.
  if [[ -z $freeze_silence ]]; then
    freeze_silence=false
    [[ $training != clean ]] || freeze_silence=true
  fi
  for name in states state_gaussians denominator_beam; do
    [[ ${!name} =~ ^[1-9][0-9]?$ ]] || die "--${name//_/-} must be a number from 1 to 99, not '${!name}'"
  done
  for name in pooled_variance best_gaussian; do
    [[ ${!name} =~ ^(true|false)$ ]] || die "--${name//_/-} must be true or false, not '${!name}'"
  done
  lattice_options=(--grammar grammar/G.fst --beam $((denominator_beam + 6)) --lattice-beam "$denominator_beam")
  start_recipe "$@"
}

write_snr_table() {
  local system
  for system in "${wanted[@]}"; do
    score-by-snr data/eval "hyp/$system.eval.txt" | sed "1s/^/system\t/; 2,\$s/^/$system\t/"
  done | awk 'NR == 1 || $1 != "system"' | replace snr.tsv
  printf '\nWER on eval by SNR, each noise weighing the same (snr.tsv):\n\n'
  awk '{printf "%-20s", $1; for (i = 2; i <= NF; i++) printf "%7s", $i; print ""}' snr.tsv
}

# run_digits GRAMMAR needs the folder `corpus`. GRAMMAR is loop or isolated.
run_digits() {
  local train=corpus/train_multi by_snr=()
  [[ $training != clean ]] || train=corpus/train_clean
  [[ $training != snr ]] || by_snr=(--conditions "$train/utt2snr")
  step make-word-lang --states "$states" "${by_snr[@]}" "$train" lang
  # Noise hides words more often than it makes them up, so the search starts with a bonus for each.
  step make-grammar --type "$1" --word-penalty -2 lang "$train" grammar
  # Noise and channel change with each utterance, so each has its own mean subtracted.
  front_end_options+=(--subtract-mean=true --low-freq=64)
  run_pipeline "$train" corpus/dev corpus/eval
  write_snr_table
}
