//! A curve that is known only by its values, and samples of it.

use crate::data::polygon_lengths;
use crate::error::Number;
use crate::linalg::scale::largest_magnitude;
use crate::memory::TryGrow;
use crate::{Curve, Result};

/// No fit aims below this many roundings of the largest coordinate.
const ROUNDINGS: f64 = 1024.0;

/// A continuous curve, and how it is to be followed.
#[derive(Clone, Copy)]
pub struct Tracing<'a> {
    /// What messages call the curve.
    pub name: std::fmt::Arguments<'a>,
    /// Writes the finite value at a parameter.
    pub evaluate: &'a dyn Fn(f64, &mut [f64]) -> Result<()>,
    pub dim: usize,
    pub degree: usize,
    pub tolerance: f64,
    /// Whether only the shape counts. If not, distances are taken at equal parameters.
    pub is_geometric: bool,
    /// Whether its end runs on into its start.
    pub is_closed: bool,
    /// The turn above which a kink is a corner. Without one, that depends on the tolerance.
    pub corner_angle: Option<f64>,
}

/// Samples of a curve in order, from its start to its end. A closed one repeats its first.
#[derive(Default)]
pub struct Trace {
    pub dim: usize,
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    /// The samples at which it has a corner, in order. The last sample is never one.
    pub corners: Vec<usize>,
    /// Whether there are as many as the curve needs.
    pub is_resolved: bool,
    /// If there cannot be so many, the tolerance that they suffice for.
    pub resolution: f64,
}

impl Trace {
    pub fn new(dim: usize) -> Self {
        Self { dim, is_resolved: true, ..Self::default() }
    }

    #[inline]
    pub fn point(&self, i: usize) -> &[f64] {
        &self.y[i * self.dim..][..self.dim]
    }

    pub fn push(&mut self, x: f64, point: &[f64]) -> Result<()> {
        self.x.try_push(x)?;
        self.y.try_extend(point.iter().copied())
    }

    /// Appends the curve's value at `x`.
    pub fn extend_to(&mut self, x: f64, tracing: &Tracing) -> Result<()> {
        let first = self.y.len();
        self.x.try_push(x)?;
        self.y.try_resize(first + self.dim, 0.0)?;
        (tracing.evaluate)(x, &mut self.y[first..])
    }

    /// The length of the polygon up to each sample.
    pub fn lengths(&self) -> Result<Vec<f64>> {
        polygon_lengths(&self.y, self.dim, false)
    }

    /// The tolerance, or the least that rounding allows.
    pub fn reachable(&self, tolerance: f64) -> f64 {
        reachable(tolerance, largest_magnitude(&self.y))
    }
}

/// The tolerance, or the least that rounding allows among coordinates of this magnitude.
pub fn reachable(tolerance: f64, magnitude: f64) -> f64 {
    tolerance.max(ROUNDINGS * f64::EPSILON * magnitude)
}

/// Writes the value of a curve of any kind, within its domain.
pub fn evaluate_curve(curve: &Curve, x: f64, value: &mut [f64]) -> Result<()> {
    curve.pieces().eval_inside(&[x], 0, value);
    let is_finite = value.iter().all(|part| part.is_finite());
    ensure!(is_finite, Overflow, "the curve overflows at x = {}", Number(x));
    Ok(())
}
