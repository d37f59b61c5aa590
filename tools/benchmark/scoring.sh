#!/usr/bin/env bash
# Scores one long key with compute-wer, sclite and jiwer, and prints each one's CPU time, peak
# memory and WER. The words are made up, with Zipf's frequencies, and 3 errors in 5 are substitutions.
# usage: scoring.sh [options]
# shellcheck source=../../egs/utils/script.bash disable=SC2154
source "$(dirname "$0")/../../egs/utils/script.bash"
option lengths 10000,100000,1000000 'Words in the reference.'
option error_rate 0.15 'The share of words that are wrong.'
option vocabulary 20000 'How many different words there are.'
option python python3 'A Python that has jiwer. Without one, or without SCTK, that peer is left out.'
option peer_seconds 60 'A peer is stopped after this much CPU time, and not given longer texts. 0 runs none.'
option peer_gigabytes 4 'The most memory that a peer may take.'
parse_options 0 "$@"
[[ -x /usr/bin/time ]] || die "GNU time is missing; run tools/install-packages.sh benchmark"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Has its own generator, so that every awk gives the same texts.
write_texts() {
  awk -v words="$1" -v rate="$error_rate" -v vocabulary="$vocabulary" -v ref="$scratch/ref.trn" -v hyp="$scratch/hyp.trn" '
    function uniform() { return (seed = seed * 16807 % 2147483647) / 2147483647 }
    function any_word() { return "w" int(vocabulary ^ uniform()) }
    BEGIN {
      for (seed = 1; words-- > 0;) {
        printf "%s ", word = any_word() >ref
        fate = uniform() / rate
        if (fate < 0.8) printf "%s ", any_word() >hyp
        if (fate < 0.2 || fate >= 1) printf "%s ", word >hyp
      }
      print "(talk-1)" >ref
      print "(talk-1)" >hyp
    }'
}

# measure NAME REPEATS AWK COMMAND... prints a row. AWK finds the WER in the command's output.
measure() {
  local TIMEFORMAT='%3U %3S' status=0 run
  { time for ((run = 0; run < $2 && status == 0; ++run)); do
    /usr/bin/time -o "$scratch/memory" -f %M "${@:4}" &>"$scratch/output" || status=$?
  done; } 2>"$scratch/time"
  awk -v words="$length" -v name="$1" -v runs="$run" -v kilobytes="$(tail -1 "$scratch/memory")" \
    -v wer="$( ((status == 0)) && awk "$3" "$scratch/output" || echo "stopped with status $status")" \
    '{printf "%d\t%s\t%.3f\t%.0f\t%s\n", words, name, ($1 + $2) / runs, kilobytes / 1024, wer}' "$scratch/time"
  return "$status"
}

limited=(prlimit --cpu="$peer_seconds" --as=$((peer_gigabytes << 30)) --core=0)
texts=("$scratch/ref.trn" "$scratch/hyp.trn")
has_sclite=false has_jiwer=false
if ((peer_seconds > 0)); then
  ! command -v sctk >/dev/null || has_sclite=true
  ! "$python" -c 'import jiwer' 2>/dev/null || has_jiwer=true
fi

printf 'words\tprogram\tcpu_seconds\tmegabytes\twer\n'
# shellcheck disable=SC2016
for length in ${lengths//,/ }; do
  write_texts "$length"
  for costs in unit sclite; do
    measure "compute-wer --costs=$costs" 5 '$1 == "%WER" {print $2}' compute-wer --costs=$costs "${texts[@]}"
  done
  if $has_sclite; then
    measure sclite 1 '{gsub(/\|/, " ")} $1 == "Sum" {printf "%.2f", 100 * $8 / $3}' "${limited[@]}" \
      sctk sclite -r "${texts[0]}" -h "${texts[1]}" -i spu_id -o rsum stdout -f 0 || has_sclite=false
  fi
  if $has_jiwer; then
    measure jiwer 1 '{printf "%.2f", 100 * $1}' "${limited[@]}" "$python" -c \
      'import sys, jiwer; print(jiwer.wer(*(open(f).read().rpartition("(")[0] for f in sys.argv[1:])))' \
      "${texts[@]}" || has_jiwer=false
  fi
done
