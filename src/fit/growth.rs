//! Adding knots in batches until a target is met.
//!
//! They are taken from the knots of the spline that interpolates the points. The data determine a
//! spline on any subset of those, and with all of them nothing more can be gained.

use super::anchors::Anchored;
use super::layout::Layout;
use super::problem::visit_squares;
use super::search::{Effort, Search};
use super::summaries::first_at_or_after;
use super::view::View;
use super::{Space, SpanFit};
use crate::Result;
use crate::memory::{TryGrow, collected, copied, filled, reserved};

/// After this many rounds of picking spans, every span is split, which ends in O(log n) more.
const SELECTIVE_ROUNDS: usize = 80;

/// No knot is added to tell sites apart that are this close, against the gaps around them.
const NEAR_TIE: f64 = 1e-8;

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
            let Some(layout) = search.grow(&knots, aim)?.or(grown) else {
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

    /// Drops each site that is as good as tied with the one before it, against the gaps on both sides.
    fn merge_near_ties(&self, sites: &mut Vec<f64>) {
        let (x, bound) = (self.corridor.points.x, NEAR_TIE * self.corridor.widest_gap);
        sites.dedup_by(|site, before| {
            if *site - *before >= bound {
                return false;
            }
            let i = x.partition_point(|other| other < site).min(x.len() - 1);
            // Gaps that grow gradually, as on a logarithmic scale, are no ties.
            let next_scale = |run: &[f64]| {
                let gaps = run.windows(2).map(|pair| pair[1] - pair[0]);
                gaps.filter(|&gap| gap > 1e4 * (*site - *before)).reduce(f64::min).unwrap_or(0.0)
            };
            let left = next_scale(&x[i.saturating_sub(16)..=i]);
            let right = next_scale(&x[i..x.len().min(i + 16)]);
            let is_at_end = i < 16 || i + 16 > x.len();
            *site - *before < NEAR_TIE * if is_at_end { left.max(right) } else { left.min(right) }
        });
    }

    /// The knots of the interpolating spline.
    pub fn candidates(&self) -> Result<Vec<f64>> {
        let (degree, (start, end)) = (self.space.degree, self.space.domain);
        let mut sites = reserved(self.points.x.len() + 1)?;
        sites.try_extend(self.points.x.iter().copied())?;
        sites.dedup();
        self.merge_near_ties(&mut sites);
        if self.space.is_periodic {
            sites.try_push(end)?;
        }
        let gaps = sites.len() - 1;
        let outermost =
            [sites[0].midpoint(sites[gaps.min(1)]), sites[gaps.max(1) - 1].midpoint(sites[gaps])];
        if degree % 2 == 0 {
            (0..gaps).for_each(|i| sites[i] = sites[i].midpoint(sites[i + 1]));
            sites.pop();
        }
        let mut skipped = [degree.div_ceil(2); 2];
        for side in 0..2 {
            if self.space.is_periodic {
                skipped[side] = if degree == 0 { side } else { (degree % 2).max(side) };
            } else if self.space.pins[side].tangent.is_some() {
                skipped[side] -= 1;
                if degree == 1 {
                    sites[side * gaps] = outermost[side];
                }
            }
        }
        sites.truncate(sites.len().saturating_sub(skipped[1]));
        sites.drain(..skipped[0].min(sites.len()));
        sites.retain(|&knot| start < knot && knot < end);
        sites.dedup();
        Ok(sites)
    }

    /// Adds knots to `start` until the aim is met or none is left to add.
    /// `None` if no spline on them is determined.
    pub fn grow(&self, start: &[f64], aim: Aim) -> Result<Option<Layout>> {
        let (mut fit, mut knots, mut best) = (self.whole()?, copied(start)?, None::<Layout>);
        let (mut candidates, mut is_snapped) = (None, false);
        for round in 0..SELECTIVE_ROUNDS + 2 * usize::BITS as usize {
            let mut choices = Vec::new();
            let is_solved = self.solve(&mut fit, &knots)?.is_some();
            if is_solved {
                choices = self.spans_to_split(&fit, best.insert(Layout::of(&fit)?), aim)?;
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
                let mut wanted = filled(middles.len(), None)?;
                for &span in choice {
                    let reach = if middles[span].is_some() { 0 } else { reach };
                    let near = span.saturating_sub(reach)..middles.len().min(span + reach + 1);
                    wanted[near.clone()].copy_from_slice(&middles[near]);
                }
                if wanted.iter().any(Option::is_some) {
                    middles = wanted;
                    break;
                }
            }
            knots.clear();
            for (span, &middle) in middles.iter().enumerate() {
                knots.try_extend(middle)?;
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

/// For each span, the median of the candidates strictly inside it.
fn middle_candidates(layout: &Layout, candidates: &[f64]) -> Result<Vec<Option<f64>>> {
    let mut to = 0;
    collected((0..=layout.count()).map(|span| {
        let (start, end) = layout.view().span_ends(span);
        let from = to + usize::from(candidates.get(to) == Some(&start));
        to = first_at_or_after(candidates, to, to, end);
        (from < to).then(|| candidates[(from + to - 1) / 2])
    }))
}

/// The candidates nearest to these knots, without repeats.
fn snapped(knots: &[f64], candidates: &[f64]) -> Result<Vec<f64>> {
    let nearest = |&knot: &f64| {
        let after = candidates.partition_point(|&candidate| candidate < knot);
        let near = candidates[after.saturating_sub(1)..].iter().take(2).copied();
        near.min_by(|a, b| (a - knot).abs().total_cmp(&(b - knot).abs()))
    };
    let mut chosen = collected(knots.iter().filter_map(nearest))?;
    chosen.dedup();
    Ok(chosen)
}
