"""The cost of a shape in time, of outliers in error, and how often a 95% band covers the truth."""

import ctypes
import os
import struct
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from support.signals import SIGNALS, Function

Array = NDArray[np.float64]

DRAWS = 10
PLACES = np.linspace(0, 1, 401)
size = ctypes.c_size_t
shinai = ctypes.CDLL(os.path.join(os.environ["SHINAI_LIB"], "libshinai.so"))


def fit_options(shape: int = 0, robust: bool = False) -> bytes:
    """A shinai_fit_options up to `robust`, on a 64-bit machine."""
    return struct.pack("Q168xii", 184, shape, robust)


def smooth_options(robust: bool) -> bytes:
    """The same for shinai_smooth_options."""
    return struct.pack("Q76xi", 88, robust)


class Curve:
    def __init__(self, method: str, x: Array, y: Array, *arguments: object) -> None:
        self.handle = ctypes.c_void_p()
        if getattr(shinai, method)(size(len(x)), size(1), x.ctypes, y.ctypes, *arguments, ctypes.byref(self.handle)) < 0:
            raise SystemExit(f"benchmark failed: {method}")

    def __del__(self) -> None:
        shinai.shinai_curve_free(self.handle)

    def ask(self, question: str, order: int) -> Array:
        answers = np.empty_like(PLACES)
        if getattr(shinai, f"shinai_curve_{question}")(self.handle, size(len(PLACES)), PLACES.ctypes, order, answers.ctypes):
            raise SystemExit(f"benchmark failed: {question}")
        return answers

    def misses(self, truth: Function, order: int) -> Array:
        before, after = np.maximum(PLACES - 1e-6, 0), np.minimum(PLACES + 1e-6, 1)
        exact = (truth(after) - truth(before)) / (after - before) if order else truth(PLACES)
        return np.abs(self.ask("eval", order) - exact)


Method = Callable[[Array, Array, Array, bool], Curve]
METHODS: dict[str, Method] = {
    "shinai_fit without sigma": lambda x, y, _, robust: Curve("shinai_fit", x, y, None, 3, fit_options(robust=robust)),
    "shinai_fit with sigma": lambda x, y, sigma, robust: Curve("shinai_fit", x, y, sigma.ctypes, 3, fit_options(robust=robust)),
    "shinai_smooth_auto": lambda x, y, _, robust: Curve("shinai_smooth_auto", x, y, None, smooth_options(robust)),
}


def measure(method: Method, truth: Function, n: int, noise: float) -> list[float]:
    """The coverage of values and slopes; robust over plain; outliers on one side and on both over none."""
    x, sigma = np.linspace(0, 1, n), np.full(n, noise)
    covered, squares = np.zeros(2), np.zeros(4)
    for seed in range(DRAWS):
        random = np.random.default_rng(seed)
        y = random.normal(truth(x), noise)
        offsets = 50 * noise * (random.permutation(n) < n // 10)
        plain = method(x, y, sigma, False)
        robust = [method(x, y + offsets * signs, sigma, True) for signs in (0, 1, random.choice([-1, 1], n))]
        covered += [np.mean(plain.misses(truth, order) <= 1.96 * plain.ask("uncertainty", order)) for order in (0, 1)]
        squares += [np.sum(curve.misses(truth, 0) ** 2) for curve in (plain, *robust)]
    return [*(100 * covered / DRAWS), *np.sqrt(squares[1:] / squares[[0, 1, 1]])]


def seconds_per_knot(count: int, shape: int) -> float:
    x, knots = np.linspace(0, 1, 4 * count), np.linspace(0, 1, count + 2)[1:-1]
    y = np.random.default_rng(0).normal(x * x, 0.05)
    start = time.process_time()
    Curve("shinai_fit_with_knots", x, y, None, 3, size(count), knots.ctypes, fit_options(shape))
    return (time.process_time() - start) / count


for name, fit in METHODS.items():
    rows = np.array([measure(fit, *signal[1:]) for signal in SIGNALS])
    low, mean, high = rows.min(axis=0), rows.mean(axis=0), rows.max(axis=0)
    print(f"{name}: % covered (value, slope) {mean[:2].round(1)}, from {low[:2].round(1)} to {high[:2].round(1)}")
    print(f"    robust error (clean over plain; one side, both over clean) {mean[2:].round(2)}, at worst {high[2:].round(2)}")
for name, shape in (("increasing", 1), ("convex", 4), ("increasing, convex and nonnegative", 21)):
    few, many = seconds_per_knot(1000, shape), seconds_per_knot(30000, shape)
    print(f"{name}: {1e6 * few:.1f} us a knot at 1000 knots, and {many / few:.2f} times that at 30000")
