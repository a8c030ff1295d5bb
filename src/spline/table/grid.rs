//! A table's values on a grid.
//!
//! Each query of the first axis combines slabs of coefficients into a table of one rank less,
//! which all the queries of the other axes then share.

use super::object::Table;
use super::odometer::Odometer;
use crate::Result;
use crate::limits::{MAX_RANK, array_len, check_len, first_beyond};
use crate::linalg::vector::add_multiple;
use crate::memory::{TryGrow, collected, filled, reserved, zeros};

/// Combining a coefficient into a slab is this many times quicker than weighting it for one point.
const SLAB_ADVANTAGE: f64 = 2.0;

/// The queries of one axis: for each, its first B-spline and `order` weights.
struct Queries {
    firsts: Vec<usize>,
    weights: Vec<f64>,
    order: usize,
    stride: usize,
}

impl Table {
    /// As [`Self::eval`], at every combination of each axis's `queries`, the last axis running
    /// fastest.
    pub fn eval_grid(
        &self,
        queries: &[&[f64]],
        orders: &[usize],
        values: &mut [f64],
    ) -> Result<()> {
        let (rank, dim) = (self.rank(), self.dim());
        check_len("axes", queries.len(), rank)?;
        check_len("derivatives", orders.len(), rank)?;
        let counts = collected(queries.iter().map(|own| own.len()))?;
        check_len("values", values.len(), Self::grid_len(&counts, dim)?)?;
        for (a, own) in queries.iter().enumerate() {
            for (i, &x) in own.iter().enumerate() {
                self.check_query(a, format_args!("axes[{a}][{i}]"), x)?;
            }
        }
        let is_by_slabs = !values.is_empty() && self.suits_slabs(&counts);
        if is_by_slabs {
            let axes = self.weigh(queries, orders)?;
            let mut slabs = zeros(axes[..rank - 1].iter().map(|axis| axis.stride).sum())?;
            sweep(&axes, self.coefficients(), &mut slabs, values);
            if first_beyond(values, f64::MAX).is_none() {
                return Ok(());
            }
        }
        let (mut cells, mut x) = (Odometer::new(&counts), [0.0; MAX_RANK]);
        for out in values.chunks_exact_mut(dim) {
            let index = cells.advance().expect("a cell for each value");
            if !is_by_slabs || out.iter().any(|value| !value.is_finite()) {
                (0..rank).for_each(|a| x[a] = queries[a][index[a]]);
                self.derivative_at(&x[..rank], orders, out);
            }
        }
        Ok(())
    }

    /// The values of a grid with these counts.
    pub(crate) fn grid_len(counts: &[usize], dim: usize) -> Result<usize> {
        counts.iter().try_fold(dim, |len, &count| array_len("one of counts", count, len))
    }

    /// A few points of a large table are quicker one at a time.
    fn suits_slabs(&self, counts: &[usize]) -> bool {
        let (strides, mut cells, mut by_slabs) = (self.strides(), 1.0, 0.0);
        let mut by_point = self.dim() as f64;
        for (a, axis) in self.axes().enumerate() {
            cells *= counts[a] as f64;
            by_slabs += cells * (strides[a] * (axis.degree + 1)) as f64;
            by_point *= (axis.degree + 1) as f64;
        }
        by_slabs <= SLAB_ADVANTAGE * cells * by_point
    }

    fn weigh(&self, queries: &[&[f64]], orders: &[usize]) -> Result<Vec<Queries>> {
        let (mut all, strides) = (reserved(self.rank())?, self.strides());
        for (a, axis) in self.axes().enumerate() {
            let (order, count, mut first) = (axis.degree + 1, queries[a].len(), 0);
            let (mut firsts, mut weights) = (filled(count, 0)?, zeros(count * order)?);
            for (i, own) in weights.chunks_exact_mut(order).enumerate() {
                first = axis.basis().weights(queries[a][i], orders[a], first, own);
                firsts[i] = first;
            }
            all.try_push(Queries { firsts, weights, order, stride: strides[a] })?;
        }
        Ok(all)
    }
}

/// `slabs` has room for a stride of each axis but the last.
fn sweep(axes: &[Queries], coefficients: &[f64], slabs: &mut [f64], values: &mut [f64]) {
    let (Queries { firsts, weights, order, stride }, rest) = (&axes[0], &axes[1..]);
    let parts = values.chunks_exact_mut(values.len() / firsts.len());
    for ((&first, weights), part) in firsts.iter().zip(weights.chunks_exact(*order)).zip(parts) {
        let run = &coefficients[first * stride..][..order * stride];
        if rest.is_empty() {
            for (d, value) in part.iter_mut().enumerate() {
                *value = (0..*order).fold(0.0, |sum, i| sum + weights[i] * run[i * stride + d]);
            }
        } else {
            let (slab, deeper) = slabs.split_at_mut(*stride);
            combine(weights, run, slab);
            sweep(rest, slab, deeper, part);
        }
    }
}

/// Writes the combination of consecutive slabs with these weights.
pub(super) fn combine(weights: &[f64], slabs: &[f64], out: &mut [f64]) {
    out.fill(0.0);
    for (&weight, slab) in weights.iter().zip(slabs.chunks_exact(out.len())) {
        add_multiple(out, weight, slab);
    }
}
