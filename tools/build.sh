#!/usr/bin/env bash
# Builds the programs into build/bin, first installing what that needs.
# usage: tools/build.sh [TARGET...]
#
# The first build takes QUORUM_UNITY (ON), QUORUM_WERROR (OFF) and QUORUM_SANITIZE from the
# environment; CMakeLists.txt describes them.
set -euo pipefail
cd "$(dirname "$0")/.."

mkdir -p build
exec {lock}>build/.lock
flock "$lock"  # Recipes may be started side by side.

if [[ ! -f build/CMakeCache.txt || ! ( -f build/build.ninja || -f build/Makefile ) ]]; then
  tools/install-packages.sh build
  cmake -S . -B build -G Ninja --log-level=WARNING -DQUORUM_WERROR="${QUORUM_WERROR:-OFF}" \
    -DQUORUM_UNITY="${QUORUM_UNITY:-ON}" -DQUORUM_SANITIZE="${QUORUM_SANITIZE:-}" >&2
fi
cmake --build build --parallel "$(nproc)" --target "${@:-all}" >&2
