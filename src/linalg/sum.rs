//! Long sums: compensated, so that the error does not grow with the length, or in lanes for speed.

use crate::simd::{LANES, Lanes, Simd};

/// A running sum that carries its own rounding errors (Knuth's two-sum).
#[derive(Clone, Copy, Default)]
pub struct Sum {
    rounded: f64,
    lost: f64,
}

impl Sum {
    /// The sum so far; NaN after an overflow.
    #[inline(always)]
    pub fn total(self) -> f64 {
        self.rounded + self.lost
    }
}

impl std::ops::AddAssign<f64> for Sum {
    #[inline(always)]
    fn add_assign(&mut self, term: f64) {
        let rounded = self.rounded + term;
        let taken = rounded - self.rounded;
        self.lost += (self.rounded - (rounded - taken)) + (term - taken);
        self.rounded = rounded;
    }
}

/// The sum of `values`, added in lanes.
#[inline(always)]
pub(crate) fn sum_in_lanes(simd: impl Simd, values: &[f64]) -> f64 {
    let (whole, rest) = values.as_chunks::<LANES>();
    let mut total = simd.splat(0.0);
    for values in whole {
        total = total + simd.load(values);
    }
    total.sum() + rest.iter().sum::<f64>()
}
