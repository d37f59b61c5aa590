#!/usr/bin/env bash
# Rescores decoded lattices with the model of each speaker's gender, <models>/f or <models>/m.
# A speaker of unknown gender gets the one that scores higher. <out>/spk2gender lists the choices.
# usage: rescore-genders.sh [options] <features> <decoded> <models> <out>
source "$(dirname "$0")/features.bash"
option spk2gender '' 'The speakers whose gender is known.'
parse_arguments 'features decoded models out' "$@"

begin_step "Rescoring $out" "$out" "$features" "$decoded" "$models"/{f,m} "$spk2gender"
use_features "$models/f"
copy_present "$decoded" num_jobs figures tree words.txt
for gender in f m; do rescore "rescore.$gender" "$decoded" "$models/$gender/final.mdl" "$scratch/$gender.JOB.ark"; done
run_jobs choose lattice-choose-by-speaker --labels=f,m --known="$spk2gender" --choices="$scratch/choices.JOB" \
  "ark:$features/JOB/spk2utt" "ark:$scratch"/{f,m}.JOB.ark "ark:$dir/lat.JOB.gz"
sort "$scratch"/choices.* >"$dir/spk2gender"
end_step
