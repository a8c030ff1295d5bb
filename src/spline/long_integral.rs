//! Integrals over many pieces, in logarithmic time.
//!
//! The pieces are taken in blocks, whose integrals are the leaves of a binary tree of sums. An
//! integral adds only nodes that lie within its limits. A table of running totals would be
//! simpler, but a difference of two totals loses the digits of a curve that decays.

use super::storage::Summary;
use crate::Result;
use crate::linalg::sum::Sum;
use crate::memory::zeros;
use std::borrow::Cow;

/// The pieces in a block: enough to make the tree cheap beside the curve.
const BLOCK: usize = 128;

/// An integral over fewer whole blocks than this goes piece by piece, and needs no tree.
const FEWEST_BLOCKS: usize = 2;

/// Pieces of any kind, and the tree of their integrals.
pub(crate) struct LongIntegral<'a, F> {
    /// The ends of the pieces, in order. They may repeat.
    pub breaks: &'a [f64],
    pub dim: usize,
    pub sums: &'a Summary,
    /// One coordinate's integral over `from < to`, piece by piece.
    pub by_pieces: F,
}

impl<'a, F: Fn(f64, f64, usize) -> f64> LongIntegral<'a, F> {
    /// One coordinate's integral over `from < to`.
    pub fn between(&self, from: f64, to: f64, d: usize) -> f64 {
        let count = self.block_count();
        if count < FEWEST_BLOCKS {
            return self.direct(from, to, d);
        }
        let first = self.breaks.partition_point(|&x| x < from).div_ceil(BLOCK);
        let end = self.breaks.partition_point(|&x| x <= to).saturating_sub(1) / BLOCK;
        // Without memory for the tree, the integral is slower and no less right.
        let tree = if end >= first + FEWEST_BLOCKS { self.tree().ok() } else { None };
        let Some(tree) = tree else { return self.direct(from, to, d) };
        let mut sum = Sum::default();
        sum += self.direct(from, self.breaks[first * BLOCK], d);
        sum += self.direct(self.breaks[end * BLOCK], to, d);
        let (mut low, mut high) = (count + first, count + end);
        while low < high {
            if low % 2 == 1 {
                sum += tree[low * self.dim + d];
            }
            if high % 2 == 1 {
                sum += tree[(high - 1) * self.dim + d];
            }
            (low, high) = (low.div_ceil(2), high / 2);
        }
        sum.total()
    }

    /// Makes the tree, if any integral would use it.
    pub fn prepare(&self) -> Result<()> {
        if self.block_count() < FEWEST_BLOCKS { Ok(()) } else { self.tree().map(drop) }
    }

    fn block_count(&self) -> usize {
        (self.breaks.len() - 1) / BLOCK
    }

    fn direct(&self, from: f64, to: f64, d: usize) -> f64 {
        if from < to { (self.by_pieces)(from, to, d) } else { 0.0 }
    }

    /// Node i has children 2i and 2i + 1, and block j is node `block_count + j`.
    fn tree(&self) -> Result<Cow<'a, [f64]>> {
        self.sums.get_or_make(|| {
            let (count, dim) = (self.block_count(), self.dim);
            let mut tree = zeros(2 * count * dim)?;
            for node in (1..2 * count).rev() {
                for d in 0..dim {
                    tree[node * dim + d] = match node.checked_sub(count) {
                        Some(j) => {
                            self.direct(self.breaks[j * BLOCK], self.breaks[(j + 1) * BLOCK], d)
                        }
                        None => tree[2 * node * dim + d] + tree[(2 * node + 1) * dim + d],
                    };
                }
            }
            Ok(tree)
        })
    }
}
