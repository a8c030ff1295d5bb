//! Approximating a function or a curve, from the checks to the report.

use super::follow::follow;
use super::sampling::sample;
use super::trace::{Tracing, evaluate_curve, reachable};
use crate::data::Closure;
use crate::error::Number;
use crate::fit::options::{FitOptions, FitSettings};
use crate::fit::tolerance::{MOST_COUPLED_DIM, Pace, check_corner_angle};
use crate::limits::{MAX_MAGNITUDE, check_dim, check_finite_value, check_positive};
use crate::linalg::scale::{distance, largest_magnitude};
use crate::memory::zeros;
use crate::spline::Details;
use crate::{BSpline, Curve, Extrapolation, Function, Parameterization, Progress, Result};
use std::cell::Cell;

/// That of CAD kernels. Not far above it, rounding ruins the fit between the samples.
const HIGHEST_DEGREE: usize = 25;

/// A B-spline with few control points that is everywhere within `tolerance` of the curve whose
/// `dim` coordinates `f` writes.
///
/// With 2 to 16 coordinates the shape is followed, by a fair curve on [0, 1]. Otherwise, or with
/// [`Parameterization::Uniform`], the spline has the same domain and is near `f` at every x.
pub fn approximate(
    dim: usize,
    f: Function,
    (start, end): (f64, f64),
    degree: usize,
    tolerance: f64,
    settings: &FitSettings,
) -> Result<Curve> {
    check_dim(dim)?;
    check_finite_value("start", start)?;
    check_finite_value("end", end)?;
    let (from, to) = (Number(start), Number(end));
    ensure!(start < end, BadValue, "start = {from} is not below end = {to}");
    ensure!((end - start).is_finite(), Overflow, "the way from {from} to {to} overflows");
    let evaluate = |x: f64, values: &mut [f64]| {
        f.eval("f", x, values)?;
        let is_tame = values.iter().all(|value| value.abs() <= MAX_MAGNITUDE);
        ensure!(is_tame, Overflow, "f is beyond the limit of 1e302 at x = {}", Number(x));
        Ok(())
    };
    run(("f", &evaluate, dim), &[start, end], (degree, tolerance), settings)
}

/// As [`approximate`], for a curve of any kind over its domain. A periodic curve stays periodic,
/// and a B-spline that already has the degree is copied if no smaller one is found.
pub fn refit(
    curve: &Curve,
    degree: usize,
    tolerance: f64,
    settings: &FitSettings,
) -> Result<Curve> {
    let (given, mut settings, (start, end)) = (settings.options, *settings, curve.domain());
    let evaluate = |x: f64, values: &mut [f64]| evaluate_curve(curve, x, values);
    let is_pinned = given.start.count() + given.end.count() > 0
        || given.start_slope.or(given.end_slope).is_some();
    if curve.extrapolation() == Extrapolation::Wrap
        && !is_pinned
        && gap_between_ends(&evaluate, curve.dim(), (start, end), tolerance)?.is_none()
    {
        settings.options.closure = Closure::Closed;
    }
    let (source, breaks) =
        (("the original", &evaluate as _, curve.dim()), curve.pieces().breaks()?);
    let fitted = run(source, &breaks, (degree, tolerance), &settings)?;
    let is_plain = !is_pinned && given.closure == Closure::Open && settings.corner_angle.is_none();
    let count = fitted.bspline()?.coefficient_count();
    let is_smaller = |own: &&BSpline| own.degree() == degree && own.coefficient_count() <= count;
    let Some(own) = curve.polynomial().filter(is_smaller).filter(|_| is_plain) else {
        return Ok(fitted);
    };
    let (mut knots, points) = own.try_clone()?.into_parts();
    if is_geometric(own.dim(), &given) {
        knots.iter_mut().for_each(|knot| *knot = (*knot - start) / (end - start));
    }
    let copy = BSpline::from_solution(degree, own.dim(), knots, points)?;
    Ok(Curve::new(copy).with_extrapolation(fitted.extrapolation()))
}

/// Whether only the shape of a curve is to be followed.
fn is_geometric(dim: usize, options: &FitOptions) -> bool {
    (2..=MOST_COUPLED_DIM).contains(&dim) && options.parameterization != Parameterization::Uniform
}

type Evaluate<'a> = &'a dyn Fn(f64, &mut [f64]) -> Result<()>;

/// How far apart a curve's ends are, unless they meet within the tolerance or within rounding.
fn gap_between_ends(
    evaluate: Evaluate,
    dim: usize,
    (start, end): (f64, f64),
    tolerance: f64,
) -> Result<Option<f64>> {
    let mut values = zeros(3 * dim)?;
    for (x, value) in [start, end, start.midpoint(end)].into_iter().zip(values.chunks_mut(dim)) {
        evaluate(x, value)?;
    }
    let gap = distance(&values[..dim], &values[dim..2 * dim]);
    Ok(Some(gap).filter(|&gap| gap > reachable(tolerance, largest_magnitude(&values))))
}

fn run(
    (name, evaluate, dim): (&str, Evaluate, usize),
    breaks: &[f64],
    (degree, tolerance): (usize, f64),
    settings: &FitSettings,
) -> Result<Curve> {
    settings.refuse_shape_and_robust()?;
    let (options, domain) = (settings.options, (breaks[0], breaks[breaks.len() - 1]));
    let is_allowed = (1..=HIGHEST_DEGREE).contains(&degree);
    ensure!(is_allowed, BadDegree, "degree = {degree} is outside 1 to {HIGHEST_DEGREE}");
    check_positive("tolerance", tolerance)?;
    ensure!(options.corners.is_empty(), BadOption, "corners is set, but {name} has no points");
    ensure!(
        !settings.follows_polygon,
        BadOption,
        "follow_polygon is set, but {name} has no points"
    );
    let is_geometric = is_geometric(dim, &options);
    let corner_angle = settings.corner_angle;
    check_corner_angle(corner_angle, is_geometric)?;
    if let Closure::Period(period) = options.closure {
        let (period, width) = (Number(period), Number(domain.1 - domain.0));
        let rounding = 4.0 * f64::EPSILON * domain.0.abs().max(domain.1.abs());
        let is_width = (period.0 - width.0).abs() <= rounding;
        ensure!(is_width, BadOption, "period = {period} is not the domain's length, {width}");
    }
    let is_closed = options.closure != Closure::Open;
    if is_closed && let Some(gap) = gap_between_ends(evaluate, dim, domain, tolerance)? {
        let gap = Number(gap);
        return Err(error!(BadValue, "periodic is set, but the ends of {name} are {gap} apart"));
    }
    // One refusal ends the sampling and every fit after it.
    let is_cancelled = Cell::new(false);
    let cancels = |done: f64| {
        is_cancelled.set(is_cancelled.get() || options.progress.cancels(done));
        is_cancelled.get()
    };
    let options = FitOptions { progress: Progress::new(&cancels), ..options };
    let name = format_args!("{name}");
    let mut tracing =
        Tracing { name, evaluate, dim, degree, tolerance, is_geometric, is_closed, corner_angle };
    let mut trace = sample(&tracing, breaks, options.progress)?;
    ensure!(
        trace.resolution <= trace.reachable(tolerance),
        BadValue,
        "{name} is noisy, or has too many turns, for tolerance = {}: {} samples, near the limit, \
         show it only to about {:.1e}; raise the tolerance, or divide the domain",
        Number(tolerance),
        trace.x.len(),
        trace.resolution
    );
    // A point has no shape to give it parameters.
    let at_share = |share: f64, values: &mut [f64]| {
        evaluate((domain.0 + share * (domain.1 - domain.0)).min(domain.1), values)
    };
    if is_geometric && trace.y.chunks_exact(dim).all(|point| point == trace.point(0)) {
        tracing =
            Tracing { evaluate: &at_share, is_geometric: false, corner_angle: None, ..tracing };
        trace = sample(&tracing, &[0.0, 1.0], options.progress)?;
    }
    let mut curve = follow(&tracing, &mut trace, &options, Pace::Brisk)?;
    curve.details = Details::default();
    Ok(curve)
}
