//! What the sites on one side of a point say of the state there.
//!
//! A *side* is a term for each row of the state, whose directions make a unit upper triangle.
//! x increases in the direction of travel, and f is measured from the value of the current site.
//! A periodic chain also has rows for the state at its seam, which both sides must agree on.

use super::MAX_SMOOTHING_DEGREE;
use super::term::{absorb, rotate};
use crate::Result;
use crate::memory::{filled, zeros};
use crate::simd::Numbers;
use crate::smooth::solver::chain::{Chain, Given};

/// The variances of what is unknown and of what is given. A site's is between 1e-130 and 1e130.
const UNKNOWN: f64 = 1e250;
const GIVEN: f64 = 1e-250;

/// Carries sides along a chain.
pub(super) struct Filter<A: Numbers> {
    pub ops: A,
    pub order: usize,
    /// The rows of the state.
    pub rows: usize,
    pub dim: usize,
    /// The terms that a gap of 1 adds, in a square with their variances on its diagonal.
    unit_gap: Vec<f64>,
    /// The powers of the current gap, and then the same over their factorials.
    powers: [[f64; MAX_SMOOTHING_DEGREE + 1]; 2],
    term: Vec<A::Value>,
}

impl<A: Numbers> Filter<A> {
    #[inline(always)]
    pub fn new(ops: A, chain: &Chain) -> Result<Self> {
        let (order, dim) = (chain.order, chain.dim);
        let rows = if chain.is_periodic { 2 * order } else { order };
        let (unit_gap, term) = (unit_gap(order)?, filled(1 + dim + rows, ops.splat(0.0))?);
        Ok(Self { ops, order, rows, dim, unit_gap, powers: [[1.0; _]; 2], term })
    }

    /// The length of a term.
    #[inline(always)]
    pub fn width(&self) -> usize {
        1 + self.dim + self.rows
    }

    /// An end or the seam, with nothing behind it and f measured from 0.
    #[inline(always)]
    pub fn end(&self, given: Given) -> Result<Vec<A::Value>> {
        let (ops, width, first) = (self.ops, self.width(), 1 + self.dim);
        let mut side = filled(self.rows * width, ops.splat(0.0))?;
        for row in 0..self.rows {
            let is_given = match self.rows > self.order {
                true => row < self.order,
                false => row == 0 && given.value || row == 1 && given.slope,
            };
            let term = &mut side[row * width..];
            term[0] = ops.splat(if is_given { GIVEN } else { UNKNOWN });
            term[first + row] = ops.splat(1.0);
            term[first + row % self.order] = ops.splat(1.0);
        }
        Ok(side)
    }

    /// Crosses a gap.
    #[inline(always)]
    pub fn advance(&mut self, side: &mut [A::Value], gap: f64) {
        let (ops, order, width, first) = (self.ops, self.order, self.width(), 1 + self.dim);
        let [powers, taylor] = &mut self.powers;
        for k in 1..2 * order {
            powers[k] = powers[k - 1] * gap;
        }
        for k in 1..order {
            taylor[k] = taylor[k - 1] * (gap / k as f64);
        }
        for row in 1..self.rows {
            let entries = &mut side[row * width + first..][..order.min(row + 1)];
            for i in 0..entries.len() - 1 {
                let mut change = ops.splat(0.0);
                for j in i + 1..entries.len() {
                    change = ops.mul_add(ops.splat(taylor[j - i]), entries[j], change);
                }
                entries[i] = entries[i] + change;
            }
        }
        for row in 0..order {
            let (term, unit) = (&mut self.term[..], &self.unit_gap[row * order..][..row + 1]);
            term[0] = ops.splat(unit[row] * powers[2 * (order - row) - 1]);
            term[1..first].fill(ops.splat(0.0));
            for i in 0..row {
                term[first + i] = ops.splat(unit[i] * powers[row - i]);
            }
            term[first + row] = ops.splat(1.0);
            absorb(ops, self.dim, self.rows, side, term, row);
        }
    }

    /// Measures f from the value of link `to` instead of that of `from`; `None` stands for 0.
    #[inline(always)]
    pub fn rebase(&self, side: &mut [A::Value], chain: &Chain, from: Option<usize>, to: usize) {
        for d in 0..self.dim {
            let values = chain.values(d, 0..chain.len());
            let change = from.map_or(0.0, |from| values[from]) - values[to];
            side[1 + d] = side[1 + d] + self.ops.splat(change);
        }
    }

    /// Takes in the current site, whose value has this variance.
    #[inline(always)]
    pub fn observe(&mut self, side: &mut [A::Value], variance: A::Value) {
        let (ops, width, first) = (self.ops, self.width(), 1 + self.dim);
        let (error, zero) = (&mut self.term[..], ops.splat(0.0));
        error.fill(zero);
        // f is taken as the value less its error, which does not cancel if that is small.
        (error[0], error[first]) = (variance, ops.splat(-1.0));
        for row in 0..self.rows {
            let term = &mut side[row * width..][..first + row + 1];
            let lead = std::mem::replace(&mut term[first], zero);
            rotate(ops, self.dim, error, term, lead);
        }
    }
}

/// The factors of the covariance that a gap of 1 adds. It is a scaled Hilbert matrix, whose
/// elimination has a closed form.
fn unit_gap(order: usize) -> Result<Vec<f64>> {
    let scale = |power: usize, step: usize| {
        let left: f64 = (0..step).map(|k| (power - k) as f64 / (power + k + 1) as f64).product();
        (1..=power).fold(left, |scale, k| scale / k as f64)
    };
    let mut square = zeros(order * order)?;
    for (row, term) in square.chunks_exact_mut(order).enumerate() {
        let step = order - 1 - row;
        let (own, odd) = (scale(step, step), (2 * step + 1) as f64);
        for (i, entry) in term[..row].iter_mut().enumerate() {
            let power = order - 1 - i;
            *entry = scale(power, step) / own * odd / (power + step + 1) as f64;
        }
        term[row] = own * own / odd;
    }
    Ok(square)
}
