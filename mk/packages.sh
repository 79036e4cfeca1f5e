#!/usr/bin/env bash
# Installs those of the named Debian packages that are missing.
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

as_root=(env DEBIAN_FRONTEND=noninteractive)
[ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
echo "Installing ${missing[*]}"
# apt takes one client at a time, and make may run several of these.
exec 9<"$0"
flock 9
if ! { "${as_root[@]}" apt-get -qq update &&
  "${as_root[@]}" apt-get -qq install -y --no-install-recommends "${missing[@]}" >/dev/null; }; then
  echo "error: could not install packages. As root, run: apt-get install ${missing[*]}" >&2
  exit 1
fi
