//! The options that all fits share.

use crate::data::Closure;
use crate::least_squares::Pin;
use crate::{Extrapolation, Parameterization, Progress};

/// The options of a fit. Each method reads those that apply to it.
#[derive(Clone, Copy, Debug, Default)]
pub struct FitOptions<'a> {
    /// Whether the curve is periodic.
    pub closure: Closure,
    /// How parameters are chosen when there are no sites.
    pub parameterization: Parameterization,
    /// The rule outside the domain; by default, to wrap if periodic and else to extend.
    pub extrapolation: Option<Extrapolation>,
    /// The conditions at the start of an open curve.
    pub start: Pin<'a>,
    /// The conditions at its end.
    pub end: Pin<'a>,
    /// The first derivative at the start, in place of a tangent. Its length always counts.
    pub start_slope: Option<&'a [f64]>,
    /// The same at the end.
    pub end_slope: Option<&'a [f64]>,
    /// The interior knots that a search starts from.
    pub knots: &'a [f64],
    /// The most interior knots.
    pub max_knots: Option<usize>,
    /// For insertion: the least share of points within 1, 2, ... standard errors.
    pub phi: Option<&'a [f64]>,
    /// For insertion: once the variance is below this, the knots also move after each insertion.
    pub move_below: f64,
    /// For a tolerance: whether the curve may miss its first and last points.
    pub has_free_ends: bool,
    /// For a tolerance: the indices of the points at which the curve may have a corner.
    pub corners: &'a [usize],
    /// Reports on a search, and may cancel it.
    pub progress: Progress<'a>,
}

/// The options of a fit, and those that only some methods take. Start from [`Default`] or [`From`].
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct FitSettings<'a> {
    /// The options that all fits share.
    pub options: FitOptions<'a>,
    /// For the recommended fit with standard errors: whether the residual sum may exceed the number
    /// of points by three of its standard deviations, as the noise's own sum can.
    pub allows_chance: bool,
    /// For a tolerance: whether it holds along the sides of the points' polygon too.
    pub follows_polygon: bool,
    /// For a tolerance without sites: the turn, in radians, above which a point is a corner.
    /// For an approximation: the turn up to which a kink is rounded.
    pub corner_angle: Option<f64>,
}

impl<'a> From<FitOptions<'a>> for FitSettings<'a> {
    fn from(options: FitOptions<'a>) -> Self {
        Self { options, ..Self::default() }
    }
}
