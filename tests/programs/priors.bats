#!/usr/bin/env bats
# MAP, I-smoothing, and the choice of lattices by speaker.
load common

# distance MODEL MODEL prints the mean difference of their log-likelihoods on feats.ark.
distance() {
  likes() { subset-feats --n=1 ark:feats.ark ark:- | gmm-compute-likes "$1" ark:- ark,t:- | tr -s ' []' '\n'; }
  paste <(likes "$1") <(likes "$2") | awk 'NF == 2 {d = $1 - $2; sum += d < 0 ? -d : d; n++} END {print sum / n}'
}
near() { awk "BEGIN {exit !($(distance "$1" "$2") < 0.01)}"; }
apart() { awk "BEGIN {exit !($(distance "$1" "$2") > 0.1)}"; }

@test "ML-MAP and MMI-MAP go from the data to the prior as tau rises" {
  use_speech_files
  gmm-est-map --{mean,variance,weight}-tau=1e9 final.mdl ml.acc prior.mdl
  gmm-est-map --{mean,variance,weight}-tau=20 final.mdl ml.acc map.mdl
  near prior.mdl final.mdl
  apart map.mdl final.mdl

  local update=(gmm-est-mmi --ml-stats=ml.acc --prior-model=final.mdl --map-tau=20)
  "${update[@]}" --i-tau=1e9 other.mdl num.acc den.acc smoothed.mdl
  "${update[@]}" --i-tau=0 other.mdl num.acc den.acc free.mdl
  gmm-est-mmi other.mdl num.acc den.acc mmi.mdl
  near smoothed.mdl map.mdl
  apart mmi.mdl map.mdl
  cmp free.mdl mmi.mdl
}

@test "the third set of statistics is that of ML training, whatever the criterion" {
  use_speech_files
  gmm-acc-discriminative --criterion=mpe --silence-phones=1 --ml-stats=third.acc \
    final.mdl ark:feats.ark ark:ali.ark ark:num.lat ark:lat.gz /dev/null /dev/null
  gmm-acc-stats-ali final.mdl ark:feats.ark ark:ali.ark own.acc
  for stats in third own; do gmm-est-map --update-flags=mvw final.mdl "$stats.acc" "$stats.mdl"; done
  near third.mdl own.mdl
  apart third.mdl final.mdl
}

@test "a prior of another shape, or with no ML statistics, is refused" {
  use_speech_files
  gmm-est --mix-up=5000 --min-count=1 final.mdl ml.acc larger.mdl
  run -1 gmm-est-mmi --ml-stats=ml.acc --prior-model=larger.mdl final.mdl num.acc den.acc out.mdl
  [[ $output == *larger.mdl*"another model"* ]]
  run -1 gmm-est-mmi --prior-model=final.mdl final.mdl num.acc den.acc out.mdl
  [[ $output == *"needs --ml-stats"* ]]
  run -1 gmm-est-map larger.mdl ml.acc out.mdl
  [ ! -e out.mdl ]
}

# Speaker a prefers table f in one utterance, but m over both; b prefers f. Word 1 marks f, and 2 m.
write_tables() {
  lattice() { printf '%s\n0 1 %s 0,%s,1\n1\n\n' "$@"; }
  { lattice a1 1 10 && lattice a2 1 30 && lattice b1 1 10; } >f.lat
  { lattice a1 2 15 && lattice a2 2 20 && lattice b1 2 11; } >m.lat
  printf 'a a1 a2\nb b1\n' >spk2utt
}
choose() { lattice-choose-by-speaker --labels=f,m --choices=choices "$@" ark:spk2utt ark:f.lat ark:m.lat ark:out.lat; }
chosen_words() { lattice-best-path ark:out.lat ark,t:- | xargs; }

@test "a speaker gets the likeliest table as a whole, unless theirs is known" {
  write_tables
  choose --known=
  [ "$(chosen_words)" = 'a1 2 a2 2 b1 1' ]
  [ "$(xargs <choices)" = 'a m b f' ]
  printf 'a unknown\r\nb M\r\n' >known
  run -0 choose --known=known
  [[ $output == *"known:1: 'unknown'"* ]]
  [ "$(chosen_words)" = 'a1 2 a2 2 b1 2' ]
}

@test "an utterance that one table lacks is named, and counts in neither" {
  write_tables
  sed -i '/^a2/,/^$/d' m.lat
  run -0 choose
  [[ $output == *"a2: left out"*m.lat* ]]
  [ "$(chosen_words)" = 'a1 1 b1 1' ]
  run -1 choose --labels=f
}
