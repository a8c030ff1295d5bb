//! A spline whose knots and control points are being changed.

use crate::Result;

use crate::least_squares::{Points, SplineView};
use crate::memory::{TryGrow, collected, copied};
use std::ops::Range;

#[derive(Debug)]
pub struct WorkingSpline {
    pub degree: usize,
    pub dim: usize,
    pub knots: Vec<f64>,
    pub coefficients: Vec<f64>,
}

impl WorkingSpline {
    pub fn of(view: SplineView) -> Result<Self> {
        let (knots, coefficients) = (copied(view.knots)?, copied(view.coefficients)?);
        Ok(Self { degree: view.degree, dim: view.dim, knots, coefficients })
    }

    /// The polygon through points with distinct sites, as a spline of any degree from 1.
    pub fn polygon(points: &Points, degree: usize) -> Result<Self> {
        let (x, dim) = (points.x, points.dim);
        let inner = x.iter().flat_map(|&site| std::iter::repeat_n(site, degree));
        let knots = collected([x[0]].into_iter().chain(inner).chain([x[x.len() - 1]]))?;
        let mut coefficients = copied(points.value(0))?;
        for i in 1..x.len() {
            for share in (0..degree).rev().map(|left| left as f64 / degree as f64) {
                let side = points.value(i - 1).iter().zip(points.value(i));
                coefficients.try_extend(side.map(|(from, to)| to + share * (from - to)))?;
            }
        }
        Ok(Self { degree, dim, knots, coefficients })
    }

    pub fn view(&self) -> SplineView<'_> {
        SplineView {
            degree: self.degree,
            dim: self.dim,
            knots: &self.knots,
            coefficients: &self.coefficients,
        }
    }

    /// Replaces a run of spans.
    pub fn replace(&mut self, spans: Range<usize>, piece: &Self) -> Result<()> {
        let (degree, dim) = (self.degree, self.dim);
        splice(&mut self.knots, spans.start..spans.end + 2 * degree + 1, &piece.knots)?;
        splice(
            &mut self.coefficients,
            spans.start * dim..(spans.end + degree) * dim,
            &piece.coefficients,
        )
    }

    /// Continues, after a corner, with a clamped piece that starts where this one ends.
    pub fn append(&mut self, next: &Self) -> Result<()> {
        self.knots.pop();
        self.knots.try_extend(next.knots[self.degree + 1..].iter().copied())?;
        self.coefficients.try_extend(next.coefficients[self.dim..].iter().copied())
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
