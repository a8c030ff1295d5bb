//! Splines whose pieces solve a linear differential equation with constant coefficients.
//!
//! [`tension`] has a tridiagonal system and a vector evaluator of its own. The others share one
//! solver, and pieces that are sums of exponentials.

mod approximation;
mod conditions;
mod exponential;
mod general;
mod operator;
pub mod tension;

pub use approximation::{ConversionOptions, to_bspline};
pub(crate) use general::condition_total;
pub use general::{LSplineOptions, interpolate_lspline, interpolate_trigonometric};
pub use operator::{MAX_OPERATOR_ORDER, Operator};
pub use tension::interpolate_tension;

use crate::data::{Closure, Samples};
use crate::limits::{check_finite, check_len};
use crate::memory::{TryGrow, reserved};
use crate::{Curve, Data, Extrapolation, Parameterization, Result};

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

/// Checks the `len` values, if there are any, that an option gives at one end.
pub(crate) fn check_end(
    name: &str,
    values: Option<&[f64]>,
    len: usize,
    samples: &Samples,
) -> Result<()> {
    let Some(values) = values else { return Ok(()) };
    ensure!(!samples.is_periodic, BadOption, "{name} is given, but a periodic curve has no ends");
    check_len(name, values.len(), len)?;
    check_finite(name, values)
}

/// Gives an interpolant its parameters, its counts and its rule outside the domain.
pub(crate) fn finished(
    curve: Curve,
    samples: Samples,
    has_free_ends: bool,
    extrapolation: Option<Extrapolation>,
) -> Curve {
    let mut curve = curve.with_extrapolation(extrapolation.unwrap_or(match has_free_ends {
        _ if samples.is_periodic => Extrapolation::Wrap,
        true => Extrapolation::Linear,
        false => Extrapolation::Extend,
    }));
    curve.report.points = samples.count();
    curve.details.parameters = samples.parameters.into();
    curve
}
