//! Parameters for points that come without sites.
//!
//! The centripetal rule is from Lee, "Choosing nodes in parametric curve interpolation" (1989).

use crate::Result;
use crate::linalg::scale::distance;
use crate::memory::{collected, zeros};

/// The roundings by which two of the caller's computations of one value may differ.
const ROUNDINGS: f64 = 256.0;

/// How the parameter advances from one point of a curve to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Parameterization {
    /// By the distance between them.
    #[default]
    ChordLength,
    /// By its square root, which follows sharp turns more closely.
    Centripetal,
    /// By equal steps.
    Uniform,
}

/// Whether two values of a size up to `magnitude` differ by no more than rounding.
pub(crate) fn agree_to_rounding(a: &[f64], b: &[f64], magnitude: f64) -> bool {
    a.iter().zip(b).all(|(a, b)| (a - b).abs() <= ROUNDINGS * f64::EPSILON * magnitude)
}

/// The length of the polygon up to each point, and round to the first if it is closed.
pub(crate) fn polygon_lengths(y: &[f64], dim: usize, is_closed: bool) -> Result<Vec<f64>> {
    let (n, mut length) = (y.len() / dim, 0.0);
    let point = |i: usize| &y[i % n * dim..][..dim];
    collected((0..n + usize::from(is_closed)).map(|i| {
        length += distance(point(i.max(1) - 1), point(i));
        length
    }))
}

impl Parameterization {
    fn step(self, from: &[f64], to: &[f64]) -> f64 {
        match self {
            Self::ChordLength => distance(from, to),
            Self::Centripetal => distance(from, to).sqrt(),
            Self::Uniform => 1.0,
        }
    }

    /// Parameters from 0 to 1. A point that is not kept shares that of the kept point before it.
    /// A closed curve reaches 1 on returning to its first point, repeated or not.
    pub(super) fn parameters(
        self,
        y: &[f64],
        dim: usize,
        is_kept: impl Fn(usize) -> bool,
        is_closed: bool,
    ) -> Result<Vec<f64>> {
        let mut parameters = zeros(y.len() / dim)?;
        let mut ends: Option<(&[f64], &[f64])> = None;
        let (mut length, mut magnitude) = (0.0, 0.0);
        for (i, point) in y.chunks_exact(dim).enumerate() {
            if is_kept(i) {
                length += ends.map_or(0.0, |(_, last)| self.step(last, point));
                ends = Some((ends.map_or(point, |(first, _)| first), point));
                magnitude = point.iter().fold(magnitude, |most, value| value.abs().max(most));
            }
            parameters[i] = length;
        }
        if let Some((first, last)) = ends
            && is_closed
            && !agree_to_rounding(first, last, magnitude)
        {
            length += self.step(last, first);
        }
        ensure!(length > 0.0, TooFewPoints, "y has one distinct point; a curve needs at least 2");
        ensure!(length.is_finite(), Overflow, "the length of the polygon through y overflows");
        parameters.iter_mut().for_each(|parameter| *parameter /= length);
        Ok(parameters)
    }
}
