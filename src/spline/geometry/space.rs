//! The space in which a curve is measured.

use crate::Result;
use crate::limits::check_finite_value;
use crate::spline::{Curve, Extrapolation};

impl Curve {
    /// The coordinates of the space in which the curve is measured.
    pub fn space_dim(&self) -> usize {
        self.dim().max(2)
    }

    /// Checks that an argument is in the domain, to rounding, and brings it exactly inside.
    pub(super) fn inside(&self, name: &str, x: f64) -> Result<f64> {
        check_finite_value(name, x)?;
        Extrapolation::Error.check_one(name, x, self.domain())?;
        Ok(x.clamp(self.domain().0, self.domain().1))
    }

    /// Writes a derivative, from the first up, of the point in space at `x`.
    pub(super) fn space_derivative(&self, x: f64, order: usize, vector: &mut [f64]) {
        vector[0] = if order == 1 { 1.0 } else { 0.0 };
        self.eval_checked(&[x], order, &mut vector[self.space_dim() - self.dim()..]);
    }
}
