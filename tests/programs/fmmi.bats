#!/usr/bin/env bats
# Feature-space training on a few utterances of synthetic speech: its programs, and its step.
load common

SILENCE=1:2:3:4:5:6:7:8:9:10

# make_lattices FOLDER JOBS deals the utterances out, into a folder like make-lattices.sh's.
make_lattices() {
  local job
  mkdir "$1"
  cp tree final.mdl "$1"
  touch "$1"/{front-end,pipeline,alignment}.conf
  echo "$2" >"$1/num_jobs"
  cp text.int "$1/words.ark"
  copy-feats ark:feats.ark ark,scp:all.ark,all.scp
  for ((job = 1; job <= $2; job++)); do
    sed -n "$job~$2p" all.scp | copy-feats scp:- "ark:$1/feats.$job.ark"
    align-to-lattice tree final.mdl L.fst "ark:$1/feats.$job.ark" ark:text.int "ark:$1"/{num,ali}."$job".ark
    gzip -dc lat.gz >"$1/den.$job.ark"
  done
}

setup_file() {
  cd "$BATS_FILE_TMPDIR" || return
  use_speech_files
  make_lattices one 1
  make_lattices two 2
  lattice-best-path --acoustic-scale=0.01 ark:lat.gz ark:- | ids-to-text words.txt ark:- base.txt
  fmmi-init --num-gaussians=8 --context=1 final.mdl ark:feats.ark 0.mdl
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  cp -r "$BATS_FILE_TMPDIR"/* .
}

# gather MODEL NAME [OPTION...] writes NAME.facc and NAME.figures.
gather() {
  fmmi-acc-stats --silence-phones=$SILENCE --boost=0.1 --figures="$2.figures" "${@:3}" \
    "$1" ark:one/{feats,ali,num,den}.1.ark "$2.facc"
}

train() {
  "$ROOT/egs/steps/train-fmmi.sh" --offset-gaussians 8 --context 1 --learning-rate 0.03 \
    --feature-iterations 2 --iterations 1 "$@"
}

figure() { awk -v name="$2" '$1 == name { print $2 }' "$1.figures"; }
holds() { awk "BEGIN { exit !($1) }"; }
objective() { awk -v i="$2" '$1 == i { print $2 }' "$1/objective.tsv"; }
rises() { tail -n +2 "$1/objective.tsv" | sort --check --unique -g -k2,2; }
transform_of() { fmmi-transform-feats "$1" ark:feats.ark ark:- | cksum; }

@test "a new transform changes nothing" {
  cmp <(gmm-compute-likes 0.mdl ark:feats.ark ark:-) <(gmm-compute-likes final.mdl ark:feats.ark ark:-)
}

@test "a small step gains what the gradient predicts" {
  gather 0.mdl before
  fmmi-est --learning-rate=0.0005 --figures=step.figures 0.mdl before.facc 1.mdl
  gather 1.mdl after
  ratio="($(figure after objective_per_frame) - $(figure before objective_per_frame)) / $(figure step predicted_gain_per_frame)"
  holds "$ratio > 0.95 && $ratio < 1.05"
}

@test "the aligner, the decoder and lattice-rescore apply the model's transform" {
  gather 0.mdl 0
  fmmi-est --learning-rate=0.03 0.mdl 0.facc 1.mdl
  fmmi-copy --gmm-only 1.mdl 1.gmm
  fmmi-transform-feats 1.mdl ark:feats.ark ark:moved.ark
  outputs() {
    gmm-align tree "$1" L.fst "ark:$2" ark:text.int ark:-
    gmm-latgen-faster --beam=10 --allow-partial "$1" HCLG.fst "ark:$2" ark:-
    lattice-rescore "$1" ark:lat.gz "ark:$2" ark:-
  }
  outputs 1.mdl feats.ark >joined
  outputs 1.gmm moved.ark >apart
  outputs 1.gmm feats.ark >untransformed
  cmp joined apart
  run -1 cmp joined untransformed
}

@test "files that do not belong together are refused" {
  gather 0.mdl 0
  fmmi-sum-accs twice.facc 0.facc 0.facc
  fmmi-est --figures=twice.figures 0.mdl twice.facc 1.mdl
  [ "$(figure twice frames)" = $((2 * $(figure 0 frames))) ]
  gather 1.mdl 1
  run -1 fmmi-est 1.mdl 0.facc out
  [[ $output == *"0.facc was gathered with another feature transform"* ]]
  run -1 fmmi-sum-accs out 0.facc 1.facc
  [[ $output == *"different models"* ]]
  run -1 gather final.mdl out
  [[ $output == *"final.mdl"*"no feature transform"* ]]
  run -1 gather 0.mdl out --ml-stats=ml.acc
  [[ $output == *"needs all of"* ]]
  run -1 gmm-est 1.mdl ml.acc out
  [[ $output == *"1.mdl"*"<OffsetTransform>"* ]]
  run -1 fmmi-transform-feats 0.mdl ark:mfcc.ark ark:out
  [[ $output == *"dimension 13"* ]]
  head -c 30000 0.facc >cut.facc
  run -1 fmmi-est 0.mdl cut.facc out
  [ ! -e out ]
}

@test "every update of the step raises the objective, whatever the jobs and threads" {
  train lang one single
  train --num-threads 3 lang one threaded
  train lang two split
  [ "$(wc -l <single/objective.tsv)" = 5 ]
  rises single
  cmp single/{3,final}.mdl
  cmp {single,threaded}/final.mdl
  holds "($(objective single 3) - $(objective split 3)) ^ 2 < 0.001 ^ 2"
}

@test "updates can alternate, with another criterion and no indirect part" {
  train --criterion smbr --alternate true --indirect false --tau 400 --i-tau 1 lang one out
  rises out
  [ "$(transform_of out/1.mdl)" = "$(transform_of out/2.mdl)" ]
  [ "$(transform_of out/2.mdl)" != "$(transform_of out/3.mdl)" ]
}

@test "a complementary transform is followed by complementary or by plain updates" {
  train lang one plain
  train --alpha 0 lang one base.txt zero
  train lang one base.txt both
  train --plain-gmm-updates true lang one base.txt mixed
  [ "$(objective zero 3)" = "$(objective plain 3)" ]
  rises both
  run -1 cmp {plain,both}/2.mdl
  cmp {both,mixed}/2.mdl
  run -1 cmp {both,mixed}/3.mdl
}

@test "a run that diverges stops, says so, and keeps the last good model" {
  run -0 train --criterion smbr --learning-rate 10 lang one first
  [[ $output == *"update 1 diverged"*"kept model 0"* ]]
  cmp first/{0,final}.mdl
  [ ! -e first/1.mdl ]

  # With the numerator and the denominator swapped, the GMM's first update goes downhill.
  replace_program gmm-est-mmi <<'END'
"$real" "${@:1:$#-3}" "${@: -2:1}" "${@: -3:1}" "${@: -1}"
END
  run -0 train --tau 0 --ebw-e 0 --iterations 4 lang one later
  [[ $output == *"update 3 diverged"*"kept model 2"* ]]
  cmp later/{2,final}.mdl
  [ "$(wc -l <later/objective.tsv)" = 5 ]
}
