//! The first and last steps that the interpolating methods share.

use super::deviations::{Deviations, allowed_miss, is_tame};
use super::ends::default_extrapolation;
use super::parameters::Parameterization;
use super::points::Data;
use super::samples::{Closure, Samples};
use crate::Result;
use crate::error::Number;
use crate::linalg::scale::{distance, largest_magnitude};
use crate::memory::{TryGrow, reserved, zeros};
use crate::spline::extrapolation::wrap;
use crate::spline::{Curve, Extrapolation};

/// The distinct points to interpolate: two or more, or one or more if periodic.
pub(crate) fn distinct_samples<'a>(
    data: &Data<'a>,
    rule: Parameterization,
    closure: Closure,
) -> Result<Samples<'a>> {
    let samples = match closure {
        Closure::Period(period) => Samples::of_one_period(data, rule, period)?,
        _ => Samples::new(data, rule, closure)?.without_repeats()?,
    };
    if !samples.is_periodic {
        samples.require_distinct(2, format_args!("a curve"))?;
    }
    Ok(samples)
}

/// The sites, and the end of the period if there is one.
pub(crate) fn breaks_of(samples: &Samples) -> Result<Vec<f64>> {
    let mut breaks = reserved(samples.count() + 1)?;
    breaks.try_extend(samples.x.iter().copied())?;
    breaks.try_extend(samples.is_periodic.then_some(samples.domain.1))?;
    Ok(breaks)
}

/// Gives an interpolant that misses its points a shortfall, and the true figures in its report.
/// `derivatives` lists any that were given: the order of the first, and `dim` values of each.
pub(crate) fn check_interpolant<'a>(
    curve: &mut Curve,
    samples: &Samples,
    derivatives: impl Iterator<Item = (usize, &'a [f64])>,
) -> Result<()> {
    check_closing_point(curve, samples)?;
    if curve.bspline().is_ok_and(|spline| is_tame(spline.coefficients(), &samples.y)) {
        return Ok(());
    }
    let found = Deviations::of_curve(curve, &samples.x, &samples.y, |_, gap| gap)?;
    let gap = (samples.domain.1 - samples.domain.0) / samples.count() as f64;
    let rises = derivatives.flat_map(|(first, all)| {
        (first..).zip(all.chunks_exact(samples.dim)).map(|(order, values)| {
            (1..=order).fold(largest_magnitude(values), |rise, k| rise * gap / k as f64)
        })
    });
    if found.largest > allowed_miss(&samples.y, samples.dim, rises.fold(0.0, f64::max)) {
        (curve.report.largest_deviation, curve.report.residual_sum) = (found.largest, found.sum);
        curve.shortfall = Some(shortfall!(
            TargetNotReached,
            "the curve swings so far that rounding makes it miss point {}, at x = {}, by {:.1e}: \
             the sites are too close or too uneven for it; tie them, smooth, or lower the degree",
            samples.origin(found.farthest),
            Number(samples.x[found.farthest]),
            found.largest
        ));
    }
    Ok(())
}

/// Gives a periodic interpolant a shortfall if it misses a point that was taken to close it.
pub(crate) fn check_closing_point(curve: &mut Curve, samples: &Samples) -> Result<()> {
    let Some(closing) = &samples.closing else { return Ok(()) };
    let (mut fitted, domain) = (zeros(samples.dim)?, samples.domain);
    curve.eval_checked(&[wrap(closing.site, domain)], 0, &mut fitted);
    let miss = distance(&fitted, &closing.value).min(f64::MAX);
    if miss > allowed_miss(&samples.y, samples.dim, 0.0) && curve.shortfall.is_none() {
        curve.report.largest_deviation = miss;
        curve.shortfall = Some(shortfall!(
            TargetNotReached,
            "point {}, at x = {}, is taken as a rounded repeat of the first at the period's end, \
             {}, and is missed by {miss:.1e}",
            closing.origin,
            Number(closing.site),
            Number(domain.1)
        ));
    }
    Ok(())
}

/// Gives an interpolant its parameters, its count of points and its rule outside the domain.
pub(crate) fn finish_interpolant(
    curve: Curve,
    samples: Samples,
    has_natural_ends: bool,
    extrapolation: Option<Extrapolation>,
) -> Curve {
    let implied = default_extrapolation(samples.is_periodic, has_natural_ends);
    let mut curve = curve.with_extrapolation(extrapolation.unwrap_or(implied));
    curve.report.points = samples.count();
    curve.details.parameters = samples.parameters.into();
    curve
}
