//! Splines through given points, at any degree.
//!
//! The unknowns are B-spline coefficients and the equations form a band, so time and memory are
//! linear. All coordinates share one factorisation.

mod collocation;
mod ends;
mod hermite;
mod open;
mod periodic;
mod pieces;
mod tiles;

pub use ends::End;
pub(crate) use hermite::hermite_total;
pub use hermite::interpolate_hermite;
pub use open::interpolate;
pub use periodic::interpolate_periodic;
pub use pieces::from_power_form;

use crate::data::Samples;
use crate::{BSpline, Curve, Extrapolation, Parameterization};

/// The choices of an interpolation.
#[derive(Clone, Copy, Debug, Default)]
pub struct InterpolateOptions<'a> {
    /// The conditions at the first site.
    pub start: End<'a>,
    /// The conditions at the last site.
    pub end: End<'a>,
    /// The interior knots, in place of those that the sites and ends imply.
    pub knots: Option<&'a [f64]>,
    /// How points without sites get them.
    pub parameterization: Parameterization,
    /// The rule outside the domain, in place of the one that the ends imply.
    pub extrapolation: Option<Extrapolation>,
}

fn into_curve(spline: BSpline, samples: Samples, options: &InterpolateOptions) -> Curve {
    let implied = match (options.start, options.end) {
        _ if samples.is_periodic => Extrapolation::Wrap,
        (End::Natural, End::Natural) => Extrapolation::Linear,
        _ => Extrapolation::Extend,
    };
    let mut curve = Curve::new(spline).with_extrapolation(options.extrapolation.unwrap_or(implied));
    curve.report.points = samples.count();
    if samples.is_periodic {
        curve.report.coefficients = samples.count();
    }
    curve.details.parameters = samples.parameters.into();
    curve
}
