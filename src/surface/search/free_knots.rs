//! The best places for a given number of straight knot lines, by plain least squares.
//!
//! Even lines, and lines added where the residuals are largest, move to a minimum. Adding a few
//! and removing again then carries lines out of local minima.

use super::adding::with_more_lines;
use super::descent::{StoppingRule, descend};
use super::growth::{GROWTH_EFFORT, with_batch};
use super::pruning::{EFFORT, LINES_PER_REMOVAL};
use super::removal::{removals, without_lines};
use super::state::KnotLineSearch;
use crate::Result;
use crate::limits::array_len;
use crate::spline::surface::{NAMES, Surface};
use crate::surface::data::SurfaceData;
use crate::surface::options::{Periodicity, SurfaceOptions};
use crate::surface::problem::SurfaceProblem;
use crate::surface::solution::better;

/// The descent before an exchange is short. Those that may give the result run to a minimum.
const BEFORE_EXCHANGE: StoppingRule = StoppingRule::new(6, 0.01);
const TO_MINIMUM: StoppingRule = StoppingRule::new(30, 1e-5);

/// The most exchanges in each direction.
const ROUNDS: usize = 6;

/// The share of lines that a batch adds on the way to the given counts.
const FREE_KNOT_BATCH: f64 = 0.25;

/// The least residual sum that it can find with these numbers of interior knots.
pub fn fit_free_knots(
    data: &SurfaceData,
    degrees: [usize; 2],
    counts: [usize; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    fit_periodic_free_knots(data, degrees, counts, Periodicity::default(), options)
}

/// As [`fit_free_knots`], and periodic in either direction or in both.
pub fn fit_periodic_free_knots(
    data: &SurfaceData,
    degrees: [usize; 2],
    counts: [usize; 2],
    periodicity: Periodicity,
    options: &SurfaceOptions,
) -> Result<Surface> {
    let options = &SurfaceOptions { max_parameters: None, ..*options };
    let mut search =
        KnotLineSearch::new(SurfaceProblem::periodic(data, degrees, 1, periodicity, options)?)?;
    let mut spread: [Vec<f64>; 2] = Default::default();
    for (d, name) in NAMES.into_iter().enumerate() {
        let (most, count, given) =
            (search.interpolation_knots(d)?.len(), counts[d], options.knots[d].len());
        array_len("the knot count", count, 1)?;
        ensure!(
            count <= most,
            TooFewPoints,
            "{name}_knot_count = {count}, but the sites allow {most}"
        );
        ensure!(given <= count, BadOption, "{name}_knots has {given} knots, more than {count}");
        spread[d] = search.spread_knots(d, count)?;
    }
    let mut grown = search.first_fit()?;
    search.target = 0.0;
    while let Some(more) = with_batch(&search, &grown, FREE_KNOT_BATCH, counts)? {
        grown = more;
        if search.cancels(0.3 * search.effort() / GROWTH_EFFORT) {
            break;
        }
    }
    let even = || search.problem.given([&spread[0], &spread[1]]);
    if search.is_cancelled() {
        return search.finish(search.exact_on(even()?)?, None);
    }
    search.admit(&even()?)?;
    let mut best = descend(&search, search.solve(even()?)?, TO_MINIMUM)?;
    if grown.line_counts() == counts {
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
        let fewer = without_lines(&search, &more, &cheapest, more.line_counts()[d] - counts[d])?;
        if let Some(fewer) = fewer.filter(|fewer| fewer.line_counts() == counts) {
            best = better(best, descend(&search, fewer, TO_MINIMUM)?);
        }
    }
    let mut exact = search.exact(&best)?;
    // With nothing to gain, knots can drift into a hole, whose penalty then costs more.
    if !search.is_told_to_stop() {
        exact = better(exact, search.exact_on(even()?)?);
    }
    search.finish(exact, None)
}
