# The parts of the benchmark. run.sh prepares the files and the variables that they use.
# shellcheck disable=SC2154

part_features() {
  both MFCC compute-mfcc-feats --use-energy=false scp:train/wav.scp ark:SIDE/mfcc.ark
  both PLP compute-plp-feats --use-energy=false scp:train/wav.scp ark:SIDE/plp.ark
}

part_hclg() { both "building HCLG" "$here/SIDE.sh" hclg G.fst ml SIDE/built.fst; }

part_decoding() {
  both "decoding, test" "${test_search[@]}" ml/final.mdl HCLG.fst ark:test/feats.ark ark:SIDE/test.lat
  accuracy "decoding, test" test ark:SIDE/test.lat

  quietly make-hclg lang unigram.fst ml/tree ml/final.mdl unigram-HCLG.fst
  mkdir -p denominator
  awk 'NR % 4 == 0' train/text >denominator/text
  awk 'NR % 4 == 0' train/words >denominator/words
  quietly subset-feats --include=denominator/text ark:train/feats.ark ark:denominator/feats.ark
  both "decoding, denominator" gmm-latgen-faster --allow-partial --beam=12 --lattice-beam=7 \
    --max-active=2000 ml/final.mdl unigram-HCLG.fst ark:denominator/feats.ark ark:SIDE/den.lat
  accuracy "decoding, denominator" denominator ark:SIDE/den.lat
}

part_bmmi() {
  both "one bMMI iteration" "$here/SIDE.sh" "${iteration[@]}"
  quietly text-to-ids lang "$work/exp/bmmi_errors/text" ark:base.words
  quietly align-to-lattice ml/tree ml/final.mdl lang/L.fst ark:lattices/feats.1.ark ark:base.words ark:base.lat
  measure ours "one bMMIc iteration" "$here/ours.sh" "${iteration[@]//SIDE/ours}" ark:base.lat
}

# A model of CSJ's size: a larger tree on the same alignments, and Gaussians made by splitting.
part_large() {
  mkdir -p large
  quietly acc-tree-stats --ci-phones="$(<lang/phones/silence.csl)" ml/final.mdl \
    ark:lattices/feats.1.ark ark:lattices/ali.1.ark large/stats
  quietly gmm-build-tree --max-leaves=4300 lang large/stats large/tree large/final.mdl
  quietly convert-ali ml/final.mdl large/final.mdl large/tree ark:lattices/ali.1.ark ark:large/ali
  local size
  for size in 7000 14000 0 28000 0 96000; do
    quietly gmm-acc-stats-ali large/final.mdl ark:lattices/feats.1.ark ark:large/ali large/acc
    quietly gmm-est --mix-up="$size" --min-count=0 large/final.mdl large/acc large/final.mdl
  done
  note "large model: $(gmm-info large/final.mdl | awk '/pdfs|gaussians/ {printf "%s %s ", $4, $3}')"
  quietly make-hclg lang G.fst large/tree large/final.mdl large/HCLG.fst
  awk 'NR % 2 == 0' test/text >large/text
  awk 'NR % 2 == 0' test/words >large/words
  quietly subset-feats --include=large/text ark:test/feats.ark ark:large/feats.ark
  both "decoding, large model" "${test_search[@]}" large/final.mdl large/HCLG.fst ark:large/feats.ark ark:SIDE/large.lat
  accuracy "decoding, large model" large ark:SIDE/large.lat large/final.mdl
}

# Each side goes from audio to a decoded bMMI system on its own models, graphs and lattices.
part_chain() {
  local whole="audio to decoded bMMI system" side
  both "$whole" "$here/SIDE.sh" features train
  both "$whole" "$here/SIDE.sh" features test
  both "ML training" "$here/SIDE.sh" train "$leaves" "$gaussians"
  grep '^ML training' measurements | sed "s/^ML training/$whole/" >again
  cat again >>measurements
  measure ours "$whole" "$here/ours.sh" hclg G.fst ours/exp/ml ours/graph/HCLG.fst
  [[ -z $peer_bin ]] || measure peer "$whole" "$here/peer.sh" hclg G.fst peer/ml peer/HCLG.fst
  both "$whole" "$here/SIDE.sh" bmmi
  both "$whole" "$here/SIDE.sh" decode
  local -A lattices=([ours]=ark:ours/decode/lat.1.gz [peer]=ark:peer/lattices.ark)
  local -A models=([ours]=ours/exp/bmmi/final.mdl [peer]=peer/bmmi.mdl)
  local all_sides=("${sides[@]}")
  for side in "${all_sides[@]}"; do
    sides=("$side")
    accuracy "$whole" test "${lattices[$side]}" "${models[$side]}"
  done
  sides=("${all_sides[@]}")
}

# last FIELD prints a field of the last measurement: 3 is CPU time, 4 wall time, 5 memory.
last() { tail -n 1 measurements | cut -f "$1"; }
ratio() { awk -v a="$1" -v b="$2" 'BEGIN {printf "%.2f", a / b}'; }

# two_threads NAME PROGRAM ARGUMENT...
two_threads() {
  local one
  measure ours "$1, one thread" "${@:2}"
  one=$(last 4)
  measure ours "$1, two threads" "$2" --num-threads=2 "${@:3}"
  note "$1: two threads are $(ratio "$one" "$(last 4)") times as fast as one"
}

# repeated TIMES TABLE PROGRAM prints a table that holds each entry that many times.
repeated() {
  local copy
  quietly "$3" "ark:lattices/$2.1.ark" "ark,scp:$2.ark,$2.scp"
  for ((copy = 0; copy < $1; copy++)); do sed "s/^/$copy-/" "$2.scp"; done >"$2.$1.scp"
  echo "scp:$2.$1.scp"
}

part_scaling() {
  local pass=(gmm-acc-discriminative --silence-phones="$(<lang/phones/silence.csl)" ml/final.mdl) times cpu=() started
  two_threads decoding "${test_search[@]}" ml/final.mdl HCLG.fst ark:dev.ark ark:/dev/null
  two_threads "bMMI statistics" "${pass[@]}" ark:lattices/{feats,ali,num,den}.1.ark num.acc den.acc

  for times in 1 10; do
    local tables=("$(repeated "$times" feats copy-feats)" "$(repeated "$times" ali copy-int-vector)")
    measure ours "bMMI statistics, data x $times" "${pass[@]}" "${tables[@]}" \
      "$(repeated "$times" num lattice-copy)" "$(repeated "$times" den lattice-copy)" num.acc den.acc
    cpu+=("$(last 3)")
  done
  note "bMMI statistics: ten times the data takes $(ratio "${cpu[1]}" "${cpu[0]}") times as long"
  two_threads "ML statistics, data x 10" gmm-acc-stats-ali ml/final.mdl "${tables[@]}" ml.acc

  for program in "$(dirname "$(command -v gmm-info)")"/*; do
    started=${EPOCHREALTIME/./}
    for _ in {1..20}; do "$program" --version >/dev/null; done
    echo "$(((${EPOCHREALTIME/./} - started) / 20)) ${program##*/}"
  done | sort -n | awk '{time[NR] = $1; name = $2}
    END {printf "start-up: median %.1f ms, slowest %.1f ms (%s)\n", time[int(NR / 2)] / 1000, time[NR] / 1000, name}' >startup
  note "$(<startup)"
}
