//! Where the points lie, and what that means for the knots.

use crate::Result;
use crate::memory::collected;
use crate::spline::knots;
use std::f64::consts::PI;

/// The degree on a sphere and on a disc.
pub(super) const CUBIC: usize = 3;

/// Knots are opposite if they are half a turn apart to within this angle, which allows for single
/// precision.
const OPPOSITE: f64 = 1e-5;

/// A region that is star-shaped about the origin.
#[derive(Clone, Copy)]
pub struct Disc<'a> {
    /// The distance of the rim at an angle.
    pub radius: &'a dyn Fn(f64) -> f64,
    /// The order of continuity at the origin: 0, 1 or 2.
    pub continuity: usize,
    /// Whether the spline vanishes on the rim.
    pub is_zero_on_rim: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    Rectangle,
    /// By colatitude and longitude.
    Sphere,
    /// By the share of the distance to the rim, and the angle.
    Disc(Disc<'a>),
}

/// The domain and the degrees of a spline. Pairs have the first variable first.
#[derive(Clone, Copy)]
pub struct Region<'a> {
    pub(super) shape: Shape<'a>,
    /// From 1 to 5.
    pub degrees: [usize; 2],
    /// The range of each variable.
    pub domain: [(f64, f64); 2],
    /// Rounds a knot to one that the caller can store.
    pub(super) round: fn(f64) -> f64,
}

impl<'a> Region<'a> {
    /// Each range must be finite and not empty.
    pub fn rectangle(degrees: [usize; 2], domain: [(f64, f64); 2], round: fn(f64) -> f64) -> Self {
        Self { shape: Shape::Rectangle, degrees, domain, round }
    }

    /// From 0 to pi by 0 to 2 pi.
    pub fn sphere(round: fn(f64) -> f64) -> Self {
        let domain = [(0.0, round(PI)), (0.0, 2.0 * round(PI))];
        Self { shape: Shape::Sphere, degrees: [CUBIC; 2], domain, round }
    }

    /// From 0 to 1 by -pi to pi.
    pub fn disc(disc: Disc<'a>, round: fn(f64) -> f64) -> Self {
        let domain = [(0.0, 1.0), (-round(PI), round(PI))];
        Self { shape: Shape::Disc(disc), degrees: [CUBIC; 2], domain, round }
    }

    /// Whether a direction is an angle about a pole. It is periodic, and takes knots in opposite
    /// pairs.
    pub(super) fn is_angle(&self, direction: usize) -> bool {
        direction == 1 && !matches!(self.shape, Shape::Rectangle)
    }

    /// The whole knot vector of a direction.
    pub(super) fn knot_vector(&self, direction: usize, interior: &[f64]) -> Result<Vec<f64>> {
        // FITPACK gives the sphere's polynomial clamped knots.
        let is_clamped = !self.is_angle(direction)
            || (interior.is_empty() && matches!(self.shape, Shape::Sphere));
        let build = if is_clamped { knots::clamped } else { knots::periodic };
        build(self.degrees[direction], self.domain[direction], interior)
    }

    /// The fewest interior knots with which a search fits more than the polynomial.
    pub(super) fn first_counts(&self) -> [usize; 2] {
        match self.shape {
            Shape::Rectangle => [0, 0],
            Shape::Sphere => [1, 3],
            Shape::Disc(Disc { continuity, .. }) => [1, 1 + continuity * (continuity + 1)],
        }
    }

    /// Those knots, evenly spaced.
    pub(super) fn first_knots(&self, direction: usize) -> Result<Vec<f64>> {
        let ((start, end), spans) = (self.domain[direction], self.first_counts()[direction] + 1);
        collected((1..spans).map(|i| (self.round)(start + (end - start) * i as f64 / spans as f64)))
    }

    /// The knot half a turn from `angle`.
    pub(super) fn opposite(&self, angle: f64) -> f64 {
        let (start, end) = self.domain[1];
        let half_turn = (end - start) / 2.0;
        (self.round)(if angle < start + half_turn { angle + half_turn } else { angle - half_turn })
    }

    /// Whether a search could have chosen these interior knots.
    pub(super) fn admits(&self, interior: [&[f64]; 2]) -> bool {
        let is_valid = |d: usize| {
            let (start, end) = self.domain[d];
            [start].iter().chain(interior[d]).chain(&[end]).is_sorted_by(|a, b| a < b)
                && interior[d].len() >= self.first_counts()[d]
        };
        let (angles, half) = (interior[1], interior[1].len().div_ceil(2));
        let are_paired = || {
            let mut pairs = [&self.domain[1].0].into_iter().chain(angles).zip(&angles[half - 1..]);
            angles.len() % 2 == 1 && pairs.all(|(a, b)| (b - a - PI).abs() < OPPOSITE)
        };
        interior.iter().all(|knots| knots.is_empty())
            || (is_valid(0) && is_valid(1) && (!self.is_angle(1) || are_paired()))
    }

    /// The direction whose B-splines run slowly among the unknowns, given the numbers of interior
    /// knots and the one that did so far. On a rectangle it is that which makes the band narrower.
    pub(super) fn slow_direction(&self, counts: [usize; 2], so_far: usize) -> usize {
        let widths = [self.degrees[0] * counts[1], self.degrees[1] * counts[0]];
        if self.is_angle(1) || widths[0] == widths[1] {
            so_far
        } else {
            usize::from(widths[1] < widths[0])
        }
    }
}
