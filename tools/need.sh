#!/bin/sh
# need.sh NAME...: makes sure that each tool or library is here. It installs the Debian package
# where it can, and otherwise says what is missing.

has_header() { echo "#include <$1>" | ${CC:-cc} -E - >/dev/null 2>&1; }

# has_compilers TARGET [SUFFIX]
has_compilers() { command -v "$1-gcc$2" && command -v "$1-g++$2" && command -v "$1-gfortran$2"; }

is_present() {
    case $1 in
    cc) command -v "${CC:-cc}" ;;
    gfortran) command -v "${FC:-gfortran}" ;;
    venv) python3 -c 'import ensurepip' ;;
    gsl) has_header gsl/gsl_spline.h ;;
    ngmath) has_header ncarg/ngmath.h ;;
    occt) test -f /usr/include/opencascade/STEPControl_Writer.hxx ;;
    flang) command -v "${FLANG:-flang-22}" ;;
    llvm) test -x "$(llvm-config --bindir)/llvm-lib" && test -x "$(llvm-config --bindir)/lld-link" ;;
    mingw) has_compilers x86_64-w64-mingw32 -posix ;;
    arm) has_compilers aarch64-linux-gnu ;;
    *) command -v "$1" ;;
    esac >/dev/null 2>&1
}

packages_of() {
    case $1 in
    cc) echo gcc libc6-dev ;;
    venv) echo python3-venv ;;
    gsl) echo libgsl-dev ;;
    ngmath) echo libncarg-dev ;;
    occt) echo libocct-modeling-algorithms-dev libocct-data-exchange-dev ;;
    ninja) echo ninja-build ;;
    flang) echo flang-22 ;;
    llvm) echo llvm lld ;;
    mingw) echo gcc-mingw-w64-x86-64-posix g++-mingw-w64-x86-64-posix gfortran-mingw-w64-x86-64-posix ;;
    wine) echo wine wine64 ;;
    arm) echo gcc-aarch64-linux-gnu g++-aarch64-linux-gnu gfortran-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    qemu-aarch64) echo qemu-user ;;
    *) echo "$1" ;;
    esac
}

install() {
    command -v apt-get >/dev/null || return 1
    as_root=
    if [ "$(id -u)" != 0 ]; then
        sudo -n true 2>/dev/null || return 1
        as_root="sudo -n"
    fi
    echo "Installing $*" >&2
    $as_root apt-get update -qq &&
        $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

status=0
for name; do
    is_present "$name" && continue
    if [ "$name" = cargo ]; then
        echo "Rust is missing: install version 1.89 or later, with rustup." >&2
        status=1
        continue
    fi
    packages=$(packages_of "$name")
    # shellcheck disable=SC2086 # the list is meant to split
    if ! { install $packages && is_present "$name"; }; then
        echo "$name is missing. On Debian or Ubuntu: sudo apt-get install $packages" >&2
        status=1
    fi
done
exit $status
