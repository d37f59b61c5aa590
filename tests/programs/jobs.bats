#!/usr/bin/env bats
# A step's jobs: resuming them, summing their statistics, and launchers other than ours.
# shellcheck disable=SC2016
load common
export QUORUM_CHECKPOINT_INTERVAL=0

# write_step makes step.sh, with the body on standard input, and two commands for it:
#   ./grow NAME IN OUT  appends NAME to a file, by rename. It notes that in `ran`, and fails, after
#                       writing, if there is a file fail.NAME.
#   ./add OUT IN...     adds up numbers, and notes how many in `widths`.
write_step() {
  {
    printf '#!/usr/bin/env bash\nsource %q\n' "$ROOT/egs/utils/step.bash"
    printf '%s\n' 'option nj 4 Jobs.' 'parse_options 0 "$@"' 'begin_step Testing out input'
    cat
    echo end_step
  } >step.sh
  cat >grow <<'END'
#!/bin/sh
echo "$1" >>ran
{ cat "$2" && echo "$1"; } >"$3.tmp" && mv "$3.tmp" "$3" && [ ! -e "fail.$1" ]
END
  cat >add <<'END'
#!/bin/sh
out=$1 && shift && echo $# >>widths
awk '{sum += $1} END {print sum}' "$@" >"$out"
END
  chmod +x step.sh grow add
  echo start >input
}

write_loop() {
  write_step <<'END'
run_jobs first ./grow first.JOB input "$dir/state.JOB"
restore_checkpoint
for ((i = checkpoint + 1; i <= 3; i++)); do
  echo "$i" >>"$dir/rounds"
  run_jobs "a.$i" ./grow "a$i.JOB" "$dir/state.JOB" "$dir/state.JOB"
  run_jobs "b.$i" ./grow "b$i.JOB" "$dir/state.JOB" "$dir/state.JOB"
  save_checkpoint "$i"
done
END
}

loop_is_right() {
  for job in 1 2 3 4; do
    [ "$(xargs <"out/state.$job")" = "start $(echo {first,a1,b1,a2,b2,a3,b3}."$job")" ]
  done
  [ "$(xargs <out/rounds)" = "1 2 3" ]
  [ "$(echo out*)" = out ]
}

@test "a step lists the tasks that failed, and a rerun does only those" {
  write_loop
  touch fail.b3.2 fail.b3.4
  run -1 ./step.sh
  [[ $output == *"b.3: 2 of 4 tasks failed or vanished: 2 4"* ]]
  rm fail.b3.2 ran
  run -1 ./step.sh
  [ "$(sort ran | xargs)" = "b3.2 b3.4" ]
  rm fail.b3.4 ran
  ./step.sh
  [ "$(cat ran)" = b3.4 ]
  loop_is_right
}

@test "nothing is taken over from an attempt with other inputs" {
  write_loop
  echo other >input
  touch fail.b2.1
  run -1 ./step.sh
  rm fail.b2.1
  echo start >input
  ./step.sh
  loop_is_right
}

@test "a task is redone if its file was overwritten in place, or cannot be told from its command" {
  write_step <<'END'
run_jobs named ./grow named.JOB input "$dir/named.JOB"
run_jobs hidden sh -c './grow hidden.$1 input "$0/hidden.$1"' "$dir" JOB
sleep 0.05 && echo more >>"$dir/named.2"
run last test -e go
END
  run -1 ./step.sh
  rm ran && touch go
  ./step.sh
  [ "$(sort ran | xargs)" = "$(echo hidden.{1..4}) named.2" ]
  [ "$(xargs <out/named.2)" = "start named.2 more" ]
}

@test "a program's checkpoints outlast a kill, but neither a change of input nor the step" {
  write_step <<'END'
echo epoch >>"$checkpoints/epochs"
[[ -e go ]] || kill -9 $$
cp "$checkpoints/epochs" "$dir"
END
  run -137 ./step.sh
  echo other >input
  run -137 ./step.sh
  touch go
  ./step.sh
  [ "$(wc -l <out/epochs)" = 2 ]
  [ "$(find out* -name epochs)" = out/epochs ]
}

@test "a task that outlives a killed step cannot touch the rerun's files" {
  write_step <<'END'
nj=1
run_jobs work bash work "$dir/result" $$
[[ ! -p wake ]] || { echo >wake && read -r <written; }
END
  cat >work <<'END'
[[ ! -e killed ]] || exec cp input "$1"
touch killed && kill -9 "$2"
read -r <wake
echo stale >"$1"
echo >written
END
  mkfifo wake written
  ./step.sh &>/dev/null 3>&- || true
  ./step.sh
  [ "$(cat out/result)" = start ]
}

@test "statistics are summed as a tree, each once" {
  write_step <<'END'
for ((job = 1; job <= nj; job++)); do echo "$job" >"$dir/$job.acc"; done
sum_stats sum ./add "$dir/JOB.acc" "$dir/sum"
END
  for nj in 16 17 40; do
    ./step.sh --nj "$nj"
    [ "$(cat out/sum)" = $((nj * (nj + 1) / 2)) ]
  done
  [ "$(sort -n widths | xargs)" = "1 2 3 8 16 16 16 16" ]
}

# Like Grid Engine's wrappers, it joins its words into a line for a shell, and runs the tasks in no
# order, in a bare environment. Like Grid Engine, it may start a task twice.
write_site_launcher() {
  cat >queue <<'END'
#!/usr/bin/env bash
while [[ $1 == -* ]]; do echo "$1 $2" >>options && shift 2; done
for ((task = ${1#*:}; task >= 1; task--)); do
  line=${*:3}
  env -i PATH=/usr/bin:/bin sh -c "${line//JOB/$task} || ${line//JOB/$task}" &>"${2//JOB/$task}" || exit
done
END
  chmod +x queue
}

@test "a site's own launcher works, is told the threads, and may restart a task" {
  write_loop
  write_site_launcher
  sed -i 's/\[ ! -e "fail.$1" \]/! rm "fail.$1"/' grow
  touch fail.a2.3
  ./step.sh --cmd './queue -q all.q' --num-threads 3
  [ "$(grep -c a2.3 ran)" = 2 ]
  loop_is_right
  [ "$(sort -u options | xargs)" = "--num-threads 3 -q all.q" ]
}

@test "a step waits for records and files that show late, and a task for its inputs" {
  write_step <<'END'
cp input "$dir/input"
run_jobs work ./grow work.JOB "$dir/input" "$dir/result.JOB"
cat "$dir"/result.* >"$dir/all"
END
  cat >late <<'END'
#!/usr/bin/env bash
hide() {
  mv "$2" "hidden.${2##*/}"
  { sleep "$1" && mv "hidden.${2##*/}" "$2"; } &
}
hide 0.6 out.partial.*/input
run-local.sh "$@" || exit
hide 0.6 out.partial.*/.step/saved/tasks/work/1.done
hide 1.6 out.partial.*/result.1
END
  chmod +x late
  for nj in 1 2; do
    ./step.sh --cmd ./late --nj "$nj"
    [ "$(grep -c start out/all)" = "$nj" ]
  done
}

@test "the local launcher, when stopped, stops what its tasks have started" {
  mkfifo started
  "$ROOT/egs/utils/run-local.sh" log sh -c 'flock held sh -c "echo >started; sleep 100"; :' 3>&- &
  read -r <started
  kill $!
  flock --wait 30 held true
}
