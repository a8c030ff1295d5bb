//! What all searches for knots share: the points, and trial changes.
//!
//! A change is tried in a window of spans, with the spline outside held as it is. Its cost then
//! does not depend on the size of the problem, and its effect on the residual sum is exact.

use super::corridor::Corridor;
use super::effort::Effort;
use super::layout::{Layout, Patch};
use super::moving::Care;
use super::pyramid::Pyramid;
use super::{Points, Space, SpanFit, gaps};
use crate::Result;
use crate::memory::{TryGrow, copied};
use std::ops::Range;

/// With up to this many knots, all of them move in every trial.
const FEW_KNOTS: usize = 9;

/// The most knots that move together in a sweep.
const RUN: usize = 16;

/// A solve of the whole problem may bulge this much, since it differs a little from its windows'.
pub const WHOLE_BULGE: f64 = 1.25;

/// A change to try. Knots are numbered among the interior ones.
#[derive(Clone, Debug)]
pub enum Change {
    /// Removes a knot, and moves its neighbours.
    Remove(usize),
    /// Inserts a knot at this place, and moves it and its neighbours.
    Insert(f64),
    /// Moves these knots.
    Move(Range<usize>),
}

#[derive(Debug)]
pub struct Search<'a> {
    pub points: Points<'a>,
    pub space: Space<'a>,
    pub corridor: &'a Corridor<'a>,
    pub effort: &'a Effort<'a>,
    /// The part of the residual sum, for each point, that rounding alone may cause.
    pub rounding: f64,
    pyramid: Pyramid<'a>,
}

impl<'a> Search<'a> {
    pub fn new(
        points: Points<'a>,
        space: Space<'a>,
        corridor: &'a Corridor<'a>,
        effort: &'a Effort<'a>,
    ) -> Result<Self> {
        let (pyramid, rounding) = (Pyramid::new(points, space.degree)?, points.rounding());
        Ok(Self { points, space, corridor, effort, rounding, pyramid })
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
        let is_finite = sum.is_finite() && fit.coefficients().iter().all(|c| c.abs() < 1e150);
        Ok((is_finite && !fit.is_singular()).then_some(sum))
    }

    /// Makes a layout least squares as a whole, unless that is undetermined or wild.
    pub fn settle(&self, layout: &mut Layout) -> Result<bool> {
        let mut fit = self.whole()?;
        let is_better = self.solve(&mut fit, layout.interior())?.is_some()
            && self.is_no_wilder(
                self.corridor.bulge(fit.view())? / WHOLE_BULGE,
                layout,
                0..layout.count() + 1,
            )?;
        if is_better {
            layout.assign(&fit)?;
        }
        Ok(is_better)
    }

    /// Whether a bulge is within the corridor, or no worse than the layout's on these spans.
    pub fn is_no_wilder(&self, bulge: f64, layout: &Layout, spans: Range<usize>) -> Result<bool> {
        Ok(bulge <= 1.0 || bulge <= self.corridor.bulge(layout.view().part(spans))?)
    }

    /// A fit, with no knots yet, of the spans around these knots and `margin` more on each side,
    /// which must be at least the degree. Also those spans.
    pub fn window<'w>(
        &'w self,
        layout: &'w Layout,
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

    /// The result of a change, unless it is undetermined or makes the curve wild.
    pub fn try_change(&self, layout: &Layout, change: Change, care: Care) -> Result<Option<Patch>> {
        let (count, degree) = (layout.count(), self.space.degree);
        let reach = if count <= FEW_KNOTS { count } else { degree.clamp(2, 6) };
        let around = |from: usize, to: usize| from.saturating_sub(reach)..count.min(to + reach);
        let place = |x: f64| layout.interior().partition_point(|&knot| knot <= x);
        let old = match &change {
            Change::Remove(knot) => around(*knot, knot + 1),
            Change::Insert(x) => around(place(*x), place(*x)),
            Change::Move(knots) => knots.clone(),
        };
        let (mut fit, spans) = self.window(layout, &old, degree + 1)?;
        let mut knots = copied(layout.view().part(spans.clone()).interior())?;
        let mut moving = old.start - spans.start..old.end - spans.start;
        match change {
            Change::Remove(knot) => {
                knots.remove(knot - spans.start);
                moving.end -= 1;
                // On smooth data it is better to share the gap among the neighbours.
                let mut spread = copied(&knots)?;
                gaps::respace(
                    &layout.view().knots[degree + old.start..][..old.len() + 2],
                    &mut spread[moving.clone()],
                );
                let spread_sum = self.solve(&mut fit, &spread)?.unwrap_or(f64::INFINITY);
                if self.solve(&mut fit, &knots)?.is_none_or(|sum| spread_sum < sum)
                    && self.solve(&mut fit, &spread)?.is_none()
                {
                    return Ok(None);
                }
            }
            _ => {
                if let Change::Insert(x) = change {
                    knots.try_insert(place(x) - spans.start, x)?;
                    moving.end += 1;
                }
                if self.solve(&mut fit, &knots)?.is_none() {
                    return Ok(None);
                }
            }
        }
        let before: f64 = layout.sums[spans.clone()].iter().sum();
        let bulge = self.descend(&mut fit, moving.clone(), before, care)?;
        if !self.is_no_wilder(bulge, layout, spans.clone())? {
            return Ok(None);
        }
        let (piece, moved) = (Layout::of(&fit)?, old.start..old.start + moving.len());
        Ok(Some(Patch { spans, rise: piece.sum - before, piece, moved }))
    }

    /// Moves every knot, a run at a time. `round` shifts the boundaries between the runs.
    pub fn sweep(&self, layout: &mut Layout, round: usize, care: Care) -> Result<()> {
        let count = layout.count();
        let mut run = 0..if count <= 2 * RUN { count } else { RUN - round % 2 * RUN / 2 };
        while run.start < count && !self.effort.cancels() {
            let next = run.end..count.min(run.end + RUN);
            if let Some(patch) =
                self.try_change(layout, Change::Move(run), care)?.filter(|p| p.rise < 0.0)
            {
                layout.apply(&patch)?;
            }
            run = next;
        }
        Ok(())
    }

    /// Moves the knots to a local minimum, and joins those that have all but met.
    pub fn polish(&self, layout: &mut Layout) -> Result<()> {
        let care = if layout.count() <= 2 * RUN { Care::FINAL } else { Care::THOROUGH };
        for round in 0..20 {
            let before = layout.sum;
            self.sweep(layout, round, care)?;
            if layout.sum >= before * (1.0 - 1e-5) || self.effort.is_spent() {
                break;
            }
        }
        self.settle(layout)?;
        let (mut knots, mut fit) = (copied(layout.interior())?, self.whole()?);
        let (view, mut first) = (layout.view(), 0);
        for i in 1..=knots.len() {
            let width = |span: usize| view.span_ends(span).1 - view.span_ends(span).0;
            let support = |span: usize| view.knots[span + 2 * view.degree + 1] - view.knots[span];
            if i == knots.len() || width(i) > 1e-4 * support(i) || i - first > view.degree {
                let middle = knots[first].midpoint(knots[i - 1]);
                knots[first..i].fill(middle);
                first = i;
            }
        }
        let bound = layout.sum + self.rounding * self.points.x.len() as f64;
        if knots != layout.interior()
            && self.solve(&mut fit, &knots)?.is_some_and(|sum| sum <= bound)
            && self.is_no_wilder(self.corridor.bulge(fit.view())?, layout, 0..knots.len() + 1)?
        {
            layout.assign(&fit)?;
        }
        Ok(())
    }
}
