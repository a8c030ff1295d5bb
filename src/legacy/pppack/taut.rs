//! `tautsp`: a cubic interpolant with an extra break wherever the data bend sharply at one end of
//! an interval, which keeps out inflections that the data do not have.
//!
//! On an interval, `f` is the chord plus a multiple of `phi(u) - u` for each end, with `u` running
//! from 0 at the other end to 1 at that one. The unknowns are the second derivatives at the sites.

use super::flag;
use crate::Result;
use crate::legacy::arguments::{Arg, Int, Real};
use crate::legacy::checks::{Ties, check_result, load_finite, load_sorted};
use crate::legacy::guard::guarded;
use crate::legacy::scratch::with_scratch;
use crate::limits::check_finite_value;
use crate::linalg::band_lu::{BandMatrix, Pivoting};
use crate::memory::collected;

/// `phi(u) = (1 - weight) u^3 + weight max(0, 1 - (1 - u) / reach)^3`, divided by `phi''(1)`.
/// The formulas hold in the limit `reach = 0`, where the end's bend leaves the interval alone.
#[derive(Clone, Copy, PartialEq)]
struct Shape {
    weight: f64,
    reach: f64,
}

impl Shape {
    const CUBIC: Self = Self { weight: 0.0, reach: 1.0 };

    /// `phi''(1) reach^2 / 6`, before the division.
    fn norm(self) -> f64 {
        (1.0 - self.weight) * self.reach * self.reach + self.weight
    }

    /// `phi(1)`.
    fn height(self) -> f64 {
        self.reach * self.reach / (6.0 * self.norm())
    }

    /// The slope of `phi(u) - u phi(1)` at 1.
    fn turn(self) -> f64 {
        self.derivatives(0.0, true)[1]
    }

    /// `1 / phi'''(1)`.
    fn give(self) -> f64 {
        self.reach * self.norm() / ((1.0 - self.weight) * self.reach.powi(3) + self.weight)
    }

    /// `phi(u) - u phi(1)` and its derivatives at `u = 1 - distance`, within reach or beyond it.
    fn derivatives(self, distance: f64, is_within_reach: bool) -> [f64; 4] {
        let (u, cubic) = (1.0 - distance, (1.0 - self.weight) * self.height());
        let mut all = [u * u * u, 3.0 * u * u, 6.0 * u, 6.0].map(|power| cubic * power);
        if is_within_reach && self.reach > 0.0 {
            let (v, w) = ((1.0 - distance / self.reach).max(0.0), self.reach);
            let powers = [v * v * v * w * w / 6.0, v * v * w / 2.0, v, 1.0 / w];
            (0..4).for_each(|j| all[j] += self.weight / self.norm() * powers[j]);
        }
        [all[0] - u * self.height(), all[1] - self.height(), all[2], all[3]]
    }
}

struct Interval {
    gap: f64,
    slope: f64,
    /// For the left end and the right.
    shapes: [Shape; 2],
    /// The extra break, as a share of the interval.
    extra: Option<f64>,
    is_straight: bool,
}

impl Interval {
    /// Gives the sharper end its shape. `bends` are the changes of the data's slope at the ends.
    fn tighten<R: Real>(&mut self, ends: [f64; 2], bends: [f64; 2], gamma: f64) {
        let [a, b] = bends.map(f64::abs);
        let is_inflection = bends[0].min(bends[1]) < 0.0 && bends[0].max(bends[1]) > 0.0;
        if a + b == 0.0 || (b / (a + b) - 0.5).abs() <= 1.0 / 6.0 || gamma <= 3.0 && is_inflection {
            return;
        }
        let g = if gamma > 3.0 { (gamma - 3.0).min(3.0) } else { gamma };
        let (sharper, mut reach) = (usize::from(b > a), g * (a.min(b) / (a + b)));
        let share = [reach, 1.0 - reach][sharper];
        // A break that the caller's precision cannot tell from its site is at the limit.
        let place: f64 = R::narrow(ends[0] + share * self.gap).into();
        if reach > 0.0 && ends[0] < place && place < ends[1] {
            self.extra = Some(share);
        } else if reach < 0.5 {
            reach = 0.0;
        } else {
            return;
        }
        let weight = ((g / 3.0 - reach) / (1.0 - reach)).clamp(f64::MIN_POSITIVE, 1.0);
        self.shapes[sharper] = Shape { weight, reach };
        self.is_straight = a.min(b) == 0.0;
    }

    /// The pp-form at the left site, or at the extra break, less the value at the left site.
    fn piece(&self, seconds: [f64; 2], at_extra: bool) -> [f64; 4] {
        let (h, [left, right]) = (self.gap, self.shapes);
        let u = self.extra.filter(|_| at_extra).unwrap_or(0.0);
        let distance = if at_extra && right != Shape::CUBIC { right.reach } else { 1.0 - u };
        let (left, right) = (left.derivatives(u, !at_extra), right.derivatives(distance, at_extra));
        let [m0, m1] = if self.is_straight { [0.0; 2] } else { seconds };
        [
            h * (u * self.slope + h * (m1 * right[0] + m0 * left[0])),
            self.slope + h * (m1 * right[1] - m0 * left[1]),
            m1 * right[2] + m0 * left[2],
            (m1 * right[3] - m0 * left[3]) / h,
        ]
    }
}

unsafe fn tautsp<R: Real>(
    tau: Arg<R>,
    gtau: Arg<R>,
    ntau: Int,
    gamma: Arg<R>,
    _s: Arg<R>,
    breaks: Arg<R>,
    coef: Arg<R>,
    l: Int,
    k: Int,
    iflag: Int,
) {
    iflag.put(flag(guarded(|| {
        let (n, gamma) = (ntau.at_least("ntau", 4)?, gamma.get());
        check_finite_value("gamma", gamma)?;
        with_scratch([n, n, n], |[x, y, seconds]| {
            load_sorted("tau", tau.array(n), x, Ties::Refused)?;
            load_finite("gtau", gtau.array(n), y)?;
            let intervals = intervals::<R>(x, y, gamma)?;
            second_derivatives(&intervals, seconds)?;

            let pieces = n - 1 + intervals.iter().filter(|each| each.extra.is_some()).count();
            let (breaks, coef) = (breaks.array(pieces + 1), coef.array(4 * pieces));
            let mut piece = 0;
            for (i, interval) in intervals.iter().enumerate() {
                for share in [None].into_iter().chain(interval.extra.map(Some)) {
                    let mut column = interval.piece([seconds[i], seconds[i + 1]], share.is_some());
                    column[0] = share.map_or(y[i], |_| y[i] + column[0]);
                    breaks.set(piece, x[i] + share.unwrap_or(0.0) * interval.gap);
                    coef.store(4 * piece, &column);
                    piece += 1;
                }
            }
            breaks.set(pieces, x[n - 1]);
            l.put(pieces as i32);
            k.put(4);
            check_result("coef", coef)
        })
    })));
}
export!(pppack: tautsp(tau, gtau, ntau, gamma, s, breaks, coef, l, k, iflag));

fn intervals<R: Real>(x: &[f64], y: &[f64], gamma: f64) -> Result<Vec<Interval>> {
    let mut all = collected((0..x.len() - 1).map(|i| {
        let gap = x[i + 1] - x[i];
        let slope = (y[i + 1] - y[i]) / gap;
        Interval { gap, slope, shapes: [Shape::CUBIC; 2], extra: None, is_straight: false }
    }))?;
    if gamma > 0.0 {
        for i in 1..all.len() - 1 {
            let bends = [all[i].slope - all[i - 1].slope, all[i + 1].slope - all[i].slope];
            all[i].tighten::<R>([x[i], x[i + 1]], bends, gamma);
        }
    }
    Ok(all)
}

fn second_derivatives(intervals: &[Interval], seconds: &mut [f64]) -> Result<()> {
    let last = intervals.len();
    let mut matrix = BandMatrix::new(last + 1, 2, 2, Pivoting::Partial)?;
    for (i, pair) in (1..).zip(intervals.windows(2)) {
        let [before, after] = [&pair[0], &pair[1]];
        let own = before.gap * before.shapes[1].turn() + after.gap * after.shapes[0].turn();
        if own == 0.0 {
            // Two straight pieces meet in a corner.
            matrix.set_row(i, i, &[before.gap]);
            continue;
        }
        let sides = [before.gap * before.shapes[0].height(), after.gap * after.shapes[1].height()];
        matrix.set_row(i, i - 1, &[sides[0], own, sides[1]]);
        seconds[i] = after.slope - before.slope;
    }
    let [near, far] = intervals[1].shapes;
    matrix.set_row(0, 0, &not_a_knot(intervals[0].gap, intervals[1].gap, near, far));
    let [far, near] = intervals[last - 2].shapes;
    let mut row = not_a_knot(intervals[last - 1].gap, intervals[last - 2].gap, near, far);
    row.reverse();
    matrix.set_row(last, last - 2, &row);
    let singular = |i| error!(Undetermined, "the spline is not determined at tau({})", i + 1);
    matrix.factor().map_err(singular)?.solve(seconds, 1);
    Ok(())
}

/// The third derivative's jump at the site next to an end, in the unknowns from that end inwards.
fn not_a_knot(outer: f64, inner: f64, near: Shape, far: Shape) -> [f64; 3] {
    let (give, from_far) = (near.give(), far.derivatives(1.0, false)[3]);
    [give * inner, -(give * inner + outer), give * outer * from_far]
}
