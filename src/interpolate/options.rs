//! The choices of an interpolation, and the curve that they imply.

use super::ends::End;
use crate::data::{Samples, finish_interpolant};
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

pub(super) fn into_curve(spline: BSpline, samples: Samples, options: &InterpolateOptions) -> Curve {
    let mut curve = Curve::new(spline);
    if samples.is_periodic {
        curve.report.coefficients = samples.count();
    }
    let has_natural_ends = matches!((options.start, options.end), (End::Natural, End::Natural));
    finish_interpolant(curve, samples, has_natural_ends, options.extrapolation)
}
