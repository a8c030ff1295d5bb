//! Integrals, zeros and new knots of a curve: `splint`, `sproot` and `insert`.

use super::spline::{Knots, Spline, check_results, order_of};
use super::{BAD_INPUT, flag};
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::guard::{guarded, lightly_guarded};
use crate::limits::MAX_DEGREE;
use crate::spline::de_boor::between;
use crate::{Curve, Result};
use std::ops::Range;

/// Shows `visit` the index and the integral from `a` to `b` of each B-spline that lives there,
/// outside the domain being zero, and returns those indices.
///
/// The integral up to x is the B-spline's whole integral, times the sum at x of the B-splines one
/// degree higher that start where it does or later.
#[inline(always)]
pub(super) fn integrate_basis<R: Real>(
    knots: Knots<R>,
    (a, b): (f64, f64),
    mut visit: impl FnMut(usize, f64),
) -> Result<Range<usize>> {
    check_results(&[a, b])?;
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
            visit(i, share * (knots.t.get(i + degree + 1) - knots.t.get(i)) * scale);
        }
    });
    Ok(first - degree..(last + 1).max(first - degree))
}

/// Zeroes the integrals of the B-splines outside `live`.
#[inline(always)]
pub(super) fn clear_others<R: Real>(integrals: Array<R>, live: Range<usize>) {
    integrals.part(0, live.start).fill(0.0);
    integrals.part(live.end, integrals.len() - live.end).fill(0.0);
}

unsafe fn splint<R: Real>(
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    k: Int,
    a: Arg<R>,
    b: Arg<R>,
    wrk: Arg<R>,
) -> R {
    let integral = lightly_guarded(|| {
        let knots = Knots::new(t, n, k.int())?;
        let (c, integrals, mut sum) = (c.array(knots.count()), wrk.array(knots.count()), 0.0);
        let live = integrate_basis(knots, (a.get(), b.get()), |i, integral| {
            sum += c.get(i) * integral;
            integrals.set(i, integral);
        })?;
        clear_others(integrals, live);
        check_results(&[sum]).map(|()| R::narrow(sum))
    });
    integral.unwrap_or(R::NAN)
}
export!(fitpack: splint(t, n, c, k, a, b, wrk) -> R);

unsafe fn sproot<R: Real>(t: Arg<R>, n: Int, c: Arg<R>, zero: Arg<R>, mest: Int, m: Int, ier: Int) {
    let outcome = guarded(|| {
        let knots = Knots::new(t, n, 3)?;
        let is_simple = knots.t.part(3, knots.count() - 2).iter().is_sorted_by(|a, b| a < b);
        ensure!(is_simple, BadKnots, "the interior knots of t do not increase");
        let mut zeros = Curve::new(Spline::new(knots, c, 1)?.to_bspline()?).roots(0, 0.0)?;
        zeros.dedup_by_key(|zero| R::narrow(*zero));
        let count = zeros.len().min(mest.count());
        zero.array(count).store(0, &zeros[..count]);
        m.put(count as i32);
        Ok(i32::from(count < zeros.len()))
    });
    ier.put(outcome.unwrap_or(BAD_INPUT));
}
export!(fitpack: sproot(t, n, c, zero, mest, m, ier));

unsafe fn insert<R: Real>(
    iopt: Int,
    t: Arg<R>,
    n: Int,
    c: Arg<R>,
    k: Int,
    x: Arg<R>,
    tt: Arg<R>,
    nn: Int,
    cc: Arg<R>,
    nest: Int,
    ier: Int,
) {
    ier.put(flag(lightly_guarded(|| {
        let knots = Knots::new(t, n, k.int())?;
        let (t, n, degree, c) = (knots.t, knots.t.len(), knots.degree, c.array(knots.count()));
        nest.at_least("nest", n + 1)?;
        let x = knots.check_inside("x", x.get())?;
        let (span, is_periodic) = (knots.span(x), iopt.int() != 0);
        let (is_near_start, is_near_end) = (span < 2 * degree, span + 1 + 2 * degree >= n);
        let has_room = !(is_periodic && is_near_start && is_near_end);
        ensure!(has_room, BadKnots, "x is within k spans of both ends of a periodic spline");

        // Boehm's rule.
        scratch!(changed, degree);
        let first = span + 1 - degree;
        for (i, value) in (first..).zip(changed.iter_mut()) {
            *value =
                between(c.get(i - 1), c.get(i), (x - t.get(i)) / (t.get(i + degree) - t.get(i)));
        }
        check_results(changed)?;
        let (tt, cc) = (tt.array(n + 1), cc.array(c.len() + 1));
        splice(t, span + 1, span + 1, &[x], tt);
        splice(c, first, span, changed, cc);
        let (distinct, period) = (n - 2 * degree, knots.end - knots.start);
        for i in 0..if is_periodic { degree } else { 0 } {
            if is_near_start {
                cc.set(i + distinct, cc.get(i));
                tt.set(degree + distinct + 1 + i, tt.get(degree + 1 + i) + period);
            } else if is_near_end {
                cc.set(degree - 1 - i, cc.get(degree - 1 - i + distinct));
                tt.set(degree - 1 - i, tt.get(degree - 1 - i + distinct) - period);
            }
        }
        nn.put(n as i32 + 1);
        Ok(())
    })));
}
export!(fitpack: insert(iopt, t, n, c, k, x, tt, nn, cc, nest, ier));

/// Writes `old` with `start..end` replaced by one value more. `new` may be the same array.
#[inline(always)]
fn splice<R: Real>(old: Array<R>, start: usize, end: usize, values: &[f64], new: Array<R>) {
    (end..old.len()).rev().for_each(|i| new.set(i + 1, old.get(i)));
    (0..start).for_each(|i| new.set(i, old.get(i)));
    new.store(start, values);
}
