//! The solution at every site, from one sweep in each direction.
//!
//! As for the cubic, the sweep from the right is kept only at the edges of blocks, and run again
//! within each block as the sweep from the left gets there.

use super::filter::Filter;
use super::meeting::Meeting;
use crate::Result;
use crate::memory::filled;
use crate::simd::{Numbers, Scalars};
use crate::smooth::solver::chain::{BLOCK, Chain};
use crate::smooth::solver::filter::SolutionRows;
use crate::smooth::solver::sweep::{RowReader, RowVisitor, lists_in};

/// What takes a link, a coordinate, and there f and its derivatives from the right, up to the degree.
pub(crate) type DerivativeReader<'a, N> = dyn FnMut(usize, usize, &mut [N]) + 'a;

/// Solves at one lambda. It is not generic, so that it is compiled once.
pub(crate) fn sweep_once(
    chain: &Chain,
    lambda: f64,
    mut rows: &mut RowReader,
    derivatives: Option<&mut DerivativeReader<f64>>,
) -> Result<()> {
    sweep(chain, Scalars, lambda, &mut rows, derivatives)
}

/// Gives `visitor` the residuals, the spares and the leverages, and no other rows.
#[inline(always)]
pub(crate) fn sweep<A: Numbers>(
    chain: &Chain,
    ops: A,
    lambda: A::Value,
    visitor: &mut impl RowVisitor<A::Value>,
    mut reader: Option<&mut DerivativeReader<A::Value>>,
) -> Result<()> {
    let (zero, dim, order) = (ops.splat(0.0), chain.dim, chain.order);
    let mut walk = Walk { chain, filter: Filter::new(ops, chain)?, lambda };
    let (mut left, mut right) = (walk.filter.end(chain.ends[0])?, walk.filter.end(chain.ends[1])?);
    let (size, longest) = (left.len(), chain.block(0).len());
    let mut edges = filled(size.saturating_mul(chain.block_count()), zero)?;
    let mut ahead = filled(size.saturating_mul(longest), zero)?;
    let mut residuals = filled(dim * longest, zero)?;
    let mut lists = filled(lists_in::<SolutionRows<f64>>(), [zero; BLOCK])?;
    let rows: &mut SolutionRows<A::Value> = &mut lists.as_chunks_mut().0[0];
    let mut others = Meeting::new(&walk.filter, 1)?;
    let mut all = Meeting::new(&walk.filter, order)?;
    let mut derivatives = filled(2 * order, zero)?;

    // The blocks are taken from the last to the first, and then again in order.
    let blocks = chain.block_count();
    for turn in 1..2 * blocks {
        let index = turn.abs_diff(blocks);
        let (links, edge) = (chain.block(index), &mut edges[index * size..][..size]);
        match turn <= blocks {
            true => edge.copy_from_slice(&right),
            false => right.copy_from_slice(edge),
        }
        for (i, link) in links.clone().enumerate().rev() {
            walk.arrive(&mut right, link, Heading::Leftwards);
            ahead[i * size..][..size].copy_from_slice(&right);
            walk.filter.observe(&mut right, walk.variance(link));
        }
        if turn < blocks {
            continue;
        }
        for (i, link) in links.clone().enumerate() {
            let (right, variance) = (&ahead[i * size..][..size], walk.variance(link));
            walk.arrive(&mut left, link, Heading::Rightwards);
            // Predicting the site from the others keeps a tiny residual or spare accurate.
            others.meet(&left, right);
            let doubt = others.variance();
            (rows[1][i], rows[2][i]) = (variance / (variance + doubt), doubt / (variance + doubt));
            for d in 0..dim {
                residuals[d * longest + i] = -others.mean(0, d) * rows[1][i];
            }
            walk.filter.observe(&mut left, variance);
            if A::IS_SCALAR
                && let Some(reader) = &mut reader
            {
                all.meet(&left, right);
                for d in 0..dim {
                    all.derivatives(d, &mut derivatives);
                    derivatives[0] = derivatives[0] + ops.splat(chain.values(d, link..link + 1)[0]);
                    reader(link, d, &mut derivatives);
                }
            }
        }
        for (d, residuals) in residuals.chunks_exact(longest).enumerate() {
            rows[0][..longest].copy_from_slice(residuals);
            visitor.visit(index, d, rows);
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
enum Heading {
    Leftwards,
    Rightwards,
}

struct Walk<'a, A: Numbers> {
    chain: &'a Chain<'a>,
    filter: Filter<A>,
    lambda: A::Value,
}

impl<A: Numbers> Walk<'_, A> {
    /// The variance of a link's value.
    #[inline(always)]
    fn variance(&self, link: usize) -> A::Value {
        self.lambda * self.filter.ops.splat(1.0 / self.chain.weight(link))
    }

    /// Brings a side to a link from the one before it, or from the end or the seam.
    #[inline(always)]
    fn arrive(&mut self, side: &mut [A::Value], link: usize, heading: Heading) {
        let (chain, last) = (self.chain, self.chain.len() - 1);
        let from = match heading {
            Heading::Leftwards => (link < last).then_some(link + 1),
            Heading::Rightwards => link.checked_sub(1),
        };
        // The seam is in the middle of the last gap, which is 0 if the chain has ends.
        let gap = from.map_or(0.5 * chain.gap_after(last), |from| chain.gap_after(from.min(link)));
        self.filter.advance(side, gap);
        self.filter.rebase(side, chain, from, link);
    }
}
