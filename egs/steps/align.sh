#!/usr/bin/env bash
# Aligns data with a model, and estimates speaker transforms if the model is speaker-adapted.
# The result is a copy of the model's folder, with the alignments.
# usage: align.sh <features> <lang> <model> <out>
source "$(dirname "$0")/features.bash"
parse_arguments 'features lang model out' "$@"

begin_step "Aligning with $model" "$out" "$features" "$lang" "$model"
use_features "$model"
use_lang
copy_setup "$model" tree final.{mdl,alimdl}
gmm=$(adapting_gmm "$model")
cp "$gmm" "$dir"

feats=$scratch/feats.JOB.ark
cache_features "$dir/pipeline.conf" "$feats"
if is_speaker_adapted "$model"; then
  align unadapted "$dir/tree" "$dir/final.alimdl" "$feats"
  estimate_fmllr fmllr.1 "$gmm" "$feats" "$dir/ali.JOB.ark" --posterior-model="$dir/final.alimdl"
  estimate_fmllr fmllr.2 "$gmm" "$feats" "$dir/ali.JOB.ark" --current="ark:$dir/fmllr.JOB.ark"
  cache_features "$dir/pipeline.conf" "$feats" "ark:$dir/fmllr.JOB.ark"
fi
align align "$dir/tree" "$dir/final.mdl" "$feats"
end_step
