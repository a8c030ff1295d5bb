#!/bin/sh
# run.sh TARBALL ARCHIVE: uses the library as its users do, outside the checkout.
set -eu
tarball=$1
archive=$2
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

# is_small PROGRAM: the static build of small.c took only what it uses.
is_small() {
    "$1"
    if ldd "$1" | grep libshinai; then exit 1; fi
    test "$(wc -c < "$1")" -lt 1200000 || { echo "$1 has $(wc -c < "$1") bytes" >&2; exit 1; }
}

# A static drop-in needs no other archive, and does not clash with libshinai.a or another drop-in.
link_drop_ins() {
    cc -std=c99 -I"$prefix/include" -c "$source/tests/package/drop_in.c" -o one.o
    cc -std=c99 -I"$prefix/include" -c "$source/tests/package/drop_in.c" -DWITH_CLINE -o two.o
    ln -s "$prefix/lib" lib
    for line in "one.o lib/libshinai_fitpack_r8.a" \
        "one.o -Llib -Wl,-Bstatic -lshinai_fitpack_r8 -Wl,-Bdynamic" \
        "one.o lib/libshinai_fitpack_r8.a lib/libshinai.a" \
        "one.o lib/libshinai.a lib/libshinai_fitpack_r8.a" \
        "two.o lib/libshinai_fitpack_r8.a lib/libshinai_cline_r8.a"; do
        # shellcheck disable=SC2086
        cc $line -lm -lpthread -ldl -o drop_in
        ./drop_in
    done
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
    link_drop_ins
    # shellcheck disable=SC2046
    cc "$source/tests/package/small.c" $(pkg-config --cflags --static --libs shinai | sed 's/-lshinai/-l:libshinai.a/') \
        -o small
    is_small ./small

    # shellcheck disable=SC2046
    gfortran "$source/fortran-examples/curfit.f" $("$prefix/bin/shinai-relink" "$source/fortran-examples/curfit.f") -o relinked
    ./relinked > /dev/null

    cmake -G Ninja -S "$source/tests/package/cmake" -B cmake -DCMAKE_PREFIX_PATH="$prefix" > /dev/null
    cmake --build cmake > build.log || { cat build.log; false; }
    for program in cmake/*_shared cmake/*_static; do "$program" > /dev/null; done
    is_small cmake/small_static
    test "$(du -sk "$prefix" | cut -f1)" -lt 48800 || { echo "$prefix is over 50 MB" >&2; exit 1; }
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
# Optimising the same source again would take minutes. The crate below is compiled from the clone.
install -D "$archive" clone/target/c/release/libshinai.a
make --silent -C clone install DESTDIR="$work/stage" PREFIX=/opt/shinai > /dev/null
mv stage/opt/shinai installed
use_tree "$work/installed"

echo "Static drop-ins that stand alone"
make --silent -C clone install PREFIX="$work/standalone" ARCHIVES=standalone > /dev/null
prefix=$work/archives
mkdir -p "$prefix/lib" "$prefix.programs"
cp standalone/lib/*.a "$prefix/lib" && mv standalone/include "$prefix" && rm -r standalone
(cd "$prefix.programs" && link_drop_ins)
# shellcheck disable=SC2046
ar rcs libfitpack.a $(ar t installed/lib/libshinai_fitpack_r8.a)
cc "$prefix.programs/one.o" libfitpack.a -lm -lpthread -ldl -o drop_in
./drop_in

echo "By the README's line"
cp "$source/tests/package/small.c" clone/main.c
(cd clone && sh -c "$(sed -n 's/^    make && \(cc main.c .*\)/\1/p' README.md)" && is_small ./a.out && rm main.c a.out)

echo "As a crate"
(cd clone && cargo package --quiet --no-verify && tar -xzf target/package/shinai-*.crate -C target/package)
cargo init --quiet --vcs none --name user user
cargo add --quiet --manifest-path user/Cargo.toml --path clone/target/package/shinai-*/
cp "$source/tests/package/user.rs" user/src/main.rs
cargo run --quiet --manifest-path user/Cargo.toml
echo "All the packages work"
