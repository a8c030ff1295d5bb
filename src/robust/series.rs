//! One coordinate of the samples, in units that no outlier can set.

use crate::Result;
use crate::data::Samples;
use crate::least_squares::Points;
use crate::linalg::quantile::{median, quantile};
use crate::linalg::scale::unit_scale;
use crate::memory::collected;

/// A larger value counts as this, so that its square is in range.
const LARGEST_VALUE: f64 = 1e100;

/// Residuals below this share of the values are rounding.
pub const ROUNDING: f64 = 1e-12;

pub struct Series<'a> {
    pub x: &'a [f64],
    /// The values less their median. Most were below 1 before that.
    pub y: Vec<f64>,
    weights: Option<&'a [f64]>,
    /// What the caller's values were multiplied by.
    pub value_scale: f64,
}

impl<'a> Series<'a> {
    pub fn new(
        samples: &'a Samples,
        weights: Option<&'a [f64]>,
        coordinate: usize,
    ) -> Result<Self> {
        let values = samples.y[coordinate..].iter().step_by(samples.dim);
        let mut sizes = collected(values.clone().map(|y| y.abs()).filter(|&size| size > 0.0))?;
        let value_scale = unit_scale(quantile(&mut sizes, 0.75));
        drop(sizes);
        let scaled = values.map(|y| (y * value_scale).clamp(-LARGEST_VALUE, LARGEST_VALUE));
        let middle = median(&mut collected(scaled.clone())?);
        Ok(Self { x: &samples.x, y: collected(scaled.map(|y| y - middle))?, weights, value_scale })
    }

    pub fn points(&self) -> Points<'_> {
        Points { x: self.x, y: &self.y, dim: 1, weights: self.weights }
    }
}
