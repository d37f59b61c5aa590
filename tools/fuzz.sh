#!/usr/bin/env bash
# Runs each parser under libFuzzer, AddressSanitizer and UBSan, and prints a table of the runs.
# usage: tools/fuzz.sh [TARGET...]    (the default is all of tests/fuzz/targets.cc)
#
# FUZZ_SECONDS (600) is the length of each run, and FUZZ_JOBS (every core) how many run at once.
# Logs, corpora and the inputs that failed are kept in build-fuzz/TARGET. To replay one:
#   build-fuzz/fuzz-parsers --target=TARGET FILE
set -euo pipefail
cd "$(dirname "$0")/.."

command -v clang++ >/dev/null || { echo "fuzz.sh: install clang and libclang-rt-dev" >&2 && exit 1; }
CXX=clang++ cmake -S tests/fuzz -B build-fuzz -G Ninja --log-level=WARNING >&2
cmake --build build-fuzz --parallel "${FUZZ_JOBS:-$(nproc)}" >&2

# Inputs are tiny, so a short quarantine finds as much, and spares most of the page faults.
export ASAN_OPTIONS=${ASAN_OPTIONS:-quarantine_size_mb=8:malloc_context_size=5}

fuzz() {
  local folder=build-fuzz/$1 result=clean TIMEFORMAT='%R %U %S'
  mkdir -p "$folder/corpus"
  { time build-fuzz/fuzz-parsers --target="$1" --seed="$folder/corpus" "$folder/corpus" \
    -artifact_prefix="$folder/" -max_total_time="${FUZZ_SECONDS:-600}" -max_len=4096 -len_control=10 \
    -malloc_limit_mb=256 -close_fd_mask=2 -print_final_stats=1 &>"$folder/log" ||
    result="see $folder/log"; } 2>"$folder/time"
  awk -v name="$1" -v result="$result" '
    FILENAME ~ /time$/ {wall = $1; cpu = $2 + $3}
    /^stat::number_of_executed_units/ {runs = $2}
    END {printf "%s\t%.0f\t%.0f\t%d\t%s\n", name, wall, cpu, runs, result}' "$folder"/{time,log}
  [[ $result == clean ]]
}
export -f fuzz

printf 'target\twall_seconds\tcpu_seconds\texecutions\tresult\n'
# shellcheck disable=SC2016
if (($# > 0)); then printf '%s\n' "$@"; else build-fuzz/fuzz-parsers --list; fi |
  xargs -r -n 1 -P "${FUZZ_JOBS:-$(nproc)}" bash -c 'fuzz "$0"'
