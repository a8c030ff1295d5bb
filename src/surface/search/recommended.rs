//! The recommended fit: graded lines, as many as stand out from the noise, that reach the target.
//!
//! Lines are added where the residuals are largest, and all lines then move under the grading's
//! penalty. If the residuals level off where the stated noise would leave them, each coefficient
//! has a price, and the lines that pay it are kept, with any others that the target needs. If they fall well below, the standard error is
//! a tolerance, and is spent on the fewest lines.

use super::adding::with_more_lines;
use super::creases::with_creases;
use super::descent::{StoppingRule, descend};
use super::growth::{BATCH_SHARES, Record, grown, with_batch};
use super::pruning::{EFFORT, Goal, exchanged, pruned};
use super::settling::{MOST_OVERSHOOT, overshoot_in_gaps, settled, with_gaps_filled};
use super::state::KnotLineSearch;
use crate::memory::collected;
use crate::spline::surface::Surface;
use crate::surface::data::SurfaceData;
use crate::surface::lines::copy_of;
use crate::surface::options::{Periodicity, SurfaceOptions};
use crate::surface::problem::SurfaceProblem;
use crate::surface::solution::Fit;
use crate::{Result, Shortfall};

/// What a coefficient must gain, in variances: Akaike's 2, and more for the choice of its line.
const PRICE: f64 = 3.5;

/// Residuals this many standard deviations below what noise leaves show a tolerance.
const DOUBT: f64 = 3.0;

/// A direction is nearly full with this many B-splines for each site.
const NEARLY_FULL: f64 = 0.9;

/// When no more lines can be added, the descent runs to a minimum.
const LAST_RESORT: StoppingRule = StoppingRule::new(20, 1e-5);

/// An exact fit that just misses the target gets up to this many batches of this share.
const TOP_UPS: usize = 4;
const TOP_UP_BATCH: f64 = 0.02;

/// One that overshoots in a wide gap gets up to this many batches of this share.
const LEVELLING_BATCHES: usize = 8;
const LEVELLING_BATCH: f64 = 0.2;

/// The recommended fit: few coefficients, on graded knots, with a residual sum of at most N.
pub fn fit(data: &SurfaceData, degrees: [usize; 2], options: &SurfaceOptions) -> Result<Surface> {
    fit_periodic(data, degrees, Periodicity::default(), options)
}

/// As [`fit`], and periodic in either direction or in both.
pub fn fit_periodic(
    data: &SurfaceData,
    degrees: [usize; 2],
    periodicity: Periodicity,
    options: &SurfaceOptions,
) -> Result<Surface> {
    let mut search =
        KnotLineSearch::new(SurfaceProblem::periodic(data, degrees, 1, periodicity, options)?)?;
    let (fit, shortfall) = recommended(&mut search, &mut Vec::new())?;
    search.finish(fit, shortfall)
}

/// The exact recommended fit, and why it misses the target if it does. `history` gets the fits on
/// the way up.
pub(crate) fn recommended(
    search: &mut KnotLineSearch,
    history: &mut Vec<Record>,
) -> Result<(Fit, Option<Shortfall>)> {
    let run = &mut |search: &mut KnotLineSearch| {
        let (fit, shortfall) = graded_fit(search, history)?;
        Ok((fit, shortfall, ()))
    };
    with_gaps_filled(search, run).map(|(fit, shortfall, ())| (fit, shortfall))
}

fn graded_fit(
    search: &mut KnotLineSearch,
    history: &mut Vec<Record>,
) -> Result<(Fit, Option<Shortfall>)> {
    search.is_graded = true;
    let mut best = grown(search, first_fit(search)?, history)?;
    if best.sum > search.target && !search.is_cancelled() {
        best = forced(search, best, history)?;
    }
    if best.sum <= search.target {
        best = with_full_directions(search, refined(search, best)?)?;
    }
    // The exact fit can differ a little from the quick one.
    let meets = |fit: &Fit| Ok(fit.sum <= search.target);
    let mut exact = settled(search, &best, &meets)?;
    for _ in 0..TOP_UPS {
        if exact.sum <= search.target || best.sum > search.target || search.is_cancelled() {
            break;
        }
        let Some(more) = with_more_lines(search, &best, TOP_UP_BATCH, [usize::MAX; 2])? else {
            break;
        };
        (exact, best) = (settled(search, &more, &meets)?, more);
    }
    if !search.is_grid() && exact.sum <= search.target {
        exact = with_less_overshoot(search, exact)?;
    }
    let shortfall = search.shortfall(&exact);
    Ok((exact, shortfall))
}

/// The fit on the options' knots. A periodic direction without any would be constant, and one line
/// might gain nothing there, so it starts with as many coefficients as an open one.
fn first_fit(search: &KnotLineSearch) -> Result<Fit> {
    let mut fit = search.first_fit()?;
    for d in 0..2 {
        if fit.lines[d].is_periodic && fit.lines[d].line_count() == 0 {
            let knots = search.spread_knots(d, fit.lines[d].degree)?;
            let lines = search.replaced(&fit, d, search.problem.straight(d, &knots)?)?;
            if search.is_supported(&lines, d)? && search.is_within_limits(&lines) {
                fit = search.stable_fit(lines)?.unwrap_or(fit);
            }
        }
    }
    Ok(fit)
}

/// An exact fit that meets the target, with more lines if it overshoots in a wide gap. They go where
/// the gap's penalty leaves residuals, and let the surface level off at the gap's edges.
fn with_less_overshoot(search: &KnotLineSearch, mut best: Fit) -> Result<Fit> {
    let limits =
        search.wide_gaps.each_ref().map(|gaps| if gaps.all.is_empty() { 0 } else { usize::MAX });
    let (mut least, mut lines) = (overshoot_in_gaps(search, &best)?, copy_of(&best.lines)?);
    for _ in 0..LEVELLING_BATCHES {
        if least <= MOST_OVERSHOOT || search.is_told_to_stop() {
            break;
        }
        let filled = search.filled_in(lines, search.fill, true)?;
        let Some(more) = with_more_lines(search, &filled, LEVELLING_BATCH, limits)? else { break };
        let trial = settled(search, &more, &|fit| Ok(fit.sum <= search.target))?;
        let overshoot = overshoot_in_gaps(search, &trial)?;
        if trial.sum <= search.target && overshoot < least {
            (best, least) = (trial, overshoot);
        }
        lines = more.lines;
    }
    Ok(best)
}

/// Goes on from a fit that can take no more lines. Uneven sites may need knots that magnify errors
/// as much as interpolation does, which are taken if the surface does not in fact oscillate.
/// Failing that, the lines move with no regard for their grading.
fn forced(search: &mut KnotLineSearch, mut fit: Fit, history: &mut Vec<Record>) -> Result<Fit> {
    if search.lift_limits(true) {
        let finer = grown(search, search.solve(copy_of(&fit.lines)?)?, history)?;
        if finer.sum <= search.target && !oscillates(search, &finer)? {
            // Any further change could make it oscillate.
            search.exhaust(EFFORT);
            return Ok(finer);
        }
        search.limit_amplification(false)?;
        search.lift_limits(false);
    }
    if search.effort() < EFFORT {
        search.is_graded = false;
        fit = descend(search, fit, LAST_RESORT)?;
    }
    Ok(fit)
}

fn oscillates(search: &KnotLineSearch, fit: &Fit) -> Result<bool> {
    let between = |d: usize| {
        let middles = search.sites[d].windows(2).map(|pair| pair[0].midpoint(pair[1]));
        collected(middles.filter(|&middle| search.wide_gaps[d].around(middle).is_none()))
    };
    Ok(search.problem.overshoot(fit, [&between(0)?, &between(1)?])? > MOST_OVERSHOOT)
}

/// The best lines that meet the target, from some that do.
fn refined(search: &KnotLineSearch, first: Fit) -> Result<Fit> {
    let price = PRICE * search.variance();
    let (start, goal) = match enriched(search, &first, price)? {
        Some(rich) => (rich, Goal::Price(price)),
        None => (first, Goal::Fewest),
    };
    let lean = with_creases(search, pruned(search, start, goal)?, goal, price)?;
    exchanged(search, lean, goal)
}

/// The fit with the interpolation knots in each direction of a grid that is nearly full. Other
/// knots save little there, and do so by oscillating between the sites.
fn with_full_directions(search: &KnotLineSearch, mut fit: Fit) -> Result<Fit> {
    for d in (0..2).filter(|_| search.is_grid()) {
        let (count, sites) = (fit.lines[d].distinct_count(), search.sites[d].len());
        if fit.lines[d].line_count() > 0 && count as f64 >= NEARLY_FULL * sites as f64 {
            let full = search.problem.straight(d, &search.interpolation_knots(d)?)?;
            let lines = search.replaced(&fit, d, full)?;
            if search.is_within_limits(&lines) {
                fit = search
                    .stable_fit(lines)?
                    .filter(|full| full.sum <= search.target)
                    .unwrap_or(fit);
            }
        }
    }
    Ok(fit)
}

/// Adds lines while they pay their price, unless the residuals show that the standard error is a
/// tolerance.
fn enriched(search: &KnotLineSearch, first: &Fit, price: f64) -> Result<Option<Fit>> {
    let (count, dim) = (search.problem.count() as f64, search.problem.dim() as f64);
    let (mut fit, doubt) = (search.solve(copy_of(&first.lines)?)?, (2.0 * count / dim).sqrt());
    loop {
        let least = count - fit.parameter_count() as f64 - DOUBT * doubt;
        if fit.sum < least * search.variance() {
            return Ok(None);
        }
        if search.effort() > EFFORT || search.cancels(0.4) {
            return Ok(Some(fit));
        }
        match with_batch(search, &fit, BATCH_SHARES.0, [usize::MAX; 2])? {
            Some(more) if Goal::Price(price).prefers(search, &more, &fit)? => fit = more,
            _ => return Ok(Some(fit)),
        }
    }
}
