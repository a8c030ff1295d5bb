# Turns a family's table, src/legacy/FAMILY/routines.txt, into its C header or its forwarders.
#
#   awk -f drop_ins.awk -v family=pppack TABLE                              prints the header
#   awk -f drop_ins.awk -v family=pppack -v edition=r4 -v out=DIR TABLE     one C file a symbol
#
# The lines of a table:
#   : text                           the header's opening comment
#   | text                           the comment of the next routine
#   real name(real x, int *ier)      a routine, `void` or `real`; it may run over several lines.
#                                    Every argument goes by reference; * marks those written.
#   scipy void name(...)             a routine that the SciPy edition adds or replaces
#   alias dp                         the r8 library also exports each name with this suffix

BEGIN { WIDTH = 100; count = 0 }

/^#/ || /^[ \t]*$/ { next }
/^:/ { opening = opening " *" substr($0, 2) "\n"; next }
/^\|/ { comment = comment " *" substr($0, 2) "\n"; next }
$1 == "alias" { alias = $2; next }

{
    signature = signature " " $0
    if (signature !~ /\)/) next
    split(signature, halves, /[()]/)
    words = split(halves[1], word, " ")
    if (words < 2 || word[words - 1] !~ /^(void|real)$/) fail("cannot read" signature)
    name[++count] = word[words]
    result[count] = word[words - 1]
    arguments[count] = halves[2]
    comments[count] = comment
    is_scipy[count] = word[1] == "scipy"
    if (is_scipy[count]) has_scipy = is_replaced[name[count]] = 1
    signature = comment = ""
}

END {
    if (has_failed) exit 1
    if (edition == "") header()
    else forwarders()
}

function fail(message) {
    print FILENAME ":" FNR ": " message > "/dev/stderr"
    has_failed = 1
    exit 1
}

function is_in(i, edition) {
    return edition == "scipy" ? is_scipy[i] || !(name[i] in is_replaced) : !is_scipy[i]
}

function prefixed(i, edition) {
    return "shinai_" family (is_scipy[i] ? "_scipy_" : "_") name[i] (edition == "r4" ? "_r4" : "")
}

# Routine i under the given symbol, wrapped. It leaves the arguments' names in `passed`.
function prototype(i, symbol, edition,    real, text, line, list, n, j, part, is_written, item) {
    real = edition == "r4" ? "float" : "double"
    line = (result[i] == "real" ? real : "void") " " symbol "("
    passed = ""
    n = split(arguments[i], list, ",")
    for (j = 1; j <= n; j++) {
        if (split(list[j], part, " ") != 2 || part[1] !~ /^(real|int)$/) fail("cannot read" list[j])
        is_written = sub(/^\*/, "", part[2])
        item = (is_written ? "" : "const ") (part[1] == "real" ? real : "int") " *" part[2]
        item = item (j < n ? "," : ")")
        if (length(line item) + 2 > WIDTH) {
            text = text line "\n"
            line = "   "
        }
        line = line (j > 1 ? " " : "") item
        passed = passed (j > 1 ? ", " : "") part[2]
    }
    return text line
}

function forwarder(i, symbol,    file) {
    file = out "/" symbol ".c"
    print prototype(i, prefixed(i, edition), edition) ";\n" > file
    print prototype(i, symbol, edition) " {" > file
    print "    " (result[i] == "real" ? "return " : "") prefixed(i, edition) "(" passed ");\n}" > file
    close(file)
}

function forwarders(    i) {
    for (i = 1; i <= count; i++) {
        if (!is_in(i, edition)) continue
        forwarder(i, name[i] "_")
        if (alias != "" && edition == "r8") forwarder(i, name[i] alias "_")
    }
}

function classic_names(directive, edition,    i) {
    print directive " defined(SHINAI_" toupper(family "_" edition) ")"
    for (i = 1; i <= count; i++) {
        if (!is_in(i, edition)) continue
        print prototype(i, name[i] "_", edition) ";"
        if (alias != "" && edition == "r8") print prototype(i, name[i] alias "_", edition) ";"
    }
}

function header(    macro, i) {
    macro = "SHINAI_" toupper(family)
    printf "/*\n%s *\n", opening
    print " * Every argument goes by reference, arrays are column-major, and indices start at 1. An output"
    print " * may be the same array as an input. Pointers are not checked. On a failure, a routine sets its"
    print " * flag or else fills its result with NaN, and shinai_last_error() of shinai.h names the cause."
    print " *"
    print " * libshinai has the prefixed names. For the classic ones (lower case and an underscore), link a"
    print " * drop-in library and define its macro before including this file:"
    print " *     " macro "_R8       -lshinai_" family "_r8       double"
    print " *     " macro "_R4       -lshinai_" family "_r4       float"
    if (has_scipy) print " *     " macro "_SCIPY    -lshinai_" family "_scipy    double, SciPy's argument lists"
    print " *\n * Part of Shinai. MIT OR Apache-2.0.\n */\n"
    print "/* Written by `make bindings` from src/legacy/" family "/routines.txt. Do not edit. */\n"
    print "#ifndef " macro "_H\n#define " macro "_H\n"
    print "#ifdef __cplusplus\nextern \"C\" {\n#endif\n"
    for (i = 1; i <= count; i++) {
        if (comments[i] == "") fail(name[i] " has no comment")
        printf "/**\n%s */\n", comments[i]
        print prototype(i, prefixed(i, "r8"), "r8") ";"
        if (!is_scipy[i]) print prototype(i, prefixed(i, "r4"), "r4") ";"
        print ""
    }
    classic_names("#if", "r8")
    classic_names("#elif", "r4")
    if (has_scipy) classic_names("#elif", "scipy")
    print "#endif\n\n#ifdef __cplusplus\n}\n#endif\n\n#endif"
}
