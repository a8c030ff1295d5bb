//! The origin and the unit in which a patch is fitted, so that neither affects the result.

use super::net::Vector;
use super::options::SPACE;
use crate::Result;
use crate::error::Number;
use crate::limits::{MAX_MAGNITUDE, check_finite, first_beyond};
use crate::linalg::scale::largest_magnitude;

/// The roundings of the largest coordinate that a surface's value may lose on its way back.
const ROUNDINGS: f64 = 8.0;

/// The least tolerance that a search aims at, as a share of the data's size.
const FINEST: f64 = 1e-11;

/// The greatest: beyond it the patch would not have the data's shape.
const COARSEST: f64 = 0.05;

/// In the frame, the box around the data has its centre at 0 and a longest side of 1.
pub(super) struct Frame {
    centre: Vector,
    size: f64,
    /// What rounding may move a point by, in the frame's unit.
    pub rounding: f64,
}

impl Frame {
    /// Checks the points, and finds their frame.
    pub fn around(points: &[f64]) -> Result<Self> {
        check_finite("points", points)?;
        if let Some(i) = first_beyond(points, MAX_MAGNITUDE) {
            let value = Number(points[i]);
            return Err(error!(Overflow, "points[{i}] = {value} is beyond the limit of 1e302"));
        }
        let (mut low, mut high) = ([f64::MAX; SPACE], [f64::MIN; SPACE]);
        for point in points.as_chunks::<SPACE>().0 {
            for d in 0..SPACE {
                (low[d], high[d]) = (low[d].min(point[d]), high[d].max(point[d]));
            }
        }
        let size = (0..SPACE).map(|d| high[d] - low[d]).fold(0.0, f64::max);
        let rounding = ROUNDINGS * f64::EPSILON * largest_magnitude(points);
        let is_apart = size > rounding.max(f64::MIN_POSITIVE);
        ensure!(is_apart, TooFewPoints, "the points are all the same, to rounding");
        let centre = (Vector::new(low) + Vector::new(high)) * 0.5;
        Ok(Self { centre, size, rounding: rounding / size })
    }

    /// The tolerance to aim at, in the frame, so that the caller's holds after rounding.
    pub fn tolerance(&self, given: f64) -> f64 {
        (given / self.size - self.rounding).max(self.rounding).clamp(FINEST, COARSEST)
    }

    pub fn inward(&self, point: [f64; SPACE]) -> Vector {
        (Vector::new(point) - self.centre) * (1.0 / self.size)
    }

    pub fn outward(&self, point: Vector) -> [f64; SPACE] {
        (point * self.size + self.centre).coordinates()
    }

    /// A length of the frame, for a message.
    pub fn shown(&self, length: f64) -> Rounded {
        Rounded(length * self.size)
    }
}

/// Shows three digits of a number.
pub(super) struct Rounded(pub f64);

impl std::fmt::Display for Rounded {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        if (1e-3..1e3).contains(&self.0) {
            write!(f, "{:.*}", (2.0 - self.0.log10().floor()) as usize, self.0)
        } else {
            write!(f, "{:.2e}", self.0)
        }
    }
}
