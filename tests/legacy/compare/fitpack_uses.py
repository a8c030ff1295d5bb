"""FITPACK's routines that use a spline, on seeded random inputs: ours against the originals.

usage: fitpack_uses.py FITPACK.so
"""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from fitpack_peers import SCIPY_ROUTINES, SciPy, scipy_edition
from harness import Library, Tally, difference, drop_in, exact, integer

CASES = 1000
Check = Callable[[Library], Any]


def random_knots(random: Any, k: int, is_periodic: bool = False) -> Any:
    gaps = np.round(random.uniform(0.1, 1, random.integers(1, 25)) * 256) / 256
    breaks = np.concatenate([[0], np.cumsum(gaps)])
    if not is_periodic:
        return np.concatenate([[0] * k, breaks, [breaks[-1]] * k]) - 2
    places = np.arange(-k, len(breaks) + k)
    return breaks[places % len(gaps)] + places // len(gaps) * breaks[-1] - 2


def random_points(random: Any, t: Any, k: int, m: int) -> Any:
    """Inside the domain, on its knots, and a little outside."""
    anywhere = random.uniform(t[k] - 0.3, t[-k - 1] + 0.3, m)
    return exact(np.where(random.random(m) < 0.2, random.choice(t[k : len(t) - k], m), anywhere))


def outputs(library: Library, call: Callable[..., Any], *sizes: int) -> Any:
    """The flag, and then the arrays that a successful call filled."""
    arrays, ier = [library.reals(size) for size in sizes], integer()
    call(*arrays, ier)
    return ier if ier[0] else np.concatenate([ier, *arrays])


def curve_checks(random: Any) -> tuple[dict[str, Check], dict[str, Check]]:
    k, dim, m = (
        int(random.integers(1, 6)),
        int(random.integers(1, 4)),
        int(random.choice([1, 10, 300])),
    )
    iopt, nu, e = int(random.integers(2)), int(random.integers(k + 1)), int(random.integers(4))
    t = random_knots(random, k, is_periodic=bool(iopt))
    n, count = len(t), len(t) - k - 1
    c = exact(random.normal(size=n * dim))
    c[:count] = np.resize(c[: count - k * iopt], count)
    shuffled = random_points(random, t, k, m)
    x, (a, b) = np.sort(shuffled), random_points(random, t, k, 2)
    cubic = random_knots(random, 3)
    heights = exact(random.normal(size=len(cubic)))

    def splder(lib: Library, points: Any, *e: int) -> Any:
        wrk = lib.reals(n)
        got = outputs(lib, lambda y, ier: lib.splder(t, n, c, k, nu, points, y, m, *e, wrk, ier), m)
        return got if got[0] else np.concatenate([got, wrk[: count - nu]])

    def splint(lib: Library) -> Any:
        wrk = lib.reals(n)
        # With both limits beyond one end, the original does not return 0.
        return [lib.splint(t, n, c, k, np.clip(a, t[k], t[count]), b, wrk), *wrk[:count]]

    def sproot(lib: Library) -> Any:
        zeros, found, ier = lib.reals(99), integer(), integer()
        lib.sproot(cubic, len(cubic), heights, zeros, 99, found, ier)
        return [*ier, *zeros[: found[0]]]

    def insert(lib: Library) -> Any:
        tt, cc, nn, ier = lib.reals(n + 1), lib.reals(n + 1), integer(), integer()
        lib.insert(iopt, t, n, c, k, a, tt, nn, cc, n + 1, ier)
        return ier if ier[0] else [*nn, *tt, *cc[: count + 1]]

    def extended(lib: Library, order: int | None) -> Any:
        """SciPy has since changed the Fortran argument lists, so its wrappers are called."""
        if isinstance(lib, SciPy):
            more = (e,) if order is None else (order, e)
            routine = SCIPY_ROUTINES.splev if order is None else SCIPY_ROUTINES.splder
            y, ier = routine(t, c[:n], k, shuffled, *more)
            return [ier] if ier else [0, *y]
        if order is None:
            return outputs(lib, lambda y, ier: lib.splev(t, n, c, k, shuffled, y, m, e, ier), m)
        return splder(lib, shuffled, e)[: m + 1]

    size = (k + 1) * dim
    netlib: dict[str, Check] = {
        "splev": lambda lib: outputs(lib, lambda y, ier: lib.splev(t, n, c, k, x, y, m, ier), m),
        "splder": lambda lib: splder(lib, x),
        "spalde": lambda lib: outputs(
            lib, lambda d, ier: lib.spalde(t, n, c, k + 1, a, d, ier), k + 1
        ),
        "curev": lambda lib: outputs(
            lib, lambda y, ier: lib.curev(dim, t, n, c, len(c), k, x, m, y, m * dim, ier), m * dim
        ),
        "cualde": lambda lib: outputs(
            lib, lambda d, ier: lib.cualde(dim, t, n, c, len(c), k + 1, a, d, size, ier), size
        ),
        "splint": splint,
        "sproot": sproot,
        "insert": insert,
    }
    return netlib, {
        "splev": lambda lib: extended(lib, None),
        "splder": lambda lib: extended(lib, nu),
    }


def surface_checks(random: Any) -> tuple[dict[str, Check], dict[str, Check]]:
    kx, ky = (int(k) for k in random.integers(1, 6, 2))
    tx, ty, nu = (
        random_knots(random, kx),
        random_knots(random, ky),
        (random.integers(kx), random.integers(ky)),
    )
    c = exact(random.normal(size=(len(tx) - kx - 1, len(ty) - ky - 1)))
    spline, size = (tx, len(tx), ty, len(ty), c, kx, ky), 2000
    mx, my = (int(m) for m in random.choice([1, 3, 10, 70], 2))
    x, y = random_points(random, tx, kx, mx), random_points(random, ty, ky, mx)
    grid = np.sort(x), mx, np.sort(random_points(random, ty, ky, my)), my
    limits = (*random_points(random, tx, kx, 2), *random_points(random, ty, ky, 2))
    axis = int(random.integers(2))

    def work(lib: Library) -> tuple[Any, ...]:
        return lib.reals(size), size, np.zeros(size, np.int32), size

    def dblint(lib: Library) -> Any:
        if isinstance(lib, SciPy):
            return SCIPY_ROUTINES.dblint(tx, ty, c.ravel(), kx, ky, *limits)
        return lib.dblint(*spline, *limits, lib.reals(size))

    def profil(lib: Library) -> Any:
        """SciPy has no profil, so its splev evaluates each line of coefficients."""
        t, k, lines = (ty, ky, c) if axis else (tx, kx, c.T)
        u = np.clip(limits[2 * axis], t[0], t[-1])
        if isinstance(lib, SciPy):
            return [
                0,
                *(SCIPY_ROUTINES.splev(t, np.resize(line, len(t)), k, [u])[0][0] for line in lines),
            ]
        return outputs(lib, lambda cu, ier: lib.profil(axis, *spline, u, size, cu, ier), len(lines))

    netlib: dict[str, Check] = {
        "bispev": lambda lib: outputs(
            lib, lambda z, ier: lib.bispev(*spline, *grid, z, *work(lib), ier), mx * my
        ),
        "parder": lambda lib: outputs(
            lib, lambda z, ier: lib.parder(*spline, *nu, *grid, z, *work(lib), ier), mx * my
        ),
        "dblint": dblint,
        "profil": profil,
    }
    return netlib, {
        "bispeu": lambda lib: outputs(
            lib, lambda z, ier: lib.bispeu(*spline, x, y, z, mx, *work(lib)[:2], ier), mx
        ),
        "pardeu": lambda lib: outputs(
            lib, lambda z, ier: lib.pardeu(*spline, *nu, x, y, z, mx, *work(lib), ier), mx
        ),
    }


def main() -> None:
    fitpack, scipy, edition = Library(sys.argv[1], is_single=False), SciPy(), scipy_edition()
    ours = {"REAL*8": drop_in("fitpack", False), "REAL*4": drop_in("fitpack", True)}
    tally, scipy_tally = Tally({"REAL*8": 1e-9, "REAL*4": 1e-6}), Tally({"SciPy edition": 1e-9})
    random = np.random.default_rng(1)
    for _ in range(CASES):
        for checks, peer in ((curve_checks, fitpack), (surface_checks, scipy)):
            netlib, added = checks(random)
            for name, check in netlib.items():
                wanted = check(peer)
                for column, library in ours.items():
                    tally.add(name, column, difference(check(library), wanted))
            for name, check in added.items():
                scipy_tally.add(name, "SciPy edition", difference(check(edition), check(scipy)))
    failed = False
    for table in (tally, scipy_tally):
        try:
            table.finish()
        except SystemExit as outcome:
            failed |= bool(outcome.code)
    sys.exit(failed)


if __name__ == "__main__":
    main()
