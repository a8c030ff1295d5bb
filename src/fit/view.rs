//! A spline that a search is working on, and its B-splines at eight places at once.

use super::Points;
use super::reduce::Summary;
use crate::limits::MAX_ORDER;
use crate::linalg::scale::unit_scale;
use crate::memory::{collected, copied};
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::{basis, knots};
use crate::{BSpline, Result};

/// A whole knot vector and its coefficients. Spans are counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct View<'a> {
    pub degree: usize,
    pub dim: usize,
    pub knots: &'a [f64],
    pub coefficients: &'a [f64],
}

impl<'a> View<'a> {
    pub fn span_count(&self) -> usize {
        self.knots.len() - 2 * self.degree - 1
    }

    pub fn interior(&self) -> &'a [f64] {
        &self.knots[self.degree + 1..][..self.span_count() - 1]
    }

    pub fn domain(&self) -> (f64, f64) {
        knots::domain(self.knots, self.degree)
    }

    pub fn span_ends(&self, span: usize) -> (f64, f64) {
        (self.knots[self.degree + span], self.knots[self.degree + span + 1])
    }

    /// The span that holds `x`, or the nearest.
    pub fn span_of(&self, x: f64) -> usize {
        knots::find_span(self.knots, self.degree, x) - self.degree
    }

    /// The same spline on some of its spans.
    pub fn part(&self, spans: std::ops::Range<usize>) -> Self {
        let (degree, dim) = (self.degree, self.dim);
        let coefficients = &self.coefficients[spans.start * dim..(spans.end + degree) * dim];
        Self { knots: &self.knots[spans.start..=spans.end + 2 * degree], coefficients, ..*self }
    }

    /// Writes the value at `x`. `basis` is work space for `degree + 1` values.
    pub fn value(&self, x: f64, basis: &mut [f64], value: &mut [f64]) {
        let span = self.span_of(x);
        let (window, (start, end)) =
            (&self.knots[span..][..2 * self.degree + 2], self.span_ends(span));
        if end - start > 1e-290 {
            basis::values(window, self.degree, self.degree, x, basis);
        } else {
            // The recurrence would overflow in the caller's units.
            let rescaled = |x: f64| ((x - start) * unit_scale(end - start)).clamp(-1e300, 1e300);
            let mut knots = [0.0; 2 * MAX_ORDER];
            knots.iter_mut().zip(window).for_each(|(knot, &given)| *knot = rescaled(given));
            basis::values(&knots, self.degree, self.degree, rescaled(x), basis);
        }
        self.combine(span, &basis[..=self.degree], value);
    }

    /// Writes the sum of a span's coefficients under these weights.
    #[inline(always)]
    pub fn combine(&self, span: usize, weights: &[f64], value: &mut [f64]) {
        for (d, value) in value.iter_mut().enumerate() {
            *value = combination(weights, &self.coefficients[span * self.dim + d..], self.dim);
        }
    }

    /// A copy, its coefficients divided by `value_scale`.
    pub fn spline(&self, value_scale: f64) -> Result<BSpline> {
        let coefficients = collected(self.coefficients.iter().map(|c| c / value_scale))?;
        BSpline::from_solution(self.degree, self.dim, copied(self.knots)?, coefficients)
    }
}

/// The sum of `weights[i] * values[i * stride]`.
#[inline(always)]
pub fn combination(weights: &[f64], values: &[f64], stride: usize) -> f64 {
    weights.iter().enumerate().fold(0.0, |sum, (i, weight)| sum + weight * values[i * stride])
}

/// Evaluates a kernel with `$order` constant for cubics, and bounds for its arrays.
macro_rules! by_order {
    ($order:expr, $kernel:ident($($argument:expr),+)) => {
        match $order {
            4 => dispatch!(|simd| $kernel::<_, 4, 6>(simd, 4, $($argument),+)),
            ..=LANES => dispatch!(|simd| $kernel::<_, LANES, 14>(simd, $order, $($argument),+)),
            _ => dispatch!(|simd| $kernel::<_, MAX_ORDER, 126>(simd, $order, $($argument),+)),
        }
    };
}

/// Writes the B-splines of a span at eight `offsets` from its start. `window` is the
/// `2 * (degree + 1)` knots around it, and `values` gets one array for each B-spline.
pub fn basis_at(window: &[f64], offsets: &[f64; LANES], values: &mut [[f64; LANES]]) {
    by_order!(values.len(), basis_kernel(window, offsets, values));
}

/// Writes a summary's triangle times the B-splines at its nodes, in rows `stride` apart.
/// The span's first site is `offset` from its start.
pub fn span_rows(
    summary: &Summary<&[f64]>,
    window: &[f64],
    offset: f64,
    rows: &mut [f64],
    stride: usize,
) {
    by_order!(window.len() / 2, rows_kernel(summary, window, offset, rows, stride));
}

/// As [`span_rows`], with a weighted row for each point of a span that begins at `start`.
pub fn point_rows(points: &Points, window: &[f64], start: f64, rows: &mut [f64], stride: usize) {
    by_order!(window.len() / 2, points_kernel(points, window, start, rows, stride));
}

/// Measures from the span's start and in its width, so that a far origin or tiny units cost nothing.
#[inline(always)]
fn basis_kernel<S: Simd, const ORDER: usize, const WINDOW: usize>(
    simd: S,
    order: usize,
    window: &[f64],
    offsets: &[f64; LANES],
    out: &mut [[f64; LANES]],
) {
    let degree = order - 1;
    let (mut knots, mut values) = ([simd.splat(0.0); WINDOW], [simd.splat(1.0); ORDER]);
    let scale = unit_scale(window[order] - window[degree]);
    for i in 0..2 * degree {
        knots[i] = simd.splat(((window[i + 1] - window[degree]) * scale).clamp(-1e300, 1e300));
    }
    let at = simd.load(offsets) * simd.splat(scale);
    for step in 1..=degree {
        basis::raise(&knots, step, degree - 1, at, &mut values);
    }
    for i in 0..order {
        out[i] = values[i].to_array();
    }
}

#[inline(always)]
fn rows_kernel<S: Simd, const ORDER: usize, const WINDOW: usize>(
    simd: S,
    order: usize,
    summary: &Summary<&[f64]>,
    window: &[f64],
    offset: f64,
    rows: &mut [f64],
    stride: usize,
) {
    let (nodes, triangle) = (&summary.nodes[..order], &summary.triangle[..order * order]);
    let mut values = [[0.0; LANES]; ORDER];
    for first in (0..order).step_by(LANES) {
        let lanes = LANES.min(order - first);
        let at = std::array::from_fn(|i| offset + if i < lanes { nodes[first + i] } else { 0.0 });
        basis_kernel::<S, ORDER, WINDOW>(simd, order, window, &at, &mut values);
        for row in 0..order {
            let entries = &mut rows[row * stride..][..order];
            for column in 0..order {
                let mut sum = if first == 0 { 0.0 } else { entries[column] };
                for lane in row.saturating_sub(first)..lanes {
                    let entry = triangle[row * order + first + lane];
                    sum = simd.mul_add(entry, values[column][lane], sum);
                }
                entries[column] = sum;
            }
        }
    }
}

#[inline(always)]
fn points_kernel<S: Simd, const ORDER: usize, const WINDOW: usize>(
    simd: S,
    order: usize,
    points: &Points,
    window: &[f64],
    start: f64,
    rows: &mut [f64],
    stride: usize,
) {
    let mut values = [[0.0; LANES]; ORDER];
    for (run, x) in points.x.chunks(LANES).enumerate() {
        let at =
            std::array::from_fn(|i| if i < ORDER { x[i.min(x.len() - 1)] - start } else { 0.0 });
        basis_kernel::<S, ORDER, WINDOW>(simd, order, window, &at, &mut values);
        for (lane, i) in (run * LANES..).take(x.len()).enumerate() {
            let (weight, entries) = (points.weight(i), &mut rows[i * stride..][..order]);
            (0..order).for_each(|column| entries[column] = weight * values[column][lane]);
        }
    }
}
