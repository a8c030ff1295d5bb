"""The drop-in surfit and sphere against the originals that SciPy carries, on Franke's function."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
from fitpack_scipy import RANDOM, integers, prepared
from scipy.interpolate import SmoothSphereBivariateSpline, bisplrep

POINTS, NEST = 100000, 64


def franke(x: Any, y: Any) -> Any:
    x, y = 9 * x, 9 * y
    return (
        0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4)
        + 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10)
        + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
        - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)
    )


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = call()
    return time.process_time() - start, result


def row(label: str, name: str, inputs: tuple[Any, ...], theirs: Callable[[], Any]) -> None:
    """`theirs` returns the coefficients. It takes seconds, so it runs once."""
    c, length = np.zeros(NEST * NEST), 8 * NEST**3 + 10 * POINTS
    knots = (integers(), np.zeros(NEST), integers(), np.zeros(NEST))
    work = (np.zeros(length), length, np.zeros(length), length, integers(length), length)
    ours = prepared(name, 0, POINTS, *inputs, 1e-16, *knots, c, 0.0, *work, 0)
    peer, wanted = timed(theirs)
    own = min(timed(ours)[0] for _ in range(5))
    if not np.abs(c[: len(wanted)] - wanted).max() <= 1e-6:
        raise SystemExit(f"benchmark failed: {label}")
    times = f"{peer * 1e9 / POINTS:10.0f} ns  ours {own * 1e9 / POINTS:9.0f} ns {peer / own:8.1f}x"
    missed = ": MISSED" if peer / own < 10 else ""
    print(f"{'drop-in ' + label:48} {'SciPy':7} {times}  (target 10x{missed})", flush=True)


def observed(values: Any, noise: float) -> tuple[Any, Any, float]:
    """The values with noise, their weights, and s."""
    return values + noise * RANDOM.normal(size=POINTS), np.full(POINTS, 1 / noise), 1.02 * POINTS


def rectangle(noise: float) -> None:
    x, y = RANDOM.random((2, POINTS))
    z, w, s = observed(franke(x, y), noise)
    row(
        f"surfit, {POINTS} points, noise {noise}",
        "surfit",
        (x, y, z, w, 0.0, 1.0, 0.0, 1.0, 3, 3, s, NEST, NEST, NEST),
        lambda: bisplrep(x, y, z, w, 0, 1, 0, 1, s=s, nxest=NEST, nyest=NEST)[2],
    )


def sphere(noise: float) -> None:
    """The function is of the first two coordinates in space."""
    teta, phi = np.arccos(RANDOM.uniform(-1, 1, POINTS)), RANDOM.uniform(0, 2 * np.pi, POINTS)
    x, y = (0.5 + 0.5 * np.sin(teta) * wave(phi) for wave in (np.cos, np.sin))
    r, w, s = observed(franke(x, y), noise)
    row(
        f"sphere, {POINTS} points, noise {noise}",
        "sphere",
        (teta, phi, r, w, s, NEST, NEST),
        lambda: SmoothSphereBivariateSpline(teta, phi, r, w, s=s).get_coeffs(),
    )


if __name__ == "__main__":
    rectangle(0.01)
    rectangle(0.001)
    sphere(0.01)
