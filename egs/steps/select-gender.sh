#!/usr/bin/env bash
# Narrows a folder of training lattices to the speakers whom <data>/spk2gender marks f, or m.
# The result serves any step that takes <lattices>.
# usage: select-gender.sh <f|m> <data> <features> <lattices> <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'gender data features lattices out' "$@"
[[ $gender == [fm] ]] || die "the gender is f or m, not '$gender'"

other_inputs=$gender
begin_step "Selecting $out" "$out" "$data/spk2gender" "$features" "$lattices"
find "$lattices/" -maxdepth 1 ! -type d ! -name '*.[0-9]*.ark' -exec cp -t "$dir" {} +

# A job with no such speaker is dropped, and the later ones move up.
nj=0
for ((job = 1; job <= $(<"$lattices/num_jobs"); job++)); do
  list=$scratch/utterances.$((nj + 1))
  awk -v wanted="$gender" '
    FILENAME == ARGV[1] {gender[$1] = tolower($2); next}
    gender[$1] !~ /^[fm]$/ {print "select-gender.sh: warning: " $1 ": left out: spk2gender has no f or m for this speaker" >"/dev/stderr"}
    gender[$1] == wanted {for (i = 2; i <= NF; i++) print $i}' "$data/spk2gender" \
    "$features/$job/spk2utt" >"$list" 2>>"$dir/log/select.log"
  [[ -s $list ]] || continue
  nj=$((nj + 1))
  cp "$lattices/ali.$job.ark" "$dir/ali.$nj.ark"
  for table in feats num den; do ln -sr "$lattices/$table.$job.ark" "$scratch/$table.$nj.ark"; done
done
((nj > 0)) || die "$data/spk2gender marks no speaker as $gender"
echo "$nj" >"$dir/num_jobs"
include=--include=$scratch/utterances.JOB
run_jobs feats subset-feats "$include" "ark:$dir"/{scratch/,}feats.JOB.ark
for table in num den; do run_jobs "$table" lattice-copy "$include" "ark:$dir"/{scratch/,}"$table.JOB.ark"; done
end_step
