//! A caller's curve, its checks, and one of its pieces.

use crate::legacy::slatec::flag::{Coded, WithCode};
use crate::legacy::support::arguments::{In, Int, Logical, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::check_increasing;
use crate::legacy::support::real::RealKind;
use crate::simd::Pair;

pub const TOO_FEW_POINTS: Int = -1;
pub const BAD_STRIDE: Int = -2;
pub const BAD_SITES: Int = -3;

/// The routine's own first argument that can be wrong.
pub const BAD_ARGUMENT: Int = -4;

/// The one failure after which outputs have been written.
pub const SPOILED: Int = -8;

#[derive(Clone, Copy)]
pub struct HermiteCurve<'a, R> {
    pub sites: InArray<'a, R>,
    values: InArray<'a, R>,
    slopes: InArray<'a, R>,
    pub stride: usize,
}

impl<R: RealKind> HermiteCurve<'_, R> {
    /// For `n` and `stride` of 1 or more.
    #[inline(always)]
    pub unsafe fn new(n: usize, [x, f, d]: [In<R>; 3], stride: usize) -> Self {
        let len = (n - 1) * stride + 1;
        Self { sites: x.array(n), values: f.array(len), slopes: d.array(len), stride }
    }

    /// The sizes are checked whatever `skip` says, since they bound what is read.
    #[inline(always)]
    pub unsafe fn checked(
        n: In<Int>,
        arrays: [In<R>; 3],
        incfd: In<Int>,
        skip: Logical,
    ) -> Coded<Self> {
        let n = n.at_least("n", 2).with_code(TOO_FEW_POINTS)?;
        let curve = Self::new(n, arrays, incfd.at_least("incfd", 1).with_code(BAD_STRIDE)?);
        if !skip.is_true() {
            check_increasing("x", curve.sites).with_code(BAD_SITES)?;
        }
        Ok(curve)
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.sites.len()
    }

    #[inline(always)]
    pub fn value(self, i: usize) -> f64 {
        self.values.get(i * self.stride)
    }

    #[inline(always)]
    pub fn slope(self, i: usize) -> f64 {
        self.slopes.get(i * self.stride)
    }

    /// A span's length and its chord's slope.
    #[inline(always)]
    pub fn chord(self, span: usize) -> (f64, f64) {
        let gap = self.sites.get(span + 1) - self.sites.get(span);
        (gap, (self.value(span + 1) - self.value(span)) / gap)
    }

    #[inline(always)]
    pub fn piece(self, span: usize) -> HermitePiece {
        HermitePiece {
            sites: self.sites.pair(span).to_array(),
            values: [self.value(span), self.value(span + 1)],
            slopes: [self.slope(span), self.slope(span + 1)],
        }
    }

    #[inline(always)]
    pub fn is_outside(self, x: f64) -> bool {
        (x < self.sites.get(0)) | (x > self.sites.get(self.len() - 1))
    }
}

/// Notes that the checks have passed. A `skip` that is true may be a constant.
#[inline(always)]
pub fn set_skip(skip: Out<Logical>) {
    if !skip.read().is_true() {
        skip.put(Logical::TRUE);
    }
}

/// The cubic with these values and slopes at two sites.
#[derive(Clone, Copy)]
pub struct HermitePiece {
    pub sites: [f64; 2],
    pub values: [f64; 2],
    pub slopes: [f64; 2],
}

impl HermitePiece {
    /// The value and the slope at `x`.
    #[inline(always)]
    pub fn at(self, x: f64) -> [f64; 2] {
        self.with_gap_at(Pair::splat(self.sites[1] - self.sites[0]), x)
    }

    /// As [`Self::at`], given the distance between the sites. No result has more than seven factors.
    #[inline(always)]
    pub fn with_gap_at(self, gap: Pair, x: f64) -> [f64; 2] {
        let (step, slope) = (x - self.sites[0], self.slopes[0]);
        let [share, chord] = (Pair::new(step, self.values[1] - self.values[0]) / gap).to_array();
        let [square, cube] = bends(chord, self.slopes);
        [
            self.values[0] + step * (slope + share * (square + share * cube)),
            slope + share * (2.0 * square + 3.0 * share * cube),
        ]
    }

    /// The trapezoid rule with its end correction, which is exact for a cubic.
    #[inline(always)]
    pub fn whole_integral(self) -> f64 {
        let (gap, [first, last]) = (self.sites[1] - self.sites[0], self.slopes);
        gap * (0.5 * self.values[0] + 0.5 * self.values[1] + gap * (first - last) * (1.0 / 12.0))
    }

    /// The same cubic, given at two other sites.
    #[inline(always)]
    pub fn between(self, sites: [f64; 2]) -> Self {
        if sites == self.sites {
            return self;
        }
        let (start, end) = (self.at(sites[0]), self.at(sites[1]));
        Self { sites, values: [start[0], end[0]], slopes: [start[1], end[1]] }
    }
}

/// The coefficients of t^2 and t^3, in a cubic on [0, 1] with this rise and these end slopes.
#[inline(always)]
pub fn bends(chord: f64, [first, last]: [f64; 2]) -> [f64; 2] {
    let (early, late) = (first - chord, last - chord);
    let cube = early + late;
    [-(cube + early), cube]
}
