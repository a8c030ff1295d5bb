//! The choices of an interpolation, and the curve that they imply.

use super::ends::End;
use crate::data::{Samples, check_interpolant, finish_interpolant};
use crate::{BSpline, Curve, Extrapolation, Parameterization, Result};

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

/// `slopes` has the derivatives that the data give at each site, from the first on.
pub(super) fn into_curve(
    spline: BSpline,
    samples: Samples,
    slopes: &[&[f64]],
    options: &InterpolateOptions,
) -> Result<Curve> {
    let lowest_high = spline.degree().div_ceil(2);
    let at_ends = [options.start, options.end].into_iter().filter_map(|end| match end {
        End::Clamped(values) => Some((1, values)),
        End::HighDerivatives(values) => Some((lowest_high, values)),
        End::NotAKnot | End::Natural => None,
    });
    let mut curve = Curve::new(spline);
    check_interpolant(&mut curve, &samples, at_ends.chain(slopes.iter().map(|&all| (1, all))))?;
    if samples.is_periodic {
        curve.report.coefficients = samples.count();
    }
    let has_natural_ends = matches!((options.start, options.end), (End::Natural, End::Natural));
    Ok(finish_interpolant(curve, samples, has_natural_ends, options.extrapolation))
}
