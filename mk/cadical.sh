#!/usr/bin/env bash
# Finds a CaDiCaL with the IPASIR-UP interface of 2.1 and writes its flags and its version to
# DIR/cadical.mk. Tried in order: $CADICAL_PREFIX, the system's copy, and Debian forky's package,
# which comes from $DEBIAN_MIRROR or this machine's mirrors and is unpacked under DIR.
set -euo pipefail

directory=$(mkdir -p "$1" && cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
log=$directory/cadical.log
: >"$log"

# link_test INCLUDE_FLAGS LIBRARIES: prints the version. The adapter is part of the test, so that a
# CaDiCaL that does not fit it is passed over here, and does not break the build later.
link_test() {
  # shellcheck disable=SC2086
  "${CXX:-c++}" -std=c++17 -I"$here/.." $1 "$here/cadical_probe.cpp" "$here/../sat/cadical.cpp" $2 \
    -o "$directory/probe" >>"$log" 2>&1 && "$directory/probe" 2>>"$log"
}

# accept INCLUDE_FLAGS LIBRARIES: succeeds, and records them, if these flags work.
accept() {
  local libraries=$2 version
  if ! version=$(link_test "$1" "$libraries"); then
    "${CC:-cc}" -O2 -fPIC -c "$here/fscanf_forwarder.c" -o "$directory/fscanf_forwarder.o"
    libraries="$2 $directory/fscanf_forwarder.o"
    version=$(link_test "$1" "$libraries") || return 1
  fi
  printf 'CADICAL_%s := %s\n' VERSION "$version" CFLAGS "$1" LIBS "$libraries" \
    FOUND_FOR "${CADICAL_PREFIX:-}" >"$directory/cadical.mk"
  echo "Using CaDiCaL $version"
}

# Takes an installation prefix or a built source tree.
accept_prefix() {
  local header library
  header=$(find "$1/" -name cadical.hpp -print -quit 2>>"$log")
  library=$(find "$1/" -name libcadical.a -print -quit 2>>"$log")
  [ -n "$header" ] && [ -n "$library" ] && accept "-isystem $(dirname "$header")" "$library"
}

# A private apt state keeps the system's sources and packages as they are.
unpack_forky() {
  local apt=$directory/apt mirror
  mkdir -p "$apt/lists/partial" "$apt/cache/archives/partial" "$apt/parts"
  local options=(-qq -o "Dir::Etc::SourceList=$apt/sources.list" -o "Dir::Etc::SourceParts=$apt/parts"
    -o "Dir::State::Lists=$apt/lists" -o "Dir::Cache=$apt/cache" -o "APT::Sandbox::User=$(id -un)")
  # shellcheck disable=SC2016
  for mirror in ${DEBIAN_MIRROR:-$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | awk '!seen[$0]++')}; do
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror forky main" >"$apt/sources.list"
    if apt-get "${options[@]}" update && (cd "$apt" && apt-get "${options[@]}" download libcadical-dev); then
      rm -rf "$directory/cadical"
      dpkg-deb -x "$apt"/libcadical-dev_*.deb "$directory/cadical"
      rm -rf "$apt"
      return 0
    fi
  done
  return 1
}

fail() {
  echo "error: $1 (details in $log)." >&2
  echo "Build CaDiCaL 2.1 or later and run: make CADICAL_PREFIX=/where/it/is" >&2
  exit 1
}

if [ -n "${CADICAL_PREFIX:-}" ]; then
  accept_prefix "$(realpath -m "$CADICAL_PREFIX")" || fail "no usable CaDiCaL >= 2.1 under $CADICAL_PREFIX"
elif ! accept "-isystem /usr/include/cadical" -lcadical; then
  echo "Fetching CaDiCaL from Debian forky into $1"
  unpack_forky >>"$log" 2>&1 ||
    fail "could not download libcadical-dev from Debian forky. If this machine has no Debian mirror, as on Ubuntu, name one with DEBIAN_MIRROR=URL"
  accept_prefix "$directory/cadical" || fail "Debian forky's CaDiCaL does not link here"
fi
