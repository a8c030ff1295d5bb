//! A first estimate of the noise, from cubics through short runs of points.

use super::Points;
use super::reduce::{Reducer, Summary};
use crate::Result;
use crate::memory::zeros;

const ORDER: usize = 4;

/// The mean squared distance that noise alone gives a point; 0 if there are too few to tell.
/// Features that the sites do not resolve count as noise.
pub fn estimate_variance(points: &Points) -> Result<f64> {
    let n = points.x.len();
    let (run, stride) = if n < 2000 { (6.min(n), 1) } else { (8, 8) };
    let (mut reducer, mut summary) =
        (Reducer::new(ORDER)?, zeros(Summary::len(ORDER, points.dim))?);
    let (mut sum, mut freedom) = (0.0, 0);
    for start in (0..=n - run).step_by(stride).filter(|_| run > ORDER) {
        reducer.reduce(&points.part(start..start + run), &mut summary)?;
        sum += Summary::of(&summary, ORDER).remainder[0];
        freedom += run - ORDER;
    }
    Ok(sum / freedom.max(1) as f64)
}
