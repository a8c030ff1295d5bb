//! The two precisions of the classic routines. All arithmetic is in double.

/// The bits of a double below its exponent.
pub const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// `REAL*4` or `REAL*8`.
pub trait RealKind: Copy + PartialOrd + Into<f64> + 'static {
    const IS_DOUBLE: bool;
    const NAN: Self;
    /// The largest finite value.
    const MAX: f64;

    /// The nearest value; beyond `MAX`, infinity.
    fn narrow(value: f64) -> Self;
}

macro_rules! real {
    ($real:ty) => {
        impl RealKind for $real {
            const IS_DOUBLE: bool = size_of::<$real>() == 8;
            const NAN: Self = <$real>::NAN;
            const MAX: f64 = <$real>::MAX as f64;

            #[inline(always)]
            fn narrow(value: f64) -> Self {
                value as $real
            }
        }
    };
}

real!(f32);
real!(f64);

/// Whether no value is NaN or infinite: only their exponent carries into the sign.
#[inline(always)]
pub fn are_finite(values: impl Iterator<Item = f64>) -> bool {
    let carry = |value: f64| (value.to_bits() & f64::INFINITY.to_bits()) + (1 << FRACTION_BITS);
    values.fold(0, |all, value| all | carry(value)) >> 63 == 0
}

/// The values as the caller's precision will hold them.
#[inline(always)]
pub fn rounded<R: RealKind>(values: &[f64]) -> impl Iterator<Item = f64> {
    values.iter().map(|&value| R::narrow(value).into())
}
