"""spgrid, the constrained curves and the inner routines on seeded random inputs, against the originals.

usage: fitpack_special.py FITPACK.so [CASES]
"""

import sys
from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np
from fitpack_peers import SciPy
from harness import Library, difference, drop_in, integer
from scipy.interpolate import BSpline

TOLERANCE, WORK, TREE = 1e-7, 40000, 5000
VERDICTS = {
    "agree": f"the same flag, and results within {TOLERANCE:g} of their size",
    "refused": "both return ier = 10",
    "rounding": "the original's own result moves as far when the data change in their last bits",
    "gives up": "the original returns NaN, or ier = 2 or 3, where ours has a result",
    "UNEXPLAINED": "",
}

# A flag and its results.
Outcome = tuple[int, list[Any]]
# A call on a library, given a function that disturbs real data.
Call = Callable[[Library, Callable[[Any], Any]], Outcome]


def sites(random: Any, m: int) -> Any:
    return np.cumsum(random.uniform(0.2, 1, m)) - 2


def clamped(random: Any, x: Any, k: int, count: int) -> Any:
    return np.r_[[x[0]] * (k + 1), np.sort(random.uniform(x[0], x[-1], count)), [x[-1]] * (k + 1)]


def work() -> tuple[Any, int, Any, int]:
    return np.zeros(WORK), WORK, np.zeros(WORK, np.int32), WORK


def spgrid(random: Any) -> Call:
    mu, mv = (int(m) for m in random.integers(4, 24, 2))
    u = (np.arange(mu) + random.uniform(0.2, 0.8, mu)) * np.pi / mu
    v = (np.arange(mv) + random.uniform(0.2, 0.8, mv)) * 2 * np.pi / mv - 2
    noise, smooth = random.choice([0.01, 0.1]), random.integers(0, 2, 2)
    r = np.outer(np.sin(u), np.cos(v + 1)) + np.outer(np.sin(u) ** 2, np.sin(3 * v))
    r += np.cos(2 * u)[:, None] + noise * random.normal(size=r.shape)
    ider = np.c_[random.integers(-1, 2, 2), smooth * (random.random(2) < 0.3)].ravel()
    s = r.size * noise**2 * 10 ** random.uniform(-0.3, 2) * (random.random() > 0.1)
    ests = (mu + 8, mv + 7) if random.random() < 0.8 else (int(random.integers(8, 14)), 12)

    def call(library: Library, moved: Callable[[Any], Any]) -> Outcome:
        (nu, nv, ier), (tu, tv, c, fp) = np.zeros((3, 1), np.int32), np.zeros((4, 1000))
        # The original reads one ring beyond its data.
        grid = (mu, moved(u), mv, v, moved(np.r_[r, r[-1:]]), 1.02, 0.97)
        library.spgrid(np.r_[0, smooth], ider, *grid, s, *ests, nu, tu, nv, tv, c, fp, *work(), ier)
        return ier[0], [tu[: nu[0]], tv[: nv[0]], c[: (nu[0] - 4) * (nv[0] - 4)], fp[0]]

    return call


def concur(random: Any) -> Call:
    k, dim = int(random.choice([1, 3, 5])), int(random.integers(1, 4))
    m, (ib, ie) = k + 1 + int(random.integers(60)), random.integers(0, k // 2 + 2, 2)
    u, w, ends = sites(random, m), random.uniform(5, 15, m), random.normal(size=(2, 9)) / 3
    x = np.sin(u[:, None] / 2 + random.uniform(0, 6, dim)) + 0.1 * random.normal(size=(m, dim))
    iopt, given = -int(random.random() < 0.2), clamped(random, u, k, random.integers(m // 2 + 1))
    s, nest = m * dim * 10 ** random.uniform(-0.5, 2) * (random.random() > 0.1), m + 3 * k + 2

    def call(library: Library, moved: Callable[[Any], Any]) -> Outcome:
        (xx, t, c, cp, fp), n, ier = np.zeros((5, 300)), integer() + len(given), integer()
        t[: len(given)] = given
        data = (dim, m, moved(u), m * dim, moved(x), xx, w, ib, ends[0], 9, ie, ends[1], 9)
        library.concur(iopt, *data, k, s, nest, n, t, 300, c, 300, cp, fp, *work()[:3], ier)
        return ier[0], [t[: n[0]], c[: n[0] * dim].reshape(dim, -1)[:, : n[0] - k - 1], fp[0]]

    return call


def bent(random: Any) -> tuple[Any, Any, Any, Any]:
    """Sites, values, weights, and signs that mostly ask for concave and then convex."""
    m = int(random.integers(8, 40))
    x, turn = sites(random, m), random.uniform(0.3, 1.5)
    share = (x - x[0]) / np.ptp(x)
    y = np.sin(np.pi * share / turn) + 0.1 * random.normal(size=m)
    return x, y, random.uniform(5, 15, m), np.sign(turn - share) * (abs(turn - share) > 0.1)


def cocosp(random: Any) -> Call:
    x, y, w, signs = bent(random)
    t = clamped(random, x, 3, random.integers(min(len(x) // 2, 10)))
    m, n, e = len(x), len(t), np.interp(t[3:], x, signs)

    def call(library: Library, moved: Callable[[Any], Any]) -> Outcome:
        (c, sq, sx), bind, ier = np.zeros((3, 50)), np.zeros(50, np.int32), integer()
        data = (m, x, moved(y), moved(w), n, t, e.copy())
        library.cocosp(*data, TREE, 20, c, sq, sx, bind, *work(), ier)
        return ier[0], [c[: n - 4], sq[0], sx[:m], bind[: n - 6]]

    return call


def concon(random: Any) -> Call:
    x, y, w, signs = bent(random)
    m, s, nest = len(x), len(x) * random.uniform(0.5, 2), int(random.integers(10, 19))

    def call(library: Library, moved: Callable[[Any], Any]) -> Outcome:
        (t, c, sq, sx), bind, n, ier = (
            np.zeros((4, 50)),
            np.zeros(50, np.int32),
            integer(),
            integer(),
        )
        data = (m, x, moved(y), moved(w), signs.copy())
        library.concon(0, *data, s, nest, TREE, 20, n, t, c, sq, sx, bind, *work(), ier)
        return ier[0], [t[: n[0]], c[: n[0] - 4], sq[0], bind[: n[0] - 6]] if ier[0] <= 0 else []

    return call


def fourco(random: Any) -> Call:
    n = int(random.integers(10, 40))
    t, c = sites(random, n), random.normal(size=n)
    alfa = random.normal(size=8) * 10.0 ** np.arange(-5, 3)

    def call(library: Library, moved: Callable[[Any], Any]) -> Outcome:
        (ress, resc, *unused), ier = np.zeros((4, n)), integer()
        library.fourco(moved(t), n, c, alfa, 8, ress, resc, *unused, ier)
        return ier[0], [ress[:8], resc[:8]]

    return call


class Quadrature(Library):
    """Stands in for fourco: the copy in dierckx-sys is wrong for n > 10, and SciPy has none."""

    def __init__(self) -> None:
        self.places, self.weights = np.polynomial.legendre.leggauss(200)

    def fourco(
        self, t: Any, n: int, c: Any, alfa: Any, m: int, ress: Any, resc: Any, *_: Any
    ) -> None:
        radii = np.diff(t[3:-3])[:, None] / 2
        x = (t[3:-4, None] + radii * (1 + self.places)).ravel()
        terms = (radii * self.weights).ravel() * BSpline(t, c[: n - 4], 3)(x)
        ress[:m], resc[:m] = (wave(alfa[:, None] * x) @ terms for wave in (np.sin, np.cos))


def knot_check(name: str) -> Callable[[Any], Call]:
    def make(random: Any) -> Call:
        k, m = int(random.integers(1, 6)), int(random.integers(6, 16))
        x = np.sort(random.integers(0, 40, m)).astype(float)
        inner = np.sort(random.choice(np.arange(1.0, 40), random.integers(m), replace=False))
        breaks, x[0], x[-1] = np.r_[0, inner, 40], 0, 40
        if name == "fpchec":
            t = np.r_[[0] * k, breaks, [40] * k]
        else:
            places = np.arange(-k, len(breaks) + k)
            t = breaks[places % (len(inner) + 1)] + 40 * (places // (len(inner) + 1))

        def call(library: Library, _: Callable[[Any], Any]) -> Outcome:
            getattr(library, name)(x, m, t, len(t), k, ier := integer())
            return ier[0], []

        return call

    return make


def fpbspl(random: Any) -> Call:
    k, t, x = int(random.integers(1, 6)), sites(random, 14), random.uniform(0, 4)

    def call(library: Library, _: Callable[[Any], Any]) -> Outcome:
        library.fpbspl(t, 14, k, x, 7, h := np.zeros(20))
        return 0, [h]

    return call


def fpcurf(random: Any) -> Call:
    k, m = int(random.integers(1, 6)), int(random.integers(10, 80))
    x, w, nest = sites(random, m), random.uniform(5, 15, m), m + 6
    y, targets = np.sin(x / 2) + 0.1 * random.normal(size=m), m * 10 ** random.uniform(-0.2, 1.5, 3)
    tol, maxit, flag = 10 ** random.uniform(-7, -1), int(random.integers(3, 30)), random.integers(2)

    def call(library: Library, moved: Callable[[Any], Any]) -> Outcome:
        (t, c, fp, *space), n, ier = np.zeros((9, 7 * nest)), integer(), integer()
        data, counts = (x, moved(y), w, m, x[0], x[-1], k), np.zeros(nest, np.int32)
        for step, s in enumerate(targets):
            ier[0], sizes = -flag * (step > 0), (nest, tol, maxit, k + 1, k + 2)
            library.fpcurf(min(step, 1), *data, s, *sizes, n, t, c, fp, *space, counts, ier)
        return ier[0], [t[: n[0]], c[: n[0] - k - 1], fp[0]]

    return call


def pardtc(random: Any) -> Call:
    degrees = [int(k) for k in random.integers(1, 6, 2)]
    tx, ty = (clamped(random, np.array([0.0, 9.0]), k, random.integers(6)) for k in degrees)
    c, orders = random.normal(size=200), [int(random.integers(k)) for k in degrees]
    size = np.prod([len(t) - k - 1 - nu for t, k, nu in zip((tx, ty), degrees, orders)])

    def call(library: Library, _: Callable[[Any], Any]) -> Outcome:
        newc, ier = np.zeros(200), integer()
        library.pardtc(tx, len(tx), ty, len(ty), c, *degrees, *orders, newc, ier)
        return ier[0], [newc[:size]]

    return call


def distance(ours: Outcome, theirs: Outcome) -> float:
    if min(ours[0], 10) != min(theirs[0], 10):
        return np.inf
    gaps = [0.0] if ours[0] >= 10 else [0.0, *map(difference, ours[1], theirs[1])]
    return float(np.nan_to_num(np.max(gaps), nan=np.inf, posinf=np.inf))


def verdict(call: Call, library: Library, peer: Library, random: Any) -> str:
    ours, theirs = call(library, np.asarray), call(peer, np.asarray)
    if (gap := distance(ours, theirs)) <= TOLERANCE:
        return "refused" if ours[0] == 10 else "agree"
    if ours[0] <= 0 and (theirs[0] in (2, 3) or not all(np.isfinite(a).all() for a in theirs[1])):
        return "gives up"
    for _ in range(40):
        moved = call(peer, lambda a: a * (1 + 1e-15 * random.normal(size=a.shape)))
        if 100 * distance(moved, theirs) >= gap:
            return "rounding"
    return "UNEXPLAINED"


def main() -> None:
    fitpack, scipy = Library(sys.argv[1], is_single=False), SciPy()
    library, cases = drop_in("fitpack", False), int(sys.argv[2]) if len(sys.argv) > 2 else 1000
    makers: dict[str, Callable[[Any], Call]] = {
        **{make.__name__: make for make in (spgrid, concur, cocosp, concon, fourco)},
        **{make.__name__: make for make in (fpbspl, fpcurf, pardtc)},
        **{name: knot_check(name) for name in ("fpchec", "fpchep")},
    }
    peers: dict[str, Library] = {"spgrid": scipy, "pardtc": scipy, "fourco": Quadrature()}
    failures = 0
    for row, (name, make) in enumerate(makers.items()):
        counts, peer = Counter[str](), peers.get(name, fitpack)
        for seed in range(cases):
            random = np.random.default_rng([row, seed])
            counts[word := verdict(make(random), library, peer, random)] += 1
            if word == "UNEXPLAINED":
                print(f"{name}: seed {seed} is unexplained")
        print(f"{name}: {dict(counts.most_common())}")
        failures += counts["UNEXPLAINED"]
    print("\n".join(f"  {word}: {meaning}" for word, meaning in VERDICTS.items() if meaning))
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
