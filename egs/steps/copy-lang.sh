#!/usr/bin/env bash
# Copies a lang directory that was made elsewhere, so that the work folder stands alone.
# usage: copy-lang.sh <lang> <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'lang out' "$@"
parts=("$lang"/{L.fst,L_disambig.fst,words.txt,phones.txt,oov.int,oov.txt,topo,phones})

begin_step "Copying the lang directory" "$out" "${parts[@]}"
cp -RL --no-preserve=mode "${parts[@]}" "$dir"
end_step
