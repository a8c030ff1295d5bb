//! The recommended fit, from its checks to its report.

use super::known_noise::{Found, search_knots};
use super::seam;
use super::shaping::with_shape;
use super::unknown_noise::search_with_unknown_noise;
use crate::data::Samples;
use crate::error::Number;
use crate::fit::effort::Effort;
use crate::fit::near_ties::TIED;
use crate::fit::options::{FitOptions, FitSettings};
use crate::fit::problem::{FitProblem, without_outliers};
use crate::fit::rounding::reachable;
use crate::fit::search::{KnotLayout, NoiseLevel};
use crate::fit::shape::CheckedShape;
use crate::least_squares::{SpanFit, copies_of_each_row, unweighted_sum};
use crate::uncertainty::on_chosen_knots;
use crate::{Curve, Data, ErrorKind, Result};

/// With chance allowed for, the residual sum may be this many standard deviations above N.
const CHANCE_DEVIATIONS: f64 = 3.0;

/// The share of the usual work that the search gets: graded knots have few minima to choose from.
const EFFORT_SHARE: f64 = 0.4;

/// Fits on graded knots, with a sum of (residual / sigma)^2 of at most N. Without standard errors,
/// it estimates the noise. Knots repeat only where the data prove a corner or a jump.
pub fn fit(data: &Data, degree: usize, options: &FitOptions) -> Result<Curve> {
    fit_with_settings(data, degree, &FitSettings::from(*options))
}

/// As [`fit`], with further settings.
pub fn fit_with_settings(data: &Data, degree: usize, settings: &FitSettings) -> Result<Curve> {
    settings.refuse_polygon_settings()?;
    let options = &settings.options;
    let count = (data.y.len() / data.dim.max(1)) as f64;
    let slack = data.sigma.map_or(f64::INFINITY, |_| data.slack_for(count));
    let samples = Samples::for_smoothing(data, options.parameterization, options.closure, slack)?;
    without_outliers(data, samples, settings, &|samples| fit_samples(samples, degree, settings))
}

fn fit_samples(samples: &Samples, degree: usize, settings: &FitSettings) -> Result<Curve> {
    let options = &settings.options;
    let effort =
        Effort::with_base_share(EFFORT_SHARE, samples.count(), samples.dim, options.progress);
    let (curve, swings) = fit_at_degree(samples, degree, settings, &effort)?;
    // No anchors hold a high degree on very uneven sites, but a lower one is also of that degree.
    for lower in
        [3, 1].into_iter().filter(|&lower| swings && lower < degree && !effort.is_cancelled())
    {
        let Ok((lower_curve, false)) = fit_at_degree(samples, lower, settings, &effort) else {
            continue;
        };
        let mut raised = lower_curve.elevate(degree)?;
        if raised.bspline()?.interior_knots().len() <= options.max_knots.unwrap_or(usize::MAX) {
            (raised.report, raised.details) = (lower_curve.report, lower_curve.details);
            raised.shortfall = lower_curve.shortfall.or(Some(shortfall!(
                Fallback,
                "x is too uneven for degree = {degree}: this is the fit of degree {lower}, elevated"
            )));
            return Ok(raised);
        }
    }
    Ok(curve)
}

/// The fit, and whether it swings far from the points.
fn fit_at_degree(
    samples: &Samples,
    degree: usize,
    settings: &FitSettings,
    effort: &Effort,
) -> Result<(Curve, bool)> {
    let options = &settings.options;
    let problem = FitProblem::new(samples, degree, options)?;
    let shape = CheckedShape::new(&problem, &settings.shape)?;
    let (points, n) = (problem.scaled.points(), samples.count());
    let copies = copies_of_each_row(&points)?;
    let by_chance = (2.0 * (n * copies) as f64 / points.dim as f64).sqrt();
    let lenient = n as f64 + CHANCE_DEVIATIONS * by_chance;
    let allowed = if settings.allows_chance { lenient } else { n as f64 };
    let target_for = |problem: &FitProblem, allowed: f64| {
        let target = (allowed * problem.scaled.unit * problem.scaled.unit).min(f64::MAX);
        reachable(&problem.scaled.points(), target)
    };
    let search = |problem: &FitProblem, allowed: f64| {
        let (points, first) = (problem.scaled.points(), KnotLayout::of(&problem.first_fit()?)?);
        if samples.sigma.is_none() {
            return search_with_unknown_noise(problem, effort, first, copies);
        }
        let target = target_for(problem, allowed);
        let noise = NoiseLevel { variance: target / allowed * copies as f64, count: n / copies };
        search_knots(problem, points, effort, first, noise, Some(target))
    };
    // Here a sigma is the root mean square distance, over all coordinates.
    let noise = samples.sigma.is_some().then(|| problem.scaled.unit / (points.dim as f64).sqrt());
    let errors_of = |found: &Found| {
        let result = (found.layout.view(), found.layout.sum);
        let fitted = (found.points(points), problem.space());
        on_chosen_knots(&problem.scaled, fitted, result, noise, copies)
    };
    let mut found = search(&problem, allowed)?;
    // The errors come first: the points alone may not determine a fit on the knots of a shape, or
    // on those from a moved seam.
    let mut errors = errors_of(&found)?;
    let may_move_seam = samples.is_periodic
        && degree >= 2
        && options.knots.is_empty()
        && !found.is_limited
        && found.overshoot.is_none();
    // A jump there can take all the work of the first search, which cannot follow it.
    if may_move_seam && seam::jumps_at_seam(samples) {
        effort.renew();
    }
    if may_move_seam
        && !effort.is_spent()
        && let Some(sites) = seam::sites_from_widest_span(samples, found.layout.view())?
    {
        let moved = seam::samples_at(samples, &sites)
            .and_then(|moved| search(&FitProblem::new(&moved, degree, options)?, allowed));
        match moved {
            Ok(moved) if moved.overshoot.is_none() && !moved.is_limited => {
                if let Some(other) = seam::rewritten(moved.layout.view(), problem.space())?
                    && (other.count() < found.layout.count()
                        || samples.sigma.is_none()
                            && other.count() <= options.max_knots.unwrap_or(usize::MAX)
                            && seam::is_far_closer(&points, [&found.layout, &other])?)
                    && (samples.sigma.is_none()
                        || problem.curve(other.view())?.report.residual_sum <= allowed)
                    // A shape solves again on these knots.
                    && (shape.is_none()
                        || SpanFit::if_determined(found.points(points), problem.space(), other.interior())?.is_some())
                {
                    found.layout = other;
                    found.layout.sum = moved.layout.sum;
                    errors = errors_of(&found)?.or(errors);
                }
            }
            Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
            // Where the shift of the sites rounds badly, the first fit stands.
            _ => {}
        }
    }
    let mut shape_bars_target = false;
    if let Some(shape) = &shape {
        let target = samples.sigma.is_some().then(|| target_for(&problem, allowed));
        let was_met = target.is_some_and(|target| found.layout.sum <= target);
        found = with_shape(&problem, shape, effort, found, target)?;
        shape_bars_target = was_met && target.is_some_and(|target| found.layout.sum > target);
        // Knots that only chased the noise down to a target that is lost anyway do harm.
        if shape_bars_target && allowed < lenient && !effort.is_cancelled() {
            let calmer = with_shape(&problem, shape, effort, search(&problem, lenient)?, None)?;
            if calmer.layout.count() < found.layout.count() && !effort.is_cancelled() {
                found = calmer;
            }
        }
    }
    let Found { layout, is_limited, overshoot, .. } = found;
    let mut curve = problem.curve(layout.view())?;
    curve.details.error_model = errors;
    shape.inspect(|shape| shape.set_extrapolation(&mut curve));
    let (count, sum) = (layout.count(), Number(curve.report.residual_sum));
    if samples.sigma.is_none() {
        let spare = n.saturating_sub(curve.report.coefficients).max(1);
        let scaled_sum = unweighted_sum(layout.view(), &points)?;
        curve.report.noise = (scaled_sum / spare as f64).sqrt() / problem.scaled.value_scale;
    }
    let most = options.max_knots.unwrap_or(count);
    let is_short = samples.sigma.is_some() && sum.0 > allowed;
    let swings = overshoot.is_some();
    curve.shortfall = if effort.is_cancelled() {
        Some(shortfall!(Cancelled, "cancelled at {count} knots, with a residual sum of {sum}"))
    } else if is_limited && (is_short || samples.sigma.is_none()) {
        Some(shortfall!(LimitReached, "max_knots = {most} is too few: the residual sum is {sum}"))
    } else if overshoot.is_some() {
        overshoot
    } else if is_short && shape_bars_target {
        let advice = if sum.0 <= lenient {
            "chance explains that: set allow_chance"
        } else {
            "the data lack that shape, or sigma is too small"
        };
        Some(shortfall!(
            TargetNotReached,
            "the shape leaves a residual sum of {sum}, not {allowed:.0}; {advice}"
        ))
    } else {
        is_short.then(|| {
            shortfall!(
                TargetNotReached,
                "sigma is too small for these data: {TIED}, pins or rounding leave a residual sum of {sum}, not {allowed:.0}"
            )
        })
    };
    Ok((curve, swings))
}
