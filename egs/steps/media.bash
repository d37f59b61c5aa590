# For steps that prepare a corpus too large to be compared by its contents.
# shellcheck source=../utils/step.bash
source "$(dirname "${BASH_SOURCE[0]}")/../utils/step.bash"

# listing_of FOLDER prints a checksum of the paths, sizes and times of its files. It passes over the
# work folder, and stops far beyond the size of any corpus, since the folder may be a wrong one.
listing_of() {
  { find -L "$(realpath "$1")" -samefile . -prune -o -type f -printf '%p %s %T@\n' 2>/dev/null || true; } |
    head -n 300000 | sort | cksum
}
