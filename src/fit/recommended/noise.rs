//! Noise that local polynomials misjudge: coarse rounding, and a level that varies.

use crate::Result;
use crate::least_squares::{Points, SplineView, visit_squares};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{collected, copied, zeros};
use std::ops::Range;

/// The variance of the rounding, if one coordinate has been rounded so coarsely that neighbours
/// mostly agree and otherwise differ by one step; else 0. Local polynomials see little of it.
pub fn variance_of_coarse_rounding(points: &Points) -> f64 {
    /// With fewer steps from the lowest value to the highest, they are more likely true jumps.
    const LEAST_STEPS: f64 = 4.5;
    /// Steps are of one size if they agree to this share.
    const SAME_STEP: f64 = 1e-3;
    let y = points.y;
    let mut rises = y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|&rise| rise > 0.0);
    let Some(step) = rises.next().filter(|_| points.dim == 1) else { return 0.0 };
    let is_coarse = rises.clone().all(|rise| (rise / step - 1.0).abs() < SAME_STEP)
        && 2 * rises.count() < y.len()
        && y.iter().copied().fold(f64::MIN, f64::max) - y.iter().copied().fold(f64::MAX, f64::min)
            > LEAST_STEPS * step;
    if is_coarse { step * step / 12.0 } else { 0.0 }
}

/// A standard error for each point, up to a factor, if the residuals of a fit show that the noise
/// varies along it. Knots would otherwise gather where it is loudest.
///
/// The mean distances in blocks of points are compared as in Bartlett's test, and joined by lines.
pub fn varying_noise(points: &Points, fit: SplineView, copies: usize) -> Result<Option<Vec<f64>>> {
    /// The fewest points in a block, and the most blocks.
    const BLOCK_POINTS: usize = 15;
    const MOST_BLOCKS: usize = 24;
    /// The points whose noise a knot placed on it can take up, and the largest share believed.
    const ABSORBED_BY_KNOT: f64 = 3.0;
    const MOST_ABSORBED: f64 = 0.6;
    /// The variance of the logarithm of the mean magnitude of m Gaussian errors, times m.
    const LOG_VARIANCE: f64 = 0.57;
    /// The standard deviations by which the test's statistic must exceed its mean.
    const DEVIATIONS: f64 = 7.0;
    /// The ratios of the loudest block to the quietest that are worth a weight, and are believed.
    const CONTRASTS: Range<f64> = 2.0..30.0;
    let n = points.x.len();
    let blocks = (n / copies / BLOCK_POINTS).min(MOST_BLOCKS);
    if blocks < 2 {
        return Ok(None);
    }
    let mut levels = zeros(blocks)?;
    visit_squares(fit, points, &mut |first, squares| {
        (first..).zip(squares).for_each(|(i, square)| levels[i * blocks / n] += square.sqrt());
        Ok(())
    })?;
    // Where knots are many the fit has taken up much of the noise, and the neighbours know better.
    let (seen, mut knots) = (copied(&levels)?, fit.interior());
    for (block, level) in levels.iter_mut().enumerate() {
        let end = points.x[((block + 1) * n / blocks).min(n - 1)];
        let inside = knots.partition_point(|&knot| knot <= end);
        let absorbed =
            (ABSORBED_BY_KNOT * (inside * blocks * copies) as f64 / n as f64).min(MOST_ABSORBED);
        let near = largest_magnitude(&seen[block.saturating_sub(1)..blocks.min(block + 2)]);
        *level = (*level + absorbed * (near - *level)) / (1.0 - absorbed).sqrt();
        knots = &knots[inside..];
    }
    let loudest = largest_magnitude(&levels);
    levels.iter_mut().for_each(|level| *level = (*level / loudest).max(1.0 / CONTRASTS.end));
    let mean = levels.iter().map(|level| level.ln()).sum::<f64>() / blocks as f64;
    let scatter: f64 = levels.iter().map(|level| (level.ln() - mean).powi(2)).sum();
    let (statistic, freedom) =
        (scatter * (n / copies / blocks) as f64 / LOG_VARIANCE, blocks as f64 - 1.0);
    let varies = statistic > freedom + DEVIATIONS * (2.0 * freedom).sqrt()
        && levels.iter().any(|level| level * CONTRASTS.start < 1.0);
    let level_at = |i: usize| {
        let place = ((i as f64 + 0.5) * blocks as f64 / n as f64 - 0.5).clamp(0.0, freedom);
        let block = (place as usize).min(blocks - 2);
        levels[block] + (place - block as f64) * (levels[block + 1] - levels[block])
    };
    varies.then(|| collected((0..n).map(level_at))).transpose()
}
