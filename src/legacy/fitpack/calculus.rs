//! Integrals of a curve: `splint`.

use super::spline::{CallerKnots, order_of};
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::checks::{check_not_nan, function_value};
use crate::legacy::support::guard::lightly_guarded;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::limits::MAX_DEGREE;
use std::ops::Range;

/// Writes the integral from `a` to `b` of each B-spline that lives there, outside the domain being
/// zero, and returns their indices.
///
/// The integral up to x is the B-spline's whole integral, times the sum at x of the B-splines one
/// degree higher that start where it does or later (Gaffney, "The calculation of indefinite
/// integrals of B-splines", 1976).
#[inline(never)]
pub(super) fn integrate_basis<R: RealKind>(
    knots: &CallerKnots<R>,
    (a, b): (f64, f64),
    integrals: &mut [f64],
) -> Result<Range<usize>> {
    check_not_nan(&[a, b])?;
    ensure!(knots.degree < MAX_DEGREE, BadDegree, "k is not below {MAX_DEGREE}");
    let (degree, sign) = (knots.degree, if a <= b { 1.0 } else { -1.0 });
    let (from, to) = (knots.clamp(a.min(b)), knots.clamp(a.max(b)));
    let (first, last) = (knots.span(from), knots.span(to));
    let scale = sign / (degree + 1) as f64;
    with_capacity!(degree + 1, CAPACITY => {
        let order = order_of::<CAPACITY>(degree + 1);
        let mut before = knots.basis::<CAPACITY>(degree + 1, first, from, 0);
        let mut up_to = knots.basis::<CAPACITY>(degree + 1, last, to, 0);
        for j in (1..order - 1).rev() {
            (before[j], up_to[j]) = (before[j] + before[j + 1], up_to[j] + up_to[j + 1]);
        }
        for i in first - degree..last + 1 {
            let share = if i + degree >= last { up_to[i + degree + 1 - last] } else { 1.0 }
                - if i <= first { before[i + degree + 1 - first] } else { 0.0 };
            integrals[i] = share * (knots.t.get(i + degree + 1) - knots.t.get(i)) * scale;
        }
    });
    Ok(first - degree..(last + 1).max(first - degree))
}

classic!(
    /// The integral from a to b, the spline being 0 outside its domain. wrk(n) gets each
    /// B-spline's.
    #[export(fitpack)]
    #[inline(always)]
    unsafe fn splint<R: RealKind>(
        t: In<R>,
        n: In<Int>,
        c: In<R>,
        k: In<Int>,
        a: In<R>,
        b: In<R>,
        wrk: Out<R>,
    ) -> R {
        let integral = lightly_guarded(|| {
            let knots = CallerKnots::new(t, n, k.int())?;
            with_scratch([knots.count()], |[integrals]| {
                let live = integrate_basis(&knots, (a.get(), b.get()), integrals)?;
                let c = c.array(live.end);
                let integral =
                    function_value("the integral", live.map(|i| c.get(i) * integrals[i]).sum())?;
                wrk.array(integrals.len()).store(0, integrals);
                Ok(integral)
            })
        });
        integral.unwrap_or(R::NAN)
    }
);
