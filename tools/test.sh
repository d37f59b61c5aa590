#!/usr/bin/env bash
# Installs what the tests need, builds, and runs them all. It lists the tests that were skipped,
# and leaves that list in build/skipped.tsv, as: suite, test, reason.
# usage: tools/test.sh
set -euo pipefail
cd "$(dirname "$0")/.."

tools/install-packages.sh build test
# An earlier build may have been configured before GoogleTest was there.
[[ ! -f build/CMakeCache.txt ]] || cmake --log-level=WARNING build
tools/build.sh all unit-tests

# One more than the cores, since some tests mostly wait.
status=0
ctest --test-dir build --output-on-failure --parallel "$(($(nproc) + 1))" --no-tests=error || status=1

# ctest counts a suite as passed whatever it skipped.
awk -v OFS='\t' '
  /^[0-9]+\/[0-9]+ Test: / {suite = $3}
  /^ok [0-9]+ .* # skip/ {sub(/^ok [0-9]+ /, ""); sub(/ # skip ?/, "\t"); print suite, $0}
  /^\[  SKIPPED \] .* ms\)$/ {print suite, $4, "skipped by GoogleTest"}
' build/Testing/Temporary/LastTest.log | sort >build/skipped.tsv
cut -f1,3 build/skipped.tsv | sort | uniq -c | sed -E 's/^ *([0-9]+) (.*)\t/Skipped \1 in \2: /'

if [[ -x ../shared/conformance/check ]]; then
  ../shared/conformance/check build/bin || status=1
else
  echo "Skipped the comparison with Kaldi's outputs: it needs the reference data in ../shared"
fi
exit "$status"
