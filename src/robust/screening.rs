//! From the samples to the outliers among them.

use super::leaps::distrust_leaps;
use super::neighbours::{Limit, Neighbours};
use super::pilot::distrust_suspects;
use super::runs::trust_features;
use super::series::Series;
use crate::Result;
use crate::data::Samples;
use crate::least_squares::Scaled;
use crate::memory::{copied, filled, zeros};

/// The largest of N Gaussian errors is about sqrt(2 ln N) standard deviations. An outlier is this
/// much further off, so that most clean samples lose no point at all.
const BEYOND_LARGEST: f64 = 0.9;
const LEAST_CUTOFF: f64 = 3.8;

/// Given standard errors are believed unless the scatter is this many times as large.
const BELIEVED: f64 = 2.0;

/// What each point adds to the degrees of freedom of the noise's estimate.
const FREEDOM_PER_POINT: f64 = 0.6;

/// What the samples' standard errors say of the noise.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sigmas {
    /// Its size: no point within a few of them is an outlier.
    Absolute,
    /// Only how it varies from point to point.
    Relative,
}

/// For each sample, whether it is an outlier in any coordinate.
pub fn find_outliers(samples: &Samples, sigmas: Sigmas) -> Result<Vec<bool>> {
    ensure!(
        samples.parameters.is_empty(),
        BadOption,
        "robust is set, but x is NULL: outliers would spoil the parameters, so give those as x"
    );
    let (n, scaled) = (samples.count(), Scaled::new(samples)?);
    let cutoff = ((2.0 * (samples.y.len() as f64).ln()).sqrt() + BEYOND_LARGEST).max(LEAST_CUTOFF);
    let given = samples.sigma.as_deref().filter(|_| sigmas == Sigmas::Absolute);
    let least_sigma = given.map_or(0.0, |sigma| sigma.iter().copied().fold(f64::MAX, f64::min));
    let (mut is_outlier, mut is_trusted) = (filled(n, false)?, filled(n, true)?);
    for coordinate in 0..samples.dim {
        let series = Series::new(samples, scaled.points().weights, coordinate)?;
        is_trusted.fill(true);
        distrust_leaps(&series, &mut is_trusted)?;
        let is_steady = copied(&is_trusted)?;
        distrust_suspects(&series, &mut is_trusted)?;
        trust_features(&series, &is_steady, &mut is_trusted);
        let trusted = is_trusted.iter().filter(|&&flag| flag).count();
        let mut neighbours = Neighbours::new(&series, &mut is_trusted);
        let (seen, given) = (neighbours.measure_noise()?, least_sigma * series.value_scale);
        let widening = if seen < BELIEVED * given { 1.0 } else { student_widening(trusted) };
        let noise = seen.max(given).max(rounding_of_readings(&series));
        neighbours.settle(Limit { noise, cutoff: cutoff * widening })?;
        is_outlier.iter_mut().zip(&is_trusted).for_each(|(flag, trusted)| *flag |= !trusted);
    }
    // Outliers are a minority, or the word means nothing.
    if 2 * is_outlier.iter().filter(|&&flag| flag).count() >= n {
        is_outlier.fill(false);
    }
    Ok(is_outlier)
}

/// The weight of each of the caller's `count` points: 1 if it is a sample and no outlier, else 0.
pub fn weights_of_kept(samples: &Samples, is_outlier: &[bool], count: usize) -> Result<Vec<f64>> {
    let mut weights = zeros(count)?;
    for (i, &flag) in is_outlier.iter().enumerate() {
        weights[samples.origin(i)] = f64::from(!flag);
    }
    Ok(weights)
}

/// About how far Student's quantiles near the cutoff exceed the normal ones, for an estimate of
/// the noise from this many points.
fn student_widening(count: usize) -> f64 {
    let freedom = (FREEDOM_PER_POINT * count.saturating_sub(3) as f64).max(2.0);
    1.0 + 4.0 / freedom + 12.0 / (freedom * freedom)
}

/// The noise of readings so coarse that neighbours often agree exactly; else 0. Their median
/// scatter can be 0, and a flicker of the last digit is no outlier.
fn rounding_of_readings(series: &Series) -> f64 {
    /// Between only two levels, a rare step is more likely an outlier.
    const LEAST_STEPS: f64 = 1.5;
    /// A flicker is then within the cutoff.
    const SHARE_OF_STEP: f64 = 0.4;
    let rises = series.y.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    let step = rises.clone().filter(|&rise| rise > 0.0).fold(f64::MAX, f64::min);
    let repeats = series.x.windows(2).zip(rises).filter(|(x, rise)| x[0] < x[1] && *rise == 0.0);
    let is_coarse = 4 * repeats.count() >= series.y.len()
        && series.y.iter().any(|y| y.abs() > LEAST_STEPS * step)
        && series
            .y
            .windows(2)
            .filter(|y| (y[1] - y[0]).abs() < LEAST_STEPS * step && y[1] != y[0])
            .count()
            > 2;
    if is_coarse { SHARE_OF_STEP * step } else { 0.0 }
}
