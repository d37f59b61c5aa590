# What the two steps that train a network share. Each update depends on the one before, so an epoch
# is one job with many threads, over the tables of all the jobs.

# joined ark:PATH prints the name of one archive that holds PATH for every JOB.
joined() {
  local parts whole=$scratch/all.${1##*/}
  ((nj > 1)) || { each_job "$1" && return; }
  mapfile -t parts < <(each_job "${1#ark:}")
  whole=${whole/.JOB/}
  rm -f "$whole"
  cat "${parts[@]}" >"$whole"
  echo "ark:$whole"
}

# run_epoch NUMBER PROGRAM ARGUMENT... On this machine it takes the threads of all the jobs.
run_epoch() {
  local num_threads=$num_threads
  [[ -n $cmd ]] || num_threads=$((num_threads * nj < $(nproc) ? num_threads * nj : $(nproc)))
  nj=1 run_jobs "epoch.$1" "$2" --num-threads="$num_threads" --epoch="$1" --epochs="$epochs" \
    --learning-rate="$learning_rate" --final-learning-rate="$final_learning_rate" \
    --minibatch-size="$minibatch_size" "${@:3}"
}

# record_epoch NUMBER FIGURES NAME... adds a row to epochs.tsv.
record_epoch() {
  local name row=$1 IFS=$'\t'
  [[ -f $dir/epochs.tsv ]] || echo "epoch$IFS${*:3}" >"$dir/epochs.tsv"
  for name in "${@:3}"; do row+=$IFS$(IFS=' ' figure "$2" "$name"); done
  echo "$row" >>"$dir/epochs.tsv"
}

# keep_gmm FOLDER copies the GMM that a network descends from. It estimates the speaker transforms.
keep_gmm() {
  cp "$(adapting_gmm "$1")" "$dir/gmm.mdl"
  copy_present "$1" final.alimdl
}
