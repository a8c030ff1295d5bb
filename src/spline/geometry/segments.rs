//! A curve as Bezier segments in its space, scaled so that squared distances stay in range.

use crate::Result;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::zeros;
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
}

impl Segments {
    pub fn new(curve: &Curve) -> Result<Self> {
        let (spline, dim) = (curve.bspline()?, curve.space_dim());
        let (breaks, order) = (spline.breaks()?, order_in_space(spline));
        let mut controls = zeros((breaks.len() - 1).saturating_mul(order * dim))?;
        for (span, segment) in spline.spans().zip(controls.chunks_exact_mut(order * dim)) {
            bezier_in_space(spline, span, segment);
        }
        let scale = unit_scale(largest_magnitude(&controls));
        controls.iter_mut().for_each(|value| *value *= scale);
        Ok(Self { breaks, order, dim, scale, controls })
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
