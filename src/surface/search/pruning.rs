//! Removing the lines that do not pay, and exchanging lines for better ones.

use super::adding::with_more_lines;
use super::descent::graded::penalised_sum;
use super::descent::{StoppingRule, descend};
use super::removal::{removals, without_lines};
use super::state::KnotLineSearch;
use crate::Result;
use crate::surface::lines::copy_of;
use crate::surface::solution::Fit;

/// The effort after which no more lines are removed.
pub(super) const EFFORT: f64 = 4e9;

/// The most rounds of adding a few lines and removing again, and the share of lines in a batch.
const ROUNDS: usize = 4;
const EXCHANGE_BATCH: f64 = 0.05;

/// One line in this many is removed, or exchanged, at a time.
pub(super) const LINES_PER_REMOVAL: usize = 16;

/// Descents between changes are short, since the next change moves the lines again.
pub(super) const BEFORE_PRUNING: StoppingRule = StoppingRule::new(4, 0.01);

/// After a removal, a fit that is worse gets longer to recover than one that is already better.
const AFTER_REMOVAL: StoppingRule = StoppingRule::new(12, 0.04);
const AFTER_SAFE_REMOVAL: StoppingRule = StoppingRule::new(2, 0.04);

/// What makes one fit that meets the target better than another.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// It has fewer coefficients.
    Fewest,
    /// It has a lower penalised sum, with this price for each coefficient.
    Price(f64),
}

impl Goal {
    pub fn prefers(self, search: &KnotLineSearch, new: &Fit, old: &Fit) -> Result<bool> {
        let rise = penalised_sum(search, new)? - penalised_sum(search, old)?;
        let saved = old.parameter_count() as f64 - new.parameter_count() as f64;
        Ok(new.sum <= search.target
            && match self {
                Self::Fewest => (saved, 0.0) > (0.0, rise),
                Self::Price(price) => rise < price * saved,
            })
    }
}

/// Removes lines for as long as that, and moving the rest, gives a better fit.
pub(super) fn pruned(search: &KnotLineSearch, mut fit: Fit, goal: Goal) -> Result<Fit> {
    const TRIES: usize = 4;
    let mut batch = fit.line_counts().iter().sum::<usize>() / LINES_PER_REMOVAL + 1;
    let mut failures = 0;
    while failures < TRIES && search.effort() < EFFORT && !search.cancels(0.4) {
        let mut removals = removals(search, &fit)?;
        if failures > 0 {
            // The cheapest of the other direction, then the second cheapest of each.
            let Some(first) = removals.first().map(|removal| removal.direction) else { break };
            removals.retain(|removal| (removal.direction == first) == (failures % 2 == 0));
            removals.drain(..(failures / 2).min(removals.len()));
        }
        let mut fewer =
            if removals.is_empty() { None } else { without_lines(search, &fit, &removals, batch)? };
        if let Some(trial) = fewer.take() {
            let is_safe = goal.prefers(search, &trial, &fit)?;
            let stop = if is_safe { AFTER_SAFE_REMOVAL } else { AFTER_REMOVAL };
            let trial = descend(search, trial, stop)?;
            fewer = goal.prefers(search, &trial, &fit)?.then_some(trial);
        }
        match fewer {
            Some(fewer) => (fit, failures) = (fewer, 0),
            None if batch > 1 => batch /= 2,
            None => failures += 1,
        }
    }
    Ok(fit)
}

/// Adds a few lines and prunes again, which carries lines out of local minima, and from one
/// direction to the other.
pub(super) fn exchanged(search: &KnotLineSearch, mut best: Fit, goal: Goal) -> Result<Fit> {
    for round in 0..ROUNDS {
        if search.effort() > EFFORT || search.cancels(0.6 + 0.4 * round as f64 / ROUNDS as f64) {
            break;
        }
        // Each direction in turn, then both.
        let (mut limits, mut more) = ([usize::MAX; 2], search.solve(copy_of(&best.lines)?)?);
        if let Some(limit) = limits.get_mut(round % 3) {
            *limit = 0;
        }
        for _ in 0..2 + round / 3 {
            let Some(next) = with_more_lines(search, &more, EXCHANGE_BATCH, limits)? else { break };
            more = descend(search, next, BEFORE_PRUNING)?;
        }
        if more.parameter_count() > best.parameter_count() {
            let other = pruned(search, more, goal)?;
            if goal.prefers(search, &other, &best)? {
                best = other;
            }
        }
    }
    Ok(best)
}
