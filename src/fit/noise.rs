//! A first estimate of the noise, from cubics through short runs of points.

use crate::Result;
use crate::least_squares::{Points, Reducer, Summary};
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
        let Summary { triangle, right, remainder, .. } = Summary::of(&summary, ORDER);
        // Sites that are tied, or nearly so, leave rows that only noise fills.
        let largest = triangle.iter().fold(0.0, |most, entry| entry.abs().max(most));
        for (row, right) in triangle.chunks_exact(ORDER).zip(right.chunks_exact(points.dim)) {
            if row.iter().all(|entry| entry.abs() < 1e-4 * largest) {
                sum += right.iter().map(|r| r * r).sum::<f64>();
                freedom += 1;
            }
        }
        sum += remainder[0];
        freedom += run - ORDER;
    }
    Ok(sum / freedom.max(1) as f64)
}
