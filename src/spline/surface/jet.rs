//! Numbers that carry their first derivatives in x and y, and the mixed one.

use crate::simd::Arithmetic;
use std::ops::{Add, Div, Mul, Sub};

/// A plain number, or a [`Jet`].
pub(super) trait Scalar: Arithmetic {
    /// A function of the variable of one direction, from its value and its slope.
    fn of(direction: usize, value: f64, slope: impl FnOnce() -> f64) -> Self;
    /// The derivative of these orders, each 0 or 1.
    fn part(self, orders: [usize; 2]) -> f64;

    fn constant(value: f64) -> Self {
        Self::of(0, value, || 0.0)
    }

    fn value(self) -> f64 {
        self.part([0, 0])
    }
}

impl Scalar for f64 {
    fn of(_: usize, value: f64, _: impl FnOnce() -> f64) -> Self {
        value
    }

    fn part(self, _: [usize; 2]) -> f64 {
        self
    }
}

/// The value, and the derivatives in x, in y and in both.
#[derive(Clone, Copy)]
pub(super) struct Jet([f64; 4]);

impl Scalar for Jet {
    fn of(direction: usize, value: f64, slope: impl FnOnce() -> f64) -> Self {
        let mut parts = [value, 0.0, 0.0, 0.0];
        parts[1 + direction] = slope();
        Self(parts)
    }

    fn part(self, orders: [usize; 2]) -> f64 {
        self.0[orders[0] + 2 * orders[1]]
    }
}

impl Add for Jet {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] + other.0[i]))
    }
}

impl Sub for Jet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|i| self.0[i] - other.0[i]))
    }
}

impl Mul for Jet {
    type Output = Self;
    fn mul(self, Self([b, bx, by, bxy]): Self) -> Self {
        let [a, ax, ay, axy] = self.0;
        Self([a * b, ax * b + a * bx, ay * b + a * by, axy * b + ax * by + ay * bx + a * bxy])
    }
}

impl Div for Jet {
    type Output = Self;
    fn div(self, Self([b, bx, by, bxy]): Self) -> Self {
        let [a, ax, ay, axy] = self.0;
        let q = a / b;
        let (qx, qy) = ((ax - q * bx) / b, (ay - q * by) / b);
        Self([q, qx, qy, (axy - qx * by - qy * bx - q * bxy) / b])
    }
}
