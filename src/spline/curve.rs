//! The curve that every method returns.

use super::rational::{RationalSpline, check_derivative};
use super::storage::{Origin, Summary, packable};
use super::{BSpline, Details, Extrapolation, Piecewise, Report, Shape};
use crate::limits::MAX_DEGREE;
use crate::{Result, Shortfall};

/// Pieces, the rule outside their domain, and what the method that made them found out.
/// Any number of threads may read one.
#[derive(Debug)]
#[repr(C)]
pub struct Curve {
    origin: Origin,
    shape: Shape,
    pub(crate) extrapolation: Extrapolation,
    /// How often the curve to which the rule applies has been integrated to give this one.
    pub(crate) integrations: usize,
    pub(crate) report: Report,
    pub(crate) shortfall: Option<Shortfall>,
    pub(crate) details: Details,
    /// Where each coordinate stops being monotone.
    pub(super) reversals: Summary,
}

packable!(Curve { origin, shape, shortfall, details, reversals });

/// The parts of a curve that is a B-spline or rational.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nurbs<'a> {
    /// The degree: 3 is cubic.
    pub degree: usize,
    /// All the knots, those at and beyond the ends included.
    pub knot_vector: &'a [f64],
    /// The control points, not multiplied by their weights.
    pub coefficients: &'a [f64],
    /// One for each control point, if the curve is rational.
    pub weights: Option<&'a [f64]>,
}

impl Curve {
    /// A curve that extends its end pieces.
    pub fn new(shape: impl Into<Shape>) -> Self {
        let shape = shape.into();
        let coefficients = match &shape {
            Shape::Polynomial(spline) => spline.coefficient_count(),
            Shape::Other(_) => RationalSpline::of(&shape).map_or(0, |r| r.weights.values().len()),
        };
        Self {
            report: Report { coefficients, ..Report::default() },
            shape,
            integrations: 0,
            extrapolation: Extrapolation::Extend,
            shortfall: None,
            details: Details::default(),
            origin: Origin::OWNED,
            reversals: Summary::default(),
        }
    }

    /// The rational curve whose control points, those of `spline`, have these positive weights.
    /// They are within a factor of 1e12 of each other. If they are all equal, it is the B-spline.
    pub fn from_nurbs(spline: BSpline, weights: Vec<f64>) -> Result<Self> {
        RationalSpline::shape(spline, weights).map(Self::new)
    }

    /// The same curve under another rule outside its domain.
    pub fn with_extrapolation(mut self, extrapolation: Extrapolation) -> Self {
        (self.extrapolation, self.integrations) = (extrapolation, 0);
        self
    }

    /// Other pieces on the same domain, under this curve's rule.
    pub(crate) fn reshaped(&self, spline: impl Into<Shape>) -> Self {
        Self {
            extrapolation: self.extrapolation,
            integrations: self.integrations,
            ..Self::new(spline)
        }
    }

    pub(crate) fn pieces(&self) -> &dyn Piecewise {
        self.shape.pieces()
    }

    /// Whether the curve is periodic steps. At the domain's end these start again, as at any knot.
    #[inline(always)]
    pub(crate) fn wraps_steps(&self) -> bool {
        self.extrapolation == Extrapolation::Wrap
            && matches!(&self.shape, Shape::Polynomial(spline) if spline.degree() == 0)
    }

    /// The B-spline form, if the pieces are polynomials.
    pub fn bspline(&self) -> Result<&BSpline> {
        match &self.shape {
            Shape::Polynomial(spline) => Ok(spline),
            Shape::Other(_) if self.rational().is_some() => Err(error!(
                Unsupported,
                "curve is rational: convert it with shinai_curve_to_bspline"
            )),
            Shape::Other(_) => Err(error!(
                Unsupported,
                "curve has pieces that are not polynomials: convert it with shinai_curve_to_bspline"
            )),
        }
    }

    /// The knots, the control points and any weights.
    pub fn nurbs(&self) -> Result<Nurbs<'_>> {
        let (spline, weights) = (self.unweighted()?, self.rational().map(|r| r.weights.values()));
        let (knot_vector, coefficients) = (spline.knot_vector(), spline.coefficients());
        Ok(Nurbs { degree: spline.degree(), knot_vector, coefficients, weights })
    }

    pub(crate) fn rational(&self) -> Option<&RationalSpline> {
        RationalSpline::of(&self.shape)
    }

    /// The knots and the control points. As a function it is this curve only if that is not rational.
    pub(crate) fn unweighted(&self) -> Result<&BSpline> {
        self.rational().map_or_else(|| self.bspline(), |rational| Ok(&rational.unweighted))
    }

    /// Refuses a derivative that the curve does not offer.
    #[inline]
    pub(crate) fn check_order(&self, name: &str, order: usize) -> Result<()> {
        let is_rational = self.polynomial().is_none() && self.rational().is_some();
        if is_rational { check_derivative(name, order) } else { Ok(()) }
    }

    /// [`Self::bspline`], without making a message.
    #[inline(always)]
    pub(crate) fn polynomial(&self) -> Option<&BSpline> {
        if let Shape::Polynomial(spline) = &self.shape { Some(spline) } else { None }
    }

    /// The B-spline form of a curve that a method has just made from polynomials.
    pub(crate) fn into_bspline(self) -> Result<BSpline> {
        match self.shape {
            Shape::Polynomial(spline) => Ok(spline),
            Shape::Other(_) => Err(error!(Internal, "the curve's pieces are not polynomials")),
        }
    }

    /// The coordinates of a value.
    #[inline]
    pub fn dim(&self) -> usize {
        self.polynomial().map_or_else(|| self.pieces().dim(), BSpline::dim)
    }

    /// The ends of the domain.
    #[inline]
    pub fn domain(&self) -> (f64, f64) {
        self.polynomial().map_or_else(|| self.pieces().domain(), BSpline::domain)
    }

    /// The rule outside the domain.
    pub fn extrapolation(&self) -> Extrapolation {
        self.extrapolation
    }

    /// The statistics of the method that made the curve.
    pub fn report(&self) -> Report {
        self.report
    }

    /// How the curve falls short of what was asked, if it does.
    pub fn shortfall(&self) -> Option<&Shortfall> {
        self.shortfall.as_ref()
    }

    /// The lists that the method made along with the curve.
    pub fn details(&self) -> &Details {
        &self.details
    }

    pub(crate) fn is_packed(&self) -> bool {
        self.details.steps.is_packed()
    }

    /// The derivative of the given order as a curve, equal to this one's outside the domain too.
    pub fn derivative(&self, order: usize) -> Result<Self> {
        let mut curve = Self::new(self.pieces().derivative(order)?);
        curve.integrations = self.integrations.saturating_sub(order);
        curve.extrapolation = match (self.extrapolation, order.saturating_sub(self.integrations)) {
            (Extrapolation::Linear, 1) => Extrapolation::Hold,
            (Extrapolation::Linear | Extrapolation::Hold, 1..) => Extrapolation::Zero,
            (rule, _) => rule,
        };
        Ok(curve)
    }

    /// The integral from the domain's start as a curve, equal to it outside the domain too.
    pub fn antiderivative(&self) -> Result<Self> {
        let is_allowed = self.integrations < MAX_DEGREE;
        ensure!(is_allowed, BadDegree, "a curve can be integrated at most {MAX_DEGREE} times");
        let mut curve = Self::new(self.pieces().antiderivative()?);
        (curve.extrapolation, curve.integrations) = match self.extrapolation {
            Extrapolation::Zero => (Extrapolation::Hold, 0),
            Extrapolation::Hold => (Extrapolation::Linear, 0),
            rule => (rule, self.integrations + 1),
        };
        Ok(curve)
    }

    /// A copy, with the report and the details but not the shortfall. Unlike [`Clone::clone`], it
    /// reports a failed allocation as an error.
    pub fn try_clone(&self) -> Result<Self> {
        let (shape, details) = (self.pieces().derivative(0)?, self.details.try_clone()?);
        let (origin, reversals) = (Origin::OWNED, Summary::default());
        Ok(Self { origin, shape, details, reversals, shortfall: None, ..*self })
    }
}

impl Clone for Curve {
    /// A copy of everything, the shortfall included.
    ///
    /// # Panics
    /// If memory runs out. [`Curve::try_clone`] returns an error instead.
    fn clone(&self) -> Self {
        let copy = |old: &Shortfall| Shortfall::new(old.kind(), format_args!("{}", old.message()));
        let shortfall = self.shortfall.as_ref().map(copy);
        Self { shortfall, ..self.try_clone().expect("memory for a copy of the curve") }
    }
}
