//! Adding batches of straight lines, and moving them all, until a fit meets its target.

use super::adding::{interpolating, with_more_lines};
use super::descent::{NO_DESCENT, StoppingRule, descend};
use super::state::KnotLineSearch;
use crate::Result;
use crate::memory::TryGrow;
use crate::surface::solution::Fit;

/// The effort after which lines are no longer moved while they are added.
pub(super) const GROWTH_EFFORT: f64 = 1.5e9;

/// Descents between batches are short, since the next batch moves the lines again.
const WHILE_GROWING: StoppingRule = StoppingRule::new(3, 0.01);

/// A batch adds this share of the lines for each factor of e that the sum is above the target,
/// within these bounds.
const BATCH_RATE: f64 = 0.2;
pub(super) const BATCH_SHARES: (f64, f64) = (0.06, 0.3);

/// A parameter count, and the residual sum that was reached with it.
pub(crate) type Record = (usize, f64);

/// Adds lines until the target is met, or no more can be added.
pub(super) fn grown(
    search: &KnotLineSearch,
    mut fit: Fit,
    history: &mut Vec<Record>,
) -> Result<Fit> {
    let first_excess = (fit.sum / search.target).ln();
    loop {
        history.try_push((fit.parameter_count(), fit.sum))?;
        let excess = (fit.sum / search.target).ln();
        if fit.sum <= search.target || search.cancels(0.4 * (1.0 - excess / first_excess).max(0.0))
        {
            return Ok(fit);
        }
        let share = (BATCH_RATE * excess).clamp(BATCH_SHARES.0, BATCH_SHARES.1);
        let more = match with_batch(search, &fit, share, [usize::MAX; 2])? {
            Some(more) => Some(more),
            None => interpolating(search, &fit)?,
        };
        match more {
            Some(more) => fit = search.unburdened(more)?,
            None if search.lift_limits(false) => {}
            None => return Ok(fit),
        }
    }
}

/// The fit with about this share more lines, all moved.
pub(super) fn with_batch(
    search: &KnotLineSearch,
    fit: &Fit,
    share: f64,
    limits: [usize; 2],
) -> Result<Option<Fit>> {
    let stop = if search.effort() > GROWTH_EFFORT { NO_DESCENT } else { WHILE_GROWING };
    let more = with_more_lines(search, fit, share, limits)?;
    more.map(|more| descend(search, more, stop)).transpose()
}
