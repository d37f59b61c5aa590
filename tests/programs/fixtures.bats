#!/usr/bin/env bats
# What earlier releases stored must open, and mean the same. tools/make-fixtures.sh adds a release.
load common
export QUORUM_BIN=$ROOT/build/bin

# for_each_release FUNCTION calls it in a folder that holds that release's `work` and `files`.
for_each_release() {
  local archive
  for archive in "$ROOT"/tests/fixtures/*.tar.gz; do
    cd "$(mktemp -d -p "$BATS_TEST_TMPDIR")" || return
    tar -xzf "$archive"
    "$1"
  done
}

transcribes_as_before() {
  local system
  for system in ml fbmmi rover-bmmi+dnn cnc-bmmi+dnn; do
    "$ROOT/egs/custom/transcribe.sh" --work work --system "$system" files/speech.flac | diff "files/$system.txt" -
  done
  cp work/results.tsv before.tsv
  make-report work
  cmp before.tsv work/results.tsv
}

scores_as_before() {
  local model
  for model in work/exp/{fbmmi,dnn}/final.mdl files/best-gaussian.mdl; do
    gmm-compute-likes "$model" ark:files/feats.ark ark,t:- | sed -n '20,22p'
  done >likes.txt
  paste <(xargs -n 1 <likes.txt) <(xargs -n 1 <files/likes.txt) |
    awk 'NF != 2 || ($1 - $2) ^ 2 > 1e-6 * (1 + $2 ^ 2) {wrong++} END {exit wrong || NR < 100}'
}

other_files_open() {
  fmmi-est work/exp/fbmmi/final.mdl files/fmmi.acc fmmi.mdl
  gmm-est-hlda work/exp/ml/final.mdl files/{identity.mat,hlda.acc} hlda.mdl full.mat hlda.mat

  cnc-combine work/lang/words.txt ark:work/output/{ml,ml}.eval/networks.ark cnc.ctm
  ctm-to-text cnc.ctm - | diff work/hyp/ml.eval.txt -

  apply-confidence files/calibration files/words.ctm calibrated.ctm
  awk '($5 == "wrong") != ($6 < 0.5) {wrong++} END {exit wrong || !NR}' calibrated.ctm

  mkdir stereo
  echo "stereo $PWD/files/stereo.flac" >stereo/wav.scp
  mask-noise files/phase-prior stereo masked
}

@test "a stored experiment transcribes and reports as it did" { for_each_release transcribes_as_before; }
@test "stored models of each kind give the likelihoods that they did" { for_each_release scores_as_before; }
@test "stored statistics, confusion networks, calibrations and priors open" { for_each_release other_files_open; }
