"""The FITPACK drop-in against the originals that SciPy carries: percur, regrid and bispev."""

import ctypes
import importlib
import os
import time
from collections.abc import Callable
from typing import Any

import numpy as np

OURS = ctypes.CDLL(os.path.join(os.environ["SHINAI_LIB"], "libshinai_fitpack_r8.so"))
THEIRS: Any = importlib.import_module("scipy.interpolate._dfitpack")
RANDOM = np.random.default_rng(1)


def prepared(name: str, *arguments: Any) -> Callable[[], Any]:
    """A call of ours with every argument by reference."""
    arrays = [np.asarray(a, np.int32) if isinstance(a, int) else np.asarray(a) for a in arguments]
    routine, pointers = OURS[name + "_"], [a.ctypes.data_as(ctypes.c_void_p) for a in arrays]
    return lambda: routine(*pointers)


def least_times(calls: list[Callable[[], Any]]) -> list[float]:
    """The calls take turns, so that a change in the machine's load meets them all."""
    best, deadline = [np.inf] * len(calls), time.perf_counter() + 1
    while time.perf_counter() < deadline:
        for i, call in enumerate(calls):
            turn_end = time.perf_counter() + 0.02
            while (start := time.perf_counter()) < turn_end:
                call()
                best[i] = min(best[i], time.perf_counter() - start)
    return best


def row(
    label: str,
    points: int,
    target: float,
    ours: Callable[[], Any],
    theirs: Callable[[], Any],
    out: Any,
) -> None:
    """`theirs` returns what `ours` leaves at the start of `out`."""
    wanted = np.ravel(theirs())
    ours()
    if not np.abs(out[: len(wanted)] - wanted).max() <= 1e-7:
        raise SystemExit(f"benchmark failed: {label}")
    peer, own = (least * 1e9 / points for least in least_times([theirs, ours]))
    missed = ": MISSED" if peer / own < target else ""
    times = f"{peer:10.2f} ns  ours {own:9.2f} ns {peer / own:8.1f}x"
    print(f"{'drop-in ' + label:48} {'SciPy':7} {times}  (target {target:g}x{missed})", flush=True)


def sites(n: int) -> Any:
    return (np.arange(n) + 0.6 * RANDOM.random(n)) / n


def peak(x: Any) -> Any:
    return np.sin(12 * x) + 2 * np.exp(-2000 * (x - 0.4) ** 2)


def integers(count: int = 1) -> Any:
    return np.zeros(count, np.int32)


def periodic(m: int) -> None:
    x, noise = sites(m), 0.05 * RANDOM.normal(size=m)
    y, w, s = peak(x) - peak(x[-1]) * x + noise, np.ones(m), float(noise @ noise)
    nest, n = m + 6, integers()
    t, c, wrk, iwrk = np.zeros(nest), np.zeros(nest), np.zeros(27 * nest), integers(nest)
    ours = prepared("percur", 0, m, x, y, w, 3, s, nest, n, t, c, 0.0, wrk, len(wrk), iwrk, 0)

    def theirs() -> Any:
        return THEIRS.percur(0, x, y, w, t, wrk, iwrk, 3, s)[1][:-4]

    row(f"percur, peak, {m} points", m, 1, ours, theirs, c)


def grid(m: int, regrid_target: float, bispev_target: float) -> None:
    x, y, noise = sites(m), sites(m), 0.05 * RANDOM.normal(size=m * m)
    z, s = np.outer(peak(x), peak(y)).ravel() + noise, float(noise @ noise)
    nest, nx, ny = m + 4, integers(), integers()
    tx, ty, c, values = np.zeros(nest), np.zeros(nest), np.zeros(m * m), np.zeros(m * m)
    work = (np.zeros(nest * (m + 40)), nest * (m + 40), integers(5 * nest), 5 * nest, 0)
    data = (m, x, m, y, z, x[0], x[-1], y[0], y[-1], 3, 3)
    ours = prepared("regrid", 0, *data, s, nest, nest, nx, tx, ny, ty, c, 0.0, *work)

    def regrid() -> Any:
        count_x, _, count_y, _, coefficients, *_ = THEIRS.regrid_smth(x, y, z, s=s)
        return coefficients[: (count_x - 4) * (count_y - 4)]

    row(f"regrid, smoothing, {m} by {m}", m * m, regrid_target, ours, regrid, c)
    spline = tx[: nx[0]], ty[: ny[0]], c[: (nx[0] - 4) * (ny[0] - 4)]
    ours = prepared("bispev", tx, nx, ty, ny, c, 3, 3, x, m, y, m, values, *work)
    row(
        f"bispev, {m} by {m}",
        m * m,
        bispev_target,
        ours,
        lambda: THEIRS.bispev(*spline, 3, 3, x, y)[0],
        values,
    )


if __name__ == "__main__":
    grid(1000, 8, 8)
    periodic(100000)
