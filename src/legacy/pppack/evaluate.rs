//! A spline at one point: `interv`, `ppvalu` and `bvalue`.

use super::unrolled_if_cubic;
use crate::Result;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::checks::function_value;
use crate::legacy::guard::lightly_guarded;
use crate::legacy::interval::interval;
use crate::legacy::scratch::with_scratch;
use crate::spline::de_boor;

#[inline(always)]
unsafe fn interv<R: Real>(xt: Arg<R>, lxt: Int, x: Arg<R>, left: Int, mflag: Int) {
    let found = lightly_guarded(|| {
        let (sites, x) = (xt.array(lxt.at_least("lxt", 1)?), x.get());
        ensure!(!x.is_nan(), NotFinite, "x is NaN");
        let side = if x < sites.get(0) { -1 } else { i32::from(x > sites.get(sites.len() - 1)) };
        Ok((interval(sites, x) as i32 + 1, side))
    });
    let (index, side) = found.unwrap_or((1, -1));
    left.put(index);
    mflag.put(side);
}
export!(pppack: interv(xt, lxt, x, left, mflag));

#[inline(always)]
unsafe fn ppvalu<R: Real>(
    breaks: Arg<R>,
    coef: Arg<R>,
    l: Int,
    k: Int,
    x: Arg<R>,
    jderiv: Int,
) -> R {
    let value = lightly_guarded(|| {
        let (l, k) = (l.at_least("l", 1)?, k.at_least("k", 1)?);
        let (derivative, x) = (jderiv.at_least("jderiv", 0)?, x.get());
        if derivative >= k {
            return Ok(R::narrow(0.0));
        }
        let breaks = breaks.array(l + 1);
        let piece = interval(breaks, x);
        let (terms, step) = (k - derivative, x - breaks.get(piece));
        let derivatives = coef.array(k * l).part(piece * k + derivative, terms);
        function_value("ppvalu", unrolled_if_cubic!(terms, taylor_sum(derivatives, terms, step)))
    });
    value.unwrap_or(R::NAN)
}
export!(pppack: ppvalu(breaks, coef, l, k, x, jderiv) -> R);

#[inline(always)]
fn taylor_sum<R: Real>(derivatives: Array<R>, terms: usize, step: f64) -> f64 {
    let highest = derivatives.get(terms - 1);
    (1..terms).rev().fold(highest, |sum, j| sum * (step / j as f64) + derivatives.get(j - 1))
}

#[inline(always)]
unsafe fn bvalue<R: Real>(t: Arg<R>, bcoef: Arg<R>, n: Int, k: Int, x: Arg<R>, jderiv: Int) -> R {
    let value = lightly_guarded(|| {
        let (n, k) = (n.at_least("n", 1)?, k.at_least("k", 1)?);
        let (derivative, x) = (jderiv.at_least("jderiv", 0)?, x.get());
        let (knots, coefficients) = (t.array(n + k), bcoef.array(n));
        let (start, end) = (knots.get(0), knots.get(n + k - 1));
        if derivative >= k || x < start || x > end || start == end {
            return Ok(R::narrow(0.0));
        }
        ensure!(!x.is_nan(), NotFinite, "x is NaN");
        let span = interval(knots, x);
        let value = match (k, derivative) {
            (4, 0) => on_span(knots, coefficients, 4, span, x, 0),
            _ => on_span(knots, coefficients, k, span, x, derivative),
        };
        function_value("bvalue", value?)
    });
    value.unwrap_or(R::NAN)
}
export!(pppack: bvalue(t, bcoef, n, k, x, jderiv) -> R);

/// Near an end that is not clamped, the end knot repeats and the missing coefficients are 0.
#[inline(always)]
fn on_span<R: Real>(
    knots: Array<R>,
    coefficients: Array<R>,
    k: usize,
    span: usize,
    x: f64,
    derivative: usize,
) -> Result<f64> {
    with_scratch(
        [2 * (k - 1), k],
        #[inline(always)]
        |[window, work]| {
            if span + 1 >= k && span < coefficients.len() {
                knots.load(span + 2 - k, window);
                coefficients.load(span + 1 - k, work);
            } else {
                for (i, knot) in window.iter_mut().enumerate() {
                    *knot = knots.get((span + 2 + i).saturating_sub(k).min(knots.len() - 1));
                }
                for (i, value) in work.iter_mut().enumerate() {
                    let index = (span + 1 + i).checked_sub(k).filter(|&j| j < coefficients.len());
                    *value = index.map_or(0.0, |j| coefficients.get(j));
                }
            }
            Ok(de_boor::derivative(window, work, x, derivative, 1.0))
        },
    )
}
