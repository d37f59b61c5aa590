# The pipeline that every recipe ends in. A recipe calls start_recipe, prepares its corpus, and
# calls run_pipeline.
# shellcheck source=systems.bash
source "$(dirname "${BASH_SOURCE[0]}")/systems.bash"
option_files+=("${BASH_SOURCE[0]}" "$QUORUM_ROOT"/egs/steps/systems/*.bash)

work=''  # Where everything is written; by default work/RECIPE under the current folder.
systems=basic  # Names separated by commas, among them basic, all and controls.
nj=1  # Jobs in each heavy step.
cmd=''  # Job launcher, called as CMD JOB=1:N LOG COMMAND; by default, this machine.
num_threads=''  # Threads in each job; by default the jobs share this machine's cores.
word_penalties=''  # The word penalties tried on dev, separated by commas; by default -1 to 3.
sweep=''  # Settings of bmmic to try on dev, such as 'alpha=0,0.5,2 tau=200,800'.

# Sets `wanted` to the systems asked for, each after its members and each once.
expand_systems() {
  local name member names=() basic=(ml bmmi bmmic rover-ml+bmmi rover-bmmi+bmmic cnc-bmmi+bmmic)
  local controls=(bmmi control_bmmi paper_bmmic twin_bmmi)
  local four=ml+bmmi+plp_ml+plp_bmmi six=ml+bmmi+bmmic+plp_ml+plp_bmmi+plp_bmmic
  IFS=', ' read -ra names <<<"$systems"
  wanted=()
  for name in "${names[@]}"; do
    case $name in
      best) ;;
      basic) wanted+=("${basic[@]}") ;;
      all) wanted+=("${basic[@]}" {,plp_}{ml,bmmi,bmmic} {rover,cnc}-{"$four","$six"}) ;;
      controls) wanted+=("${controls[@]}" {rover,cnc}-bmmi+{control_bmmi,paper_bmmic,twin_bmmi}) ;;
      *)
        check_name "$name"
        ! is_combination "$name" || for member in $(members_of "$name"); do wanted+=("$member"); done
        wanted+=("$name")
        ;;
    esac
  done
  ((${#wanted[@]} > 0)) || die "--systems names no system"
  mapfile -t wanted < <(printf '%s\n' "${wanted[@]}" | awk '!seen[$0]++')
}

# start_recipe NAME [VARIABLE...] checks the options, builds the programs if need be, and moves to
# the work folder. The variables named hold paths, and are made absolute first.
start_recipe() {
  local variable setting
  [[ $nj =~ ^[1-9][0-9]*$ ]] || die "--nj must be a positive number, not '$nj'"
  expand_systems
  check_bases
  for setting in $sweep; do
    [[ $setting =~ ^(alpha|base-boost|boost|tau)=[0-9.]+(,[0-9.]+)*$ ]] || die "cannot sweep '$setting'; --help has an example"
  done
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

  mkdir -p -- "${work:=work/$1}"
  cd -- "$work"
  exec {lock}>.lock
  flock --nonblock "$lock" || die "another run is using $PWD"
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
  rm -f hyp/*.txt best.txt
  for system in "${wanted[@]}"; do
    for set in dev eval; do replace "hyp/$system.$set.txt" <"output/$system.$set/text"; done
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

# run_pipeline TRAIN DEV EVAL needs the folders `lang` and `grammar`.
run_pipeline() {
  local system rate p
  step copy-data "$1" data/train
  step copy-data "$2" data/dev
  step copy-data "$3" data/eval
  require_files data/{train,dev,eval}/text
  replace ref/dev.txt <data/dev/text
  replace ref/eval.txt <data/eval/text

  # Above 16 kHz there is nothing for a recogniser to gain.
  rate=$(figure data/train/data.figures sample_rate)
  local common=(--format-version=1 --use-energy=false --sample-frequency=$((rate > 16000 ? 16000 : rate)))
  if [[ -n ${front_end_config:-} ]]; then
    replace conf/front-end.conf <"$front_end_config"
  else
    printf '%s\n' "${common[@]}" --type=mfcc | replace conf/front-end.conf
  fi
  printf '%s\n' "${common[@]}" --type=plp | replace conf/plp_front-end.conf
  for p in '' plp_; do
    printf '%s\n' "$(<"conf/${p}front-end.conf")" --subtract-mean=true | replace "conf/${p}twin_front-end.conf"
  done

  for system in "${wanted[@]}"; do
    train "$system"
    recognise "$system" dev
    recognise "$system" eval
  done
  run_sweep
  write_results
}
