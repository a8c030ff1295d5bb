//! Powers of two that keep the squares of extreme values and weights in range.

use super::outcome::DierckxOutcome;
use crate::Result;
use crate::limits::{MAX_MAGNITUDE, first_beyond};
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::collected;
use std::borrow::Cow;

/// Values and weights between these and their reciprocals are used as they are.
const SMALL_VALUE: f64 = 1e-30;
const SMALL_WEIGHT: f64 = 1e-8;

/// A point that counts may weigh this little against the heaviest.
const LEAST_WEIGHT: f64 = 1e-60;

/// An array times `scale`. It is a copy only if its numbers are extreme.
pub(super) struct Rescaled<'a> {
    pub values: Cow<'a, [f64]>,
    pub scale: f64,
}

impl<'a> Rescaled<'a> {
    pub fn values(values: &'a [f64]) -> Result<Self> {
        let largest = largest_magnitude(values);
        ensure!(largest.is_finite(), NotFinite, "a value is not finite");
        if largest == 0.0 || (SMALL_VALUE..1.0 / SMALL_VALUE).contains(&largest) {
            return Ok(Self { values: Cow::Borrowed(values), scale: 1.0 });
        }
        let scale = unit_scale(largest);
        Ok(Self { values: Cow::Owned(collected(values.iter().map(|v| v * scale))?), scale })
    }

    pub fn weights(weights: &'a [f64]) -> Result<Self> {
        let is_usual = |w: f64| (w == 0.0) | (SMALL_WEIGHT..1.0 / SMALL_WEIGHT).contains(&w);
        if dispatch!(|_simd| weights.iter().fold(true, |all, &w| all & is_usual(w))) {
            return Ok(Self { values: Cow::Borrowed(weights), scale: 1.0 });
        }
        let scale = unit_scale(largest_magnitude(weights));
        let scaled = |&w: &f64| if w > 0.0 { (w * scale).max(LEAST_WEIGHT) } else { 0.0 };
        Ok(Self { values: Cow::Owned(collected(weights.iter().map(scaled))?), scale })
    }
}

/// Returns a solution to the caller's units, given the scales of the values and the weights.
pub(super) fn check_solution(
    coefficients: &mut [f64],
    outcome: &mut DierckxOutcome,
    [values, weights]: [f64; 2],
) -> Result<()> {
    if values != 1.0 {
        coefficients.iter_mut().for_each(|c| *c /= values);
    }
    ensure!(
        outcome.sum.is_finite() && first_beyond(coefficients, MAX_MAGNITUDE).is_none(),
        Overflow,
        "the spline overflows: the values are too large, or the sites too close for them"
    );
    let unit = (values * weights).clamp(f64::MIN_POSITIVE, f64::MAX);
    outcome.sum = (outcome.sum / unit / unit).min(f64::MAX);
    Ok(())
}
