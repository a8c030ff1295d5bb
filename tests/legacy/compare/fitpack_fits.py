"""FITPACK's fitting routines on seeded random inputs: ours against the originals.

A result agrees if it has the same flag and knots, and fp and c are within 1e-8 of their size. For
any other, our fp must be the curve's true sum, and one of the explanations below must hold.

usage: fitpack_fits.py FITPACK.so [CASES]
"""

import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from fitpack_peers import SciPy, scipy_edition
from harness import Library, difference, drop_in, exact, integer
from scipy.interpolate import BSpline

TOLERANCE, SINGLE_TOLERANCE = 1e-8, 1e-4
VERDICTS = {
    "agree": "the same flag, knots, fp and coefficients",
    "refused": "both return ier = 10",
    "rounding": "the original's own result moves as far when the data change in their last bits",
    "constant": "within 1e-6: SciPy's percur and regrid step p by 0.04 rounded to single precision",
    "not finite": "the original returns NaN or infinity, and ours a finite result or ier = 10",
    "double knot": "on tied sites the original repeats a knot, and ours takes the next site",
    "singular": "the original's coefficients are beyond 1e8, or outnumber the sites that count",
    "UNEXPLAINED": "",
}


@dataclass
class Case:
    routine: str
    sites: list[Any]  # for each direction
    values: Any
    weights: Any
    degrees: list[int]
    nests: list[int]
    margin: float  # between the sites and the ends of the domain
    ipar: int
    given: list[Any] | None  # interior knots
    targets: list[float]  # s for the first call and for those that continue it


@dataclass
class Result:
    ier: int
    knots: Any
    fp: float
    c: Any


def call(library: Library, case: Case) -> list[Result]:
    name, k, nest, values = case.routine, case.degrees, case.nests, case.values
    m, dim = values.shape
    n, t = [integer() for _ in k], [library.reals(size) for size in nest]
    for d, interior in enumerate(case.given or []):
        n[d][0] = len(interior) + 2 * k[d] + 2
        t[d][k[d] + 1 : k[d] + 1 + len(interior)] = interior
    ends = [
        np.array([x[i] + sign * case.margin], library.real)
        for x in case.sites
        for i, sign in ((0, -1), (-1, 1))
    ]
    u, size = case.sites[0].astype(library.real), 60 * (m + dim + sum(nest)) + nest[0] * dim
    c, fp = library.reals(max(nest[0] * nest[-1], nest[0] * dim)), library.reals(1)
    wrk, iwrk, ier = np.zeros(size, library.real), np.zeros(size, np.int32), integer()
    results: list[Result] = []
    for step, s in enumerate(case.targets):
        iopt, routine = -1 if case.given else min(step, 1), getattr(library, name)
        bounds = ends if name in ("curfit", "parcur") else []
        middle, work = (
            (case.weights, *bounds, k[0], s, nest[0], n[0], t[0]),
            (c, fp, wrk, size, iwrk),
        )
        if name == "regrid":
            grid = (m, u, dim, case.sites[1], values, *ends)
            routine(iopt, *grid, *k, s, *nest, n[0], t[0], n[1], t[1], *work, size, ier)
        elif name in ("curfit", "percur"):
            routine(iopt, m, u, values, *middle, *work, ier)
        else:
            routine(iopt, case.ipar, dim, m, u, m * dim, values, *middle, len(c), *work, ier)
        if ier[0] >= 10:  # the peers tell bad knots apart, as 10 to 50
            return [*results, Result(10, [], 0, [])]
        counts = [n[d][0] - k[d] - 1 for d in range(len(k))]
        used = (
            c[: np.prod(counts)]
            if name == "regrid"
            else c[: n[0][0] * dim].reshape(dim, -1)[:, : counts[0]]
        )
        knots = np.concatenate([t[d][: n[d][0]] for d in range(len(k))])
        results.append(Result(ier[0], knots, float(fp[0]), used.copy()))
    return results


def distance(ours: list[Result], theirs: list[Result]) -> float:
    def between(a: Result, b: Result) -> float:
        if a.ier != b.ier or a.ier == 10:
            return 0 if a.ier == b.ier else np.inf
        gaps = difference(a.knots, b.knots), difference(a.c, b.c), difference(a.fp, b.fp)
        return float(np.nan_to_num(np.max(gaps), nan=np.inf, posinf=np.inf))

    return max(map(between, ours, theirs))


def is_honest(case: Case, result: Result) -> bool:
    """Whether a curve's fp is its true sum of squares, to the rounding of its coefficients."""
    if result.ier == 10 or case.routine == "regrid":
        return True
    x, used = case.sites[0], len(case.values) - (case.routine in ("percur", "clocur"))
    if case.ipar == 0 and case.routine in ("parcur", "clocur"):
        x = np.cumsum([0, *np.linalg.norm(np.diff(case.values, axis=0), axis=1)])
        x = x / x[-1]
    residuals = BSpline(result.knots, result.c.T, case.degrees[0])(x) - case.values
    length = float(np.linalg.norm((case.weights[:, None] * residuals)[:used]))
    rounding = 1e-15 * np.abs(result.c).max() * np.linalg.norm(case.weights)
    return bool(abs(length - np.sqrt(result.fp)) <= 1e-6 * max(length, 1) + rounding)


def verdict(case: Case, ours: list[Result], peer: Library, random: Any) -> str:
    theirs = call(peer, case)
    if not all(np.isfinite(result.c).all() and np.isfinite(result.fp) for result in ours):
        return "UNEXPLAINED"
    gap = distance(ours, theirs)
    if gap <= TOLERANCE:
        return "refused" if ours[-1].ier == 10 else "agree"
    if not all(is_honest(case, result) for result in ours):
        return "UNEXPLAINED"
    if gap <= 1e-6 and case.routine in ("percur", "regrid") and case.targets != [0]:
        return "constant"
    if not all(np.isfinite(result.c).all() and np.isfinite(result.fp) for result in theirs):
        return "not finite"
    k, is_tied = case.degrees[0], (np.diff(case.sites[0]) == 0).any()
    if is_tied and any((np.diff(result.knots[k:-k]) == 0).any() for result in theirs):
        return "double knot"
    is_crowded = is_tied and theirs[0].c.size > len(set(case.sites[0][case.weights > 0]))
    if is_crowded or max(np.abs(result.c).max(initial=0) for result in theirs) > 1e8:
        return "singular"
    for _ in range(40):
        values = case.values * (1 + 1e-15 * random.normal(size=case.values.shape))
        values[-1] = values[0] if case.routine == "clocur" else values[-1]
        weights = case.weights * (1 + 1e-15 * random.normal(size=case.weights.shape))
        sites = [x * (1 + 1e-15 * np.sin(1e6 * random.random() * x)) for x in case.sites]
        moved = replace(case, sites=sites, values=values, weights=weights)
        if 100 * distance(call(peer, moved), theirs) >= gap:
            return "rounding"
    return "UNEXPLAINED"


def random_case(routine: str, random: Any) -> Case:
    is_grid, is_periodic = routine == "regrid", routine in ("percur", "clocur")
    degrees = [int(k) for k in random.integers(1, 6, 1 + is_grid)]
    most = random.choice([4, 16, 40] if is_grid else [6, 40, 120, 400])
    counts = [(2 if is_periodic else k + 1) + int(random.integers(most)) for k in degrees]
    sites = [exact(np.cumsum(random.uniform(0.1, 1, m)) - 3) for m in counts]
    m, dim = (
        counts[0],
        counts[1]
        if is_grid
        else int(random.integers(1, 5))
        if routine in ("parcur", "clocur")
        else 1,
    )
    phase = 2 * np.pi * (sites[0] - sites[0][0]) / np.ptp(sites[0])
    shifts = sites[1] * random.uniform(0, 1) if is_grid else random.uniform(0, 6, dim)
    signal = np.sin(random.integers(1, 5) * phase[:, None] + shifts) + np.exp(
        -9 * (phase[:, None] - 2) ** 2
    )
    noise = random.choice([0.01, 0.1, 0.5])
    values = exact(signal + noise * random.normal(size=(m, dim)))
    values[-1] = values[0] if routine == "clocur" else values[-1]
    weights = exact(random.uniform(0.5, 1.5, m) / noise)
    full = [count + (2 * k if is_periodic else k + 1) for count, k in zip(counts, degrees)]
    # With no room for a knot, the periodic originals write beyond their arrays.
    least = [2 * k + 2 + is_periodic for k in degrees]
    is_short = random.random() < 0.2
    nests = [
        int(random.integers(a, max(a, b) + 1)) if is_short else max(a, b)
        for a, b in zip(least, full)
    ]
    expected = m * dim * (noise**2 if is_grid else 1)
    targets = [
        float(exact(expected * 10 ** random.uniform(-1.2, 2)))
        for _ in range(random.choice([1, 1, 3]))
    ]
    given, choice = None, random.random()
    if choice < 0.1:
        targets = [0.0]
    elif choice < 0.3:
        targets = [0.0]
        room = [min(nest - 2 * k - 2, len(x) // 2 + 1) for nest, k, x in zip(nests, degrees, sites)]
        given = [
            exact(np.sort(random.uniform(x[0], x[-1], random.integers(r + 1))))
            for r, x in zip(room, sites)
        ]
    margin, ipar = random.choice([0, 0, 0.5]), int(given is not None or random.integers(2))
    return Case(routine, sites, values, weights, degrees, nests, margin, ipar, given, targets)


def lenient_case(routine: str, random: Any) -> Case:
    """With the tied sites and zero weights that the SciPy edition accepts."""
    while len((case := random_case(routine, random)).weights) < 20 or case.targets == [0]:
        pass
    m = len(case.weights)
    for i in random.integers(1, m, m // 10):
        case.sites[0][i] = case.sites[0][i - 1]
    case.weights[random.integers(0, m, m // 20)] = 0
    # SciPy's curfit cannot continue: it leaves ier at 10.
    return replace(case, targets=[max(case.targets[0], float(m))])


def main() -> None:
    fitpack, scipy = Library(sys.argv[1], is_single=False), SciPy()
    double, single = drop_in("fitpack", False), drop_in("fitpack", True)
    cases, failures = int(sys.argv[2]) if len(sys.argv) > 2 else 2000, 0
    rows: list[tuple[str, Library, Library, Callable[[str, Any], Case]]] = [
        ("curfit", double, fitpack, random_case),
        ("percur", double, scipy, random_case),
        ("parcur", double, fitpack, random_case),
        ("clocur", double, fitpack, random_case),
        ("regrid", double, scipy, random_case),
        ("curfit", scipy_edition(), scipy, lenient_case),
    ]
    for row, (routine, library, peer, make_case) in enumerate(rows):
        counts, flags, unlike = Counter[str](), Counter[int](), 0
        for seed in range(cases):
            random = np.random.default_rng([row, seed])
            case = make_case(routine, random)
            ours = call(library, case)
            flags.update(int(result.ier) for result in ours)
            counts[word := verdict(case, ours, peer, random)] += 1
            if word == "UNEXPLAINED":
                print(f"{routine}: seed {seed} is unexplained")
            # In single precision, computed parameters and knots and a carried state are rounded.
            if library is double and case.ipar == 1 and len(case.targets) == 1 and word == "agree":
                unlike += distance(call(single, case), ours) > SINGLE_TOLERANCE
        edition = (
            f"; REAL*4 differs from REAL*8 in {unlike}" if library is double else " (SciPy edition)"
        )
        print(
            f"{routine}: {dict(counts.most_common())}; ier {dict(sorted(flags.items()))}{edition}"
        )
        failures += counts["UNEXPLAINED"] + (unlike > cases // 200)
    print("\n".join(f"  {word}: {meaning}" for word, meaning in VERDICTS.items() if meaning))
    sys.exit(failures > 0)


if __name__ == "__main__":
    main()
