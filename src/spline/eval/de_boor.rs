//! One coordinate of a B-spline on one span, by de Boor's algorithm.
//!
//! `knots` is the span's window of `2 * degree` knots, with the span in its middle, and `work`
//! holds the span's `degree + 1` coefficients. Derivatives are taken by differencing first, which
//! keeps them accurate on short spans.
//!
//! See de Boor, "On calculating with B-splines" (1972).

use crate::limits::MAX_ORDER;

/// The point `share` of the way from `a` to `b`: exact at both ends and when they are equal.
#[inline(always)]
pub fn between(a: f64, b: f64, share: f64) -> f64 {
    let (base, step) = if share < 0.5 { (a, share) } else { (b, share - 1.0) };
    base + step * (b - a)
}

/// The window of knots that span `span` depends on.
#[inline(always)]
pub fn window(knots: &[f64], degree: usize, span: usize) -> &[f64] {
    &knots[span + 1 - degree..][..2 * degree]
}

/// The value at `x`; `work` is used up.
#[inline(always)]
pub fn value(knots: &[f64], work: &mut [f64], x: f64) -> f64 {
    let degree = work.len() - 1;
    for level in 0..degree {
        for i in 0..degree - level {
            let (left, right) = (knots[i + level], knots[i + degree]);
            work[i] = between(work[i], work[i + 1], (x - left) / (right - left));
        }
    }
    work[0]
}

/// Replaces the start of `work` by the coefficients of the derivative with respect to
/// `x * scale`, times `factor / degree`. Their window is `knots` less its first and last.
#[inline(always)]
pub fn difference(knots: &[f64], work: &mut [f64], scale: f64, factor: f64) {
    let degree = work.len() - 1;
    for i in 0..degree {
        work[i] = (work[i + 1] - work[i]) * (factor / ((knots[i + degree] - knots[i]) * scale));
    }
}

/// The derivative of the given order, at most the degree, with respect to `x * scale`.
#[inline(always)]
pub fn derivative(knots: &[f64], work: &mut [f64], x: f64, order: usize, scale: f64) -> f64 {
    let degree = work.len() - 1;
    for done in 0..order {
        let left = degree - done;
        difference(&knots[done..], &mut work[..=left], scale, left as f64);
    }
    value(&knots[order..], &mut work[..=degree - order], x)
}

/// Writes the polynomial's coefficients in powers of `(t - x) * scale`; `work` is used up.
/// `CAPACITY` is at least the order and at most [`MAX_ORDER`].
#[inline(always)]
pub fn taylor<const CAPACITY: usize>(
    knots: &[f64],
    work: &mut [f64],
    x: f64,
    scale: f64,
    powers: &mut [f64],
) {
    const { assert!(CAPACITY <= MAX_ORDER) };
    let degree = work.len() - 1;
    let mut copy = [0.0; CAPACITY];
    for power in 0..=degree {
        let left = degree - power;
        copy[..=left].copy_from_slice(&work[..=left]);
        powers[power] = value(&knots[power..], &mut copy[..=left], x);
        difference(&knots[power..], &mut work[..=left], scale, left as f64 / (power + 1) as f64);
    }
}

/// As [`taylor`], in time that grows as the square of the degree and not its cube: one triangle
/// holds the B-splines of every degree at `x`.
#[inline(never)]
pub fn taylor_by_basis(knots: &[f64], work: &mut [f64], x: f64, scale: f64, powers: &mut [f64]) {
    let (degree, row_start) = (work.len() - 1, |degree: usize| degree * (degree + 1) / 2);
    let mut triangle = [0.0; MAX_ORDER * (MAX_ORDER + 1) / 2];
    triangle[0] = 1.0;
    for level in 1..=degree {
        let (lower, row) = triangle[row_start(level - 1)..].split_at_mut(level);
        for i in 0..level {
            let (left, right) = (knots[degree - level + i], knots[degree + i]);
            row[i + 1] = lower[i] * ((x - left) / (right - left));
            row[i] += lower[i] - row[i + 1];
        }
    }
    for power in 0..=degree {
        let left = degree - power;
        let terms = triangle[row_start(left)..].iter().zip(&work[..=left]);
        powers[power] = work[0] + terms.map(|(b, c)| b * (c - work[0])).sum::<f64>();
        difference(&knots[power..], &mut work[..=left], scale, left as f64 / (power + 1) as f64);
    }
}

/// Turns `work` into the coefficients that the spline has once the left half of the window is
/// all at `x`, a point of the span short of its end.
#[inline(always)]
pub fn clamp_start(knots: &[f64], work: &mut [f64], x: f64) {
    value(knots, work, x);
}

/// As [`clamp_start`], for the right half and a point past the span's start. `left` gives the
/// knots of the left half, which may have been clamped.
#[inline(always)]
pub fn clamp_end(left: impl Fn(usize) -> f64, knots: &[f64], work: &mut [f64], x: f64) {
    let degree = work.len() - 1;
    for level in 1..=degree {
        for i in (level..=degree).rev() {
            let (low, high) = (left(i - 1), knots[degree + i - level]);
            work[i] = between(work[i - 1], work[i], (x - low) / (high - low));
        }
    }
}

/// Turns `work` into Bezier coefficients on `from < to`, both within the span.
#[inline(always)]
pub fn bezier(knots: &[f64], work: &mut [f64], from: f64, to: f64) {
    clamp_start(knots, work, from);
    clamp_end(|_| from, knots, work, to);
}
