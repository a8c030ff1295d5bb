//! The knots of the spline that interpolates the sites, from which searches take theirs.

use super::knot_search::KnotSearch;
use crate::Result;
use crate::fit::near_ties::{is_near_tie, is_plain_gap};
use crate::memory::{TryGrow, collected, reserved};

/// The knots of the interpolating spline.
pub fn candidates(search: &KnotSearch) -> Result<Vec<f64>> {
    let (degree, (start, end)) = (search.space.degree, search.space.domain);
    let mut sites = reserved(search.points.x.len() + 1)?;
    sites.try_extend(search.points.x.iter().copied())?;
    sites.dedup_by(|site, before| {
        site == before
            || !is_plain_gap(search.corridor, *site - *before)
                && is_near_tie(search.corridor, *site)
    });
    if search.space.is_periodic {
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
        if search.space.is_periodic {
            skipped[side] = if degree == 0 { side } else { (degree % 2).max(side) };
        } else if search.space.pins[side].tangent.is_some() {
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

/// Knots with equally many sites between them.
pub fn quantile_knots(search: &KnotSearch, count: usize) -> Result<Vec<f64>> {
    let candidates = candidates(search)?;
    if candidates.len() < count {
        return search.space.even_knots(count);
    }
    evenly_chosen(&candidates, count)
}

/// `count` of the knots, which are at least as many, with equally many others between them.
pub fn evenly_chosen(knots: &[f64], count: usize) -> Result<Vec<f64>> {
    collected((1..=count).map(|i| knots[i * (knots.len() + 1) / (count + 1) - 1]))
}
