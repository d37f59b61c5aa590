#!/usr/bin/env bash
# Combines the hypotheses of several systems into one text and CTM.
# usage: combine.sh <rover|cnc> <lang> <conf> <hypotheses>... <out>
# shellcheck source=../utils/step.bash
source "$(dirname "$0")/../utils/step.bash"
parse_options 6+ "$@"
method=${arguments[0]} lang=${arguments[1]} conf=${arguments[2]} out=${arguments[-1]}
members=("${arguments[@]:3:${#arguments[@]}-4}")

other_inputs=$method
begin_step "Writing $out" "$out" "$lang/words.txt" "$conf" "${members[@]}"
case $method in
  rover) run combine rover-combine --config="$conf" "${members[@]/%//ctm}" "$dir/ctm" ;;
  cnc)
    networks=("${members[@]/%//networks.ark}")
    run combine cnc-combine --config="$conf" --frame-shift="$(<"${members[0]}/frame_shift")" \
      "$lang/words.txt" "${networks[@]/#/ark:}" "$dir/ctm"
    ;;
  *) die "the method is rover or cnc, not '$method'" ;;
esac
run text ctm-to-text --keys="${members[0]}/text" "$dir/ctm" "$dir/text"
end_step
