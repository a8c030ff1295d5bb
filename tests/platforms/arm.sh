#!/bin/sh
# Builds the libraries with make for ARM64 Linux, and runs programs and Rust tests under QEMU.
set -eu
. tests/platforms/common.sh
. tests/platforms/rust.sh
target=aarch64-unknown-linux-gnu
gnu=aarch64-linux-gnu
out=$BUILD/arm
use_rust $target

# Optimised a little: the optimiser may move arithmetic across a guard, and QEMU is slow.
export CARGO_PROFILE_BARE_OPT_LEVEL=1 QEMU_LD_PREFIX=/usr/$gnu
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=$gnu-gcc CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
for_arm="--quiet --locked --profile bare --target $target --target-dir $FOREIGN_TARGET_DIR"
archive=$FOREIGN_TARGET_DIR/$target/bare/libshinai.a

# shellcheck disable=SC2086 # the flags are meant to split
cargo build $for_arm
rm -f "$out/lib/shinai/shinai.o"
make --silent --jobs="$jobs" --old-file="$archive" RUST_ARCHIVE="$archive" BUILD="$out" \
    CC=$gnu-gcc LD=$gnu-ld AR=$gnu-ar OBJCOPY=$gnu-objcopy
programs CC=$gnu-gcc CXX=$gnu-g++ FC=$gnu-gfortran OUT="$out/programs" LIB="$out/lib" \
    LDFLAGS="-Wl,-rpath,$out/lib" RUN=qemu-aarch64 c cpp f90 f77 legacy-c replay
# Counting the work on large data takes minutes here, and does not depend on the processor.
# shellcheck disable=SC2086
cargo test $for_arm --test simd --test hard_inputs --test packed -- --skip work_grows
echo "The ARM64 libraries work under QEMU"
