#!/usr/bin/env bash
# Installs the Debian or Ubuntu packages that are missing; elsewhere it lists what is needed.
# usage: tools/install-packages.sh [build] [test] [slurm] [deb] [lint] [benchmark]
set -euo pipefail

packages=()
for purpose in "${@:-build}"; do
  case $purpose in
    build)
      packages+=(g++ cmake ninja-build libfmt-dev libfst-dev libhwy-dev libicu-dev liblapacke-dev
        libopenblas-dev libsndfile1-dev libsoxr-dev nlohmann-json3-dev zlib1g-dev)
      ;;
    test) packages+=(bats espeak-ng ffmpeg git libfst-tools libgmock-dev libgtest-dev locales ncompress python3 sctk sox) ;;
    slurm) packages+=(iproute2 munge slurm-client slurmctld slurmd) ;;
    deb) packages+=(dpkg-dev file) ;;
    lint) packages+=(clang-format clang-tidy git shellcheck) ;;
    benchmark) packages+=(libbenchmark-dev time) ;;
    *) echo "install-packages.sh: unknown purpose '$purpose'" >&2 && exit 2 ;;
  esac
done

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian or Ubuntu. Quorum needs the equivalents of: ${packages[*]}" >&2
  exit 0
fi

missing=()
for package in "${packages[@]}"; do
  [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
done
((${#missing[@]} > 0)) || exit 0

as_root=(env DEBIAN_FRONTEND=noninteractive)
if ((EUID != 0)); then
  if ! command -v sudo >/dev/null; then
    echo "Please have root run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  as_root=(sudo "${as_root[@]}")
fi
echo "Installing ${missing[*]}" >&2
"${as_root[@]}" apt-get -qq update
"${as_root[@]}" apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null
