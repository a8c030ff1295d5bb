//! Smoothing without the outliers.

use super::lambda::choice::Smoothing;
use crate::data::Samples;
use crate::linalg::scale::distance;
use crate::memory::{copied, filled};
use crate::robust::{Sigmas, find_outliers, weights_of_kept};
use crate::{Curve, Data, ErrorKind, Result};

/// The spline needs a site at each end. Where an outlier held it, a stand-in does, whose sigma is
/// this many times that of the nearest point.
const STAND_IN_SIGMA: f64 = 1e6;

/// Takes the outliers out of the samples, and returns the weight of each of the caller's points.
pub fn leave_out(samples: &mut Samples, data: &Data, smoothing: Smoothing) -> Result<Vec<f64>> {
    ensure!(
        !matches!(smoothing, Smoothing::ResidualSum(_) | Smoothing::Tolerance(_)),
        BadOption,
        "robust is set, but s and a tolerance are promises about every point: use shinai_smooth_auto, \
         or give the mean deviation, lambda or the degrees of freedom"
    );
    let sigmas =
        if smoothing == Smoothing::Automatic { Sigmas::Relative } else { Sigmas::Absolute };
    let mut is_outlier = find_outliers(samples, sigmas)?;
    let (n, dim) = (samples.count(), samples.dim);
    let weights = weights_of_kept(samples, &is_outlier, data.y.len() / dim)?;
    let first_kept = is_outlier.iter().position(|&flag| !flag).unwrap_or(0);
    let last_kept = is_outlier.iter().rposition(|&flag| !flag).unwrap_or(n - 1);
    for (end, kept) in [(0, first_kept), (n - 1, last_kept)] {
        if samples.x[end] == samples.x[kept] || samples.is_periodic && end > 0 {
            continue;
        }
        let mut y = copied(&samples.y)?;
        let mut sigma = samples.sigma.as_deref().map_or_else(|| filled(n, 1.0), copied)?;
        y.copy_within(kept * dim..(kept + 1) * dim, end * dim);
        sigma[end] = (STAND_IN_SIGMA * sigma[kept]).min(f64::MAX);
        (samples.y, samples.sigma, is_outlier[end]) = (y.into(), Some(sigma.into()), false);
    }
    samples.leave_out(&is_outlier)?;
    Ok(weights)
}

/// Gives the curve its weights, the outliers their smoothed values and standard errors, and the
/// report its count, sum and largest deviation without the stand-ins.
pub fn record(curve: &mut Curve, data: &Data, weights: Vec<f64>) -> Result<()> {
    let (x, dim) = (data.x.unwrap_or_default(), data.dim);
    let mut smoothed = std::mem::take(&mut curve.details.smoothed);
    let mut errors = std::mem::take(&mut curve.details.standard_errors);
    let (mut points, mut sum, mut largest) = (0, 0.0, 0.0f64);
    for (i, value) in smoothed.chunks_exact_mut(dim).enumerate() {
        if weights[i] > 0.0 {
            let miss = distance(value, &data.y[i * dim..][..dim]);
            sum += (miss / data.sigma.map_or(1.0, |sigma| sigma[i])).powi(2);
            (points, largest) = (points + 1, largest.max(miss));
        } else if data.sigma.is_none_or(|sigma| sigma[i].is_finite()) {
            curve.eval(&x[i..=i], 0, value)?;
            match curve.uncertainty(&x[i..=i], 0, &mut errors[i..=i]) {
                Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
                Err(_) => errors[i] = f64::INFINITY,
                Ok(()) => {}
            }
        }
    }
    if points < curve.report.points {
        (curve.report.points, curve.report.largest_deviation) = (points, largest);
        curve.report.residual_sum = sum.min(f64::MAX);
    }
    (curve.details.smoothed, curve.details.standard_errors) = (smoothed, errors);
    curve.details.robust_weights = weights.into();
    Ok(())
}
