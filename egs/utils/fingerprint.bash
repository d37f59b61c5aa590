# What a step's folder was made from, and whether that has changed since. Its .step/ holds
#   fingerprint  a digest of the step's options, and on a second line one of its inputs;
#   inputs       the paths of those inputs, among them its scripts;
#   programs     the checksum, size and name of each program that it ran.

# digest_files PATH... Small files count by their contents, and large ones by size and time.
digest_files() {
  local path files=() describe=(-type f '(' -size +8M -printf '%s %T@ %P\n' -o -exec cksum {} + ')')
  {
    for path in "$@"; do
      [[ $path == /* ]] || path=./$path
      if [[ -d $path ]]; then
        env -C "$path" find -L . '(' -name log -o -name .step ')' -prune -o "${describe[@]}" | sort
      else
        files+=("$path")
      fi
    done
    find -L "${files[@]}" "${describe[@]}" | cut -d' ' -f1,2
  } | sha256sum
}

# describe_programs NAME...
describe_programs() { env -C "$program_folder" cksum -- "$@"; }

# same_programs LIST succeeds if no program of such a list has changed.
same_programs() {
  local name names=()
  [[ -s $1 ]] || return 0
  while read -r _ _ name; do names+=("$name"); done <"$1"
  [[ $(describe_programs "${names[@]}" 2>/dev/null) == "$(<"$1")" ]]
}

# is_fresh FOLDER succeeds if the inputs and programs of a step's folder are as they were.
is_fresh() {
  local inputs
  [[ -f $1/.step/inputs ]] && same_programs "$1/.step/programs" || return 1
  mapfile -d '' inputs <"$1/.step/inputs"
  [[ $(<"$1/.step/fingerprint") == *$'\n'"$(digest_files "${inputs[@]}" 2>/dev/null)" ]]
}
