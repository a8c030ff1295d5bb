#!/bin/sh
# Builds the libraries with CMake, for MinGW and for MSVC, and runs programs on both under Wine.
set -eu
. tests/platforms/common.sh
. tests/platforms/rust.sh
here=$PWD/tests/platforms/windows
out=$BUILD/windows
mingw=x86_64-w64-mingw32
llvm=$(llvm-config --bindir)
cc=$mingw-gcc-posix
runtime_dlls="$(dirname "$($cc -print-libgcc-file-name)");/usr/$mingw/lib"
export WINEPREFIX="$out/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe,winemenubuilder.exe='
system=$WINEPREFIX/drive_c/windows/system32

exports_of() { "$llvm/llvm-readobj" --coff-exports "$1" | sed -n 's/^ *Name: \(..*\)/\1/p'; }

# The server stays up between programs, and with it the services that are slow to start.
start_wine() {
    mkdir -p "$WINEPREFIX"
    wineserver --persistent=120
    trap 'wineserver --kill' EXIT
    wine wineboot > "$out/wineboot.log" 2>&1
    test -f "$system/bcryptprimitives.dll" || $cc -shared "$here/process_prng.c" -o "$system/bcryptprimitives.dll"
}

# Microsoft's libraries may not be redistributed, so these import the same functions from Wine.
make_msvc_libraries() (
    mkdir -p "$out/msvc/sdk" && cd "$out/msvc/sdk"
    for name in kernel32 ntdll userenv ws2_32 dbghelp ucrtbase vcruntime140; do
        test $name = ntdll && wanted='^(Nt|Rtl|__chkstk)' || wanted=.
        { echo "LIBRARY $name.dll" && echo EXPORTS && exports_of "$system/$name.dll" | grep -E "$wanted"; } > $name.def
        "$llvm/lld-link" /machine:x64 /def:$name.def /out:$name.lib
    done
    $cc -O1 -c "$here/runtime.c" -o runtime.o
    $cc -O1 -c "$here/runtime.c" -DPROGRAM -o start.o
    "$llvm/llvm-lib" runtime.o start.o vcruntime140.lib ucrtbase.lib /out:msvcrt.lib
    printf '!<arch>\n' > oldnames.lib
    ln -sf "$llvm/clang" clang-cl
)

# Programs compiled by MinGW, on the DLLs that WINEPATH leads to.
under_wine() {
    programs CC=$cc CXX=$mingw-g++-posix FC=$mingw-gfortran-posix OUT="$out/programs" LIB="$out/mingw/tree/lib" \
        DLLS="$dlls" SHARED=%.dll RUN=wine EXE=.exe "$@"
}

check() {
    dlls=$out/$1/tree/bin
    export WINEPATH="$dlls;$runtime_dlls"
    expect_same "The exports of shinai.dll" "$(exports_of "$dlls/shinai.dll")" "$(recorded_exports shinai)"
    for name in $(drop_ins); do
        names=$(recorded_exports "shinai_$name")
        expect_same "The exports of shinai_$name.dll" "$(exports_of "$dlls/shinai_$name.dll")" \
            "$(echo "$names" && echo "$names" | sed 's/_$//' | tr '[:lower:]' '[:upper:]')"
    done
    wine "$out/$1/user/shared.exe"
    WINEPATH=$runtime_dlls wine "$out/$1/user/static.exe"
    under_wine c cpp f90 f77 replay
    INTEL_NAMES=1 under_wine spoiled
}

start_wine
echo "Windows, built by MinGW"
cmake_install x86_64-pc-windows-gnu "$out/mingw" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
    -DCMAKE_C_COMPILER=$cc -DCMAKE_C_FLAGS="-Wall -Wextra -Werror"
check mingw

echo "Windows, built as by MSVC"
make_msvc_libraries
linking="/manifest:no /libpath:$out/msvc/sdk"
cmake_install x86_64-pc-windows-msvc "$out/msvc" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_SYSTEM_PROCESSOR=AMD64 \
    -DCMAKE_C_COMPILER="$out/msvc/sdk/clang-cl" -DCMAKE_C_FLAGS="/GS- /W4 /WX /clang:-ffreestanding" \
    -DCMAKE_LINKER="$llvm/lld-link" -DCMAKE_AR="$llvm/llvm-lib" -DCMAKE_RC_COMPILER="$llvm/llvm-rc" \
    -DCMAKE_BUILD_TYPE=Release -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY -DCMAKE_C_STANDARD_LIBRARIES=kernel32.lib \
    -DCMAKE_EXE_LINKER_FLAGS="$linking" -DCMAKE_SHARED_LINKER_FLAGS="$linking"
check msvc
echo "The Windows libraries work under Wine"
