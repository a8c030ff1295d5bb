//! Adding knots in batches until a target is met.
//!
//! They are taken from the knots of the spline that interpolates the points. The data determine a
//! spline on any subset of those, and with all of them nothing more can be gained.

use super::anchors::Anchored;
use super::candidates::snapped;
use super::effort::Effort;
use super::layout::Layout;
use super::problem::visit_squares;
use super::search::Search;
use super::summaries::first_at_or_after;
use super::view::View;
use super::{Space, SpanFit};
use crate::Result;
use crate::memory::{TryGrow, collected, copied, filled, reserved};

/// After this many rounds of picking spans, every span is split, which ends in O(log n) more.
const SELECTIVE_ROUNDS: usize = 80;

/// When a layout has grown enough.
#[derive(Clone, Copy, Debug)]
pub enum Aim {
    /// Its residual sum is at most `target`, or it has `enough` knots.
    Sum { target: f64, enough: usize },
    /// No weighted residual is above this.
    Within(f64),
}

impl Anchored<'_> {
    /// Grows a layout from `start`, adds anchors until it is tame, and passes it on to `finish`.
    pub fn grow<T>(
        &mut self,
        space: Space,
        effort: &Effort,
        start: &[f64],
        aim: Aim,
        finish: &mut dyn FnMut(&Search, Layout) -> Result<T>,
    ) -> Result<T> {
        let (corridor, mut grown) = (self.corridor, None::<Layout>);
        loop {
            let search = Search::new(self.points(), space, corridor, effort)?;
            let mut knots = copied(grown.as_ref().map_or(start, Layout::interior))?;
            if grown.is_some() {
                knots = Some(snapped(&knots, &search.candidates()?)?)
                    .filter(|knots| knots.len() >= space.least_knots())
                    .unwrap_or(knots);
            }
            let mut layout = search.grow(knots, aim)?.or(grown);
            if layout.is_none() && !start.is_empty() {
                // Knots that the anchors of an earlier search held may be too many without them.
                layout = search.grow(space.even_knots(space.least_knots())?, aim)?;
            }
            let Some(layout) = layout else {
                return Err(error!(
                    Undetermined,
                    "x does not determine a spline of degree {}", space.degree
                ));
            };
            let bulges = self.bulges(layout.view())?;
            if bulges.is_empty() || effort.is_cancelled() {
                return finish(&search, layout);
            }
            grown = Some(layout);
            self.add(
                &bulges,
                match aim {
                    Aim::Sum { target, .. } => (target / corridor.points.x.len() as f64).sqrt(),
                    Aim::Within(tolerance) => tolerance,
                },
            )?;
        }
    }
}

impl Search<'_> {
    /// Adds to `places` the site of each point whose weighted residual is above the tolerance.
    pub fn find_misses(&self, curve: View, tolerance: f64, places: &mut Vec<f64>) -> Result<()> {
        let points = &self.points;
        visit_squares(curve, points, &mut |first, squares| {
            let is_missed = |&(i, square): &(usize, &f64)| {
                square * points.weight(i).powi(2) > tolerance * tolerance
            };
            places.try_extend((first..).zip(squares).filter(is_missed).map(|(i, _)| points.x[i]))
        })
    }

    /// Adds to `knots` until the aim is met or none is left to add.
    /// `None` if no spline on them is determined.
    pub fn grow(&self, mut knots: Vec<f64>, aim: Aim) -> Result<Option<Layout>> {
        let (mut fit, mut best) = (self.whole()?, None::<Layout>);
        let (mut candidates, mut is_snapped) = (None, false);
        for round in 0..SELECTIVE_ROUNDS + 2 * usize::BITS as usize {
            let mut choices = Vec::new();
            let is_solved = self.solve(&mut fit, &knots)?.is_some();
            if is_solved {
                drop(best.take());
                fit.shrink();
                let layout = best.insert(Layout::of(&fit)?);
                choices = self.spans_to_split(&fit, layout, aim)?;
                if choices.is_empty() || self.effort.cancels() {
                    break;
                }
            }
            let candidates = match &candidates {
                Some(candidates) => candidates,
                None => &*candidates.insert(self.candidates()?),
            };
            let Some(layout) = best.as_ref().filter(|_| is_solved) else {
                knots = snapped(&knots, candidates)?;
                if std::mem::replace(&mut is_snapped, true)
                    || knots.len() < self.space.least_knots()
                {
                    break;
                }
                continue;
            };
            let (mut middles, reach) =
                (middle_candidates(layout, candidates)?, self.space.degree + 1);
            for choice in choices.iter().filter(|_| round < SELECTIVE_ROUNDS) {
                // A span that cannot be split gets help from its neighbours.
                let mut is_wanted = filled(middles.len(), false)?;
                for &span in choice {
                    let reach = if middles[span].is_nan() { reach } else { 0 };
                    is_wanted[span.saturating_sub(reach)..middles.len().min(span + reach + 1)]
                        .fill(true);
                }
                if middles.iter().zip(&is_wanted).any(|(middle, &is)| is && !middle.is_nan()) {
                    middles
                        .iter_mut()
                        .zip(is_wanted)
                        .filter(|(_, is)| !is)
                        .for_each(|(middle, _)| *middle = f64::NAN);
                    break;
                }
            }
            knots =
                reserved(layout.count() + middles.iter().filter(|knot| !knot.is_nan()).count())?;
            for (span, &middle) in middles.iter().enumerate() {
                knots.try_extend(Some(middle).filter(|knot| !knot.is_nan()))?;
                knots.try_extend(layout.interior().get(span).copied())?;
            }
            if knots.len() == layout.count() {
                break;
            }
        }
        Ok(best)
    }

    /// Lists of spans, of which the first that can be split should be; none if the aim is met.
    /// For a sum: those whose residuals stand out from noise, if they account for most of the
    /// excess, and else all but those that are clearly good.
    fn spans_to_split(&self, fit: &SpanFit, layout: &Layout, aim: Aim) -> Result<Vec<Vec<usize>>> {
        let (sums, mut choices) = (&layout.sums, Vec::new());
        match aim {
            Aim::Within(tolerance) => {
                let mut places = Vec::new();
                self.find_misses(layout.view(), tolerance, &mut places)?;
                let mut spans = collected(places.iter().map(|&x| layout.view().span_of(x)))?;
                spans.dedup();
                choices.try_extend((!spans.is_empty()).then_some(spans))?;
            }
            Aim::Sum { target, enough } if layout.sum > target && layout.count() < enough => {
                let (share, mean) =
                    (target / self.points.x.len() as f64, layout.sum / sums.len() as f64);
                let count = |span: usize| fit.span_points(span).len() as f64;
                let excess = |span: usize| sums[span] - share * count(span);
                let stands_out = |&span: &usize| {
                    excess(span) > (6.0 * share * count(span).sqrt()).max(0.02 * mean)
                };
                let outstanding = collected((0..sums.len()).filter(stands_out))?;
                if outstanding.iter().map(|&span| excess(span)).sum::<f64>()
                    >= 0.5 * (layout.sum - target)
                {
                    choices.try_push(outstanding)?;
                }
                choices.try_push(collected(
                    (0..sums.len()).filter(|&span| sums[span] > 0.5 * share * count(span)),
                )?)?;
            }
            Aim::Sum { .. } => {}
        }
        Ok(choices)
    }
}

/// For each span, the median of the candidates strictly inside it, or NaN if there are none.
fn middle_candidates(layout: &Layout, candidates: &[f64]) -> Result<Vec<f64>> {
    let mut to = 0;
    collected((0..=layout.count()).map(|span| {
        let (start, end) = layout.view().span_ends(span);
        let from = to + usize::from(candidates.get(to) == Some(&start));
        to = first_at_or_after(candidates, to, to, end);
        if from < to { candidates[(from + to - 1) / 2] } else { f64::NAN }
    }))
}
