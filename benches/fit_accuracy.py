"""The errors of shinai_fit against the function behind noisy data, as ratios to FITPACK's."""

import ctypes
import os
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import splev, splrep
from support.signals import SIGNALS

Array = NDArray[np.float64]

DRAWS = 10
PLACES = np.linspace(0, 1, 4001)

shinai = ctypes.CDLL(os.path.join(os.environ["SHINAI_LIB"], "libshinai.so"))


def ours(method: str, x: Array, y: Array, *arguments: object) -> tuple[Array, int]:
    """The values at PLACES and the number of coefficients."""
    size, curve, values = ctypes.c_size_t, ctypes.c_void_p(), np.empty_like(PLACES)
    status = getattr(shinai, method)(size(len(x)), size(1), x.ctypes, y.ctypes, *arguments, None, ctypes.byref(curve))
    if status != 0 or shinai.shinai_curve_eval(curve, size(len(PLACES)), PLACES.ctypes, 0, values.ctypes) != 0:
        raise SystemExit(f"benchmark failed: {method}")
    count = int(shinai.shinai_curve_coefficient_count(curve))
    shinai.shinai_curve_free(curve)
    return values, count


def fitpack(x: Array, y: Array, sigma: Array) -> tuple[Array, int]:
    spline = splrep(x, y, 1 / sigma, s=len(x))
    return splev(PLACES, spline), len(spline[0]) - 4


METHODS: dict[str, Callable[[Array, Array, Array], tuple[Array, int]]] = {
    "shinai_fit without sigma": lambda x, y, _: ours("shinai_fit", x, y, None, 3),
    "shinai_fit with sigma": lambda x, y, sigma: ours("shinai_fit", x, y, sigma.ctypes, 3),
    "shinai_smooth_auto": lambda x, y, _: ours("shinai_smooth_auto", x, y, None),
}


def measure(method: Callable[[Array, Array, Array], tuple[Array, int]]) -> Array:
    """For each signal: the rms errors in value, slope and second derivative, and the mean count."""
    rows = []
    for _, truth, n, noise in SIGNALS:
        x, sigma = np.linspace(0, 1, n), np.full(n, noise)
        draws = (np.random.default_rng(seed).normal(truth(x), noise) for seed in range(DRAWS))
        values, counts = zip(*(method(x, y, sigma) for y in draws))
        misses = np.array(values) - truth(PLACES)
        rows.append([*(np.sqrt(np.mean(np.diff(misses, order) ** 2)) for order in range(3)), np.mean(counts)])
    return np.array(rows)


peer = measure(fitpack)
for name, fit in METHODS.items():
    ratios = measure(fit) / peer
    mean, worst = np.exp(np.log(ratios).mean(axis=0)), ratios.max(axis=0)
    print(f"{name}, over FITPACK's (value, slope, second derivative, count): {mean.round(2)}; at worst {worst.round(2)}")
