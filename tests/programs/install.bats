#!/usr/bin/env bats
# The installed tree, moved to another place, and run by an ordinary user.
load common

setup_file() {
  # Not under bats's folder, which only its owner can enter.
  PLACE=$(mktemp -d)
  export PLACE PREFIX=$PLACE/'my prefix'
  chmod 755 "$PLACE"
  cmake --install "$ROOT/build" --prefix "$PLACE/first" >/dev/null
  mv "$PLACE/first" "$PREFIX"
}

teardown_file() { rm -rf "$PLACE"; }

setup() {
  mkdir -m 777 "$PLACE/$BATS_TEST_NUMBER"
  cd "$PLACE/$BATS_TEST_NUMBER" || return
}

quorum() {
  local user=()
  ((EUID != 0)) || user=(setpriv --reuid=65534 --regid=65534 --clear-groups)
  "${user[@]}" env -i PATH="$PREFIX/bin:/usr/bin:/bin" quorum "$@"
}

@test "only quorum goes on the PATH, and it reaches every program" {
  [ "$(ls "$PREFIX/bin")" = quorum ]
  [ "$(ls "$(quorum path)")" = "$(ls "$ROOT/build/bin")" ]
  [[ $(quorum list) == *recipes:*prompts*steps:*decode*programs:*compute-wer* ]]
  echo 'a [ 1 2 ]' >feats
  [ "$(quorum feat-to-dim 'ark:copy-feats ark:feats ark:- |' -)" = 2 ]
  run -1 quorum run absent
  [[ $output == *"there is no recipe 'absent'"* ]]
}

@test "the installed recipes and steps need neither the checkout nor a compiler" {
  run -1 grep -rlF "$ROOT" "$PREFIX/libexec/quorum/egs"
  mkdir data
  sox -n -r 8000 -b 16 data/a.wav synth 1 whitenoise
  echo 'a a.wav' >data/wav.scp
  printf '%s\n' --format-version=1 --type=mfcc --sample-frequency=8000 >front-end.conf
  quorum step copy-data data checked
  quorum step compute-features --cmd run-local.sh front-end.conf checked features
  [ "$(quorum feat-to-dim ark:features/1/raw.ark -)" = 13 ]

  # Training is left to the other tests: this corpus is empty.
  mkdir empty
  run -1 quorum run prompts --corpus empty
  [[ $output == *"core-sounds-en.txt.gz: no such file"* ]]
}
