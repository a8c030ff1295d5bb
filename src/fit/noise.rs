//! Estimates of the noise, for a fit without standard errors.
//!
//! The first comes from polynomials through short runs of points. A cubic through six points takes
//! a wave of few points a period for noise. Higher degrees follow such a wave ever better, and
//! leave true noise as it is, so the degree rises while the estimate falls by more than chance
//! explains.

use crate::Result;
use crate::least_squares::{Points, Reducer, SplineView, Summary, visit_squares};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected, copied, reserved, zeros};
use std::ops::Range;

/// The orders of the polynomials. The last follows a wave of three points a period.
const ORDERS: [usize; 5] = [4, 8, 14, 22, 32];

/// From this many points up, runs do not overlap, and above the first order only some are read.
const MANY_POINTS: usize = 2000;
const SAMPLED_RUNS: usize = 200;

/// A higher order must lower the estimate at least this many times. Noise that is merely
/// correlated, and a lone feature that the sites do not resolve, do less.
const LEAST_FALL: f64 = 1.5;

/// It must also lower it by about this many of the ratio's standard deviations.
const FALL_DEVIATIONS: f64 = 4.0;

/// The mean squared distance that noise alone gives a point; 0 if there are too few to tell.
/// Features that the sites do not resolve count as noise.
pub fn estimate_variance(points: &Points) -> Result<f64> {
    if !points.x.windows(2).any(|pair| pair[0] == pair[1]) {
        return variance_of_distinct(points);
    }
    let (mut x, mut y) = (reserved(points.x.len())?, reserved(points.y.len())?);
    let mut weights = Vec::new();
    visit_sites(points, &mut |rows, copies| {
        for &i in rows.iter().step_by(copies) {
            x.try_push(points.x[i])?;
            y.try_extend(points.value(i).iter().copied())?;
            weights.try_extend(points.weights.map(|weights| weights[i]))?;
        }
        Ok(())
    })?;
    let weights = points.weights.map(|_| &weights[..]);
    variance_of_distinct(&Points { x: &x, y: &y, dim: points.dim, weights })
}

/// The variance of the rounding, if one coordinate has been rounded so coarsely that neighbours
/// mostly agree and otherwise differ by one step; else 0. Local polynomials see little of it.
pub fn variance_of_coarse_rounding(points: &Points) -> f64 {
    /// With fewer steps from the lowest value to the highest, they are more likely true jumps.
    const LEAST_STEPS: f64 = 2.5;
    let y = points.y;
    let mut rises = y.windows(2).map(|pair| (pair[1] - pair[0]).abs()).filter(|&rise| rise > 0.0);
    let Some(step) = rises.next().filter(|_| points.dim == 1) else { return 0.0 };
    let is_coarse = rises.clone().all(|rise| (rise / step - 1.0).abs() < 1e-3)
        && 2 * rises.count() < y.len()
        && y.iter().copied().fold(f64::MIN, f64::max) - y.iter().copied().fold(f64::MAX, f64::min)
            > LEAST_STEPS * step;
    if is_coarse { step * step / 12.0 } else { 0.0 }
}

/// How often the usual row occurs, as when a file has been joined to itself. Copies share their
/// error, so they are no further evidence.
pub fn copies_of_each_row(points: &Points) -> Result<usize> {
    let mut counts = Vec::new();
    if points.x.windows(2).any(|pair| pair[0] == pair[1]) {
        visit_sites(points, &mut |rows, copies| counts.try_push((copies, rows.len() > copies)))?;
    }
    // Where coarse values agree by chance at some sites, they differ at others.
    let scattered = counts.iter().filter(|&&(copies, is_varied)| is_varied && copies == 1).count();
    if 10 * scattered >= counts.len() {
        return Ok(1);
    }
    let middle = (counts.len() - 1) / 2;
    Ok(counts.select_nth_unstable(middle).1.0)
}

/// Shows `visit` the rows at each site in order of value, and the greatest common divisor of how
/// often each value occurs there. Repeated measurements may agree by chance, but seldom all alike.
fn visit_sites(
    points: &Points,
    visit: &mut dyn FnMut(&[usize], usize) -> Result<()>,
) -> Result<()> {
    let mut rows = collected(0..points.x.len())?;
    for tied in rows.chunk_by_mut(|&a, &b| points.x[a] == points.x[b]) {
        let order = |a: &usize, b: &usize| points.value(*a).partial_cmp(points.value(*b));
        tied.sort_unstable_by(|a, b| order(a, b).unwrap_or(a.cmp(b)));
        let alike = tied.chunk_by(|&a, &b| points.value(a) == points.value(b));
        visit(tied, alike.fold(0, |divisor, same| greatest_common_divisor(divisor, same.len())))?;
    }
    Ok(())
}

fn greatest_common_divisor(mut a: usize, mut b: usize) -> usize {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

fn variance_of_distinct(points: &Points) -> Result<f64> {
    let n = points.x.len();
    let (run, stride) = if n < MANY_POINTS { (6.min(n), 1) } else { (8, 8) };
    let mut best = variance_about(points, ORDERS[0], run, stride)?;
    let mut last = best;
    for order in ORDERS[1..].iter().copied().filter(|order| 2 * order <= n) {
        let run = order + 1;
        let variance = variance_about(points, order, run, (n / SAMPLED_RUNS).max(1))?;
        // Overlapping runs of this order hold about this many independent residuals.
        let freedom =
            ((n - order).min(MANY_POINTS / 4) * points.dim) as f64 / (order as f64).sqrt();
        if variance * LEAST_FALL.max((FALL_DEVIATIONS / freedom.sqrt()).exp()) < best {
            best = variance;
        } else if order > ORDERS[1] && variance * LEAST_FALL >= last {
            break;
        }
        last = variance;
    }
    Ok(best)
}

/// The variance about polynomials of an order through runs that start `stride` apart.
fn variance_about(points: &Points, order: usize, run: usize, stride: usize) -> Result<f64> {
    let (mut reducer, mut summary) =
        (Reducer::new(order)?, zeros(Summary::len(order, points.dim))?);
    let (mut sum, mut freedom) = (0.0, 0);
    let starts = (0..=points.x.len() - run).step_by(stride).filter(|_| run > order);
    for range in starts.map(|start| Range { start, end: start + run }) {
        reducer.reduce(&points.part(range), &mut summary)?;
        let Summary { triangle, right, remainder, .. } = Summary::of(&summary, order);
        // Sites that are tied, or nearly so, leave rows that only noise fills.
        let largest = triangle.iter().fold(0.0, |most, entry| entry.abs().max(most));
        for (row, right) in triangle.chunks_exact(order).zip(right.chunks_exact(points.dim)) {
            if order == ORDERS[0] && row.iter().all(|entry| entry.abs() < 1e-4 * largest) {
                sum += right.iter().map(|r| r * r).sum::<f64>();
                freedom += 1;
            }
        }
        sum += remainder[0];
        freedom += run - order;
    }
    Ok(sum / freedom.max(1) as f64)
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
