#!/usr/bin/env bash
# Makes clean train, dev and eval sets, a lexicon, and a list of music for each set.
# usage: prepare.sh <unpacked-packages> <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'packages out' "$@"
share=$packages/usr/share
sources=("$share/doc/asterisk-core-sounds-en/core-sounds-en.txt.gz" "$share/asterisk/sounds/en_US_f_Allison"
  "$share/pocketsphinx/model/en-us/cmudict-en-us.dict")

other_inputs=$(realpath -m "$share")
begin_step "Preparing the prompts" "$out" "${sources[@]}" "$share/asterisk/moh"
run prepare prepare-prompts "${sources[@]}" "$dir"
music=("$other_inputs"/asterisk/moh/*.wav)
((${#music[@]} >= 3)) || die "$share/asterisk/moh: expected three pieces of music or more"
echo "${music[0]}" >"$dir/dev.noise"
echo "${music[1]}" >"$dir/eval.noise"
printf '%s\n' "${music[@]:2}" >"$dir/train.noise"
end_step
