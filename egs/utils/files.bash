# Files that pass between tasks. A shared file system may show one machine's files to another late.

file_delay=${QUORUM_FILE_DELAY:-60}
[[ $file_delay =~ ^(0|[1-9][0-9]*)$ ]] ||
  { echo "${0##*/}: error: QUORUM_FILE_DELAY must be a whole number of seconds, not '$file_delay'" >&2 && exit 1; }

# await_files FILE... fails if they are not all there within $file_delay seconds.
await_files() {
  local file deadline=$((SECONDS + file_delay))
  for file in "$@"; do
    until [[ -e $file ]]; do
      ((SECONDS < deadline)) || return 1
      sleep 0.5
      ls -- "$(dirname -- "$file")" &>/dev/null || true  # Listing a folder refreshes NFS's cache of it.
    done
  done
}

# link_files FROM TO FILE... links files, which are named relative to FROM, to the same places in TO.
link_files() (
  local to=$2
  [[ $to == /* ]] || to=$PWD/$to
  cd -- "$1" && cp -alf --parents -t "$to" -- "${@:3}" 2>/dev/null
)
