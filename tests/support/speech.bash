# Speech for tests, synthesised by eSpeak NG, and a small recogniser trained on it. Each is made
# when a test first asks for it, and is then shared by all tests: read it, or copy it to change it.

# ctest names a folder for its whole run. Name one yourself to keep the data between runs of bats.
TEST_DATA=${QUORUM_TEST_DATA:-$BATS_RUN_TMPDIR/data}
CORPORA=$TEST_DATA/corpora
SYSTEM=$TEST_DATA/system

# make_once FOLDER COMMAND... runs the command in that folder, unless another test already has.
make_once() {
  local lock
  [[ ! -e $1.done ]] || return 0
  mkdir -p "${1%/*}"
  exec {lock}>"$1.lock"
  flock "$lock"
  if [[ ! -e $1.done ]]; then
    rm -rf "$1"
    mkdir "$1"
    env -C "$1" "${@:2}"
    touch "$1.done"
  fi
  exec {lock}>&-
}

# use_corpora NAME... makes stand-ins for these corpora, in their own layouts, as $CORPORA/NAME.
use_corpora() {
  local name
  for name in "$@"; do make_once "$CORPORA/$name" "$ROOT/tests/support/make-corpus.sh" "$name"; done
}

# Makes $SYSTEM, which make-system.sh describes.
use_system() {
  use_corpora an4
  make_once "$SYSTEM" "$ROOT/tests/support/make-system.sh" "$CORPORA/an4"
}

# Copies the files of make-files.sh into the current folder: a model, features, lattices and so on.
use_speech_files() {
  use_system
  make_once "$TEST_DATA/files" "$ROOT/tests/support/make-files.sh" "$SYSTEM"
  cp -r "$TEST_DATA/files"/* .
}
