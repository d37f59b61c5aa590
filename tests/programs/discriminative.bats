#!/usr/bin/env bats
# Discriminative training on a few utterances of synthetic speech.
load common

SILENCE=--silence-phones=1:2:3:4:5:6:7:8:9:10
SCALE=--acoustic-scale=0.1

# The base system is the denominator's best path when the language model is all but ignored.
setup_file() {
  cd "$BATS_FILE_TMPDIR" || return
  use_speech_files
  lattice-best-path --acoustic-scale=0.01 ark:lat.gz ark,t:base.int
  align-to-lattice tree final.mdl L.fst ark:feats.ark ark:base.int ark:base.lat
  gmm-compute-divergences final.mdl divergences.mat
}

setup() {
  cd "$BATS_TEST_TMPDIR" || return
  cp -r "$BATS_FILE_TMPDIR"/* .
}

# gather NAME [OPTION | BASE-LATTICES]...: writes NAME.num, NAME.den and NAME.figures.
gather() {
  local name=$1 word options=() bases=()
  for word in "${@:2}"; do
    if [[ $word == --* ]]; then options+=("$word"); else bases+=("$word"); fi
  done
  gmm-acc-discriminative "$SILENCE" --figures="$name.figures" "${options[@]}" \
    "${model:-other.mdl}" "${features:-ark:feats.ark}" ark:ali.ark ark:num.lat \
    "${denominators:-ark:lat.gz}" "${bases[@]}" "$name.num" "$name.den"
}

figure() { awk -v name="$2" '$1 == name { print $2 }' "$1.figures"; }
holds() { awk "BEGIN { exit !($1) }"; }

# Whether two texts have the same words, with numbers equal to 3 parts in 1000.
nearly_equal() {
  paste <(tr -s ' \n' '\n' <"$1") <(tr -s ' \n' '\n' <"$2") | awk '
    function size(x) { return x < 0 ? -x : x }
    $1 != $2 && (NF != 2 || $1 ~ /^</ || size($1 - $2) > 0.003 * (1 + size($1))) { wrong++ }
    END { exit wrong > 0 || NR < 1000 }'
}

# The Gaussians' part of the statistics, as text.
gaussian_stats() {
  gmm-sum-accs --binary=false - "$@" | sed -n '/<NUMPDFS>/,$p' | sed 's/<total_like>.*//; /<QuorumAlpha>/d'
}

# same_stats NAME OTHER...: whether NAME's statistics are the sum of the others'.
same_stats() {
  local side others=("${@:2}")
  for side in num den; do
    gaussian_stats "$1.$side" >one.txt
    gaussian_stats "${others[@]/%/.$side}" >other.txt
    nearly_equal one.txt other.txt || return
  done
}

# posteriors LATTICES BOOST: rescored, and with errors boosted.
posteriors() {
  lattice-rescore other.mdl "ark:$1" ark:feats.ark ark:- |
    lattice-boost-ali --b="$2" "$SILENCE" other.mdl ark:- ark:ali.ark ark:- |
    lattice-to-post "$SCALE" ark:- "ark:$1.post"
}

# The small programs cancel by transition id. To cancel by pdf, one id stands for each pdf.
gather_piped() {
  local num_ids
  num_ids=$(gmm-info other.mdl | awk '/transition-ids/ { print $NF }')
  echo "all $(seq -s ' ' "$num_ids")" | ali-to-pdf other.mdl ark:- ark,t:pdfs.txt
  post-to-pdf-post other.mdl ark:- ark,t:- | awk '
    NR == 1 { for (i = 2; i <= NF; i++) id[$i] = i - 1; next }
    { for (i = 2; i <= NF; i++) if ($i != "[" && $i != "]") { $i = id[$i]; i++ } print }' pdfs.txt - |
    gmm-acc-stats2 other.mdl ark:feats.ark ark:- piped.num piped.den
}

@test "the fused pass equals its pipeline for bMMI" {
  posteriors num.lat 0
  posteriors lat.gz 0.1
  sum-post --scale2=-1 ark:num.lat.post ark:lat.gz.post ark:- | gather_piped
  gather fused --min-weight=0
  same_stats fused piped
}

@test "the fused pass equals its pipeline for complementary bMMI" {
  posteriors num.lat 0
  posteriors lat.gz 0.1
  posteriors base.lat -0.3
  sum-post --scale1=1.75 --scale2=-1 ark:num.lat.post ark:lat.gz.post ark:- |
    sum-post --scale2=-0.75 ark:- ark:base.lat.post ark:- | gather_piped
  gather fused --min-weight=0 ark:base.lat
  same_stats fused piped
}

@test "the fused pass equals its pipeline for MPFE and sMBR" {
  lattice-rescore other.mdl ark:lat.gz ark:feats.ark ark:rescored.lat
  for pair in mpfe:mpe smbr:smbr; do
    "lattice-to-${pair#*:}-post" "$SCALE" "$SILENCE" --figures=piped.figures other.mdl \
      ark:ali.ark ark:rescored.lat ark:- | gather_piped
    gather fused --min-weight=0 --criterion="${pair%:*}"
    same_stats fused piped
    holds "($(figure fused objective) - $(figure piped objective))^2 < 1e-6"
  done
}

@test "alpha = 0 gives the bMMI model, byte for byte" {
  gather plain
  gather zero --alpha=0 ark:base.lat
  gmm-est-mmi other.mdl plain.num plain.den plain.mdl
  gmm-est-complementary --alpha=0 other.mdl zero.num zero.den zero.mdl
  cmp plain.mdl zero.mdl
}

@test "b1 changes the statistics" {
  gather boosted ark:base.lat
  gather flat --base-boost=0 ark:base.lat
  run ! same_stats boosted flat
}

@test "with b1 = 0, a base that is the reference changes nothing" {
  gather plain --min-weight=0
  gather itself --min-weight=0 --base-boost=0 ark:num.lat
  same_stats plain itself
}

@test "separate statistics give the same means as cancelled ones, at any alpha" {
  # Cancelling lowers the denominator counts, and so D, unless E is 0.
  local update=(gmm-est-complementary --binary=false --alpha=2 --E=0 --tau=100 --update-flags=m)
  gather apart --min-weight=0 --base-stats=apart.base ark:base.lat
  gather cancelled --min-weight=0 --alpha=2 ark:base.lat
  "${update[@]}" other.mdl apart.num apart.den apart.base apart.mdl
  "${update[@]}" other.mdl cancelled.num cancelled.den cancelled.mdl
  nearly_equal apart.mdl cancelled.mdl
  holds "($(figure apart base_count) - $(figure apart frames))^2 < 0.01"
}

@test "split jobs add up to the single job" {
  copy-feats ark:feats.ark ark,scp:all.ark,all.scp
  gather whole ark:base.lat
  features="scp:head -n 3 all.scp |" gather first ark:base.lat
  features="scp:tail -n +4 all.scp |" gather second ark:base.lat
  same_stats whole first second
  for name in objective frames numerator_count; do
    holds "($(figure first $name) + $(figure second $name) - $(figure whole $name))^2 < 1e-4"
  done
}

@test "threads change nothing" {
  gather one ark:base.lat
  gather three --num-threads=3 ark:base.lat
  for part in num den figures; do cmp "one.$part" "three.$part"; done
}

@test "every objective rises over iterations" {
  for criterion in mmi mce mwe mpe mpfe smbr md corrective rival; do
    for base in "" ark:base.lat; do
      program=gmm-est-mmi
      [[ -z $base ]] || program=gmm-est-complementary
      model=final.mdl last=-1e30
      tau=400
      [[ $criterion != md ]] || tau=4000
      for i in 1 2 3; do
        gather pass --criterion=$criterion --lang=lang --divergences=divergences.mat --rival-threshold=5 $base
        holds "$(figure pass objective) > $last"
        last=$(figure pass objective)
        $program --tau=$tau --weight-tau=$tau $model pass.num pass.den $i.mdl
        model=$i.mdl
      done
    done
  done
}

@test "a criterion that lacks its table, or has another model's, says so" {
  run -1 gather pass --criterion=md
  [[ $output == *"needs --divergences"* ]]
  run -1 gather pass --criterion=md --divergences=final.mat
  [[ $output == *final.mat*"another model"* ]]
  run -1 gather pass --criterion=mwe
  [[ $output == *"needs --lang"* ]]
  run -1 gather pass --criterion=mwe --lang=nowhere
  [[ $output == *nowhere/phones/word_boundary.int* && ! -e pass.num ]]
}

@test "margins are the gaps between the two best word sequences" {
  lattice-best-path "$SCALE" ark:lat.gz ark,t:best.int
  lattice-to-margins "$SCALE" ark:lat.gz ark:best.int ark,t:margins
  lattice-to-nbest "$SCALE" --n=2 ark:lat.gz ark:- |
    nbest-to-linear ark:- ark:/dev/null ark:/dev/null ark,t:graph ark,t:acoustic
  paste graph acoustic | awk '{ cost = $2 + 0.1 * $4 } /-2 / { print cost - best } { best = cost }' |
    paste margins - | awk '($2 - $3)^2 < 1e-4 { same++ } END { exit same != 10 }'
}

@test "quantile 0 is corrective training, and a higher one adds correct sentences" {
  model=final.mdl
  lattice-to-margins "$SCALE" ark:lat.gz ark:text.int ark,t:margins
  gather corrective --criterion=corrective
  choose-rivals --quantile=0 ark:margins zero.conf zero.keys
  gather zero --criterion=rival --config=zero.conf
  for part in num den figures; do cmp "corrective.$part" "zero.$part"; done

  choose-rivals --quantile=0.6 --figures=choice.figures ark:margins more.conf more.keys
  lattice-best-path "$SCALE" ark:lat.gz ark,t:best.int
  wrong=$(grep -cvxFf text.int best.int)
  ((wrong >= 2 && wrong <= 8))
  [[ $(figure choice sentences) == 10 && $(figure choice misrecognised) == "$wrong" ]]
  [[ $(wc -l <more.keys) == $((wrong + (6 * (10 - wrong) + 5) / 10)) ]]
  gather more --criterion=rival --config=more.conf
  holds "$(figure more numerator_count) > $(figure zero numerator_count)"
  gather kept --criterion=rival --config=more.conf --subset=zero.keys
  cmp corrective.num kept.num
}

@test "choose-rivals refuses margins that it cannot use" {
  run -1 choose-rivals ark:/dev/null out.conf
  [[ $output == *"no margins"* ]]
  echo "one nan" >margins
  run -1 choose-rivals ark:margins out.conf
  [[ $output == *one*"not a number"* && ! -e out.conf ]]
}

# train OUTPUT OPTION...: the step, on a folder like that of make-lattices.sh.
train() {
  if [[ ! -d lattices ]]; then
    mkdir lattices
    cp tree final.mdl lattices
    for pair in feats.ark:feats.1 ali.ark:ali.1 num.lat:num.1 lat.gz:den.1 text.int:words; do
      cp "${pair%:*}" "lattices/${pair#*:}.ark"
    done
    touch lattices/{front-end,pipeline,alignment}.conf
    echo 1 >lattices/num_jobs
  fi
  "$ROOT/egs/steps/train-discriminative.sh" --iterations 2 "${@:2}" lang lattices "$1"
}

@test "the step prepares what a criterion needs, and can freeze silence" {
  # pdfs MODEL 1 prints those of silence and noise, and pdfs MODEL 0 the others.
  pdfs() {
    gmm-copy --binary=false "$1" - | awk -v wanted="$2" '
      /<Triples>/, /<\/Triples>/ { if (NF == 3 && $1 <= 10) silent[$3 + 1] = 1 }
      /<DiagGMM>/ { pdf++ }
      pdf > 0 && (pdf in silent) == wanted'
  }
  train frozen --criterion md --freeze-silence true
  nearly_equal <(pdfs final.mdl 1) <(pdfs frozen/final.mdl 1)
  run ! nearly_equal <(pdfs final.mdl 0) <(pdfs frozen/final.mdl 0)
  train free --criterion mwe
  run ! nearly_equal <(pdfs final.mdl 1) <(pdfs free/final.mdl 1)
  run -1 train wrong --freeze-silence yes
  [[ $output == *"true or false"* ]]
}

@test "the step keeps the rival threshold and the subset, or finds the threshold again" {
  train corrective --criterion corrective
  train zero --criterion rival --quantile 0
  cmp corrective/final.mdl zero/final.mdl

  lattice-to-margins "$SCALE" ark:lat.gz ark:text.int ark:- | choose-rivals --quantile=0.6 ark:- first.conf first.keys
  train kept --criterion rival --quantile 0.6
  holds "($(cut -d= -f2 first.conf) - $(cut -d= -f2 kept/rival.conf))^2 < 1e-4"
  train again --criterion rival --quantile 0.6 --recompute-threshold true
  run ! cmp kept/rival.conf again/rival.conf
  train fixed --criterion rival --quantile 0.6 --recompute-threshold true --fixed-subset true
  cmp first.keys fixed/subset
  cmp again/1.mdl fixed/1.mdl
}

@test "the step can keep the iteration with the fewest training errors" {
  # The third update is made to undo the first two.
  replace_program gmm-est-mmi <<'END'
if [[ ${!#} == */3.mdl ]]; then cp "$BATS_TEST_TMPDIR/final.mdl" "${!#}"; else "$real" "$@"; fi
END
  train out --tau 50 --iterations 3 --choose-iteration fewest-errors
  best=$(sed 1d out/errors.tsv | sort -k2,2n -k1,1nr | head -n 1 | cut -f1)
  [[ $best != 3 && $best == "$(<out/chosen_iteration)" ]]
  cmp "out/$best.mdl" out/final.mdl
  lattice-rescore out/final.mdl ark:lat.gz ark:feats.ark ark:- | lattice-best-path "$SCALE" ark:- ark,t:found.int
  compute-wer --figures=wer.figures text.int found.int
  grep -qP "^$best\t$(figure wer errors)\t$(cut -d' ' -f2- text | wc -w)$" out/errors.tsv
}

@test "dropped frames are counted and left out" {
  lattice-prune --acoustic-scale=0.01 --beam=0.1 ark:lat.gz ark:thin.lat
  denominators=ark:thin.lat
  gather all
  gather some --drop-frames
  holds "$(figure all dropped_frames) == 0 && $(figure some dropped_frames) > 0"
  holds "$(figure some numerator_count) < $(figure all numerator_count)"
}

@test "an utterance with no base lattice is named and kept" {
  : >none.lat
  gather one ark:base.lat
  run -0 gather two ark:none.lat ark:base.lat
  [[ $output == *"f1mid-an10-c1: trained without this base: no entry in"*none.lat* ]]
  cmp one.num two.num
  [[ $(figure two missing_bases) == "$(wc -l <text.int)" ]]

  gather plain
  gather baseless ark:none.lat
  cmp <(gaussian_stats plain.den) <(gaussian_stats baseless.den)
}

@test "an utterance with no denominator lattice is named and counted" {
  lattice-copy ark:lat.gz ark,t:- | sed '1,/^$/d' >fewer.lat
  denominators=ark:fewer.lat run -0 gather pass --max-failed=0.5
  [[ $output == *f1mid-an10-c1*"no entry in"*fewer.lat* ]]
}

@test "bad input is refused, and nothing is written" {
  printf 'f1mid-an10-c1\n0 1 1 0,0,999999\n1\n\n' >foreign.lat
  denominators=ark:foreign.lat run -1 gather pass
  [[ $output == *foreign.lat*"another model"* ]]
  head -c $(($(wc -c <lat.gz) / 2)) lat.gz >cut.gz
  denominators=ark:cut.gz run -1 gather pass
  [[ $output == *cut.gz* ]]
  features=ark:mfcc.ark run -1 gather pass
  [[ $output == *dimension* ]]
  run -1 gather pass --base-stats=pass.base
  [[ $output == *"base lattices"* ]]
  [[ ! -e pass.num && ! -e pass.figures ]]

  gmm-est --mix-up=1200 --min-count=1 final.mdl ml.acc larger.mdl
  run -1 gmm-est-mmi larger.mdl num.acc den.acc out.mdl
  [[ $output == *num.acc* && ! -e out.mdl ]]
}
