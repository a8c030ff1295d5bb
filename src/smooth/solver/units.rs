//! The solver's units: the domain has length 1, the values are below 1, the least sigma is 1.

use crate::Result;
use crate::data::Samples;
use crate::error::Number;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::smooth::ends::End;

/// The largest ratio of two sigmas: products of weights must not underflow.
const MAX_SIGMA_RATIO: f64 = 1e50;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Units {
    start: f64,
    /// The length of the domain.
    pub length: f64,
    /// Factors of 1 / length, which itself may not be a double.
    per_length: [f64; 2],
    /// The power of two that multiplies y.
    pub y_scale: f64,
    /// The least sigma.
    pub sigma: f64,
}

impl Units {
    pub fn new(samples: &Samples, ends: &[End; 2]) -> Result<Self> {
        let (start, length) = (samples.domain.0, samples.domain.1 - samples.domain.0);
        let mut magnitude = largest_magnitude(&samples.y);
        for (end, name) in ends.iter().zip(End::NAMES) {
            let slope = end.slope.map_or(0.0, largest_magnitude);
            ensure!(
                (slope * length).is_finite(),
                Overflow,
                "{name}_slope reaches {}, which overflows across the range of x",
                Number(slope)
            );
            magnitude = magnitude.max(slope * length).max(end.value.map_or(0.0, largest_magnitude));
        }
        let x_scale = unit_scale(length);
        Ok(Self {
            start,
            length,
            per_length: [x_scale, 1.0 / (length * x_scale)],
            y_scale: unit_scale(magnitude),
            sigma: least_sigma(samples)?,
        })
    }

    /// A distance along x, as a share of the domain.
    #[inline(always)]
    pub fn gap(&self, distance: f64) -> f64 {
        distance * self.per_length[0] * self.per_length[1]
    }

    /// A site, from 0 to 1.
    #[inline(always)]
    pub fn position(&self, x: f64) -> f64 {
        self.gap(x - self.start)
    }

    #[inline(always)]
    pub fn weight(&self, sigma: f64) -> f64 {
        (self.sigma / sigma) * (self.sigma / sigma)
    }

    /// The logarithm of the caller's lambda where the solver's is 1.
    pub fn log_lambda(&self, degree: usize) -> f64 {
        degree as f64 * self.length.ln() - 2.0 * self.sigma.ln()
    }

    fn residual_scale(&self) -> f64 {
        (self.sigma * self.y_scale).clamp(f64::MIN_POSITIVE, f64::MAX)
    }

    /// A sum of (residual / sigma)^2, from the caller's units to the solver's.
    pub fn sum_in(&self, sum: f64) -> f64 {
        sum * self.residual_scale() * self.residual_scale()
    }

    /// The reverse.
    pub fn sum_out(&self, sum: f64) -> f64 {
        sum / self.residual_scale() / self.residual_scale()
    }
}

fn least_sigma(samples: &Samples) -> Result<f64> {
    let Some(sigma) = samples.sigma.as_deref() else { return Ok(1.0) };
    // Positive doubles order as their bits do, and an integer minimum vectorises.
    let bits = dispatch!(|_simd| sigma.iter().fold(u64::MAX, |least, s| s.to_bits().min(least)));
    let (least, most) = (f64::from_bits(bits), largest_magnitude(sigma));
    let index = |value: f64| samples.origin(sigma.iter().position(|&s| s == value).unwrap_or(0));
    ensure!(
        most / least <= MAX_SIGMA_RATIO,
        BadValue,
        "sigma[{}] = {} is more than 1e50 times sigma[{}] = {}; an infinite sigma leaves a point out",
        index(most),
        Number(most),
        index(least),
        Number(least)
    );
    Ok(least)
}
