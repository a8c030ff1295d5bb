//! The order of a surface's unknowns in a band, and the differences that measure its roughness.

use super::problem::Lines;
use crate::Result;
use crate::memory::{collected, zeros};
use crate::spline::surface::KnotLines;

/// The unknown of B-splines `[a, b]` is `a * steps[0] + b * steps[1]`. The direction that makes
/// the band narrower runs fastest.
#[derive(Clone, Copy, Default)]
pub(super) struct Layout {
    pub counts: [usize; 2],
    pub orders: [usize; 2],
    pub steps: [usize; 2],
    /// The direction that runs slowest.
    pub slow: usize,
    /// A band that holds every row of the data and of the penalty.
    pub width: usize,
}

impl Layout {
    pub fn new(lines: &Lines) -> Self {
        let counts = [lines[0].count(), lines[1].count()];
        let orders = [lines[0].degree + 1, lines[1].degree + 1];
        let width = |slow: usize| (orders[slow] - 1).max(2) * counts[1 - slow] + orders[1 - slow];
        let slow = usize::from(width(1) < width(0));
        let steps = if slow == 0 { [counts[1], 1] } else { [1, counts[0]] };
        Self { counts, orders, steps, slow, width: width(slow).min(counts[0] * counts[1]) }
    }

    pub fn size(&self) -> usize {
        self.counts[0] * self.counts[1]
    }

    #[inline(always)]
    pub fn unknown(&self, [a, b]: [usize; 2]) -> usize {
        a * self.steps[0] + b * self.steps[1]
    }

    /// The B-splines of an unknown.
    pub fn indices(&self, unknown: usize) -> [usize; 2] {
        [0, 1].map(|d| unknown / self.steps[d] % self.counts[d])
    }

    /// Rearranges `dim` values for each control point from `of(unknown, coordinate)`.
    pub fn in_surface_order(
        &self,
        dim: usize,
        of: impl Fn(usize, usize) -> f64,
    ) -> Result<Vec<f64>> {
        let mut values = zeros(self.size() * dim)?;
        for (i, point) in values.chunks_exact_mut(dim).enumerate() {
            let unknown = self.unknown([i / self.counts[1], i % self.counts[1]]);
            point.iter_mut().enumerate().for_each(|(d, value)| *value = of(unknown, d));
        }
        Ok(values)
    }
}

/// The knot vector of straight lines, and for curved ones that of their mean control points.
pub(super) fn mean_knots(lines: &KnotLines) -> Result<Vec<f64>> {
    let (count, points) = (lines.line_count(), lines.lines().map_or(&[][..], |l| l.coefficients()));
    let share = count as f64 / points.len() as f64;
    let mean = |i: usize| points[i..].iter().step_by(count).map(|p| p * share).sum::<f64>();
    let mut least = lines.ends.0;
    let interior = collected((0..count).map(|i| {
        least = mean(i).clamp(least, lines.ends.1);
        least
    }))?;
    crate::spline::knots::clamped(lines.degree, lines.ends, &interior)
}

/// For each three neighbouring B-splines, a second difference that vanishes on straight lines.
pub(super) fn second_differences(lines: &KnotLines) -> Result<Vec<[f64; 3]>> {
    let (knots, degree) = (mean_knots(lines)?, lines.degree);
    // In proportion to the distance between two abscissae of Greville.
    let step = |i: usize| knots[i + degree + 1] - knots[i + degree.min(1)];
    collected((0..lines.count().saturating_sub(2)).map(|i| second_difference(step(i), step(i + 1))))
}

/// The weights, 1, -2 and 1 if the two steps are equal, that vanish on straight lines.
pub(super) fn second_difference(before: f64, after: f64) -> [f64; 3] {
    let last = before / before.midpoint(after);
    if last.is_finite() { [2.0 - last, -2.0, last] } else { [1.0, -2.0, 1.0] }
}
