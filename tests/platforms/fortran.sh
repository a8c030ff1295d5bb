#!/bin/sh
# fortran.sh LIB: the module and its programs under other compilers and flags.
set -eu
. tests/platforms/common.sh
lib=$1
out=$BUILD/fortran

with() { programs LIB="$lib" LDFLAGS="-Wl,-rpath,$lib" "$@"; }

echo "flang"
# It would call the optional arguments of Fortran 2018's C interfaces not portable.
with FC="${FLANG:-flang-22}" OUT="$out/flang" MODULE_FLAGS=-Werror F77_FLAGS= f90 f77

echo "gfortran $NEWEST_GFORTRAN"
sh tools/conda.sh "$BUILD/tools/gfortran" gfortran_linux-64=$NEWEST_GFORTRAN
# Its own C library is older than the one that these libraries were linked against. The tests of
# messages misuse arrays on purpose, so only the module must be free of warnings.
with FC="$BUILD/tools/gfortran/bin/x86_64-conda-linux-gnu-gfortran" OUT="$out/newest" \
    LDFLAGS="-Wl,-rpath,$lib,--allow-shlib-undefined" F90_FLAGS='$(MODULE_FLAGS) -w' f90 f77

echo "gfortran -fdefault-integer-8"
with FC="gfortran -fdefault-integer-8" OUT="$out/integer-8" F90_FLAGS='$(MODULE_FLAGS) -Wno-conversion' f90-wrapped

# On 32-bit Linux a double is aligned to 4 bytes; on 32-bit Windows and ARM, to 8.
echo "The structs' sizes on 32-bit targets"
mkdir -p "$out/sizes"
sed '/^end module shinai_c/q' include/shinai.f90 > "$out/sizes/raw.f90"
structs=$(sed -n 's/^typedef struct \(shinai_[a-z_]*\) {/\1/p' include/shinai.h)
for layout in -m32 "-m32 -malign-double"; do
    # shellcheck disable=SC2086 # the flags and the names are meant to split
    {
        echo '#include "shinai.h"' && for name in $structs; do echo "const int size_of_$name = sizeof($name);"; done
    } | cc $layout -ffreestanding -Iinclude -S -x c - -o "$out/sizes/c.s"
    {
        echo 'use shinai_c'
        for name in $structs; do
            size=$(sed -n "/^size_of_$name:/{n;s/.*long//p}" "$out/sizes/c.s")
            echo "type($name), parameter :: a_$name = $name()"
            echo "integer, parameter :: is_$name = 1 / merge(1, 0, a_$name%size == $size)"
        done
        echo end
    } > "$out/sizes/check.f90"
    # shellcheck disable=SC2086
    gfortran $layout -ffree-line-length-none -fsyntax-only -J"$out/sizes" "$out/sizes/raw.f90" "$out/sizes/check.f90"
done
echo "The Fortran module works with each"
