//! The first and last steps that the interpolating methods share.

use super::ends::default_extrapolation;
use super::parameters::Parameterization;
use super::points::Data;
use super::samples::{Closure, Samples};
use crate::Result;
use crate::memory::{TryGrow, reserved};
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
