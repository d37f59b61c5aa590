#!/usr/bin/env bash
# Checks the code with clang-format, clang-tidy and shellcheck.
# usage: tools/lint.sh [FOLDER...]    (the default is the whole project)
set -euo pipefail
cd "$(dirname "$0")/.."

files() { git ls-files --cached --others --exclude-standard -- "${@:-.}"; }
mapfile -t cxx < <(files "$@" | grep -E '\.(cc|h)$')
mapfile -t shell < <(files "$@" | grep -E '\.(sh|bash|bats)$|^\.ci/run$')

((${#cxx[@]} == 0)) || clang-format --dry-run -Werror "${cxx[@]}"
((${#shell[@]} == 0)) || shellcheck "${shell[@]}"

# clang-tidy spends most of its time in system headers, so a folder is checked as one unit.
units=$(mktemp -d)
trap 'rm -rf "$units"' EXIT
count=0
for file in "${cxx[@]}"; do
  [[ $file == *.cc ]] || continue
  unit=$(dirname "$file" | tr / -)
  # Highway includes a kernel's file once for each instruction set, so that file stands alone.
  if grep -q HWY_TARGET_INCLUDE "$file"; then unit=kernel-$count; fi
  # Before version 1.8, OpenFst's headers need C++17.
  if grep -q '^#include <fst/' "$file"; then unit=$count.c++17; else unit+=.c++20; fi
  printf '#undef main\n#define main main%d\n#include "%s"\n' $((count++)) "$PWD/$file" >>"$units/$unit.cc"
done
for standard in c++17 c++20; do
  find "$units" -name "*.$standard.cc" -print0 | xargs -0 -r -P "$(nproc)" -I{} \
    clang-tidy --quiet --config-file=.clang-tidy {} -- -std=$standard -w -fno-caret-diagnostics \
    -I"$PWD/src" -I"$PWD/tests" -DHWY_COMPILE_ONLY_STATIC -DQUORUM_VERSION='""'
done
echo "lint: ${#cxx[@]} C++ files and ${#shell[@]} scripts are clean"
