#!/usr/bin/env bash
# Times the vote on one long recording, beside SCTK's rover and crowd-kit's, and prints the CPU
# seconds and WER of each. The peers get the same words in normal form, without confidences.
# usage: combine.sh [options] <reference-file> <transcript-file>...
# shellcheck source=../../egs/utils/script.bash disable=SC2154
source "$(dirname "$0")/../../egs/utils/script.bash"
option python '' 'A Python that has crowd-kit. Without it that peer is left out.'
option cpu_limit 60 'The CPU seconds after which a peer is stopped.'
option piece 250 'The words in the piece, which is taken from the start.'
option parts ours,tuning,piece,whole 'Which parts to run. The last two are with the peers.'
parse_options 3+ "$@"
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
reference=${arguments[0]} systems=("${arguments[@]:1}")

# measure NAME COMMAND... prints the name and the CPU time, and fails if the command does.
measure() {
  local TIMEFORMAT='%U %S' status=0
  { time (ulimit -t "$cpu_limit" && "${@:2}" >"$scratch/log" 2>&1); } 2>"$scratch/time" || status=$?
  tail -1 "$scratch/time" | awk -v name="$1" '{ printf "%-42s %8.3f s", name, $1 + $2 }'
  if ((status > 128)); then echo "   stopped"; elif ((status > 0)); then echo "   $(tail -1 "$scratch/log")"; fi
  return "$status"
}

# wer REFERENCE HYPOTHESIS [OPTION] ends the line.
wer() { compute-wer "${@:3}" "$1" "$2" 2>/dev/null | awk 'NR == 1 { print "   WER " $2 }'; }

normal_words() { filter-transcripts --normalize=english "$1" - 2>/dev/null | cut -d' ' -f2- | tr ' ' '\n'; }

time_ours() {
  local k copies=()
  measure 'rover-combine, from the files' rover-combine --normalize=english "${systems[@]}" "$scratch/out.lab" &&
    wer "$reference" "$scratch/out.lab" --normalize=english
  for times in 1 10; do
    for k in "${!systems[@]}"; do
      copies[k]=$scratch/copy$k.lab
      convert-transcripts --output-format=text "${systems[k]}" "$scratch/once.lab" 2>/dev/null
      for ((i = 0; i < times; i++)); do cat "$scratch/once.lab"; done >"${copies[k]}"
    done
    measure "rover-combine, as plain text $times times over" \
      rover-combine --normalize=english "${copies[@]}" "$scratch/out.lab" && echo
  done
}

# Three simulated systems with confidences, on 10,200 words.
time_tuning() {
  local keys
  for keys in 1 300; do
    awk -v keys=$keys -v to="$scratch/" 'BEGIN {
      srand(1)
      for (i = 0; i < 10200; i++) {
        key = "u" int(i * keys / 10200); word = int(2000 ^ rand())
        printf "%s w%d", key == last ? "" : "\n" key, word >(to "text"); last = key
        for (k = 1; k <= 3; k++) {
          if ((luck = rand()) < 0.03) continue
          print key, 1, 0.3 * i, 0.3, "w" word + (luck < 0.15) * k, (luck > 0.15) / 3 + rand() / 2 >(to k ".ctm")
        }
      }
    }'
    measure "tune-rover, $keys keys" tune-rover "$scratch"/{text,{1,2,3}.ctm,conf} && echo
    measure "tune-rover --method=agreement, $keys keys" \
      tune-rover --method=agreement "$scratch"/{text,{1,2,3}.ctm,conf} && echo
  done
}

crowd_kit() {
  "$python" - "$@" <<'END'
import sys
import pandas
from crowdkit.aggregation import ROVER

*inputs, output = sys.argv[1:]
texts = [" ".join(line.split()[4] for line in open(name)) for name in inputs]
table = pandas.DataFrame({"task": "u", "worker": inputs, "text": texts})
print("u", ROVER(str.split, " ".join).fit_predict(table)["u"], file=open(output, "w"))
END
}

# time_peers NAME WORDS gives each tool the start of every transcript: the share that holds so many
# of the reference's words.
time_peers() {
  local k ctms=() sctk_inputs=() share
  share=$(awk -v words="$2" 'END { print words / NR }' "$scratch/words0")
  for k in "${!arguments[@]}"; do
    awk -v share="$share" 'NR == FNR { all = NR; next } FNR <= share * all { print "u 1", 0.3 * FNR, 0.3, $1, 1 }' \
      "$scratch"/words{"$k","$k"} >"$scratch/$k.ctm"
    ((k == 0)) || ctms+=("$scratch/$k.ctm") sctk_inputs+=(-h "$scratch/$k.ctm" ctm)
  done
  measure "rover-combine, $1" rover-combine --method=agreement "${ctms[@]}" "$scratch/out.ctm" &&
    wer "$scratch"/{0,out}.ctm
  if measure "SCTK's rover, $1" sctk rover "${sctk_inputs[@]}" -o "$scratch/raw" -m meth1 -a 1 -c 0 -f 0; then
    awk '{ print $1, $2, NR, 1, $5 }' "$scratch/raw" >"$scratch/out.ctm" # Its times can run backwards.
    wer "$scratch"/{0,out}.ctm
  fi
  if [[ -n $python ]] && measure "crowd-kit's ROVER, $1" crowd_kit "${ctms[@]}" "$scratch/text"; then
    wer "$scratch"/{0.ctm,text}
  fi
}

[[ $parts != *ours* ]] || time_ours
[[ $parts != *tuning* ]] || time_tuning
if [[ $parts == *piece* || $parts == *whole* ]]; then
  for k in "${!arguments[@]}"; do normal_words "${arguments[k]}" >"$scratch/words$k"; done
  [[ $parts != *piece* ]] || time_peers "$piece words" "$piece"
  [[ $parts != *whole* ]] || time_peers whole 1e9
fi
