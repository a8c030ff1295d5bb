"""Every drop-in routine whose original can be had, against it, on 10, 200 and 1e5 points.

usage: originals.py [PATTERN]    to time only the rows whose labels match

Both sides are in shared libraries and are called from C; support/turns.py explains the calls.
A ratio below 1 is marked "!".
"""

import ctypes
import importlib
import os
import re
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from support.turns import QUERIES, Side, Variables, least_times, timing_loop

SIZES, NOISE = (10, 200, 100000), 0.05
LIB = os.environ["SHINAI_LIB"]
PEERS = ctypes.CDLL(os.environ["SHINAI_ORIGINALS"])
SCIPY: Any = importlib.import_module("scipy.interpolate._dfitpack")
SCIPY_WRAPPERS = {"regrid": "regrid_smth", "surfit": "surfit_smth", "sphere": "spherfit_smth"}
SCIPY_WRAPPERS["spgrid"] = "regrid_smth_spher"


def address(routine: Any) -> int:
    return ctypes.cast(routine, ctypes.c_void_p).value or 0


def in_scipy(name: str) -> int:
    """SciPy's wrappers publish the address of the Fortran routine."""
    unwrap = ctypes.pythonapi.PyCapsule_GetPointer
    unwrap.argtypes, unwrap.restype = [ctypes.py_object, ctypes.c_char_p], ctypes.c_void_p
    return int(unwrap(getattr(SCIPY, SCIPY_WRAPPERS.get(name, name))._cpointer, None))


# Each drop-in library, with the way to find an original.
ORIGINALS: dict[str, Callable[[str], int]] = {
    "cline_r8": lambda name: address(PEERS[name + "dp_"]),
    "fitpack_r8": lambda name: in_scipy(name) if name == "percur" else address(PEERS[name + "_"]),
    "fitpack_scipy111": in_scipy,
}


@dataclass
class Row:
    call: str
    case: str = ""
    # Variables that differ for this row.
    changes: Variables = field(default_factory=dict)
    tolerance: float = 1e-7
    # Whether the original has a fault that can spoil this row. A difference is then shown, and is no failure.
    may_be_wrong: bool = False


def integers(*shape: int) -> Any:
    return np.zeros(shape or 1, np.int32)


def sites(random: Any, n: int) -> Any:
    return (np.arange(n) + 0.6 * random.random(n)) / n


def peak(x: Any) -> Any:
    return np.sin(12 * x) + 2 * np.exp(-2000 * (x - 0.4) ** 2)


def common(random: Any, m: int) -> Variables:
    """Noisy data, queries at random and along a path through nine spans, and room for results."""
    x, noise = sites(random, m), NOISE * random.normal(size=m)
    v = {"m": m, "x": x, "y": peak(x) + noise, "w": np.ones(m), "s": noise @ noise, "a": x[0], "b": x[-1]}
    v |= {"at": random.uniform(x[0], x[-1], QUERIES), "r": np.zeros((QUERIES, 8))}
    v |= {"path": np.linspace(x[m // 2 - 5], x[m // 2 + 4], QUERIES)}
    lwrk = 100 * m + 400000
    return v | {"wrk": np.zeros(lwrk), "iwrk": integers(lwrk), "lwrk": lwrk, "ier": integers(), "fp": np.zeros(1)}


def cline(random: Any, v: Variables) -> Iterator[Row]:
    m, x = v["m"], v["x"]
    # On 1e5 points the original's smoothing keeps two or three digits, and sometimes none.
    # Its curvs1 stalls there for seconds, and so gets at most 5000 points.
    v["some"] = min(m, 5000)
    wave = np.sin(m * x * (1 + x) / 20)
    v |= {"y": v["y"] + wave, "u": np.cos(m * x * (1 + x) / 20) + NOISE * random.normal(size=m), "p": 1 + 0.3 / m}
    v |= {name: np.zeros(m) for name in ("xs", "ys", "xp", "yp", "sums")}
    v |= {f"r{i}": np.zeros(QUERIES) for i in range(6)} | {f"w{i}": np.zeros(m) for i in range(11)}
    side = max(3, round(m**0.5))
    v |= {"side": side, "gx": sites(random, side), "gy": sites(random, side), "zp": np.zeros(3 * side**2)}
    v |= {"z": random.normal(size=side**2), "d": np.full(m, NOISE), "s": float(m)}
    work = [f"w{i}" for i in range(11)]
    point, derivatives = "t* >r0* >r1*", ">r2* >r3* >r4* >r5*"
    for sigma in (0.0, 1.0, 10.0):
        v["sigma"] = sigma
        for call in (
            "curv1 m x y 0. 0. 3 >yp wrk sigma >ier",
            "=curv2 t* m x y yp sigma",
            "=curvd t* m x y yp sigma",
            "=curvi a t* m x y yp sigma",
            "curvp1 m x y p >yp wrk sigma >ier",
            "=curvp2 t* m x y p yp sigma",
            "=curvpi a t* m x y p yp sigma",
            "kurv1 m u y 0. 0. 3 >xp >yp wrk >sums sigma >ier",
            f"kurv2 {point} m u y xp yp sums sigma",
            f"kurvd {point} {derivatives} m u y xp yp sums sigma",
            "kurvp1 m u y >xp >yp wrk >sums sigma >ier",
            f"kurvp2 {point} m u y xp yp sums sigma",
            f"kurvpd {point} {derivatives} m u y xp yp sums sigma",
            "curvs m x y d 0 s .01 >ys >yp sigma wrk >ier",
            f"curvss m x y d 1 s .01 >ys >yp sigma {' '.join(work[:9])} >ier",
            "curvps m x y p d 0 s .01 >ys >yp sigma wrk >ier",
            f"curvpp m x y p d 1 s .01 >ys >yp sigma {' '.join(work)} >ier",
            "curvs1 some u y d 0 s .01 >sums >xs >ys >xp >yp sigma wrk >ier",
            "curvs2 t* some sums xs ys xp yp sigma >r0* >r1*",
            "surf1 side side gx gy z side 0. 0. 0. 0. 0. 0. 0. 0. 255 >zp wrk sigma >ier",
            "=surf2 g* h* side side gx gy z side zp sigma",
        ):
            if "*" not in call:
                is_hard = " d " in call and m > 1000
                yield Row(call, f"sigma = {sigma:g}", {}, 0.05 if is_hard else 1e-6, is_hard)
                continue
            for case, t in (("along a path", v["path"]), ("at random", v["at"])):
                g, h = (axis[0] + t * (axis[-1] - axis[0]) for axis in (v["gx"], v["gy"]))
                yield Row(call, f"sigma = {sigma:g}, {case}", {"t": t, "g": g, "h": h[::-1].copy()})


def curve_fits(random: Any, v: Variables) -> Iterator[Row]:
    m, x = v["m"], v["x"]
    nest = m + 12
    loop = np.column_stack([np.cos(2 * np.pi * x) + NOISE * random.normal(size=m), v["y"]])
    loop[-1] = loop[0]
    v |= {"nest": nest, "n": integers(), "t": np.zeros(nest), "c": np.zeros(2 * nest), "nc": 2 * nest}
    v |= {"loop": loop, "mx": 2 * m, "xx": np.zeros(2 * m), "cp": np.zeros(16), "k": 3, "iopt": 0}
    v |= {f"w{i}": np.zeros(5 * nest) for i in range(6)} | {"s2": 2.2 * m * NOISE**2, "ends": loop[0]}
    v["s"] *= 1.02
    work = ">fp wrk lwrk iwrk >ier"
    fits = (
        f"curfit iopt m x y w a b k s nest n t >c {work}",
        f"percur iopt m x y w k s nest n t >c {work}",
        f"parcur iopt 1 2 m x mx loop w a b k s2 nest n t nc >c {work}",
        f"clocur iopt 1 2 m x mx loop w k s2 nest n t nc >c {work}",
        f"concur iopt 2 m x mx loop xx w 1 ends 2 1 ends 2 k s2 nest n t nc >c 16 cp {work}",
    )
    spans = min(m // 4, 100)
    given = np.r_[[x[0]] * 3, np.linspace(x[0], x[-1], spans + 1), [x[-1]] * 3]
    for call in fits:
        yield Row(call, "smoothing")
        yield Row(call, "s = 0", {"s": 0.0, "s2": 0.0})
        yield Row(call, "given knots", {"iopt": -1, "n": len(given), "t": np.r_[given, np.zeros(nest)]})
    for k in (1, 5):
        yield Row(fits[0], f"degree {k}, smoothing", {"k": k})
        yield Row(fits[0], f"degree {k}, s = 0", {"k": k, "s": 0.0})
    yield Row(fits[0], "the polynomial", {"s": 1e9})
    yield Row("fpcurf 0 x y w m a b 3 s nest .001 20 4 5 n t >c >fp w0 w1 w2 w3 w4 w5 iwrk 0")
    yield Row("fpchec x m given count 3 >ier", "", {"given": given, "count": len(given)})
    yield Row("fpchep x m given count 3 >ier", "", {"given": given, "count": len(given)})
    # The original's time doubles with each knot.
    few = np.r_[[x[0]] * 3, np.linspace(x[0], x[-1], min(spans, 6) + 1), [x[-1]] * 3]
    v |= {"y": np.sqrt(x) + NOISE * random.normal(size=m), "few": few, "count": len(few), "bind": integers(nest)}
    v |= {"signs": np.ones(m), "s": 1.05 * m * NOISE**2}
    results = ">c >fp xx bind wrk lwrk iwrk lwrk >ier"
    yield Row(f"cocosp m x y w count few signs 100 10 {results}")
    yield Row(f"concon 0 m x y w signs s 14 100 10 n t {results}")


def cubic(v: Variables) -> None:
    """A spline with a coefficient for each point, in two coordinates."""
    x, y = v["x"], v["y"]
    t = np.r_[[x[0]] * 4, x[2:-2], [x[-1]] * 4]
    v |= {"t": t, "n": len(t), "c": np.r_[y, [0] * 4, x, [0] * 4], "nc": 2 * len(t), "f": np.zeros(2 * len(t))}


def curve_uses(_: Any, v: Variables) -> Iterator[Row]:
    cubic(v)
    v |= {"mx": 2 * v["m"], "tt": np.zeros(v["n"] + 1), "nest": v["n"] + 1, "count": integers()}
    v |= {"span": np.searchsorted(v["t"], v["at"], "right").astype(np.int32)}
    # Between these frequencies the original's fourco is wrong in the second digit.
    v["alfa"] = np.array([0.1, 1, 100.0 * v["m"]])
    v |= {"work": np.zeros(v["n"]), "cosines": np.zeros(3)}
    for case, call in (
        ("one point", "splev t n c 3 at* >r* 1 >ier"),
        ("all points", "splev t n c 3 x >f m >ier"),
        ("one point", "splder t n c 3 1 at* >r* 1 wrk >ier"),
        ("all points", "splder t n c 3 1 x >f m wrk >ier"),
        ("one point", "curev 2 t n c nc 3 at* 1 >r* 2 >ier"),
        ("all points", "curev 2 t n c nc 3 x m >f mx >ier"),
        ("", "spalde t n c 4 at* >r* >ier"),
        ("", "cualde 2 t n c nc 4 at* >r* 8 >ier"),
        ("", "=splint t n c 3 a at* wrk"),
        ("", "insert 0 t n c 3 at* >tt >count >f nest >ier"),
        ("", "sproot t n c >f m >count >ier"),
        ("", "fourco t n c alfa 3 >f >cosines wrk work >ier"),
        ("", "fpbspl t n 3 at* span* >r*"),
    ):
        yield Row(call, case, tolerance=1e-6 if "fourco" in call else 1e-9)


def scipy_uses(random: Any, v: Variables) -> Iterator[Row]:
    """The forms that SciPy changed or added, and the surfaces. A grid has at least 4 by 4 points."""
    cubic(v)
    yield Row("splev t n c nc 3 at* >r* 1 0 >ier", "SciPy's, one point")
    yield Row("splev t n c nc 3 x >f m 0 >ier", "SciPy's, all points")
    yield Row("splder t n c nc 3 1 at* >r* 1 0 wrk >ier", "SciPy's, one point")
    yield Row("splder t n c nc 3 1 x >f m 0 wrk >ier", "SciPy's, all points")
    side = max(4, round(v["m"] ** 0.5))
    g = np.linspace(0, 1, side)
    v |= {"t": np.r_[[0.0] * 4, g[2:-2], [1.0] * 4], "n": side + 4, "c": random.normal(size=side**2)}
    v |= {"g": g, "side": side, "f": np.zeros(side**2 + v["m"]), "u": random.random(v["m"])}
    spline, work = "t n t n c 3 3", "wrk lwrk iwrk lwrk >ier"
    for case, call in (
        ("one point", f"bispev {spline} at* 1 path* 1 >r* {work}"),
        ("a grid", f"bispev {spline} g side g side >f {work}"),
        ("one point", f"parder {spline} 1 1 at* 1 path* 1 >r* {work}"),
        ("a grid", f"parder {spline} 1 1 g side g side >f {work}"),
        ("one point", f"bispeu {spline} at* path* >r* 1 wrk lwrk >ier"),
        ("all points", f"bispeu {spline} x u >f m wrk lwrk >ier"),
        ("one point", f"pardeu {spline} 1 1 at* path* >r* 1 {work}"),
        ("all points", f"pardeu {spline} 1 1 x u >f m {work}"),
        ("", f"pardtc {spline} 1 1 >f >ier"),
        ("", f"dblint (>r*) {spline} 0. at* 0. path* wrk"),
    ):
        yield Row(call, case)


def surface_fits(random: Any, v: Variables) -> Iterator[Row]:
    """A bicubic needs 16 points."""
    m = max(16, v["m"])
    side = round(m**0.5)

    def observed(x: Any, y: Any) -> Any:
        return np.sin(3 * x + 2 * y * y) + NOISE * random.normal(size=np.shape(x + y))

    def on_sphere(teta: Any, phi: Any) -> Any:
        return observed(0.2 * np.sin(teta) * np.cos(phi), 0.7 * np.cos(teta))

    nest = side + 8
    v |= {"m": m, "side": side, "nest": nest, "c": np.zeros(max(nest, 24) ** 2), "w": np.ones(m), "iopt": 0}
    v |= {"nx": integers(), "ny": integers(), "tx": np.zeros(nest + 24), "ty": np.zeros(nest + 24)}
    v |= {"g": sites(random, side), "work": np.zeros(v["lwrk"]), "s": 1.02 * side**2 * NOISE**2}
    knots, work = "nx tx ny ty >c >fp wrk lwrk", "iwrk lwrk >ier"
    inner = np.linspace(0, 1, min(side // 4, 8) + 1)
    t = np.r_[[0.0] * 3, inner, [1.0] * 3]
    given = {"iopt": -1, "nx": len(t), "ny": len(t), "tx": np.r_[t, v["tx"]], "ty": np.r_[t, v["ty"]]}

    v["z"] = observed(v["g"][:, None], v["g"])
    regrid = f"regrid iopt side g side g z 0. 1. 0. 1. 3 3 s nest nest (20) {knots} {work}"
    yield from (Row(regrid, "smoothing"), Row(regrid, "s = 0", {"s": 0.0}), Row(regrid, "given knots", given))

    v |= {"u": (np.arange(side) + 0.5) * np.pi / side, "v": np.arange(side) * 2 * np.pi / side - np.pi}
    v |= {"z": on_sphere(v["u"][:, None], v["v"]), "poles": np.array([-1, 0, -1, 0], np.int32)}
    # The original reads unset variables, and at a smooth pole a ring beyond its data.
    v["z"] = np.r_[v["z"], v["z"][-1:]]
    v["smooth"] = np.array([0, 1, 1], np.int32)
    spgrid = f"spgrid smooth poles side u side v z 0. 0. s nest nest {knots} {work}"
    yield from (Row(spgrid, "smoothing", {}, 1e-5, may_be_wrong=True), Row(spgrid, "s = 0", {"s": 0.0}))

    x, y = random.random((2, m))
    v |= {"x": x, "y": y, "z": observed(x, y), "s": 1.05 * m * NOISE**2}
    surfit = f"surfit iopt m x y z w 0. 1. 0. 1. 3 3 s 24 24 24 1.e-16 {knots} work lwrk {work}"
    yield from (Row(surfit, "smoothing", tolerance=1e-5), Row(surfit, "given knots", given))

    v |= {"x": np.arccos(2 * x - 1), "y": 2 * np.pi * y}
    v["z"] = on_sphere(v["x"], v["y"])
    yield Row(f"sphere 0 m x y z w s 24 24 1.e-16 {knots} work lwrk {work}", "smoothing", tolerance=1e-5)


FAMILIES = (
    (cline, "cline_r8"),
    (curve_fits, "fitpack_r8"),
    (curve_uses, "fitpack_r8"),
    (scipy_uses, "fitpack_scipy111"),
    (surface_fits, "fitpack_scipy111"),
)


def ratios(family: Callable[[Any, Variables], Iterator[Row]], library: str, size: int) -> dict[str, str]:
    ours, repeat = ctypes.CDLL(os.path.join(LIB, f"libshinai_{library}.so")), timing_loop(PEERS)
    random, cells = np.random.default_rng(size), {}
    variables = common(random, size)
    for row in family(random, variables):
        first, *words = row.call.split()
        name, given = first.lstrip("="), variables | row.changes
        label = f"{name}, {row.case}".rstrip(", ")
        own = Side(repeat, address(ours[name + "_"]), [word for word in words if "(" not in word], given)
        if not re.search(sys.argv[1] if sys.argv[1:] else "", label):
            if family is cline and "*" not in row.call:
                own.seconds(1)  # The rows that evaluate need its results.
            continue
        peer = Side(repeat, ORIGINALS[library](name), words, given)
        times = least_times(peer, own, "=" in first, "path" in row.case, row.tolerance)
        if times is None or variables["ier"][0] >= 10:
            cells[label] = f"{'results differ' if row.may_be_wrong else 'FAILED':>20} "
            continue
        cells[label] = f"{times[0] * 1e9:12.0f} {times[0] / times[1]:6.2f}x{'!' if times[0] < times[1] else ' '}"
    return cells


def main() -> None:
    print(f"{'the original, ns a call, and its ratio to ours':46}" + "".join(f"{size:13} points " for size in SIZES))
    cells: list[str] = []
    for family, library in FAMILIES:
        columns = [ratios(family, library, size) for size in SIZES]
        for label in columns[0]:
            cells += [column[label] for column in columns]
            print(f"{label:46}" + "".join(cells[-len(SIZES) :]), flush=True)
    print(f"{sum('!' in cell for cell in cells)} of {len(cells)} ratios are below 1")
    if any("FAILED" in cell for cell in cells):
        raise SystemExit("benchmark failed: results differ from the original's")


if __name__ == "__main__":
    main()
