#!/usr/bin/env bash
# Combines the hypotheses of several systems into one text and CTM.
# usage: combine.sh <rover|cnc> <lang> <conf> <hypotheses>... <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'method lang conf members:2 out' "$@"

other_inputs=$method
begin_step "Writing $out" "$out" "$lang/words.txt" "$conf" "${members[@]}"
networks=("${members[@]/%//networks.ark}")
case $method in
  rover) run combine rover-combine --config="$conf" "${members[@]/%//ctm}" "$dir/ctm" ;;
  cnc) run combine cnc-combine --config="$conf" --frame-shift="$(<"${members[0]}/frame_shift")" \
    "$lang/words.txt" "${networks[@]/#/ark:}" "$dir/ctm" ;;
  *) die "the method is rover or cnc, not '$method'" ;;
esac
run text ctm-to-text --keys="${members[0]}/text" "$dir/ctm" "$dir/text"
end_step
