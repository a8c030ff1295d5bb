//! A curve as Bezier segments in its space, scaled so that squared distances stay in range.

use crate::Result;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::{TryGrow, reserved};
use crate::spline::{Curve, de_boor};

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
    /// The scale also suits points whose coordinates are as large as `reach`.
    pub fn new(curve: &Curve, reach: f64) -> Result<Self> {
        let (spline, dim) = (curve.bspline()?, curve.space_dim());
        let (breaks, points) = (spline.breaks()?, spline.bezier_points()?);
        let (degree, order) = (spline.degree(), spline.degree().max(1) + 1);
        let mut controls = reserved((breaks.len() - 1).saturating_mul(order * dim))?;
        for (ends, segment) in
            breaks.windows(2).zip(points.chunks_exact((degree + 1) * curve.dim()))
        {
            if curve.dim() == 1 {
                let share = |j: usize| j as f64 / (order - 1) as f64;
                controls
                    .try_extend((0..order).map(|j| de_boor::between(ends[0], ends[1], share(j))))?;
            }
            for d in 0..curve.dim() {
                controls
                    .try_extend((0..order).map(|j| segment[j.min(degree) * curve.dim() + d]))?;
            }
        }
        let scale = unit_scale(largest_magnitude(&controls).max(reach));
        controls.iter_mut().for_each(|value| *value *= scale);
        Ok(Self { breaks, order, dim, scale, controls })
    }

    pub fn count(&self) -> usize {
        self.breaks.len() - 1
    }

    /// One coordinate's Bezier coefficients on a segment.
    pub fn coordinate(&self, segment: usize, d: usize) -> &[f64] {
        &self.controls[(segment * self.dim + d) * self.order..][..self.order]
    }
}
