# Sourced from the top of the checkout, with BUILD as an absolute path.

unset MAKEFLAGS MFLAGS
jobs=$(nproc)

# Shows a command's output only if it fails.
quietly() {
    output=$("$@" 2>&1) || { printf '%s\n' "$output" "failed: $*" >&2; return 1; }
}

# programs VARIABLE=VALUE... GOAL...
programs() { make --silent --jobs="$jobs" --output-sync -f tests/platforms/programs.mk "$@"; }

drop_ins() { sed '/^[a-z]/!d; s/ .*//' tools/drop-ins/symbols.txt | sort -u; }

# recorded_exports LIBRARY: its symbols in the record that `make check-abi` holds make's build to.
recorded_exports() { sed -n "s/^symbol lib$1 //p" tools/abi/record.txt; }

# expect_same WHAT TEXT TEXT: they have the same lines, in any order.
expect_same() {
    test -n "$2" && test "$(echo "$2" | sort)" = "$(echo "$3" | sort)" && return
    printf '%s\n' "$1 differ in:" "$(printf '%s\n' "$2" "$3" | sort | uniq -u)" >&2
    return 1
}
