//! Moves for places where graded knots crowd together, which no change of one knot can undo.
//!
//! A crowd may have gathered on a freak of the noise, and is then better spread out. Or it stands
//! in for a corner or a jump, which graded knots can only approach, and is better as a repeated
//! knot.

use super::changes::{Change, sweep, try_change};
use super::descent::Convergence;
use crate::Result;
use crate::fit::search::knot_search::KnotSearch;
use crate::fit::search::layout::{KnotLayout, Patch};
use crate::least_squares::SplineView;
use crate::memory::{TryGrow, collected};
use std::ops::Range;

/// A span is in a crowd if another within its B-splines' reach is this many times as wide.
const CROWDING: f64 = 1.5;

/// The knots on each side of a crowd's middle that are spread out.
const SPREAD_REACH: usize = 4;

/// The knots on each side of a crowd's middle that successive trials replace by a jump. The less
/// the noise, the further the ringing of a smooth curve reaches.
const JUMP_REACHES: [usize; 9] = [1, 2, 3, 4, 6, 9, 13, 20, 30];

/// A bend may be a corner if it is this share of the sharpest. The ringing beside one is less.
const SHARP_BEND: f64 = 0.4;

/// A series of trials ends after this many in a row have not been the best.
const PATIENCE: usize = 2;

/// Once the search's work is spent, it ends after this many crowds in a row have had no corner.
const CROWDS_WHEN_SPENT: usize = 8;

/// Spreads out the crowds that do not pay, each knot having this price. Says whether there were
/// any.
pub fn spread_crowds(search: &KnotSearch, layout: &mut KnotLayout, price: f64) -> Result<bool> {
    let mut has_changed = false;
    for (_, x) in crowds(layout)?.into_iter().take_while(|_| !search.effort.is_spent()) {
        let span = layout.view().span_of(x);
        let knots = span.saturating_sub(SPREAD_REACH)..layout.count().min(span + SPREAD_REACH);
        let fewest = (knots.len() + search.space.least_knots()).saturating_sub(layout.count());
        let changes = (fewest..knots.len()).rev().map(|count| Change::Spread(knots.clone(), count));
        let cost = |patch: &Patch| patch.cost() + price * patch.added_knots();
        if let Some((_, patch)) = cheapest(search, layout, changes, &cost)?
            && cost(&patch) < 0.0
        {
            layout.apply(&patch)?;
            has_changed = true;
        }
    }
    Ok(has_changed)
}

/// Repeats knots wherever that pays, each knot having this price. Says whether it did.
pub fn find_corners(search: &KnotSearch, layout: &mut KnotLayout, price: f64) -> Result<bool> {
    let (mut failures, mut has_found) = (0, false);
    for (_, x) in crowds(layout)? {
        if search.effort.cancels() || (search.effort.is_spent() && failures >= CROWDS_WHEN_SPENT) {
            break;
        }
        failures += 1;
        if let Some(better) = with_corner(search, layout, layout.view().span_of(x), price)? {
            (*layout, failures, has_found) = (better, 0, true);
        }
    }
    Ok(has_found)
}

/// How crowded the narrowest span of each crowd is, and its middle; the most crowded first.
/// The first is listed however slight it is.
fn crowds(layout: &KnotLayout) -> Result<Vec<(f64, f64)>> {
    let (breaks, reach) = (layout.view().breaks(), layout.view().degree + 1);
    let (spans, width) = (breaks.len() - 1, |span: usize| breaks[span + 1] - breaks[span]);
    let mut crowds = Vec::new();
    for span in (0..spans).filter(|&span| width(span) > 0.0) {
        let near =
            |reach: usize| (span.saturating_sub(reach)..spans.min(span + reach + 1)).map(width);
        if near(1).all(|other| other == 0.0 || other >= width(span)) {
            let crowding = near(reach).fold(0.0, f64::max) / width(span);
            crowds.try_push((crowding, breaks[span].midpoint(breaks[span + 1])))?;
        }
    }
    crowds.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1)));
    crowds.truncate(crowds.partition_point(|crowd| crowd.0 >= CROWDING).max(1));
    Ok(crowds)
}

/// The cheapest of a series of changes whose costs fall and then rise, and its number.
fn cheapest(
    search: &KnotSearch,
    layout: &KnotLayout,
    changes: impl Iterator<Item = Change>,
    cost: &dyn Fn(&Patch) -> f64,
) -> Result<Option<(usize, Patch)>> {
    let mut best = None::<(usize, Patch)>;
    for (i, change) in changes.enumerate() {
        if best.as_ref().is_some_and(|(last, _)| i > last + PATIENCE) {
            break;
        }
        let patch = try_change(search, layout, change, Convergence::QUICK)?;
        let to_beat = best.as_ref().map_or(f64::INFINITY, |(_, patch)| cost(patch));
        best = patch.filter(|patch| cost(patch) < to_beat).map(|patch| (i, patch)).or(best);
    }
    Ok(best)
}

/// The simple knots on both sides of a span, up to `reach` on each.
fn simple_knots_around(layout: &KnotLayout, span: usize, reach: usize) -> Range<usize> {
    let is_simple = |knot: &usize| layout.view().multiplicity(*knot) == 1;
    let before = (0..span).rev().take(reach).take_while(is_simple).count();
    span - before..span + (span..layout.count()).take(reach).take_while(is_simple).count()
}

/// The layout with a corner or a jump for the crowd around a span, if the fall of the sum proves
/// one. Ever more of the crowd is tried as a jump, which then gives up what it does not need.
fn with_corner(
    search: &KnotSearch,
    layout: &KnotLayout,
    span: usize,
    price: f64,
) -> Result<Option<KnotLayout>> {
    let (degree, part) =
        (search.space.degree, |i: usize| simple_knots_around(layout, span, JUMP_REACHES[i]));
    let parts = (0..JUMP_REACHES.len()).take_while(|&i| i == 0 || part(i) != part(i - 1));
    let changes = parts.map(|i| Change::Jump(part(i)));
    let cost = |patch: &Patch| patch.rise + price * patch.added_knots();
    let Some((i, patch)) = cheapest(search, layout, changes, &cost)? else { return Ok(None) };
    let mut trial = layout.try_clone()?;
    search.effort.charge(layout.count() as f64 / 100.0);
    trial.apply(&patch)?;
    let mut repeats = part(i).start..part(i).start + degree + 1;
    while !search.effort.cancels() {
        let removable = [
            repeats.start.checked_sub(1),
            (repeats.len() > degree).then_some(repeats.start),
            (repeats.end < trial.count()).then_some(repeats.end),
        ];
        let mut removable = removable.into_iter().flatten();
        let changes = removable.clone().map(Change::Remove);
        let best = cheapest(search, &trial, changes, &Patch::cost)?;
        let Some((i, patch)) = best.filter(|(_, patch)| patch.cost() < price) else { break };
        trial.apply(&patch)?;
        let knot = removable.nth(i).unwrap_or(repeats.end);
        repeats.end -= usize::from(knot < repeats.end);
        repeats.start -= usize::from(knot < repeats.start);
    }
    Ok(is_proved(search, &trial, layout, price).then_some(trial))
}

/// Whether the residuals favour a trial, with its repeated knots. That a crowd's own penalty
/// has gone is no evidence for a corner.
fn is_proved(search: &KnotSearch, trial: &KnotLayout, layout: &KnotLayout, price: f64) -> bool {
    let score = |layout: &KnotLayout| {
        layout.sum
            + price * layout.count() as f64
            + search.grading.for_repeats(layout.view().breaks())
    };
    score(trial) < score(layout)
}

/// Tries corners at all the sharpest bends together, and no other knots. On a zigzag they pay
/// only together, since the knots between two rounded corners serve both.
pub fn try_zigzag(search: &KnotSearch, layout: &mut KnotLayout, price: f64) -> Result<bool> {
    let (bends, degree) = (bends(layout.view())?, search.space.degree);
    let least = SHARP_BEND * bends.iter().fold(0.0, |most, bend| bend.0.max(most));
    let is_sharp = |near: &&[(f64, f64)]| near[1].0 > near[0].0.max(near[2].0).max(least);
    let corners = bends.windows(3).filter(is_sharp).map(|near| near[1].1);
    let knots = collected(corners.flat_map(|corner| std::iter::repeat_n(corner, degree)))?;
    // Each corner must save knots, or there is nothing to pay its price with.
    if knots.len() < (2 * degree).max(search.space.least_knots()) || knots.len() >= layout.count() {
        return Ok(false);
    }
    let mut trial = layout.try_clone()?;
    if search.effort.is_spent() || !search.adopt(&mut trial, &knots)? {
        return Ok(false);
    }
    sweep(search, &mut trial, 0, Convergence::QUICK)?;
    let is_better = is_proved(search, &trial, layout, price);
    if is_better {
        *layout = trial;
    }
    Ok(is_better)
}

/// The second divided difference of the control polygon at each inner vertex, with the domain as
/// the unit of x, and that vertex's Greville abscissa.
fn bends(curve: SplineView) -> Result<Vec<(f64, f64)>> {
    let (degree, dim, (start, end)) = (curve.degree, curve.dim, curve.domain());
    let place = |i: usize| {
        let shares =
            curve.knots[i + 1..][..degree].iter().map(|knot| (knot - start) / (end - start));
        shares.sum::<f64>() / degree as f64
    };
    collected((1..curve.span_count() + degree - 1).map(|i| {
        let [before, at, after] = [i - 1, i, i + 1].map(place);
        let turn = |d: usize| {
            let [a, b, c] = [i - 1, i, i + 1].map(|vertex| curve.coefficients[vertex * dim + d]);
            ((c - b) / (after - at) - (b - a) / (at - before)) / (after - before)
        };
        ((0..dim).map(turn).fold(0.0, f64::hypot), start + at * (end - start))
    }))
}
