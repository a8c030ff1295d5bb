//! Integrals and new knots of a curve: `splint` and `insert`.

use super::flag;
use super::spline::{Knots, Spline, check_results, order_of};
use crate::Result;
use crate::legacy::arguments::{Arg, Array, Int, Real};
use crate::legacy::checks::function_value;
use crate::legacy::guard::lightly_guarded;
use crate::legacy::scratch::with_scratch;
use crate::limits::MAX_DEGREE;
use crate::spline::de_boor::between;
use std::ops::Range;

/// Writes the integral from `a` to `b` of each B-spline that lives there, outside the domain being
/// zero, and returns their indices.
///
/// The integral up to x is the B-spline's whole integral, times the sum at x of the B-splines one
/// degree higher that start where it does or later.
#[inline(never)]
pub(super) fn integrate_basis<R: Real>(
    knots: &Knots<R>,
    (a, b): (f64, f64),
    integrals: &mut [f64],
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
            integrals[i] = share * (knots.t.get(i + degree + 1) - knots.t.get(i)) * scale;
        }
    });
    Ok(first - degree..(last + 1).max(first - degree))
}

#[inline(always)]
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
export!(fitpack: splint(t, n, c, k, a, b, wrk) -> R);

#[inline(always)]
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
        ensure!(t.is_finite() && c.is_finite(), NotFinite, "t or c has a value that is not finite");
        let x = knots.check_inside("x", x.get())?;
        let (span, is_periodic) = (knots.span(x), iopt.int() != 0);
        let (is_near_start, is_near_end) = (span < 2 * degree, span + 1 + 2 * degree >= n);
        let has_room = !(is_periodic && is_near_start && is_near_end);
        ensure!(has_room, BadKnots, "x is within k spans of both ends of a periodic spline");

        let (tt, cc, first) = (tt.array(n + 1), cc.array(c.len() + 1), span + 1 - degree);
        with_capacity!(degree, CAPACITY => {
            // Boehm's rule.
            let (degree, (window, old)) = (order_of::<CAPACITY>(degree) - 1, Spline { knots, c, dim: 1 }.piece::<CAPACITY>(span, 0));
            let (window, mut changed) = (window.as_flattened(), [0.0; CAPACITY]);
            for i in 0..degree {
                changed[i] = between(old[i], old[i + 1], (x - window[i]) / (window[i + degree] - window[i]));
            }
            check_results(&changed).map(|()| {
                open_gap(c, first, span, cc);
                cc.store(first, &changed[..degree]);
            })
        })?;
        open_gap(t, span + 1, span + 1, tt);
        tt.set(span + 1, x);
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

/// Copies `old` before `start`, and from `end` on one place later. `new` may be the same array.
#[inline(never)]
fn open_gap<R: Real>(old: Array<R>, start: usize, end: usize, new: Array<R>) {
    new.part(end + 1, old.len() - end).copy_from(old.part(end, old.len() - end));
    new.part(0, start).copy_from(old.part(0, start));
}
