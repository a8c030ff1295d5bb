//! One point's derivatives with respect to the unknowns of its span, and their products.

use super::unknowns::Unknowns;
use crate::fit::tolerance::projection::{Vector, dot};
use crate::least_squares::SplineView;
use crate::spline::{basis, de_boor};

/// The doubles in a point's residual, its tangent and the output of [`differentiate`].
pub fn row_len(degree: usize, dim: usize) -> usize {
    2 * dim + degree + 1 + 2 * degree * dim
}

/// Writes the B-splines at `at`, then the derivatives of the curve there with respect to the
/// unknown of each knot around the span. They come from running de Boor's algorithm backwards.
#[inline(always)]
pub fn differentiate(
    curve: SplineView,
    span: usize,
    at: f64,
    unknowns: &Unknowns,
    out: &mut [f64],
    work: &mut [f64],
) {
    let (degree, dim, order) = (curve.degree, curve.dim, curve.degree + 1);
    let (values, slopes) = out.split_at_mut(order);
    let (lower, points) = work.split_at_mut(degree * order);
    values[0] = 1.0;
    for step in 1..=degree {
        (0..step).for_each(|i| lower[(step - 1) * order + i] = values[i]);
        basis::raise(curve.knots, step, span + degree, at, values);
    }
    let window = de_boor::window(curve.knots, degree, span + degree);
    let scale = |i: usize| unknowns.of_knot[span + 1 + i].map_or(0.0, |(_, scale)| scale);
    slopes.fill(0.0);
    (0..order * dim).for_each(|i| points[i] = curve.coefficients[span * dim + i]);
    for level in 0..degree {
        for i in 0..degree - level {
            let (left, right) = (i + level, i + degree);
            let width = window[right] - window[left];
            let (share, weight) =
                ((at - window[left]) / width, lower[(degree - level - 1) * order + i]);
            let factors = (
                weight * (share - 1.0) * (scale(left) / width),
                -weight * share * (scale(right) / width),
            );
            for d in 0..dim {
                let rise = points[(i + 1) * dim + d] - points[i * dim + d];
                slopes[left * dim + d] += factors.0 * rise;
                slopes[right * dim + d] += factors.1 * rise;
                points[i * dim + d] += share * rise;
            }
        }
    }
}

/// Adds a target's curvature to the lower triangle of its span's block: control points, then knots.
#[inline(always)]
pub fn accumulate(
    block: &mut [f64],
    (residual, tangent, slopes): (&[f64], &[f64], &[f64]),
    (degree, slides): (usize, bool),
    (across, outward): (f64, f64),
    work: &mut [f64],
) {
    let dim = residual.len();
    let mut add = |direction: &[f64], weight: f64| {
        add_square(block, (slopes, direction), (degree, dim), weight, work)
    };
    match (dim, slides) {
        (1, false) => add(&[1.0], across + outward * residual[0] * residual[0]),
        (2, true) => {
            let (normal, weight) =
                ([tangent[1], -tangent[0]], across + outward * dot(residual, residual));
            add_square(block, (slopes, &normal), (degree, 2), weight, work)
        }
        _ => {
            // The rows of the projection across the tangent.
            let mut direction = Vector::default();
            for axis in 0..dim {
                (0..dim)
                    .for_each(|d| direction[d] = f64::from(d == axis) - tangent[axis] * tangent[d]);
                add(&direction, across);
            }
            add(residual, outward);
        }
    }
}

/// Adds `weight` times the square of a point's motion in one direction.
#[inline(always)]
fn add_square(
    block: &mut [f64],
    (slopes, direction): (&[f64], &[f64]),
    (degree, dim): (usize, usize),
    weight: f64,
    work: &mut [f64],
) {
    let local = (degree + 1) * dim + 2 * degree;
    let ((values, knots), work) = (slopes.split_at(degree + 1), &mut work[..local]);
    for (i, value) in values.iter().enumerate() {
        (0..dim).for_each(|d| work[i * dim + d] = value * direction[d]);
    }
    for i in 0..2 * degree {
        work[(degree + 1) * dim + i] = dot(&knots[i * dim..][..dim], direction);
    }
    for row in 0..local {
        let (factor, entries) = (weight * work[row], &mut block[row * local..][..=row]);
        entries.iter_mut().enumerate().for_each(|(i, entry)| *entry += factor * work[i]);
    }
}

/// Moves a span's block into the lower triangle of the whole model.
#[inline(always)]
pub fn scatter(
    block: &mut [f64],
    curve: SplineView,
    span: usize,
    unknowns: &Unknowns,
    hessian: &mut [f64],
) {
    let (dim, coordinates) = (curve.dim, (curve.degree + 1) * curve.dim);
    let local = coordinates + 2 * curve.degree;
    let unknown = |i: usize| match i.checked_sub(coordinates) {
        None => unknowns.of_point[span + i / dim].map(|first| first + i % dim),
        Some(knot) => unknowns.of_knot[span + 1 + knot].map(|(index, _)| index),
    };
    for (row, a) in (0..local).filter_map(|row| Some((row, unknown(row)?))) {
        for (column, b) in (0..=row).filter_map(|column| Some((column, unknown(column)?))) {
            // On a short closed curve, two places in the block can be one unknown.
            let times = if a == b && row != column { 2.0 } else { 1.0 };
            hessian[a.max(b) * unknowns.count + a.min(b)] += times * block[row * local + column];
        }
    }
    block.fill(0.0);
}
