# Loaded by every bats file: puts the programs on the path and works in a scratch folder.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
SHARED=$ROOT/../shared
PATH=${QUORUM_BIN:-$ROOT/build/bin}:$PATH
# shellcheck source=../support/speech.bash
source "$ROOT/tests/support/speech.bash"

setup() { cd "$BATS_TEST_TMPDIR" || return; }

# Only for comparisons with Kaldi's outputs or with the real corpora. Call it in a test or in
# setup(): Debian's bats takes a skip in setup_file() for a failure.
require_shared() { [[ -d $SHARED/conformance ]] || skip "needs the reference data in ../shared"; }

# Copies in the small Kaldi system of the conformance cases: final.mdl, tree, feats.ark and so on.
use_kaldi_files() {
  require_shared
  cp --no-preserve=mode "$SHARED"/conformance/in/* .
}

# replace_program NAME makes the steps run the bash script on standard input in that program's place.
# The script finds the true program in $real.
replace_program() {
  local programs=${QUORUM_BIN:-$ROOT/build/bin}
  export QUORUM_BIN=$BATS_TEST_TMPDIR/programs
  mkdir "$QUORUM_BIN"
  ln -s "$programs"/* "$QUORUM_BIN"
  rm "$QUORUM_BIN/$1"
  printf '#!/usr/bin/env bash\nreal=%q\n%s\n' "$programs/$1" "$(cat)" >"$QUORUM_BIN/$1"
  chmod +x "$QUORUM_BIN/$1"
}
