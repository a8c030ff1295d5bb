//! The search for knots where the noise must be estimated too.

use super::known_noise::{Found, search_knots};
use super::noise::{variance_of_coarse_rounding, varying_noise};
use crate::Result;
use crate::fit::effort::Effort;
use crate::fit::problem::FitProblem;
use crate::fit::rounding::reachable;
use crate::fit::search::{KnotLayout, NoiseLevel};
use crate::least_squares::{Points, estimate_noise};

/// A jump inflates the first estimate of the noise, which on exact data then falls some twentyfold
/// in each round.
const NOISE_ROUNDS: usize = 10;

/// The first fit follows some of the loudest noise, so the second shows its level better.
const WEIGHTING_ROUNDS: usize = 2;

/// Noise whose level merely varies leaves its mean variance below this many times the median.
const JUMP_INFLATION: f64 = 12.0;

/// The estimate stands if the residuals' variance is within these multiples of it.
const AGREEMENT: std::ops::Range<f64> = 0.7..1.4;

/// A search with one level of noise, and again with weights while its residuals show that it
/// varies.
pub fn search_with_unknown_noise(
    problem: &FitProblem,
    effort: &Effort,
    first: KnotLayout,
    copies: usize,
) -> Result<Found> {
    let points = problem.scaled.points();
    let least =
        (reachable(&points, 0.0) / points.x.len() as f64).max(variance_of_coarse_rounding(&points));
    let mut found =
        search_with_one_level(problem, points, effort, first.try_clone()?, copies, least)?;
    for _ in 0..WEIGHTING_ROUNDS {
        let is_settled = found.is_limited
            || found.overshoot.is_some()
            || effort.is_spent()
            || found.layout.sum <= 2.0 * least * points.x.len() as f64;
        if is_settled {
            break;
        }
        let Some(mut weights) = varying_noise(&points, found.layout.view(), copies)? else { break };
        let quietest = weights.iter().copied().fold(1.0, f64::min);
        weights.iter_mut().for_each(|level| *level = quietest / *level);
        let weighted = Points { weights: Some(&weights), ..points };
        let again =
            search_with_one_level(problem, weighted, effort, first.try_clone()?, copies, least)?;
        if !effort.is_cancelled() {
            found = Found { weights: Some(weights), ..again };
        }
    }
    Ok(found)
}

/// A search from the estimate of the noise, whose variance is at least `least`. Many jumps inflate
/// that until they pass for noise, so a far lower typical level is tried first, and kept if it
/// shows a jump.
fn search_with_one_level(
    problem: &FitProblem,
    points: Points,
    effort: &Effort,
    first: KnotLayout,
    copies: usize,
    least: f64,
) -> Result<Found> {
    let estimate = estimate_noise(&points)?;
    let search = |first, variance: f64| {
        let levels = [variance.max(least), least].map(|level| level * copies as f64);
        search_until_agreed(problem, points, effort, first, copies, levels)
    };
    if estimate.variance > JUMP_INFLATION * estimate.typical.max(least) {
        let found = search(first.try_clone()?, estimate.typical)?;
        let view = found.layout.view();
        if effort.is_cancelled()
            || (0..found.layout.count()).any(|knot| view.multiplicity(knot) > view.degree)
        {
            return Ok(found);
        }
    }
    search(first, estimate.variance)
}

/// Searches, and estimates the variance again from the fit, until the two agree.
fn search_until_agreed(
    problem: &FitProblem,
    points: Points,
    effort: &Effort,
    first: KnotLayout,
    copies: usize,
    [mut variance, least]: [f64; 2],
) -> Result<Found> {
    let distinct = points.x.len() / copies;
    let (n, dim) = (distinct as f64, points.dim as f64);
    let mut result = Found::from(first);
    for _ in 0..NOISE_ROUNDS {
        let noise = NoiseLevel { variance, count: distinct };
        result = search_knots(problem, points, effort, result.layout, noise, None)?;
        let count = result.layout.count();
        let spare = n - problem.space().free(count).len() as f64 - count as f64 / dim;
        let seen = (result.layout.sum / spare).max(least);
        if spare < n / 4.0
            || AGREEMENT.contains(&(seen / variance))
            || result.is_limited
            || effort.is_spent()
        {
            break;
        }
        variance = seen;
    }
    Ok(result)
}
