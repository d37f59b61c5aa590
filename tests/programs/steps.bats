#!/usr/bin/env bats
# The job launcher, and the frame that all steps share.
load common

launch() { "$ROOT/egs/utils/run-local.sh" "$@"; }

# A step that copies its input through two jobs, and counts its runs.
write_step() {
  cat >step.sh <<'END'
#!/usr/bin/env bash
# A step for tests.
source "$ROOT/egs/utils/step.bash"
option before : 'A command that each job runs first.'
parse_options 2 "$@"
begin_step "Copying" "${arguments[1]}" "${arguments[0]}"
echo run >>runs
nj=2
run_jobs before bash -c "$before"
run_jobs copy cat "${arguments[0]}" '|' tee "$dir/copy.JOB"
end_step
END
  chmod +x step.sh
  export ROOT
  echo one >input
}

@test "the launcher runs every task, with pipes, and keeps other words as text" {
  # shellcheck disable=SC2016
  local awkward='a  "b" $(touch escaped) *'
  launch --mem 4G JOB=1:3 'my logs/JOB.log' echo JOB "$awkward" '|' cat '>' out.JOB
  [ "$(cat out.3)" = "3 $awkward" ]
  [ -f 'my logs/1.log' ]
  [ ! -e escaped ]
}

@test "the launcher lists the tasks that failed, also in the middle of a pipe" {
  run -1 launch JOB=1:4 JOB.log test JOB -ne 2 '|' cat
  [[ $output == *"1 of 4 tasks failed"*"2.log"* ]]
}

@test "a step is redone only when an input or an option changes" {
  write_step
  ./step.sh input out
  touch input
  ./step.sh --num-threads 2 input out
  [ "$(wc -l <runs)" = 1 ]
  echo two >input
  ./step.sh input out
  [ "$(cat out/copy.2)" = two ]
  ./step.sh --before=true input out
  [ "$(wc -l <runs)" = 3 ]
}

@test "a step that is killed leaves the old output, and a rerun finishes" {
  write_step
  ./step.sh input out
  echo two >input
  run ! setsid --wait ./step.sh --before 'kill -9 0' input out
  [ "$(cat out/copy.1)" = one ]
  ./step.sh input out
  [ "$(cat out/copy.1)" = two ]
  [ "$(echo out*)" = out ]
}

@test "a task that vanishes fails the step, even if the launcher reports success" {
  write_step
  QUORUM_FILE_DELAY=0 run -1 ./step.sh --cmd true input out
  [[ $output == *before.1.log* ]]
  [ ! -e out ]
}

@test "a step is redone when a file that it sources changes" {
  write_step
  echo 'helper() { :; }' >helper.bash
  sed -i '3a source helper.bash' step.sh
  ./step.sh input out
  ./step.sh input out
  echo 'helper() { true; }' >helper.bash
  ./step.sh input out
  [ "$(wc -l <runs)" = 2 ]
}

@test "a step keeps awkward paths as text, and replaces no folder of the user's" {
  write_step
  # shellcheck disable=SC2016
  local out='it'\''s $(touch escaped)'
  ./step.sh input "$out"
  [ "$(cat "$out/copy.1")" = one ]
  [ ! -e escaped ]
  mkdir mine && touch mine/precious
  run -1 ./step.sh input mine
  [ -e mine/precious ]
}

@test "every program and script explains itself, and refuses an unknown option" {
  for program in "$ROOT"/build/bin/*; do
    run -0 "$program" --help
    [[ $output == *"usage: "*"example: "* ]]
    run -1 "$program" --no-such-option=1
  done
  for script in "$ROOT"/egs/*/*.sh; do
    [[ $script != */utils/* ]] || continue
    run -0 "$script" --help
    [[ $output == *"usage: ${script##*/}"* ]]
    run -1 "$script" --no-such-option 1
  done
}

@test "a download that fails leaves nothing, and says how to give a copy" {
  git init --quiet source
  echo 'A  AH0' >source/cmudict.0.7a
  git -C source add .
  git -C source -c user.name=test -c user.email=test@example.invalid commit --quiet -m 'Add a word'

  run -1 "$ROOT/egs/chime2/make-lexicon.sh" --url "file://$PWD/absent" lexicon
  [[ $output == *'give a copy as --cmudict'* && ! -e lexicon ]]
  "$ROOT/egs/chime2/make-lexicon.sh" --url "file://$PWD/source" lexicon
  grep -x 'A AH0' lexicon/lexicon.txt
}
