//! The zeros of a cubic: `sproot`.
//!
//! Old programs call it in inner loops, so a spline whose every zero is a clear change of sign is
//! done in place. Zeros on knots, double zeros and flat pieces go to the core's general search.

use super::BAD_INPUT;
use super::spline::{CallerKnots, CallerSpline};
use crate::Curve;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::linalg::scale::unit_scale;
use crate::spline::de_boor;

/// A value this far from 0, against coefficients of about 1, has a sign that rounding cannot turn.
const SIGN_MARGIN: f64 = 1e-12;

/// After a step this short, Newton's method has converged.
const LAST_STEP: f64 = 1e-9;

/// Bisection alone would need no more.
const MAX_STEPS: usize = 60;

/// A cubic in rising powers.
#[derive(Clone, Copy)]
struct Cubic([f64; 4]);

impl Cubic {
    /// The piece of a span as a function on [0, 1], by way of its Bezier coefficients.
    fn of_span(t: &[f64], c: [f64; 4]) -> Self {
        let mix = |a: f64, b: f64, [low, at, high]: [usize; 3]| {
            a + (b - a) * ((t[at] - t[low]) / (t[high] - t[low]))
        };
        let (second, third) = (mix(c[1], c[2], [1, 2, 4]), mix(c[1], c[2], [1, 3, 4]));
        let first = mix(mix(c[0], c[1], [0, 2, 3]), second, [1, 2, 3]);
        let last = mix(third, mix(c[2], c[3], [2, 3, 5]), [2, 3, 4]);
        let (rise, middle) = (3.0 * (second - first), 3.0 * (third - second));
        Self([first, rise, middle - rise, last - first - middle])
    }

    fn value(self, u: f64) -> f64 {
        (self.0[0] + u * self.0[1]) + u * u * (self.0[2] + u * self.0[3])
    }

    /// Where the slope is 0, in order; not finite for those that it lacks.
    fn stationary_points(self) -> [f64; 2] {
        let [_, c, b, a] = self.0;
        let q = -(b + (b * b - 3.0 * a * c).sqrt().copysign(b));
        let (first, second) = (q / (3.0 * a), c / q);
        if second < first { [second, first] } else { [first, second] }
    }

    /// The zero between two places and their values, of opposite signs.
    fn zero(self, (mut low, at_low): (f64, f64), (mut high, at_high): (f64, f64)) -> f64 {
        let mut u = low + (high - low) * at_low / (at_low - at_high);
        for _ in 0..MAX_STEPS {
            let value = self.value(u);
            let next = u - value / (self.0[1] + u * (2.0 * self.0[2] + 3.0 * self.0[3] * u));
            if (next - u).abs() < LAST_STEP {
                return next.clamp(low, high);
            }
            (low, high) = if (value < 0.0) == (at_low < 0.0) { (u, high) } else { (low, u) };
            u = if low < next && next < high { next } else { (low + high) / 2.0 };
        }
        u
    }
}

/// Writes the zeros, at most three to a span, and returns their number if every sign is sure.
fn simple_zeros<R: RealKind>(spline: CallerSpline<R>, zeros: &mut [f64]) -> Option<usize> {
    let mut count = 0;
    for span in 3..spline.knots.count() {
        let (window, local) = spline.piece::<4>(span, 0);
        if local.iter().all(|&c| c > 0.0) || local.iter().all(|&c| c < 0.0) {
            continue;
        }
        let (t, scale) = (window.as_flattened(), unit_scale(local.iter().map(|c| c.abs()).sum()));
        let cubic = Cubic::of_span(t, local.map(|c| c * scale));
        let has_sure_sign = |(_, value): &(f64, f64)| (SIGN_MARGIN..2.0).contains(&value.abs());
        let (mut before, stationary_points) =
            (Some((0.0, cubic.0[0])).filter(has_sure_sign)?, cubic.stationary_points());
        for u in [stationary_points[0], stationary_points[1], 1.0] {
            if before.0 < u && u <= 1.0 {
                let after = Some((u, cubic.value(u))).filter(has_sure_sign)?;
                if (before.1 < 0.0) != (after.1 < 0.0) {
                    zeros[count] = de_boor::between(t[2], t[3], cubic.zero(before, after));
                    count += 1;
                }
                before = after;
            }
        }
    }
    Some(count)
}

classic!(
    /// The m distinct zeros of a cubic with simple interior knots, in order. ier = 1: more than
    /// mest.
    #[export(fitpack)]
    unsafe fn sproot<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        zero: Out<R>,
        mest: In<Int>,
        m: Out<Int>,
        ier: Out<Int>,
    ) {
        let report = |zeros: &[f64]| {
            let mut count = 0;
            for tied in zeros.chunk_by(|&a, &b| R::narrow(a) == R::narrow(b)) {
                if count == mest.count() {
                    m.put(count as i32);
                    return 1;
                }
                zero.array(count + 1).set(count, tied[0]);
                count += 1;
            }
            m.put(count as i32);
            0
        };
        let outcome = lightly_guarded(|| {
            let knots = CallerKnots::new(t, n, 3)?;
            let is_simple = knots.t.part(3, knots.count() - 2).iter().is_sorted_by(|a, b| a < b);
            ensure!(
                is_simple && knots.t.iter().is_sorted(),
                BadKnots,
                "the knots in t do not increase"
            );
            let spline = CallerSpline::new(knots, c, 1)?;
            with_scratch([3 * (knots.count() - 3)], |[zeros]| match simple_zeros(spline, zeros) {
                Some(count) => Ok(report(&zeros[..count])),
                None => Ok(report(&Curve::new(spline.to_bspline()?).roots(0, 0.0)?)),
            })
        });
        ier.put(outcome.unwrap_or(BAD_INPUT));
    }
);
