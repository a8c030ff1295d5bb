//! The fewest straight knot lines that reach the target, and the best places for a given number.
//!
//! Lines are added where the residuals are largest, in the direction that gains more for each
//! coefficient, and all lines then move. Once the target is met, the lines that cost least are
//! removed while moving the rest can meet it again. Adding a few and removing again carries lines
//! out of local minima, and from one direction to the other.

use super::adding::{interpolating, with_more_lines};
use super::descent::{NO_DESCENT, StoppingRule, descend};
use super::removal::{removals, without_lines};
use super::state::KnotLineSearch;
use crate::limits::array_len;
use crate::memory::{TryGrow, collected};
use crate::spline::surface::{NAMES, Surface};
use crate::surface::data::SurfaceData;
use crate::surface::lines::copy_of;
use crate::surface::options::SurfaceOptions;
use crate::surface::problem::SurfaceProblem;
use crate::surface::solution::Fit;
use crate::{Result, Shortfall};

/// The effort after which lines are no longer moved while they are added, and that after which
/// no more are removed.
const GROWTH_EFFORT: f64 = 1.5e9;
const EFFORT: f64 = 4e9;

/// The most rounds of adding a few lines and removing again.
const ROUNDS: usize = 6;

/// Descents between changes are short, since the next change moves the lines again.
const WHILE_GROWING: StoppingRule = StoppingRule::new(3, 0.01);
const BEFORE_PRUNING: StoppingRule = StoppingRule::new(4, 0.01);
const BEFORE_EXCHANGE: StoppingRule = StoppingRule::new(6, 0.01);

/// After a removal, a fit that misses the target gets longer to regain it than one that meets it.
const AFTER_REMOVAL: StoppingRule = StoppingRule::new(12, 0.04);
const AFTER_SAFE_REMOVAL: StoppingRule = StoppingRule::new(2, 0.04);

/// Descents that may give the result run to a minimum: for given counts, and when no more lines can
/// be added.
const TO_MINIMUM: StoppingRule = StoppingRule::new(30, 1e-5);
const LAST_RESORT: StoppingRule = StoppingRule::new(20, 1e-5);

/// A batch adds this share of the lines for each factor of e that the sum is above the target,
/// within these bounds.
const BATCH_RATE: f64 = 0.2;
const BATCH_SHARES: (f64, f64) = (0.06, 0.3);

/// The shares of a batch on the way to given counts, and of one that is added to be removed again.
const FREE_KNOT_BATCH: f64 = 0.25;
const EXCHANGE_BATCH: f64 = 0.05;

/// An exact fit that just misses the target gets up to this many batches of this share.
const TOP_UPS: usize = 4;
const TOP_UP_BATCH: f64 = 0.02;

/// One line in this many is removed, or exchanged, at a time.
const LINES_PER_REMOVAL: usize = 16;

/// A parameter count, and the residual sum that was reached with it.
pub(crate) type Record = (usize, f64);

/// The recommended fit: as few coefficients as it can find with a residual sum of at most N.
pub fn fit(data: &SurfaceData, degrees: [usize; 2], options: &SurfaceOptions) -> Result<Surface> {
    let search = KnotLineSearch::new(SurfaceProblem::new(data, degrees, 1, options)?)?;
    let (fit, shortfall) = fewest(&search, &mut Vec::new())?;
    search.finish(fit, shortfall)
}

/// The least residual sum that it can find with these numbers of interior knots.
pub fn fit_free_knots(
    data: &SurfaceData,
    degrees: [usize; 2],
    counts: [usize; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    let options = &SurfaceOptions { max_parameters: None, ..*options };
    let mut search = KnotLineSearch::new(SurfaceProblem::new(data, degrees, 1, options)?)?;
    let mut spread: [Vec<f64>; 2] = Default::default();
    for (d, name) in NAMES.into_iter().enumerate() {
        let (all, count, given) =
            (search.interpolation_knots(d)?, counts[d], options.knots[d].len());
        array_len("the knot count", count, 1)?;
        let most = all.len();
        ensure!(
            count <= most,
            TooFewPoints,
            "{name}_knot_count = {count}, but the sites allow {most}"
        );
        ensure!(given <= count, BadOption, "{name}_knots has {given} knots, more than {count}");
        spread[d] = collected((1..=count).map(|i| all[i * (most + 1) / (count + 1) - 1]))?;
    }
    let mut grown = search.first_fit()?;
    search.target = 0.0;
    while let Some(more) = with_more_lines(&search, &grown, FREE_KNOT_BATCH, counts)? {
        grown = descend(
            &search,
            more,
            if search.effort() < GROWTH_EFFORT { WHILE_GROWING } else { NO_DESCENT },
        )?;
        if search.cancels(0.3 * search.effort() / GROWTH_EFFORT) {
            break;
        }
    }
    let even = search.solve(search.problem.given([&spread[0], &spread[1]])?)?;
    let unmoved = search.exact(&even)?;
    let mut best = descend(&search, even, TO_MINIMUM)?;
    if line_counts(&grown) == counts {
        best = better(best, descend(&search, grown, TO_MINIMUM)?);
    }
    for round in 0..2 * ROUNDS {
        if search.effort() > EFFORT || search.cancels(0.3 + 0.35 * round as f64 / ROUNDS as f64) {
            break;
        }
        let (d, mut limits) = (round % 2, counts);
        limits[d] += if counts[d] > 0 { 1 + round / 4 + counts[d] / LINES_PER_REMOVAL } else { 0 };
        let Some(more) = with_more_lines(&search, &best, 1.0, limits)? else { continue };
        let more = descend(&search, more, BEFORE_EXCHANGE)?;
        let mut cheapest = removals(&search, &more)?;
        cheapest.retain(|removal| removal.direction == d);
        let fewer = without_lines(&search, &more, &cheapest, line_counts(&more)[d] - counts[d])?;
        if let Some(fewer) = fewer.filter(|fewer| line_counts(fewer) == counts) {
            best = better(best, descend(&search, fewer, TO_MINIMUM)?);
        }
    }
    // With nothing to gain, knots can drift into a hole, whose penalty then costs more.
    search.finish(better(search.exact(&best)?, unmoved), None)
}

fn line_counts(fit: &Fit) -> [usize; 2] {
    [fit.lines[0].line_count(), fit.lines[1].line_count()]
}

/// The fit with fewer parameters, or else with the smaller sum.
pub(crate) fn better(a: Fit, b: Fit) -> Fit {
    if (b.parameter_count(), b.sum) < (a.parameter_count(), a.sum) { b } else { a }
}

/// The exact fit with the fewest coefficients, and why it misses the target if it does.
/// `history` gets the fits on the way up.
pub(crate) fn fewest(
    search: &KnotLineSearch,
    history: &mut Vec<Record>,
) -> Result<(Fit, Option<Shortfall>)> {
    let mut best = grown(search, search.first_fit()?, history)?;
    if best.sum <= search.target {
        best = pruned(search, best)?;
        for round in 0..ROUNDS {
            if search.effort() > EFFORT || search.cancels(0.6 + 0.4 * round as f64 / ROUNDS as f64)
            {
                break;
            }
            // Each direction in turn, then both.
            let (mut limits, mut more) = ([usize::MAX; 2], search.solve(copy_of(&best.lines)?)?);
            if let Some(limit) = limits.get_mut(round % 3) {
                *limit = 0;
            }
            for _ in 0..2 + round / 3 {
                let Some(next) = with_more_lines(search, &more, EXCHANGE_BATCH, limits)? else {
                    break;
                };
                more = descend(search, next, BEFORE_PRUNING)?;
            }
            if more.parameter_count() > best.parameter_count() && more.sum <= search.target {
                best = better(best, pruned(search, more)?);
            }
        }
    } else if !search.is_cancelled() && search.effort() < EFFORT {
        best = descend(search, best, LAST_RESORT)?;
    }
    // The exact fit can differ a little from the quick one.
    let mut exact = search.exact(&best)?;
    for _ in 0..TOP_UPS {
        if exact.sum <= search.target || best.sum > search.target || search.is_cancelled() {
            break;
        }
        let Some(more) = with_more_lines(search, &best, TOP_UP_BATCH, [usize::MAX; 2])? else {
            break;
        };
        (exact, best) = (search.exact(&more)?, more);
    }
    let shortfall = search.shortfall(&exact);
    Ok((exact, shortfall))
}

/// Adds lines until the target is met, or no more can be added.
fn grown(search: &KnotLineSearch, mut fit: Fit, history: &mut Vec<Record>) -> Result<Fit> {
    let first_excess = (fit.sum / search.target).ln();
    loop {
        history.try_push((fit.parameter_count(), fit.sum))?;
        let excess = (fit.sum / search.target).ln();
        if fit.sum <= search.target || search.cancels(0.4 * (1.0 - excess / first_excess).max(0.0))
        {
            return Ok(fit);
        }
        let (is_hurried, share) = (
            search.effort() > GROWTH_EFFORT,
            (BATCH_RATE * excess).clamp(BATCH_SHARES.0, BATCH_SHARES.1),
        );
        let more = match with_more_lines(search, &fit, share, [usize::MAX; 2])? {
            Some(more) => Some(more),
            None => interpolating(search, &fit)?,
        };
        let Some(more) = more else { return Ok(fit) };
        fit = descend(search, more, if is_hurried { NO_DESCENT } else { WHILE_GROWING })?;
    }
}

/// Removes lines from a fit that meets the target, for as long as it can be met again.
fn pruned(search: &KnotLineSearch, mut fit: Fit) -> Result<Fit> {
    const TRIES: usize = 4;
    let mut batch = line_counts(&fit).iter().sum::<usize>() / LINES_PER_REMOVAL + 1;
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
            let stop = if trial.sum <= search.target { AFTER_SAFE_REMOVAL } else { AFTER_REMOVAL };
            fewer = Some(descend(search, trial, stop)?);
        }
        match fewer.filter(|fewer| fewer.sum <= search.target) {
            Some(fewer) => (fit, failures) = (fewer, 0),
            None if batch > 1 => batch /= 2,
            None => failures += 1,
        }
    }
    Ok(fit)
}
