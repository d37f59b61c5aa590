# What the recipes share. A recipe sets its defaults, calls parse_options and start_recipe, and goes
# through its stages. It may write them all out, or only the first two and then call run_pipeline.
source "$(dirname "${BASH_SOURCE[0]}")/../utils/stages.bash"

option work '' 'Where everything is written; by default work/RECIPE under the current folder.'
option nj 1 'Jobs in each heavy step.' count
option cmd '' "Job launcher, such as 'run-slurm.sh --mem 4G'; by default, this machine."
option num_threads '' "Threads in each job; by default the jobs share this machine's cores." count
option word_penalties '' 'The word penalties tried on dev, separated by commas; by default -1 to 3.'
option lm_weights '' 'The LM weights tried on dev, separated by commas; by default those of tune-scales.'
option conditions '' "Also give eval's error rates by these tables of its data: snr for utt2snr, say."
option ignore_words '' 'Words that are not scored, separated by commas.'
option tag_separator '' 'Words are scored only up to this text: with +, read+VERB counts as read.'

source "$QUORUM_ROOT/egs/steps/systems.bash"
source "$QUORUM_ROOT/egs/steps/training.bash"
source "$QUORUM_ROOT/egs/steps/recognition.bash"
source "$QUORUM_ROOT/egs/steps/results.bash"

# A recipe's own, for MFCC and PLP alike.
front_end_options=()

# start_recipe NAME [VARIABLE...] checks the options, builds the programs if need be, and moves to
# the work folder. The variables named hold paths, and are made absolute first.
start_recipe() {
  local name value
  plan_systems
  for value in $sweep; do
    [[ $value =~ ^(alpha|base-boost|boost|tau)=[0-9.]+(,[0-9.]+)*$ ]] || die "cannot sweep '$value'; --help has an example"
  done
  [[ $conditions =~ ^([a-zA-Z0-9_-]+(,[a-zA-Z0-9_-]+)*)?$ ]] || die "--conditions takes names separated by commas, not '$conditions'"
  [[ $ignore_words$tag_separator != *[[:space:]]* ]] || die "--ignore-words and --tag-separator cannot hold blanks"
  for name in "${@:2}"; do
    [[ -n ${!name} ]] || continue
    $dry_run || require_files "${!name}"
    printf -v "$name" %s "$(realpath -ms -- "${!name}")"
  done

  scoring=(${ignore_words:+"--ignore-words=$ignore_words"} ${tag_separator:+"--tag-separator=$tag_separator"})
  [[ -z $cmd ]] || : "${num_threads:=1}"
  [[ ${cmd%% *} != [^/]*/* ]] || cmd=$PWD/$cmd
  export QUORUM_CMD=$cmd QUORUM_THREADS=${num_threads:-$((($(nproc) + nj - 1) / nj))} QUORUM_SCORING=${scoring[*]}
  forward compute-features nj
  forward tune-scales word_penalties lm_weights
  forward_training_options
  begin_stages
  for name in "${!kappa[@]}"; do
    value=$(passed_value "${step_of[$name]}" --acoustic-scale)
    kappa[$name]=${value:-${kappa[$name]}}
  done

  work=$(realpath -ms -- "${work:-work/$1}")
  trap warn_at_exit EXIT
  if $dry_run; then
    cd -- "$work" 2>/dev/null || cd /  # Where there is no work folder yet, no step is to be found.
    return
  fi
  [[ -n ${QUORUM_BIN:-} ]] || "$QUORUM_ROOT/tools/build.sh"
  mkdir -p -- "$work"/{conf,ref,hyp}
  cd -- "$work"
  exec {lock}>.lock
  flock --nonblock "$lock" || { echo "Waiting for another run in $PWD, or what is left of a killed one" >&2 && flock "$lock"; }
}

warn_at_exit() {
  local status=$? name
  for name in "${!unused_target[@]}"; do
    ((status != 0)) || ! ${unused_target[$name]} || warn "--step-options: no step of this run was $name"
  done
  for name in "${step_outputs[@]}"; do
    [[ -f results.tsv && $name/.step/fingerprint -nt results.tsv ]] || continue
    warn "results.tsv is older than $name; stage 11 brings it up to date" && break
  done
}

write_front_ends() {
  local rate p common
  # Above 16 kHz there is nothing for a recogniser to gain.
  rate=$(figure data/train/data.figures sample_rate)
  common=(--format-version=1 --use-energy=false --sample-frequency=$((rate > 16000 ? 16000 : rate)))
  if [[ -n ${front_end_config:-} ]]; then
    replace conf/front-end.conf <"$front_end_config"
  else
    printf '%s\n' "${common[@]}" --type=mfcc "${front_end_options[@]}" | replace conf/front-end.conf
  fi
  printf '%s\n' "${common[@]}" --type=plp "${front_end_options[@]}" | replace conf/plp_front-end.conf
  for p in '' plp_; do
    printf '%s\n' "$(<"conf/${p}front-end.conf")" --subtract-mean=true | replace "conf/${p}twin_front-end.conf"
  done
}

# prepare_sets TRAIN DEV EVAL makes data/, ref/ and conf/. It checks the transcripts against $lexicon, if set.
prepare_sets() {
  local name
  step check-data --lexicon "${lexicon:-}" "$1" "$2" "$3" check
  step copy-data "$1" data/train
  step copy-data "$2" data/dev
  step copy-data "$3" data/eval
  $dry_run && return
  require_files data/{train,dev,eval}/text
  for name in ${conditions//,/ }; do
    [[ -s data/eval/utt2$name || -s data/eval/spk2$name ]] || die "--conditions: $3 has neither utt2$name nor spk2$name"
  done
  for name in dev eval; do filter-transcripts "${scoring[@]}" "data/$name/text" "ref/$name.txt"; done
  write_front_ends
}

# run_pipeline TRAIN DEV EVAL is the stages after `lang` and `grammar`, as egs/csj/run.sh writes them out.
run_pipeline() {
  local name
  if stage 3 'data'; then prepare_sets "$@"; fi
  if stage 4 'maximum likelihood'; then train_systems ml; fi
  if stage 5 'lattices'; then for name in $(needed_systems gmm); do make_lattices "$name"; done; fi
  if stage 6 'discriminative GMMs'; then train_systems gmm plain; fi
  if stage 7 'complementary GMMs'; then train_systems gmm; fi
  if stage 8 'other systems'; then train_systems; fi
  if stage 9 'decoding'; then decode_systems; fi
  if stage 10 'votes'; then combine_systems; fi
  if stage 11 'results'; then report_results; fi
}
