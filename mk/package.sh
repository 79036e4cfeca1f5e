#!/usr/bin/env bash
# package.sh WORK VERSION OUT CADICAL_VERSION
# Turns the installation under WORK/debian/tandem into a package in OUT.
set -euo pipefail
version=$2
out=$(realpath "$3")
cadical_version=$4
cd "$1"
root=debian/tandem

gzip -9n $root/usr/share/man/man1/*.1
# dpkg-shlibdeps insists on this file and takes nothing from it.
touch debian/control
depends=$(dpkg-shlibdeps -O $root/usr/bin/* $root/usr/lib/*/libtandem.so.0 2>/dev/null)

mkdir $root/DEBIAN
echo 'activate-noawait ldconfig' > $root/DEBIAN/triggers
# It tells the packages that link the library what to depend on.
echo "libtandem 0 tandem (>= $version)" > $root/DEBIAN/shlibs
# Debian's tandem-mass, a program for mass spectrometry, also installs /usr/bin/tandem.
cat > $root/DEBIAN/control <<CONTROL
Package: tandem
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: ${DEBFULLNAME:-The Tandem project}${DEBEMAIL:+ <$DEBEMAIL>}
Depends: ${depends#shlibs:Depends=}, libgmp-dev
Conflicts: tandem-mass
Suggests: libflint-dev
Section: science
Priority: optional
Description: SMT solver for arithmetic
 The tandem program, its C library with header, and the checker tandem-check.
 The program and the library contain CaDiCaL $cadical_version.
CONTROL
dpkg-deb --root-owner-group --build $root "$out"
