#!/usr/bin/env bash
# Decodes to lattices. With a speaker-adapted model, a quick first pass gives each speaker an
# fMLLR transform; the lattices of the main pass refine it, and are rescored with the result.
# usage: decode.sh [options] <features> <graph> <model> <out>
source "$(dirname "$0")/features.bash"
option acoustic_scale 0.083333 'Scale of the log-likelihoods in the search.'
option beam 13 'Search beam.'
option lattice_beam 6 'Beam of the lattices.'
option max_active 3000 'Most active states.'
option transforms '' 'Take the speaker transforms from this earlier decoding of the same features.'
parse_arguments 'features graph model out' "$@"

begin_step "Decoding $out" "$out" "$features" "$graph" "$model" "$transforms"
use_features "$model"
require_same tree "$graph" "$model"
cp "$features/num_jobs" "$features/1/figures" "$dir"
copy_present "$graph" tree words.txt
feats=$scratch/feats.JOB.ark
fmllr=ark:$dir/fmllr.JOB.ark
lattices=ark:$dir/lat.JOB.gz

# search NAME MODEL OUTPUT [OPTION...]
search() {
  run_jobs "$1" gmm-latgen-faster --num-threads="$num_threads" --allow-partial \
    --acoustic-scale="$acoustic_scale" --beam="$beam" --lattice-beam="$lattice_beam" \
    --max-active="$max_active" "${@:4}" "$2" "$graph/HCLG.fst" "ark:$feats" "$3"
}

# adapt NAME LATTICES [OPTION...] estimates the transforms, and adapts $feats with them.
adapt() {
  run_jobs "$1" lattice-to-post --acoustic-scale="$acoustic_scale" "$2" ark:- '|' \
    gmm-est-fmllr --num-threads="$num_threads" --spk2utt="ark:$features/JOB/spk2utt" \
    --silence-phones="$(<"$graph/silence.csl")" --silence-weight=0.01 "${@:3}" \
    "$adaptation_model" "ark:$scratch/unadapted.JOB.ark" ark:- "$fmllr"
  cache_features "$model/pipeline.conf" "$feats" "$fmllr"
}

if ! is_speaker_adapted "$model"; then
  cache_features "$model/pipeline.conf" "$feats"
  search search "$model/final.mdl" "$lattices"
elif [[ -n $transforms ]]; then
  cp "$transforms"/fmllr.*.ark "$dir"
  cache_features "$model/pipeline.conf" "$feats" "$fmllr"
  search search "$model/final.mdl" "$lattices"
else
  adaptation_model=$(adapting_gmm "$model")
  early=ark:$scratch/lat.JOB.ark
  cache_features "$model/pipeline.conf" "$scratch/unadapted.JOB.ark"
  feats=$scratch/unadapted.JOB.ark search first-pass "$model/final.alimdl" "$early" \
    --beam=10 --max-active=2000 --lattice-beam=4
  adapt fmllr.1 "$early" --posterior-model="$model/final.alimdl"
  search search "$model/final.mdl" "$early"
  adapt fmllr.2 "$early" --current="$fmllr"
  run_jobs rescore lattice-rescore --num-threads="$num_threads" "$model/final.mdl" "$early" "ark:$feats" "$lattices"
fi
end_step
