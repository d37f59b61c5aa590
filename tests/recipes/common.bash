# For tests that run whole recipes.
load ../programs/common
export QUORUM_BIN=${QUORUM_BIN:-$ROOT/build/bin}

# result WORK SYSTEM SET [COLUMN] prints a WER from results.tsv, or another column of its line.
result() { awk -v s="$2" -v set="$3" -v c="${4:-3}" '$1 == s && $2 == set {print $c}' "$1/results.tsv"; }

# holds EXPRESSION succeeds if awk finds the comparison true.
holds() {
  echo "is $1?"
  awk "BEGIN {exit !($1)}"
}
