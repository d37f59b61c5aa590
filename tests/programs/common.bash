# Loaded by every bats file: puts the programs on the path and works in a scratch folder.
bats_require_minimum_version 1.5.0

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
SHARED=$ROOT/../shared
PATH=${QUORUM_BIN:-$ROOT/build/bin}:$PATH
# shellcheck source=../support/speech.bash
source "$ROOT/tests/support/speech.bash"

setup() { cd "$BATS_TEST_TMPDIR" || return; }

require_shared() { [[ -d $SHARED/conformance ]] || skip "needs the reference data in ../shared"; }

# Copies in the small Kaldi system of the conformance cases: final.mdl, tree, feats.ark and so on.
use_kaldi_files() {
  require_shared
  cp --no-preserve=mode "$SHARED"/conformance/in/* .
}
