#!/usr/bin/env bash
# Installs those of the named Debian packages that are missing. If NO_SUDO is set, only root does.
set -euo pipefail

if ! command -v dpkg-query >/dev/null; then
  echo "Not a Debian system: assuming that the equivalents of these are installed: $*" >&2
  exit 0
fi

missing=()
for package in "$@"; do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

fail() {
  echo "error: $1. As root, run: apt-get install ${missing[*]}" >&2
  exit 1
}

as_root=(env DEBIAN_FRONTEND=noninteractive)
if [ "$(id -u)" != 0 ]; then
  [ -z "${NO_SUDO:-}" ] || fail "the build needs packages that are not installed"
  as_root=(sudo "${as_root[@]}")
fi
echo "Installing ${missing[*]}"
# apt takes one client at a time, and make may run several of these.
exec 9<"$0"
flock 9
if ! { "${as_root[@]}" apt-get -qq update &&
  "${as_root[@]}" apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null; }; then
  fail "could not install packages"
fi
