//! Adding knots in batches until a target is met.
//!
//! They are taken from the knots of the spline that interpolates the points. The data determine a
//! spline on any subset of those, and with all of them nothing more can be gained.

use super::layout::Layout;
use super::search::Search;
use super::summaries::first_at_or_after;
use crate::Result;
use crate::memory::{TryGrow, collected, copied, filled, reserved};

/// After this many rounds of picking spans, every span is split, which ends in O(log n) more.
const SELECTIVE_ROUNDS: usize = 80;

impl Search<'_> {
    /// The knots of the interpolating spline.
    pub fn candidates(&self) -> Result<Vec<f64>> {
        let (degree, (start, end)) = (self.space.degree, self.space.domain);
        let mut sites = reserved(self.points.x.len() + 1)?;
        sites.try_extend(self.points.x.iter().copied())?;
        sites.dedup();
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

    /// Adds knots to `start` until the residual sum is at most `target`, there are `enough` knots,
    /// or there is none left to add. `None` if no spline on them is determined.
    pub fn grow(&self, start: &[f64], target: f64, enough: usize) -> Result<Option<Layout>> {
        let (mut fit, mut knots, mut best) = (self.whole()?, copied(start)?, None::<Layout>);
        let (mut candidates, mut is_snapped) = (Vec::new(), false);
        for round in 0..SELECTIVE_ROUNDS + 2 * usize::BITS as usize {
            let sum = self.solve(&mut fit, &knots)?;
            if sum.is_some() {
                best = Some(Layout::of(&fit)?);
                if best.as_ref().is_some_and(|best| best.sum <= target)
                    || knots.len() >= enough
                    || self.effort.cancels()
                {
                    break;
                }
            }
            if candidates.is_empty() {
                candidates = self.candidates()?;
            }
            let Some(layout) = best.as_ref().filter(|_| sum.is_some()) else {
                knots = snapped(&knots, &candidates)?;
                if std::mem::replace(&mut is_snapped, true)
                    || knots.len() < self.space.least_knots()
                {
                    break;
                }
                continue;
            };
            let counts =
                collected((0..=knots.len()).map(|span| fit.span_points(span).len() as f64))?;
            let middles = middle_candidates(layout, &candidates)?;
            let wanted =
                self.spans_to_split(layout, &counts, &middles, target, round < SELECTIVE_ROUNDS)?;
            knots.clear();
            for (span, middle) in middles.iter().enumerate() {
                knots.try_extend(middle.filter(|_| wanted[span]))?;
                knots.try_extend(layout.interior().get(span).copied())?;
            }
            if knots.len() == layout.count() {
                break;
            }
        }
        Ok(best)
    }

    /// The spans whose residuals stand out from noise, if they account for most of the excess;
    /// else all but those that are clearly good; else all.
    fn spans_to_split(
        &self,
        layout: &Layout,
        counts: &[f64],
        middles: &[Option<f64>],
        target: f64,
        is_selective: bool,
    ) -> Result<Vec<bool>> {
        let (share, sums) = (target / self.points.x.len() as f64, &layout.sums);
        let excess = |span: usize| sums[span] - share * counts[span];
        let mean = layout.sum / sums.len() as f64;
        let stands_out =
            |span: usize| excess(span) > (6.0 * share * counts[span].sqrt()).max(0.02 * mean);
        let is_doubtful = |span: usize| sums[span] > 0.5 * share * counts[span];
        let explained: f64 = (0..sums.len()).filter(|&span| stands_out(span)).map(excess).sum();
        let rules: [&dyn Fn(usize) -> bool; 2] = [&stands_out, &is_doubtful];
        let skipped =
            if !is_selective { 2 } else { usize::from(explained < 0.5 * (layout.sum - target)) };
        for rule in &rules[skipped..] {
            let mut wanted = filled(sums.len(), false)?;
            for span in (0..sums.len()).filter(|&span| rule(span)) {
                let reach = if middles[span].is_some() { 0 } else { self.space.degree + 1 };
                wanted[span.saturating_sub(reach)..sums.len().min(span + reach + 1)].fill(true);
            }
            if wanted.iter().zip(middles).any(|(&wanted, middle)| wanted && middle.is_some()) {
                return Ok(wanted);
            }
        }
        filled(sums.len(), true)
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
pub fn snapped(knots: &[f64], candidates: &[f64]) -> Result<Vec<f64>> {
    let nearest = |&knot: &f64| {
        let after = candidates.partition_point(|&candidate| candidate < knot);
        let near = candidates[after.saturating_sub(1)..].iter().take(2).copied();
        near.min_by(|a, b| (a - knot).abs().total_cmp(&(b - knot).abs()))
    };
    let mut chosen = collected(knots.iter().filter_map(nearest))?;
    chosen.dedup();
    Ok(chosen)
}
