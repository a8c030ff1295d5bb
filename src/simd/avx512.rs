//! Vectors as one AVX-512 register.
//!
//! SAFETY, throughout: a vector comes only from an [`Avx512`], which exists only once detected.

use super::lanes::{LANES, Lanes, Simd};
use std::arch::x86_64::*;
use std::mem::transmute;

/// Proof that the processor has AVX-512 and fused multiply-add.
#[derive(Clone, Copy, Debug)]
pub struct Avx512(pub(super) ());

#[derive(Clone, Copy)]
pub struct Vector(__m512d);

impl Avx512 {
    pub(super) fn is_present() -> bool {
        is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
    }
}

impl Simd for Avx512 {
    type Vector = Vector;

    #[inline]
    fn enter<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512dq,avx512vl,avx2,fma")]
        fn widened<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        unsafe { widened(kernel) }
    }

    #[inline(always)]
    fn load(self, values: &[f64; LANES]) -> Vector {
        Vector(unsafe { transmute::<[f64; LANES], __m512d>(*values) })
    }

    #[inline(always)]
    fn transpose(self, rows: [&[f64; LANES]; LANES]) -> [Vector; LANES] {
        let mut columns = [self.splat(0.0); LANES];
        for j in [0, 4] {
            unsafe {
                let mut paired = [_mm512_setzero_pd(); 4];
                for (pair, low) in [0, 1, 4, 5].into_iter().enumerate() {
                    let first = _mm512_castpd256_pd512(_mm256_loadu_pd(rows[low][j..].as_ptr()));
                    paired[pair] = _mm512_insertf64x4::<1>(
                        first,
                        _mm256_loadu_pd(rows[low + 2][j..].as_ptr()),
                    );
                }
                let [a, b, c, d] = paired;
                let even = (_mm512_unpacklo_pd(a, b), _mm512_unpacklo_pd(c, d));
                let odd = (_mm512_unpackhi_pd(a, b), _mm512_unpackhi_pd(c, d));
                columns[j].0 = _mm512_shuffle_f64x2::<0x88>(even.0, even.1);
                columns[j + 1].0 = _mm512_shuffle_f64x2::<0x88>(odd.0, odd.1);
                columns[j + 2].0 = _mm512_shuffle_f64x2::<0xdd>(even.0, even.1);
                columns[j + 3].0 = _mm512_shuffle_f64x2::<0xdd>(odd.0, odd.1);
            }
        }
        columns
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Vector {
        Vector(unsafe { _mm512_set1_pd(value) })
    }
}

operators!(Vector, |a, b|
    Add add => Vector(unsafe { _mm512_add_pd(a.0, b.0) }),
    Sub sub => Vector(unsafe { _mm512_sub_pd(a.0, b.0) }),
    Mul mul => Vector(unsafe { _mm512_mul_pd(a.0, b.0) }),
    Div div => Vector(unsafe { _mm512_div_pd(a.0, b.0) }),
);

impl std::ops::Neg for Vector {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Vector(unsafe { _mm512_xor_pd(self.0, _mm512_set1_pd(-0.0)) })
    }
}

impl Lanes for Vector {
    #[inline(always)]
    fn to_array(self) -> [f64; LANES] {
        unsafe { transmute::<__m512d, [f64; LANES]>(self.0) }
    }
    #[inline(always)]
    fn mul_add(self, b: Self, c: Self) -> Self {
        Vector(unsafe { _mm512_fmadd_pd(self.0, b.0, c.0) })
    }
    #[inline(always)]
    fn sqrt(self) -> Self {
        Vector(unsafe { _mm512_sqrt_pd(self.0) })
    }
    #[inline(always)]
    fn abs(self) -> Self {
        Vector(unsafe { _mm512_abs_pd(self.0) })
    }
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Vector(unsafe { _mm512_min_pd(self.0, other.0) })
    }
    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Vector(unsafe { _mm512_max_pd(self.0, other.0) })
    }
    #[inline(always)]
    fn less(self, other: Self) -> u8 {
        unsafe { _mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0) }
    }
    #[inline(always)]
    fn at_most(self, other: Self) -> u8 {
        unsafe { _mm512_cmp_pd_mask::<_CMP_LE_OQ>(self.0, other.0) }
    }
    #[inline(always)]
    fn if_less(self, other: Self, then: Self, otherwise: Self) -> Self {
        Vector(unsafe { _mm512_mask_blend_pd(self.less(other), otherwise.0, then.0) })
    }
}
