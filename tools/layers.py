"""Checks that each layer of src/ uses only those before it, and that no files use each other in a circle.

Every path in a file is followed, through re-exports, to the file that defines its item.
"""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[1] / "src"
LAYERS = (
    *("error", "order", "simd", "limits", "memory", "progress", "function"),
    *("linalg", "spline", "data", "least_squares", "robust", "uncertainty"),
    *("interpolate", "smooth", "fit", "surface", "patch", "table", "dierckx", "lspline", "nonlinear"),
    *("saved", "capi", "legacy"),
)

Module = tuple[str, ...]


def module_of(file: Path) -> Module:
    parts = file.relative_to(SOURCE).with_suffix("").parts
    return parts[:-1] if parts[-1] in ("mod", "lib") else parts


def code_of(file: Path) -> str:
    text = re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", file.read_text())[0]
    return re.sub(r'''//.*|'"'|"(?:\\[\s\S]|[^"\\])*"''', "", text)


def expanded(tree: str) -> Iterator[tuple[str, Module]]:
    """The names that a `use` brings in, each with its path."""
    stack: list[Module] = [()]
    path: Module = ()
    for token in re.findall(r"\w+(?: as \w+)?|[{},*]", tree + ","):
        if token == "{":
            stack.append(stack[-1] + path)
        elif token not in ",}":
            path += (token,)
            continue
        elif path:
            item, _, alias = path[-1].partition(" as ")
            whole = stack[-1] + path[:-1] + (() if item == "self" else (item,))
            yield alias or whole[-1], whole
        if token == "}":
            stack.pop()
        path = ()


CODE = {module_of(file): code_of(file) for file in SOURCE.rglob("*.rs")}
USE = re.compile(r"(pub(?:\([\w :]+\))? )?\buse ([^;]+);")
IMPORTS = {module: dict(pair for _, tree in USE.findall(code) for pair in expanded(tree)) for module, code in CODE.items()}


def definer(module: Module, path: Module) -> Module:
    """The file that defines what `path` means in `module`; that module itself for another crate's item."""
    for name in path:
        imported = IMPORTS[module].get(name)
        if name == "crate":
            module = ()
        elif name == "super":
            module = module[:-1]
        elif (*module, name) in CODE and (name != path[-1] or imported is None):
            module = (*module, name)
        elif imported and imported != (name,) and imported != path:
            module = definer(module, imported)
        else:
            break
    return module


def used_by(module: Module) -> set[Module]:
    code = CODE[module]
    paths = [path for is_public, tree in USE.findall(code) if not is_public for _, path in expanded(tree)]
    paths += [tuple(path.split("::")) for path in re.findall(r"(?<![\w:])\w+(?:::\w+)+", USE.sub("", code))]
    return {definer(module, path) for path in paths} - {module, ()}


def faults() -> Iterator[str]:
    graph = {module: used_by(module) for module in CODE if module}
    for module, used in graph.items():
        for other in used:
            if LAYERS.index(other[0]) > LAYERS.index(module[0]):
                yield f"{'::'.join(module)} uses {'::'.join(other)}, of a later layer"
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return
        except CycleError as error:
            circle = error.args[1][::-1]
            yield "a circle: " + " -> ".join("::".join(module) for module in circle)
            graph[circle[0]].discard(circle[1])


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
