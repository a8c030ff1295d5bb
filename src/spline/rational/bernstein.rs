//! Polynomials on [0, 1] by their Bezier coefficients, up to twice the highest degree.

use crate::limits::MAX_ORDER;

const CAPACITY: usize = 2 * MAX_ORDER;

/// Fills `row` with the binomial coefficients of one less than its length.
pub(crate) fn binomials(row: &mut [f64]) {
    row[0] = 1.0;
    (1..row.len()).for_each(|j| row[j] = row[j - 1] * (row.len() - j) as f64 / j as f64);
}

#[derive(Clone, Copy)]
pub(super) struct Bernstein {
    values: [f64; CAPACITY],
    order: usize,
}

impl Bernstein {
    pub fn from_fn(order: usize, value: impl Fn(usize) -> f64) -> Self {
        Self { values: std::array::from_fn(|i| if i < order { value(i) } else { 0.0 }), order }
    }

    pub fn values(&self) -> &[f64] {
        &self.values[..self.order]
    }

    pub fn times(&self, other: &Self) -> Self {
        let order = self.order + other.order - 1;
        let [left, right, whole] = [self.order, other.order, order].map(|len| {
            let mut row = [0.0; CAPACITY];
            binomials(&mut row[..len]);
            row
        });
        Self::from_fn(order, |k| {
            let shared = (k + 1).saturating_sub(other.order)..self.order.min(k + 1);
            let share = |i: usize| left[i] * right[k - i] / whole[k];
            shared.map(|i| share(i) * self.values[i] * other.values[k - i]).sum()
        })
    }

    /// The derivative, at the same degree.
    fn slope(&self) -> Self {
        let (values, degree) = (self.values(), self.order - 1);
        Self::from_fn(self.order, |i| {
            let (before, after) = (values[i.saturating_sub(1)], values[degree.min(i + 1)]);
            i as f64 * (values[i] - before) + (degree - i) as f64 * (after - values[i])
        })
    }

    /// The derivative of `self / base^power`, times `base^(power + 1)`.
    pub fn quotient_slope(&self, base: &Self, power: usize) -> Self {
        let (rise, fall) = (self.slope().times(base), self.times(&base.slope()));
        Self::from_fn(rise.order, |i| rise.values[i] - power as f64 * fall.values[i])
    }
}
