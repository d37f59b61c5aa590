# For the steps that read data directories.
# shellcheck source=../utils/step.bash
source "$(dirname "${BASH_SOURCE[0]}")/../utils/step.bash"

# tables_of DATA... prints the files that make up the directories, without any audio kept in them.
tables_of() {
  find -L "${@/%//}" -maxdepth 1 -type f \
    '(' -name wav.scp -o -name segments -o -name text -o -name '*2*' ')' | sort
}
