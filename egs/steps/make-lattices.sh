#!/usr/bin/env bash
# Prepares discriminative training from a model that has been trained on, or aligned with, these
# features: its final features, alignment lattices of the transcripts (the numerator), and
# lattices decoded with a unigram grammar (the denominator). All later systems share them.
# usage: make-lattices.sh [options] <features> <lang> <aligned-model> <out>
source "$(dirname "$0")/features.bash"
option grammar '' 'A G.fst to decode with, in place of the unigram grammar.'
option acoustic_scale 0.1 'Scale of the log-likelihoods in that search.'
option beam 12 'Search beam.'
option lattice_beam 7 'Beam of the denominator lattices.'
option max_active 2000 'Most active states.'
option alignment_beam 0.3 'Beam of alignment lattices. Wide ones reward paths that the denominator lacks.'
parse_arguments 'features lang model out' "$@"

begin_step "Making $out: numerator and denominator" "$out" "$features" "$lang" "$model" "$grammar"
use_features "$model"
use_lang
copy_setup "$model" tree final.{mdl,alimdl} gmm.mdl
cp "$features/num_jobs" "$dir"
is_speaker_adapted "$model" && transforms=ark:$model/fmllr.JOB.ark || transforms=''
cache_features "$dir/pipeline.conf" "$dir/feats.JOB.ark" "$transforms"

echo "--lattice-beam=$alignment_beam" >"$dir/alignment.conf"
run_jobs numerator align-to-lattice --num-threads="$num_threads" --config="$dir/alignment.conf" \
  "$dir/tree" "$dir/final.mdl" "$lang/L.fst" \
  "ark:$dir/feats.JOB.ark" "$words" "ark:$dir/num.JOB.ark" "ark:$dir/ali.JOB.ark"

if [[ -z $grammar ]]; then
  grammar=$scratch/G.fst
  run grammar make-unigram-grammar "$lang" "$words" "$grammar"
fi
run grammar make-hclg "$lang" "$grammar" "$dir/tree" "$dir/final.mdl" "$scratch/HCLG.fst"
run_jobs denominator gmm-latgen-faster --num-threads="$num_threads" --allow-partial \
  --acoustic-scale="$acoustic_scale" --beam="$beam" --lattice-beam="$lattice_beam" --max-active="$max_active" \
  "$dir/final.mdl" "$scratch/HCLG.fst" "ark:$dir/feats.JOB.ark" "ark:$dir/den.JOB.ark"
end_step
