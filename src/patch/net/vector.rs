//! The vectors of `linalg::space`, padded so that the inner loops add and scale one in a single
//! instruction.

use crate::linalg::space;
use std::ops::{Add, AddAssign, Mul, Sub, SubAssign};

/// Three coordinates, and a zero that fills the register.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector([f64; 4]);

impl Vector {
    pub const ZERO: Self = Self([0.0; 4]);

    #[inline(always)]
    pub fn new([x, y, z]: [f64; 3]) -> Self {
        Self([x, y, z, 0.0])
    }

    #[inline(always)]
    pub fn coordinates(self) -> [f64; 3] {
        [self.0[0], self.0[1], self.0[2]]
    }

    #[inline(always)]
    pub fn dot(self, other: Self) -> f64 {
        space::dot(self.coordinates(), other.coordinates())
    }

    #[inline(always)]
    pub fn cross(self, other: Self) -> Self {
        Self::new(space::cross(self.coordinates(), other.coordinates()))
    }

    #[inline(always)]
    pub fn square(self) -> f64 {
        self.dot(self)
    }

    #[inline(always)]
    pub fn length(self) -> f64 {
        self.square().sqrt()
    }

    /// The vector of length 1 in this direction, or zero if there is none.
    #[inline(always)]
    pub fn unit(self) -> Self {
        let square = self.square();
        if square > f64::MIN_POSITIVE { self * (1.0 / square.sqrt()) } else { Self::ZERO }
    }

    /// The part at right angles to a unit vector.
    #[inline(always)]
    pub fn across(self, unit: Self) -> Self {
        self - unit * self.dot(unit)
    }

    /// The mean of some points, or zero if there are none.
    pub fn mean(points: impl Iterator<Item = Self>) -> Self {
        let (sum, count) = points.fold((Self::ZERO, 0.0), |(sum, count), p| (sum + p, count + 1.0));
        sum * (1.0 / f64::max(count, 1.0))
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline(always)]
    fn add(self, Self(b): Self) -> Self {
        let a = self.0;
        Self([a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]])
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline(always)]
    fn sub(self, Self(b): Self) -> Self {
        let a = self.0;
        Self([a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]])
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        let a = self.0;
        Self([a[0] * factor, a[1] * factor, a[2] * factor, a[3] * factor])
    }
}

impl AddAssign for Vector {
    #[inline(always)]
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl SubAssign for Vector {
    #[inline(always)]
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}
