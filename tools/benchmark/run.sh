#!/usr/bin/env bash
# Does the same work with our programs and with Kaldi's, in turn, one thread each, and prints the
# CPU time, wall time and peak memory of each as ratios. It takes its data, model, graph and
# lattices from a finished recipe that ran with one job on 16 kHz audio.
# usage: run.sh --work DIR [--peer-bin DIR] [options]
# shellcheck source=../../egs/utils/script.bash disable=SC2154
source "$(dirname "$0")/../../egs/utils/script.bash"
option work '' "The recipe's work folder. It is only read."
option peer_bin '' "Kaldi's programs, all in one folder. Without it only ours are measured."
option parts features,hclg,decoding,bmmi,large,chain,scaling 'Which parts to run.'
option train_utterances 200 'Size of the training subset, spread over all speakers.'
option test_utterances 30 'Size of the test subset.'
option leaves 700 'Tied states of the system trained on the subset.'
option gaussians 3000 'Its Gaussians.'
parse_options 0 "$@"
require_options work
here=$QUORUM_ROOT/tools/benchmark
work=$(realpath "$work")
require_files "$work"/exp/{ml/final.mdl,lattices/den.1.ark,bmmi_errors/text} "$work/decode/ml.dev"
[[ -x /usr/bin/time ]] || die "GNU time is missing; run tools/install-packages.sh benchmark"
sides=(ours)
[[ -z $peer_bin ]] || { peer_bin=$(realpath "$peer_bin") && sides+=(peer); }

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir -p ours/graph peer
ln -s "$work/lang" "$work/exp/ml" "$work/exp/lattices" "$work/grammar/G.fst" "$work/graph/ml/HCLG.fst" .

quietly() { "$@" >>log 2>&1 || { tail log >&2 && die "failed: $*"; }; }

# measure SIDE NAME COMMAND... adds `name side cpu wall kilobytes` to the file of measurements.
measure() {
  local path=$PATH
  [[ $1 == ours ]] || path=$peer_bin:$PATH
  PATH=$path quietly /usr/bin/time -o time -f '%U %S %e %M' "${@:3}"
  awk -v name="$2" -v side="$1" '{print name "\t" side "\t" $1 + $2 "\t" $3 "\t" $4}' time | tee -a measurements >&2
}

# both NAME COMMAND... runs one command line on each side, with SIDE in it replaced.
both() {
  local side command=("${@:2}")
  for side in "${sides[@]}"; do measure "$side" "$1" "${command[@]//SIDE/$side}"; done
}

# note TEXT keeps a line for the end.
note() { echo "$*" | tee -a notes >&2; }

# accuracy NAME SET LATTICES notes each side's error rate and oracle error rate.
accuracy() {
  local side line="$1, WER and oracle WER:"
  for side in "${sides[@]}"; do
    quietly lattice-to-hypotheses --config="$work/tuning/ml/conf" lang "${4:-ml/final.mdl}" "${3//SIDE/$side}" hyp /dev/null
    quietly compute-wer --figures=wer "$2/text" hyp
    quietly lattice-oracle --figures=oracle "${3//SIDE/$side}" "ark:$2/words" ark:/dev/null
    line+=$(awk -v wer="$(figure wer wer)" -v errors="$(figure oracle errors)" -v words="$(figure oracle words)" \
      -v side="$side" 'BEGIN {printf "  %s %.2f %.2f", side, wer, 100 * errors / words}')
  done
  note "$line"
}

# subset SET SOURCE COUNT makes a data directory of WAV files, since Kaldi reads nothing else.
subset() {
  quietly copy-data-dir --spread="$3" "$2" "$1.original"
  quietly add-noise --speed=1 "$1.original" "$1"
  sed -i 's/-c1\( \|$\)/\1/g' "$1"/{wav.scp,text,utt2spk,spk2utt,utt2dur}
  quietly copy-data-dir --figures="$1/data.figures" "$1" "$1.checked"
  quietly text-to-ids lang "$1/text" "ark,t:$1/words"
}

subset train "$work/data/train" "$train_utterances"
subset test "$work/data/dev" "$test_utterances"
note "subsets: $(figure train/data.figures seconds) s to train, $(figure test/data.figures seconds) s to test"
quietly make-unigram-grammar lang ark:lattices/words.ark unigram.fst
quietly subset-feats --include=train/text ark:lattices/feats.1.ark ark:train/feats.ark
quietly apply-pipeline --utt2spk="ark:$work/features/dev/1/utt2spk" --cmvn="ark:$work/features/dev/1/cmvn.ark" \
  --fmllr="ark:$work/decode/ml.dev/fmllr.1.ark" ml/pipeline.conf "ark:$work/features/dev/1/raw.ark" ark:dev.ark
quietly subset-feats --include=test/text ark:dev.ark ark:test/feats.ark
test_search=(gmm-latgen-faster --allow-partial --acoustic-scale=0.083333 --beam=13 --lattice-beam=6 --max-active=3000)
iteration=(bmmi_iteration ml/final.mdl "ark,s,cs:lattices/feats.1.ark" lattices/ali.1.ark ark:lattices/den.1.ark SIDE/new.mdl ark:lattices/num.1.ark)

# shellcheck source=parts.bash
source "$here/parts.bash"
for part in ${parts//,/ }; do
  declare -F "part_$part" >/dev/null || die "there is no part called '$part'"
  "part_$part"
done

awk -F '\t' '
  !($1 in seen) {seen[$1]; names[++count] = $1}
  {cpu[$1, $2] += $3; wall[$1, $2] += $4; if ($5 > memory[$1, $2]) memory[$1, $2] = $5}
  END {
    print "| work | our CPU s | our MB | Kaldi CPU s | Kaldi MB | CPU ratio | wall ratio | memory ratio |"
    print "|---|--:|--:|--:|--:|--:|--:|--:|"
    for (i = 1; i <= count; i++) {
      n = names[i]
      printf "| %s | %.1f | %.0f |", n, cpu[n, "ours"], memory[n, "ours"] / 1024
      if (!((n, "peer") in cpu)) {print " | | | | |"; continue}
      printf " %.1f | %.0f | %.1f | %.1f | %.2f |\n", cpu[n, "peer"], memory[n, "peer"] / 1024,
        cpu[n, "peer"] / cpu[n, "ours"], wall[n, "peer"] / wall[n, "ours"], memory[n, "peer"] / memory[n, "ours"]
    }
  }' measurements
echo
cat notes
