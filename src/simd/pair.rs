//! Two doubles in one register, for calls too short to choose an instruction set.

#[cfg(target_arch = "aarch64")]
use std::arch::aarch64::*;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

/// Two doubles. Every x86-64 and ARM64 processor has the instructions.
#[derive(Clone, Copy)]
pub struct Pair(Register);

#[cfg(target_arch = "x86_64")]
type Register = __m128d;
#[cfg(target_arch = "aarch64")]
type Register = float64x2_t;
#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
type Register = [f64; 2];

impl Pair {
    /// A pair of these values.
    #[inline(always)]
    pub fn new(first: f64, second: f64) -> Self {
        // SAFETY: any sixteen bytes are a valid register.
        Self(unsafe { std::mem::transmute_copy(&[first, second]) })
    }

    /// A pair of one value.
    #[inline(always)]
    pub fn splat(value: f64) -> Self {
        Self::new(value, value)
    }

    /// The two values.
    #[inline(always)]
    pub fn to_array(self) -> [f64; 2] {
        // SAFETY: any sixteen bytes are two doubles.
        unsafe { std::mem::transmute_copy(&self.0) }
    }

    /// The two values, exchanged.
    #[inline(always)]
    pub fn swapped(self) -> Self {
        let [first, second] = self.to_array();
        Self::new(second, first)
    }

    /// The sum of the two values.
    #[inline(always)]
    pub fn sum(self) -> f64 {
        let [first, second] = self.to_array();
        first + second
    }
}

impl std::ops::Neg for Pair {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        let [first, second] = self.to_array();
        Self::new(-first, -second)
    }
}

#[cfg(target_arch = "x86_64")]
impl Pair {
    /// Takes `other` into a running bound, which starts as an [`Self::abs`]. It keeps the larger
    /// exponent in each place. These three read bits, so not even a NaN can trap.
    #[inline(always)]
    pub fn widest(self, other: Self) -> Self {
        // SAFETY: these are SSE2. A double's top sixteen bits are its sign, exponent and four more.
        unsafe {
            let size = _mm_castpd_si128(other.abs().0);
            Self(_mm_castsi128_pd(_mm_max_epi16(_mm_castpd_si128(self.0), size)))
        }
    }

    /// Whether both numbers of a running bound are below 2^`power`.
    #[inline(always)]
    pub fn is_below(self, power: i16) -> bool {
        // SAFETY: these are SSE2.
        unsafe {
            let raised =
                _mm_add_epi16(_mm_castpd_si128(self.0), _mm_set1_epi16((1025 - power) << 4));
            _mm_movemask_pd(_mm_castsi128_pd(raised)) == 0
        }
    }

    /// The magnitudes.
    #[inline(always)]
    pub fn abs(self) -> Self {
        // SAFETY: these are SSE2.
        Self(unsafe { _mm_andnot_pd(_mm_set1_pd(-0.0), self.0) })
    }

    /// The lesser in each place, of numbers that are not NaN.
    #[inline(always)]
    pub(crate) fn least(self, other: Self) -> Self {
        // SAFETY: this is SSE2.
        Self(unsafe { _mm_min_pd(self.0, other.0) })
    }

    /// Whether either number has its sign bit set.
    #[inline(always)]
    pub(crate) fn has_sign(self) -> bool {
        // SAFETY: this is SSE2.
        unsafe { _mm_movemask_pd(self.0) != 0 }
    }

    /// The same pair, on which the compiler can do no arithmetic ahead of this point.
    #[inline(always)]
    pub fn held_back(mut self) -> Self {
        // SAFETY: there is no instruction.
        unsafe {
            std::arch::asm!("/* {} */", inout(xmm_reg) self.0, options(nomem, nostack, preserves_flags));
        }
        self
    }
}

#[cfg(target_arch = "x86_64")]
operators!(Pair, |a, b|
    // SAFETY: these are SSE2.
    Add add => Pair(unsafe { _mm_add_pd(a.0, b.0) }),
    Sub sub => Pair(unsafe { _mm_sub_pd(a.0, b.0) }),
    Mul mul => Pair(unsafe { _mm_mul_pd(a.0, b.0) }),
    Div div => Pair(unsafe { _mm_div_pd(a.0, b.0) }),
);

#[cfg(target_arch = "aarch64")]
impl Pair {
    /// Takes `other` into a running bound, which starts as an [`Self::abs`]. It keeps the larger
    /// exponent in each place. These three read bits, so not even a NaN can trap.
    #[inline(always)]
    pub fn widest(self, other: Self) -> Self {
        // SAFETY: these are NEON. A double's top word has its sign and exponent.
        unsafe {
            let size = vreinterpretq_u32_f64(other.abs().0);
            Self(vreinterpretq_f64_u32(vmaxq_u32(vreinterpretq_u32_f64(self.0), size)))
        }
    }

    /// Whether both numbers of a running bound are below 2^`power`.
    #[inline(always)]
    pub fn is_below(self, power: i16) -> bool {
        // SAFETY: these are NEON.
        let exponent = unsafe {
            vmaxvq_u32(vreinterpretq_u32_u64(vshrq_n_u64::<52>(vreinterpretq_u64_f64(self.0))))
        };
        exponent as i16 - 1023 < power
    }

    /// The magnitudes.
    #[inline(always)]
    pub fn abs(self) -> Self {
        // SAFETY: this is NEON.
        Self(unsafe { vabsq_f64(self.0) })
    }

    /// The lesser in each place, of numbers that are not NaN.
    #[inline(always)]
    pub(crate) fn least(self, other: Self) -> Self {
        // SAFETY: this is NEON.
        Self(unsafe { vminq_f64(self.0, other.0) })
    }

    /// Whether either number has its sign bit set.
    #[inline(always)]
    pub(crate) fn has_sign(self) -> bool {
        let [first, second] = self.to_array();
        first.is_sign_negative() | second.is_sign_negative()
    }

    /// The same pair, on which the compiler can do no arithmetic ahead of this point.
    #[inline(always)]
    pub fn held_back(mut self) -> Self {
        // SAFETY: there is no instruction.
        unsafe {
            std::arch::asm!("/* {:v} */", inout(vreg) self.0, options(nomem, nostack, preserves_flags));
        }
        self
    }
}

#[cfg(target_arch = "aarch64")]
operators!(Pair, |a, b|
    // SAFETY: these are NEON.
    Add add => Pair(unsafe { vaddq_f64(a.0, b.0) }),
    Sub sub => Pair(unsafe { vsubq_f64(a.0, b.0) }),
    Mul mul => Pair(unsafe { vmulq_f64(a.0, b.0) }),
    Div div => Pair(unsafe { vdivq_f64(a.0, b.0) }),
);

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
impl Pair {
    /// Takes `other` into a running bound, which starts as an [`Self::abs`].
    pub fn widest(self, other: Self) -> Self {
        Self([0, 1].map(|i| f64::from_bits(self.0[i].to_bits().max(other.0[i].abs().to_bits()))))
    }

    /// Whether both numbers of a running bound are below 2^`power`.
    pub fn is_below(self, power: i16) -> bool {
        self.0.iter().all(|value| (value.to_bits() >> 52) as i16 - 1023 < power)
    }

    /// The magnitudes.
    pub fn abs(self) -> Self {
        Self(self.0.map(f64::abs))
    }

    /// The lesser in each place, of numbers that are not NaN.
    pub(crate) fn least(self, other: Self) -> Self {
        Self([0, 1].map(|i| self.0[i].min(other.0[i])))
    }

    /// Whether either number has its sign bit set.
    pub(crate) fn has_sign(self) -> bool {
        self.0.iter().any(|value| value.is_sign_negative())
    }

    /// The same pair, on which the compiler can do no arithmetic ahead of this point.
    pub fn held_back(self) -> Self {
        std::hint::black_box(self)
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
operators!(Pair, |a, b|
    Add add => Pair([a.0[0] + b.0[0], a.0[1] + b.0[1]]),
    Sub sub => Pair([a.0[0] - b.0[0], a.0[1] - b.0[1]]),
    Mul mul => Pair([a.0[0] * b.0[0], a.0[1] * b.0[1]]),
    Div div => Pair([a.0[0] / b.0[0], a.0[1] / b.0[1]]),
);
