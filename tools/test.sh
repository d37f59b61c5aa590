#!/usr/bin/env bash
# Installs what the tests need, builds, and runs them all.
# usage: tools/test.sh
set -euo pipefail
cd "$(dirname "$0")/.."

tools/install-packages.sh build test
# An earlier build may have been configured before GoogleTest was there.
[[ ! -f build/CMakeCache.txt ]] || cmake --log-level=WARNING build
tools/build.sh all unit-tests

# One more than the cores, since some tests mostly wait.
ctest --test-dir build --output-on-failure --parallel "$(($(nproc) + 1))" --no-tests=error

if [[ -x ../shared/conformance/check ]]; then
  ../shared/conformance/check build/bin
else
  echo "Skipping the comparison with Kaldi's outputs: it needs the reference data in ../shared"
fi
