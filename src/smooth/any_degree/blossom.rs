//! Control points from derivatives.

use super::MAX_SMOOTHING_DEGREE;

/// The blossom of the polynomial with these derivatives at a point, with an argument at each of
/// these offsets from it. One offset is 0, so the highest derivative is not read.
pub(crate) fn blossom(derivatives: &[f64], offsets: impl ExactSizeIterator<Item = f64>) -> f64 {
    // The elementary symmetric functions of the offsets.
    let (degree, mut sums) = (offsets.len(), [0.0; MAX_SMOOTHING_DEGREE + 1]);
    sums[0] = 1.0;
    for (i, offset) in offsets.enumerate() {
        (0..i + 1).rev().for_each(|k| sums[k + 1] += offset * sums[k]);
    }
    (0..degree).rfold(0.0, |sum, k| derivatives[k] * sums[k] + sum / (degree - k) as f64)
}
