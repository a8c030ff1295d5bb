//! Long sums whose error does not grow with their length.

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
