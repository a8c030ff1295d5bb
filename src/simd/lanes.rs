//! What every instruction set provides.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The doubles in a vector, on every processor.
pub const LANES: usize = 8;

/// Proof that an instruction set is present.
pub trait Simd: Copy {
    /// Its vector.
    type Vector: Lanes;
    /// Runs `kernel` compiled for this instruction set.
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R;
    /// A vector of these values.
    fn load(self, values: &[f64; LANES]) -> Self::Vector;
    /// A vector of one value.
    fn splat(self, value: f64) -> Self::Vector;
    /// The columns of a square: vector `j` holds value `j` of each row.
    fn transpose(self, rows: [&[f64; LANES]; LANES]) -> [Self::Vector; LANES];
    /// `a * b + c`, rounded as [`Lanes::mul_add`] rounds it.
    #[inline(always)]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        a.mul_add(b, c)
    }
    /// A vector of the first [`LANES`] of `values`.
    #[inline(always)]
    fn load_from(self, values: &[f64]) -> Self::Vector {
        self.load(values.first_chunk().expect("a whole vector"))
    }
}

/// Arithmetic on each lane of a vector.
pub trait Lanes:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// The lanes.
    fn to_array(self) -> [f64; LANES];
    /// `self * b + c`, fused where the processor can.
    fn mul_add(self, b: Self, c: Self) -> Self;
    /// The square root.
    fn sqrt(self) -> Self;
    /// The magnitude.
    fn abs(self) -> Self;
    /// The lesser; `other` if either is NaN.
    fn min(self, other: Self) -> Self;
    /// The greater; `other` if either is NaN.
    fn max(self, other: Self) -> Self;
    /// A bit for each lane in which `self < other`.
    fn less(self, other: Self) -> u8;
    /// A bit for each lane in which `self <= other`.
    fn at_most(self, other: Self) -> u8;
    /// `then` where `self < other`, and `otherwise` elsewhere.
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self;
    /// Writes the lanes to the start of `values`.
    #[inline(always)]
    fn store(self, values: &mut [f64]) {
        values[..LANES].copy_from_slice(&self.to_array());
    }
    /// The sum of the lanes, in the same order on every processor.
    #[inline(always)]
    fn sum(self) -> f64 {
        let v = self.to_array();
        ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]))
    }
}
