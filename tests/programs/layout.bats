#!/usr/bin/env bats
load common

@test "a layer includes only those above it in the manual's list" {
  # shellcheck disable=SC2016
  mapfile -t layers < <(sed -n '/^## Layers/,/^## One/s/^| `\([a-z]*\)` .*/\1/p' "$ROOT/docs/architecture.md")
  [ "$(printf '%s\n' "${layers[@]}" | sort)" = "$(find "$ROOT/src" -mindepth 1 -maxdepth 1 -type d -printf '%f\n' | sort)" ]
  allowed=''
  for layer in "${layers[@]}"; do
    allowed+="|$layer"
    run -1 grep -vE "#include \"(${allowed#|})/" <(grep -r '^#include "' "$ROOT/src/$layer")
  done
}
