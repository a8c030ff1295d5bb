//! The sites that a fit tells apart, and the knots of the spline that interpolates at them.

use super::corridor::Corridor;
use super::search::Search;
use crate::Result;
use crate::memory::{TryGrow, collected, reserved};

/// No knot is added to tell sites apart that are this close, against the gaps around them.
const NEAR_TIE: f64 = 1e-8;

/// A cluster with more gaps than this, of about one size, is data in its own right and no tie.
const LARGEST_TIE: usize = 16;

/// The gaps around a near tie are looked for among this many on each side.
const TIE_REACH: usize = 64;

/// What a message calls the sites that count as one.
pub const TIED: &str = "tied x (or x within 1e-8 of the gaps around them)";

impl Corridor<'_> {
    /// Whether a gap is more than a near tie against the widest.
    pub fn is_plain_gap(&self, width: f64) -> bool {
        width > NEAR_TIE * self.widest_gap
    }

    /// Whether `site` is as good as tied with the one before it. An anchor never is.
    fn is_near_tie(&self, site: f64) -> bool {
        let x = self.points.x;
        let i = x.partition_point(|&other| other < site);
        if i == 0 || x.get(i) != Some(&site) {
            return false;
        }
        let width = site - x[i - 1];
        let (mut alike, gap) = (0, |j: usize| x[j + 1] - x[j]);
        // Gaps that grow gradually, as on a logarithmic scale, are no ties.
        let mut is_beyond = |&gap: &f64| {
            alike += usize::from(gap > width / 16.0 && gap <= 1e4 * width);
            gap > 1e4 * width
        };
        let left = (i.saturating_sub(TIE_REACH)..i).rev().map(gap).find(&mut is_beyond);
        let right = (i..(x.len() - 1).min(i + TIE_REACH)).map(gap).find(&mut is_beyond);
        let around = left.into_iter().chain(right).reduce(f64::min);
        alike <= LARGEST_TIE && around.is_some_and(|around| width < NEAR_TIE * around)
    }
}

impl Search<'_> {
    /// The knots of the interpolating spline.
    pub fn candidates(&self) -> Result<Vec<f64>> {
        let (degree, (start, end)) = (self.space.degree, self.space.domain);
        let mut sites = reserved(self.points.x.len() + 1)?;
        sites.try_extend(self.points.x.iter().copied())?;
        sites.dedup_by(|site, before| {
            site == before
                || !self.corridor.is_plain_gap(*site - *before) && self.corridor.is_near_tie(*site)
        });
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
