#!/bin/sh
# conda.sh DIRECTORY PACKAGE...: makes sure that the directory holds these packages of conda-forge.
set -eu
mkdir -p "$(dirname "$1")"
directory=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
shift
test "$(cat "$directory.packages" 2>/dev/null)" != "$*" || exit 0
if ! command -v micromamba > /dev/null; then
    echo "micromamba is missing: it is needed to install $* from conda-forge." >&2
    exit 1
fi
echo "Installing $*" >&2
rm -rf "$directory" "$directory.packages"
micromamba create --quiet --yes --prefix "$directory" --channel conda-forge "$@" > /dev/null
echo "$*" > "$directory.packages"
