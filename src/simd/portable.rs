//! Vectors as plain arrays, for any processor.

use super::lanes::{LANES, Lanes, Simd};

/// The instructions that the build's target guarantees.
#[derive(Clone, Copy, Debug)]
pub struct Portable;

#[derive(Clone, Copy)]
pub struct Vector([f64; LANES]);

impl Simd for Portable {
    type Vector = Vector;

    #[inline]
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    #[inline(always)]
    fn load(self, values: &[f64; LANES]) -> Vector {
        Vector(*values)
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Vector {
        Vector([value; LANES])
    }

    #[inline(always)]
    fn transpose(self, rows: [&[f64; LANES]; LANES]) -> [Vector; LANES] {
        let mut columns = [self.splat(0.0); LANES];
        for j in 0..LANES {
            for lane in 0..LANES {
                columns[j].0[lane] = rows[lane][j];
            }
        }
        columns
    }

    #[inline(always)]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }
}

impl Vector {
    #[inline(always)]
    fn zip(mut self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self {
        for lane in 0..LANES {
            self.0[lane] = operation(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    fn mask(self, other: Self, test: impl Fn(f64, f64) -> bool) -> u8 {
        (0..LANES).fold(0, |bits, lane| bits | u8::from(test(self.0[lane], other.0[lane])) << lane)
    }
}

operators!(Vector, |a, b|
    Add add => a.zip(b, |a, b| a + b),
    Sub sub => a.zip(b, |a, b| a - b),
    Mul mul => a.zip(b, |a, b| a * b),
    Div div => a.zip(b, |a, b| a / b),
);

impl std::ops::Neg for Vector {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        self.zip(self, |a, _| -a)
    }
}

impl Lanes for Vector {
    #[inline(always)]
    fn to_array(self) -> [f64; LANES] {
        self.0
    }
    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        self * b + c
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        self.zip(self, |a, _| a.sqrt())
    }
    #[inline(always)]
    fn abs(self) -> Self {
        self.zip(self, |a, _| a.abs())
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, |a, b| if a < b { a } else { b })
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        self.zip(other, |a, b| if a > b { a } else { b })
    }
    #[inline(always)]
    fn less(self, other: Self) -> u8 {
        self.mask(other, |a, b| a < b)
    }
    #[inline(always)]
    fn at_most(self, other: Self) -> u8 {
        self.mask(other, |a, b| a <= b)
    }
    #[inline(always)]
    fn if_less(self, other: Self, then: Self, mut otherwise: Self) -> Self {
        for lane in 0..LANES {
            if self.0[lane] < other.0[lane] {
                otherwise.0[lane] = then.0[lane];
            }
        }
        otherwise
    }
}
