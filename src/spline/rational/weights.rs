//! The weights of a rational spline.

use crate::Result;
use crate::error::Number;
use crate::limits::{check_finite, check_len};
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::memory::{TryGrow, copied, reserved};
use crate::spline::storage::{Array, packable};

/// With weights further apart, a curve would cross a span within a few roundings of its parameter.
const MAX_WEIGHT_RATIO: f64 = 1e12;

/// A positive weight for each control point. They are not all equal.
#[derive(Debug)]
pub(crate) struct Weights {
    values: Array<f64>,
    /// The power of two that brings the largest below 1.
    scale: f64,
}

packable!(Weights { values });

impl Weights {
    /// Checks and takes `count` weights. Equal ones cancel, and give `None`.
    pub fn new(values: Vec<f64>, count: usize) -> Result<Option<Self>> {
        check_len("weights", values.len(), count)?;
        check_finite("weights", &values)?;
        let largest = largest_magnitude(&values);
        if let Some(i) = values.iter().position(|&weight| weight <= 0.0) {
            return Err(error!(BadValue, "weights[{i}] = {} is not positive", Number(values[i])));
        }
        if let Some(i) = values.iter().position(|&weight| weight * MAX_WEIGHT_RATIO < largest) {
            let (weight, largest) = (Number(values[i]), Number(largest));
            return Err(error!(
                BadValue,
                "weights[{i}] = {weight} is below 1e-12 of the largest, {largest}"
            ));
        }
        let differ = values.iter().any(|&weight| weight != largest);
        Ok(differ.then(|| Self { values: values.into(), scale: unit_scale(largest) }))
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { values: copied(&self.values)?.into(), scale: self.scale })
    }

    /// The weights as they were given.
    pub fn values(&self) -> &[f64] {
        &self.values
    }

    pub fn scale(&self) -> f64 {
        self.scale
    }

    /// Each point times its scaled weight, and followed by it.
    pub fn homogeneous(&self, points: &[f64]) -> Result<Vec<f64>> {
        let mut all = reserved(points.len() + self.values.len())?;
        for (i, point) in points.chunks_exact(points.len() / self.values.len()).enumerate() {
            let weight = self.scaled(i);
            all.try_extend(point.iter().map(|value| value * weight).chain([weight]))?;
        }
        Ok(all)
    }

    /// A weight at the scale at which no product with a coordinate overflows.
    #[inline(always)]
    pub fn scaled(&self, i: usize) -> f64 {
        self.values[i] * self.scale
    }
}
