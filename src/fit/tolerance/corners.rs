//! Finding the corners of a polygon by their angle.

use crate::Result;
use crate::error::Number;
use crate::linalg::scale::distance;
use crate::memory::{TryGrow, collected};
use std::f64::consts::PI;

/// Points that are closer than this many tolerances may differ by noise, and give no direction.
pub const NOISE: f64 = 2.0;

/// At a corner, the sides that meet turn by at least this share of the angle themselves.
const SHARE_AT_VERTEX: f64 = 0.5;

/// The angle between the directions of two chords, from 0 to pi; 0 if one has no length.
pub fn turn_between([a, b]: [&[f64]; 2], [c, d]: [&[f64]; 2]) -> f64 {
    let (first, second) = (distance(a, b), distance(c, d));
    if first == 0.0 || second == 0.0 {
        return 0.0;
    }
    let apart = |k: usize| ((d[k] - c[k]) / second - (b[k] - a[k]) / first).powi(2);
    2.0 * (0.5 * (0..a.len()).map(apart).sum::<f64>().sqrt()).min(1.0).asin()
}

/// The angle by which a polygon turns at `vertex`.
pub fn turn(before: &[f64], vertex: &[f64], after: &[f64]) -> f64 {
    turn_between([before, vertex], [vertex, after])
}

pub fn check_corner_angle(angle: Option<f64>, has_shape: bool) -> Result<()> {
    let Some(angle) = angle.map(Number) else { return Ok(()) };
    let is_angle = 0.0 < angle.0 && angle.0 <= PI;
    ensure!(is_angle, BadValue, "corner_angle = {angle} is not between 0 and pi radians");
    ensure!(has_shape, BadOption, "corner_angle is set, but angles against x depend on its unit");
    Ok(())
}

/// Adds to the sorted `corners` the points at which a polygon turns by more than `angle`.
///
/// The turn is taken between chords that are too long for noise within the tolerance to make it,
/// and that end at any corner. The sharpest go first, so that a corner's neighbours are none.
pub fn find_corners(
    (points, dim): (&[f64], usize),
    is_closed: bool,
    angle: f64,
    tolerance: f64,
    corners: &mut Vec<usize>,
) -> Result<()> {
    let (n, reach) = (points.len() / dim, NOISE * tolerance / (0.5 * angle).sin());
    let point = |i: usize| &points[i % n * dim..][..dim];
    // The turn at point `i`, or 0 if it is within the noise of a corner or an end.
    let wide_turn = |i: usize, corners: &[usize]| {
        let ends = [false, true].map(|is_forward| {
            let after = corners.partition_point(|&corner| corner < i);
            let room = match (is_forward, is_closed) {
                (true, false) => corners.get(after).map_or(n - 1, |&corner| corner) - i,
                (false, false) => i - after.checked_sub(1).map_or(0, |before| corners[before]),
                _ if corners.is_empty() => n / 2,
                (true, true) => (corners[after % corners.len()] + n - i) % n,
                (false, true) => (i + n - corners[(after + corners.len() - 1) % corners.len()]) % n,
            };
            let at = |stride: usize| point(if is_forward { i + stride } else { n + i - stride });
            let mut stride = room.min(1);
            while stride < room && distance(at(stride), point(i)) < reach {
                stride = room.min(2 * stride);
            }
            Some(at(stride)).filter(|end| distance(end, point(i)) > NOISE * tolerance)
        });
        let [Some(before), Some(after)] = ends else { return 0.0 };
        turn(before, point(i), after)
    };
    let inner = if is_closed { 0..n } else { 1..n - 1 };
    // The first of some repeated points stands for them all.
    let is_bent = |&i: &usize| {
        let (before, vertex) = (point(n + i - 1), point(i));
        let mut later = (i + 1..if is_closed { i + n } else { n }).map(point);
        before != vertex
            && later
                .find(|&after| after != vertex)
                .is_some_and(|after| turn(before, vertex, after) > SHARE_AT_VERTEX * angle)
    };
    let mut candidates = collected(inner.filter(is_bent).map(|i| (wide_turn(i, corners), i)))?;
    candidates.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    for (_, i) in candidates {
        if wide_turn(i, corners) > angle {
            corners.try_insert(corners.partition_point(|&corner| corner < i), i)?;
        }
    }
    Ok(())
}
