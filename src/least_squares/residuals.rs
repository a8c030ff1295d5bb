//! The distances of points from a spline, measured on the spline itself.

use super::points::Points;
use super::view::SplineView;
use crate::memory::zeros;
use crate::{Curve, Result};

/// The values evaluated at once, which stay in the first-level cache.
const RUN_VALUES: usize = 2048;

/// Is shown a run of values, with the index of the first.
type Visitor<'a> = dyn FnMut(usize, &[f64]) -> Result<()> + 'a;

/// Shows `visit` the squared distances of the points from a spline, a run at a time.
pub fn visit_squares(spline: SplineView, points: &Points, visit: &mut Visitor) -> Result<()> {
    let (curve, n, dim) = (Curve::new(spline.spline(1.0)?), points.x.len(), points.dim);
    let run = (RUN_VALUES / dim).min(n).max(1);
    let mut values = zeros(run * dim)?;
    for first in (0..n).step_by(run) {
        let part = points.part(first..n.min(first + run));
        let values = &mut values[..part.y.len()];
        curve.eval_checked(part.x, 0, values);
        values.iter_mut().zip(part.y).for_each(|(value, y)| *value = (*value - y) * (*value - y));
        for i in 0..if dim > 1 { part.x.len() } else { 0 } {
            values[i] = values[i * dim..][..dim].iter().sum();
        }
        visit(first, &values[..part.x.len()])?;
    }
    Ok(())
}

/// The sum of the squared distances of the points from a spline, whatever their weights.
pub fn unweighted_sum(spline: SplineView, points: &Points) -> Result<f64> {
    let mut sum = 0.0;
    visit_squares(spline, points, &mut |_, squares| {
        sum += squares.iter().sum::<f64>();
        Ok(())
    })?;
    Ok(sum)
}
