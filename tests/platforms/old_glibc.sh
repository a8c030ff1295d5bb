#!/bin/sh
# old_glibc.sh TARBALL VERSION: links programs to the tarball's libraries with that release of
# glibc, and runs them with its loader and its libraries alone.
set -eu
. tests/platforms/common.sh
out=$BUILD/old-glibc
tools=$BUILD/tools/old-glibc
sysroot=$tools/x86_64-conda-linux-gnu/sysroot
cc=$tools/bin/x86_64-conda-linux-gnu-gcc
sh tools/conda.sh "$tools" gfortran_linux-64=$NEWEST_GFORTRAN sysroot_linux-64="$2"
rm -rf "$out" && mkdir -p "$out/tree"
tar -xzf "$1" -C "$out/tree" --strip-components=1
lib=$out/tree/lib
run="$sysroot/lib64/ld-$2.so --inhibit-cache --library-path $sysroot/lib64:$lib:$tools/lib"

newest=$(readelf --version-info "$lib"/*.so | sed -n 's/.*Name: GLIBC_\([0-9.]*\).*/\1/p' | sort -V | tail -n1)
if [ "$(printf '%s\n' "$newest" "$2" | sort -V | tail -n1)" != "$2" ]; then
    echo "The tarball needs glibc $newest" >&2
    exit 1
fi
if readelf --dynamic "$lib"/*.so | grep -E 'RPATH|RUNPATH' | grep -vF '[$ORIGIN]'; then exit 1; fi

programs CC="$cc" FC="$tools/bin/x86_64-conda-linux-gnu-gfortran" OUT="$out/programs" LIB="$lib" RUN="$run" c f77 replay
"$cc" -I"$out/tree/include" tests/package/drop_in.c "$lib/libshinai_fitpack_r8.a" -lm -lpthread -ldl -o "$out/static"
$run "$out/static"
echo "The tarball works on glibc $2"
