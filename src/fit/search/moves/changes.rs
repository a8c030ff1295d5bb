//! Trial changes of knots, and sweeps that move them all.
//!
//! A change is tried in a window of spans, with the spline outside held as it is. Its cost then
//! does not depend on the size of the problem, and its effect on the residual sum is exact.

use super::descent::{Convergence, descend};
use crate::Result;
use crate::fit::search::knot_search::KnotSearch;
use crate::fit::search::layout::{KnotLayout, Patch};
use crate::fit::search::working_spline::splice;
use crate::least_squares::{Space, SpanFit, SplineView, gaps};
use crate::limits::MAX_ORDER;
use crate::memory::{TryGrow, copied};
use std::ops::Range;

/// With up to this many knots, all of them move in every trial.
const FEW_KNOTS: usize = 9;

/// The most knots that move together in a sweep.
const RUN: usize = 16;

/// A polish ends after so many sweeps, or once one gains less than this share of the objective.
const POLISHING_SWEEPS: usize = 20;
const POLISHED: f64 = 1e-5;

/// Two knots have all but met within this share of the support of the B-splines between them.
const MET: f64 = 1e-4;

/// A change to try. Knots are numbered among the interior ones.
#[derive(Clone, Debug)]
pub enum Change {
    /// Removes a knot, and moves its neighbours.
    Remove(usize),
    /// Inserts a knot at this place, and moves it and its neighbours.
    Insert(f64),
    /// Replaces these knots by a jump where it does most good, and moves their neighbours.
    Jump(Range<usize>),
    /// Replaces these knots by so many even ones, and moves them and their neighbours.
    Spread(Range<usize>, usize),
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
    // Graded knots hold on to each other, so a change reaches one further.
    let near = degree.clamp(2, 6) + usize::from(search.grading.is_active());
    let reach = if count <= FEW_KNOTS { count } else { near };
    let around = |from: usize, to: usize| from.saturating_sub(reach)..count.min(to + reach);
    let place = |x: f64| layout.interior().partition_point(|&knot| knot <= x);
    let old = match &change {
        Change::Remove(knot) => around(*knot, knot + 1),
        Change::Insert(x) => around(place(*x), place(*x)),
        Change::Jump(knots) | Change::Spread(knots, _) => around(knots.start, knots.end),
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
            let is_simple = |other: &usize| {
                !search.grading.is_active() || layout.view().multiplicity(*other) == 1
            };
            let mut spread = copied(&knots)?;
            if is_simple(&knot) {
                let first = knot - (old.start..knot).rev().take_while(is_simple).count();
                let simple = (first..old.end).take_while(is_simple).count();
                let breaks = &layout.view().breaks()[first..][..simple + 2];
                gaps::respace(breaks, &mut spread[first - spans.start..][..simple - 1]);
            }
            let mut objective = |knots: &[f64]| {
                Ok::<_, crate::Error>(
                    search.solve(&mut fit, knots)?.map(|_| search.objective_of(&fit)),
                )
            };
            let when_spread = objective(&spread)?.unwrap_or(f64::INFINITY);
            if objective(&knots)?.is_none_or(|left| when_spread < left)
                && objective(&spread)?.is_none()
            {
                return Ok(None);
            }
        }
        Change::Spread(replaced, count) => {
            let (slot, breaks) = (replaced.start - spans.start, layout.view().breaks());
            let between = (breaks[replaced.start], breaks[replaced.end + 1]);
            let even = Space::new(degree, between, false).even_knots(count)?;
            splice(&mut knots, slot..slot + replaced.len(), &even)?;
            moving.end = moving.end + count - replaced.len();
            if search.solve(&mut fit, &knots)?.is_none() {
                return Ok(None);
            }
        }
        Change::Jump(replaced) => {
            let slot = replaced.start - spans.start;
            splice(&mut knots, slot..slot + replaced.len(), &[0.0; MAX_ORDER][..=degree])?;
            moving.end = moving.end + degree + 1 - replaced.len();
            let breaks = layout.view().breaks();
            let between = (breaks[replaced.start], breaks[replaced.end + 1]);
            if !place_jump(search, &mut fit, &mut knots, slot, between)? {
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
    let space = fit.space;
    let before: f64 = layout.sums[spans.clone()].iter().sum();
    let penalty = |part: SplineView| search.grading.penalty(&space, part.breaks());
    let old_penalty = penalty(layout.view().part(spans.clone()));
    let overshoot = descend(search, &mut fit, moving.clone(), before + old_penalty, convergence)?;
    if !search.overshoots_no_more(overshoot, layout, spans.clone())? {
        return Ok(None);
    }
    let (piece, moved) = (KnotLayout::of(&fit)?, old.start..old.start + moving.len());
    let (rise, penalty_rise) = (piece.sum - before, penalty(piece.view()) - old_penalty);
    Ok(Some(Patch { spans, piece, rise, penalty_rise, moved }))
}

/// Puts the `degree + 1` knots from `slot` on in the best gap between sites within an interval, and
/// solves. Each round tries evenly spread gaps, and the next looks only around the best of them.
fn place_jump(
    search: &KnotSearch,
    fit: &mut SpanFit,
    knots: &mut [f64],
    slot: usize,
    (start, end): (f64, f64),
) -> Result<bool> {
    const TRIED_GAPS: usize = 8;
    let x = fit.points.x;
    let mut sum_after = |site: usize| {
        // Of tied sites, the last has the gap.
        let next = x.partition_point(|&other| other <= x[site]).min(x.len() - 1);
        let middle = x[site].midpoint(x[next]);
        knots[slot..][..=search.space.degree].fill(middle);
        if x[site] < middle && middle < end { search.solve(fit, knots) } else { Ok(None) }
    };
    let mut sites = x.partition_point(|&x| x < start)..x.partition_point(|&x| x < end);
    let mut best = None::<(f64, usize)>;
    loop {
        let stride = sites.len().div_ceil(TRIED_GAPS).max(1);
        for site in sites.clone().skip(stride / 2).step_by(stride) {
            let sum = sum_after(site)?.filter(|&sum| best.is_none_or(|best| sum < best.0));
            best = sum.map(|sum| (sum, site)).or(best);
        }
        let Some((_, site)) = best else { return Ok(false) };
        if stride == 1 {
            return Ok(sum_after(site)?.is_some());
        }
        sites = sites.start.max((site + 1).saturating_sub(stride))..sites.end.min(site + stride);
    }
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
        if let Some(patch) = try_change(search, layout, Change::Move(run), convergence)?
            && patch.cost() < 0.0
            && layout.sum + patch.rise <= search.ceiling.max(layout.sum)
        {
            layout.apply(&patch)?;
        }
        run = next;
    }
    Ok(())
}

/// Moves the knots to a local minimum. Unless they are graded, it joins those that have all but
/// met.
pub fn polish(search: &KnotSearch, layout: &mut KnotLayout) -> Result<()> {
    let is_graded = search.grading.is_active();
    let is_exact = layout.count() <= 2 * RUN && !is_graded;
    let convergence = if is_exact { Convergence::FINAL } else { Convergence::THOROUGH };
    for round in 0..POLISHING_SWEEPS {
        let before = search.objective(layout);
        sweep(search, layout, round, convergence)?;
        if search.objective(layout) >= before * (1.0 - POLISHED) || search.effort.is_spent() {
            break;
        }
    }
    search.settle(layout)?;
    if is_graded { Ok(()) } else { join_close_knots(search, layout) }
}

fn join_close_knots(search: &KnotSearch, layout: &mut KnotLayout) -> Result<()> {
    let (mut knots, mut fit) = (copied(layout.interior())?, search.whole()?);
    let (view, mut first) = (layout.view(), 0);
    for i in 1..=knots.len() {
        let width = |span: usize| view.span_ends(span).1 - view.span_ends(span).0;
        let support = |span: usize| view.knots[span + 2 * view.degree + 1] - view.knots[span];
        if i == knots.len() || width(i) > MET * support(i) || i - first > view.degree {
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
