# For steps that read a folder made by compute-features.sh, through a model's recorded pipeline.
source "$(dirname "${BASH_SOURCE[0]}")/../utils/step.bash"

# use_features [MODEL] sets $nj from the folder $features, and checks that the model was trained on such.
# shellcheck disable=SC2120
use_features() {
  require_files "$features/num_jobs" ${1:+"$1/front-end.conf"}
  nj=$(<"$features/num_jobs")
  (($# == 0)) || require_same front-end.conf "$features" "$1"
}

# apply_pipeline NAME CONF FMLLR OUTPUT ['|' COMMAND...] makes a model's input, in jobs. FMLLR may be empty.
apply_pipeline() {
  run_jobs "$1" apply-pipeline --num-threads="$num_threads" --utt2spk="ark:$features/JOB/utt2spk" \
    --cmvn="ark:$features/JOB/cmvn.ark" ${3:+"--fmllr=$3"} "$2" "ark:$features/JOB/raw.ark" "${@:4}"
}

# cache_features CONF FILE [FMLLR] keeps that input, for many passes over it.
cache_features() { apply_pipeline "features.$((++num_cached))" "$1" "${3:-}" "ark:$2"; }
num_cached=0

# copy_setup MODEL [FILE...] copies everything that says how a model's features are made, and those files.
copy_setup() {
  [[ -z ${features:-} ]] || require_same front-end.conf "$features" "$1"
  require_files "$1"/{front-end.conf,pipeline.conf}
  copy_present "$1" front-end.conf pipeline.conf final.mat "${@:2}"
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

# Sets $silence from the folder $lang, and maps the transcripts to $words.
use_lang() {
  silence=$(<"$lang/phones/silence.csl")
  words=ark:$dir/words.ark
  run text-to-ids text-to-ids "$lang" "$features/text" "$words"
}

# align NAME TREE MODEL FEATURES [OPTION...] writes $dir/ali.JOB.ark.
align() {
  run_jobs "$1" gmm-align --num-threads="$num_threads" --acoustic-scale=0.1 --self-loop-scale=0.1 \
    --beam=10 --retry-beam=40 "${@:5}" "$2" "$3" "$lang/L.fst" "ark:$4" "$words" "ark:$dir/ali.JOB.ark"
}

# reestimate NAME [OPTION...] is one ML update of $dir/final.mdl, on $feats and their alignments.
reestimate() {
  run_jobs "acc.$1" gmm-acc-stats-ali --num-threads="$num_threads" \
    "$dir/final.mdl" "ark:$feats" "ark:$dir/ali.JOB.ark" "$scratch/JOB.acc"
  with_sums "sum.$1" gmm-sum-accs "$scratch/JOB.acc" gmm-est "${@:2}" "$dir/final.mdl" SUMS "$dir/final.mdl"
}

# estimate_fmllr NAME MODEL UNADAPTED-FEATURES ALIGNMENTS [OPTION...] writes $dir/fmllr.JOB.ark.
estimate_fmllr() {
  run_jobs "$1" gmm-est-fmllr --num-threads="$num_threads" --spk2utt="ark:$features/JOB/spk2utt" \
    --alignments --silence-phones="$silence" --silence-weight=0 "${@:5}" \
    "$2" "ark:$3" "ark:$4" "ark:$dir/fmllr.JOB.ark"
}

# transforms_in FOLDER prints the table of its speaker transforms, if it has one.
transforms_in() { [[ ! -f $1/fmllr.1.ark ]] || echo "ark:$1/fmllr.JOB.ark"; }

# rescore NAME DECODED MODEL-FILE OUTPUT rescores lattices, on the transforms that they were made with.
rescore() {
  require_same tree "$2" "${3%/*}"
  apply_pipeline "$1" "${3%/*}/pipeline.conf" "$(transforms_in "$2")" ark:- '|' \
    lattice-rescore --num-threads="$num_threads" "$3" "ark:$2/lat.JOB.gz" ark:- "ark:$4"
}
