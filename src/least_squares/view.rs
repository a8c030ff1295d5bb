//! A borrowed spline, as the solves and searches see it.

use crate::limits::MAX_ORDER;
use crate::linalg::scale::unit_scale;
use crate::memory::{collected, copied, zeros};
use crate::spline::{basis, knots};
use crate::{BSpline, Result};

/// A whole knot vector and its coefficients. Spans are counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct SplineView<'a> {
    pub degree: usize,
    pub dim: usize,
    pub knots: &'a [f64],
    pub coefficients: &'a [f64],
}

impl<'a> SplineView<'a> {
    pub fn of(spline: &'a BSpline) -> Self {
        let (knots, coefficients) = (spline.knot_vector(), spline.coefficients());
        Self { degree: spline.degree(), dim: spline.dim(), knots, coefficients }
    }

    pub fn span_count(&self) -> usize {
        self.knots.len() - 2 * self.degree - 1
    }

    pub fn interior(&self) -> &'a [f64] {
        &self.knots[self.degree + 1..][..self.span_count() - 1]
    }

    /// The interior knots with the two ends of the domain.
    pub fn breaks(&self) -> &'a [f64] {
        &self.knots[self.degree..][..=self.span_count()]
    }

    /// How often an interior knot occurs.
    pub fn multiplicity(&self, knot: usize) -> usize {
        let near = &self.knots[knot + 1..][..=2 * self.degree];
        near.iter().filter(|&&other| other == near[self.degree]).count()
    }

    pub fn domain(&self) -> (f64, f64) {
        knots::domain(self.knots, self.degree)
    }

    pub fn span_ends(&self, span: usize) -> (f64, f64) {
        (self.knots[self.degree + span], self.knots[self.degree + span + 1])
    }

    /// The span that holds `x`, or the nearest.
    pub fn span_of(&self, x: f64) -> usize {
        knots::find_span(self.knots, self.degree, x) - self.degree
    }

    /// The same spline on some of its spans.
    pub fn part(&self, spans: std::ops::Range<usize>) -> Self {
        let (degree, dim) = (self.degree, self.dim);
        let coefficients = &self.coefficients[spans.start * dim..(spans.end + degree) * dim];
        Self { knots: &self.knots[spans.start..=spans.end + 2 * degree], coefficients, ..*self }
    }

    /// Writes the value at `x`. `basis` is work space for `degree + 1` values.
    pub fn value(&self, x: f64, basis: &mut [f64], value: &mut [f64]) {
        let span = self.span_of(x);
        let (window, (start, end)) =
            (&self.knots[span..][..2 * self.degree + 2], self.span_ends(span));
        if end - start > 1e-290 {
            basis::values(window, self.degree, self.degree, x, basis);
        } else {
            // The recurrence would overflow in the caller's units.
            let rescaled = |x: f64| ((x - start) * unit_scale(end - start)).clamp(-1e300, 1e300);
            let mut knots = [0.0; 2 * MAX_ORDER];
            knots.iter_mut().zip(window).for_each(|(knot, &given)| *knot = rescaled(given));
            basis::values(&knots, self.degree, self.degree, rescaled(x), basis);
        }
        self.combine(span, &basis[..=self.degree], value);
    }

    /// The values at some sites.
    pub fn values(&self, sites: impl ExactSizeIterator<Item = f64>) -> Result<Vec<f64>> {
        let (mut all, mut basis) = (zeros(sites.len() * self.dim)?, [0.0; MAX_ORDER]);
        sites.zip(all.chunks_exact_mut(self.dim)).for_each(|(x, y)| self.value(x, &mut basis, y));
        Ok(all)
    }

    /// Writes the sum of a span's coefficients under these weights.
    #[inline(always)]
    pub fn combine(&self, span: usize, weights: &[f64], value: &mut [f64]) {
        for (d, value) in value.iter_mut().enumerate() {
            *value = combination(weights, &self.coefficients[span * self.dim + d..], self.dim);
        }
    }

    /// A copy, its coefficients divided by `value_scale`.
    pub fn spline(&self, value_scale: f64) -> Result<BSpline> {
        let coefficients = collected(self.coefficients.iter().map(|c| c / value_scale))?;
        BSpline::from_solution(self.degree, self.dim, copied(self.knots)?, coefficients)
    }
}

/// The middles of `each` even parts of every span between the `breaks`.
pub fn sites_within(breaks: &[f64], each: usize) -> impl Iterator<Item = f64> {
    (0..(breaks.len() - 1) * each).map(move |i| {
        let (start, end) = (breaks[i / each], breaks[i / each + 1]);
        start + (end - start) * (((i % each) as f64 + 0.5) / each as f64)
    })
}

/// The sum of `weights[i] * values[i * stride]`.
#[inline(always)]
pub fn combination(weights: &[f64], values: &[f64], stride: usize) -> f64 {
    weights.iter().enumerate().fold(0.0, |sum, (i, weight)| sum + weight * values[i * stride])
}
