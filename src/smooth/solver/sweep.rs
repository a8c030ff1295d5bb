//! The solution at every site, from one sweep in each direction.
//!
//! On a long chain the sweep from the right is kept only at the edges of blocks, and run again
//! within each block as the sweep from the left gets there. So the work stays in the cache, and
//! needs little memory even with a lambda in each lane.

use super::chain::{BLOCK, Chain, Gaps};
use super::filter::{FilterState, FilterStates, SolutionRows, meet};
use super::seam::{self, Seam};
use crate::Result;
use crate::memory::{TryGrow, collected, copied, filled, reserved};
use crate::simd::{Arithmetic, Numbers};
use std::ops::Neg;

/// The sweep from the right is kept whole if that takes no more than this.
const KEPT_BYTES: usize = 100_000;

/// What takes the rows of a sweep.
pub(crate) trait RowVisitor<N> {
    /// Called for each block in order, and within it for each coordinate in order.
    fn visit(&mut self, block: usize, coordinate: usize, rows: &SolutionRows<N>);
}

/// What takes the rows of each block and coordinate, at one lambda.
pub(crate) type RowReader<'a> = dyn FnMut(usize, usize, &SolutionRows<f64>) + 'a;

impl RowVisitor<f64> for &mut RowReader<'_> {
    fn visit(&mut self, block: usize, coordinate: usize, rows: &SolutionRows<f64>) {
        self(block, coordinate, rows);
    }
}

/// The links of a block, with the values of one column.
#[derive(Clone, Copy)]
struct ChainBlock<'a> {
    gaps: &'a Gaps,
    weights: &'a [f64],
    values: &'a [f64],
}

impl Chain<'_> {
    /// The columns are the shapes that a periodic chain needs for its seam, then the coordinates.
    #[inline(always)]
    fn shape_count(&self) -> usize {
        if self.is_periodic { seam::SHAPES } else { 0 }
    }

    #[inline(always)]
    fn column<'a>(&'a self, index: usize, column: usize, gaps: &'a Gaps) -> ChainBlock<'a> {
        let links = self.block(index);
        let values = match column.checked_sub(self.shape_count()) {
            Some(d) => self.values(d, links.clone()),
            None => &seam::VALUES[column][..links.len()],
        };
        ChainBlock { gaps, weights: self.weights(links), values }
    }

    /// The slope that a column is given at both ends.
    #[inline(always)]
    fn end_slope(&self, column: usize) -> f64 {
        if column < self.shape_count() { seam::SLOPES[column] } else { 0.0 }
    }

    /// Solves with every weight multiplied by `inverse_lambda`.
    #[inline(always)]
    pub fn sweep<A: Numbers>(
        &self,
        ops: A,
        inverse_lambda: A::Value,
        visitor: &mut impl RowVisitor<A::Value>,
    ) -> Result<()> {
        let (blocks, shapes) = (self.block_count(), self.shape_count());
        let (columns, blank, gaps) = (shapes + self.dim, [ops.splat(0.0); BLOCK], &mut Gaps::new());
        let (mut lefts, mut rights) = (reserved(columns)?, reserved(columns)?);
        for column in 0..columns {
            lefts.try_push(FilterState::end(ops, self.ends[0], self.end_slope(column)))?;
            rights.try_push(FilterState::end(ops, self.ends[1], -self.end_slope(column)))?;
        }
        let keeps_all = blocks * columns <= KEPT_BYTES / size_of::<FilterStates<A::Value>>();
        let kept = if keeps_all { blocks * columns } else { 1 };
        let mut lists = filled((1 + kept) * lists_in::<FilterStates<f64>>(), blank)?;
        let (behind, ahead) = lists.as_chunks_mut().0.split_at_mut(1);
        let mut edges = reserved(if keeps_all { 0 } else { blocks * columns })?;
        let mut at_seam = collected(rights.iter().copied().filter(|_| self.is_periodic))?;

        for index in (0..blocks).rev() {
            gaps.load(self, index);
            for (column, right) in rights.iter_mut().enumerate() {
                let block = self.column(index, column, gaps);
                if index == 0 && self.is_periodic {
                    at_seam[column] = block.reach_first_link(ops, inverse_lambda, *right);
                }
                if keeps_all {
                    block.record_leftwards(
                        ops,
                        inverse_lambda,
                        right,
                        &mut ahead[index * columns + column],
                    );
                } else {
                    edges.try_push(*right)?;
                    block.cross_leftwards(ops, inverse_lambda, right, 0);
                }
            }
        }
        let mut seam = None;
        if self.is_periodic {
            seam = Some(self.seam(ops, inverse_lambda, &lefts, &at_seam, gaps)?);
        }

        let mut lists = filled((shapes + 1) * lists_in::<SolutionRows<f64>>(), blank)?;
        let rows = lists.as_chunks_mut().0;
        for index in 0..blocks {
            gaps.load(self, index);
            for (column, left) in lefts.iter_mut().enumerate() {
                let block = self.column(index, column, gaps);
                let ahead = &mut ahead[if keeps_all { index * columns + column } else { 0 }];
                if !keeps_all {
                    let mut right = edges[(blocks - 1 - index) * columns + column];
                    block.record_leftwards(ops, inverse_lambda, &mut right, ahead);
                }
                block.record_rightwards(ops, inverse_lambda, left, &mut behind[0]);
                let (shape_rows, rows) = rows.split_at_mut(column.min(shapes));
                meet(
                    ops,
                    &behind[0],
                    ahead,
                    inverse_lambda,
                    block.weights,
                    block.values,
                    &mut rows[0],
                );
                if let Some(d) = column.checked_sub(shapes) {
                    if let Some(seam) = &seam {
                        seam.release(
                            ops,
                            inverse_lambda,
                            d,
                            index == 0,
                            block.weights,
                            shape_rows,
                            &mut rows[0],
                        );
                    }
                    visitor.visit(index, d, &rows[0]);
                }
            }
        }
        Ok(())
    }

    /// Sweeps from `starts` around to the seam, where `rights` have come from the other side.
    #[inline(always)]
    fn seam<N: Arithmetic + Neg<Output = N>>(
        &self,
        ops: impl Numbers<Value = N>,
        inverse_lambda: N,
        starts: &[FilterState<N>],
        rights: &[FilterState<N>],
        gaps: &mut Gaps,
    ) -> Result<Seam<N>> {
        let mut lefts = copied(starts)?;
        for index in 0..self.block_count() {
            gaps.load(self, index);
            for (column, side) in lefts.iter_mut().enumerate() {
                let (block, mut left) = (self.column(index, column, gaps), *side);
                for (i, (&weight, &y)) in (0..BLOCK).zip(block.weights.iter().zip(block.values)) {
                    left.observe(ops, inverse_lambda * ops.splat(weight), ops.splat(y));
                    left.advance(ops, gaps, i);
                }
                *side = left;
            }
        }
        let mut gradients = reserved(lefts.len())?;
        for (column, (left, right)) in lefts.iter().zip(rights).enumerate() {
            let slope = ops.splat(self.end_slope(column));
            let (behind, ahead) = (left.gradient(slope), right.gradient(-slope));
            gradients.try_push([behind[0] + ahead[0], behind[1] - ahead[1]])?;
        }
        Ok(Seam::new(ops, gradients, inverse_lambda * ops.splat(self.weight(0))))
    }
}

/// Work is allocated list by list, since whole blocks of vectors are too large for a small stack.
pub(crate) const fn lists_in<Lists>() -> usize {
    size_of::<Lists>() / size_of::<[f64; BLOCK]>()
}

impl ChainBlock<'_> {
    #[inline(always)]
    fn len(&self) -> usize {
        self.weights.len().min(self.values.len()).min(BLOCK)
    }

    /// Takes in the links from the last down to `stop`.
    #[inline(always)]
    fn cross_leftwards<N: Arithmetic + Neg<Output = N>>(
        self,
        ops: impl Numbers<Value = N>,
        inverse_lambda: N,
        side: &mut FilterState<N>,
        stop: usize,
    ) {
        let mut right = *side;
        for i in (stop..self.len()).rev() {
            right.advance(ops, self.gaps, i);
            right.observe(
                ops,
                inverse_lambda * ops.splat(self.weights[i]),
                ops.splat(self.values[i]),
            );
        }
        *side = right;
    }

    /// What lies to the right of the first link.
    #[inline(always)]
    fn reach_first_link<N: Arithmetic + Neg<Output = N>>(
        self,
        ops: impl Numbers<Value = N>,
        inverse_lambda: N,
        mut right: FilterState<N>,
    ) -> FilterState<N> {
        self.cross_leftwards(ops, inverse_lambda, &mut right, 1);
        right.advance(ops, self.gaps, 0);
        right
    }

    /// Crosses the block, and keeps what lies to the right of each link.
    #[inline(always)]
    fn record_leftwards<N: Arithmetic + Neg<Output = N>>(
        self,
        ops: impl Numbers<Value = N>,
        inverse_lambda: N,
        side: &mut FilterState<N>,
        kept: &mut FilterStates<N>,
    ) {
        let mut right = *side;
        for i in (0..self.len()).rev() {
            right.advance(ops, self.gaps, i);
            right.store(kept, i);
            right.observe(
                ops,
                inverse_lambda * ops.splat(self.weights[i]),
                ops.splat(self.values[i]),
            );
        }
        *side = right;
    }

    /// Crosses the block, and keeps what lies to the left of each link.
    #[inline(always)]
    fn record_rightwards<N: Arithmetic + Neg<Output = N>>(
        self,
        ops: impl Numbers<Value = N>,
        inverse_lambda: N,
        side: &mut FilterState<N>,
        kept: &mut FilterStates<N>,
    ) {
        let mut left = *side;
        for i in 0..self.len() {
            left.store(kept, i);
            left.observe(
                ops,
                inverse_lambda * ops.splat(self.weights[i]),
                ops.splat(self.values[i]),
            );
            left.advance(ops, self.gaps, i);
        }
        *side = left;
    }
}
