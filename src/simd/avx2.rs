//! Vectors as two AVX2 registers.
//!
//! SAFETY, throughout: a vector comes only from an [`Avx2`], which exists only once detected.

use super::lanes::{LANES, Lanes, Simd};
use super::quad::{QUAD, Quads};
use std::arch::x86_64::*;
use std::mem::transmute;

/// Proof that the processor has AVX2 and fused multiply-add.
#[derive(Clone, Copy, Debug)]
pub struct Avx2(pub(super) ());

#[derive(Clone, Copy)]
pub struct Vector([__m256d; 2]);

impl Avx2 {
    pub(super) fn is_present() -> bool {
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
    }
}

impl Simd for Avx2 {
    type Vector = Vector;

    #[inline]
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        fn widened<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        unsafe { widened(kernel) }
    }

    #[inline(always)]
    fn load(self, values: &[f64; LANES]) -> Vector {
        Vector(unsafe { transmute::<[f64; LANES], [__m256d; 2]>(*values) })
    }

    #[inline(always)]
    fn transpose(self, rows: [&[f64; LANES]; LANES]) -> [Vector; LANES] {
        let mut columns = [self.splat(0.0); LANES];
        for j in [0, 2, 4, 6] {
            for half in 0..2 {
                let [a, b, c, d] =
                    [rows[4 * half], rows[4 * half + 1], rows[4 * half + 2], rows[4 * half + 3]];
                unsafe {
                    let even = _mm256_loadu2_m128d(c[j..].as_ptr(), a[j..].as_ptr());
                    let odd = _mm256_loadu2_m128d(d[j..].as_ptr(), b[j..].as_ptr());
                    columns[j].0[half] = _mm256_unpacklo_pd(even, odd);
                    columns[j + 1].0[half] = _mm256_unpackhi_pd(even, odd);
                }
            }
        }
        columns
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Vector {
        Vector(unsafe { [_mm256_set1_pd(value); 2] })
    }
}

/// Applies an intrinsic to the low halves of its operands, and to the high halves.
macro_rules! halves {
    ($intrinsic:expr; $($operand:expr),+) => {
        Vector(unsafe { [$intrinsic($($operand.0[0]),+), $intrinsic($($operand.0[1]),+)] })
    };
}

impl Vector {
    #[inline(always)]
    fn signs(self) -> u8 {
        unsafe { (_mm256_movemask_pd(self.0[0]) | _mm256_movemask_pd(self.0[1]) << 4) as u8 }
    }
}

operators!(Vector, |a, b|
    Add add => halves!(_mm256_add_pd; a, b),
    Sub sub => halves!(_mm256_sub_pd; a, b),
    Mul mul => halves!(_mm256_mul_pd; a, b),
    Div div => halves!(_mm256_div_pd; a, b),
);

impl std::ops::Neg for Vector {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        halves!(_mm256_xor_pd; Avx2(()).splat(-0.0), self)
    }
}

impl Lanes for Vector {
    #[inline(always)]
    fn to_array(self) -> [f64; LANES] {
        unsafe { transmute::<[__m256d; 2], [f64; LANES]>(self.0) }
    }
    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        halves!(_mm256_fmadd_pd; self, b, c)
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        halves!(_mm256_sqrt_pd; self)
    }
    #[inline(always)]
    fn abs(self) -> Self {
        halves!(_mm256_andnot_pd; Avx2(()).splat(-0.0), self)
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        halves!(_mm256_min_pd; self, other)
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        halves!(_mm256_max_pd; self, other)
    }
    #[inline(always)]
    fn less(self, other: Self) -> u8 {
        halves!(_mm256_cmp_pd::<_CMP_LT_OQ>; self, other).signs()
    }
    #[inline(always)]
    fn at_most(self, other: Self) -> u8 {
        halves!(_mm256_cmp_pd::<_CMP_LE_OQ>; self, other).signs()
    }
    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        let mask = halves!(_mm256_cmp_pd::<_CMP_LT_OQ>; self, other);
        halves!(_mm256_blendv_pd; otherwise, then, mask)
    }
}

impl Quads for Avx2 {
    type Quad = __m256d;

    #[inline(always)]
    fn quad(self, values: [f64; QUAD]) -> __m256d {
        unsafe { transmute::<[f64; QUAD], __m256d>(values) }
    }

    #[inline(always)]
    fn values(self, quad: __m256d) -> [f64; QUAD] {
        unsafe { transmute::<__m256d, [f64; QUAD]>(quad) }
    }

    #[inline(always)]
    fn scaled(self, a: __m256d, factor: f64) -> __m256d {
        unsafe { _mm256_mul_pd(a, _mm256_set1_pd(factor)) }
    }

    #[inline(always)]
    fn scaled_plus(self, a: __m256d, factor: f64, b: __m256d) -> __m256d {
        unsafe { _mm256_fmadd_pd(a, _mm256_set1_pd(factor), b) }
    }

    #[inline(always)]
    fn dot(self, a: __m256d, b: __m256d) -> f64 {
        unsafe {
            let terms = _mm256_mul_pd(a, b);
            let pair = _mm_add_pd(_mm256_castpd256_pd128(terms), _mm256_extractf128_pd::<1>(terms));
            _mm_cvtsd_f64(_mm_add_sd(pair, _mm_unpackhi_pd(pair, pair)))
        }
    }
}
