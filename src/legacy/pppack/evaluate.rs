//! A spline at one point: `interv`, `ppvalu` and `bvalue`.

use super::cubic_span::CubicSpan;
use super::unrolled_if_cubic;
use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::function_value;
use crate::legacy::support::guard::{lightly_guarded, report};
use crate::legacy::support::interval::{holds, interval, nearby_interval, piece_of};
use crate::legacy::support::one_point::narrowed;
use crate::legacy::support::real::RealKind;
use crate::legacy::support::scratch::with_scratch;
use crate::legacy::support::screen::{MOST_FACTORS, Screen, screened};
use crate::linalg::root::rank;
use crate::simd::unlikely;
use crate::spline::de_boor;

classic!(
    /// left is the largest i with xt(i) <= x and xt(i) < xt(lxt), or 1 if there is none.
    /// mflag is -1 if x is below xt(1), 1 if it is above xt(lxt), and otherwise 0.
    #[export(pppack)]
    #[inline(always)]
    unsafe fn interv<R: RealKind>(
        xt: In<R>,
        lxt: In<Int>,
        x: In<R>,
        left: Out<Int>,
        mflag: Out<Int>,
    ) {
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
);

classic!(
    /// Derivative jderiv of a pp-form at x, from the right. The end pieces extend.
    #[export(pppack)]
    #[inline(always)]
    unsafe fn ppvalu<R: RealKind>(
        breaks: In<R>,
        coef: In<R>,
        l: In<Int>,
        k: In<Int>,
        x: In<R>,
        jderiv: In<Int>,
    ) -> R {
        if k.int() != 4 || jderiv.int() != 0 {
            unlikely();
            return any_ppvalu(breaks, coef, l, k, x, jderiv);
        }
        if let Some(value) = pp_cubic_on_path(breaks, coef, l.int(), x) {
            return value;
        }
        unlikely();
        any_ppvalu(breaks, coef, l, In::of(&4), x, In::of(&0))
    }
);

/// A cubic's value, if `x` is near the last point and every number is moderate.
#[inline(always)]
unsafe fn pp_cubic_on_path<R: RealKind>(breaks: In<R>, coef: In<R>, l: Int, x: In<R>) -> Option<R> {
    let of_piece = |piece: usize| coef.element(4 * piece).array(4);
    let piece = nearby_interval(breaks, l, x, |piece, bound| {
        bound.widest(of_piece(piece).pair(0)).widest(of_piece(piece).pair(2))
    })?;
    let (coef, step) = (of_piece(piece), x.get() - breaks.element(piece).get());
    let [value, slope, second, third] = [coef.get(0), coef.get(1), coef.get(2), coef.get(3)];
    narrowed(((third * (step * (1.0 / 3.0)) + second) * (step / 2.0) + slope) * step + value)
}

/// A C function cannot unwind, so the export may jump to it, and needs no frame.
#[inline(never)]
unsafe extern "C" fn any_ppvalu<R: RealKind>(
    breaks: In<R>,
    coef: In<R>,
    l: In<Int>,
    k: In<Int>,
    x: In<R>,
    jderiv: In<Int>,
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

#[inline(always)]
fn taylor_sum<R: RealKind>(
    derivatives: InArray<R>,
    terms: usize,
    step: f64,
    screen: Screen,
) -> Option<f64> {
    let mut sum = screen.one(derivatives.get(terms - 1))?;
    for j in (1..terms).rev() {
        sum = sum * (step * (1.0 / j as f64)) + screen.one(derivatives.get(j - 1))?;
    }
    Some(sum)
}

classic!(
    /// Derivative jderiv of a B-form at x, from the right except at the last knot.
    /// It is 0 outside [t(1), t(n+k)]. The ends need not be clamped.
    #[export(pppack)]
    #[inline(always)]
    unsafe fn bvalue<R: RealKind>(
        t: In<R>,
        bcoef: In<R>,
        n: In<Int>,
        k: In<Int>,
        x: In<R>,
        jderiv: In<Int>,
    ) -> R {
        if k.int() != 4 || jderiv.int() != 0 || n.int() < 4 {
            unlikely();
            return any_bvalue(t, bcoef, n, k, x, jderiv);
        }
        if let Some(first) = nearby_interval(t.element(3), n.int() - 3, x, |_, bound| bound)
            && let Some(value) = b_cubic_on_span(t, bcoef, first, x.get())
        {
            return value;
        }
        unlikely();
        b_cubic_off_path(t, bcoef, n, x)
    }
);

/// A cubic's value without the guard, on the span whose first coefficient is `first`.
#[inline(always)]
unsafe fn b_cubic_on_span<R: RealKind>(t: In<R>, bcoef: In<R>, first: usize, x: f64) -> Option<R> {
    let span = CubicSpan::new(t.element(first + 1).array(6), x)?;
    narrowed(span.value(bcoef.element(first).array(4))?)
}

/// It rounds as the point would on a path, so that no value depends on the calls before it.
#[inline(never)]
unsafe extern "C" fn b_cubic_off_path<R: RealKind>(
    t: In<R>,
    bcoef: In<R>,
    n: In<Int>,
    x: In<R>,
) -> R {
    let breaks = t.element(3).array(n.count() - 2);
    let first = piece_of(breaks, breaks.len() - 1, x.get());
    if holds(breaks, first, rank(x.get()))
        && let Some(value) = b_cubic_on_span(t, bcoef, first, x.get())
    {
        return value;
    }
    any_bvalue(t, bcoef, n, In::of(&4), x, In::of(&0))
}

#[inline(never)]
unsafe extern "C" fn any_bvalue<R: RealKind>(
    t: In<R>,
    bcoef: In<R>,
    n: In<Int>,
    k: In<Int>,
    x: In<R>,
    jderiv: In<Int>,
) -> R {
    let value = lightly_guarded(|| {
        let (n, k) = (n.at_least("n", 1)?, k.at_least("k", 1)?);
        let (derivative, x) = (jderiv.at_least("jderiv", 0)?, x.get());
        ensure!(!x.is_nan() || derivative >= k, NotFinite, "x is NaN");
        let (knots, coefficients) = (t.array(n + k), bcoef.array(n));
        let (start, end) = (knots.get(0), knots.get(n + k - 1));
        // Inside the domain the value depends on neither the first knot nor the last.
        let domain = knots.part(k - 1, (n + 2).saturating_sub(k));
        let is_inside = n >= k && domain.get(0) <= x && x < domain.get(domain.len() - 1);
        if derivative >= k || (!is_inside && (x < start || x > end || start == end)) {
            return Ok(R::narrow(0.0));
        }
        let span = if is_inside { k - 1 + interval(domain, x) } else { interval(knots, x) };
        let value = match (k, derivative) {
            (4, 0) => on_span(knots, coefficients, 4, span, x, 0),
            _ => on_span(knots, coefficients, k, span, x, derivative),
        };
        function_value("bvalue", value?)
    });
    value.unwrap_or(R::NAN)
}

/// Near an end that is not clamped, the end knot repeats and the missing coefficients are 0.
#[inline(always)]
fn on_span<R: RealKind>(
    knots: InArray<R>,
    coefficients: InArray<R>,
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
