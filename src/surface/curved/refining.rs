//! From a start to the best fit that single changes reach: growing, then pruning and exchanging.

use super::changes::CurvedSearch;
use crate::Result;
use crate::memory::TryGrow;
use crate::surface::search::descent::{NO_DESCENT, StoppingRule, descend};
use crate::surface::search::growth::Record;
use crate::surface::search::state::KnotLineSearch;
use crate::surface::solution::Fit;

/// What a parameter must gain, in variances. It is more than on straight lines, since a free curve
/// finds more in the noise.
const PRICE: f64 = 6.0;

/// A residual sum below this share of what noise would leave shows that the standard error is a
/// tolerance. One that is merely rounded up does not.
const TOLERANCE_SHARE: f64 = 0.8;

/// A start is given up after this many changes in a row that leave it behind an earlier fit.
const PATIENCE: usize = 3;

/// Every change gets a short descent on trial, and the chosen one a longer one.
const ON_TRIAL: StoppingRule = StoppingRule::new(3, 0.02);
const AFTER_CHANGE: StoppingRule = StoppingRule::new(6, 0.01);
const AFTER_LATE_CHANGE: StoppingRule = StoppingRule::new(1, 0.01);

/// It goes on for as long as it could reach the target, which would spare another change.
const TO_TARGET: StoppingRule = StoppingRule::new(12, 0.02);

/// Descents around a removal are longer, since they decide whether it stands.
const BEFORE_PRUNING: StoppingRule = StoppingRule::new(12, 0.01);
const AFTER_REMOVAL: StoppingRule = StoppingRule::new(20, 0.02);

/// A change is passed over if it last gained less than another does. Each time, its rate is raised
/// by this factor, so that it is tried again in the end.
const RATE_RECOVERY: f64 = 1.2;

/// An exchange is followed up if the new part gains this share of its price.
const PROMISING: f64 = 0.3;

#[derive(Clone, Copy, PartialEq)]
enum Change {
    Line,
    Freedom,
    EvenSpans,
    Bundle,
}

/// Each change in each direction, the cheapest first.
const CHANGES: [(Change, usize); 8] = [
    (Change::Line, 0),
    (Change::Line, 1),
    (Change::Freedom, 0),
    (Change::Freedom, 1),
    (Change::EvenSpans, 0),
    (Change::EvenSpans, 1),
    (Change::Bundle, 0),
    (Change::Bundle, 1),
];

fn changed(curved: &CurvedSearch, fit: &Fit, (change, d): (Change, usize)) -> Result<Option<Fit>> {
    match change {
        Change::Line => curved.with_line(fit, d),
        Change::Freedom => curved.with_freer_lines(fit, d),
        Change::EvenSpans => curved.with_even_lines(fit, d),
        Change::Bundle => curved.with_bundle(fit, d),
    }
}

fn price(search: &KnotLineSearch) -> f64 {
    PRICE * search.variance()
}

fn shows_tolerance(search: &KnotLineSearch, fit: &Fit) -> bool {
    let spare = search.problem.count().saturating_sub(fit.parameter_count());
    fit.sum < TOLERANCE_SHARE * spare as f64 * search.variance()
}

/// The residual sum below which a fit with `count` parameters is better than `old`.
fn sum_to_beat(search: &KnotLineSearch, old: &Fit, count: usize, price: f64) -> f64 {
    let saved = old.parameter_count() as f64 - count as f64;
    if old.sum > search.target { old.sum } else { search.target.min(old.sum + price * saved) }
}

/// Whether a fit is nearer the target than `old`, or meets it too and pays for any more parameters.
pub(super) fn is_better(search: &KnotLineSearch, new: &Fit, old: &Fit) -> bool {
    new.sum < sum_to_beat(search, old, new.parameter_count(), price(search))
}

/// The best fit that it finds from a start. `earlier` has the fits of other starts, and gets these.
pub(super) fn refined(curved: &CurvedSearch, start: Fit, earlier: &mut Vec<Record>) -> Result<Fit> {
    let (search, mut history) = (curved.search, Vec::new());
    let mut best = grown(curved, start, earlier, &mut history)?;
    earlier.try_extend(history)?;
    if best.sum > search.target {
        return Ok(best);
    }
    // At the price of the whole target, only the count matters.
    let price = if shows_tolerance(search, &best) { search.target } else { price(search) };
    best = exchanged(curved, pruned(curved, best, price, 0)?, price)?;
    earlier.try_push((best.parameter_count(), best.sum))?;
    Ok(best)
}

/// Adds a part and prunes again, since one kind of part can often replace more of another.
fn exchanged(curved: &CurvedSearch, mut best: Fit, price: f64) -> Result<Fit> {
    let (search, mut idle) = (curved.search, 0);
    let changes = CHANGES.into_iter().filter(|(change, _)| *change != Change::Bundle);
    for change in changes.clone().cycle() {
        if idle == changes.clone().count() || curved.is_late() || search.cancels(0.9) {
            break;
        }
        idle += 1;
        let Some(more) = changed(curved, &best, change)? else { continue };
        let more = descend(search, more, BEFORE_PRUNING)?;
        // Where the target holds the fit, any gain may let a part go.
        let added = more.parameter_count().saturating_sub(best.parameter_count()) as f64;
        let is_held = search.target - best.sum < price * added;
        let least_gain = if is_held { 0.0 } else { PROMISING * price * added };
        if best.sum - more.sum > least_gain {
            let other = pruned(curved, more, price, best.parameter_count())?;
            if other.sum < sum_to_beat(search, &best, other.parameter_count(), price) {
                idle = if other.parameter_count() == best.parameter_count() { idle } else { 0 };
                best = other;
            }
        }
    }
    Ok(best)
}

/// Makes the change that gains most for each parameter, until the target is met and none pays.
fn grown(
    curved: &CurvedSearch,
    mut fit: Fit,
    earlier: &[Record],
    history: &mut Vec<Record>,
) -> Result<Fit> {
    let (search, first_excess) = (curved.search, (fit.sum / curved.search.target).ln());
    // What each change gained for a parameter when it was last tried.
    let (mut rates, mut behind) = ([f64::INFINITY; CHANGES.len()], 0);
    loop {
        let (count, is_met) = (fit.parameter_count(), fit.sum <= search.target);
        history.try_push((count, fit.sum))?;
        let is_behind = earlier.iter().any(|other| other.0 <= count && other.1 < fit.sum);
        behind = if is_behind { behind + 1 } else { 0 };
        let done = 0.6 * (1.0 - (fit.sum / search.target).ln() / first_excess).clamp(0.0, 1.0);
        let is_enough = is_met && (curved.is_late() || shows_tolerance(search, &fit));
        if is_enough || behind > PATIENCE || curved.is_spent() || search.cancels(done) {
            return Ok(fit);
        }
        let (mut best, mut best_rate) = (None, if is_met { price(search) } else { 0.0 });
        let mut order: [usize; CHANGES.len()] = std::array::from_fn(|i| i);
        order.sort_unstable_by(|&a, &b| rates[b].total_cmp(&rates[a]).then(a.cmp(&b)));
        for i in order {
            if curved.is_late() && CHANGES[i].0 != Change::Line {
                continue;
            }
            if rates[i] < best_rate {
                rates[i] *= RATE_RECOVERY;
                continue;
            }
            rates[i] = 0.0;
            let Some(more) = changed(curved, &fit, CHANGES[i])? else { continue };
            let stop = if curved.is_late() { NO_DESCENT } else { ON_TRIAL };
            let more = descend(search, more, stop)?;
            rates[i] = (fit.sum - more.sum).max(0.0)
                / more.parameter_count().saturating_sub(count).max(1) as f64;
            if rates[i] > best_rate && more.parameter_count() > count {
                (best, best_rate) = (Some(more), rates[i]);
            }
        }
        let Some(best) = best else { return Ok(fit) };
        let stop = if curved.is_late() { AFTER_LATE_CHANGE } else { AFTER_CHANGE };
        fit = descend(search, best, stop)?;
        if !curved.is_late() && fit.sum > search.target {
            fit = descend(search, fit, TO_TARGET.towards(search.target))?;
        }
    }
}

/// Removes the parts of a fit that do not pay their price, for as long as it meets the target.
/// A removal that leads back to `former` parameters is tried last, since it undoes an exchange.
fn pruned(curved: &CurvedSearch, mut fit: Fit, price: f64, former: usize) -> Result<Fit> {
    let search = curved.search;
    'removed: while !curved.is_late() && !search.cancels(0.6) {
        let mut trials = Vec::new();
        for d in 0..2 {
            trials.try_extend(curved.without_a_line(&fit, d)?.into_iter().flatten())?;
            trials.try_extend(curved.with_stiffer_lines(&fit, d)?)?;
        }
        trials.retain(|trial| trial.parameter_count() < fit.parameter_count());
        let cost = |trial: &Fit| {
            (trial.sum - fit.sum) / (fit.parameter_count() - trial.parameter_count()) as f64
        };
        let undoes = |trial: &Fit| trial.parameter_count() == former;
        trials.sort_unstable_by(|a, b| undoes(a).cmp(&undoes(b)).then(cost(a).total_cmp(&cost(b))));
        for trial in trials {
            let goal = sum_to_beat(search, &fit, trial.parameter_count(), price);
            let trial = descend(search, trial, AFTER_REMOVAL.towards(goal))?;
            if trial.sum < goal {
                fit = trial;
                continue 'removed;
            }
        }
        break;
    }
    Ok(fit)
}
