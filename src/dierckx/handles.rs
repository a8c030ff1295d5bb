//! Dierckx's method for the library's own data and results.

use super::axis::{AxisSites, KnotRule, MAX_DEGREE};
use super::curve::CurveProblem;
use super::grid::GridProblem;
use super::outcome::{DierckxOutcome, Ending};
use super::search::{DierckxGoal, History, TOLERANCE};
use super::soundness::fit_soundly;
use crate::data::{Closure, Deviations, Samples, default_extrapolation, is_tame};
use crate::error::Number;
use crate::least_squares::Scaled;
use crate::limits::{array_len, check_finite, check_len, check_positive, first_beyond};
use crate::memory::{collected, copied};
use crate::spline::surface::{Surface, Tensor};
use crate::surface::sorted_indices;
use crate::{BSpline, Curve, Data, Extrapolation, Parameterization, Progress, Report};
use crate::{Result, Shortfall};
use std::convert::identity;

/// The handle API owes FITPACK's grids no crowded knots.
const RULE: KnotRule = KnotRule::OnSitesUntilFull;

/// A deviation of at most this share of the values is rounding.
const ROUNDING: f64 = 1e-12;

/// The choices of [`fit_dierckx`].
#[derive(Clone, Copy, Debug, Default)]
pub struct DierckxOptions<'a> {
    /// Whether the curve's ends meet.
    pub closure: Closure,
    /// How points without sites get them.
    pub parameterization: Parameterization,
    /// The rule outside the domain, in place of extending or wrapping.
    pub extrapolation: Option<Extrapolation>,
    /// The most interior knots.
    pub max_knots: Option<usize>,
    /// Whether to return the least-squares spline on the chosen knots, without smoothing it.
    pub least_squares: bool,
    /// Told of each batch of knots.
    pub progress: Progress<'a>,
}

/// A curve whose sum of (residual / sigma)^2 is within 0.1% of `s`, or the least-squares
/// polynomial if that is closer. With `s` = 0 it interpolates.
pub fn fit_dierckx(data: &Data, degree: usize, s: f64, options: &DierckxOptions) -> Result<Curve> {
    check_request("degree", degree, s)?;
    let samples =
        Samples::for_smoothing(data, options.parameterization, options.closure, data.slack_for(s))?;
    let direction = AxisSites {
        sites: &samples.x,
        degree,
        domain: samples.domain,
        is_periodic: samples.is_periodic,
        max_knots: options.max_knots.unwrap_or(usize::MAX),
        round: identity,
    };
    let least = direction.least_unknowns();
    samples.require_distinct(least, format_args!("a fit of degree {degree}"))?;
    let scaled = Scaled::new(&samples)?;
    let (points, dim) = (scaled.points(), samples.dim);
    let is_strict = samples.is_strict;
    let problem = CurveProblem {
        direction,
        values: points.y,
        dim,
        weights: points.weights,
        is_strict,
        held: [0; 2],
    };
    let has_room = direction.max_knots >= samples.distinct_count() - least;
    let goal = goal(s, options.least_squares, has_room).scaled([scaled.unit, 1.0]);
    let mut fit = fit_soundly(&problem, goal, RULE, &mut History::default(), options.progress)?;

    fit.coefficients.iter_mut().for_each(|c| *c /= scaled.value_scale);
    let unknowns = fit.knots.len() - 2 * degree - 2 + least;
    let natural = default_extrapolation(samples.is_periodic, false);
    let mut curve = Curve::new(BSpline::from_solution(degree, dim, fit.knots, fit.coefficients)?)
        .with_extrapolation(options.extrapolation.unwrap_or(natural));
    let outcome = DierckxOutcome { sum: scaled.in_sigmas(fit.outcome.sum), ..fit.outcome };
    let found =
        Deviations::of_curve(&curve, &samples.x, &samples.y, |i, gap| samples.weighted(i, gap))?;
    curve.report = report(outcome, &found, samples.count(), unknowns);
    // Tied points that agree leave only rounding.
    let is_exact = found.largest * scaled.value_scale <= ROUNDING * scaled.magnitude;
    curve.shortfall = shortfall(outcome, &found, s, is_exact || is_strict);
    curve.details.parameters = samples.parameters.into();
    Ok(curve)
}

/// The choices of [`fit_surface_dierckx`]. Pairs have x first.
#[derive(Clone, Copy, Debug, Default)]
pub struct DierckxSurfaceOptions<'a> {
    /// The degree in y, if it is not that in x.
    pub y_degree: Option<usize>,
    /// The rules outside the domain.
    pub extrapolation: [Extrapolation; 2],
    /// The most interior knots.
    pub max_knots: [Option<usize>; 2],
    /// Whether to return the least-squares spline on the chosen knots, without smoothing it.
    pub least_squares: bool,
    /// Told of each batch of knots.
    pub progress: Progress<'a>,
}

/// As [`fit_dierckx`], for the values `z[i * y.len() + j]` at distinct `x[i]` and `y[j]`.
pub fn fit_surface_dierckx(
    [x, y]: [&[f64]; 2],
    z: &[f64],
    sigma: f64,
    degree: usize,
    s: f64,
    options: &DierckxSurfaceOptions,
) -> Result<Surface> {
    let degrees = checked_degrees(degree, options.y_degree, s)?;
    check_positive("sigma", sigma)?;
    let (x, rows, distinct_x) = sorted_lines("x", x, degrees[0])?;
    let (y, columns, distinct_y) = sorted_lines("y", y, degrees[1])?;
    check_len("z", z.len(), array_len("nx", x.len(), y.len())?)?;
    if let Some(i) = first_beyond(z, f64::MAX) {
        let (row, column, value) = (i / y.len(), i % y.len(), Number(z[i]));
        return Err(error!(NotFinite, "z[{i}] = {value} is not finite, in cell ({row}, {column})"));
    }
    let cell = |i: usize| z[rows[i / y.len()] as usize * y.len() + columns[i % y.len()] as usize];
    let is_sorted = rows.is_sorted() && columns.is_sorted();
    let reordered = (!is_sorted).then(|| collected((0..z.len()).map(cell))).transpose()?;
    let values = reordered.as_deref().unwrap_or(z);

    let directions = [(0, &x), (1, &y)].map(|(d, sites)| AxisSites {
        sites,
        degree: degrees[d],
        domain: (sites[0], sites[sites.len() - 1]),
        is_periodic: false,
        max_knots: options.max_knots[d].unwrap_or(usize::MAX),
        round: identity,
    });
    let distinct = [&distinct_x[..], &distinct_y[..]];
    let has_room = (0..2).all(|d| directions[d].max_knots >= distinct[d].len() - degrees[d] - 1);
    let has_ties = distinct_x.len() * distinct_y.len() < z.len();
    let goal = goal(s, options.least_squares, has_room);
    let problem = GridProblem { directions, distinct, values, sigma };
    let fit = fit_soundly(&problem, goal, RULE, &mut History::default(), options.progress)?;

    let unknowns = fit.coefficients.len();
    let measure =
        if is_tame(&fit.coefficients, values) { Deviations::of_grid } else { Deviations::of_cells };
    let tensor = Tensor::from_solution(degrees, 1, fit.knots, fit.coefficients)?;
    let mut surface = Surface::new(tensor).with_extrapolation(options.extrapolation);
    let found = measure(&surface, [&x, &y], values, sigma)?;
    surface.report = report(fit.outcome, &found, z.len(), unknowns);
    surface.shortfall = shortfall(fit.outcome, &found, s, !has_ties);
    Ok(surface)
}

/// A grid's lines in order, the caller's index of each, and the distinct ones.
fn sorted_lines(
    name: &str,
    sites: &[f64],
    degree: usize,
) -> Result<(Vec<f64>, Vec<u32>, Vec<f64>)> {
    check_finite(name, sites)?;
    let order = sorted_indices(sites, &|_| true)?;
    let sorted = collected(order.iter().map(|&i| sites[i as usize]))?;
    let mut distinct = copied(&sorted)?;
    distinct.dedup();
    let count = distinct.len();
    ensure!(
        count > degree,
        TooFewPoints,
        "{name} has {count} distinct sites, but degree {degree} needs more"
    );
    let range = distinct[count - 1] - distinct[0];
    ensure!(range.is_finite(), Overflow, "the range of {name} overflows");
    Ok((sorted, order, distinct))
}

pub(super) fn check_request(name: &str, degree: usize, s: f64) -> Result<()> {
    let is_allowed = (1..=MAX_DEGREE).contains(&degree);
    ensure!(is_allowed, BadDegree, "{name} = {degree} is outside 1 to {MAX_DEGREE}");
    ensure!(!s.is_nan(), NotFinite, "s = NaN is not a number");
    ensure!(s >= 0.0, BadValue, "s = {} is negative", Number(s));
    Ok(())
}

/// Checks a request for a surface, and gives its degrees.
pub(super) fn checked_degrees(
    degree: usize,
    y_degree: Option<usize>,
    s: f64,
) -> Result<[usize; 2]> {
    let y_degree = y_degree.unwrap_or(degree);
    check_request("degree", degree, s)?;
    check_request("y_degree", y_degree, s).map(|()| [degree, y_degree])
}

/// Without room for the interpolant's knots, s = 0 is searched for like any other target.
pub(super) fn goal(s: f64, least_squares: bool, has_room: bool) -> DierckxGoal<'static> {
    let s = if has_room { s } else { s.max(f64::MIN_POSITIVE) };
    if least_squares { DierckxGoal::KnotsForSum(s) } else { DierckxGoal::Sum(s) }
}

/// The algebra's sum, unless the spline as it evaluates has a larger one.
fn true_sum(outcome: DierckxOutcome, found: &Deviations) -> f64 {
    if found.firm_sum > outcome.sum { found.sum } else { outcome.sum }
}

fn report(outcome: DierckxOutcome, found: &Deviations, points: usize, unknowns: usize) -> Report {
    let report = Report::of_fit(points, unknowns, true_sum(outcome, found));
    Report { iterations: outcome.steps, largest_deviation: found.largest, ..report }
}

fn shortfall(
    outcome: DierckxOutcome,
    found: &Deviations,
    s: f64,
    can_interpolate: bool,
) -> Option<Shortfall> {
    let is_met = found.firm_sum <= s * (1.0 + TOLERANCE);
    let (sum, s) = (Number(true_sum(outcome, found)), Number(s));
    Some(match outcome.ending {
        Ending::Met | Ending::Polynomial if is_met => return None,
        Ending::Interpolant if can_interpolate && is_met => return None,
        Ending::Interpolant if !can_interpolate => {
            shortfall!(TargetNotReached, "s = {s} is out of reach: tied sites leave at least {sum}")
        }
        Ending::KnotLimit => out_of_knots(sum, s),
        Ending::Cancelled => cancelled(sum, s),
        _ => {
            shortfall!(
                TargetNotReached,
                "rounding leaves a sum of {sum}, which misses s = {s}: s is too small, or sites too close"
            )
        }
    })
}

pub(super) fn out_of_knots(sum: Number, s: Number) -> Shortfall {
    shortfall!(LimitReached, "max_knots ended the search at a sum of {sum}, above s = {s}")
}

pub(super) fn cancelled(sum: Number, s: Number) -> Shortfall {
    shortfall!(Cancelled, "cancelled at a sum of {sum}, above s = {s}")
}
