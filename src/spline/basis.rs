//! The B-splines that live on one span, by the recurrence of Cox and de Boor.
//!
//! Entry `i` of each result belongs to B-spline `span - degree + i`. The span must not be empty.
//! The steps are always inlined, so that a caller with a constant degree gets them unrolled.
//!
//! See Cox, "The numerical evaluation of B-splines" (1972), and de Boor, "On calculating with
//! B-splines" (1972).

use super::{Extrapolation, knots};
use crate::Result;
use crate::limits::{array_len, check_degree, check_finite, first_beyond};
use crate::memory::{TryGrow, reserved, zeros};

#[doc(hidden)]
pub use crate::simd::Arithmetic;

/// A knot vector is checked whole if it has no more than this many knots for each point.
const KNOTS_CHECKED_PER_POINT: usize = 256;

/// Raises `values[..degree]`, the B-splines of degree `degree - 1` at `x`, by one degree.
#[inline(always)]
#[doc(hidden)]
pub fn raise<T: Arithmetic>(knots: &[T], degree: usize, span: usize, x: T, values: &mut [T]) {
    let (left, right) = knots[span + 1 - degree..][..2 * degree].split_at(degree);
    let values = &mut values[..=degree];
    let share = values[0] / (right[0] - left[0]);
    values[0] = (right[0] - x) * share;
    let mut carried = (x - left[0]) * share;
    for i in 1..degree {
        let share = values[i] / (right[i] - left[i]);
        values[i] = carried + (right[i] - x) * share;
        carried = (x - left[i]) * share;
    }
    values[degree] = carried;
}

/// Writes the `degree + 1` values at `x`. Outside the span they are those of its polynomials.
#[inline(always)]
pub fn values(knots: &[f64], degree: usize, span: usize, x: f64, values: &mut [f64]) {
    values[0] = 1.0;
    for step in 1..=degree {
        raise(knots, step, span, x, values);
    }
}

/// Turns all but the last of `weights`, which are on the derivative's B-splines from `first` on,
/// into weights on the spline's own B-splines from `first - 1` on. A B-spline of any degree is
/// numbered by its first knot. The derivative is taken with respect to `x / unit`.
#[inline(always)]
#[doc(hidden)]
pub fn differentiate(knots: &[f64], degree: usize, first: usize, unit: f64, weights: &mut [f64]) {
    let (last, mut carried) = (weights.len() - 1, 0.0);
    for i in 0..last {
        let width = knots[first + i + degree] - knots[first + i];
        let share = weights[i] * degree as f64 * (unit / width);
        weights[i] = carried - share;
        carried = share;
    }
    weights[last] = carried;
}

/// Writes the `degree + 1` derivatives of the given order at `x`, with respect to `x / unit`.
#[inline(always)]
pub fn derivatives(
    knots: &[f64],
    degree: usize,
    span: usize,
    x: f64,
    order: usize,
    unit: f64,
    out: &mut [f64],
) {
    if order > degree {
        return out[..=degree].fill(0.0);
    }
    values(knots, degree - order, span, x, out);
    for step in degree - order + 1..=degree {
        differentiate(knots, step, span + 1 - step, unit, &mut out[..=step]);
    }
}

/// For each `x` in the domain of a caller's knot vector: the first B-spline that lives there, and
/// a derivative (0 for the value) of that one and the next `degree`. For a few points on a long
/// vector, only the knots that they depend on are checked.
pub fn at_points(
    knot_vector: &[f64],
    degree: usize,
    x: &[f64],
    order: usize,
) -> Result<(Vec<usize>, Vec<f64>)> {
    check_degree(degree, 0)?;
    if !is_sound_where_read(knot_vector, degree, x) {
        knots::check_vector("knot_vector", knot_vector, degree)?;
    }
    check_finite("x", x)?;
    let (start, end) = knots::domain(knot_vector, degree);
    Extrapolation::Error.check("x", x, (start, end))?;
    let (mut firsts, mut all) = (reserved(x.len())?, zeros(array_len("m", x.len(), degree + 1)?)?);
    for (x, out) in x.iter().map(|x| x.clamp(start, end)).zip(all.chunks_exact_mut(degree + 1)) {
        let span = knots::find_span(knot_vector, degree, x);
        derivatives(knot_vector, degree, span, x, order, 1.0, out);
        firsts.try_push(span - degree)?;
    }
    match first_beyond(&all, f64::MAX).map(|i| i / (degree + 1)) {
        None => Ok((firsts, all)),
        Some(i) => {
            Err(error!(Overflow, "the B-splines overflow at x[{i}]: the knots are too close"))
        }
    }
}

/// Whether the knot vector is long, and valid at its ends and around each `x`.
fn is_sound_where_read(knots: &[f64], degree: usize, x: &[f64]) -> bool {
    let (len, window) = (knots.len(), 2 * degree + 2);
    if len <= KNOTS_CHECKED_PER_POINT.saturating_mul(x.len().max(1)) {
        return false;
    }
    let (start, end) = knots::domain(knots, degree);
    let is_sound = |first: usize| {
        let part = &knots[first..first + window];
        let is_within = knots[0] <= part[0] && part[window - 1] <= knots[len - 1];
        is_within && knots::check_sequence("", part, degree + 1).is_ok()
    };
    let is_located = |x: f64| {
        let span = knots::find_span(knots, degree, x);
        let (low, high) = (knots[span], knots[span + 1]);
        low < high && (low..=high).contains(&x) && is_sound(span - degree)
    };
    start < end
        && (knots[len - 1] - knots[0]).is_finite()
        && is_sound(0)
        && is_sound(len - window)
        && x.iter().all(|x| is_located(x.clamp(start, end)))
}
