# The pipeline that every recipe ends in. A recipe calls start_recipe, prepares its corpus, and
# calls run_pipeline.
# shellcheck source=systems.bash
source "$(dirname "${BASH_SOURCE[0]}")/systems.bash"
option_files+=("${BASH_SOURCE[0]}")

work=''  # Where everything is written; by default work/RECIPE under the current folder.
systems=basic  # Names separated by commas, or basic, or all.
nj=1  # Jobs in each heavy step.
cmd=''  # Job launcher, called as CMD JOB=1:N LOG COMMAND; by default, this machine.
num_threads=''  # Threads in each job; by default the jobs share this machine's cores.
leaves=''  # Most tied states; by default it follows the amount of speech.
gaussians=''  # Gaussians in all; by default it follows the amount of speech.
boost=0.1  # b of boosted MMI.
alpha=0.75  # How hard a complementary system avoids the errors of its base.
base_boost=0.3  # b1 of complementary boosted MMI.
tau=400  # Smoothing of discriminative updates.

# Sets `wanted` to the systems asked for, each after its members and each once.
expand_systems() {
  local name member names=() basic=(ml bmmi bmmic rover-ml+bmmi rover-bmmi+bmmic cnc-bmmi+bmmic)
  local four=ml+bmmi+plp_ml+plp_bmmi six=ml+bmmi+bmmic+plp_ml+plp_bmmi+plp_bmmic
  IFS=', ' read -ra names <<<"$systems"
  wanted=()
  for name in "${names[@]}"; do
    case $name in
      best) ;;
      basic) wanted+=("${basic[@]}") ;;
      all) wanted+=("${basic[@]}" plp_{ml,bmmi,bmmic} {rover,cnc}-{"$four","$six"}) ;;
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
  local variable
  [[ $nj =~ ^[1-9][0-9]*$ ]] || die "--nj must be a positive number, not '$nj'"
  expand_systems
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

# The papers give each front end its own tree, which makes their errors differ more.
train_ml() {
  local p=$1 data=features/${1}train sizes=(--leaves "$leaves" --gaussians "$gaussians")
  [[ -z $p ]] || sizes+=(--tree-seed 1)
  step train-mono "$data" lang "exp/${p}mono"
  step align "$data" lang "exp/${p}mono" "exp/${p}mono_ali"
  step train-deltas "${sizes[@]}" "$data" lang "exp/${p}mono_ali" "exp/${p}deltas"
  step train-lda-mllt "${sizes[@]}" "$data" lang "exp/${p}deltas" "exp/${p}lda_mllt"
  step train-sat "${sizes[@]}" "$data" lang "exp/${p}lda_mllt" "exp/${p}ml"
}

train() {
  local system=$1 p aligned
  is_combination "$system" && return
  p=$(prefix_of "$system")
  aligned=exp/${p}ml
  local lattices=exp/${p}lattices discriminative=(--boost "$boost" --tau "$tau")
  case ${system#"$p"} in
    ml)
      if [[ -n ${kaldi_exp:-} && -z $p ]]; then
        step import-kaldi conf/front-end.conf lang "$kaldi_exp" exp/ml
      else
        features "$p" train
        train_ml "$p"
      fi
      step make-graph lang grammar "exp/$system" "graph/$system"
      ;;
    bmmi)
      train "${p}ml"
      if [[ -n ${kaldi_exp:-} && -z $p ]]; then
        features "" train
        aligned=exp/ml_ali
        step align features/train lang exp/ml "$aligned"
      fi
      step make-lattices "features/${p}train" lang "$aligned" "$lattices"
      step train-discriminative "${discriminative[@]}" lang "$lattices" "exp/$system"
      ;;
    bmmic)
      train "${p}bmmi"
      step find-errors lang "$lattices" "exp/${p}bmmi" "exp/${p}bmmi_errors"
      step train-discriminative "${discriminative[@]}" --alpha "$alpha" --base-boost "$base_boost" \
        lang "$lattices" "exp/${p}bmmi_errors/text" "exp/$system"
      ;;
  esac
}

# replace FILE writes standard input to the file, by rename.
replace() { cat >"$1.tmp" && mv "$1.tmp" "$1"; }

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
  local system rate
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

  for system in "${wanted[@]}"; do
    train "$system"
    recognise "$system" dev
    recognise "$system" eval
  done
  write_results
}
