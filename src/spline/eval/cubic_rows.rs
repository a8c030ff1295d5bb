//! The table's rows for a cubic of one coordinate, made a vector of spans at a time.

use super::de_boor_lanes::between;
use super::table::CubicRow;
use crate::linalg::scale::unit_scale;
use crate::simd::{LANES, Lanes, Simd};

/// Writes a row for each span of the domain that is not empty.
pub(super) fn fill(knots: &[f64], coefficients: &[f64], rows: &mut [CubicRow]) {
    let (spans, mut rows) = (coefficients.len() - 3, rows.iter_mut());
    let (mut last_knots, mut last_points) = ([0.0; LANES + 5], [0.0; LANES + 3]);
    let mut columns = [[0.0; LANES]; 5];
    for first in (0..spans).step_by(LANES) {
        let knots = padded(&knots[first + 1..], &mut last_knots);
        let points = padded(&coefficients[first..], &mut last_points);
        dispatch!(|simd| expand(simd, knots, points, &mut columns));
        let [scale, a, b, c, d] = &columns;
        for i in 0..LANES.min(spans - first) {
            if knots[i + 2] < knots[i + 3]
                && let Some(row) = rows.next()
            {
                *row = [knots[i + 2], scale[i], a[i], b[i], c[i], d[i]];
            }
        }
    }
}

/// The first `LEN` values. If there are too few, they go to `spare`, where the last repeats.
#[inline(always)]
fn padded<'a, const LEN: usize>(values: &'a [f64], spare: &'a mut [f64; LEN]) -> &'a [f64; LEN] {
    values.first_chunk().unwrap_or_else(|| {
        spare.fill(values[values.len() - 1]);
        spare[..values.len()].copy_from_slice(values);
        spare
    })
}

/// Writes each span's scale and its four powers. It is `de_boor::taylor` at the span's start, less
/// the steps whose share is 0, and rounds exactly as that does.
#[inline(always)]
fn expand<S: Simd>(
    simd: S,
    knots: &[f64; LANES + 5],
    points: &[f64; LANES + 3],
    [scales, powers @ ..]: &mut [[f64; LANES]; 5],
) {
    for i in 0..LANES {
        scales[i] = unit_scale(knots[i + 3] - knots[i + 2]);
    }
    let (scale, one, three) = (simd.load(scales), simd.splat(1.0), simd.splat(3.0));
    let (mut t, mut c) = ([one; 6], [one; 4]);
    for j in 0..t.len() {
        t[j] = simd.load_from(&knots[j..]);
    }
    for j in 0..c.len() {
        c[j] = simd.load_from(&points[j..]);
    }
    // An empty span must not divide by zero.
    macro_rules! width {
        ($from:literal, $to:literal) => {
            t[2].if_less(t[3], t[$to] - t[$from], one)
        };
    }
    let mut slopes = [width!(0, 3), width!(1, 4), width!(2, 5)];
    let early = between(simd, c[0], c[1], (t[2] - t[0]) / slopes[0]);
    let late = between(simd, c[1], c[2], (t[2] - t[1]) / slopes[1]);
    for j in 0..slopes.len() {
        slopes[j] = (c[j + 1] - c[j]) * (three / (slopes[j] * scale));
    }
    let share = (t[2] - t[1]) / width!(1, 3);
    let bend = (slopes[1] - slopes[0]) * (one / (width!(1, 3) * scale));
    let next_bend = (slopes[2] - slopes[1]) * (one / (width!(2, 4) * scale));
    *powers = [
        between(simd, early, late, share).to_array(),
        between(simd, slopes[0], slopes[1], share).to_array(),
        bend.to_array(),
        ((next_bend - bend) * (simd.splat(1.0 / 3.0) / (width!(2, 3) * scale))).to_array(),
    ];
}
