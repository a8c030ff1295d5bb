//! Scaling by powers of two, which changes no digit.

/// A sum of squares in this range has neither overflowed nor lost digits to underflow.
pub(super) const SAFE_SQUARES: std::ops::Range<f64> = 1e-280..1e280;

/// A power of two that brings `magnitude` into [1/2, 1), or as near as keeps it and its
/// reciprocal normal. It is 1 for 0.
#[inline(always)]
pub fn unit_scale(magnitude: f64) -> f64 {
    if magnitude == 0.0 {
        return 1.0;
    }
    let exponent = (magnitude.to_bits() >> 52 & 0x7ff).min(2044);
    f64::from_bits((2045 - exponent) << 52)
}

/// The largest magnitude among `values`, or 0 if there are none.
pub fn largest_magnitude(values: &[f64]) -> f64 {
    // Magnitudes order as their bits do, and an integer maximum vectorises.
    f64::from_bits(dispatch!(|_simd| values.iter().fold(0, |most, v| v.abs().to_bits().max(most))))
}

/// The least and the greatest.
pub(crate) fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(low, high), value| (value.min(low), value.max(high)))
}

/// The Euclidean distance between two points, without overflow or underflow on the way.
#[inline]
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    length_of(a.iter().zip(b).map(|(a, b)| a - b))
}

/// The Euclidean length of a vector, without overflow or underflow on the way.
#[inline]
pub fn norm(vector: &[f64]) -> f64 {
    length_of(vector.iter().copied())
}

#[inline(always)]
fn length_of(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let square: f64 = values.clone().map(|value| value * value).sum();
    if SAFE_SQUARES.contains(&square) { square.sqrt() } else { values.fold(0.0, f64::hypot) }
}
