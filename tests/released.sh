#!/bin/sh
# released.sh COMMIT LIBRARY_DIRECTORY SCRATCH: programs written for a release still work. Its Rust
# tests must compile against the crate. Its examples must pass against the libraries, both with the
# release's headers and with the current ones.
set -eu
root=$(pwd)
lib=$(cd "$2" && pwd)
git cat-file -e "$1^{commit}" || { echo "This check needs the history: git fetch --unshallow" >&2; exit 1; }
mkdir -p "$3/release" && scratch=$(cd "$3" && pwd)
release=$scratch/release
git archive "$1" tests include data c-examples cpp-examples fortran-examples | tar -x -C "$release"

echo "The release's Rust tests compile"
cat > "$release/Cargo.toml" <<END
[package]
name = "released"
edition = "2024"

[dependencies]
shinai = { path = "$root" }
cc = "1.2"

[workspace]
END
cp Cargo.lock "$release"
${CARGO:-cargo} check --quiet --tests --manifest-path "$release/Cargo.toml" --target-dir "$scratch/target"

# run_examples HEADERS NAME
run_examples() {
    mkdir -p "$scratch/$2" && cd "$scratch/$2"
    ${FC:-gfortran} -c "$1/shinai.f90"
    for source in "$release"/c-examples/*.c "$release"/cpp-examples/*.cpp "$release"/fortran-examples/*.f*; do
        case $source in
        *.c) compile="${CC:-cc} -std=c99" ;;
        *.cpp) compile="${CXX:-c++} -std=c++17" ;;
        *.f90) compile="${FC:-gfortran} -std=f2018 shinai.o" ;;
        *.f) compile="${FC:-gfortran} -std=legacy" ;;
        esac
        drop_in=$(grep -o -m1 -e '-lshinai_[a-z0-9_]*' "$source" | head -n1)
        # shellcheck disable=SC2086 # the lists are meant to split
        $compile -Wall -Wextra -Werror -I"$1" "$source" -L"$lib" -Wl,-rpath,"$lib" $drop_in -lshinai -lm -o program
        ./program "$release/data" > output || { cat output; echo "$source fails with $1" >&2; exit 1; }
    done
    echo "The release's examples pass with the $2 headers"
}

(run_examples "$release/include" released) &
first=$!
(run_examples "$root/include" current) &
second=$!
status=0
wait $first || status=1
wait $second || status=1
exit $status
