#!/usr/bin/env bats
# A recipe that is killed again and again. KILL_SEED and KILL_SYSTEMS vary the test.
load common
load tiny

# draw_moments TIMES prints twenty moments in the recipe's order, each a step and the seconds after
# its start. Half are drawn by time and half by step, so that short steps get their share.
draw_moments() {
  awk -v seed="${KILL_SEED:-1}" '
    NR > 1 {name[++steps] = $1; seconds[steps] = $2; total += $2}
    END {
      srand(seed)
      for (kill = 0; kill < 20; kill++) {
        step = 1 + int(rand() * steps)
        if (kill % 2) for (left = rand() * total + (step = 0); left > 0 && step < steps;) left -= seconds[++step]
        print step, name[step], rand() * seconds[step] / (1 + kill % 2 * 2)
      }
    }' "$1" | sort -n | cut -d' ' -f2-
}

# kill_at STEP SECONDS TARGET reruns the recipe and kills it. It fails if the recipe ended first.
# TARGET is - for all its processes, or empty for its own shell, which leaves orphans.
kill_at() {
  local before status=0 pid
  before=$(echo "broken/$1".partial.*)
  setsid "${recipe[@]}" --work broken >>log 2>&1 3>&- &
  pid=$!
  # Without bats's tracing of each command, which would cost more than the recipe.
  # shellcheck disable=SC2016
  bash -c 'exec 4<> <(:)
    until now=("$1".partial.*) && [[ -e $1 || ${now[*]} != "$2" || ! -d /proc/$3 ]]; do read -rt 0.02 -u 4; done
    read -rt "$4" -u 4' - "broken/$1" "$before" "$pid" "$2" || true
  kill -9 -- "$3$pid" 2>/dev/null || true
  wait "$pid" || status=$?
  [[ $status == 0 || $status == 137 ]] || { cat log && exit 1; }
  [[ $status == 137 ]]
}

@test "after kill -9 at twenty random moments, a rerun gives the results of an unbroken run" {
  make_tiny_corpus .
  tiny_options .
  recipe=("$ROOT/egs/custom/run.sh" "${tiny[@]:?}" --nj 2 --systems "${KILL_SYSTEMS:-deltas_bmmi}")
  "${recipe[@]}" --work unbroken

  export QUORUM_CHECKPOINT_INTERVAL=1
  local kills=0 targets=(- - - '')
  while read -r step seconds; do
    until kill_at "$step" "$seconds" "${targets[kills % 4]}"; do
      same_results unbroken broken
      rm -r "broken/$step"
      seconds=0
    done
    kills=$((kills + 1))
  done < <(draw_moments unbroken/times.tsv)
  [ "$kills" = 20 ]

  "${recipe[@]}" --work broken
  same_results unbroken broken
  [ -z "$(find broken -name '*.partial*' -o -name '*.old' -o -name '*.tmp')" ]
}
