"""The drop-in spgrid against the original that SciPy carries, and cocosp by the clock."""

import numpy as np
from fitpack_scattered import franke, timed
from fitpack_scipy import RANDOM, integers, least_times, prepared, sites
from scipy.interpolate import BSpline, RectSphereBivariateSpline
from scipy.optimize import lsq_linear


def sphere_grid(mu: int, mv: int, noise: float) -> None:
    """Franke's function of the first two coordinates in space. The peer takes seconds, and runs once."""
    u, v = (np.arange(mu) + 0.5) * np.pi / mu, np.arange(mv) * 2 * np.pi / mv
    x, y = (0.5 + 0.5 * np.outer(np.sin(u), wave(v)) for wave in (np.cos, np.sin))
    r, s = franke(x, y) + noise * RANDOM.normal(size=(mu, mv)), 1.02 * mu * mv * noise**2
    nuest, nvest = mu + 8, mv + 7
    c, length = np.zeros(nuest * nvest), 4 * nuest * nvest
    options = (np.array([0, 1, 1], np.int32), np.array([-1, 0, -1, 0], np.int32))
    knots = (nuest, nvest, integers(), np.zeros(nuest), integers(), np.zeros(nvest))
    work = (np.zeros(length), length, integers(length), length)
    ours = prepared("spgrid", *options, mu, u, mv, v, r, 0.0, 0.0, s, *knots, c, 0.0, *work, 0)
    peer, wanted = timed(lambda: RectSphereBivariateSpline(u, v, r, s, True).get_coeffs())
    own = min(timed(ours)[0] for _ in range(5))
    if not np.abs(c[: len(wanted)] - wanted).max() <= 1e-6:
        raise SystemExit("benchmark failed: spgrid")
    times = f"{peer * 1e9 / r.size:10.0f} ns  ours {own * 1e9 / r.size:9.0f} ns {peer / own:8.1f}x"
    label, missed = f"drop-in spgrid, {mu} by {mv}", ": MISSED" if peer / own < 20 else ""
    print(f"{label:48} {'SciPy':7} {times}  (target 20x{missed})", flush=True)


def concave(m: int, knots: int) -> None:
    """The original takes minutes, so the result is checked against a dense bounded solve."""
    x = sites(m)
    y = np.sqrt(x) + 0.05 * RANDOM.normal(size=m)
    t = np.r_[[x[0]] * 3, np.linspace(x[0], x[-1], knots + 2), [x[-1]] * 3]
    n, c, length = len(t), np.zeros(len(t) - 4), 10000
    results = (c, 0.0, np.zeros(m), integers(n), np.zeros(length), length, integers(length), length)
    ours = prepared("cocosp", m, x, y, np.ones(m), n, t, np.ones(n), 100, n, *results, 0)
    (own,) = least_times([ours])
    basis = BSpline(t, np.eye(n - 4), 3)
    from_bends = np.linalg.inv(np.r_[basis(t[3:-3], 2), basis(x[[0, -1]])])
    most = np.r_[np.zeros(n - 6), np.inf, np.inf]
    wanted = lsq_linear(basis(x) @ from_bends, y, (-np.inf, most), "bvls", tol=1e-14).x
    if not np.abs(c - from_bends @ wanted).max() <= 1e-8:
        raise SystemExit("benchmark failed: cocosp")
    label, missed = f"drop-in cocosp, {m} points, {knots} concave knots", ": MISSED" * (own > 0.01)
    print(f"{label:48} ours {own * 1e3:.3f} ms  (target 10 ms{missed})", flush=True)


if __name__ == "__main__":
    sphere_grid(720, 1440, 0.01)
    concave(400, 25)
