# What the recipes for digits in noise share: whole-word models, the three training modes, and the
# table by SNR. Such a recipe calls start_digits, prepares `corpus`, and calls run_digits.
# shellcheck disable=SC2034  # The pipeline reads what is set here.
source "$(dirname "${BASH_SOURCE[0]}")/pipeline.bash"

option training multi 'clean; multi, for multi-condition; or snr, for a set of models for each SNR.'
option states 16 "States in each word's HMM." count
option state_gaussians 8 'Gaussians for each state, on average.' count
option pooled_variance false 'If true, all Gaussians share one vector of variances.'
option best_gaussian false 'If true, a state scores a frame by its best Gaussian, not by their sum.'
option denominator_beam 22 'Beam of the training lattices: wide, since few training sentences are wrong.' count

systems=ml,mce,mwe,md,corrective,rival
iterations=8
acoustic_scale=0.04
# The graph is so small that every model can search it, and so find its own word boundaries.
decode_afresh=true
whole_words=true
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
smooth 400 4 mmi bmmi control
smooth 500 4 corrective rival

# start_digits NAME [VARIABLE...] is start_recipe for these recipes.
start_digits() {
  [[ $training =~ ^(clean|multi|snr)$ ]] || die "--training must be clean, multi or snr, not '$training'"
  # Silence that is sharpened on clean speech no longer takes in noise, which then becomes words.
  [[ $training != clean ]] || : "${freeze_silence:=true}"
  ((states < 100 && state_gaussians < 100 && denominator_beam < 100)) ||
    die "--states, --state-gaussians and --denominator-beam must be numbers from 1 to 99"
  forward train-words state_gaussians pooled_variance best_gaussian
  lattice_options=(--grammar grammar/G.fst --beam $((denominator_beam + 6)) --lattice-beam "$denominator_beam")
  start_recipe "$@"
}

write_snr_table() {
  local system
  grep -vx best systems.txt | while read -r system; do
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
  if stage 2 'lexicon and grammar'; then
    step make-word-lang --states "$states" "${by_snr[@]}" "$train" lang
    # Noise hides words more often than it makes them up, so the search starts with a bonus for each.
    step make-grammar --type "$1" --word-penalty -2 lang "$train" grammar
  fi
  # Noise and channel change with each utterance, so each has its own mean subtracted.
  front_end_options+=(--subtract-mean=true --low-freq=64)
  run_pipeline "$train" corpus/dev corpus/eval
  if has_results; then write_snr_table; fi
}
