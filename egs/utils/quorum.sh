#!/usr/bin/env bash
# Runs Quorum's recipes and programs, none of which is on the PATH by itself.
# usage: quorum run RECIPE [options]      a recipe, from a corpus to a table of error rates
#        quorum transcribe [options]      recognises audio with what a recipe has trained
#        quorum export [options] MODEL    copies what a recipe has trained into a small folder
#        quorum transcribe-audio MODEL    recognises audio with such a model
#        quorum align-audio MODEL         finds the times of a transcript's words
#        quorum change-vocabulary MODEL   changes its words or its language model
#        quorum adopt [options]           goes on from a model that Kaldi trained
#        quorum step STEP [arguments]     one step of the recipes
#        quorum PROGRAM [arguments]       one program, such as compute-wer
#        quorum list                      the recipes, steps and programs
#        quorum path                      the folder of the programs, to add to PATH
#        quorum --version
#
# Recipes, steps and programs each take --help.
# shellcheck source=script.bash
source "$(dirname "$(realpath "$0")")/script.bash"

egs=$QUORUM_ROOT/egs

list() {
  local recipes=("$egs"/*/run.sh) steps=("$egs"/steps/*.sh) programs=("$program_folder"/*)
  recipes=("${recipes[@]%/*}") steps=("${steps[@]%.sh}")
  printf '%s:\n  %s\n' recipes "${recipes[*]##*/}" steps "${steps[*]##*/}" programs "${programs[*]##*/}" | fmt -t -w 100
}

# start KIND NAME FILE ARGUMENT...
start() {
  [[ -n $2 ]] || die "name a $1; 'quorum list' shows them"
  [[ $2 != */* && -f $3 ]] || die "there is no $1 '$2'; 'quorum list' shows them"
  exec "${@:3}"
}

case ${1:---help} in
  -h | --help | help) show_header ;;
  --version) exec compute-wer --version ;;
  list) list ;;
  path) echo "$program_folder" ;;
  run) start recipe "${2:-}" "$egs/${2:-}/run.sh" "${@:3}" ;;
  step) start step "${2:-}" "$egs/steps/${2:-}.sh" "${@:3}" ;;
  transcribe | export | adopt) exec "$egs/custom/$1.sh" "${@:2}" ;;
  *) start program "$1" "$program_folder/$1" "${@:2}" ;;
esac
