#!/usr/bin/env bats
# The Slurm launcher, on real Slurm.
load common
load slurm
load tiny

setup_file() { [[ -n $(what_slurm_lacks) ]] || start_slurm "$BATS_FILE_TMPDIR"; }
teardown_file() { stop_slurm; }

setup() {
  [[ -n ${CLUSTER_PID:-} ]] || skip "needs Slurm: $(what_slurm_lacks)"
  cd "$BATS_TEST_TMPDIR" || return
}

export QUORUM_FILE_DELAY=1
LAUNCHER=$ROOT/egs/utils/run-slurm.sh
launch() { in_cluster "$LAUNCHER" "$@"; }
queue_is_empty() { [[ -z $(in_cluster squeue --noheader) ]]; }

@test "the daemons listen on 127.0.0.1 alone" {
  [ "$(in_cluster ss -Hltn | awk '{print $4}' | sort | xargs)" = "127.0.0.1:6817 127.0.0.1:6818" ]
}

@test "tasks are one array, with their memory, cores and partition, and a limit on how many run" {
  cat >task <<'END'
mkdir alone && sleep 1.5 && rmdir alone &&
  echo $1 $SLURM_MEM_PER_NODE $SLURM_CPUS_PER_TASK $SLURM_JOB_PARTITION $SLURM_ARRAY_TASK_COUNT
END
  launch --mem 300M --num-threads 2 --partition other --time 5 --max-jobs-run 1 \
    JOB=3:4 "it's 100%a/JOB.log" sh task JOB '|' cat '>' out.JOB
  [ "$(cat out.3 out.4 | xargs)" = "3 300 2 other 2 4 300 2 other 2" ]
  [ "$(cd it* && echo *)" = "3.log 4.log" ]
}

@test "a task that fails is listed and not retried; one that is killed is, up to a limit" {
  cat >task <<'END'
echo "$1" >>ran
case $1 in
  1) exit 3 ;;
  2) ! mkdir killed || kill -9 $$ ;;
  3) scancel "${SLURM_ARRAY_JOB_ID}_3" && sleep 100 ;;
esac
END
  run -1 launch --retries 1 JOB=1:4 JOB.log bash task JOB
  [[ $output == *"2 of 4 tasks failed"*"status 3: 1.log"*": 3.log" ]]
  [ "$(sort ran | xargs)" = "1 2 2 3 3 4" ]
  grep -q CANCELLED 3.log
}

@test "a status that shows late is waited for" {
  # The wrapper publishes its status with mv, and this one takes effect after the job has ended.
  mkdir slow
  printf '#!/bin/sh\necho "$@" >late\n' >slow/mv
  chmod +x slow/mv
  { eventually test -s late && eventually queue_is_empty && sleep 5 && xargs mv <late; } 3>&- &
  PATH=$PWD/slow:$PATH QUORUM_FILE_DELAY=120 launch log echo once '>>' ran
  [ "$(cat ran)" = once ]
}

@test "Ctrl-C cancels the tasks, running or waiting" {
  env --default-signal=INT nsenter --target "$CLUSTER_PID" --net --uts \
    "$LAUNCHER" --max-jobs-run 1 JOB=1:3 JOB.log touch started.JOB '&&' sleep 1000 3>&- &
  local launcher=$! status=0
  eventually test -e started.1
  kill -INT "$launcher"
  wait "$launcher" || status=$?
  [ "$status" = 130 ]
  eventually queue_is_empty
  [ ! -e started.2 ]
}

@test "what Slurm refuses is reported in its words" {
  run -2 launch --partition absent log true
  [[ $output == *"invalid partition"* ]]
}

@test "a recipe gives the same results as on this machine, though a task is killed" {
  make_tiny_corpus .
  tiny_options .
  local recipe=("$ROOT/egs/custom/run.sh" "${tiny[@]:?}" --nj 2 --systems deltas_bmmi)
  "${recipe[@]}" --work here

  # Slurm kills the second task of the first discriminative pass, once it has written its statistics.
  mkdir programs
  ln -s "$QUORUM_BIN"/* programs
  rm programs/gmm-acc-discriminative
  cat >programs/gmm-acc-discriminative <<END
#!/bin/sh
"$QUORUM_BIN/gmm-acc-discriminative" "\$@" || exit
if [ "\$SLURM_ARRAY_TASK_ID" = 2 ] && mkdir ../killed; then scancel "\${SLURM_ARRAY_JOB_ID}_2" && sleep 100; fi
END
  chmod +x programs/gmm-acc-discriminative
  QUORUM_BIN=$PWD/programs run -0 in_cluster "${recipe[@]}" --work there --cmd 'run-slurm.sh --mem 500M'
  [[ $output == *"task 2 was lost or killed"* ]]
  grep -q '^# Slurm job' there/exp/deltas/log/acc.1.2.log
  same_results here there
}
