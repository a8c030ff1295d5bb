//! The fit to a tolerance, from its checks to its report.

use super::outline::Crossings;
use super::piece::{Piece, unfair};
use super::pieces::SmoothPieces;
use super::projection::MOST_COUPLED_DIM;
use super::removal::Pace;
use crate::data::Samples;
use crate::error::Number;
use crate::fit::effort::Effort;
use crate::fit::near_ties::TIED;
use crate::fit::options::FitOptions;
use crate::fit::problem::FitProblem;
use crate::fit::search::WorkingSpline;
use crate::limits::{check_degree, check_positive};
use crate::linalg::scale::distance;
use crate::memory::{collected, copied};
use crate::{BSpline, Curve, Data, Extrapolation, Report, Result, ShortfallKind};

/// The shares of the tolerance to which the whole curve is fitted again, until its parts do not
/// cross each other.
const REFITS: [f64; 2] = [0.3, 0.1];

/// The multiples of the usual work that a fit gets, and one that must also search for its tolerance.
const EFFORT: f64 = 2.0;
const EFFORT_WITH_LIMIT: f64 = 4.0;

/// The aim is below the tolerance by this share of it, and by this share of the largest value.
const MARGIN: f64 = 1e-9;
const ROUNDING: f64 = 8.0 * f64::EPSILON;

/// The aim is at least this, and at most this many times the largest value, so that its square is
/// in range.
const LEAST_AIM: f64 = 1e-100;
const LARGEST_AIM: f64 = 1e6;

/// Under a limit on the knots, the aim is bisected from this many times the largest value, to
/// within this ratio.
const LOOSE_AIM: f64 = 1e3;
const AIM_RATIO: f64 = 1.2;

/// Fits with every point within `tolerance`: of the curve if there are no sites, else of its value.
pub fn fit_to_tolerance(
    data: &Data,
    degree: usize,
    tolerance: f64,
    options: &FitOptions,
) -> Result<Curve> {
    fit_at_pace(data, (degree, tolerance), options, Pace::Thorough)
}

/// As [`fit_to_tolerance`], at either pace.
pub fn fit_at_pace(
    data: &Data,
    (degree, tolerance): (usize, f64),
    options: &FitOptions,
    pace: Pace,
) -> Result<Curve> {
    check_degree(degree, 1)?;
    ensure!(data.sigma.is_none(), BadOption, "a fit to a tolerance takes no sigma");
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    check_positive("tolerance", tolerance)?;
    let curve = fit_samples(data, &samples, degree, tolerance, options, pace)?;
    let is_unfair =
        curve.shortfall().is_some_and(|it| it.kind() == ShortfallKind::TargetNotReached);
    if is_unfair
        && data.x.is_none()
        && !samples.is_periodic
        && options.knots.is_empty()
        && let Some(parameters) = parameters_through_stops(data, tolerance)?
    {
        let steadied = Data { x: Some(&parameters), ..*data };
        let mut samples = Samples::new(&steadied, options.parameterization, options.closure)?;
        samples.parameters = copied(&parameters)?;
        let other = fit_samples(data, &samples, degree, tolerance, options, pace)?;
        if other.shortfall().is_none() {
            return Ok(other);
        }
    }
    Ok(curve)
}

/// Chord lengths on [0, 1] that hardly advance while the points stay within the tolerance of one
/// place, as a track's do at a stop. `None` if there is no such place, or nothing else.
fn parameters_through_stops(data: &Data, tolerance: f64) -> Result<Option<Vec<f64>>> {
    /// The share of its length that a step within a stop counts for.
    const CREEP: f64 = 1e-3;
    let (mut stop, mut last) = (&data.y[..data.dim], &data.y[..data.dim]);
    let (mut length, mut departures) = (0.0, 0);
    let mut lengths = collected(data.y.chunks_exact(data.dim).map(|point| {
        length += CREEP * distance(point, std::mem::replace(&mut last, point));
        if distance(point, stop) > tolerance {
            length += distance(point, std::mem::replace(&mut stop, point));
            departures += 1;
        }
        length
    }))?;
    lengths.iter_mut().for_each(|along| *along /= length);
    Ok((length.is_normal() && (1..lengths.len() - 1).contains(&departures)).then_some(lengths))
}

/// A closed spline that starts at a corner, on the caller's period. One that does not wrap would
/// otherwise have no right value at the sites before that corner.
fn over_period(spline: &BSpline, (start, end): (f64, f64)) -> Result<BSpline> {
    let (knots, points, corner) = (spline.knot_vector(), spline.coefficients(), spline.domain().0);
    let earlier =
        knots[..spline.coefficient_count()].iter().map(|t| (t - (end - start)).min(corner));
    let knots = collected(earlier.chain(knots[1..].iter().copied()))?;
    let points = collected(points.iter().chain(&points[spline.dim()..]).copied())?;
    BSpline::from_solution(spline.degree(), spline.dim(), knots, points)?.restricted(start, end)
}

fn fit_samples(
    data: &Data,
    samples: &Samples,
    degree: usize,
    tolerance: f64,
    options: &FitOptions,
    pace: Pace,
) -> Result<Curve> {
    let problem = FitProblem::with_corners(samples, degree, options)?;
    samples.require_distinct(2, format_args!("a curve"))?;
    crate::spline::knots::check_interior("knots", options.knots, degree, samples.domain)?;
    let (scaled, most) = (&problem.scaled, options.max_knots.unwrap_or(usize::MAX));
    let effort = Effort::for_points(&scaled.points(), options.progress)
        .scaled(if options.max_knots.is_some() { EFFORT_WITH_LIMIT } else { EFFORT });
    let rounding = ROUNDING * scaled.magnitude;
    let aim = (tolerance * scaled.value_scale).min(LARGEST_AIM * scaled.magnitude) * (1.0 - MARGIN)
        - rounding;
    let has_outline = data.x.is_none() && samples.dim <= MOST_COUPLED_DIM;
    let attempt = |aim: f64| {
        let mut caveat = None;
        let (spline, sites) = SmoothPieces::new(&problem, aim)?.fit(&mut |points, space| {
            let piece = Piece {
                points,
                space,
                tolerance: aim,
                has_outline,
                options,
                effort: &effort,
                pace,
            };
            piece.fit(&mut caveat)
        })?;
        Ok::<_, crate::Error>((spline, sites, caveat))
    };
    let aim = aim.max(4.0 * rounding).max(LEAST_AIM);
    let (mut spline, mut sites, mut caveat) = attempt(aim)?;
    let crossings = has_outline.then(|| Crossings::new(scaled.points(), samples.is_periodic, aim));
    let crossing = |spline: &WorkingSpline| {
        crossings.as_ref().map_or(Ok(None), |test| test.find(spline.view()))
    };
    if crossing(&spline)?.is_some() {
        for share in REFITS {
            if effort.is_spent() {
                break;
            }
            let other = attempt((share * aim).max(4.0 * rounding))?;
            if other.2.is_none()
                && other.0.view().interior().len() <= most
                && crossing(&other.0)?.is_none()
            {
                (spline, sites, caveat) = other;
                break;
            }
        }
    }
    let is_limited = spline.view().interior().len() > most;
    if is_limited {
        // Bisection finds a tolerance that the limit allows.
        let (mut low, mut high) = (aim, aim.max(LOOSE_AIM * scaled.magnitude));
        (spline, sites, caveat) = attempt(high)?;
        let least = spline.view().interior().len();
        ensure!(
            least <= most || effort.is_cancelled(),
            BadOption,
            "max_knots = {most}, but the corners and pins need {least}"
        );
        while high > AIM_RATIO * low && !effort.cancels() {
            let middle = low.sqrt() * high.sqrt();
            match attempt(middle)? {
                (other, ..) if other.view().interior().len() > most => low = middle,
                found => ((spline, sites, caveat), high) = (found, middle),
            }
        }
    }
    if caveat.is_none() {
        caveat = crossing(&spline)?.map(|at| unfair("crosses itself", at));
    }
    let mut curve = problem.curve_at(spline.view(), &sites)?;
    if !options.corners.is_empty() && samples.is_periodic {
        let Report { points, residual_sum, largest_deviation, .. } = curve.report;
        let distinct = spline.view().span_count() + degree - 1;
        curve.report =
            Report { largest_deviation, ..Report::of_fit(points, distinct, residual_sum) };
    }
    if data.x.is_some()
        && curve.domain() != samples.domain
        && curve.extrapolation != Extrapolation::Wrap
    {
        let mut whole = curve.reshaped(over_period(curve.bspline()?, samples.domain)?);
        whole.report = curve.report;
        curve = whole;
    }
    for i in (0..sites.len()).filter(|_| data.x.is_none()) {
        curve.details.parameters[samples.origin(i)] = sites[i];
    }
    let (largest, tolerance) = (Number(curve.report.largest_deviation), Number(tolerance));
    curve.shortfall = if effort.is_cancelled() {
        Some(shortfall!(Cancelled, "cancelled with the points up to {largest} from the curve"))
    } else if largest.0 <= tolerance.0 {
        caveat
    } else if is_limited {
        Some(shortfall!(LimitReached, "max_knots = {most} leaves a point {largest} from the curve"))
    } else {
        Some(shortfall!(
            TargetNotReached,
            "tolerance = {tolerance} is out of reach, for {TIED}, pins or rounding: a point is {largest} from the curve"
        ))
    };
    Ok(curve)
}
