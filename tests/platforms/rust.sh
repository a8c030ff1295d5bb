# Sourced from the top of the checkout. `use_rust TARGET` puts a Rust that has the target on the
# path, and sets `cargo_flags`. It takes rustup's where it can, and otherwise conda-forge's.
# FOREIGN_RUST=conda goes straight to that.

# The last release for which conda-forge has ARM Linux's standard library.
conda_rust=1.94.0

has_target() { test -d "$(rustc --print sysroot)/lib/rustlib/$1/lib"; }

use_rust() {
    cargo_flags=
    if [ "${FOREIGN_RUST:-}" != conda ]; then
        has_target "$1" && return
        timeout 120 rustup target add "$1" > /dev/null 2>&1 && has_target "$1" && return
    fi
    sh tools/conda.sh "$BUILD/tools/rust" rust=$conda_rust rust-src=$conda_rust \
        rust-std-x86_64-pc-windows-msvc=$conda_rust rust-std-aarch64-unknown-linux-gnu=$conda_rust \
        rust-std-aarch64-apple-darwin=$conda_rust
    PATH=$BUILD/tools/rust/bin:$PATH
    # It has none for MinGW, which is then built from its source.
    if ! has_target "$1"; then
        export RUSTC_BOOTSTRAP=1
        cargo_flags=-Zbuild-std=std,panic_unwind
    fi
}

# cmake_install TARGET DIRECTORY OPTION...: builds every library for the target, with the quickest
# profile, and installs them in DIRECTORY/tree. Then it builds user/ on that, in DIRECTORY/user.
cmake_install() (
    use_rust "$1"
    directory=$2
    shift 2
    mkdir -p "$directory" && rm -rf "$directory/tree"
    quietly cmake -G Ninja -S . -B "$directory/shinai" "$@" -DCMAKE_INSTALL_PREFIX="$directory/tree" \
        -DSHINAI_CARGO="$(command -v cargo)" -DSHINAI_CARGO_PROFILE=bare -DSHINAI_CARGO_FLAGS="$cargo_flags" \
        -DSHINAI_CARGO_TARGET_DIR="$FOREIGN_TARGET_DIR"
    quietly cmake --build "$directory/shinai" --target install
    quietly cmake -G Ninja -S tests/platforms/user -B "$directory/user" "$@" \
        -Dshinai_DIR="$directory/tree/lib/cmake/shinai"
    quietly cmake --build "$directory/user"
)
