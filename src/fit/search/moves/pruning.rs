//! Removing the cheapest knots in batches, without moving the others.

use crate::Result;
use crate::fit::search::knot_search::{KnotSearch, WHOLE_OVERSHOOT};
use crate::fit::search::layout::{KnotLayout, Patch};
use crate::least_squares::{SpanFit, removal_cost};
use crate::memory::{TryGrow, collected, filled, reserved};

/// A round takes up to a fifth of the knots of a cubic.
const ROUNDS_PER_ORDER: usize = 40;

/// After this many attempts, a batch is halved even if objections have just shortened it.
const WHOLE_ATTEMPTS: usize = 12;

/// What a search is after.
#[derive(Clone, Copy, Debug)]
pub enum Criterion {
    /// The fewest knots with a residual sum of at most this.
    Sum(f64),
    /// The least residual sum, each knot costing this much.
    Price(f64),
    /// The least residual sum with this many knots.
    Count(usize),
}

impl Criterion {
    /// The rise by which a change is judged. Only the residuals count towards a target for them.
    pub fn rise_of(self, patch: &Patch) -> f64 {
        if matches!(self, Self::Sum(_)) { patch.rise } else { patch.cost() }
    }

    /// Whether a layout should give up this many knots for this rise of its sum.
    pub fn affords(self, layout: &KnotLayout, knots: usize, rise: f64) -> bool {
        match self {
            Self::Sum(target) => layout.sum + rise <= target,
            Self::Price(price) => rise < price * knots as f64,
            Self::Count(count) => layout.count() >= count + knots,
        }
    }
}

/// Removes knots while the criterion affords it. Those of one batch are far enough apart for their
/// costs to add up, and a solve confirms each batch.
pub fn prune(search: &KnotSearch, layout: &mut KnotLayout, criterion: Criterion) -> Result<()> {
    prune_where(search, layout, criterion, &mut |_, _| Ok(()))
}

/// As [`prune`]. `object` adds to a list the places at which it objects to a solved fit.
pub fn prune_where(
    search: &KnotSearch,
    layout: &mut KnotLayout,
    criterion: Criterion,
    object: &mut dyn FnMut(&SpanFit, &mut Vec<f64>) -> Result<()>,
) -> Result<()> {
    let (mut fit, order) = (search.whole()?, search.space.degree + 1);
    if search.solve(&mut fit, layout.interior())?.is_none() {
        return Ok(());
    }
    let bound = search.corridor.overshoot(layout.view())?.max(WHOLE_OVERSHOOT);
    let (mut is_kept, mut work) = (filled(layout.count(), false)?, Vec::new());
    for _ in 0..ROUNDS_PER_ORDER * order.max(4) {
        let mut costs = reserved(layout.count())?;
        for knot in (0..layout.count()).filter(|&knot| !is_kept[knot]) {
            costs.try_push((removal_cost(&fit, knot, &mut work)?, knot))?;
        }
        let mut batch = cheap_batch(search, layout, criterion, &mut costs)?;
        drop(costs);
        if batch.is_empty() || search.effort.cancels() {
            break;
        }
        let mut is_gone = filled(layout.count(), false)?;
        let mut is_solved = false;
        for attempt in 0.. {
            is_gone.fill(false);
            batch.iter().for_each(|&knot| is_gone[knot] = true);
            let left = layout.interior().iter().zip(&is_gone).filter(|(_, gone)| !**gone);
            let mut knots = reserved(layout.count())?;
            knots.try_extend(left.map(|(&knot, _)| knot))?;
            let sum = search.solve(&mut fit, &knots)?;
            drop(knots);
            if batch.is_empty() {
                break;
            }
            let (size, mut places) = (batch.len(), Vec::new());
            if sum.is_some_and(|sum| criterion.affords(layout, size, sum - layout.sum)) {
                search.corridor.visit_overshoots(fit.view(), &mut |overshoot| {
                    places.try_extend((overshoot.ratio > bound).then_some(overshoot.x))
                })?;
                object(&fit, &mut places)?;
                is_solved = places.is_empty();
                if is_solved {
                    break;
                }
                blame(layout, &is_gone, &places, &mut is_kept)?;
                batch.retain(|&knot| !is_kept[knot]);
            }
            if batch.len() == size || attempt > WHOLE_ATTEMPTS {
                is_kept[batch.first().copied().unwrap_or(0)] |= size == 1;
                batch.truncate(batch.len() / 2);
            }
        }
        if is_solved {
            let mut gone = is_gone.iter();
            is_kept.retain(|_| gone.next() == Some(&false));
            layout.assign(&fit)?;
        }
    }
    Ok(())
}

/// Knots from the cheapest third, cheapest first, for at most half of what can be spent.
fn cheap_batch(
    search: &KnotSearch,
    layout: &KnotLayout,
    criterion: Criterion,
    costs: &mut [(f64, usize)],
) -> Result<Vec<usize>> {
    let (mut batch, mut rise, degree) = (Vec::new(), 0.0, search.space.degree.max(1));
    let by_cost = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
    if costs.is_empty() {
        return Ok(batch);
    }
    let third = (costs.len() - 1) / 3;
    costs.select_nth_unstable_by(third, by_cost);
    costs[..=third].sort_unstable_by(by_cost);
    let mut is_near = filled(layout.count(), false)?;
    for &(cost, knot) in &costs[..=third] {
        let (size, caution) = (batch.len() + 1, if batch.is_empty() { 1 } else { 2 });
        let is_affordable = match criterion {
            Criterion::Price(price) => cost < price,
            Criterion::Sum(_) => criterion.affords(layout, size, (rise + cost) * caution as f64),
            Criterion::Count(_) => criterion.affords(layout, size * caution, 0.0),
        };
        if !is_affordable || layout.count() < size + search.space.least_knots() {
            break;
        }
        if !is_near[knot] {
            is_near[knot.saturating_sub(degree)..layout.count().min(knot + degree + 1)].fill(true);
            batch.try_push(knot)?;
            rise += cost;
        }
    }
    Ok(batch)
}

/// Keeps the removed knot that is nearest to each place.
fn blame(
    layout: &KnotLayout,
    is_gone: &[bool],
    places: &[f64],
    is_kept: &mut [bool],
) -> Result<()> {
    let gone = collected((0..is_gone.len()).filter(|&knot| is_gone[knot]))?;
    for &x in places {
        let span = layout.view().span_of(x);
        let after = gone.partition_point(|&knot| knot < span);
        let near = gone[after.saturating_sub(1)..].iter().take(2);
        if let Some(&knot) = near.min_by_key(|&&knot| (2 * knot + 1).abs_diff(2 * span)) {
            is_kept[knot] = true;
        }
    }
    Ok(())
}
