"""Cline's routines on seeded random inputs: ours, ngmath's, and the definitions in 60 digits.

usage: cline.py NGMATH.so
"""

import math
import sys
from decimal import Decimal, getcontext
from typing import Any

import numpy as np
from harness import Library, Tally, difference, drop_in, exact, integer

CASES = 1000
getcontext().prec = 60


def decimals(values: Any) -> list[Decimal]:
    return [Decimal(float(value)) for value in values]


def sinh(x: Decimal) -> Decimal:
    return (x.exp() - (-x).exp()) / 2


def cosh(x: Decimal) -> Decimal:
    return (x.exp() + (-x).exp()) / 2


class Exact:
    """A function under tension. A periodic one has its first point again at the end."""

    def __init__(self, x: list[Decimal], y: list[Decimal], sigma: float) -> None:
        self.x, self.y, self.length = x, y, x[-1] - x[0]
        self.t = Decimal(abs(sigma) or 1e-10) * (len(x) - 1) / self.length
        self.seconds: list[Decimal] = []

    def estimated_slope(self, end: int) -> Decimal:
        x, y = (self.x, self.y) if end == 0 else (self.x[::-1], self.y[::-1])
        if len(x) == 2:
            return (y[1] - y[0]) / (x[1] - x[0])
        (d1, r1, c1), (d2, r2, c2) = (
            (x[i] - x[0], y[i] - y[0], cosh(self.t * (x[i] - x[0])) - 1) for i in (1, 2)
        )
        return (r1 * c2 - r2 * c1) / (d1 * c2 - d2 * c1)

    def solve(self, slopes: list[Decimal] | None) -> None:
        """Makes the slope continuous, by dense elimination. Without end slopes it is periodic."""
        size, t = len(self.x) - (slopes is None), self.t
        rows = np.full((size, size + 1), Decimal(0))
        for i in range(len(self.x) - 1):
            h, j = self.x[i + 1] - self.x[i], (i + 1) % size
            near, far = (
                (cosh(t * h) / sinh(t * h) - 1 / (t * h)) / t,
                (1 / (t * h) - 1 / sinh(t * h)) / t,
            )
            for a, b, sign in (i, j, 1), (j, i, -1):
                rows[a, a] += near
                rows[a, b] += far
                rows[a, size] += sign * (self.y[i + 1] - self.y[i]) / h
        if slopes:
            rows[0, size] -= slopes[0]
            rows[-1, size] += slopes[1]
        for i in range(size):
            rows[i] /= rows[i, i]
            for j in range(size):
                if j != i and rows[j, i]:
                    rows[j] -= rows[j, i] * rows[i]
        self.seconds = [rows[i % size, size] for i in range(len(self.x))]

    def on_span(self, i: int, at: Decimal, order: int) -> Decimal:
        """A derivative; order -1 is an antiderivative."""
        t, h, total = self.t, self.x[i + 1] - self.x[i], Decimal(0)
        for j, d, sign in (i + 1, at - self.x[i], 1), (i, self.x[i + 1] - at, -1):
            bend = self.seconds[j] / t**2
            wave = (cosh if order % 2 else sinh)(t * d) * t**order / sinh(t * h)
            line = [d * d / 2, d, Decimal(1), Decimal(0)][order + 1] / h
            total += sign ** abs(order) * (bend * wave + (self.y[j] - bend) * line)
        return total

    def at(self, place: Any, order: int, is_periodic: bool) -> Decimal:
        """A derivative; order -1 is the integral from the first site."""
        turns = math.floor((Decimal(place) - self.x[0]) / self.length) if is_periodic else 0
        at = Decimal(place) - turns * self.length
        span = sum(site <= at for site in self.x[1:-1])
        if order >= 0:
            return self.on_span(span, at, order)
        count = len(self.x) - 1
        wholes = [
            self.on_span(i, self.x[i + 1], -1) - self.on_span(i, self.x[i], -1)
            for i in range(count)
        ]
        part = self.on_span(span, at, -1) - self.on_span(span, self.x[span], -1)
        return turns * sum(wholes) + sum(wholes[:span]) + part


class Case:
    def __init__(self, seed: int) -> None:
        random = np.random.default_rng(seed)
        self.n = int(random.integers(2, 14))
        self.x = exact(np.cumsum(random.uniform(0.2, 1.8, self.n)) - 3)
        self.u, self.y = exact(random.normal(size=(2, self.n)))
        self.sigma = float(exact(random.choice([0, 1, 1, 1, -1]) * 10 ** random.uniform(-3, 1.3)))
        self.slopes, self.islpsw = exact(random.uniform(-3, 3, 2)), int(random.integers(4))
        self.period = float(exact(self.x[-1] - self.x[0] + random.uniform(0.2, 1.8)))
        self.places = exact(random.uniform(self.x[0] - 0.1, self.x[-1] + 0.1, 2))
        self.far = exact(random.uniform(-3, 3, 2) * self.period)
        self.share, self.turns = exact([random.uniform(), random.uniform(-2, 3)])

    def given(self, end: int) -> bool:
        return self.islpsw in (0, 1 + end)

    def run(self, lib: Library) -> dict[str, Any]:
        n, x, y, u, sigma, p = self.n, self.x, self.y, self.u, self.sigma, self.period
        results, temp, ierr = {}, lib.reals(2 * n), integer()
        yp = results["curv1"] = lib.reals(n)
        lib.curv1(n, x, y, *self.slopes, self.islpsw, yp, temp, sigma, ierr)
        results["curv2"] = lib.curv2(self.places[0], n, x, y, yp, sigma)
        results["curvd"] = lib.curvd(self.places[0], n, x, y, yp, sigma)
        results["curvi"] = lib.curvi(*self.places, n, x, y, yp, sigma)
        yp = results["curvp1"] = lib.reals(n)
        lib.curvp1(n, x, y, p, yp, temp, sigma, ierr)
        results["curvp2"] = lib.curvp2(self.far[0], n, x, y, p, yp, sigma)
        results["curvpi"] = lib.curvpi(*self.far, n, x, y, p, yp, sigma)
        for name, t, ends in (
            ("kurv", self.share, [*self.slopes, self.islpsw]),
            ("kurvp", self.turns, []),
        ):
            xp, yp, s = results[name + "1"] = lib.reals(3, n)
            getattr(lib, name + "1")(n, u, y, *ends, xp, yp, temp, s, sigma, ierr)
            for kind, count in ("2", 2), ("d", 6):
                point = results[name + kind] = lib.reals(count, 1)
                getattr(lib, name + kind)(t, *point, n, u, y, xp, yp, s, sigma)
        return results

    def functions(self) -> dict[str, Any]:
        x, y = decimals(self.x), decimals(self.y)
        f, g = (
            Exact(x, y, self.sigma),
            Exact([*x, x[0] + Decimal(self.period)], y + y[:1], self.sigma),
        )
        f.solve(
            [Decimal(self.slopes[e]) if self.given(e) else f.estimated_slope(e) for e in (0, 1)]
        )
        g.solve(None)
        return {
            "curv1": f.seconds,
            "curv2": f.at(self.places[0], 0, False),
            "curvd": f.at(self.places[0], 1, False),
            "curvi": f.at(self.places[1], -1, False) - f.at(self.places[0], -1, False),
            "curvp1": g.seconds[:-1],
            "curvp2": g.at(self.far[0], 0, True),
            "curvpi": g.at(self.far[1], -1, True) - g.at(self.far[0], -1, True),
        }

    def curve(self, is_closed: bool) -> dict[str, Any]:
        u, y = (decimals([*values, *values[:is_closed]]) for values in (self.u, self.y))
        s = [Decimal(0)]
        for i in range(1, len(u)):
            s.append(s[-1] + ((u[i] - u[i - 1]) ** 2 + (y[i] - y[i - 1]) ** 2).sqrt())
        pair, tangents = [Exact(s, u, self.sigma), Exact(s, y, self.sigma)], []
        for end, angle in enumerate(self.slopes):
            given = decimals([math.cos(angle), math.sin(angle)])
            a, b = given if self.given(end) or is_closed else (f.estimated_slope(end) for f in pair)
            tangents.append([part / (a * a + b * b).sqrt() for part in (a, b)])
        for d, f in enumerate(pair):
            f.solve(None if is_closed else [tangent[d] for tangent in tangents])
        at = Decimal(self.turns if is_closed else self.share) * s[-1]
        point = [[f.at(at, order, is_closed) * s[-1] ** order] for order in range(3) for f in pair]
        sums = [value + is_closed * (s[-1] - s[-2]) for value in s[: self.n]]
        name, arrays = (
            "kurvp" if is_closed else "kurv",
            [f.seconds[: self.n] for f in pair] + [sums],
        )
        return {name + "1": arrays, name + "2": point[:2], name + "d": point}


def main() -> None:
    ours = [drop_in("cline", is_single) for is_single in (False, True)]
    theirs = [Library(sys.argv[1], False, "dp_"), Library(sys.argv[1], True)]
    tally = Tally(
        {
            "r8 to ngmath": 1e-11,
            "r4 to ngmath": 2e-4,
            "r8 error": 1e-11,
            "ngmath dp error": np.inf,
            "r4 error": 1e-4,
            "ngmath error": np.inf,
        }
    )
    for seed in range(CASES):
        case = Case(seed)
        r8, r4, their_r8, their_r4 = (case.run(library) for library in ours + theirs)
        for name, true in (case.functions() | case.curve(False) | case.curve(True)).items():
            pairs = [(r8, their_r8[name]), (r4, their_r4[name])]
            pairs += [(results, true) for results in (r8, their_r8, r4, their_r4)]
            for column, (results, wanted) in zip(tally.tolerances, pairs):
                tally.add(name, column, difference(results[name], wanted))
    tally.finish()


if __name__ == "__main__":
    main()
