# For steps that read a folder made by compute-features.sh, through a model's recorded pipeline.
# shellcheck source=../utils/step.bash
source "$(dirname "${BASH_SOURCE[0]}")/../utils/step.bash"

# use_features FOLDER [MODEL] sets $nj, and checks that the model was trained on such features.
use_features() {
  features=$1
  require_files "$features/num_jobs"
  nj=$(<"$features/num_jobs")
  (($# == 1)) || check_front_end "$2"
}

check_front_end() {
  cmp -s "$features/front-end.conf" "$1/front-end.conf" || die "$features was not computed with $1/front-end.conf"
}

# pipeline_command CONF OUTPUT [OPTION...] sets the array `pipeline` to a command for run_jobs.
pipeline_command() {
  pipeline=(apply-pipeline --num-threads="$num_threads" --utt2spk="ark:$features/JOB/utt2spk"
    --cmvn="ark:$features/JOB/cmvn.ark" "${@:3}" "$1" "ark:$features/JOB/raw.ark" "$2")
}

# cache_features CONF FILE [OPTION...] computes a model's input once, for many passes over it.
cache_features() {
  mkdir -p "$(dirname "$2")"
  pipeline_command "$1" "ark:$2" "${@:3}"
  run_jobs "features.$((++num_cached))" "${pipeline[@]}"
}
num_cached=0

# copy_setup MODEL copies everything that says how a model's features are made.
copy_setup() {
  [[ -z ${features:-} ]] || check_front_end "$1"
  cp "$1"/{front-end.conf,pipeline.conf} "$dir"
  [[ ! -f $1/final.mat ]] || cp "$1/final.mat" "$dir"
}

is_speaker_adapted() { [[ -f $1/final.alimdl ]]; }

# adapting_gmm FOLDER prints the model that estimates speaker transforms: the ML one, as in training.
adapting_gmm() {
  local name
  for name in adaptation gmm final; do
    [[ ! -f $1/$name.mdl ]] || break
  done
  echo "$1/$name.mdl"
}

# use_lang FOLDER sets $silence, and maps the transcripts to $words.
use_lang() {
  lang=$1
  silence=$(<"$lang/phones/silence.csl")
  words=ark:$dir/words.ark
  run text-to-ids text-to-ids "$lang" "$features/text" "$words"
}

# align NAME TREE MODEL FEATURES [OPTION...] writes $dir/ali.JOB.ark.
align() {
  run_jobs "$1" gmm-align --num-threads="$num_threads" --acoustic-scale=0.1 --self-loop-scale=0.1 \
    --beam=10 --retry-beam=40 "${@:5}" "$2" "$3" "$lang/L.fst" "ark:$4" "$words" "ark:$dir/ali.JOB.ark"
}

# estimate_fmllr NAME MODEL UNADAPTED-FEATURES ALIGNMENTS [OPTION...] writes $dir/fmllr.JOB.ark.
estimate_fmllr() {
  run_jobs "$1" gmm-est-fmllr --num-threads="$num_threads" --spk2utt="ark:$features/JOB/spk2utt" \
    --alignments --silence-phones="$silence" --silence-weight=0 "${@:5}" \
    "$2" "ark:$3" "ark:$4" "ark:$dir/fmllr.JOB.ark"
}

# rescore NAME DECODED MODEL-FILE OUTPUT rescores lattices, on the transforms that they were made with.
rescore() {
  local adaptation=()
  [[ ! -f $2/fmllr.1.ark ]] || adaptation=(--fmllr="ark:$2/fmllr.JOB.ark")
  pipeline_command "$(dirname "$3")/pipeline.conf" ark:- "${adaptation[@]}"
  run_jobs "$1" "${pipeline[@]}" '|' lattice-rescore --num-threads="$num_threads" \
    "$3" "ark:$2/lat.JOB.gz" ark:- "ark:$4"
}
