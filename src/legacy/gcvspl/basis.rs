//! The basis of the natural splines in which `gcvspl` returns its coefficients, and `splder`.
//!
//! It is the B-splines on the sites with m more knots at each infinity. A coefficient is then the
//! blossom at its knots, where an infinite one stands for a unit step in its direction.

use crate::Result;
use crate::legacy::support::arguments::{In, Int, Out};
use crate::legacy::support::arrays::{InArray, OutArray};
use crate::legacy::support::one_point::guarded_value;
use crate::legacy::support::real::RealKind;
use crate::memory::zeros;
use crate::smooth::blossom;

classic!(
    /// Derivative ider at t, from the right, of the spline of degree 2m - 1 that gcvspl gave in a
    /// column c(n) for the sites x(n). Outside them it is a polynomial of degree m - 1. l is a hint,
    /// and returns the number of sites up to t; ider >= 2m gives 0 and leaves it. q(2m) is work.
    #[export(gcvspl, double)]
    unsafe fn splder<R: RealKind>(
        ider: In<Int>,
        m: In<Int>,
        n: In<Int>,
        t: In<R>,
        x: In<R>,
        c: In<R>,
        l: Out<Int>,
        q: Out<R>,
    ) -> R {
        guarded_value("splder", || {
            let (derivative, order) = (ider.at_least("ider", 0)?, m.at_least("m", 1)?);
            if derivative >= 2 * order {
                return Ok(0.0);
            }
            let (n, t) = (n.at_least("n", 2 * order)?, t.get());
            ensure!(!t.is_nan(), NotFinite, "t is NaN");
            let (x, c, work) = (x.array(n), c.array(n), q.array(2 * order));
            let span = sites_up_to(x, t, l.count());
            l.put(span as Int);
            for i in 0..2 * order {
                let j = (span + i).wrapping_sub(order);
                work.set(i, if j < n { c.get(j) } else { 0.0 });
            }
            Ok(de_boor(x, span, t, derivative, work))
        })
    }
);

#[inline(always)]
fn sites_up_to<R: RealKind>(x: InArray<R>, t: f64, hint: usize) -> usize {
    let holds = |&count: &usize| {
        count <= x.len()
            && (count == 0 || x.get(count - 1) <= t)
            && (count == x.len() || t < x.get(count))
    };
    (hint..hint + 2).find(holds).unwrap_or_else(|| x.partition_point(|site| site <= t))
}

/// A derivative at `t`, after `span` of the sites. `work` starts with the coefficients there.
#[inline(always)]
fn de_boor<R: RealKind>(
    x: InArray<R>,
    span: usize,
    t: f64,
    derivative: usize,
    work: OutArray<R>,
) -> f64 {
    let (degree, mut factor) = (work.len() - 1, 1.0);
    let knot = |i: usize| (i < x.len()).then(|| x.get(i));
    for step in 0..degree {
        let (left, is_difference) = (degree - step, step < derivative);
        for i in 0..left {
            let (a, b) = (work.get(i), work.get(i + 1));
            let merged = match (knot((span + i).wrapping_sub(left)), knot(span + i)) {
                (Some(low), Some(high)) if is_difference => (b - a) / (high - low),
                (Some(low), Some(high)) => ((high - t) * a + (t - low) * b) / (high - low),
                (None, _) if is_difference => -a,
                (_, None) if is_difference => b,
                (None, Some(high)) => b + (high - t) * a,
                // There are too many sites for both to be infinite.
                (low, None) => a + (t - low.unwrap_or(t)) * b,
            };
            work.set(i, merged);
        }
        factor *= if is_difference { left as f64 } else { 1.0 };
    }
    factor * work.get(0)
}

/// Coefficient `j`, from all the derivatives at site `j`.
pub(super) fn coefficient(x: &[f64], j: usize, derivatives: &[f64]) -> f64 {
    let (degree, reach) = (derivatives.len() - 1, derivatives.len() / 2 - 1);
    let knots = &x[j.saturating_sub(reach)..x.len().min(j + reach + 1)];
    let (infinite, direction) = (degree - knots.len(), if j < reach { -1.0 } else { 1.0 });
    let finite = blossom(&derivatives[infinite..], knots.iter().map(|knot| knot - x[j]));
    (0..infinite).fold(finite, |value, k| value * direction / (degree - k) as f64)
}

/// The value at site `j` of the spline with these coefficients. `work` has room for 2m numbers.
pub(super) fn value_at_site(
    x: &mut [f64],
    j: usize,
    c: impl Fn(usize) -> f64,
    work: &mut [f64],
) -> f64 {
    let (order, site) = (work.len() / 2, x[j]);
    for (i, entry) in work.iter_mut().enumerate() {
        let index = (j + 1 + i).wrapping_sub(order);
        *entry = if index < x.len() { c(index) } else { 0.0 };
    }
    de_boor(*OutArray::of(x), j + 1, site, 0, OutArray::of(work))
}

/// The p at which the original's two matrices have the same size: the sum of the basis at the
/// sites, over that of its jumps in the highest derivative, each divided by its site's weight.
pub(super) fn balanced_p(x: &mut [f64], weights: &[f64], order: usize) -> Result<f64> {
    let (n, mut work, mut values, mut jumps) = (x.len(), zeros(2 * order)?, 0.0, 0.0);
    for j in 0..n {
        let (first, end) = (j.saturating_sub(order), n.min(j + order + 1));
        let is_usual = end - first > 2 * order;
        let (knots, scale) = (&x[first..end], if is_usual { x[end - 1] - x[first] } else { 1.0 });
        for (i, (&site, weight)) in knots.iter().zip(&weights[first..]).enumerate() {
            let others = knots[..i].iter().chain(&knots[i + 1..]);
            jumps += scale / (others.map(|other| site - other).product::<f64>().abs() * weight);
        }
        let is_inner = j >= 2 * order && j + 2 * order < n;
        values += if is_inner { 1.0 } else { value_at_site(x, j, |_| 1.0, &mut work) };
    }
    Ok((1..2 * order).fold(values / jumps, |p, k| p / k as f64))
}
