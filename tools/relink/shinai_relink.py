#!/usr/bin/env python3
"""usage: shinai-relink [OPTION...] FILE...

Lists the classic spline routines that a program's Fortran sources call, and prints the flags
that link the Shinai libraries whose argument lists they match. Give all of the sources.

Options that start with a dash go to gfortran, which reads the sources: pass those that the
program is built with, such as -fdefault-real-8, -cpp, -DNAME or -Idirectory. FC names another
gfortran. The report goes to the standard error, and the flags alone to the standard output.

The exit status is 0 if the flags serve every classic call, 1 if none do, and 2 if the sources
cannot be read.
"""

from __future__ import annotations

import itertools
import os
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, NoReturn

# Classic routines that no library has, by where they come from.
LACKING = {
    "PPPACK": "l2appr l2err colloc putit eqblok knots difequ slvblk fcblok factrb shiftb sbblok subfor subbak"
    " dtblok cwidth chol1d setupq titand",
    "Cline's package": "snhcsh ceez terms intrvl intrvp",
    "FITPACK": "fpader fpadno fpadpo fpback fpbacp fpbfou fpbisp fpched fpclos fpcoco fpcons fpcosp fpcsin fpcuro"
    " fpcyt1 fpcyt2 fpdeno fpdisc fpfrno fpgivs fpgrdi fpgrpa fpgrre fpgrsp fpinst fpintb fpknot fpopdi fpopsp"
    " fporde fppara fppasu fpperi fppocu fppogr fppola fprank fprati fpregr fprota fprppo fprpsp fpseno fpspgr"
    " fpsphe fpsuev fpsurf fpsysy fptrnp fptrpe",
    "SLATEC": "bfqad pfqad efc fc bsplvn dbfqad dpfqad defc dfc dfspvn dfspvd",
    "Kahaner, Moler and Nash's additions to PCHIP": "pchez pchev pchqa dpchez dpchev dpchqa",
}

# What a call with this many arguments is likely to be, if no library takes it.
OTHER_EDITIONS = {
    ("curv1", 8): "Cline's edition of 1974",
    ("curv2", 7): "Cline's edition of 1974",
    ("bsplvd", 6): "SLATEC's routine",
    ("spline", 5): "Numerical Recipes' Fortran 90 edition",
    ("splint", 4): "Numerical Recipes' Fortran 90 edition",
    ("splie2", 4): "Numerical Recipes' Fortran 90 edition",
    ("splin2", 6): "Numerical Recipes' Fortran 90 edition",
    ("spline", 4): "XFOIL's routine",
    ("seval", 5): "XFOIL's function",
}

# Old programs often carve these out of an array of another type, which is safe if it is as wide.
WORK_ARRAY = re.compile(r"i?wrk\d?|wk|temp|scrtch|work")

TYPE_NAMES = {"real": "REAL", "integer": "INTEGER", "boolean": "LOGICAL", "complex": "COMPLEX"}
TABLE_TYPES = {"real4": "REAL*4", "real8": "REAL*8", "integer": "INTEGER*4", "logical": "LOGICAL*4", "void": "nothing"}
PROCEDURE = "a procedure"

# The most drop-in libraries that are tried on one link line.
MOST_LIBRARIES = 4


class Routine(NamedTuple):
    """A routine of a library. Each argument is a name and a type."""

    result: str
    arguments: tuple[tuple[str, str], ...]


class Call(NamedTuple):
    """A call in the program. An argument whose type the compiler has hidden is None."""

    file: str
    caller: str
    symbol: str
    result: str | None
    arguments: tuple[str | None, ...]

    @property
    def name(self) -> str:
        return self.symbol.rstrip("_")

    def __str__(self) -> str:
        return f"{self.file}, in {self.caller}: {self.name} with {len(self.arguments)} arguments"


def say(text: str) -> None:
    print(text, file=sys.stderr)


def stop(status: int, text: str) -> NoReturn:
    say(f"shinai-relink: {text}")
    sys.exit(status)


def read_libraries() -> dict[str, dict[str, Routine]]:
    """Each library's routines, from the table of their declarations: installed, or in the sources."""
    root = Path(__file__).resolve().parents[1]
    tables = [path for path in (root / "share/shinai/symbols.txt", root / "drop-ins/symbols.txt") if path.exists()]
    if not tables:
        stop(2, f"{root / 'share/shinai/symbols.txt'} is missing")
    libraries: dict[str, dict[str, Routine]] = {}
    for line in tables[0].read_text().splitlines():
        if line and not line.startswith("#"):
            library, symbol, _, result, *fields = line.split()
            parts = (field.split(":") for field in fields)
            arguments = tuple((name, PROCEDURE if use == "external" else TABLE_TYPES[kind]) for name, use, kind in parts)
            libraries.setdefault(library, {})[symbol] = Routine(TABLE_TYPES[result], arguments)
    return libraries


class Unit:
    """One program unit in gfortran's raw dump: numbered nodes, whose fields name other nodes."""

    def __init__(self, text: str) -> None:
        pieces = re.split(r"^(@\d+) +(\w+)", text, flags=re.MULTILINE)
        self.nodes = {
            number: {"kind": kind, **dict(re.findall(r"(op \d|\w+) *: (\S+)", fields))}
            for number, kind, fields in zip(pieces[1::3], pieces[2::3], pieces[3::3])
        }

    def follow(self, node: dict[str, str], *fields: str) -> dict[str, str]:
        for field in fields:
            node = self.nodes.get(node.get(field, ""), {})
        return node

    def type_name(self, node: dict[str, str]) -> str | None:
        while node.get("kind") == "array_type":
            node = self.follow(node, "elts")
        kind = node.get("kind", "void_type")[: -len("_type")]
        if kind in TYPE_NAMES:
            return f"{TYPE_NAMES[kind]}*{int(self.follow(node, 'size')['int']) // 8}"
        return {"function": PROCEDURE, "void": None}.get(kind, "a structure or an assumed-shape array")

    def argument_type(self, argument: dict[str, str]) -> str | None:
        passed = self.follow(argument, "type")
        is_reference = passed.get("kind") in ("pointer_type", "reference_type")
        return self.type_name(self.follow(passed, "ptd" if "ptd" in passed else "refd")) if is_reference else "a value"

    def symbol(self) -> str | None:
        return self.follow(self.nodes["@1"], "mngl").get("strg")

    def calls(self, file: str) -> Iterator[Call]:
        caller = self.follow(self.nodes["@1"], "name").get("strg", "the main program")
        for node in self.nodes.values():
            callee = self.follow(node, "fn", "op 0") if node["kind"] == "call_expr" else {}
            symbol = self.follow(callee, "mngl").get("strg", "_")
            if callee.get("kind") == "function_decl" and re.fullmatch(r"[a-z]\w*_", symbol):
                numbers = sorted((field for field in node if field.isdigit()), key=int)
                arguments = tuple(self.argument_type(self.follow(node, number)) for number in numbers)
                yield Call(file, caller, symbol, self.type_name(self.follow(node, "type")) or "nothing", arguments)


def read_units(files: Sequence[str], options: Sequence[str]) -> Iterator[tuple[str, list[Unit], set[str]]]:
    """Each file, its units, and the symbols in its code. One that fails is tried again after the others, for its modules."""
    compiler = shlex.split(os.environ.get("FC") or "gfortran")
    with tempfile.TemporaryDirectory() as scratch:
        dump, code = Path(scratch, "dump"), Path(scratch, "code.s")
        # The dump leaves out parallel regions, and the operands of an .and. or .or. that is not short-circuited.
        flags = ["-std=legacy", *options, "-w", "-O0", "-ffrontend-optimize", "-fno-openmp", "-fno-openacc"]
        flags += ["-S", "-o", str(code), f"-J{scratch}", f"-fdump-tree-original-raw={dump}"]
        while files:
            failures = {}
            for file in files:
                dump.write_bytes(b"")
                try:
                    command = [*compiler, *flags, *(["-x", "f77"] if file.lower().endswith(".f77") else []), file]
                    done = subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)
                except OSError as error:
                    stop(2, f"cannot run {compiler[0]}, which reads the sources: {error.strerror}")
                if done.returncode != 0:
                    failures[file] = done.stderr.strip()
                    continue
                texts = re.split(r"^(?=@1 +function_decl)", dump.read_text("latin-1"), flags=re.MULTILINE)[1:]
                lines = (line for line in code.read_text("latin-1").splitlines() if not re.match(r'\s*\.(ascii|string|file)', line))
                yield file, [Unit(text) for text in texts], {word for line in lines for word in re.findall(r"\b[a-z]\w*_\b", line)}
            if len(failures) == len(files):
                stop(2, f"gfortran cannot read {files[0]}:\n{failures[files[0]]}")
            files = list(failures)


def width(type_name: str) -> int:
    return int(type_name.partition("*")[2] or 0)


def faults(call: Call, routine: Routine) -> list[str]:
    """Why a routine would misread a call."""
    if len(call.arguments) != len(routine.arguments):
        return [f"takes {len(routine.arguments)} arguments"]
    found = [
        f"takes {name} as {wanted}, not {given}"
        for (name, wanted), given in zip(routine.arguments, call.arguments)
        if given not in (None, wanted) and not (WORK_ARRAY.fullmatch(name) and width(given or "") >= width(wanted))
    ]
    return found + ([f"returns {routine.result}, not {call.result}"] if call.result not in (routine.result, "nothing") else [])


def matching(call: Call, libraries: dict[str, dict[str, Routine]]) -> list[str]:
    return [name for name, routines in libraries.items() if call.symbol in routines and not faults(call, routines[call.symbol])]


def link_order(calls: Sequence[Call], libraries: dict[str, dict[str, Routine]]) -> tuple[str, ...] | None:
    """The fewest libraries such that the first to have each symbol matches its calls."""
    needs = {(call.symbol, tuple(matching(call, libraries))) for call in calls}
    useful = [name for name in libraries if any(name in names for _, names in needs)]
    for count in range(MOST_LIBRARIES + 1):
        for order in itertools.permutations(useful, count):
            if all(next((name for name in order if symbol in libraries[name]), None) in names for symbol, names in needs):
                return order
    return None


def explain_mismatch(call: Call, libraries: dict[str, dict[str, Routine]]) -> None:
    say(f"error: {call} matches no library")
    reasons = {name: faults(call, routines[call.symbol]) for name, routines in libraries.items() if call.symbol in routines}
    for name, found in reasons.items():
        say(f"    {name} {found[0]}" + (f" (and {len(found) - 1} more)" if found[1:] else ""))
    if (call.name, len(call.arguments)) in OTHER_EDITIONS:
        say(f"    It looks like {OTHER_EDITIONS[call.name, len(call.arguments)]}: keep its source.")
    elif "INTEGER*8" in call.arguments:
        say("    The libraries take 32-bit integers only.")
    elif any(len(libraries[name][call.symbol].arguments) == len(call.arguments) for name in reasons):
        say("    Give each argument its type, even one that the routine does not read.")


def explain_conflict(calls: Sequence[Call], libraries: dict[str, dict[str, Routine]]) -> None:
    """Names a set of calls that cannot be served together, and from which none can be left out."""
    clashing = list({(call.symbol, call.result, call.arguments): call for call in calls}.values())
    for call in list(clashing):
        if link_order([other for other in clashing if other != call], libraries) is None:
            clashing.remove(call)
    say("error: these calls need different precisions or editions, whose symbols are the same:")
    for call in clashing:
        say(f"    {call}, which is {' or '.join(matching(call, libraries))}")
    if {call.name for call in clashing} & {"splint", "sproot"} and any("scipy111" in "".join(matching(call, libraries)) for call in clashing):
        say("    SciPy 1.10 added nc to splint and sproot alone, and no library matches it.")


def main(words: Sequence[str]) -> int:
    options, files = [word for word in words if word.startswith("-")], [word for word in words if not word.startswith("-")]
    if {"-h", "--help"} & set(options) or not files:
        print(__doc__, file=sys.stdout if options else sys.stderr)
        return 0 if {"-h", "--help"} & set(options) else 2
    for file in files:
        if not os.path.isfile(file):
            stop(2, f"{file} is not a file. (Join an option to its value, as in -Idirectory.)")
        if not re.fullmatch(r"\.(f|f77|for|ftn|fpp|f90|f95|f03|f08)", Path(file).suffix.lower()):
            stop(2, f"{file} is not named as Fortran source is: .f, .for, .f90 and the like")
    for option in {"-ff2c", "-fno-underscoring", "-fsecond-underscore"} & set(options):
        stop(1, f"{option} changes how routines are called, and no library matches it")

    libraries, defined = read_libraries(), {}
    calls: list[Call] = []
    mentions = {}
    for file, units, symbols in read_units(list(dict.fromkeys(files)), options):
        mentions.update(dict.fromkeys(symbols, file))
        for unit in units:
            defined[unit.symbol()] = file
            calls += unit.calls(file)
    calls = list(dict.fromkeys(calls))
    ours = {symbol for routines in libraries.values() for symbol in routines}
    classic = [call for call in calls if call.symbol in ours and call.symbol not in defined]

    for call in {call.symbol: call for call in calls if call.symbol in ours and call.symbol in defined}.values():
        names = " or ".join(matching(call, libraries))
        say(f"{call.name}: the program's own, in {defined[call.symbol]}" + (f"; without it, {names}" if names else ""))
    if "ppvalu_" in defined and any(call.symbol == "interv_" for call in classic):
        say("warning: an older PPPACK's ppvalu needs its own interv at the last break: keep both or neither")

    foreign = {call.name: call for call in calls if call.symbol not in ours and call.symbol not in defined}
    lacking = [(foreign.pop(name), source) for source, names in LACKING.items() for name in names.split() if name in foreign]
    for call, source in lacking:
        say(f"error: {call} is from {source}, and Shinai lacks it: keep its source, and name that here too")
    if any(re.fullmatch(r"ft(curv|kurv|surf)\w*", name) for name in foreign):
        say("NCAR's wrappers call Cline's routines: for those to be Shinai's, link -Wl,--no-as-needed -lshinai_cline_r4 -lngmath")
    if "xsetf" in foreign and any("slatec" in matching(call, libraries) for call in classic):
        say("Shinai never stops, and has no xsetf: drop that call, or link SLATEC after Shinai")
    if foreign:
        say(f"neither in these sources nor in Shinai, so link as before: {', '.join(sorted(foreign))}")

    mismatched = [call for call in classic if not matching(call, libraries)]
    for call in mismatched:
        explain_mismatch(call, libraries)
    if mismatched:
        return 1
    order = link_order(classic, libraries)
    if order is None:
        explain_conflict(classic, libraries)
        return 1
    unchecked = sorted((ours & set(mentions)) - set(defined) - {call.symbol for call in classic})
    unserved = [symbol for symbol in unchecked if not any(symbol in libraries[name] for name in order)]
    for symbol in unchecked:
        level = "error" if symbol in unserved else "warning"
        say(f"{level}: {mentions[symbol]} names {symbol.rstrip('_')} but has no call of it, from which to tell its library")
    if unserved:
        return 1
    if not order and not lacking:
        say("The program calls no classic routine that it does not define.")
    for name in order:
        served = {call.name for call in classic if next(lib for lib in order if call.symbol in libraries[lib]) == name}
        say(f"{name}: {', '.join(sorted(served))}")
    if order:
        root = Path(__file__).resolve().parents[1]
        libdir = root / "share/shinai/libdir.txt"
        directory = root / (libdir.read_text().strip() if libdir.exists() else "lib")
        place = [f"-L{directory}", f"-Wl,-rpath,{directory}"] if directory.is_dir() else []
        print(*map(shlex.quote, place), *(f"-lshinai_{name}" for name in order))
    return int(bool(lacking))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
