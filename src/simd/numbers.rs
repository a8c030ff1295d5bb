//! Code that is written once for a double and for a vector of them.

use super::lanes::{Lanes, Simd};
use super::pair::Pair;
use std::f64::consts::LOG2_E;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// The largest argument for which [`Numbers::series`] is used.
pub const SERIES_LIMIT: f64 = 2.0;

/// The four operators: all that a kernel needs if it has no constants.
pub trait Arithmetic:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
}

impl<T> Arithmetic for T where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Div<Output = T>
{
}

const INVERSE_FACTORIALS: [f64; 25] = {
    let (mut table, mut factorial, mut k) = ([1.0; 25], 1.0, 1);
    while k < table.len() {
        factorial *= k as f64;
        table[k] = 1.0 / factorial;
        k += 1;
    }
    table
};

/// A kind of number: a double, or a vector with one problem in each lane. A value of the
/// implementing type proves that its instructions are present.
pub trait Numbers: Copy {
    /// The number.
    type Value: Arithmetic + Neg<Output = Self::Value>;
    /// Whether it is one double.
    const IS_SCALAR: bool;
    /// The same value in every lane.
    fn splat(self, value: f64) -> Self::Value;
    /// `a * b + c`.
    fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value;
    /// The greater, of two that are not NaN.
    fn max(self, a: Self::Value, b: Self::Value) -> Self::Value;
    /// Whether any lane exceeds `bound`.
    fn any_above(self, a: Self::Value, bound: f64) -> bool;
    /// exp(-x), for x that is not negative.
    fn decay(self, x: Self::Value) -> Self::Value;

    /// The sum of z^j / (k + 2j)!, for z up to the square of [`SERIES_LIMIT`].
    #[inline(always)]
    fn series(self, k: usize, z: Self::Value) -> Self::Value {
        // Two chains, of the even and the odd powers, halve the wait for the result.
        let square = z * z;
        let mut even = self.splat(INVERSE_FACTORIALS[k + 20]);
        let mut odd = self.splat(INVERSE_FACTORIALS[k + 18]);
        for j in [16, 12, 8, 4, 0] {
            even = self.mul_add(even, square, self.splat(INVERSE_FACTORIALS[k + j]));
        }
        for j in [14, 10, 6, 2] {
            odd = self.mul_add(odd, square, self.splat(INVERSE_FACTORIALS[k + j]));
        }
        self.mul_add(odd, z, even)
    }
}

/// Doubles that round alike on every processor.
#[derive(Clone, Copy)]
pub struct Scalars;

impl Numbers for Scalars {
    type Value = f64;
    const IS_SCALAR: bool = true;

    #[inline(always)]
    fn splat(self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }

    #[inline(always)]
    fn max(self, a: f64, b: f64) -> f64 {
        a.max(b)
    }

    #[inline(always)]
    fn any_above(self, a: f64, bound: f64) -> bool {
        a > bound
    }

    #[inline(always)]
    fn decay(self, x: f64) -> f64 {
        if x < DECAY_LIMIT { (-x).exp() } else { 0.0 }
    }
}

/// An exponential is taken as 0 from here on, so that its square is never subnormal, and slow.
const DECAY_LIMIT: f64 = 345.0;

/// The vectors of an instruction set.
#[derive(Clone, Copy)]
pub struct Vectors<S>(pub S);

impl<S: Simd> Numbers for Vectors<S> {
    type Value = S::Vector;
    const IS_SCALAR: bool = false;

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

    #[inline(always)]
    fn decay(self, x: S::Vector) -> S::Vector {
        /// Adding this rounds to an integer, and leaves its biased exponent in the low bits.
        const SHIFT: f64 = (3u64 << 51) as f64 + 1023.0;
        /// ln 2 in two parts, of which the first has exact multiples.
        const LN_2_PARTS: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
        let (simd, limit) = (self.0, self.0.splat(DECAY_LIMIT));
        let argument = -x.min(limit);
        let shifted = argument.mul_add(simd.splat(LOG2_E), simd.splat(SHIFT));
        let halvings = simd.splat(SHIFT) - shifted;
        let rest = halvings.mul_add(simd.splat(LN_2_PARTS[0]), argument);
        let rest = halvings.mul_add(simd.splat(LN_2_PARTS[1]), rest);
        let mut sum = simd.splat(INVERSE_FACTORIALS[13]);
        for k in (0..13).rev() {
            sum = sum.mul_add(rest, simd.splat(INVERSE_FACTORIALS[k]));
        }
        let mut powers = shifted.to_array();
        for power in &mut powers {
            *power = f64::from_bits(power.to_bits() << 52);
        }
        x.if_less(limit, sum * simd.load(&powers), simd.splat(0.0))
    }
}

/// Doubles that round as the vectors of an instruction set do.
#[derive(Clone, Copy)]
pub struct FusedScalars<S>(pub S);

impl<S: Simd> Numbers for FusedScalars<S> {
    type Value = f64;
    const IS_SCALAR: bool = true;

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

    #[inline(always)]
    fn decay(self, x: f64) -> f64 {
        Scalars.decay(x)
    }
}

/// Two doubles at once, which round as [`Scalars`] do.
#[derive(Clone, Copy)]
pub struct Pairs;

impl Numbers for Pairs {
    type Value = Pair;
    const IS_SCALAR: bool = false;

    #[inline(always)]
    fn splat(self, value: f64) -> Pair {
        Pair::splat(value)
    }

    #[inline(always)]
    fn mul_add(self, a: Pair, b: Pair, c: Pair) -> Pair {
        a * b + c
    }

    #[inline(always)]
    fn max(self, a: Pair, b: Pair) -> Pair {
        let (a, b) = (a.to_array(), b.to_array());
        Pair::new(a[0].max(b[0]), a[1].max(b[1]))
    }

    #[inline(always)]
    fn any_above(self, a: Pair, bound: f64) -> bool {
        a.to_array().iter().any(|&value| value > bound)
    }

    #[inline(always)]
    fn decay(self, x: Pair) -> Pair {
        let [first, second] = x.to_array();
        Pair::new(Scalars.decay(first), Scalars.decay(second))
    }
}
