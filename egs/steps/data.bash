# For the steps that read data directories or corpora.
source "$(dirname "${BASH_SOURCE[0]}")/../utils/step.bash"

# tables_of DATA... prints the files that make up the directories, without any audio kept in them.
tables_of() {
  find -L "${@/%//}" -maxdepth 1 -type f \
    '(' -name wav.scp -o -name segments -o -name text -o -name '*2*' ')' | sort
}

# listing_of FOLDER prints a checksum of the paths, sizes and times of its files. It passes over the
# work folder, and stops far beyond the size of any corpus, since the folder may be a wrong one.
listing_of() {
  { find -L "$(realpath "$1")" -samefile . -prune -o -type f -printf '%p %s %T@\n' 2>/dev/null || true; } |
    head -n 300000 | sort | cksum
}
