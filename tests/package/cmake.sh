#!/bin/sh
# cmake.sh ARCHIVE PROFILE: the CMake build, the conventions of packages, and fpm, outside the checkout.
# FetchContent and fpm clone the last commit. Only FetchContent calls Cargo; the rest use ARCHIVE.
set -eu
. tests/platforms/common.sh
archive=$1
profile=$2
source=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
sh tools/conda.sh "$BUILD/tools/fpm" fpm=0.13.0
cd "$work"

exports_of() { nm --dynamic --defined-only --just-symbols "$1"; }
names_in() (cd "$1" && find . ! -type d ! -name '*.o' ! -name 'shinai-targets-*')
make_there() { quietly make -C "$source" --old-file="$archive" RUST_ARCHIVE="$archive" PROFILE="$profile" "$@"; }

# build_user DIRECTORY OPTION...
build_user() {
    directory=$1
    shift
    quietly cmake -S "$source/tests/package/cmake" -B "$directory" "$@"
    quietly cmake --build "$directory" --parallel "$jobs"
    for program in "$directory"/*_shared "$directory"/*_static; do quietly "$program"; done
}

# use_tree PREFIX LIBDIR: by pkg-config, and by shinai-relink.
use_tree() {
    export PKG_CONFIG_PATH="$1/$2/pkgconfig"
    # shellcheck disable=SC2046 # the flags are meant to split
    {
        cc "$source/tests/package/drop_in.c" $(pkg-config --cflags --libs shinai_fitpack_r8) -Wl,-rpath,"$1/$2" -o shared
        quietly gfortran -static "$source/fortran-examples/percur.f" $(pkg-config --static --libs shinai_fitpack_r8) -o static
        gfortran "$source/fortran-examples/curfit.f" $("$1/bin/shinai-relink" "$source/fortran-examples/curfit.f" 2> /dev/null) -o relinked
    }
    for program in shared static relinked; do quietly ./$program; done
}

# finds ARGUMENTS [LINE]: whether find_package takes the tree of `make install`, after that line.
finds() {
    rm -rf finder && mkdir finder
    printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(finder NONE)' "${2:-}" \
        "find_package(shinai $1 REQUIRED)" > finder/CMakeLists.txt
    cmake -S finder -B finder/build -Dshinai_DIR="$work/by_make/$libdir/cmake/shinai" > finder/log 2>&1
}
accepts() { finds "$@" || { cat finder/log; exit 1; }; }
# refuses CAUSE ARGUMENTS [LINE]
refuses() {
    cause=$1
    shift
    if finds "$@" || ! tr -s ' \n' ' ' < finder/log | grep -q "$cause"; then
        echo "find_package(shinai $1) did not fail with: $cause" >&2
        exit 1
    fi
}

libdir=lib/$(cc -dumpmachine)
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$source/Cargo.toml")

echo "make install with LIBDIR, and CMake by itself, each moved"
make_there install DESTDIR="$work/stage" PREFIX=/opt/shinai LIBDIR="/opt/shinai/$libdir"
mv stage/opt/shinai by_make
quietly cmake -G Ninja -S "$source" -B alone -DSHINAI_RUST_ARCHIVE="$archive" \
    -DCMAKE_INSTALL_PREFIX="$work/first" -DCMAKE_INSTALL_LIBDIR="$libdir"
quietly cmake --build alone --config Release
quietly cmake --install alone --config Release
mv first by_cmake && rm -r alone
expect_same "The two installed trees" "$(names_in by_make)" "$(names_in by_cmake)"
for library in by_make/"$libdir"/*.so; do
    expect_same "The exports of the two ${library##*/}" "$(exports_of "$library")" "$(exports_of "by_cmake/${library#*/}")"
done
use_tree "$work/by_make" "$libdir"
use_tree "$work/by_cmake" "$libdir"
build_user found -G Ninja -DCMAKE_PREFIX_PATH="$work/by_cmake"

echo "Versions and components"
accepts "$version EXACT"
accepts "1.0...$version"
accepts "1.0...<99"
accepts "COMPONENTS static fitpack_r8 OPTIONAL_COMPONENTS nothing"
refuses "compatible with requested version" 99
refuses "compatible with requested version" "0.1...1.0"
refuses "compatible with requested version" "1.0...<$version"
refuses "64-bit" "" "set(CMAKE_SIZEOF_VOID_P 4)"
refuses "no component nothing" "COMPONENTS static nothing"
refuses "until the project enables Fortran" "COMPONENTS fortran"

echo "By add_subdirectory, and by FetchContent"
build_user added -G "Unix Makefiles" -DSUBDIRECTORY="$source" -DSHINAI_RUST_ARCHIVE="$archive"
build_user fetched -G Ninja -DFETCH="file://$source" -DFETCH_TAG="$(git -C "$source" rev-parse HEAD)" \
    -DSHINAI_CARGO_PROFILE=bare

echo "By fpm"
mkdir -p fpm/app
sed "s|@URL@|file://$source|" "$source/tests/package/fpm/fpm.toml" > fpm/fpm.toml
cp "$source/fortran-examples/tour.f90" fpm/app/main.f90
quietly "$BUILD/tools/fpm/bin/fpm" run --directory fpm --link-flag "-L$work/by_make/$libdir -Wl,-rpath,$work/by_make/$libdir"

echo "make uninstall"
touch "by_make/$libdir/libother.so" by_make/include/other.h
make_there uninstall PREFIX="$work/by_make" LIBDIR="$libdir"
expect_same "What is left and what is not Shinai's" "$(printf '%s\n' "./$libdir/libother.so" ./include/other.h)" \
    "$(cd by_make && find . ! -type d -o -name '*shinai*')"
echo "CMake and fpm work"
