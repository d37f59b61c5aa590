# Prints the tables of published.txt that `groups` names, with each measured WER beside the paper's,
# and writes the same to published.tsv. It reads results.tsv, conditions.tsv and published.txt.
BEGIN { OFS = "\t" }
FILENAME == ARGV[1] { measured[$1, $2] = $3; next }
FILENAME == ARGV[2] { if ($2 == "eval") measured[$1, $4] = $5; next }

$1 == "table" {
  is_wanted = index(groups, " " $2 " ")
  title = $0
  sub(/^table +[^ ]+ +/, "", title)
  is_begun = 0
}
$1 == "label" { last = split($0, column) }

is_wanted && $1 ~ /^[A-Z]/ {
  line = heading = ""
  known = 0
  for (i = 3; i <= last; i++) {
    wer[i] = ($2, column[i]) in measured ? measured[$2, column[i]] : "-"
    known += wer[i] != "-"
    heading = heading sprintf("%15s", column[i])
    line = line sprintf("%7s %7s", wer[i], "(" $i ")")
  }
  if (!known) next
  if (!num_rows++) print "table", "label", "system", "set", "wer", "published" >"published.tsv"
  if (!is_begun++) printf "\n%s\nWER here, and in brackets as published:\n%-5s%s\n", title, "", heading
  printf "%-5s%s  %s\n", $1, line, $2
  for (i = 3; i <= last; i++) print title, $1, $2, column[i], wer[i], $i >"published.tsv"
}
END { if (num_rows) print "" }
