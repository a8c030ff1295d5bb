//! The scattered fits for the library's own data and results.

use super::problem::{ScatteredEnding, ScatteredFit, ScatteredProblem};
use super::region::{CUBIC, Region};
use super::search::fit_scattered;
use crate::data::allowed_miss;
use crate::dierckx::handles::{cancelled, check_request, checked_degrees, goal, out_of_knots};
use crate::dierckx::search::{DierckxGoal, TOLERANCE};
use crate::error::Number;
use crate::linalg::scale::largest_magnitude;
use crate::memory::{collected, zeros};
use crate::spline::surface::{Surface, Tensor};
use crate::surface::{ScaledPoints, ScatteredData};
use crate::{ErrorKind, Extrapolation, Progress, Report, Result, Shortfall};
use std::convert::identity;
use std::f64::consts::{PI, TAU};

/// The root of the precision, as FITPACK's callers choose it. A column that is nearer to the others
/// would cost the coefficients more than half their digits.
const RANK_TOLERANCE: f64 = 1e-8;

/// A surface swings if a coefficient is this many times as far from the values' middle as any value.
const SWING: f64 = 4.0;

/// The spare knots of each further search, and the factor by which it must lessen the swing.
const SPARE_KNOTS: [usize; 3] = [2, 5, 12];
const TAMER: f64 = 1.5;

/// The time grows as the fifth power of the knots along a side. With this many it is many seconds,
/// and an `s` that is below the noise would otherwise go on for hours.
const DEFAULT_MAX_KNOTS: usize = 100;

/// A colatitude may be this far beyond a pole, as pi is in single precision.
const BEYOND_POLE: f64 = 1e-6;

/// The choices of [`fit_scattered_dierckx`]. Pairs have x first.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ScatteredDierckxOptions<'a> {
    /// The degree in y, if it is not that in x.
    pub y_degree: Option<usize>,
    /// A rectangle that holds every point, in place of the least one.
    pub domain: Option<[(f64, f64); 2]>,
    /// The rules outside the domain.
    pub extrapolation: [Extrapolation; 2],
    /// The most interior knots; 100 by default.
    pub max_knots: [Option<usize>; 2],
    /// Whether to return the least-squares spline on the chosen knots, without smoothing it.
    pub least_squares: bool,
    /// Told of each knot.
    pub progress: Progress<'a>,
}

/// A surface whose sum of (residual / sigma)^2 is within 0.1% of `s`, or the least-squares
/// polynomial if that is closer. A value has one coordinate.
pub fn fit_scattered_dierckx(
    data: &ScatteredData,
    degree: usize,
    s: f64,
    options: &ScatteredDierckxOptions,
) -> Result<Surface> {
    let degrees = checked_degrees(degree, options.y_degree, s)?;
    let points = ScaledPoints::new(data, options.domain)?;
    let region = Region::rectangle(degrees, points.domain, identity);
    fit(region, &points, (degrees[0] + 1) * (degrees[1] + 1), s, options)
}

/// The choices of [`fit_sphere`].
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct SphereOptions<'a> {
    /// The most interior knots in colatitude and in longitude; 100 by default.
    pub max_knots: [Option<usize>; 2],
    /// Whether to return the least-squares spline on the chosen knots, without smoothing it.
    pub least_squares: bool,
    /// Told of each knot.
    pub progress: Progress<'a>,
}

/// As [`fit_scattered_dierckx`], where x is the colatitude from 0 to pi and y is any longitude, in
/// radians. The surface is bicubic, wraps in y, and has one value and one tangent plane at each pole.
pub fn fit_sphere(data: &ScatteredData, s: f64, options: &SphereOptions) -> Result<Surface> {
    check_request("degree", CUBIC, s)?;
    let [x, y] = data.sites;
    let is_outside = |x: f64| x.is_finite() && !(-BEYOND_POLE..=PI + BEYOND_POLE).contains(&x);
    if let Some(i) = (0..x.len()).find(|&i| is_outside(x[i]) && !data.leaves_out(i)) {
        let x = Number(x[i]);
        return Err(error!(OutOfDomain, "x[{i}] = {x} is not a colatitude, from 0 to pi"));
    }
    // What is not finite stays, for the common checks to name.
    let x = collected(x.iter().map(|&x| if x.is_finite() { x.clamp(0.0, PI) } else { x }))?;
    let y = collected(y.iter().map(|&y| if y.is_finite() { y.rem_euclid(TAU) } else { y }))?;
    let region = Region::sphere(identity);
    let points =
        ScaledPoints::new(&ScatteredData { sites: [&x, &y], ..*data }, Some(region.domain))?;
    let options = ScatteredDierckxOptions {
        extrapolation: [Extrapolation::Hold, Extrapolation::Wrap],
        max_knots: options.max_knots,
        least_squares: options.least_squares,
        progress: options.progress,
        ..Default::default()
    };
    fit(region, &points, 2, s, &options)
}

/// The report and the shortfall come from the finished surface's values at the points.
fn fit(
    region: Region,
    points: &ScaledPoints,
    least_points: usize,
    s: f64,
    options: &ScatteredDierckxOptions,
) -> Result<Surface> {
    let (count, [x, y]) = (points.values.len(), &points.sites);
    ensure!(
        count >= least_points,
        TooFewPoints,
        "{count} points count, but the fit needs {least_points}"
    );
    let problem = ScatteredProblem {
        region,
        sites: [x, y],
        values: &points.values,
        weights: &points.weights,
        max_knots: options.max_knots.map(|most| most.unwrap_or(DEFAULT_MAX_KNOTS)),
        spare_knots: 0,
        rank_tolerance: RANK_TOLERANCE,
        missing_room: None,
    };
    let goal = goal(s, options.least_squares, true).scaled([points.unit, 1.0]);
    let mut fit = fit_tamely(problem, goal, options.progress)?;
    fit.coefficients.iter_mut().for_each(|c| *c = *c / points.factor + points.offset);
    let tensor = Tensor::from_solution(region.degrees, 1, fit.knots, fit.coefficients)?;
    let mut surface = Surface::new(tensor).with_extrapolation(options.extrapolation);

    let mut gaps = zeros(count)?;
    surface.eval_checked(x, y, [0, 0], &mut gaps);
    for (gap, value) in gaps.iter_mut().zip(&points.values) {
        *gap = (*gap - points.offset) * points.factor - value;
    }
    let squares = gaps.iter().zip(&points.weights).map(|(gap, w)| (gap * w / points.unit).powi(2));
    let (sum, largest) = (squares.sum::<f64>().min(f64::MAX), largest_magnitude(&gaps));
    let (unknowns, rank) = (fit.distances.len(), fit.rank);
    surface.report = Report {
        iterations: fit.steps,
        undetermined: unknowns - rank,
        largest_deviation: (largest / points.factor).min(f64::MAX),
        ..Report::of_fit(count, unknowns, sum)
    };
    let is_met = if s == 0.0 {
        let (middle, reach) = (points.offset * points.factor, largest_magnitude(&points.values));
        largest <= allowed_miss(&[middle - reach, middle + reach], 1, 0.0)
    } else {
        let may_be_closer =
            options.least_squares || fit.is_exact || fit.ending == ScatteredEnding::Polynomial;
        sum - s <= TOLERANCE * s && (may_be_closer || s - sum <= TOLERANCE * s)
    };
    surface.shortfall = match unknowns - rank {
        _ if !is_met => Some(missed(fit.ending, sum, s)),
        0 => None,
        open => Some(shortfall!(
            Regularized,
            "the data leave {open} of the coefficients open: the smallest that fit were taken"
        )),
    };
    Ok(surface)
}

/// Knots that only just reach s leave no slack for smoothing, and the surface can then swing
/// wherever points are sparse. With a few more knots, smoothing to the same s tames it.
fn fit_tamely(
    problem: ScatteredProblem,
    goal: DierckxGoal,
    progress: Progress,
) -> Result<ScatteredFit> {
    let onward = progress.never_falling();
    let attempt = |spare_knots| {
        fit_scattered(
            &ScatteredProblem { spare_knots, ..problem },
            goal,
            None,
            Progress::new(&onward),
        )
    };
    let (mut best, swing) =
        (attempt(0)?, |fit: &ScatteredFit| largest_magnitude(&fit.coefficients));
    let limit = SWING * largest_magnitude(problem.values);
    let can_smooth =
        matches!(goal, DierckxGoal::Sum(s) if s > 0.0) && best.ending == ScatteredEnding::Met;
    for spare_knots in SPARE_KNOTS {
        if !can_smooth || swing(&best) <= limit {
            break;
        }
        let other = match attempt(spare_knots) {
            Err(error) if error.kind() == ErrorKind::Overflow => break,
            Ok(other) if other.ending == ScatteredEnding::Cancelled => break,
            other => other?,
        };
        let steps = best.steps + other.steps;
        if other.ending == ScatteredEnding::Met && TAMER * swing(&other) < swing(&best) {
            best = other;
        }
        best.steps = steps;
    }
    Ok(best)
}

fn missed(ending: ScatteredEnding, sum: f64, s: f64) -> Shortfall {
    let (sum, s) = (Number(sum), Number(s));
    let cause = match ending {
        ScatteredEnding::KnotLimit => return out_of_knots(sum, s),
        ScatteredEnding::Cancelled => return cancelled(sum, s),
        ScatteredEnding::TooManyUnknowns => "there are more coefficients than points",
        ScatteredEnding::NoCandidate => "no span has a place for another knot",
        ScatteredEnding::Stalled | ScatteredEnding::TrialLimit => "smoothing did not converge",
        _ => "rounding hides the residuals",
    };
    shortfall!(TargetNotReached, "the sum of {sum} misses s = {s}: {cause}")
}
