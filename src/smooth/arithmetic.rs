//! The two kinds of number that the solver runs on: one lambda, or one in each lane of a vector.

use crate::simd::{LANES, Lanes, Simd};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A double, or a vector of them.
pub(super) trait Real:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
}

impl<T> Real for T where
    T: Copy
        + Add<Output = T>
        + Sub<Output = T>
        + Mul<Output = T>
        + Div<Output = T>
        + Neg<Output = T>
{
}

/// The operations that need the instruction set.
pub(super) trait Arithmetic: Copy {
    type Number: Real;
    /// Whether a sweep gives the curve as well as its residuals.
    const GIVES_CURVE: bool;
    fn splat(self, value: f64) -> Self::Number;
    /// `a * b + c`.
    fn mul_add(self, a: Self::Number, b: Self::Number, c: Self::Number) -> Self::Number;
    fn max(self, a: Self::Number, b: Self::Number) -> Self::Number;
    fn any_above(self, a: Self::Number, bound: f64) -> bool;
}

/// One lambda, for the result.
#[derive(Clone, Copy)]
pub(super) struct Single<S>(pub S);

impl<S: Simd> Arithmetic for Single<S> {
    type Number = f64;
    const GIVES_CURVE: bool = true;

    #[inline(always)]
    fn splat(self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        self.0.mul_add(a, b, c)
    }

    #[inline(always)]
    fn max(self, a: f64, b: f64) -> f64 {
        a.max(b)
    }

    #[inline(always)]
    fn any_above(self, a: f64, bound: f64) -> bool {
        a > bound
    }
}

/// A lambda in each lane, for the searches.
#[derive(Clone, Copy)]
pub(super) struct Wide<S>(pub S);

impl<S: Simd> Arithmetic for Wide<S> {
    type Number = S::Vector;
    const GIVES_CURVE: bool = false;

    #[inline(always)]
    fn splat(self, value: f64) -> S::Vector {
        self.0.splat(value)
    }

    #[inline(always)]
    fn mul_add(self, a: S::Vector, b: S::Vector, c: S::Vector) -> S::Vector {
        a.mul_add(b, c)
    }

    #[inline(always)]
    fn max(self, a: S::Vector, b: S::Vector) -> S::Vector {
        a.max(b)
    }

    #[inline(always)]
    fn any_above(self, a: S::Vector, bound: f64) -> bool {
        self.0.splat(bound).less(a) != 0
    }
}

/// The sum of `values`, added in lanes.
#[inline(always)]
pub(super) fn sum(simd: impl Simd, values: &[f64]) -> f64 {
    let (whole, rest) = values.as_chunks::<LANES>();
    let mut total = simd.splat(0.0);
    for values in whole {
        total = total + simd.load(values);
    }
    total.sum() + rest.iter().sum::<f64>()
}
