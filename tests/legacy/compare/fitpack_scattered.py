"""FITPACK's scattered fits on seeded random inputs: ours against the originals that SciPy carries.

A result agrees if it has the same flag, and its knots, fp and c are within 1e-6 of their size. For
any other, our fp must be the surface's true sum, and an explanation below must hold.
SciPy has no polar: its fp is checked against evapol at the points, and against s.

usage: fitpack_scattered.py FITPACK.so [CASES]
"""

import ctypes
import sys
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from fitpack_peers import SciPy
from harness import Library, difference, drop_in, exact, integer
from scipy.interpolate import NdBSpline

TOLERANCE = 1e-6
VERDICTS = {
    "agree": "the same flag, knots, fp and coefficients",
    "false fp": "only fp differs, and the original's is below the surface's true sum",
    "rounding": "the original's own result moves when the points change order and last bits",
    "singular": "the original's coefficients are beyond 1e6, or not finite",
    "diverges": "the original ends with ier = 2 or 3 and an fp above 100 s, and ours meets s",
    "UNEXPLAINED": "",
}


@dataclass
class Case:
    routine: str
    points: Any  # the rows are the two sites, the values and the weights
    degrees: list[int]
    nests: list[int]
    eps: float
    given: list[Any] | None
    targets: list[float]


@dataclass
class Fit:
    ier: int
    knots: list[Any]
    c: Any
    fp: float


def call(library: Library, case: Case) -> list[Fit]:
    """One call for each target, each continuing the last."""
    m, room, (kx, ky) = case.points.shape[1], max(case.nests), case.degrees
    counts, knots = [integer(), integer()], [library.reals(room), library.reals(room)]
    for n, t, k, interior in zip(counts, knots, case.degrees, case.given or []):
        n[0], t[k + 1 : k + 1 + len(interior)] = len(interior) + 2 * k + 2, interior
    length = 14 * room**3 + 12 * m + 2000
    c, fp, ier = library.reals(room * room), library.reals(1), integer()
    reals, integers = np.zeros((2, length), library.real), np.zeros(m + room * room, np.int32)
    work = (reals[0], length, reals[1], length, integers, len(integers))
    results = (counts[0], knots[0], counts[1], knots[1], c, fp, *work, ier)
    fits: list[Fit] = []
    for s in case.targets:
        iopt = -1 if case.given else min(len(fits), 1)
        if case.routine == "surfit":
            limits = (-1.0, 3.0, 0.0, 1.0, kx, ky, s, *case.nests, room)
            library.surfit(iopt, m, *case.points, *limits, case.eps, *results)
        else:
            library.sphere(iopt, m, *case.points, s, *case.nests, case.eps, *results)
        size = (counts[0][0] - kx - 1) * (counts[1][0] - ky - 1)
        used = [t[: n[0]].copy() for n, t in zip(counts, knots)]
        fits.append(Fit(int(ier[0]), used, c[:size].copy(), float(fp[0])))
    return fits


def distance(ours: list[Fit], theirs: list[Fit]) -> float:
    return max(
        max(map(difference, [*a.knots, a.c, a.fp], [*b.knots, b.c, b.fp]))
        if a.ier == b.ier and np.isfinite(b.c).all()
        else np.inf
        for a, b in zip(ours, theirs)
    )


def is_honest(case: Case, fit: Fit) -> bool:
    """fp is the true sum."""
    shape = [len(t) - k - 1 for t, k in zip(fit.knots, case.degrees)]
    fitted = NdBSpline(tuple(fit.knots), fit.c.reshape(shape), case.degrees)(case.points[:2].T)
    true = float(np.sum((case.points[3] * (fitted - case.points[2])) ** 2))
    return abs(fit.fp - true) <= 1e-4 * max(true, 1)


def verdict(case: Case, ours: list[Fit], peer: Library, random: Any) -> str:
    theirs = call(peer, case)
    if distance(ours, theirs) <= TOLERANCE:
        return "agree"
    if not all(is_honest(case, fit) for fit in ours):
        return "UNEXPLAINED"
    if distance(ours, [replace(b, fp=max(a.fp, b.fp)) for a, b in zip(ours, theirs)]) <= TOLERANCE:
        return "false fp"
    for a, b, s in zip(ours, theirs, case.targets):
        if b.ier in (2, 3) and b.fp > 100 * s and abs(a.fp - s) <= 0.001 * s:
            return "diverges"
    if not all(np.abs(fit.c).max() < 1e6 for fit in theirs):
        return "singular"
    for _ in range(20):
        points = random.permutation(case.points, axis=1)
        points = np.ascontiguousarray(points * (1 - 4e-16 * random.random(points.shape)))
        if distance(call(peer, replace(case, points=points)), theirs) > TOLERANCE / 10:
            return "rounding"
    return "UNEXPLAINED"


def random_case(routine: str, random: Any) -> Case:
    degrees = [int(k) for k in random.integers(1, 6, 2)] if routine == "surfit" else [3, 3]
    domain = [(-1, 3), (0, 1)] if routine == "surfit" else [(0, 3.14), (0, 6.28)]
    m, noise = int(random.integers(40, 400)), random.choice([0.02, 0.1, 0.5])
    u, v = random.random((2, m))
    if random.random() < 0.25:  # an empty corner
        v *= np.where(u > 0.6, 0.6, 1)
    a, b = random.uniform(1, 6, 2)
    z = np.cos(a * u) + np.sin(np.pi * u) * np.sin(2 * np.pi * v + b)
    sites = [low + share * (high - low) for share, (low, high) in zip((u, v), domain)]
    points = exact([*sites, z + noise * random.normal(size=m), random.uniform(0.5, 1.5, m) / noise])
    nests = [2 * k + 2 + int(random.integers(1, 12)) for k in degrees]
    targets = [float(m * random.uniform(0.8, 3)) for _ in range(random.choice([1, 1, 3]))]
    given = None
    if random.random() < 0.25:
        # With fewer than three knots in phi, the original overruns its band.
        nests, targets = [nest + 3 for nest in nests], [0.0]
        counts = [random.integers(5), random.integers(3, 5)]
        given = [exact(np.sort(random.uniform(*ends, n))) for ends, n in zip(domain, counts)]
    return Case(routine, points, degrees, nests, random.choice([1e-16, 1e-8, 1e-5]), given, targets)


def polar_is_honest(library: Library, random: Any) -> bool:
    def radius(angle: Any) -> Any:
        return 2 + 0.5 * np.cos(angle)

    m, nest, (g, e) = int(random.integers(150, 400)), 24, random.integers([3, 2])
    u, v = np.sqrt(random.random(m)), random.uniform(-np.pi, np.pi, m)
    x, y, w = u * radius(v) * np.cos(v), u * radius(v) * np.sin(v), np.full(m, 10.0)
    z, s = (1 - u * u) * np.sin(2 * x + y) + random.normal(size=m) / w, 1.2 * m
    signature = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.POINTER(ctypes.c_double))
    rad = signature(lambda angle: radius(angle[0]))
    spline = (
        library.reals(nest),
        integer(),
        library.reals(nest),
        integer(),
        library.reals(nest**2),
    )
    (tu, nu, tv, nv, c), fp, ier = spline, library.reals(1), integer()
    work = (library.reals(60000), 60000, library.reals(60000), 60000, np.zeros(999, np.int32), 999)
    data = ([0, g, e], m, x, y, z, w, rad, s, nest, nest, 1e-12)
    library.polar(*data, nu, tu, nv, tv, library.reals(m), library.reals(m), c, fp, *work, ier)
    fitted = np.array([library.evapol(*spline, rad, *point) for point in zip(x, y)])
    true = float(np.sum((w * (fitted - z)) ** 2))
    return bool(ier[0] <= 0 and abs(fp[0] - true) <= 1e-8 * s and abs(true - s) <= 0.001 * s)


def main() -> None:
    ours, peer = drop_in("fitpack", False), SciPy()
    cases, failures = int(sys.argv[2]) if len(sys.argv) > 2 else 1000, 0
    for row, routine in enumerate(["surfit", "sphere"]):
        counts, flags = Counter[str](), Counter[int]()
        for seed in range(cases):
            random = np.random.default_rng([row, seed])
            case = random_case(routine, random)
            fits = call(ours, case)
            flags.update(max(fit.ier, -3) for fit in fits)
            counts[word := verdict(case, fits, peer, random)] += 1
            if word == "UNEXPLAINED":
                print(f"{routine}: seed {seed} is unexplained")
        print(f"{routine}: {dict(counts.most_common())}; ier {dict(sorted(flags.items()))}")
        failures += counts["UNEXPLAINED"]
    seeds = range(cases // 10)
    honest = sum(polar_is_honest(ours, np.random.default_rng([2, seed])) for seed in seeds)
    print(f"polar: {honest} of {len(seeds)} meet s, with fp the sum that evapol gives")
    print("\n".join(f"  {word}: {meaning}" for word, meaning in VERDICTS.items() if meaning))
    print("  ier -3 stands for any rank")
    sys.exit(failures > 0 or honest < len(seeds))


if __name__ == "__main__":
    main()
