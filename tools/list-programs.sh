#!/usr/bin/env bash
# Prints the manual's list of programs, from what each says of itself.
# usage: tools/list-programs.sh >docs/program-list.md
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C

cat <<'END'
# List of programs

`PROGRAM --help` adds the options and an example. [Programs and files](programs.md) says what they
all share. `tools/list-programs.sh` writes this page.
END
for folder in bin/*/; do
  printf '\n## %s\n\n| program | does |\n|---|---|\n' "$(basename "$folder")"
  for main in "$folder"*.cc; do
    "build/bin/$(basename "$main" .cc)" --help | awk '
      function escaped(text) { gsub(/\|/, "\\|", text); return text }
      !usage && /^usage:/ { sub(/^usage: */, ""); sub(/ \[options\]/, ""); usage = $0 }
      !usage && NF { gsub(/</, "\\&lt;"); summary = summary " " $0 }
      END { printf "| `%s` |%s |\n", escaped(usage), escaped(summary) }'
  done
done
