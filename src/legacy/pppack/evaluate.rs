//! A spline at one point: `interv`, `ppvalu` and `bvalue`.

use super::unrolled_if_cubic;
use crate::Result;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::checks::function_value;
use crate::legacy::guard::{lightly_guarded, report};
use crate::legacy::interval::interval;
use crate::legacy::scratch::with_scratch;
use crate::legacy::screen::{MOST_FACTORS, Screen, screened};
use crate::linalg::root::rank;
use crate::spline::de_boor;

#[inline(always)]
unsafe fn interv<R: Real>(xt: Arg<R>, lxt: Int, x: Arg<R>, left: Int, mflag: Int) {
    let found = lxt.at_least("lxt", 1).and_then(|len| {
        // It only compares, and by rank, so it needs no guard.
        let (sites, x) = (xt.array(len), x.get());
        ensure!(rank(x).abs() <= rank(f64::INFINITY), NotFinite, "x is NaN");
        let is_above = rank(x) > rank(sites.get(len - 1));
        let side = if rank(x) < rank(sites.get(0)) { -1 } else { i32::from(is_above) };
        Ok((interval(sites, x) as i32 + 1, side))
    });
    let (index, side) = found.map_err(report).unwrap_or((1, -1));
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
    screened(
        "ppvalu",
        #[inline(always)]
        move |screen| {
            let (l, k) = (screen.count("l", l, 1)?, screen.count("k", k, 1)?);
            let (derivative, x) = (screen.count("jderiv", jderiv, 0)?, screen.one(x.get())?);
            if derivative >= k {
                return Some([0.0]);
            }
            let (breaks, terms) = (breaks.array(l + 1), k - derivative);
            screen.require(terms <= MOST_FACTORS)?;
            let piece = interval(breaks, x);
            let step = x - screen.one(breaks.get(piece))?;
            let derivatives = coef.array(k * l).part(piece * k + derivative, terms);
            Some([unrolled_if_cubic!(terms, taylor_sum(derivatives, terms, step, screen))?])
        },
    )[0]
}
export!(pppack: ppvalu(breaks, coef, l, k, x, jderiv) -> R);

#[inline(always)]
fn taylor_sum<R: Real>(
    derivatives: Array<R>,
    terms: usize,
    step: f64,
    screen: Screen,
) -> Option<f64> {
    let mut sum = screen.one(derivatives.get(terms - 1))?;
    for j in (1..terms).rev() {
        sum = sum * (step / j as f64) + screen.one(derivatives.get(j - 1))?;
    }
    Some(sum)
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
