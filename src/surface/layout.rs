//! The order of a surface's unknowns in a band.

use super::lines::Lines;
use crate::Result;
use crate::memory::zeros;

/// The most values in the band of a solve that does not separate: a gigabyte.
pub(super) const MAX_BAND: usize = 1 << 27;

/// The unknown of B-splines `[a, b]` is `a * steps[0] + b * steps[1]`. The direction that makes
/// the band narrower runs fastest.
#[derive(Clone, Copy, Default)]
pub(super) struct BandLayout {
    pub counts: [usize; 2],
    pub orders: [usize; 2],
    pub steps: [usize; 2],
    /// The direction that runs slowest.
    pub slow: usize,
    /// A band that holds every row of the data and of the penalty.
    pub width: usize,
}

impl BandLayout {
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
