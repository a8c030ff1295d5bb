//! The order of a surface's unknowns in a band.

use super::lines::Lines;
use crate::Result;
use crate::linalg::band_lu::folded;
use crate::memory::zeros;

/// The most values in the band of a solve that does not separate: a gigabyte.
pub(super) const MAX_BAND: usize = 1 << 27;

/// The unknown of B-splines `[a, b]` is `a * steps[0] + b * steps[1]`. The direction that makes
/// the band narrower runs fastest.
///
/// In a periodic direction, B-splines a period apart share an unknown. If it is the slow one, they
/// are taken from both ends in turn, which makes a cyclic band a plain one of twice the width.
#[derive(Clone, Copy, Default)]
pub(super) struct BandLayout {
    pub counts: [usize; 2],
    /// The counts without the B-splines that repeat others.
    pub distinct: [usize; 2],
    pub is_periodic: [bool; 2],
    pub orders: [usize; 2],
    pub steps: [usize; 2],
    /// The direction that runs slowest.
    pub slow: usize,
    /// A band that holds every row of the data and of the penalty.
    pub width: usize,
}

impl BandLayout {
    pub fn new(lines: &Lines) -> Self {
        let layout = Self {
            counts: lines.each_ref().map(|lines| lines.count()),
            distinct: lines.each_ref().map(|lines| lines.distinct_count()),
            is_periodic: lines.each_ref().map(|lines| lines.is_periodic),
            orders: lines.each_ref().map(|lines| lines.degree + 1),
            ..Self::default()
        };
        layout.with_slow(usize::from(layout.width_with(1) < layout.width_with(0)))
    }

    /// The layout in which every B-spline has an unknown of its own.
    pub fn unfolded(self) -> Self {
        Self { distinct: self.counts, is_periodic: [false; 2], ..self }.with_slow(self.slow)
    }

    fn width_with(&self, slow: usize) -> usize {
        let (fast, turns) = (1 - slow, 1 + usize::from(self.is_periodic[slow]));
        // Folded rows of a triangle reach along the whole of the fast direction.
        let is_folded = self.is_periodic.contains(&true);
        let last = if is_folded { self.distinct[fast] } else { self.orders[fast] };
        turns * (self.orders[slow] - 1).max(2) * self.distinct[fast] + last
    }

    fn with_slow(self, slow: usize) -> Self {
        let steps = if slow == 0 { [self.distinct[1], 1] } else { [1, self.distinct[0]] };
        Self { steps, slow, width: self.width_with(slow).min(self.size()), ..self }
    }

    pub fn size(&self) -> usize {
        self.distinct[0] * self.distinct[1]
    }

    #[inline(always)]
    pub fn unknown(&self, [a, b]: [usize; 2]) -> usize {
        self.place(0, a) * self.steps[0] + self.place(1, b) * self.steps[1]
    }

    #[inline(always)]
    fn place(&self, d: usize, spline: usize) -> usize {
        if !self.is_periodic[d] {
            return spline;
        }
        let (count, spline) = (self.distinct[d], spline % self.distinct[d]);
        if d == self.slow { folded(spline, count) } else { spline }
    }

    /// The B-splines of an unknown.
    pub fn indices(&self, unknown: usize) -> [usize; 2] {
        [0, 1].map(|d| match unknown / self.steps[d] % self.distinct[d] {
            place if !self.is_periodic[d] || d != self.slow => place,
            place if place % 2 == 0 => place / 2,
            place => self.distinct[d] - 1 - place / 2,
        })
    }

    /// The unknowns of these B-splines and of the next two along direction `d`.
    pub fn triple(&self, [a, b]: [usize; 2], d: usize) -> [usize; 3] {
        [0, 1, 2].map(|i| self.unknown(if d == 0 { [a + i, b] } else { [a, b + i] }))
    }

    /// Rearranges `dim` values for each control point from `of(unknown, coordinate)`.
    pub fn in_surface_order(
        &self,
        dim: usize,
        of: impl Fn(usize, usize) -> f64,
    ) -> Result<Vec<f64>> {
        let mut values = zeros(self.counts[0] * self.counts[1] * dim)?;
        for (i, point) in values.chunks_exact_mut(dim).enumerate() {
            let unknown = self.unknown([i / self.counts[1], i % self.counts[1]]);
            point.iter_mut().enumerate().for_each(|(d, value)| *value = of(unknown, d));
        }
        Ok(values)
    }
}
