//! The ways of choosing lambda.

use super::automatic::automatic;
use super::crossing::{Accuracy, find_crossing};
use super::forecast::forecast;
use super::minimum::{Objective, find_minimum};
use super::survey::Surveyor;
use crate::error::Number;
use crate::smooth::problem::SmoothingProblem;
use crate::smooth::result::outcome::{Promise, TARGET_TOLERANCE};
use crate::smooth::result::solution::Solution;
use crate::smooth::result::statistics::Statistics;
use crate::{Data, Result, Shortfall};

/// The margin for rounding takes at most this share of a tolerance, so a tiny one stays positive.
const LARGEST_MARGIN: f64 = 5e-4;

/// How lambda is chosen.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Smoothing {
    /// The smoothest curve whose sum of (residual / sigma)^2 is at most this.
    ResidualSum(f64),
    /// The same, for the sum that a residual of this size at every point would give.
    MeanDeviation(f64),
    /// No point is further than this from its smoothed value.
    Tolerance(f64),
    /// As given: 0 interpolates, and infinity gives the limit curve.
    Lambda(f64),
    /// De Boor's p, which is 1 / (1 + lambda).
    P(f64),
    /// The trace of the map from the data to the smoothed values.
    DegreesOfFreedom(f64),
    /// The global minimum of the generalised cross-validation score, unless that follows the
    /// noise; then the restricted likelihood chooses.
    Automatic,
}

/// A solution, and how it misses its target if it does.
type Chosen = Result<(Solution, Option<Shortfall>)>;

impl Smoothing {
    pub(crate) fn check(self) -> Result<()> {
        let (name, value) = match self {
            Self::ResidualSum(s) => ("s", s),
            Self::MeanDeviation(deviation) => ("deviation", deviation),
            Self::Tolerance(tolerance) => ("tolerance", tolerance),
            Self::Lambda(lambda) => ("lambda", lambda),
            Self::P(p) => ("p", p),
            Self::DegreesOfFreedom(freedom) => ("degrees_of_freedom", freedom),
            Self::Automatic => return Ok(()),
        };
        let (shown, may_be_infinite) = (Number(value), matches!(self, Self::Lambda(_)));
        let is_number = value.is_finite() || may_be_infinite && !value.is_nan();
        ensure!(is_number, NotFinite, "{name} = {shown} is not finite");
        ensure!(value >= 0.0, BadValue, "{name} = {shown} is negative");
        ensure!(!matches!(self, Self::P(_)) || value <= 1.0, BadValue, "p = {shown} is above 1");
        Ok(())
    }

    /// Lambda, if no search is needed for it.
    pub(crate) fn given_lambda(self) -> Option<f64> {
        match self {
            Self::Lambda(lambda) => Some(lambda.abs()),
            Self::P(p) => Some((1.0 - p) / p.abs()),
            _ => None,
        }
    }

    pub(crate) fn promise(self) -> Promise {
        match self {
            Self::ResidualSum(s) if s > 0.0 => Promise::Sum(s),
            Self::MeanDeviation(distance) if distance > 0.0 => Promise::MeanDistance(distance),
            Self::Tolerance(distance) if distance > 0.0 => Promise::LargestDistance(distance),
            _ => Promise::Nothing,
        }
    }

    /// The root mean square distance at which the curve may pass the points: infinite if the
    /// target does not say, and 0 if it all but interpolates.
    pub(crate) fn slack(self, data: &Data) -> f64 {
        match self {
            Self::ResidualSum(s) => data.slack_for(s),
            Self::MeanDeviation(deviation) => deviation,
            Self::Tolerance(tolerance) => tolerance / 2.0,
            Self::DegreesOfFreedom(freedom)
                if 2.0 * freedom * data.dim as f64 > data.y.len() as f64 =>
            {
                0.0
            }
            _ if self.given_lambda() == Some(0.0) => 0.0,
            _ => f64::INFINITY,
        }
    }

    pub(crate) fn solve(self, surveyor: &mut Surveyor) -> Chosen {
        let (units, total_weight) = (surveyor.problem.chain.units, surveyor.problem.total_weight);
        match self {
            Self::ResidualSum(s) => to_residual_sum(surveyor, units.sum_in(s)),
            Self::MeanDeviation(deviation) => {
                to_residual_sum(surveyor, total_weight * (deviation * units.y_scale).powi(2))
            }
            Self::Tolerance(tolerance) => to_tolerance(surveyor, tolerance),
            Self::Lambda(_) | Self::P(_) => {
                with_lambda(surveyor.problem, self.given_lambda().unwrap_or(0.0))
            }
            Self::DegreesOfFreedom(freedom) => to_freedom(surveyor, freedom),
            Self::Automatic => automatic(surveyor),
        }
    }
}

fn with_lambda(problem: &SmoothingProblem, lambda: f64) -> Chosen {
    let solution = problem.solve(problem.log_lambda_of(lambda))?;
    let pinned = problem.ends.iter().filter(|end| end.value.is_some()).count();
    let is_unresolved = solution.log_lambda <= problem.range.0
        && solution.statistics.spare > pinned as f64 + TARGET_TOLERANCE;
    let shortfall = is_unresolved.then(|| {
        shortfall!(
            TargetNotReached,
            "lambda = {} is out of reach: some sites are too close to tell apart, and count as tied",
            Number(lambda)
        )
    });
    Ok((solution, shortfall))
}

/// Solves where a smooth, increasing `excess` is 0. A lambda that was only predicted is checked.
fn solve_at_crossing(
    surveyor: &mut Surveyor,
    excess: &dyn Fn(&Statistics) -> f64,
) -> Result<Solution> {
    let problem = surveyor.problem;
    let mut accuracy =
        Accuracy { surveyed: TARGET_TOLERANCE / 100.0, predicted: TARGET_TOLERANCE / 10.0 };
    let solution = problem.solve(find_crossing(surveyor, excess, accuracy, None)?)?;
    let is_inside = problem.range.0 < solution.log_lambda && solution.log_lambda < problem.range.1;
    if !is_inside
        || excess(&solution.statistics).abs() <= TARGET_TOLERANCE / 2.0
        || surveyor.is_cancelled
    {
        return Ok(solution);
    }
    drop(solution);
    accuracy.predicted = 0.0;
    problem.solve(find_crossing(surveyor, excess, accuracy, None)?)
}

/// `target` is in the solver's units.
pub(crate) fn to_residual_sum(surveyor: &mut Surveyor, target: f64) -> Chosen {
    let problem = surveyor.problem;
    if target > problem.negligible_sum()
        && problem.chain.is_cubic()
        && let Some(log_lambda) = forecast(surveyor, target, TARGET_TOLERANCE / 5.0)?
    {
        let solution = problem.solve(log_lambda)?;
        if (solution.statistics.residual_sum / target - 1.0).abs() <= TARGET_TOLERANCE / 2.0 {
            return Ok((solution, None));
        }
    }
    let solution = if target > problem.negligible_sum() {
        solve_at_crossing(surveyor, &|statistics| statistics.residual_sum / target - 1.0)?
    } else {
        problem.solve(problem.range.0)?
    };
    let reached = solution.statistics.residual_sum;
    let shortfall =
        (reached > target * (1.0 + TARGET_TOLERANCE) + problem.negligible_sum()).then(|| {
            shortfall!(
                TargetNotReached,
                "s = {} is out of reach: tied sites or pinned ends leave a residual sum of {}",
                Number(rounded(problem.chain.units.sum_out(target))),
                Number(rounded(problem.chain.units.sum_out(reached)))
            )
        });
    Ok((solution, shortfall))
}

fn to_freedom(surveyor: &mut Surveyor, target: f64) -> Chosen {
    let (problem, size) = (surveyor.problem, target.max(1.0));
    let spare = problem.chain.len() as f64 - target;
    // The margin lets the trace of the limit curve, a whole number, meet its own target.
    let excess =
        |statistics: &Statistics| (statistics.spare - spare) / size - TARGET_TOLERANCE / 1e3;
    let solution = match spare > 0.0 {
        true => solve_at_crossing(surveyor, &excess)?,
        false => problem.solve(problem.range.0)?,
    };
    let shortfall = ((solution.trace - target).abs() > TARGET_TOLERANCE * size).then(|| {
        shortfall!(
            TargetNotReached,
            "degrees_of_freedom = {} is out of reach: the closest is {}",
            Number(target),
            Number(rounded(solution.trace))
        )
    });
    Ok((solution, shortfall))
}

fn to_tolerance(surveyor: &mut Surveyor, tolerance: f64) -> Chosen {
    let problem = surveyor.problem;
    let allowed = tolerance * problem.chain.units.y_scale;
    // The margin covers the rounding of the curve's coefficients and of its evaluation.
    let rounding = 8.0 * f64::EPSILON * (problem.chain.dim as f64).sqrt();
    let target = allowed * (1.0 - TARGET_TOLERANCE / 10.0)
        - rounding.min(allowed.min(f64::MAX) * LARGEST_MARGIN);
    let excess = |statistics: &Statistics| statistics.largest_deviation / target - 1.0;
    let accuracy = Accuracy { surveyed: TARGET_TOLERANCE, predicted: 0.0 };
    surveyor.wants_deviation = true;
    let mut log_lambda = problem.range.0;
    if target > 0.0 {
        log_lambda = find_crossing(surveyor, &excess, accuracy, None)?;
    }
    let mut solution = problem.solve(log_lambda)?;
    let misses = |solution: &Solution| {
        let Statistics { largest_deviation, residual_sum, .. } = solution.statistics;
        largest_deviation > allowed && residual_sum > problem.negligible_sum()
    };
    if misses(&solution) && !surveyor.is_cancelled {
        // Among tied points of unequal weight, the closest curve need not be the least smooth.
        drop(solution);
        let ((closest, deviation), _) = find_minimum(surveyor, Objective::LargestDeviation)?;
        log_lambda = closest;
        if deviation < target && !surveyor.is_cancelled {
            log_lambda = find_crossing(surveyor, &excess, accuracy, Some(closest))?;
        }
        solution = problem.solve(log_lambda)?;
    }
    let shortfall = misses(&solution).then(|| {
        shortfall!(
            TargetNotReached,
            "tolerance = {} is out of reach: tied sites or pinned ends leave a deviation of {}",
            Number(tolerance),
            Number(rounded(solution.statistics.largest_deviation / problem.chain.units.y_scale))
        )
    });
    Ok((solution, shortfall))
}

/// To about twelve digits, for a message.
fn rounded(value: f64) -> f64 {
    let scale = 10f64.powi(11 - value.log10().floor().clamp(-400.0, 400.0) as i32);
    let shown = (value * scale).round() / scale;
    if shown.is_finite() { shown } else { value }
}
