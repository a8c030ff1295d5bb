//! What all searches for knots share: the points, and solves on them, whole or in a window.

use super::layout::KnotLayout;
use crate::Result;
use crate::fit::effort::Effort;
use crate::fit::overshoot::Corridor;
use crate::least_squares::{Grading, Points, Pyramid, Space, SpanFit};
use crate::memory::copied;
use std::ops::Range;

/// A solve of the whole problem may overshoot this much, since it differs a little from its
/// windows'.
pub const WHOLE_OVERSHOOT: f64 = 1.25;

/// The squares of larger coefficients could overflow.
const LARGEST_COEFFICIENT: f64 = 1e150;

#[derive(Debug)]
pub struct KnotSearch<'a> {
    pub points: Points<'a>,
    pub space: Space<'a>,
    pub corridor: &'a Corridor<'a>,
    pub effort: &'a Effort<'a>,
    /// The part of the residual sum, for each point, that rounding alone may cause.
    pub rounding: f64,
    pub grading: Grading,
    /// The residual sum above which no knot moves for the sake of the grading.
    pub ceiling: f64,
    pyramid: Pyramid<'a>,
}

impl<'a> KnotSearch<'a> {
    pub fn new(
        points: Points<'a>,
        space: Space<'a>,
        corridor: &'a Corridor<'a>,
        effort: &'a Effort<'a>,
    ) -> Result<Self> {
        let (pyramid, rounding) = (Pyramid::new(points, space.degree)?, points.rounding());
        let (grading, ceiling) = (Grading::default(), f64::INFINITY);
        Ok(Self { points, space, corridor, effort, rounding, grading, ceiling, pyramid })
    }

    /// A fit of all the points, with no knots yet.
    pub fn whole(&self) -> Result<SpanFit<'_>> {
        Ok(SpanFit::new(self.points, self.space)?.with_pyramid(&self.pyramid, 0))
    }

    /// Counts one pass over a fit's spans.
    pub fn charge(&self, fit: &SpanFit) {
        let (spans, dim) = (fit.span_count(), self.points.dim as f64);
        let read = fit.points.x.len().min(spans * self.pyramid.most_read()) as f64;
        let size = (self.space.degree + 1).max(4) as f64 / 4.0;
        self.effort.charge(size * size * (spans as f64 * (0.9 + dim / 10.0) + read * dim / 1000.0));
    }

    /// Solves on these knots and returns the residual sum, unless they do not determine a spline.
    pub fn solve(&self, fit: &mut SpanFit, interior: &[f64]) -> Result<Option<f64>> {
        let (order, (start, end)) = (self.space.degree + 1, self.space.domain);
        let is_valid = interior.first().is_none_or(|&knot| knot > start)
            && interior.last().is_none_or(|&knot| knot < end)
            && interior.windows(order + 1).all(|run| run[0] < run[order]);
        if !is_valid {
            return Ok(None);
        }
        fit.set_knots(interior)?;
        self.charge(fit);
        if fit.undetermined().is_some() {
            return Ok(None);
        }
        let sum = fit.solve()?;
        let is_finite =
            sum.is_finite() && fit.coefficients().iter().all(|c| c.abs() < LARGEST_COEFFICIENT);
        Ok((is_finite && !fit.is_singular()).then_some(sum))
    }

    /// The residual sum of a layout, and its penalty.
    pub fn objective(&self, layout: &KnotLayout) -> f64 {
        layout.sum + self.grading.penalty(&self.space, layout.view().breaks())
    }

    /// The same for a solved fit, of the whole or of a window.
    pub fn objective_of(&self, fit: &SpanFit) -> f64 {
        fit.residual_sum() + self.grading.penalty(&fit.space, fit.view().breaks())
    }

    /// Makes a layout least squares as a whole, unless that is undetermined or overshoots.
    pub fn settle(&self, layout: &mut KnotLayout) -> Result<bool> {
        self.adopt(layout, &copied(layout.interior())?)
    }

    /// As [`Self::settle`], on other knots.
    pub fn adopt(&self, layout: &mut KnotLayout, knots: &[f64]) -> Result<bool> {
        let mut fit = self.whole()?;
        let is_better = self.solve(&mut fit, knots)?.is_some()
            && self.overshoots_no_more(
                self.corridor.overshoot(fit.view())? / WHOLE_OVERSHOOT,
                layout,
                0..layout.count() + 1,
            )?;
        if is_better {
            layout.assign(&fit)?;
        }
        Ok(is_better)
    }

    /// Whether an overshoot is within the corridor, or no worse than the layout's on these spans.
    pub fn overshoots_no_more(
        &self,
        overshoot: f64,
        layout: &KnotLayout,
        spans: Range<usize>,
    ) -> Result<bool> {
        Ok(overshoot <= 1.0 || overshoot <= self.corridor.overshoot(layout.view().part(spans))?)
    }

    /// A fit, with no knots yet, of the spans around these knots and `margin` more on each side,
    /// which must be at least the degree. Also those spans.
    pub fn window<'w>(
        &'w self,
        layout: &'w KnotLayout,
        knots: &Range<usize>,
        margin: usize,
    ) -> Result<(SpanFit<'w>, Range<usize>)> {
        let (view, count) = (layout.view(), layout.count());
        if self.space.is_periodic && (knots.start < margin || knots.end + margin > count) {
            return Ok((self.whole()?, 0..count + 1));
        }
        let spans = knots.start.saturating_sub(margin)..count.min(knots.end + margin) + 1;
        let space = self.space.window(view, spans.clone());
        let first_from = |knot: f64| self.points.x.partition_point(|&x| x < knot);
        let end =
            if space.held[1].is_some() { first_from(space.domain.1) } else { self.points.x.len() };
        let range = first_from(space.domain.0)..end;
        let fit = SpanFit::new(self.points.part(range.clone()), space)?;
        Ok((fit.with_pyramid(&self.pyramid, range.start), spans))
    }
}
