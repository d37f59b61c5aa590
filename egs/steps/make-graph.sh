#!/usr/bin/env bash
# Makes HCLG.fst. It serves the model and every model trained from it with the same tree.
# usage: make-graph.sh <lang> <grammar> <model> <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'lang grammar model out' "$@"

begin_step "Building $out" "$out" "$lang" "$grammar/LG.fst" "$model"/{tree,final.mdl}
nj=1
run_jobs make-hclg make-hclg --lg "$lang" "$grammar/LG.fst" "$model/tree" "$model/final.mdl" "$dir/HCLG.fst"
cp "$model/tree" "$lang"/{words.txt,phones/silence.csl} "$dir"
end_step
