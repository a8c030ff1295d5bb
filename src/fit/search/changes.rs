//! Trial changes of knots, and sweeps that move them all.
//!
//! A change is tried in a window of spans, with the spline outside held as it is. Its cost then
//! does not depend on the size of the problem, and its effect on the residual sum is exact.

use super::descent::{Convergence, descend};
use super::knot_search::KnotSearch;
use super::layout::{KnotLayout, Patch};
use crate::Result;
use crate::least_squares::gaps;
use crate::memory::{TryGrow, copied};
use std::ops::Range;

/// With up to this many knots, all of them move in every trial.
const FEW_KNOTS: usize = 9;

/// The most knots that move together in a sweep.
const RUN: usize = 16;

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

/// The result of a change, unless it is undetermined or makes the curve overshoot.
pub fn try_change(
    search: &KnotSearch,
    layout: &KnotLayout,
    change: Change,
    convergence: Convergence,
) -> Result<Option<Patch>> {
    let (count, degree) = (layout.count(), search.space.degree);
    let reach = if count <= FEW_KNOTS { count } else { degree.clamp(2, 6) };
    let around = |from: usize, to: usize| from.saturating_sub(reach)..count.min(to + reach);
    let place = |x: f64| layout.interior().partition_point(|&knot| knot <= x);
    let old = match &change {
        Change::Remove(knot) => around(*knot, knot + 1),
        Change::Insert(x) => around(place(*x), place(*x)),
        Change::Move(knots) => knots.clone(),
    };
    let (mut fit, spans) = search.window(layout, &old, degree + 1)?;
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
            let spread_sum = search.solve(&mut fit, &spread)?.unwrap_or(f64::INFINITY);
            if search.solve(&mut fit, &knots)?.is_none_or(|sum| spread_sum < sum)
                && search.solve(&mut fit, &spread)?.is_none()
            {
                return Ok(None);
            }
        }
        _ => {
            if let Change::Insert(x) = change {
                knots.try_insert(place(x) - spans.start, x)?;
                moving.end += 1;
            }
            if search.solve(&mut fit, &knots)?.is_none() {
                return Ok(None);
            }
        }
    }
    let before: f64 = layout.sums[spans.clone()].iter().sum();
    let overshoot = descend(search, &mut fit, moving.clone(), before, convergence)?;
    if !search.overshoots_no_more(overshoot, layout, spans.clone())? {
        return Ok(None);
    }
    let (piece, moved) = (KnotLayout::of(&fit)?, old.start..old.start + moving.len());
    Ok(Some(Patch { spans, rise: piece.sum - before, piece, moved }))
}

/// Moves every knot, a run at a time. `round` shifts the boundaries between the runs.
pub fn sweep(
    search: &KnotSearch,
    layout: &mut KnotLayout,
    round: usize,
    convergence: Convergence,
) -> Result<()> {
    let count = layout.count();
    let mut run = 0..if count <= 2 * RUN { count } else { RUN - round % 2 * RUN / 2 };
    while run.start < count && !search.effort.cancels() {
        let next = run.end..count.min(run.end + RUN);
        if let Some(patch) =
            try_change(search, layout, Change::Move(run), convergence)?.filter(|p| p.rise < 0.0)
        {
            layout.apply(&patch)?;
        }
        run = next;
    }
    Ok(())
}

/// Moves the knots to a local minimum, and joins those that have all but met.
pub fn polish(search: &KnotSearch, layout: &mut KnotLayout) -> Result<()> {
    let convergence =
        if layout.count() <= 2 * RUN { Convergence::FINAL } else { Convergence::THOROUGH };
    for round in 0..20 {
        let before = layout.sum;
        sweep(search, layout, round, convergence)?;
        if layout.sum >= before * (1.0 - 1e-5) || search.effort.is_spent() {
            break;
        }
    }
    search.settle(layout)?;
    let (mut knots, mut fit) = (copied(layout.interior())?, search.whole()?);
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
    let bound = layout.sum + search.rounding * search.points.x.len() as f64;
    if knots != layout.interior()
        && search.solve(&mut fit, &knots)?.is_some_and(|sum| sum <= bound)
        && search.overshoots_no_more(
            search.corridor.overshoot(fit.view())?,
            layout,
            0..knots.len() + 1,
        )?
    {
        layout.assign(&fit)?;
    }
    Ok(())
}
