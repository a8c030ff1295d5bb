//! Curvature.

use crate::Result;
use crate::linalg::scale::norm;
use crate::memory::{TryGrow, reserved, zeros};
use crate::spline::Curve;

impl Curve {
    /// The curvature at each `x`. In the plane it is positive where the curve turns left; in
    /// more dimensions it has no sign. Where the curve stands still it is infinite.
    pub fn curvatures(&self, x: &[f64]) -> Result<Vec<f64>> {
        self.check_queries(x)?;
        let (mut tangent, mut bend) = (zeros(self.space_dim())?, zeros(self.space_dim())?);
        let mut curvatures = reserved(x.len())?;
        for (i, &x) in x.iter().enumerate() {
            self.space_derivative(x, 1, &mut tangent);
            self.space_derivative(x, 2, &mut bend);
            let curvature = curvature(&mut tangent, &mut bend);
            ensure!(
                x.is_nan() || !curvature.is_nan(),
                Overflow,
                "the derivatives overflow at x[{i}]"
            );
            curvatures.try_push(curvature)?;
        }
        Ok(curvatures)
    }
}

fn curvature(tangent: &mut [f64], bend: &mut [f64]) -> f64 {
    let speed = norm(tangent);
    if speed == 0.0 {
        return f64::INFINITY;
    }
    tangent.iter_mut().for_each(|value| *value /= speed);
    let across = if let ([tx, ty], [bx, by]) = (&*tangent, &*bend) {
        tx * by - ty * bx
    } else {
        let along: f64 = tangent.iter().zip(&*bend).map(|(t, b)| t * b).sum();
        bend.iter_mut().zip(&*tangent).for_each(|(b, t)| *b -= along * t);
        norm(bend)
    };
    across / speed / speed
}
