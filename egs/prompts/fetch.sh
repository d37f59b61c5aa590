#!/usr/bin/env bash
# Unpacks the Debian packages that hold the prompts, their text, CMUdict and music.
# They are not installed: that needs root, and slim images would drop the text from /usr/share/doc.
# usage: fetch.sh <out>
source "$(dirname "$0")/../utils/step.bash"
parse_arguments 'out' "$@"
packages=(asterisk-core-sounds-en-wav asterisk-core-sounds-en pocketsphinx-en-us asterisk-moh-opsound-wav)
command -v apt-get >/dev/null ||
  die "get the Debian packages ${packages[*]}, unpack them into one folder, and give it as --corpus"

begin_step "Fetching speech, text, a dictionary and music" "$out"
scratch=$(realpath "$scratch")
mkdir -p "$scratch/lists/partial"
apt=(apt-get -qq -o APT::Sandbox::User="$(id -un)")
get_packages() { (cd "$scratch" && "${apt[@]}" download "${packages[@]}"); }
if ! get_packages 2>/dev/null; then
  # The system's package lists are missing or stale. Lists of our own need no privilege.
  apt+=(-o Dir::State::Lists="$scratch/lists" -o Dir::Cache="$scratch/cache")
  run update "${apt[@]}" update
  run download get_packages
fi
for package in "$scratch"/*.deb; do run unpack dpkg-deb --extract "$package" "$dir"; done
end_step
