//! Sorted, weighted points, in units in which no square overflows.

use crate::Result;
use crate::data::Samples;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::{collected, zeros};
use std::ops::Range;

/// Finite points in order of their sites. Weights and values should be within about 1e±60.
#[derive(Clone, Copy, Debug)]
pub struct Points<'a> {
    /// The sites, not decreasing.
    pub x: &'a [f64],
    /// The values, `dim` to a site.
    pub y: &'a [f64],
    /// The coordinates of a value.
    pub dim: usize,
    /// What each residual is multiplied by before it is squared; `None` for all 1.
    pub weights: Option<&'a [f64]>,
}

impl<'a> Points<'a> {
    /// The weight of point `i`.
    #[inline(always)]
    pub fn weight(&self, i: usize) -> f64 {
        self.weights.map_or(1.0, |weights| weights[i])
    }

    /// The value of point `i`.
    #[inline(always)]
    pub fn value(&self, i: usize) -> &'a [f64] {
        &self.y[i * self.dim..][..self.dim]
    }

    /// The mean squared weighted residual that rounding alone may cause.
    pub fn rounding(&self) -> f64 {
        let weight =
            |weights: &[f64]| weights.iter().map(|w| w * w).sum::<f64>() / weights.len() as f64;
        let error = 2.0 * f64::EPSILON * largest_magnitude(self.y);
        error * error * self.dim as f64 * self.weights.map_or(1.0, weight)
    }

    /// A run of the points.
    #[inline]
    pub fn part(&self, range: Range<usize>) -> Self {
        Self {
            y: &self.y[range.start * self.dim..range.end * self.dim],
            weights: self.weights.map(|weights| &weights[range.clone()]),
            x: &self.x[range],
            dim: self.dim,
        }
    }
}

/// Weighted points that hold their own arrays.
#[derive(Debug)]
pub struct OwnedPoints {
    x: Vec<f64>,
    y: Vec<f64>,
    dim: usize,
    weights: Vec<f64>,
}

impl OwnedPoints {
    /// The `old` points with further ones at increasing `sites`. `further` writes the value of each by
    /// its number, and returns its weight.
    pub fn merged(
        old: Points,
        sites: impl ExactSizeIterator<Item = f64>,
        mut further: impl FnMut(usize, &mut [f64]) -> f64,
    ) -> Result<Self> {
        let (len, dim, mut taken) = (old.x.len() + sites.len(), old.dim, 0);
        let (mut x, mut y, mut weights) = (zeros(len)?, zeros(len * dim)?, zeros(len)?);
        let mut sites = sites.peekable();
        for (i, value) in y.chunks_exact_mut(dim).enumerate() {
            if let Some(site) =
                sites.next_if(|site| old.x.get(taken).is_none_or(|next| site < next))
            {
                (x[i], weights[i]) = (site, further(i - taken, value));
            } else {
                value.copy_from_slice(old.value(taken));
                (x[i], weights[i], taken) = (old.x[taken], old.weight(taken), taken + 1);
            }
        }
        Ok(Self { x, y, dim, weights })
    }

    pub fn points(&self) -> Points<'_> {
        Points { x: &self.x, y: &self.y, dim: self.dim, weights: Some(&self.weights) }
    }
}

/// A point may weigh this little against the heaviest, so that its square still counts.
const LEAST_WEIGHT: f64 = 1e-60;

/// The weights of samples, the largest being 1, and their values rescaled if they are extreme.
#[derive(Debug)]
pub struct Scaled<'a> {
    /// The samples as they were.
    pub samples: &'a Samples<'a>,
    values: Option<Vec<f64>>,
    weights: Option<Vec<f64>>,
    /// The power of two that the values were multiplied by.
    pub value_scale: f64,
    /// The weighted residual that is one standard error.
    pub unit: f64,
    /// The largest magnitude among the scaled values.
    pub magnitude: f64,
}

impl<'a> Scaled<'a> {
    /// Allocates only for standard errors that differ and for extreme values.
    pub fn new(samples: &'a Samples<'a>) -> Result<Self> {
        let magnitude = largest_magnitude(&samples.y);
        let value_scale =
            if (1e-30..1e30).contains(&magnitude) { 1.0 } else { unit_scale(magnitude) };
        let rescale = || collected(samples.y.iter().map(|y| y * value_scale));
        let values = (value_scale != 1.0).then(rescale).transpose()?;
        let (mut least, mut weights) = (1.0, None);
        if let Some(sigma) = samples.sigma.as_deref() {
            // Positive numbers order as their bits do, and an integer minimum vectorises.
            let bits = dispatch!(|_simd| sigma.iter().fold(u64::MAX, |a, s| s.to_bits().min(a)));
            least = f64::from_bits(bits);
            if least < largest_magnitude(sigma) {
                weights = Some(collected(sigma.iter().map(|s| (least / s).max(LEAST_WEIGHT)))?);
            }
        }
        let unit = (least * value_scale).clamp(f64::MIN_POSITIVE, f64::MAX);
        Ok(Self { samples, values, weights, value_scale, unit, magnitude: magnitude * value_scale })
    }

    /// The points to fit.
    pub fn points(&self) -> Points<'_> {
        Points {
            x: &self.samples.x,
            y: self.values.as_deref().unwrap_or(&self.samples.y),
            dim: self.samples.dim,
            weights: self.weights.as_deref(),
        }
    }

    /// A weighted sum of squares as the sum of (residual / sigma)^2, or the largest double.
    pub fn in_sigmas(&self, sum: f64) -> f64 {
        (sum / self.unit / self.unit).min(f64::MAX)
    }
}
