//! The B-splines that live on one span, by the recurrence of Cox and de Boor.
//!
//! Entry `i` of each result belongs to B-spline `span - degree + i`. The span must not be empty.
//! These functions are always inlined, so that a caller with a constant degree gets them unrolled.

use std::ops::{Add, Div, Mul, Sub};

/// A double, or a vector of them with one problem in each lane.
pub trait Arithmetic:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
}

impl<T> Arithmetic for T where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>
{
}

/// Raises `values[..degree]`, the B-splines of degree `degree - 1` at `x`, by one degree.
#[inline(always)]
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
