//! The options that all fits share.

use crate::data::Closure;
use crate::least_squares::Pin;
use crate::{Extrapolation, Parameterization, Progress, Result};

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
    /// For the recommended fit and given knots: what holds of the curve everywhere.
    pub shape: ShapeRules<'a>,
    /// For the same two: whether outliers are found and left out.
    /// [`Details::robust_weights`](crate::spline::Details::robust_weights) then says which.
    pub is_robust: bool,
}

impl FitSettings<'_> {
    /// For a least-squares fit.
    pub(crate) fn refuse_polygon_settings(&self) -> Result<()> {
        let name = if self.follows_polygon { "follow_polygon" } else { "corner_angle" };
        let is_unset = !self.follows_polygon && self.corner_angle.is_none();
        ensure!(is_unset, BadOption, "{name} is set, but only a fit to a tolerance takes it");
        Ok(())
    }

    /// The options, for a method that takes none of the further settings.
    pub(crate) fn plain_options(&self) -> Result<&FitOptions<'_>> {
        self.refuse_polygon_settings()?;
        self.refuse_shape_and_robust()?;
        Ok(&self.options)
    }

    /// For a method that can honour neither.
    pub(crate) fn refuse_shape_and_robust(&self) -> Result<()> {
        let name = match self.shape {
            _ if self.is_robust => "robust",
            ShapeRules { lower_bound: Some(_), .. } => "lower_bound",
            ShapeRules { upper_bound: Some(_), .. } => "upper_bound",
            shape if shape.is_empty() => return Ok(()),
            _ => "shape",
        };
        Err(error!(
            BadOption,
            "{name} is set, but only shinai_fit and shinai_fit_with_knots take it"
        ))
    }
}

impl<'a> From<FitOptions<'a>> for FitSettings<'a> {
    fn from(options: FitOptions<'a>) -> Self {
        Self { options, ..Self::default() }
    }
}

/// What holds of each coordinate of a curve, between the points as well as at them.
/// Start from [`Default`], which asks for nothing.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct ShapeRules<'a> {
    /// It never falls.
    pub increasing: bool,
    /// It never rises.
    pub decreasing: bool,
    /// Its slope never falls.
    pub convex: bool,
    /// Its slope never rises.
    pub concave: bool,
    /// It is never below 0.
    pub nonnegative: bool,
    /// The least value of each coordinate; minus infinity for none.
    pub lower_bound: Option<&'a [f64]>,
    /// The greatest value of each coordinate; infinity for none.
    pub upper_bound: Option<&'a [f64]>,
}

impl ShapeRules<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        !(self.increasing || self.decreasing || self.convex || self.concave || self.nonnegative)
            && self.lower_bound.or(self.upper_bound).is_none()
    }
}
