"""Cline's smoothing and surfaces on seeded random inputs: ours against ngmath's.

usage: cline_fits.py NGMATH.so
"""

import sys
from typing import Any

import numpy as np
from harness import Library, Tally, difference, drop_in, exact, integer

CASES = 1000


def run(lib: Library, seed: int) -> dict[str, Any]:
    random = np.random.default_rng(seed)
    # The original's periodic result has corners on fewer than four points.
    n, m = int(random.integers(4, 30)), int(random.integers(2, 9))
    x = exact(np.cumsum(random.uniform(0.2, 1.8, n)) - 3)
    u, y = exact(np.sin([x, x / 2]) + 0.3 * random.normal(size=(2, n)))
    sigma = float(exact(random.choice([0, 1, 1, -1]) * 10 ** random.uniform(-2, 1.3)))
    period = float(exact(x[-1] - x[0] + random.uniform(0.2, 1.8)))
    s, eps = exact([n * 10 ** random.uniform(-2, 1), random.choice([0.01, 0.1, 0.5, 1])])
    goal = [exact(random.uniform(0.2, 0.5, n)), int(random.integers(2)), s, eps]
    results, temp, ierr = {}, lib.reals(19 * n), integer()

    results["curvs"], results["curvps"] = lib.reals(2, 2, n)
    lib.curvs(n, x, y, *goal, *results["curvs"], sigma, temp, ierr)
    lib.curvps(n, x, y, period, *goal, *results["curvps"], sigma, temp, ierr)
    curve, point = lib.reals(5, n), lib.reals(2, 1)
    lib.curvs1(n, u, y, *goal, *curve, sigma, temp, ierr)
    lib.curvs2(float(exact(random.uniform())), n, *curve, sigma, *point)
    results["curvs1"], results["curvs2"] = curve, point

    across, stride = exact(np.cumsum(random.uniform(0.2, 1.8, m))), m + int(random.integers(3))
    grid = [m, n, across, x, exact(random.normal(size=(n, stride))), stride]
    edges = [exact(random.normal(size=size)) for size in (n, n, m, m, 1, 1, 1, 1)]
    zp = results["surf1"] = lib.reals(3, n, m)
    lib.surf1(*grid, *edges, int(random.integers(256)), zp, temp, sigma, ierr)
    place = exact([random.uniform(sites[0] - 0.1, sites[-1] + 0.1) for sites in (across, x)])
    results["surf2"] = lib.surf2(*place, *grid, zp, sigma)
    return results


def main() -> None:
    peer = Library(sys.argv[1], False, "dp_")
    ours = {"r8 to ngmath dp": drop_in("cline", False), "r4 to ngmath dp": drop_in("cline", True)}
    tally = Tally(dict(zip(ours, (1e-8, 2e-4))))
    for seed in range(CASES):
        wanted = run(peer, seed)
        for column, library in ours.items():
            for name, got in run(library, seed).items():
                tally.add(name, column, difference(got, wanted[name]))
    tally.finish()


if __name__ == "__main__":
    main()
