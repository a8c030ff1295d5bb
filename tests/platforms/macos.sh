#!/bin/sh
# Compiles and links the libraries with CMake for macOS on ARM64. Nothing is run, and since Apple's
# SDK is not here, calls of the system's libraries stay unresolved.
set -eu
. tests/platforms/common.sh
. tests/platforms/rust.sh
out=$BUILD/macos
llvm=$(llvm-config --bindir)
linking="-fuse-ld=lld -nostdlib -Wl,-undefined,dynamic_lookup"

cmake_install aarch64-apple-darwin "$out" -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_SYSTEM_PROCESSOR=arm64 \
    -DCMAKE_C_COMPILER="$llvm/clang" -DCMAKE_C_COMPILER_TARGET=arm64-apple-macos11 \
    -DCMAKE_C_FLAGS="-ffreestanding -Wall -Wextra -Werror" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
    -DCMAKE_AR="$llvm/llvm-ar" -DCMAKE_RANLIB="$llvm/llvm-ranlib" -DCMAKE_INSTALL_NAME_TOOL="$llvm/llvm-install-name-tool" \
    -DCMAKE_EXE_LINKER_FLAGS="$linking" -DCMAKE_SHARED_LINKER_FLAGS="$linking"

for name in shinai $(drop_ins | sed 's/^/shinai_/'); do
    expect_same "The exports of lib$name.dylib" "$(recorded_exports "$name")" \
        "$("$llvm/llvm-nm" --extern-only --defined-only --just-symbol-name "$out/tree/lib/lib$name.dylib" | sed 's/^_//')"
done
if "$llvm/llvm-nm" --undefined-only "$out/user/static" | grep -E 'shinai|splev'; then exit 1; fi
echo "The macOS libraries compile and link"
