//! A polynomial spline curve in B-spline form.

use super::eval::de_boor;
use super::eval::table::{MAX_TABULATED_DEGREE, PowerTable};
use super::knots;
use super::storage::{Array, Lazy, Summary, packable};
use crate::Result;
use crate::error::Number;
use crate::limits::{self, MAX_MAGNITUDE, MAX_ORDER};
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::copied;

/// The farthest that a point counts as being from a span, in its widths: finite, so as to give no
/// NaN.
const FARTHEST: f64 = 1e300;

/// Distinct knots beyond this size differ by a normal number.
const NEAR_ZERO: f64 = 1e-290;

/// A function of up to this many coefficients is packed without its tree of enclosures. The tree
/// takes several times as long as interpolation, and only closest points on the graph need it.
const SHORT_FUNCTION: usize = 4096;

/// A knot vector and coefficients, `coefficients[i * dim + d]` being control point `i`.
#[derive(Debug)]
pub struct BSpline {
    degree: usize,
    dim: usize,
    knots: Array<f64>,
    coefficients: Array<f64>,
    pub(super) table: Lazy<PowerTable>,
    pub(super) suits_table: bool,
    pub(super) enclosures: Summary,
    pub(super) integrals: Summary,
}

packable!(BSpline { knots, coefficients, table, enclosures, integrals });

impl BSpline {
    /// Checks and takes a whole knot vector, of `degree + 1` more knots than control points.
    pub fn new(
        degree: usize,
        dim: usize,
        knot_vector: Vec<f64>,
        coefficients: Vec<f64>,
    ) -> Result<Self> {
        limits::check_degree(degree, 0)?;
        limits::check_dim(dim)?;
        knots::check_vector("knot_vector", &knot_vector, degree)?;
        let len = limits::array_len("coefficient_count", knot_vector.len() - degree - 1, dim)?;
        limits::check_len("coefficients", coefficients.len(), len)?;
        limits::check_finite("coefficients", &coefficients)?;
        Self::from_solution(degree, dim, knot_vector, coefficients)
    }

    /// Takes what a method computed. The knots are trusted to be in order; coefficients that
    /// overflowed on the way, to NaN too, give an error.
    pub(crate) fn from_solution(
        degree: usize,
        dim: usize,
        knots: Vec<f64>,
        coefficients: Vec<f64>,
    ) -> Result<Self> {
        debug_assert_eq!(coefficients.len(), (knots.len() - degree - 1) * dim);
        let (start, end) = knots::domain(&knots, degree);
        let width = knots[knots.len() - 1] - knots[0];
        ensure!(width.is_finite() && start < end, Overflow, "the knots do not fit in a double");
        debug_assert!(knots.is_sorted());
        if let Some(i) = limits::first_beyond(&coefficients, MAX_MAGNITUDE) {
            return Err(error!(
                Overflow,
                "coefficients[{i}] = {} is beyond the limit of 1e302: the values are too large, \
                 or the sites too close for them",
                Number(coefficients[i])
            ));
        }
        let suits_table = degree <= MAX_TABULATED_DEGREE && !has_subnormal_span(&knots);
        let enclosures = no_enclosures(dim, coefficients.len());
        let (knots, coefficients) = (knots.into(), coefficients.into());
        let (table, integrals) = Default::default();
        Ok(Self { degree, dim, knots, coefficients, table, suits_table, enclosures, integrals })
    }

    /// A copy. Unlike [`Clone::clone`], it reports a failed allocation as an error.
    pub fn try_clone(&self) -> Result<Self> {
        let (knots, coefficients) =
            (copied(&self.knots)?.into(), copied(&self.coefficients)?.into());
        let enclosures = no_enclosures(self.dim, self.coefficients.len());
        let (table, integrals) = Default::default();
        Ok(Self { knots, coefficients, table, enclosures, integrals, ..*self })
    }

    /// The knot vector and the control points, of a spline that is not packed.
    pub(crate) fn into_parts(mut self) -> (Vec<f64>, Vec<f64>) {
        (std::mem::take(self.knots.vector()), std::mem::take(self.coefficients.vector()))
    }

    /// The degree: 3 is cubic.
    #[inline]
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The coordinates of a control point.
    #[inline]
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// All the knots, those at and beyond the ends included.
    #[inline]
    pub fn knot_vector(&self) -> &[f64] {
        &self.knots
    }

    /// The knots strictly inside the domain.
    pub fn interior_knots(&self) -> &[f64] {
        let (start, end) = self.domain();
        &self.knots[self.span_of(start) + 1..=self.span_of(end)]
    }

    /// The control points.
    #[inline]
    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    /// The number of control points.
    #[inline]
    pub fn coefficient_count(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    /// The ends of the domain.
    #[inline]
    pub fn domain(&self) -> (f64, f64) {
        knots::domain(&self.knots, self.degree)
    }

    pub(crate) fn span_of(&self, x: f64) -> usize {
        knots::find_span(&self.knots, self.degree, x)
    }

    /// Copies one coordinate of the `degree + 1` control points of `span` into `work`.
    #[inline(always)]
    pub(crate) fn gather(&self, span: usize, coordinate: usize, work: &mut [f64]) {
        let first = span + 1 - work.len();
        for (i, value) in work.iter_mut().enumerate() {
            *value = self.coefficients[(first + i) * self.dim + coordinate];
        }
    }

    /// One coordinate of the polynomial of `span`, at any `x` but NaN.
    pub(crate) fn eval_on(&self, span: usize, x: f64, derivative: usize, coordinate: usize) -> f64 {
        if derivative > self.degree {
            return 0.0;
        }
        let window = de_boor::window(&self.knots, self.degree, span);
        let scale = unit_scale(self.knots[span + 1] - self.knots[span]);
        let work = &mut [0.0; MAX_ORDER][..=self.degree];
        self.gather(span, coordinate, work);
        let value = de_boor::derivative(window, work, x, derivative, scale);
        if value.is_finite() {
            (0..derivative).fold(value, |value, _| value * scale)
        } else {
            self.eval_near_overflow(span, x, derivative, coordinate)
        }
    }

    /// Horner's rule on a unit span with small coefficients, where overflow keeps the sign.
    #[cold]
    fn eval_near_overflow(&self, span: usize, x: f64, derivative: usize, coordinate: usize) -> f64 {
        let (start, width) = (self.knots[span], self.knots[span + 1] - self.knots[span]);
        let local = |x: f64| ((x - start) / width).clamp(-FARTHEST, FARTHEST);
        let mut window = [0.0; 2 * MAX_ORDER];
        let knots = de_boor::window(&self.knots, self.degree, span);
        window.iter_mut().zip(knots).for_each(|(to, &knot)| *to = local(knot));

        let (work, mut powers) = (&mut [0.0; MAX_ORDER][..=self.degree], [0.0; MAX_ORDER]);
        self.gather(span, coordinate, work);
        let shrink = unit_scale(largest_magnitude(work));
        work.iter_mut().for_each(|value| *value *= shrink);
        de_boor::taylor::<MAX_ORDER>(&window, work, 0.0, 1.0, &mut powers);
        let factor = |power: usize| (0..derivative).map(|i| (power - i) as f64).product::<f64>();
        let terms = (derivative..=self.degree).rev();
        let sum = terms.fold(0.0, |sum, power| sum * local(x) + powers[power] * factor(power));
        (0..derivative).fold(sum / shrink, |value, _| value / width)
    }
}

impl Clone for BSpline {
    /// # Panics
    /// If memory runs out. [`BSpline::try_clone`] returns an error instead.
    fn clone(&self) -> Self {
        self.try_clone().expect("memory for a copy of the spline")
    }
}

fn no_enclosures(dim: usize, count: usize) -> Summary {
    if dim == 1 && count <= SHORT_FUNCTION { Summary::staying_behind() } else { Summary::default() }
}

/// Whether a span is so short that no power of two scales it to 1. That happens only near zero.
fn has_subnormal_span(knots: &[f64]) -> bool {
    let [first, end] =
        [-NEAR_ZERO, NEAR_ZERO].map(|bound| knots.partition_point(|&knot| knot < bound));
    knots[first..end].windows(2).any(|span| (span[1] - span[0]).is_subnormal())
}
