//! The differences that measure a surface's roughness.

use super::lines::{LineSet, control_points};
use crate::Result;
use crate::memory::collected;
use crate::spline::surface::KnotLines;

/// The relative weight of the first differences that settle what second differences leave open.
pub(super) const FAINTEST: f64 = 1e-8;

/// The knot vector of straight lines, and for curved ones that of their mean control points.
pub(super) fn mean_knots(lines: &KnotLines) -> Result<Vec<f64>> {
    let (count, points) = (lines.line_count(), control_points(lines));
    let share = count as f64 / points.len() as f64;
    let mean = |i: usize| points[i..].iter().step_by(count).map(|p| p * share).sum::<f64>();
    let mut least = lines.ends.0;
    let interior = collected((0..count).map(|i| {
        least = mean(i).clamp(least, lines.ends.1);
        least
    }))?;
    crate::spline::knots::clamped(lines.degree, lines.ends, &interior)
}

/// For each three neighbouring B-splines, a second difference that vanishes on straight lines. In a
/// periodic direction they run on across the seam.
pub(super) fn second_differences(lines: &LineSet) -> Result<Vec<[f64; 3]>> {
    let (degree, count) = (lines.degree, lines.distinct_count());
    let (knots, rows) = match lines.is_periodic {
        true => (lines.knot_vector(0.0)?, count),
        false => (mean_knots(lines)?, count.saturating_sub(2)),
    };
    // In proportion to the distance between two abscissae of Greville.
    let step = |i: usize| knots[i + degree + 1] - knots[i + degree.min(1)];
    collected((0..rows).map(|i| second_difference(step(i), step((i + 1) % count))))
}

/// The weights, 1, -2 and 1 if the two steps are equal, that vanish on straight lines.
pub(super) fn second_difference(before: f64, after: f64) -> [f64; 3] {
    let last = before / before.midpoint(after);
    if last.is_finite() { [2.0 - last, -2.0, last] } else { [1.0, -2.0, 1.0] }
}
