# The pipeline that every recipe ends in. A recipe calls start_recipe, prepares its corpus, and
# calls run_pipeline. Before parse_options it may give any option a default of its own, and add to
# `front_end_options`.
#
# A function group_NAME that prints names of systems or of other groups makes NAME a group for
# --systems. A recipe or a file of systems/ may define one, and may add names to `also_in_all`.
also_in_all=()
# For MFCC and PLP alike. They override the pipeline's own.
front_end_options=()
# shellcheck source=systems.bash
source "$(dirname "${BASH_SOURCE[0]}")/systems.bash"

option work '' 'Where everything is written; by default work/RECIPE under the current folder.'
option systems basic 'Names separated by commas, among them groups such as basic, all and controls.'
option nj 1 'Jobs in each heavy step.'
option cmd '' "Job launcher, such as 'run-slurm.sh --mem 4G'; by default, this machine."
option num_threads '' "Threads in each job; by default the jobs share this machine's cores."
option word_penalties '' 'The word penalties tried on dev, separated by commas; by default -1 to 3.'
option lm_weights '' 'The LM weights tried on dev, separated by commas; by default those of tune-scales.'
option sweep '' "Settings of bmmic to try on dev, such as 'alpha=0,0.5,2 tau=200,800'."
option conditions '' "Also give eval's error rates by these tables of its data: snr for utt2snr, say."
option ignore_words '' 'Words that are not scored, separated by commas.'
option tag_separator '' 'Words are scored only up to this text: with +, read+VERB counts as read.'

group_basic() { echo ml bmmi bmmic rover-ml+bmmi rover-bmmi+bmmic cnc-bmmi+bmmic; }

group_controls() {
  echo bmmi control_bmmi paper_bmmic twin_bmmi {rover,cnc}-bmmi+{control_bmmi,paper_bmmic,twin_bmmi}
}

group_all() {
  local four=ml+bmmi+plp_ml+plp_bmmi six=ml+bmmi+bmmic+plp_ml+plp_bmmi+plp_bmmic
  echo basic plp_{ml,bmmi,bmmic} {rover,cnc}-{"$four","$six"} "${also_in_all[@]}"
}

# want NAMES adds systems to `wanted`, each once and after its members.
want() {
  local name names
  IFS=$', \n' read -d '' -ra names <<<"$1" || true
  for name in "${names[@]}"; do
    if is_function "group_$name"; then
      want "$("group_$name")"
    elif [[ $name != best && " ${wanted[*]} " != *" $name "* ]]; then
      check_name "$name"
      ! is_combination "$name" || want "$(members_of "$name")"
      wanted+=("$name")
    fi
  done
}

# Sets `wanted` to the systems asked for.
expand_systems() {
  wanted=()
  want "$systems"
  ((${#wanted[@]} > 0)) || die "--systems names no system"
}

# start_recipe NAME [VARIABLE...] checks the options, builds the programs if need be, and moves to
# the work folder. The variables named hold paths, and are made absolute first.
start_recipe() {
  local variable setting
  [[ $nj =~ ^[1-9][0-9]*$ ]] || die "--nj must be a positive number, not '$nj'"
  expand_systems
  check_system_options
  for setting in $sweep; do
    [[ $setting =~ ^(alpha|base-boost|boost|tau)=[0-9.]+(,[0-9.]+)*$ ]] || die "cannot sweep '$setting'; --help has an example"
  done
  [[ $conditions =~ ^([a-zA-Z0-9_-]+(,[a-zA-Z0-9_-]+)*)?$ ]] || die "--conditions takes names separated by commas, not '$conditions'"
  [[ $ignore_words$tag_separator != *[[:space:]]* ]] || die "--ignore-words and --tag-separator cannot hold blanks"
  for variable in "${@:2}"; do
    [[ -n ${!variable} ]] || continue
    require_files "${!variable}"
    printf -v "$variable" %s "$(realpath -s -- "${!variable}")"
  done
  [[ -n ${QUORUM_BIN:-} ]] || "$QUORUM_ROOT/tools/build.sh"

  if [[ -z $num_threads ]]; then
    num_threads=1
    [[ -n $cmd ]] || num_threads=$((($(nproc) + nj - 1) / nj))
  fi
  if [[ ${cmd%% *} == [^/]*/* ]]; then cmd=$PWD/$cmd; fi
  export QUORUM_CMD=$cmd QUORUM_THREADS=$num_threads
  scoring=(${ignore_words:+"--ignore-words=$ignore_words"} ${tag_separator:+"--tag-separator=$tag_separator"})
  export QUORUM_SCORING=${scoring[*]} QUORUM_LM_WEIGHTS=$lm_weights

  mkdir -p -- "${work:=work/$1}"
  cd -- "$work"
  exec {lock}>.lock
  flock --nonblock "$lock" || { echo "Waiting for another run in $PWD, or what is left of a killed one" >&2 && flock "$lock"; }
  mkdir -p conf ref hyp
}

# replace FILE writes standard input to the file, by rename.
replace() { cat >"$1.tmp" && mv "$1.tmp" "$1"; }

# Each setting is varied by itself. Nothing is chosen: the table is for the user to choose from.
run_sweep() {
  local setting value out rows=()
  rm -f sweep.tsv alpha.tsv
  [[ -n $sweep ]] || return 0
  train bmmi
  recognise bmmi dev
  train twin_ml
  decode twin_ml dev
  for setting in $sweep; do
    for value in $(tr , ' ' <<<"${setting#*=}"); do
      out=sweep/${setting%=*}-$value
      train_gmm_on twin_ bmmi "$bases" "$out" "--${setting%=*}=$value"
      step score-iterations lang features/twin_dev decode/twin_ml.dev output/bmmi.dev "$out" "$out.dev"
      rows+=("$(sed "s/^/${setting%=*}\t$value\t/" "$out.dev/table")")
    done
  done
  printf '%s\n' $'setting\tvalue\titeration\twer\tdiversity\tcombined_wer' "${rows[@]}" | replace sweep.tsv
  [[ $sweep == *alpha=* ]] || return 0
  awk -v OFS='\t' -v last="${iterations:?}" 'NR == 1 {$2 = "alpha"} NR == 1 || ($1 == "alpha" && $3 == last) {print $2, $4, $5, $6}' \
    sweep.tsv | replace alpha.tsv
}

write_results() {
  local system set output
  rm -f hyp/*.txt best.txt conditions.txt
  [[ -z $conditions ]] || tr , '\n' <<<"$conditions" | awk '!seen[$0]++' | replace conditions.txt
  for system in "${wanted[@]}"; do
    for set in dev eval; do filter-transcripts "${scoring[@]}" "output/$system.$set/text" "hyp/$system.$set.txt"; done
  done
  printf '%s\n' "${wanted[@]}" | replace systems.txt
  choose-best . | replace best.txt
  for set in dev eval; do replace "hyp/best.$set.txt" <"hyp/$(<best.txt).$set.txt"; done
  printf '%s\n' "${wanted[@]}" best | replace systems.txt
  {
    printf 'stage\twall_seconds\tcpu_seconds\n'
    for output in "${step_outputs[@]}"; do printf '%s\t%s\n' "${output#./}" "$(<"$output/.step/seconds")"; done
  } | replace times.tsv
  echo
  make-report .
  echo "The results are in $PWD; report.html shows them in detail."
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

# run_pipeline TRAIN DEV EVAL needs the folders `lang` and `grammar`. If $lexicon is set, the
# transcripts are checked against it.
run_pipeline() {
  local system name
  step check-data --lexicon "${lexicon:-}" "$1" "$2" "$3" check
  step copy-data "$1" data/train
  step copy-data "$2" data/dev
  step copy-data "$3" data/eval
  require_files data/{train,dev,eval}/text
  for name in ${conditions//,/ }; do
    [[ -s data/eval/utt2$name || -s data/eval/spk2$name ]] || die "--conditions: $3 has neither utt2$name nor spk2$name"
  done
  for name in dev eval; do filter-transcripts "${scoring[@]}" "data/$name/text" "ref/$name.txt"; done
  write_front_ends

  for system in "${wanted[@]}"; do
    train "$system"
    recognise "$system" dev
    recognise "$system" eval
  done
  run_sweep
  write_results
}
