//! The solution at every site, from one sweep in each direction.
//!
//! The sweep from the right is kept only at the edges of blocks, and run again within each block
//! as the sweep from the left gets there. So the work stays in the cache, and needs little memory
//! even with a lambda in each lane.

use super::arithmetic::{Arithmetic, Real};
use super::filter::{Gap, Given, Row, Side};
use super::seam::{self, Seam};
use crate::Result;
use crate::memory::{TryGrow, filled, reserved};

/// The most sites in a block.
pub(super) const BLOCK: usize = 48;

/// Distinct sites on a domain of length 1, with ends at which all that is given is zero.
#[derive(Debug)]
pub(super) struct Chain {
    /// The gap after each site. The last is 0, or closes the period.
    pub gaps: Vec<f64>,
    pub weights: Vec<f64>,
    /// All the sites' values of one coordinate, then of the next. If periodic, the first site's are 0.
    pub values: Vec<f64>,
    pub dim: usize,
    pub ends: [Given; 2],
    pub is_periodic: bool,
}

/// What takes the rows of a sweep.
pub(super) trait Visitor<N> {
    /// Called for each block in order, and within it for each coordinate in order.
    fn visit(&mut self, first: usize, coordinate: usize, rows: &[Row<N>]);
}

/// Consecutive sites, with the values of one column.
#[derive(Clone, Copy)]
struct Block<'a> {
    gaps: &'a [f64],
    weights: &'a [f64],
    values: &'a [f64],
}

impl Chain {
    pub fn len(&self) -> usize {
        self.gaps.len()
    }

    /// The coordinates, after the columns that a periodic chain solves for its seam.
    fn seam_columns(&self) -> usize {
        if self.is_periodic { seam::COLUMNS } else { 0 }
    }

    #[inline(always)]
    fn block(&self, index: usize, column: usize) -> Block<'_> {
        let sites = index * BLOCK..self.len().min((index + 1) * BLOCK);
        let values = match column.checked_sub(self.seam_columns()) {
            Some(d) => &self.values[d * self.len()..][sites.clone()],
            None => &seam::VALUES[column][..sites.len()],
        };
        Block { gaps: &self.gaps[sites.clone()], weights: &self.weights[sites], values }
    }

    /// The slope that a column is given at both ends.
    fn end_slope(&self, column: usize) -> f64 {
        if column < self.seam_columns() { seam::SLOPES[column] } else { 0.0 }
    }

    /// Solves with every weight multiplied by `softness`, which is 1 / lambda.
    #[inline(always)]
    pub fn sweep<A: Arithmetic>(
        &self,
        ops: A,
        softness: A::Number,
        visitor: &mut impl Visitor<A::Number>,
    ) -> Result<()> {
        let (blocks, extra) = (self.len().div_ceil(BLOCK), self.seam_columns());
        let (columns, longest) = (extra + self.dim, self.len().min(BLOCK));
        let mut lefts = reserved(columns)?;
        let mut edges = reserved(columns * blocks)?;
        for column in 0..columns {
            lefts.try_push(Side::end(ops, self.ends[0], self.end_slope(column)))?;
            let mut right = Side::end(ops, self.ends[1], -self.end_slope(column));
            for index in (1..blocks).rev() {
                edges.try_push(right)?;
                self.block(index, column).cross_leftwards(ops, softness, &mut right);
            }
            edges.try_push(right)?;
        }
        let edge = |index: usize, column: usize| (column + 1) * blocks - 1 - index;

        let mut seam = None;
        if self.is_periodic {
            let mut gradients = reserved(columns)?;
            for column in 0..columns {
                let right = edges[edge(0, column)];
                gradients.try_push(self.seam_gradient(
                    ops,
                    softness,
                    column,
                    lefts[column],
                    right,
                ))?;
            }
            seam = Some(Seam::new(ops, gradients, softness * ops.splat(self.weights[0])));
        }

        let zero = ops.splat(0.0);
        let blank = Row { residual: zero, spare: zero, leverage: zero, derivatives: [zero; 4] };
        let mut rows = filled((extra + 1) * longest, blank)?;
        let mut rights = filled(longest, lefts[0])?;
        for index in 0..blocks {
            for column in 0..columns {
                let block = self.block(index, column);
                let (shapes, rows) = rows.split_at_mut(column.min(extra) * longest);
                let rows = &mut rows[..block.gaps.len()];
                block.record(ops, softness, edges[edge(index, column)], &mut rights);
                block.solve(ops, softness, &mut lefts[column], &rights, rows);
                if let Some(d) = column.checked_sub(extra) {
                    if let Some(seam) = &seam {
                        seam.release(ops, softness, d, index == 0, block.weights, shapes, rows);
                    }
                    visitor.visit(index * BLOCK, d, rows);
                }
            }
        }
        Ok(())
    }

    /// Half the gradient of a column's cost in the value and slope at the seam, without the term
    /// of the first site, which is on the seam. `right` has reached the first block.
    #[inline(always)]
    fn seam_gradient<A: Arithmetic>(
        &self,
        ops: A,
        softness: A::Number,
        column: usize,
        mut left: Side<A::Number>,
        mut right: Side<A::Number>,
    ) -> [A::Number; 2] {
        let Block { gaps, weights, values } = self.block(0, column);
        let rest = Block { gaps: &gaps[1..], weights: &weights[1..], values: &values[1..] };
        rest.cross_leftwards(ops, softness, &mut right);
        right.advance(ops, &Gap::new(gaps[0]));
        for index in 0..self.len().div_ceil(BLOCK) {
            let Block { gaps, weights, values } = self.block(index, column);
            for ((&gap, &weight), &y) in gaps.iter().zip(weights).zip(values) {
                left.observe(ops, softness * ops.splat(weight), ops.splat(y));
                left.advance(ops, &Gap::new(gap));
            }
        }
        let slope = ops.splat(self.end_slope(column));
        let (behind, ahead) = (left.gradient(slope), right.gradient(-slope));
        [behind[0] + ahead[0], behind[1] - ahead[1]]
    }
}

impl Block<'_> {
    #[inline(always)]
    fn cross_leftwards<N: Real>(
        self,
        ops: impl Arithmetic<Number = N>,
        softness: N,
        right: &mut Side<N>,
    ) {
        for ((&gap, &weight), &y) in self.gaps.iter().zip(self.weights).zip(self.values).rev() {
            right.advance(ops, &Gap::new(gap));
            right.observe(ops, softness * ops.splat(weight), ops.splat(y));
        }
    }

    /// Crosses leftwards, and keeps what lies to the right of each site.
    #[inline(always)]
    fn record<N: Real>(
        self,
        ops: impl Arithmetic<Number = N>,
        softness: N,
        mut right: Side<N>,
        rights: &mut [Side<N>],
    ) {
        let len = self.gaps.len();
        let (weights, values, rights) =
            (&self.weights[..len], &self.values[..len], &mut rights[..len]);
        for i in (0..len).rev() {
            right.advance(ops, &Gap::new(self.gaps[i]));
            rights[i] = right;
            right.observe(ops, softness * ops.splat(weights[i]), ops.splat(values[i]));
        }
    }

    #[inline(always)]
    fn solve<N: Real>(
        self,
        ops: impl Arithmetic<Number = N>,
        softness: N,
        behind: &mut Side<N>,
        rights: &[Side<N>],
        rows: &mut [Row<N>],
    ) {
        let len = self.gaps.len();
        let (weights, values) = (&self.weights[..len], &self.values[..len]);
        let (rights, rows, mut left) = (&rights[..len], &mut rows[..len], *behind);
        for i in 0..len {
            let weight = softness * ops.splat(weights[i]);
            left.meet(ops, &rights[i], weight, ops.splat(values[i]), &mut rows[i]);
            left.advance(ops, &Gap::new(self.gaps[i]));
        }
        *behind = left;
    }
}
