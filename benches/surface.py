"""Surfaces against FITPACK's, as SciPy has them, and the scattered fit against its limits."""

import ctypes
import math
import os
import resource
import time
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import RectBivariateSpline

Array = NDArray[np.float64]

SIDE = 1000
POINTS = 1_000_000
SPANS = 50

shinai = ctypes.CDLL(os.path.join(os.environ["SHINAI_LIB"], "libshinai.so"))
random = np.random.default_rng(1)


def require(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"benchmark failed: {what}")


def call(name: str, *arguments: object) -> None:
    """Passes an array as its address, a float as a double and an int as a size or an int."""

    def convert(argument: object) -> object:
        if isinstance(argument, np.ndarray):
            return ctypes.c_void_p(argument.ctypes.data)
        if isinstance(argument, float):
            return ctypes.c_double(argument)
        return ctypes.c_size_t(argument) if isinstance(argument, int) else argument

    require(
        getattr(shinai, f"shinai_surface_{name}")(*map(convert, arguments)) == 0, name
    )


class Surface:
    def __init__(self, method: str, *arguments: object) -> None:
        self.handle = ctypes.c_void_p()
        call(method, *arguments, ctypes.byref(self.handle))

    def __del__(self) -> None:
        shinai.shinai_surface_free(self.handle)

    def on_grid(self, x: Array, y: Array, orders: tuple[int, int] = (0, 0)) -> Array:
        z = np.empty((len(x), len(y)))
        call("eval_grid", self.handle, len(x), x, len(y), y, *orders, z)
        return z

    def at(self, x: Array, y: Array) -> Array:
        z = np.empty(len(x))
        call("eval", self.handle, len(x), x, y, 0, 0, z)
        return z


def best_time(run: Callable[[], object]) -> float:
    best, deadline = math.inf, time.perf_counter() + 0.3
    while (start := time.perf_counter()) < deadline:
        run()
        best = min(best, time.perf_counter() - start)
    return best


def compare(
    name: str,
    peer: str,
    theirs: Callable[[], object],
    ours: Callable[[], object],
    target: float,
) -> None:
    """Times both on 1e6 points."""
    their_time, our_time = best_time(theirs), best_time(ours)
    ratio = their_time / our_time
    print(
        f"{name:<48} {peer:<7} {their_time * 1e3:10.2f} ns  ours {our_time * 1e3:9.2f} ns "
        f"{ratio:8.1f}x  (target {target:g}x{': MISSED' if ratio < target else ''})"
    )


def sites(n: int) -> Array:
    return (np.arange(n) + 0.6 * random.random(n)) / n


def hills(x: Array, y: Array) -> Array:
    return np.sin(12 * x) * np.cos(9 * y)


def scattered_fit() -> None:
    """It runs first, so that the peak of the process's memory is its own."""
    x, y = random.random(POINTS), random.random(POINTS)
    z = hills(x, y) + random.normal(0, 0.05, POINTS)
    knots = np.arange(1, SPANS) / SPANS
    arguments = (POINTS, x, y, z, None, 3, SPANS - 1, knots, SPANS - 1, knots, None)
    seconds = best_time(lambda: Surface("fit_scattered_with_knots", *arguments))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    error = Surface("fit_scattered_with_knots", *arguments).at(x, y) - hills(x, y)
    expected = 0.05 * (SPANS + 3) / math.sqrt(POINTS)
    require(
        float(np.std(error)) < 1.1 * expected,
        "the scattered fit's error is that of its noise",
    )
    print(
        f"{'1e6 scattered points on 50 by 50 spans':<48} {seconds:.2f} s, {megabytes:.0f} MB with "
        f"Python and the data  (target 2 s, 300 MB{': MISSED' * (seconds > 2 or megabytes > 300)})"
    )


def evaluation(side: int) -> None:
    x, y = sites(side), sites(side)
    z = hills(x[:, None], y) + random.normal(0, 0.05, (side, side))
    interpolate = partial(Surface, "interpolate", side, x, side, y, z, 3, None)
    theirs, ours = RectBivariateSpline(x, y, z), interpolate()
    u, v = np.linspace(x[0], x[-1], SIDE), np.linspace(y[0], y[-1], SIDE)
    for peer, (dx, dy) in [("bispev", (0, 0)), ("parder", (1, 0))]:
        runs = (
            partial(theirs, u, v, dx=dx, dy=dy),
            partial(ours.on_grid, u, v, (dx, dy)),
        )
        require(
            np.abs(runs[0]() - runs[1]()).max() < 1e-12 * side**dx,
            f"the values of {peer}",
        )
        compare(f"{side} by {side} coefficients on a 1000 by 1000 grid", peer, *runs, 8)
    if side == SIDE:
        peer_run = partial(RectBivariateSpline, x, y, z)
        compare("interpolate 1000 by 1000", "regrid", peer_run, interpolate, 1)
    else:
        px, py = (
            random.uniform(x[0], x[-1], POINTS),
            random.uniform(y[0], y[-1], POINTS),
        )
        runs = partial(theirs.ev, px, py), partial(ours.at, px, py)
        require(np.abs(runs[0]() - runs[1]()).max() < 1e-12, "the values of bispeu")
        compare(
            f"{side} by {side} coefficients at 1e6 random points", "bispeu", *runs, 1
        )


def search(name: str, x: Array, y: Array, truth: Array, sigma: float) -> None:
    z = truth + random.normal(0, 0.01, truth.shape)
    for method in ["fit", "fit_curved"]:
        start = time.perf_counter()
        surface = Surface(method, len(x), x, len(y), y, z, sigma, 3, None)
        seconds = time.perf_counter() - start
        count = shinai.shinai_surface_parameter_count(surface.handle)
        error = math.sqrt(np.mean((surface.on_grid(x, y) - truth) ** 2))
        case = f"shinai_surface_{method}, {name}, {len(x)} by {len(y)}"
        print(f"{case:<56} {seconds:.2f} s, {count} parameters, rms error {error:.4f}")


def searches() -> None:
    x, y = np.linspace(0, 1, 156), np.linspace(0, 1, 61)
    u = x[:, None]
    front = (1 + np.tanh((u - 0.25 - 0.5 * y**2) / 0.015)) / 2 + 0.3 * u * y
    search("a front", x, y, front, 0.01)
    x = y = np.linspace(0, 1, 100)
    u = x[:, None]
    first = 0.5 * np.tanh((u - 0.35 - 0.3 * y**2) / 0.015)
    second = 0.4 * np.tanh((y - 0.4 - 0.15 * np.sin(3 * u)) / 0.015)
    search("crossing fronts", x, y, first + second, 0.0102)
    ring = 0.5 * np.tanh((np.hypot(u - 0.5, y - 0.5) - 0.3) / 0.015)
    search("a ring", x, y, ring, 0.0102)


def main() -> None:
    scattered_fit()
    evaluation(53)
    evaluation(SIDE)
    searches()


if __name__ == "__main__":
    main()
