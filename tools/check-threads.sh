#!/usr/bin/env bash
# Runs programs under ThreadSanitizer on three threads, each in a test that calls it.
# usage: tools/check-threads.sh [PROGRAM...]    (the default is one for each way of using threads)
set -euo pipefail
cd "$(dirname "$0")/.."

(($# > 0)) || set -- add-noise compute-features apply-pipeline gmm-acc-stats gmm-build-tree \
  gmm-est-fmllr gmm-align gmm-acc-discriminative dnn-train dnn-train-sequence lattice-rescore \
  lattice-to-hypotheses tune-scales
[[ -n ${QUORUM_BIN:-} ]] || tools/build.sh
cmake -S . -B build-tsan -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=None -DQUORUM_UNITY=ON \
  -DCMAKE_CXX_FLAGS='-fsanitize=thread -g1'
cmake --build build-tsan --parallel "$(nproc)" --target "$@"

# A test may expect its program to fail, so reports are collected apart from exit statuses.
run=$PWD/build-tsan/run
rm -rf "$run" && mkdir -p "$run"/{bin,reports,called}
ln -s "${QUORUM_BIN:-$PWD/build/bin}"/* "$run/bin"
for program in "$@"; do
  rm "$run/bin/$program"
  printf '#!/usr/bin/env bash\n: >%q\nexec %q --num-threads=3 "$@"\n' \
    "$run/called/$program" "$PWD/build-tsan/bin/$program" >"$run/bin/$program"
  chmod +x "$run/bin/$program"
done
export QUORUM_BIN=$run/bin TSAN_OPTIONS="log_path='$run/reports/race'" OPENBLAS_NUM_THREADS=1

for program in "$@"; do
  # The tests from the program's first mention on, until one has called it.
  file=$(grep -lE "(^|[ (])$program " tests/programs/*.bats | sed -n 1p)
  mapfile -t titles < <(awk -F '"' -v call="(^|[ (])$program " '/^@test/ {title = $2} /^}/ {title = ""}
    $0 ~ call {seen = 1} seen && title {gsub(/[^a-zA-Z0-9 ]/, ".", title); print title; title = ""}' "$file")
  for title in "${titles[@]}"; do
    [[ -e $run/called/$program ]] || bats --print-output-on-failure --filter "$title" "$file"
  done
  [[ -e $run/called/$program ]] || { echo "check-threads.sh: no test ran $program" >&2 && exit 1; }
done
if grep -rh '' "$run/reports"; then exit 1; fi
echo "No data race in: $*"
