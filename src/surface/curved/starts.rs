//! The fits that the search for curved lines starts from.

use super::changes::{CurvedSearch, lower};
use super::fronts::{even_knots, respaced};
use super::refining::refined;
use crate::Result;
use crate::memory::{TryGrow, collected};
use crate::surface::data::observations::Observations;
use crate::surface::search::adding::with_more_lines;
use crate::surface::search::descent::{StoppingRule, descend};
use crate::surface::solution::Fit;

/// The most bundles of a start. Tracing ends with one that leaves more than this share of what
/// the residual sum has above the target.
const MOST_BUNDLES: usize = 6;
const MOST_LEFT: f64 = 0.65;

/// The straight lines of each direction that are left free to bend, and the share by which they
/// grow to that number.
const BENT_LINES: usize = 6;
const BATCH: f64 = 0.5;

/// The descents. Straight lines have farthest to go when they bend.
const AFTER_TRACING: StoppingRule = StoppingRule::new(8, 0.01);
const WHILE_PLACING: StoppingRule = StoppingRule::new(2, 0.01);
const BENDING: StoppingRule = StoppingRule::new(30, 1e-3);

/// Starts are compared as if the residual sum fell with this power of the number of parameters.
const RATE_OF_FALL: f64 = 3.0;

/// Data with over twice this many points are searched on about this many first.
const SAMPLE: usize = 20_000;

/// The starts, the most promising first.
pub(super) fn starts(curved: &CurvedSearch) -> Result<Vec<Fit>> {
    let (search, mut all) = (curved.search, Vec::new());
    if search.problem.count() > 2 * SAMPLE {
        return collected(from_sample(curved)?);
    }
    let bare = search.solve(search.problem.given([&[], &[]])?)?;
    // Either direction can follow a slanting front, and fronts that do not cross can share one.
    for directions in [&[0, 1][..], &[0], &[1]] {
        let start = traced(curved, &bare, directions)?;
        let is_new = |start: &Fit| all.iter().all(|other: &Fit| other.sum != start.sum);
        all.try_extend(start.filter(is_new))?;
    }
    all.try_extend(bent(curved, bare)?)?;
    all.sort_unstable_by(|a, b| handicap(a).total_cmp(&handicap(b)));
    Ok(all)
}

/// The logarithm of the residual sum that a start might reach with a fixed number of parameters.
pub(super) fn handicap(fit: &Fit) -> f64 {
    fit.sum.ln() + RATE_OF_FALL * (fit.parameter_count() as f64).ln()
}

/// The fit on the lines that a sample of the points leads to.
fn from_sample(curved: &CurvedSearch) -> Result<Option<Fit>> {
    let Observations::Cloud(cloud) = &curved.search.problem.data else { return Ok(None) };
    let sample = curved.search.on_points(cloud.sample(SAMPLE)?)?;
    // Its progress would run ahead of the whole search's.
    sample.stage.set((0.0, 0.0));
    let on_sample = CurvedSearch::new(&sample, curved.most);
    let first = starts(&on_sample)?.into_iter().next();
    let found = first.map(|start| refined(&on_sample, start, &mut Vec::new())).transpose()?;
    if sample.is_cancelled() {
        curved.search.cancel();
    }
    let Some(found) = found else { return Ok(None) };
    let fit = curved.search.stable_fit(found.lines)?;
    fit.map(|fit| descend(curved.search, fit, AFTER_TRACING)).transpose()
}

/// A bundle along each front that the residuals show, in whichever of these directions suits it.
fn traced(curved: &CurvedSearch, bare: &Fit, directions: &[usize]) -> Result<Option<Fit>> {
    let (search, mut fits) = (curved.search, Vec::new());
    while fits.len() < MOST_BUNDLES && !curved.is_late() && !search.cancels(0.0) {
        let (fit, mut more) = (fits.last().unwrap_or(bare), None);
        for &d in directions {
            more = lower(more, curved.with_bundle(fit, d)?);
        }
        let Some(more) = more else { break };
        let more = descend(search, more, AFTER_TRACING)?;
        let left = (more.sum - search.target) / (fit.sum - search.target);
        let is_last = more.sum <= search.target || (left > MOST_LEFT && !fits.is_empty());
        fits.try_push(more)?;
        if is_last {
            break;
        }
    }
    Ok(fits.into_iter().min_by(|a, b| handicap(a).total_cmp(&handicap(b))))
}

/// A few well-placed straight lines of each direction, bent as far as descent takes them.
fn bent(curved: &CurvedSearch, mut fit: Fit) -> Result<Option<Fit>> {
    let search = curved.search;
    while let Some(more) = with_more_lines(search, &fit, BATCH, [BENT_LINES; 2])? {
        fit = descend(search, more, WHILE_PLACING)?;
    }
    for d in 0..2 {
        let Some(lines) = fit.lines[d].lines() else { continue };
        let free = respaced(lines, 3, even_knots(3, lines.domain(), 2)?)?;
        let Some(free) = curved.tried_with(&fit, d, free)? else { return Ok(None) };
        fit = free;
    }
    descend(search, fit, BENDING).map(Some)
}
