"""Checks a drop-in routine against its original, and times the two in turns.

A call is written as the routine's name and its arguments, each a number or the name of a variable:

    >c        a result, which is compared wherever both sides write it
    at*       a variable with a row for each query; the calls go round the rows
    (20)      an argument that only the original has
    =curv2    a function, whose value is compared
"""

import ctypes
import time
from dataclasses import dataclass
from typing import Any

import numpy as np

QUERIES, MOST_ARGUMENTS = 4096, 32
TURN_SECONDS, ROW_SECONDS, LEAST_TURNS = 1e-4, 0.03, 5
# A side that takes longer than this is timed by the call that checks it.
SLOW_SECONDS = 0.1

RANDOM = np.random.default_rng(1)

Variables = dict[str, Any]


def as_array(value: Any) -> Any:
    return np.array([value], np.int32 if isinstance(value, int) else float) if np.isscalar(value) else value


@dataclass
class Side:
    """A routine with its arguments."""

    repeat: Any
    address: int
    words: list[str]
    variables: Variables

    def __post_init__(self) -> None:
        self.arrays = [self.argument(word.strip(">*()")) for word in self.words]
        self.lists = QUERIES if any("*" in word for word in self.words) else 1
        self.pointers = np.zeros((self.lists, MOST_ARGUMENTS), np.uintp)
        for i, (word, array) in enumerate(zip(self.words, self.arrays)):
            self.pointers[:, i] = array.ctypes.data + np.arange(self.lists) * array.strides[0] * ("*" in word)
        self.values = np.zeros(self.lists)

    def argument(self, word: str) -> Any:
        if word in self.variables:
            return as_array(self.variables[word])
        return as_array(float(word) if "." in word else int(word))

    def seconds(self, calls: int) -> float:
        """The time of one call among so many."""
        lists = (self.pointers.ctypes.data, self.lists, calls, self.values.ctypes.data)
        return float(self.repeat(self.address, len(self.words), *lists)) / calls

    def shuffle(self, order: Any) -> None:
        for word, array in zip(self.words, self.arrays):
            if "*" in word and ">" not in word:
                array[:] = array[order]

    def results(self, calls: int, is_function: bool) -> tuple[float, list[Any]]:
        """The time, and copies of the results, with NaN where no real was written."""
        outputs = [array for word, array in zip(self.words, self.arrays) if ">" in word]
        outputs += [self.values] * is_function
        for array in outputs:
            array.fill(np.nan if array.dtype == float else -99)
        return self.seconds(calls), [array.astype(float).ravel() for array in outputs]


def agree(theirs: Any, ours: Any, tolerance: float) -> bool:
    written = ~np.isnan(theirs + ours)
    size = np.abs(theirs[written]).max(initial=1)
    return bool(written[0] and np.abs(theirs - ours)[written].max() <= tolerance * size)


def least_times(peer: Side, own: Side, is_function: bool, is_path: bool, tolerance: float) -> list[float] | None:
    """Each side's least time for a call, or None if their results differ."""
    first, wanted = peer.results(1, is_function)
    calls = 1
    if first < SLOW_SECONDS:
        calls = max(min(peer.lists, 4), round(TURN_SECONDS / peer.seconds(1)))
        calls = max(calls, round(TURN_SECONDS / peer.seconds(calls)))
        calls = min(calls, QUERIES)
        first, wanted = peer.results(calls, is_function)
    second, got = own.results(calls, is_function)
    if not all(agree(*pair, tolerance) for pair in zip(wanted, got)):
        return None
    best, turns, deadline = [first, second], 0, time.process_time() + ROW_SECONDS
    while turns < LEAST_TURNS or time.process_time() < deadline:
        if peer.lists > 1 and not is_path:
            # A processor learns thousands of queries, and they are then no longer random.
            own.shuffle(RANDOM.permutation(QUERIES))
        for i, side in enumerate((peer, own)):
            if best[i] < SLOW_SECONDS:
                best[i] = min(best[i], side.seconds(calls))
        turns += 1
    return best


def timing_loop(library: ctypes.CDLL) -> Any:
    pointer, size = ctypes.c_void_p, ctypes.c_size_t
    library.repeat.argtypes = [pointer, size, pointer, size, size, pointer]
    library.repeat.restype = ctypes.c_double
    return library.repeat
