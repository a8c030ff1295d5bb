//! A curve as Bezier segments in its space, scaled so that squared distances stay in range.

use crate::Result;
use crate::limits::MAX_ORDER;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::zeros;
use crate::spline::rational::RationalSpline;
use crate::spline::roots::monotone::bezier_value;
use crate::spline::{BSpline, Curve, de_boor};

pub(super) struct Segments {
    pub breaks: Vec<f64>,
    /// At least 2.
    pub order: usize,
    pub dim: usize,
    /// What the curve's coordinates have been multiplied by.
    pub scale: f64,
    /// Each coordinate's coefficients together, segment by segment.
    controls: Vec<f64>,
    /// Those of the denominator likewise, for a rational curve.
    weights: Vec<f64>,
}

impl Segments {
    pub fn new(curve: &Curve) -> Result<Self> {
        let (spline, dim) = (curve.unweighted()?, curve.space_dim());
        let (breaks, order) = (spline.breaks()?, order_in_space(spline));
        let mut controls = zeros((breaks.len() - 1).saturating_mul(order * dim))?;
        let rational = curve.rational();
        let mut weights = zeros(rational.map_or(0, |_| controls.len() / dim))?;
        for (i, (span, segment)) in
            spline.spans().zip(controls.chunks_exact_mut(order * dim)).enumerate()
        {
            match rational {
                Some(rational) => {
                    rational_bezier(rational, span, segment, &mut weights[i * order..])
                }
                None => bezier_in_space(spline, span, segment),
            }
        }
        let scale = unit_scale(largest_magnitude(&controls));
        controls.iter_mut().for_each(|value| *value *= scale);
        Ok(Self { breaks, order, dim, scale, controls, weights })
    }

    /// The weights of a segment's control points, if the curve is rational.
    pub fn weights(&self, segment: usize) -> Option<&[f64]> {
        self.weights.get(segment * self.order..(segment + 1) * self.order)
    }

    /// One coordinate at a share of a segment.
    pub fn value(&self, segment: usize, d: usize, u: f64) -> f64 {
        let (values, at) =
            (self.coordinate(segment, d), |run: &[f64]| bezier_value::<MAX_ORDER>(run, u));
        let Some(weights) = self.weights(segment) else { return at(values) };
        let above = &mut [0.0; MAX_ORDER][..self.order];
        (0..self.order).for_each(|i| above[i] = weights[i] * values[i]);
        at(above) / at(weights)
    }

    /// One coordinate's Bezier coefficients on a segment.
    pub fn coordinate(&self, segment: usize, d: usize) -> &[f64] {
        &self.controls[(segment * self.dim + d) * self.order..][..self.order]
    }
}

/// The control points of a segment: at least 2, since a graph's abscissa is a line.
pub(super) fn order_in_space(spline: &BSpline) -> usize {
    spline.degree().max(1) + 1
}

/// As [`bezier_in_space`], with the weights, for a rational curve that is no graph.
pub(super) fn rational_bezier(
    rational: &RationalSpline,
    span: usize,
    controls: &mut [f64],
    weights: &mut [f64],
) {
    let (degree, order) = (rational.unweighted.degree(), order_in_space(&rational.unweighted));
    rational.denominator(span, weights);
    weights[order - 1] = weights[degree];
    for (d, values) in controls.chunks_exact_mut(order).enumerate() {
        let origin = rational.origin(span, d);
        rational.numerator(span, d, origin, values);
        values[order - 1] = values[degree];
        values.iter_mut().zip(&*weights).for_each(|(value, w)| *value = origin + *value / w);
    }
}

/// Writes the Bezier coefficients of a span that is not empty, one coordinate after another.
pub(super) fn bezier_in_space(spline: &BSpline, span: usize, controls: &mut [f64]) {
    let (degree, order, knots) = (spline.degree(), order_in_space(spline), spline.knot_vector());
    let (start, end) = (knots[span], knots[span + 1]);
    let (abscissae, values) = controls.split_at_mut(controls.len() - order * spline.dim());
    for (j, x) in abscissae.iter_mut().enumerate() {
        *x = de_boor::between(start, end, j as f64 / (order - 1) as f64);
    }
    for (d, values) in values.chunks_exact_mut(order).enumerate() {
        spline.gather(span, d, &mut values[..=degree]);
        de_boor::bezier(de_boor::window(knots, degree, span), &mut values[..=degree], start, end);
        values[order - 1] = values[degree];
    }
}
