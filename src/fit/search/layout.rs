//! The spline that a search holds, with what is known about each of its spans.

use crate::Result;
use crate::least_squares::{SpanFit, SplineView};
use crate::memory::{TryGrow, collected, copied};
use std::ops::Range;

/// Knots and coefficients, which are least squares at least within the window last changed.
#[derive(Debug)]
pub struct KnotLayout {
    degree: usize,
    dim: usize,
    knots: Vec<f64>,
    coefficients: Vec<f64>,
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

/// Replaces a run of items by another, of any length.
pub fn splice<T: Copy>(items: &mut Vec<T>, range: Range<usize>, new: &[T]) -> Result<()> {
    let (len, new_end) = (items.len(), range.start + new.len());
    if let Some(&filler) = new.first().filter(|_| new_end > range.end) {
        items.try_resize(len + new_end - range.end, filler)?;
    }
    if new_end != range.end {
        items.copy_within(range.end..len, new_end);
    }
    items.truncate(new_end + len - range.end);
    items[range.start..new_end].copy_from_slice(new);
    Ok(())
}

impl KnotLayout {
    /// The result of a solved fit.
    pub fn of(fit: &SpanFit) -> Result<Self> {
        let SplineView { degree, dim, knots, coefficients } = fit.view();
        let sums = collected((0..fit.span_count()).map(|span| fit.span_residual(span)))?;
        let (knots, coefficients) = (copied(knots)?, copied(coefficients)?);
        Ok(Self { degree, dim, knots, coefficients, sum: sums.iter().sum(), sums })
    }

    /// Becomes the result of a solved fit, and never holds both.
    pub fn assign(&mut self, fit: &SpanFit) -> Result<()> {
        (self.knots, self.coefficients, self.sums) = Default::default();
        Self::of(fit).map(|layout| *self = layout)
    }

    pub fn try_clone(&self) -> Result<Self> {
        let (knots, coefficients) = (copied(&self.knots)?, copied(&self.coefficients)?);
        Ok(Self { knots, coefficients, sums: copied(&self.sums)?, ..*self })
    }

    pub fn view(&self) -> SplineView<'_> {
        SplineView {
            degree: self.degree,
            dim: self.dim,
            knots: &self.knots,
            coefficients: &self.coefficients,
        }
    }

    pub fn interior(&self) -> &[f64] {
        self.view().interior()
    }

    /// The number of interior knots.
    pub fn count(&self) -> usize {
        self.sums.len() - 1
    }

    pub fn apply(&mut self, patch: &Patch) -> Result<()> {
        let (Range { start, end }, piece) = (patch.spans.clone(), &patch.piece);
        splice(&mut self.knots, start..end + 2 * self.degree + 1, &piece.knots)?;
        splice(
            &mut self.coefficients,
            start * self.dim..(end + self.degree) * self.dim,
            &piece.coefficients,
        )?;
        splice(&mut self.sums, start..end, &piece.sums)?;
        // Adding up changes would cancel as the sum falls, so only slight ones are trusted.
        let is_slight = patch.rise.abs() < 1e-3 * self.sum;
        self.sum = if is_slight { self.sum + patch.rise } else { self.sums.iter().sum() };
        Ok(())
    }
}
