//! The state at a site, given that the sides to its left and right agree on it.
//!
//! The terms of the difference between the sides are merged into a triangle, whose variables must
//! then be 0. Rows for the state itself ride along, and the terms left over describe it.

use super::filter::Filter;
use super::term::absorb;
use crate::Result;
use crate::memory::filled;
use crate::simd::Numbers;

/// Work space, and the result of the last meeting.
pub(super) struct Meeting<A: Numbers> {
    ops: A,
    order: usize,
    rows: usize,
    dim: usize,
    /// The leading rows of the state that are found.
    wanted: usize,
    /// The triangle of the difference.
    pivots: Vec<A::Value>,
    /// The terms of the state.
    terms: Vec<A::Value>,
}

impl<A: Numbers> Meeting<A> {
    #[inline(always)]
    pub fn new(filter: &Filter<A>, wanted: usize) -> Result<Self> {
        let Filter { ops, order, rows, dim, .. } = *filter;
        let len = rows * (filter.width() + wanted);
        let (pivots, terms) = (filled(len, ops.splat(0.0))?, filled(len, ops.splat(0.0))?);
        Ok(Self { ops, order, rows, dim, wanted, pivots, terms })
    }

    #[inline(always)]
    fn width(&self) -> usize {
        1 + self.dim + self.wanted + self.rows
    }

    #[inline(always)]
    pub fn meet(&mut self, left: &[A::Value], right: &[A::Value]) {
        let (ops, first, width) = (self.ops, 1 + self.dim, self.width());
        let (side_width, triangle) = (width - self.wanted, first + self.wanted);
        // Either side gives a row of the state. The surer one does so without cancelling.
        for i in 0..self.wanted {
            let (mut of_left, mut of_right) = (ops.splat(0.0), ops.splat(0.0));
            for at in (i..self.rows).map(|row| row * side_width) {
                let (a, b) = (left[at + first + i], right[at + first + i]);
                of_left = ops.mul_add(left[at] * a, a, of_left);
                of_right = ops.mul_add(right[at] * b, b, of_right);
            }
            let per_total = ops.splat(1.0) / (of_left + of_right);
            let (by_left, by_right) = (of_right * per_total, mirrored(of_left * per_total, i));
            for row in 0..self.rows {
                let (from, to) = (row * side_width + first + i, row * width + first + i);
                (self.pivots[to], self.terms[to]) = (by_left * left[from], by_right * right[from]);
            }
        }
        for row in 0..self.rows {
            let (left, right) = (&left[row * side_width..], &right[row * side_width..]);
            let pivot = &mut self.pivots[row * width..][..width];
            let term = &mut self.terms[row * width..][..width];
            for i in 0..first {
                (pivot[i], term[i]) = (left[i], right[i]);
            }
            for i in 0..row + 1 {
                let derivative = if i < self.order { i } else { i - self.order };
                pivot[triangle + i] = left[first + i];
                term[triangle + i] = -mirrored(right[first + i], derivative);
            }
            absorb(ops, self.dim, self.rows, &mut self.pivots, term, row);
        }
    }

    /// The mean of a wanted row, in one coordinate.
    #[inline(always)]
    pub fn mean(&self, row: usize, coordinate: usize) -> A::Value {
        let mut sum = self.ops.splat(0.0);
        for term in self.terms.chunks_exact(self.width()) {
            sum = self.ops.mul_add(term[1 + self.dim + row], term[1 + coordinate], sum);
        }
        sum
    }

    /// The variance of f.
    #[inline(always)]
    pub fn variance(&self) -> A::Value {
        let mut sum = self.ops.splat(0.0);
        for term in self.terms.chunks_exact(self.width()) {
            sum = self.ops.mul_add(term[0] * term[1 + self.dim], term[1 + self.dim], sum);
        }
        sum
    }

    /// Writes f and its derivatives from the right, up to the degree, if the whole state is wanted.
    /// Those beyond the state are the gradient of a side's cost, and so need no differences.
    #[inline(always)]
    pub fn derivatives(&self, coordinate: usize, derivatives: &mut [A::Value]) {
        let (order, triangle) = (self.order, self.width() - self.rows);
        let (state, gradient) = derivatives.split_at_mut(order);
        for (row, pivot) in self.pivots.chunks_exact(self.width()).take(order).enumerate() {
            state[row] = self.mean(row, coordinate);
            gradient[row] = pivot[1 + coordinate] / pivot[0];
            for i in 0..row {
                gradient[row] = self.ops.mul_add(-pivot[triangle + i], gradient[i], gradient[row]);
            }
        }
        gradient.reverse();
        for (i, entry) in gradient.iter_mut().enumerate() {
            *entry = -mirrored(*entry, i);
        }
    }
}

/// A derivative of this order, with x reversed.
#[inline(always)]
fn mirrored<N: std::ops::Neg<Output = N>>(value: N, derivative: usize) -> N {
    if derivative.is_multiple_of(2) { value } else { -value }
}
