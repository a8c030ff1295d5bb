"""Automatic smoothing against SciPy's make_smoothing_spline, which also minimises GCV."""

import ctypes
import math
import os
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import make_smoothing_spline

Array = NDArray[np.float64]

POINTS = 1000
TARGET = 100

shinai = ctypes.CDLL(os.path.join(os.environ["SHINAI_LIB"], "libshinai.so"))


class Report(ctypes.Structure):
    """shinai_report, as far as the score."""

    _fields_ = [
        ("size", ctypes.c_size_t),
        ("counts", ctypes.c_size_t * 4),
        ("statistics", ctypes.c_double * 5),
        ("lam", ctypes.c_double),
        ("p", ctypes.c_double),
        ("degrees_of_freedom", ctypes.c_double),
        ("gcv", ctypes.c_double),
    ]


def require(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"benchmark failed: {what}")


def pointer(values: Array) -> ctypes.c_void_p:
    return ctypes.c_void_p(values.ctypes.data)


def smooth_auto(x: Array, y: Array) -> tuple[Array, Report]:
    """Our smoothed values and report."""
    n, one, curve = ctypes.c_size_t(len(x)), ctypes.c_size_t(1), ctypes.c_void_p()
    smoothed, report = np.empty_like(y), Report(size=ctypes.sizeof(Report))
    statuses = [
        shinai.shinai_smooth_auto(n, one, pointer(x), pointer(y), None, None, ctypes.byref(curve)),
        shinai.shinai_curve_smoothed_values(curve, n, pointer(smoothed), None),
        shinai.shinai_curve_report(curve, ctypes.byref(report)),
    ]
    shinai.shinai_curve_free(curve)
    require(not any(statuses), "automatic smoothing")
    return smoothed, report


def best_time(run: Callable[[], object], repeats: int) -> float:
    best = math.inf
    for _ in range(repeats):
        start = time.perf_counter()
        run()
        best = min(best, time.perf_counter() - start)
    return best


def main() -> None:
    random = np.random.default_rng(1)
    u = (np.arange(POINTS) + 0.6 * random.random(POINTS)) / POINTS
    y = np.sin(12 * u) + 2 * np.exp(-2000 * (u - 0.4) ** 2) + random.normal(0, 0.05, POINTS)
    # SciPy's choice depends on the units of x. With gaps of about 1/2, it finds the minimum.
    x = 0.5 * POINTS * u

    ours, report = smooth_auto(x, y)
    same_lambda = make_smoothing_spline(x, y, lam=report.lam)(x)
    require(np.abs(ours - same_lambda).max() < 1e-9, "the same curve at the same lambda")
    require(np.abs(ours - make_smoothing_spline(x, y)(x)).max() < 1e-5, "the same choice")

    theirs = best_time(lambda: make_smoothing_spline(x, y), 3) * 1e9 / POINTS
    our_time = best_time(lambda: smooth_auto(x, y), 200) * 1e9 / POINTS
    ratio = theirs / our_time
    print(
        f"{'automatic smoothing, 1e3 points':<48} {'SciPy':<7} {theirs:10.2f} ns  "
        f"ours {our_time:9.2f} ns {ratio:8.1f}x  "
        f"(target {TARGET}x{': MISSED' if ratio < TARGET else ''})"
    )


if __name__ == "__main__":
    main()
