//! `tautsp`: a cubic interpolant with an extra break wherever the data bend sharply at one end of
//! an interval, which keeps out inflections that the data do not have.
//!
//! On an interval, `f` is the chord plus a multiple of `phi(u) - u` for each end, with `u` running
//! from 0 at the other end to 1 at that one. The unknowns are the second derivatives at the sites.
//! See de Boor, A Practical Guide to Splines (1978), chapter XVI.

use super::flag;
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{TieRule, check_result, load_finite, load_sorted};
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::limits::check_finite_value;
use crate::linalg::band_lu::{BandMatrix, Pivoting};
use crate::memory::collected;

/// Above this, only the excess of `gamma` counts, and intervals that inflect get extra breaks too.
const GAMMA_RANGE: f64 = 3.0;

/// An interval stays cubic while each end has half of the slope jumps, give or take this share.
const CUBIC_MARGIN: f64 = 1.0 / 6.0;

/// `phi(u) = (1 - weight) u^3 + weight max(0, 1 - (1 - u) / support)^3`, divided by `phi''(1)`.
/// The formulas hold in the limit `support = 0`, where the end's bend leaves the interval alone.
#[derive(Clone, Copy, PartialEq)]
struct TautBasis {
    weight: f64,
    support: f64,
}

impl TautBasis {
    const CUBIC: Self = Self { weight: 0.0, support: 1.0 };

    /// `phi''(1) support^2 / 6`, before the division.
    fn norm(self) -> f64 {
        (1.0 - self.weight) * self.support * self.support + self.weight
    }

    /// `phi(1)`.
    fn height(self) -> f64 {
        self.support * self.support / (6.0 * self.norm())
    }

    /// The slope of `phi(u) - u phi(1)` at 1.
    fn end_slope(self) -> f64 {
        self.derivatives(0.0, true)[1]
    }

    /// `1 / phi'''(1)`.
    fn reciprocal_third_derivative(self) -> f64 {
        self.support * self.norm() / ((1.0 - self.weight) * self.support.powi(3) + self.weight)
    }

    /// `phi(u) - u phi(1)` and its derivatives at `u = 1 - distance`, in the support or beyond it.
    fn derivatives(self, distance: f64, is_in_support: bool) -> [f64; 4] {
        let (u, cubic) = (1.0 - distance, (1.0 - self.weight) * self.height());
        let mut all = [u * u * u, 3.0 * u * u, 6.0 * u, 6.0].map(|power| cubic * power);
        if is_in_support && self.support > 0.0 {
            let (v, w) = ((1.0 - distance / self.support).max(0.0), self.support);
            let powers = [v * v * v * w * w / 6.0, v * v * w / 2.0, v, 1.0 / w];
            (0..4).for_each(|j| all[j] += self.weight / self.norm() * powers[j]);
        }
        [all[0] - u * self.height(), all[1] - self.height(), all[2], all[3]]
    }
}

struct TautInterval {
    gap: f64,
    slope: f64,
    /// For the left end and the right.
    shapes: [TautBasis; 2],
    /// The extra break, as a share of the interval.
    extra: Option<f64>,
    is_straight: bool,
}

impl TautInterval {
    /// Gives the sharper end its shape. `slope_jumps` are the data's, at the two ends.
    fn tighten<R: RealKind>(&mut self, ends: [f64; 2], slope_jumps: [f64; 2], gamma: f64) {
        let [a, b] = slope_jumps.map(f64::abs);
        let is_inflection =
            slope_jumps[0].min(slope_jumps[1]) < 0.0 && slope_jumps[0].max(slope_jumps[1]) > 0.0;
        if a + b == 0.0
            || (b / (a + b) - 0.5).abs() <= CUBIC_MARGIN
            || gamma <= GAMMA_RANGE && is_inflection
        {
            return;
        }
        let g = if gamma > GAMMA_RANGE { (gamma - GAMMA_RANGE).min(GAMMA_RANGE) } else { gamma };
        let (sharper, mut support) = (usize::from(b > a), g * (a.min(b) / (a + b)));
        let share = [support, 1.0 - support][sharper];
        // A break that the caller's precision cannot tell from its site is at the limit.
        let place: f64 = R::narrow(ends[0] + share * self.gap).into();
        if support > 0.0 && ends[0] < place && place < ends[1] {
            self.extra = Some(share);
        } else if support < 0.5 {
            support = 0.0;
        } else {
            return;
        }
        let weight = ((g / GAMMA_RANGE - support) / (1.0 - support)).clamp(f64::MIN_POSITIVE, 1.0);
        self.shapes[sharper] = TautBasis { weight, support };
        self.is_straight = a.min(b) == 0.0;
    }

    /// The pp-form at the left site, or at the extra break, less the value at the left site.
    fn piece(&self, seconds: [f64; 2], at_extra: bool) -> [f64; 4] {
        let (h, [left, right]) = (self.gap, self.shapes);
        let u = self.extra.filter(|_| at_extra).unwrap_or(0.0);
        let distance = if at_extra && right != TautBasis::CUBIC { right.support } else { 1.0 - u };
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

classic!(
    /// The taut cubic through ntau >= 4 points, as a pp-form of at most 2 ntau - 4 pieces; k
    /// returns 4. gamma = 0 is the not-a-knot cubic. Up to 3, extra breaks keep out inflections
    /// that the data do not have; from 3 to 6, they go into intervals where the data inflect too.
    /// s(ntau,6) is work.
    #[export(pppack)]
    unsafe fn tautsp<R: RealKind>(
        tau: In<R>,
        gtau: In<R>,
        ntau: In<Int>,
        gamma: In<R>,
        _s: Out<R>,
        breaks: Out<R>,
        coef: Out<R>,
        l: Out<Int>,
        k: Out<Int>,
        iflag: Out<Int>,
    ) {
        iflag.put(flag(guarded(|| {
            let (n, gamma) = (ntau.at_least("ntau", 4)?, gamma.get());
            check_finite_value("gamma", gamma)?;
            with_scratch([n, n, n], |[x, y, seconds]| {
                load_sorted("tau", tau.array(n), x, TieRule::Refused)?;
                load_finite("gtau", gtau.array(n), y)?;
                let intervals = intervals::<R>(x, y, gamma)?;
                second_derivatives(&intervals, seconds)?;

                let pieces = n - 1 + intervals.iter().filter(|each| each.extra.is_some()).count();
                let (breaks, coef) = (breaks.array(pieces + 1), coef.array(4 * pieces));
                let mut piece = 0;
                for (i, interval) in intervals.iter().enumerate() {
                    for share in [None].into_iter().chain(interval.extra.map(Some)) {
                        let mut column =
                            interval.piece([seconds[i], seconds[i + 1]], share.is_some());
                        column[0] = share.map_or(y[i], |_| y[i] + column[0]);
                        breaks.set(piece, x[i] + share.unwrap_or(0.0) * interval.gap);
                        coef.store(4 * piece, &column);
                        piece += 1;
                    }
                }
                breaks.set(pieces, x[n - 1]);
                l.put(pieces as i32);
                k.put(4);
                check_result("coef", coef.iter())
            })
        })));
    }
);

fn intervals<R: RealKind>(x: &[f64], y: &[f64], gamma: f64) -> Result<Vec<TautInterval>> {
    let mut all = collected((0..x.len() - 1).map(|i| {
        let gap = x[i + 1] - x[i];
        let slope = (y[i + 1] - y[i]) / gap;
        TautInterval { gap, slope, shapes: [TautBasis::CUBIC; 2], extra: None, is_straight: false }
    }))?;
    if gamma > 0.0 {
        for i in 1..all.len() - 1 {
            let slope_jumps = [all[i].slope - all[i - 1].slope, all[i + 1].slope - all[i].slope];
            all[i].tighten::<R>([x[i], x[i + 1]], slope_jumps, gamma);
        }
    }
    Ok(all)
}

fn second_derivatives(intervals: &[TautInterval], seconds: &mut [f64]) -> Result<()> {
    let last = intervals.len();
    let mut matrix = BandMatrix::new(last + 1, 2, 2, Pivoting::Partial)?;
    for (i, pair) in (1..).zip(intervals.windows(2)) {
        let [before, after] = [&pair[0], &pair[1]];
        let own =
            before.gap * before.shapes[1].end_slope() + after.gap * after.shapes[0].end_slope();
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
fn not_a_knot(outer: f64, inner: f64, near: TautBasis, far: TautBasis) -> [f64; 3] {
    let (scale, from_far) = (near.reciprocal_third_derivative(), far.derivatives(1.0, false)[3]);
    [scale * inner, -(scale * inner + outer), scale * outer * from_far]
}
