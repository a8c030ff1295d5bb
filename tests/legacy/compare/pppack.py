"""PPPACK's routines on seeded random inputs, against SciPy and dense solutions of the definitions.

Each check yields (routine, our result, the result wanted).
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np
from harness import Library, Tally, difference, drop_in, exact, integer
from scipy.interpolate import BSpline, CubicSpline, PPoly, make_interp_spline

CASES = 500
Results = Iterator[tuple[str, Any, Any]]


def sites(random: Any, n: int) -> Any:
    return exact(np.cumsum(random.uniform(0.3, 1.7, n)) - 3)


def factorials(k: int) -> Any:
    return np.array([math.factorial(j) for j in range(k)], float)


def cubic(lib: Library, random: Any) -> Results:
    n, codes, given = (
        int(random.integers(3, 40)),
        random.integers(3, size=2),
        exact(random.normal(size=2)),
    )
    x, c = sites(random, n), lib.reals(n, 4)
    c[:, 0], c[[0, -1], 1] = random.normal(size=n).astype(np.float32), given
    ends = [(code, value) if code else "not-a-knot" for code, value in zip(codes, given)]
    spline = CubicSpline(x, c[:, 0].astype(float), bc_type=ends)
    lib.cubspl(x, c, n, *codes)
    yield "cubspl", c[:-1], spline.c[::-1].T * factorials(4)


def evaluation(lib: Library, random: Any) -> Results:
    """Knots repeat at random, and the ends are not clamped unless by chance."""
    k = int(random.integers(1, 9))
    n = k + int(random.integers(0, 30))
    t = np.repeat(sites(random, n + k), random.choice([1, 1, 1, min(2, k), k], n + k))[: n + k]
    c, j = exact(random.normal(size=n)), int(random.integers(k))
    x = float(exact(random.choice([random.uniform(t[0], t[-1]), random.choice(t[t < t[-1]])])))
    padded = BSpline(np.r_[[t[0] - 1] * k, t, [t[-1] + 1] * k], np.pad(c, k), k - 1)
    yield "bvalue", lib.bvalue(t, c, n, k, x, j), padded(x, j)
    left, mflag = integer(), integer()
    lib.interv(t, n + k, x, left, mflag)
    yield "interv", [left[0], mflag[0]], [np.searchsorted(t, x, "right"), 0]
    if k <= left[0] <= n:
        splines = BSpline(padded.t, np.eye(n + 2 * k)[:, left[0] : left[0] + k], k - 1)
        values, table = lib.reals(k), lib.reals(j + 1, k)
        lib.bsplvb(t, k, 1, x, left, values)
        lib.bsplvd(t, k, x, left, lib.reals(k, k), table, j + 1)
        yield "bsplvb", values, splines(x)
        yield "bsplvd", table, [splines(x, order) for order in range(j + 1)]
    starts = np.unique(t[k - 1 : n + 1])
    if len(starts) > 1:
        pieces, count, breaks = len(starts) - 1, integer(), lib.reals(len(starts))
        coef, both = lib.reals(pieces, k), lib.reals(pieces, k, 2)
        lib.bsplpp(t, c, n, k, lib.reals(k, k), breaks, coef, count)
        wanted = np.transpose([padded(starts[:-1], order) for order in range(k)])
        yield "bsplpp", np.r_[count, breaks, coef.flat], np.r_[pieces, starts, wanted.flat]
        lib.bspp2d(t, [c, -2 * c], n, k, 2, lib.reals(2, k, k), breaks, both)
        yield "bspp2d", both, wanted[..., None] * [1, -2]
        polynomial = PPoly((coef / factorials(k)).T[::-1], starts)
        yield "ppvalu", lib.ppvalu(breaks, coef, pieces, k, x, j), polynomial(x, j)


def interpolation(lib: Library, random: Any) -> Results:
    k = int(random.integers(3, 9))
    n, flag = k + int(random.integers(0, 30)), integer()
    x, y, t = sites(random, n), exact(random.normal(size=(3, n))), lib.reals(n + k)
    lib.splopt(x, n, k, lib.reals((n - k) * (2 * k + 3) + 5 * k + 3), t, flag)
    t = t.astype(float)
    signs = (-1.0) ** np.arange(n - k + 1)
    integrals = [BSpline.basis_element(x[i : i + k + 1]).antiderivative() for i in range(n - k)]
    products = [
        np.diff(f(t[k - 1 : n + 1].clip(x[i], x[i + k]))) @ signs for i, f in enumerate(integrals)
    ]
    yield "splopt", np.r_[flag, products], np.r_[1, np.zeros(n - k)]

    wanted = make_interp_spline(x, y.T, k - 1, t).c
    q, c, all_c = lib.reals(n, 2 * k - 1), lib.reals(n), lib.reals(n, 3)
    lib.spli2d(x, y, t, n, k, 3, lib.reals(n), q, all_c, flag)
    yield "spli2d", all_c, wanted
    lib.splint(x, y[0], t, n, k, q, c, flag)
    yield "splint", c, wanted[:, 0]
    c[:] = y[1]
    lib.banslv(q, 2 * k - 1, n, k - 1, k - 1, c)
    yield "banslv", c, wanted[:, 1]


def bands(lib: Library, random: Any) -> Results:
    n, lower, upper, spare = (int(value) for value in random.integers([1, 0, 0, 0], [30, 5, 5, 3]))
    dense = exact(np.triu(np.tril(random.uniform(-1, 1, (n, n)), upper), -lower) + 10 * np.eye(n))
    rows, columns = np.nonzero(dense)
    w, b, flag = lib.reals(n, lower + upper + 1 + spare), exact(random.normal(size=n)), integer()
    w[columns, upper + rows - columns] = dense[rows, columns]
    lib.banfac(w, w.shape[1], n, lower, upper, flag)
    lib.banslv(w, w.shape[1], n, lower, upper, solution := b.astype(lib.real))
    yield "banfac", solution, np.linalg.solve(dense, b)

    rows, columns = np.nonzero(np.tril(dense))
    w = lib.reals(n, lower + 1)
    w[columns, rows - columns] = dense[rows, columns]
    lib.bchfac(w, lower + 1, n, lib.reals(n))
    lib.bchslv(w, lower + 1, n, solution := b.astype(lib.real))
    yield "bchfac", solution, np.linalg.solve(np.tril(dense) + np.tril(dense, -1).T, b)


def new_knots(lib: Library, random: Any) -> Results:
    pieces, k, spans = (int(value) for value in random.integers([2, 1, 1], [20, 7, 20]))
    x, coef, new = (
        sites(random, pieces + 1),
        exact(random.normal(size=(pieces, k))),
        lib.reals(spans + 1),
    )
    jumps = np.pad(np.abs(np.diff(coef[:, -1])) / (x[2:] - x[:-2]), 1, "edge")
    g = np.r_[0, np.cumsum((jumps[1:] + jumps[:-1]) ** (1 / k) * np.diff(x))]
    lib.newnot(x, coef, pieces, k, new, spans, lib.reals(pieces, 2))
    yield "newnot", new, np.interp(np.linspace(0, g[-1], spans + 1), g, x)
    lib.l2knts(x, pieces, k, t := lib.reals(pieces + 2 * k - 1), integer())
    yield "l2knts", t, np.pad(x, k - 1, "edge")


def taut(lib: Library, random: Any) -> Results:
    """Four coefficients on each interval, from one dense system of all the conditions."""
    n, gamma = (
        int(random.integers(4, 16)),
        float(exact(random.choice([0, 1, 1, 1]) * random.uniform(0.2, 6))),
    )
    x, y = sites(random, n), exact(random.normal(size=n))
    h, g, z = np.diff(x), gamma - 3 * (gamma > 3), np.full(n - 1, 0.5)
    bends = np.diff(np.diff(y) / h)
    for i, (a, b) in enumerate(pairwise(bends), 1):
        share = abs(b) / (abs(a) + abs(b))
        if gamma > 0 and abs(share - 0.5) > 1 / 6 and (gamma > 3 or a * b >= 0):
            z[i] = share

    def phi(u: float, z: float, order: int) -> float:
        zeta, factor = 1 - g * min(1 - z, 1 / 3), math.perm(3, order)
        alpha = min(1, (1 - g / 3) / zeta)
        extra = (1 - alpha) * (u - zeta) ** (3 - order) / (1 - zeta) ** 3 if u > zeta else 0
        return float(factor * (alpha * u ** (3 - order) + extra))

    def row(i: int, u: float, order: int) -> Any:
        line = [[1, u], [0, 1], [0, 0], [0, 0]][order]
        shapes = [phi(u, z[i], order), (-1) ** order * phi(1 - u, 1 - z[i], order)]
        return np.pad(np.r_[line, shapes] / h[i] ** order, (4 * i, 4 * (n - 2 - i)))

    rows = [row(i, u, 0) for i in range(n - 1) for u in (0, 1)]
    joints = [(i, order) for i in range(1, n - 1) for order in (1, 2)] + [(1, 3), (n - 2, 3)]
    rows += [row(i - 1, 1, order) - row(i, 0, order) for i, order in joints]
    matrix, sides = np.array(rows), np.r_[np.repeat(y, 2)[1:-1], np.zeros(len(joints))]
    scales = np.abs(matrix).max(axis=1)
    weights = np.linalg.solve(matrix / scales[:, None], sides / scales)
    breaks, coef, pieces = lib.reals(2 * n - 3), lib.reals(2 * n - 4, 4), integer()
    lib.tautsp(x, y, n, gamma, lib.reals(6, n), breaks, coef, pieces, integer(), integer())
    places = [
        (i, float(exact(x[i] + u * h[i]))) for i in range(n - 1) for u in (0.02, 0.3, 0.7, 0.98)
    ]
    got = [lib.ppvalu(breaks, coef, pieces, 4, at, 0) for _, at in places]
    yield "tautsp", got, [row(i, (at - x[i]) / h[i], 0) @ weights for i, at in places]


def smoothing(lib: Library, random: Any) -> Results:
    """De Boor's search, on Reinsch's equations in dense form."""
    n = int(random.integers(3, 50))
    x, dy = sites(random, n), exact(random.uniform(0.05, 0.3, n))
    y, s = (
        exact(np.sin(x / 2) + dy * random.normal(size=n)),
        float(exact(n * 10 ** random.uniform(-2, 1))),
    )
    h = np.diff(x)
    q = np.diff(np.diff(np.eye(n), axis=0) / h[:, None], axis=0)
    r = (np.diag(2 * (h[:-1] + h[1:])) + np.diag(h[1:-1], 1) + np.diag(h[1:-1], -1)) / 6

    def trial(p: float) -> tuple[Any, Any, float]:
        u = np.linalg.solve(q * dy**2 @ q.T + p * r, q @ y)
        return u, y - dy**2 * (u @ q), float(np.sum((dy * (u @ q)) ** 2))

    p, (u, f, total) = 0.0, trial(0)
    if total > s:
        miss = total**-0.5 - s**-0.5
        step = -2 * miss * total**1.5 / (u @ r @ u)
        for _ in range(100):
            p += step
            u, f, total = trial(p)
            if abs(total - s) <= 0.01 * s:
                break
            previous, miss = miss, total**-0.5 - s**-0.5
            step *= miss / (previous - miss)
    a = lib.reals(4, n)
    got = lib.smooth(x, y, dy, n, s, lib.reals(7, n), a)
    yield "smooth", np.r_[got / s, a[0], a[2]], np.r_[total / s, f, np.pad(p * u, 1)]


def main() -> None:
    tally = Tally({"r8": 1e-9, "r4": 2e-4})
    for column in tally.tolerances:
        library = drop_in("pppack", column == "r4")
        for check in cubic, evaluation, interpolation, bands, new_knots, taut, smoothing:
            for seed in range(CASES):
                for routine, got, wanted in check(library, np.random.default_rng(seed)):
                    tally.add(routine, column, difference(got, wanted))
    tally.finish()


if __name__ == "__main__":
    main()
