#!/bin/sh
# manual.sh LIBRARY_DIRECTORY SCRATCH: compiles and runs every program printed in the manual, and
# checks the manual's links and anchors.
# A program that names a drop-in, as -lshinai_NAME, is linked with it.
set -eu
root=$(pwd)
lib=$(cd "$1" && pwd)
rm -rf "$2" && mkdir -p "$2"

# A page's headings as links name them: in lower case, without punctuation, and with hyphens for spaces.
anchors() {
    sed -n 's/^##* //p' "$1" | tr '[:upper:]' '[:lower:]' | tr -cd 'a-z0-9_ \n-' | tr ' ' -
}

for page in README.md docs/*.md data/README.md; do
    awk -v stem="$2/$(basename "$page" .md)" '
        BEGIN { ending["```c"] = "c"; ending["```cpp"] = "cpp"; ending["```fortran"] = "f90" }
        /^```/ { file = $0 in ending ? stem "-" NR "." ending[$0] : ""; next }
        file { print > file }' "$page"
    for link in $(grep -o ']([^): ]*)' "$page" | sed 's/^](//; s/)$//'); do
        case $link in
        '#'*) target=$page ;;
        *) target=$(dirname "$page")/${link%%#*} ;;
        esac
        test -e "$target" || { echo "$page links to $link, which is missing" >&2; exit 1; }
        case $link in *'#'*)
            anchors "$target" | grep -qxF -e "${link#*#}" || { echo "$page links to $link, which is no heading" >&2; exit 1; }
        esac
    done
done

cd "$2"
strict="-Wall -Wextra -Werror -I$root/include"
${FC:-gfortran} -c "$root/include/shinai.f90"
passed=0
for source in *.c *.cpp *.f90; do
    case $source in
    *.c) compile="${CC:-cc} -std=c99" ;;
    *.cpp) compile="${CXX:-c++} -std=c++17" ;;
    *.f90) compile="${FC:-gfortran} -std=f2018 shinai.o" ;;
    esac
    drop_ins=$(grep -o -e '-lshinai_[a-z0-9_]*' "$source" || true)
    # shellcheck disable=SC2086 # the lists are meant to split
    $compile $strict "$source" -L"$lib" -Wl,-rpath,"$lib" $drop_ins -lshinai -lm -o program
    ./program > /dev/null || { echo "the program in $source (page-line) failed" >&2; exit 1; }
    passed=$((passed + 1))
done
echo "manual: $passed passed, 0 failed"
