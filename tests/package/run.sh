#!/bin/sh
# run.sh TARBALL: uses the library as its users do, outside the checkout.
set -eu
tarball=$1
source=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset CARGO_TARGET_DIR MAKEFLAGS
strict="-Wall -Wextra -Wpedantic -Werror"

# link_and_run LIBRARY COMPILER ARGUMENT...: against the shared library, then the static one.
link_and_run() {
    library=$1
    shift
    # shellcheck disable=SC2046 # pkg-config's words are meant to split
    "$@" $(pkg-config --cflags --libs "$library") -lm -Wl,-rpath,"$prefix/lib" -o shared
    ldd shared | grep -q "lib$library.so.1 => $prefix"
    ./shared > /dev/null
    # shellcheck disable=SC2046
    "$@" $(pkg-config --cflags --libs --static "$library") -static -o static 2> link.log || { cat link.log; false; }
    ./static > /dev/null
}

use_tree() {
    prefix=$1
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
    mkdir "$prefix.programs" && cd "$prefix.programs"
    # shellcheck disable=SC2086
    link_and_run shinai cc -std=c99 $strict "$source/c-examples/smooth.c"
    link_and_run shinai gfortran -Wall -Werror "$(pkg-config --variable=fortran_source shinai)" \
        "$source/fortran-examples/tour.f90"
    link_and_run shinai_fitpack_r8 gfortran -Wall -Werror "$source/fortran-examples/percur.f"

    cmake -S "$source/tests/package/cmake" -B cmake -DCMAKE_PREFIX_PATH="$prefix" > /dev/null
    cmake --build cmake --parallel 2 > /dev/null
    for program in cmake/*_shared cmake/*_static; do "$program" > /dev/null; done
    cd "$work"
}

echo "From the tarball, moved"
tar -xzf "$tarball" && mv shinai-* unpacked
use_tree "$work/unpacked"

echo "The headers, as C99 and C++17, with gcc and clang"
for header in unpacked/include/*.h*; do
    for compiler in gcc clang; do
        echo "#include \"$header\"" > include.c
        # shellcheck disable=SC2086
        case $header in *.h) $compiler -x c -std=c99 $strict -Wstrict-prototypes -fsyntax-only include.c ;; esac
        # shellcheck disable=SC2086
        $compiler -x c++ -std=c++17 $strict -Wshadow -fsyntax-only include.c
    done
done

echo "Only shinai_* is exported, and the archive links beside another Rust library"
nm -D --defined-only unpacked/lib/libshinai.so > symbols
nm -g --defined-only unpacked/lib/libshinai.a | grep ' ' >> symbols
if grep -v ' shinai_' symbols; then exit 1; fi
rustc --edition 2024 -O --crate-type staticlib "$source/tests/package/neighbour.rs"
for archives in "libneighbour.a unpacked/lib/libshinai.a" "unpacked/lib/libshinai.a libneighbour.a"; do
    # shellcheck disable=SC2086
    cc $strict -Iunpacked/include "$source/tests/package/neighbour.c" $archives -lm -lpthread -ldl -o neighbour
    ./neighbour
done

echo "From a clone, staged and then moved"
git clone --quiet "file://$source" clone
make --silent -C clone install DESTDIR="$work/stage" PREFIX=/opt/shinai > /dev/null
mv stage/opt/shinai installed
use_tree "$work/installed"

echo "As a crate"
(cd clone && cargo package --quiet)
cargo init --quiet --vcs none --name user user
cargo add --quiet --manifest-path user/Cargo.toml --path clone/target/package/shinai-*/
cp "$source/tests/package/user.rs" user/src/main.rs
cargo run --quiet --manifest-path user/Cargo.toml
echo "All the packages work"
