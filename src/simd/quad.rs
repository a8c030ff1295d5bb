//! Four doubles, for calls on one point: the B-splines of a cubic, or their coefficients.

use super::lanes::Simd;
use super::portable::Portable;

/// The doubles in a quad.
pub const QUAD: usize = 4;

/// An instruction set's arithmetic on four doubles.
pub trait Quads: Simd {
    /// Four doubles.
    type Quad: Copy;
    /// A quad of these values.
    fn quad(self, values: [f64; QUAD]) -> Self::Quad;
    /// The values of a quad.
    fn values(self, quad: Self::Quad) -> [f64; QUAD];
    /// `a * factor`.
    fn scaled(self, a: Self::Quad, factor: f64) -> Self::Quad;
    /// `a * factor + b`, fused where the processor can.
    fn scaled_plus(self, a: Self::Quad, factor: f64, b: Self::Quad) -> Self::Quad;
    /// The sum of the four products.
    fn dot(self, a: Self::Quad, b: Self::Quad) -> f64;
}

impl Quads for Portable {
    type Quad = [f64; QUAD];

    #[inline(always)]
    fn quad(self, values: [f64; QUAD]) -> Self::Quad {
        values
    }

    #[inline(always)]
    fn values(self, quad: Self::Quad) -> [f64; QUAD] {
        quad
    }

    #[inline(always)]
    fn scaled(self, a: Self::Quad, factor: f64) -> Self::Quad {
        [a[0] * factor, a[1] * factor, a[2] * factor, a[3] * factor]
    }

    #[inline(always)]
    fn scaled_plus(self, a: Self::Quad, factor: f64, b: Self::Quad) -> Self::Quad {
        let a = self.scaled(a, factor);
        [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
    }

    #[inline(always)]
    fn dot(self, a: Self::Quad, b: Self::Quad) -> f64 {
        (a[0] * b[0] + a[2] * b[2]) + (a[1] * b[1] + a[3] * b[3])
    }
}

/// Four by four by four values of an array, whose bounds are checked once.
#[derive(Clone, Copy)]
pub struct Cube<'a> {
    values: &'a [f64],
    first: usize,
    strides: [usize; 3],
}

impl<'a> Cube<'a> {
    /// The values from `first` on, if the array holds them all.
    #[inline(always)]
    pub fn new(values: &'a [f64], first: u32, strides: [u32; 3]) -> Option<Self> {
        let reach = u64::from(strides[0]) + u64::from(strides[1]) + u64::from(strides[2]);
        if u64::from(first) + (QUAD as u64 - 1) * reach >= values.len() as u64 {
            return None;
        }
        let strides = [strides[0] as usize, strides[1] as usize, strides[2] as usize];
        Some(Self { values, first: first as usize, strides })
    }

    /// The row along the last direction.
    #[inline(always)]
    pub fn row<S: Quads>(self, simd: S, i: usize, j: usize) -> S::Quad {
        let [across, down, step] = self.strides;
        // SAFETY: no index is above 3, and `new` checked the farthest value.
        simd.quad(unsafe {
            let row = self.values.as_ptr().add(self.first + i % QUAD * across + j % QUAD * down);
            if step == 1 {
                row.cast::<[f64; QUAD]>().read()
            } else {
                [*row, *row.add(step), *row.add(2 * step), *row.add(3 * step)]
            }
        })
    }
}
