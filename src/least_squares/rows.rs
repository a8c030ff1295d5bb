//! A span's B-splines at eight places at once, and its equations in the solve.

use super::points::Points;
use super::summary::Summary;
use crate::limits::MAX_ORDER;
use crate::linalg::scale::unit_scale;
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::basis;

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

/// Measures from the span's start and in its width, so that a far origin or tiny units cost
/// nothing.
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
