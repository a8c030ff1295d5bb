//! Making sure that an outcome describes the spline that is returned, and finding a sound spline.
//!
//! FITPACK puts knots on any sites. A run of them on neighbouring sites that starts at an edge, or
//! has an even degree, lets the coefficients grow geometrically along it, until rounding them
//! loses the fit. Every subset of the interpolant's knots is as well conditioned as the
//! interpolant, so a second search among those alone is the cure.

use super::axis::{AxisSites, KnotRule};
use super::outcome::{DierckxOutcome, Ending};
use super::search::{DierckxGoal, History, TOLERANCE};
use crate::data::{allowed_miss, is_tame};
use crate::linalg::scale::largest_magnitude;
use crate::memory::collected;
use crate::{ErrorKind, Progress, Result};

/// The share of the values by which a spline stored in single precision may miss them.
pub(super) const SINGLE_MISS: f64 = 1e-5;

/// FITPACK's knots are given up if they swing this many times as far between the sites.
const WORSE_EXCURSION: f64 = 1.5;

/// A curve or a grid to fit.
pub(super) trait Fitting {
    type Fit;
    /// One search. The outcome is the algebra's.
    fn attempt(
        &self,
        goal: DierckxGoal,
        rule: KnotRule,
        history: &mut History,
        progress: Progress,
    ) -> Result<Self::Fit>;
    fn directions(&self) -> &[AxisSites<'_>];
    /// The values, and the coordinates of each.
    fn values(&self) -> (&[f64], usize);
    /// The knot vectors, the coefficients and the outcome.
    fn parts(fit: &mut Self::Fit) -> (&[Vec<f64>], &[f64], &mut DierckxOutcome);
    /// The weighted sum of squares of the spline with these coefficients.
    fn measured_sum(&self, knots: &[Vec<f64>], coefficients: Vec<f64>) -> Result<f64>;
    /// The weighted sum of squares if every point were at this distance.
    fn sum_at(&self, distance: f64) -> f64;
    /// The farthest that the spline is from the polygon of the data, midway between sites.
    fn excursion(&self, fit: &Self::Fit) -> Result<f64>;
}

/// Fits by `rule`, and again on the interpolant's knots if the result is unsound. Unless the rule
/// is FITPACK's own, so is a result that misses its target or swings needlessly.
pub(super) fn fit_soundly<P: Fitting>(
    problem: &P,
    goal: DierckxGoal,
    rule: KnotRule,
    history: &mut History,
    progress: Progress,
) -> Result<P::Fit> {
    let onward = progress.never_falling();
    let attempt = |rule, history: &mut History| -> Result<(P::Fit, bool)> {
        let mut fit = problem.attempt(goal, rule, history, Progress::new(&onward))?;
        verify(problem, goal, &mut fit).map(|holds| (fit, holds))
    };
    let chooses_knots = goal.target().is_some_and(|s| s > 0.0);
    let (mut first, holds) = match attempt(rule, history) {
        Err(error) if chooses_knots && error.kind() == ErrorKind::Overflow => {
            *history = History::default();
            return attempt(KnotRule::OfInterpolant, history).map(|(fit, _)| fit);
        }
        other => other?,
    };
    let (knots, _, &mut outcome) = P::parts(&mut first);
    let is_short = |ending| matches!(ending, Ending::Stalled | Ending::TrialLimit);
    let is_crowded = || problem.directions().iter().zip(knots).any(has_run_of_knots);
    let is_suspect = rule != KnotRule::OnSites && (is_short(outcome.ending) || is_crowded());
    if !chooses_knots || outcome.ending == Ending::Cancelled || (holds && !is_suspect) {
        return Ok(first);
    }

    let mut fresh = History::default();
    let (mut second, _) = match attempt(KnotRule::OfInterpolant, &mut fresh) {
        Err(error) if error.kind() == ErrorKind::Overflow => return Ok(first),
        other => other?,
    };
    let other = P::parts(&mut second).2;
    other.steps += outcome.steps;
    let miss = |sum: f64| (sum - goal.target().unwrap_or(0.0)).abs();
    let is_better = match (other.ending, outcome.ending) {
        (Ending::Met, ending) if ending != Ending::Met => true,
        (ending, Ending::Met) if ending != Ending::Met => false,
        (Ending::Cancelled, _) => !holds,
        (_, ending) if !holds || is_short(ending) => miss(other.sum) < miss(outcome.sum),
        _ => problem.excursion(&first)? > WORSE_EXCURSION * problem.excursion(&second)?,
    };
    if is_better {
        *history = fresh;
    }
    Ok(if is_better { second } else { first })
}

/// Gives the outcome the sum of the spline as the caller will store it, and an ending that is true
/// of that sum. Says whether the algebra's outcome held.
fn verify<P: Fitting>(problem: &P, goal: DierckxGoal, fit: &mut P::Fit) -> Result<bool> {
    let ((values, dim), (knots, coefficients, outcome)) = (problem.values(), P::parts(fit));
    if is_tame(coefficients, values) {
        return Ok(true);
    }
    let round = problem.directions()[0].round;
    let stored = collected(coefficients.iter().map(|&c| round(c)))?;
    let is_stored = largest_magnitude(&stored).is_finite();
    let sum = if is_stored { problem.measured_sum(knots, stored)? } else { f64::MAX };
    let is_single = round(1.0 + f64::EPSILON) == 1.0;
    let rounding = problem.sum_at(match is_single {
        true => SINGLE_MISS * largest_magnitude(values),
        false => allowed_miss(values, dim, 0.0),
    });
    let holds = match (goal.target(), outcome.ending) {
        (Some(s), Ending::Met | Ending::Polynomial) => {
            let share = goal.precision().0;
            let least = outcome.sum.min(s) * (1.0 - share);
            least - rounding <= sum && sum <= s * (1.0 + share) + rounding
        }
        _ => (sum - outcome.sum).abs() <= TOLERANCE * outcome.sum + rounding,
    };
    outcome.sum = sum;
    let claims_target = !matches!(outcome.ending, Ending::KnotLimit | Ending::Cancelled);
    if !holds && claims_target && goal.target().is_some() {
        outcome.ending = Ending::Stalled;
    }
    Ok(holds)
}

/// Whether three knots in a row, the ends among them, are on neighbouring sites.
fn has_run_of_knots((direction, knots): (&AxisSites, &Vec<f64>)) -> bool {
    let AxisSites { sites, degree, .. } = *direction;
    let is_next = |pair: &[f64]| {
        sites.get(sites.partition_point(|&site| site <= pair[0])).is_none_or(|&x| x >= pair[1])
    };
    let breaks = &knots[degree..knots.len() - degree];
    degree > 1 && breaks.windows(3).any(|three| three.windows(2).all(is_next))
}

/// The means of neighbouring runs of `width` values, within each block of `block` values.
pub(super) fn midpoints(values: &[f64], width: usize, block: usize) -> Result<Vec<f64>> {
    let pairs = values.chunks_exact(block).flat_map(|block| block.iter().zip(&block[width..]));
    collected(pairs.map(|(a, b)| a.midpoint(*b)))
}
