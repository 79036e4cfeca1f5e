#!/usr/bin/env bash
# package.sh WORK VERSION OUT: turns the installation under WORK/debian/tandem into a package in OUT.
set -euo pipefail
version=$2
out=$(realpath "$3")
cd "$1"
root=debian/tandem

gzip -9n $root/usr/share/man/man1/*.1
# dpkg-shlibdeps insists on this file and takes nothing from it.
touch debian/control
depends=$(dpkg-shlibdeps -O $root/usr/bin/* $root/usr/lib/*/libtandem.so.0 2>/dev/null)

mkdir $root/DEBIAN
echo 'activate-noawait ldconfig' > $root/DEBIAN/triggers
cat > $root/DEBIAN/control <<CONTROL
Package: tandem
Version: $version
Architecture: $(dpkg --print-architecture)
Maintainer: ${DEBFULLNAME:-The Tandem project}${DEBEMAIL:+ <$DEBEMAIL>}
Depends: ${depends#shlibs:Depends=}, libgmp-dev
Suggests: libflint-dev
Section: science
Priority: optional
Description: SMT solver for quantifier-free arithmetic
 The tandem program, its C library with header, and the checker tandem-check.
CONTROL
dpkg-deb --root-owner-group --build $root "$out"
