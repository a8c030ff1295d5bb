"""Calling classic routines through ctypes, and tallying how far two results differ."""

import ctypes
import os
import sys
from typing import Any

import numpy as np


class Library:
    """A shared library whose routines are called as `library.name(...)`.

    Numbers and lists go in by reference. An array of the library's own type may be written.
    A ctypes function goes in as it is.
    """

    def __init__(self, path: str, is_single: bool, suffix: str = "_") -> None:
        self.handle = ctypes.CDLL(path)
        self.real = np.float32 if is_single else np.float64
        self.result = ctypes.c_float if is_single else ctypes.c_double
        self.suffix = suffix

    def reals(self, *shape: int) -> Any:
        return np.full(shape, np.nan, self.real)

    def __getattr__(self, name: str) -> Any:
        routine = getattr(self.handle, name + self.suffix)
        routine.restype = self.result

        def call(*arguments: Any) -> float:
            arrays = [np.asarray(0 if callable(a) else a) for a in arguments]
            kinds = [np.int32 if a.dtype.kind == "i" else self.real for a in arrays]
            arrays = [np.ascontiguousarray(a, kind) for a, kind in zip(arrays, kinds)]
            pointers = [ctypes.c_void_p(a.ctypes.data) for a in arrays]
            return float(routine(*(a if callable(a) else p for a, p in zip(arguments, pointers))))

        return call


def drop_in(family: str, is_single: bool) -> Library:
    name = f"libshinai_{family}_{'r4' if is_single else 'r8'}.so"
    return Library(os.path.join(os.environ["SHINAI_LIB"], name), is_single)


def integer() -> Any:
    return np.zeros(1, np.int32)


def exact(values: Any) -> Any:
    """The nearest doubles that single precision holds, so that both precisions get one problem."""
    return np.asarray(values, np.float32).astype(np.float64)


def difference(got: Any, wanted: Any, least_scale: float = 1.0) -> float:
    """The largest difference, relative to the largest value wanted."""
    got, wanted = np.asarray(got, float), np.asarray(wanted, float)
    if got.shape != wanted.shape or not np.isfinite(got).all():
        return np.inf
    return float(np.abs(got - wanted).max() / max(least_scale, np.abs(wanted).max()))


class Tally:
    """The count and the largest difference for each row and column of a table."""

    def __init__(self, tolerances: dict[str, float]) -> None:
        self.tolerances = tolerances
        self.rows: dict[str, dict[str, list[float]]] = {}

    def add(self, row: str, column: str, amount: float) -> None:
        self.rows.setdefault(row, {}).setdefault(column, []).append(amount)

    def finish(self) -> None:
        """Prints the table, and exits with failure if anything is beyond its column's tolerance."""
        print(f"{'':10}{'cases':>6}" + "".join(f"{column:>18}" for column in self.tolerances))
        failures = 0
        for row, columns in self.rows.items():
            line = f"{row:10}{max(map(len, columns.values())):6}"
            for column, tolerance in self.tolerances.items():
                beyond = sum(not amount <= tolerance for amount in columns[column])
                line += f"{f'{beyond} FAIL, ' if beyond else ''}{max(columns[column]):.1e}".rjust(
                    18
                )
                failures += beyond
            print(line)
        sys.exit(failures > 0)
