//! Vectors as four NEON registers.
//!
//! SAFETY, throughout: every ARM64 processor has these instructions.

use super::lanes::{LANES, Lanes, Simd};
use super::quad::{QUAD, Quads};
use std::arch::aarch64::*;
use std::mem::transmute;

/// NEON, with its fused multiply-add.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Neon;

const REGISTERS: usize = LANES / 2;

#[derive(Clone, Copy)]
pub struct Vector([float64x2_t; REGISTERS]);

impl Simd for Neon {
    type Vector = Vector;

    #[inline]
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    #[inline(always)]
    fn load(self, values: &[f64; LANES]) -> Vector {
        Vector(unsafe { transmute::<[f64; LANES], [float64x2_t; REGISTERS]>(*values) })
    }

    #[inline(always)]
    fn transpose(self, rows: [&[f64; LANES]; LANES]) -> [Vector; LANES] {
        let mut columns = [self.splat(0.0); LANES];
        for i in 0..REGISTERS {
            let (even, odd) = (self.load(rows[2 * i]), self.load(rows[2 * i + 1]));
            for j in 0..REGISTERS {
                columns[2 * j].0[i] = unsafe { vzip1q_f64(even.0[j], odd.0[j]) };
                columns[2 * j + 1].0[i] = unsafe { vzip2q_f64(even.0[j], odd.0[j]) };
            }
        }
        columns
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Vector {
        Vector([unsafe { vdupq_n_f64(value) }; REGISTERS])
    }
}

/// Applies an intrinsic to each register of its operands, which are arrays.
macro_rules! each {
    ($intrinsic:expr; $($operand:expr),+) => {
        unsafe {
            [
                $intrinsic($($operand[0]),+),
                $intrinsic($($operand[1]),+),
                $intrinsic($($operand[2]),+),
                $intrinsic($($operand[3]),+),
            ]
        }
    };
}

/// A bit for each lane that a comparison has set.
#[inline(always)]
fn bits([a, b, c, d]: [uint64x2_t; REGISTERS]) -> u8 {
    const WEIGHTS: [u16; LANES] = [1, 2, 4, 8, 16, 32, 64, 128];
    unsafe {
        let (low, high) = (vmovn_high_u64(vmovn_u64(a), b), vmovn_high_u64(vmovn_u64(c), d));
        let lanes = vmovn_high_u32(vmovn_u32(low), high);
        vaddvq_u16(vandq_u16(lanes, transmute::<[u16; LANES], uint16x8_t>(WEIGHTS))) as u8
    }
}

operators!(Vector, |a, b|
    Add add => Vector(each!(vaddq_f64; a.0, b.0)),
    Sub sub => Vector(each!(vsubq_f64; a.0, b.0)),
    Mul mul => Vector(each!(vmulq_f64; a.0, b.0)),
    Div div => Vector(each!(vdivq_f64; a.0, b.0)),
);

impl std::ops::Neg for Vector {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Vector(each!(vnegq_f64; self.0))
    }
}

impl Lanes for Vector {
    #[inline(always)]
    fn to_array(self) -> [f64; LANES] {
        unsafe { transmute::<[float64x2_t; REGISTERS], [f64; LANES]>(self.0) }
    }
    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        Vector(each!(vfmaq_f64; c.0, self.0, b.0))
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Vector(each!(vsqrtq_f64; self.0))
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Vector(each!(vabsq_f64; self.0))
    }
    // NEON's own least and greatest treat a NaN otherwise than the trait promises.
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.if_less(other, self, other)
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        other.if_less(self, self, other)
    }
    #[inline(always)]
    fn less(self, other: Self) -> u8 {
        bits(each!(vcltq_f64; self.0, other.0))
    }
    #[inline(always)]
    fn at_most(self, other: Self) -> u8 {
        bits(each!(vcleq_f64; self.0, other.0))
    }
    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        let mask = each!(vcltq_f64; self.0, other.0);
        Vector(each!(vbslq_f64; mask, then.0, otherwise.0))
    }
}

impl Quads for Neon {
    type Quad = [float64x2_t; 2];

    #[inline(always)]
    fn quad(self, values: [f64; QUAD]) -> Self::Quad {
        unsafe { transmute::<[f64; QUAD], Self::Quad>(values) }
    }

    #[inline(always)]
    fn values(self, quad: Self::Quad) -> [f64; QUAD] {
        unsafe { transmute::<Self::Quad, [f64; QUAD]>(quad) }
    }

    #[inline(always)]
    fn scaled(self, a: Self::Quad, factor: f64) -> Self::Quad {
        unsafe { [vmulq_n_f64(a[0], factor), vmulq_n_f64(a[1], factor)] }
    }

    #[inline(always)]
    fn scaled_plus(self, a: Self::Quad, factor: f64, b: Self::Quad) -> Self::Quad {
        unsafe { [vfmaq_n_f64(b[0], a[0], factor), vfmaq_n_f64(b[1], a[1], factor)] }
    }

    #[inline(always)]
    fn dot(self, a: Self::Quad, b: Self::Quad) -> f64 {
        unsafe { vaddvq_f64(vaddq_f64(vmulq_f64(a[0], b[0]), vmulq_f64(a[1], b[1]))) }
    }
}
