//! An estimate of the noise, from polynomials through short runs of points.
//!
//! A cubic through six points takes a wave of few points a period for noise. Higher degrees follow
//! such a wave ever better, and leave true noise as it is, so the degree rises while the estimate
//! falls by more than chance explains.

use super::copies::visit_sites;
use super::points::Points;
use super::summary::{Reducer, Summary};
use crate::Result;
use crate::linalg::quantile::median;
use crate::memory::{TryGrow, reserved, zeros};

/// The orders of the polynomials. The last follows a wave of three points a period.
const ORDERS: [usize; 5] = [4, 8, 14, 22, 32];

/// The points in a run for a cubic, among few points and among many.
const SHORT_RUN: usize = 6;
const LONG_RUN: usize = 8;

/// From this many points up, runs do not overlap, and above the first order only some are read.
const MANY_POINTS: usize = 2000;
const SAMPLED_RUNS: usize = 200;

/// A higher order must lower the estimate at least this many times. Noise that is merely
/// correlated, and a lone feature that the sites do not resolve, do less.
const LEAST_FALL: f64 = 1.5;

/// It must also lower it by about this many of the ratio's standard deviations.
const FALL_DEVIATIONS: f64 = 4.0;

/// Mean squared distances that noise alone gives a point; 0 if there are too few points to tell.
#[derive(Clone, Copy, Debug)]
pub struct NoiseEstimate {
    /// The best estimate. Features that the sites do not resolve count as noise.
    pub variance: f64,
    /// The estimate from cubics, for which a wave of few points a period counts too.
    pub about_cubics: f64,
    /// The same from the median run, which jumps do not inflate.
    pub typical: f64,
}

/// Copies of a row count once.
pub fn estimate_noise(points: &Points) -> Result<NoiseEstimate> {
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

fn variance_of_distinct(points: &Points) -> Result<NoiseEstimate> {
    let n = points.x.len();
    let (run, stride) = if n < MANY_POINTS { (SHORT_RUN.min(n), 1) } else { (LONG_RUN, LONG_RUN) };
    let (about_cubics, typical) = variance_about(points, ORDERS[0], run, stride)?;
    let (mut best, mut last) = (about_cubics, about_cubics);
    for order in ORDERS[1..].iter().copied().filter(|order| 2 * order <= n) {
        let run = order + 1;
        let (variance, _) = variance_about(points, order, run, (n / SAMPLED_RUNS).max(1))?;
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
    Ok(NoiseEstimate { variance: best, about_cubics, typical })
}

/// The variance about polynomials of an order through runs that start `stride` apart: the mean
/// over the runs, and the median.
fn variance_about(points: &Points, order: usize, run: usize, stride: usize) -> Result<(f64, f64)> {
    /// A row of the triangle is taken as empty below this share of the largest entry.
    const EMPTY_ROW: f64 = 1e-4;
    let (mut reducer, mut summary) =
        (Reducer::new(order)?, zeros(Summary::len(order, points.dim))?);
    let (mut total, mut total_freedom, mut variances) = (0.0, 0, Vec::new());
    for start in (0..=points.x.len() - run).step_by(stride).filter(|_| run > order) {
        reducer.reduce(&points.part(start..start + run), &mut summary)?;
        let Summary { triangle, right, remainder, .. } = Summary::of(&summary, order);
        let (mut sum, mut freedom) = (remainder[0], run - order);
        // Sites that are tied, or nearly so, leave rows that only noise fills.
        let largest = triangle.iter().fold(0.0, |most, entry| entry.abs().max(most));
        for (row, right) in triangle.chunks_exact(order).zip(right.chunks_exact(points.dim)) {
            if order == ORDERS[0] && row.iter().all(|entry| entry.abs() < EMPTY_ROW * largest) {
                sum += right.iter().map(|r| r * r).sum::<f64>();
                freedom += 1;
            }
        }
        (total, total_freedom) = (total + sum, total_freedom + freedom);
        variances.try_push(sum / freedom as f64)?;
    }
    if variances.is_empty() {
        return Ok((0.0, 0.0));
    }
    Ok((total / total_freedom as f64, median(&mut variances)))
}
