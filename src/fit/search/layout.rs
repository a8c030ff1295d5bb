//! The spline that a search holds, with what is known about each of its spans.

use super::working_spline::{WorkingSpline, splice};
use crate::Result;
use crate::least_squares::{SpanFit, SplineView};
use crate::memory::{collected, copied};
use std::ops::Range;

/// Adding up changes would cancel as the sum falls, so only those within this share of it are
/// trusted.
const SLIGHT_RISE: f64 = 1e-3;

/// Knots and coefficients, which are least squares at least within the window last changed.
#[derive(Debug)]
pub struct KnotLayout {
    spline: WorkingSpline,
    /// Each span's part of the residual sum.
    pub sums: Vec<f64>,
    pub sum: f64,
}

/// A new piece for a run of a layout's spans.
#[derive(Debug)]
pub struct Patch {
    pub spans: Range<usize>,
    pub piece: KnotLayout,
    /// The change of the residual sum.
    pub rise: f64,
    /// The change of the grading's penalty.
    pub penalty_rise: f64,
    /// The interior knots that moved, as they are numbered once the patch is applied.
    pub moved: Range<usize>,
}

impl Patch {
    /// How many knots it adds; negative if it removes some.
    pub fn added_knots(&self) -> f64 {
        self.piece.sums.len() as f64 - self.spans.len() as f64
    }

    /// The change of what a search minimises.
    pub fn cost(&self) -> f64 {
        self.rise + self.penalty_rise
    }
}

impl KnotLayout {
    /// The result of a solved fit.
    pub fn of(fit: &SpanFit) -> Result<Self> {
        let sums = collected((0..fit.span_count()).map(|span| fit.span_residual(span)))?;
        Ok(Self { spline: WorkingSpline::of(fit.view())?, sum: sums.iter().sum(), sums })
    }

    /// Becomes the result of a solved fit, and never holds both.
    pub fn assign(&mut self, fit: &SpanFit) -> Result<()> {
        (self.spline.knots, self.spline.coefficients, self.sums) = Default::default();
        Self::of(fit).map(|layout| *self = layout)
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { spline: WorkingSpline::of(self.view())?, sums: copied(&self.sums)?, ..*self })
    }

    pub fn view(&self) -> SplineView<'_> {
        self.spline.view()
    }

    pub fn interior(&self) -> &[f64] {
        self.view().interior()
    }

    /// The number of interior knots.
    pub fn count(&self) -> usize {
        self.sums.len() - 1
    }

    pub fn apply(&mut self, patch: &Patch) -> Result<()> {
        self.spline.replace(patch.spans.clone(), &patch.piece.spline)?;
        splice(&mut self.sums, patch.spans.clone(), &patch.piece.sums)?;
        let is_slight = patch.rise.abs() < SLIGHT_RISE * self.sum;
        self.sum = if is_slight { self.sum + patch.rise } else { self.sums.iter().sum() };
        Ok(())
    }
}
