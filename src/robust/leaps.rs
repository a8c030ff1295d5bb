//! Suspects that no fit is needed for: short runs that the values leap into and back out of.
//!
//! A fit that is stiff enough to resist a burst cannot follow a sharp signal, and so misses the
//! bursts there, and any that are small beside the signal.

use super::series::{ROUNDING, Series};
use crate::Result;
use crate::linalg::quantile::quantile;
use crate::memory::{collected, copied};

/// The steps on each side whose median slope is the trend, and those whose median size is usual.
const TREND_STEPS: usize = 3;
const USUAL_STEPS: usize = 10;

/// A leap is this many times the usual step, which is about seven standard deviations.
const LEAP: f64 = 10.0;

/// A run has ended once the values are back within this share of its height.
const RETURN: f64 = 0.35;

/// The longest run between two leaps, and between a leap and an end. Neither is more than this
/// share of the points.
const LONGEST_RUN: usize = 16;
const LONGEST_END_RUN: usize = 5;
const POINTS_PER_RUN: usize = 8;

/// Clears the flags of the points in such runs.
pub fn distrust_leaps(series: &Series, is_trusted: &mut [bool]) -> Result<()> {
    let (mut leaps, n) = (leaps_of(series)?, is_trusted.len());
    // Short runs pair off first, or the way out of one would open the next.
    for longest in 1..=LONGEST_RUN.min(n / POINTS_PER_RUN) {
        for first in 0..leaps.len() {
            let (mut level, mut height) = (leaps[first], leaps[first].abs());
            let reach = if level == 0.0 { first } else { leaps.len().min(first + longest + 1) };
            for last in first + 1..reach {
                level += leaps[last];
                height = height.max(level.abs());
                if level.abs() <= RETURN * height {
                    is_trusted[first + 1..=last].fill(false);
                    leaps[first..=last].fill(0.0);
                    break;
                }
            }
        }
    }
    for len in 1..=LONGEST_END_RUN.min(n / POINTS_PER_RUN) {
        for (step, run) in [(len - 1, 0..len), (n - 1 - len, n - len..n)] {
            if leaps[step] != 0.0 {
                is_trusted[run].fill(false);
            }
        }
    }
    Ok(())
}

/// The step from each point to the next, less the trend, if that is a leap; else 0.
fn leaps_of(series: &Series) -> Result<Vec<f64>> {
    let (points, Series { x, y, .. }, count) = (series.points(), series, series.x.len() - 1);
    let near = |i: usize, reach: usize| i.saturating_sub(reach)..count.min(i + reach + 1);
    let mut work = [0.0; 2 * USUAL_STEPS + 1];
    let mut median = |values: &mut dyn Iterator<Item = f64>| {
        let len = work.iter_mut().zip(values).map(|(to, value)| *to = value).count();
        let values = &mut work[..len];
        quantile(values, 0.5).midpoint(quantile(values, 0.499))
    };
    let mut steps = collected((0..count).map(|i| {
        let others = near(i, TREND_STEPS).filter(|&j| j != i && x[j] < x[j + 1]);
        let rises = others.map(|j| (y[j + 1] - y[j]) * ((x[i + 1] - x[i]) / (x[j + 1] - x[j])));
        y[i + 1] - y[i] - median(&mut rises.filter(|rise| rise.is_finite()))
    }))?;
    let size = |(i, step): (usize, &f64)| step.abs() * points.weight(i).min(points.weight(i + 1));
    let sizes = collected(steps.iter().enumerate().map(size))?;
    let least = LEAP * quantile(&mut copied(&sizes)?, 0.5).max(ROUNDING);
    for (i, (step, &size)) in steps.iter_mut().zip(&sizes).enumerate() {
        if size <= least || size <= LEAP * median(&mut near(i, USUAL_STEPS).map(|j| sizes[j])) {
            *step = 0.0;
        }
    }
    Ok(steps)
}
