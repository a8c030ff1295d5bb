//! A table's integrals and sections.

use super::grid::combine;
use super::object::Table;
use super::odometer::Odometer;
use crate::limits::{MAX_ORDER, check_finite, check_finite_value, check_len};
use crate::memory::{TryGrow, collected, copied, reserved, zeros};
use crate::{BSpline, Curve, Result};

impl Table {
    /// Writes the `dim` integrals over a box. Each axis's limits may be in either order, and
    /// outside the domain. After an error, `integrals` is untouched.
    pub fn integral(&self, from: &[f64], to: &[f64], integrals: &mut [f64]) -> Result<()> {
        let (rank, dim, strides) = (self.rank(), self.dim(), self.strides());
        check_len("integrals", integrals.len(), dim)?;
        for (name, limits) in [("from", from), ("to", to)] {
            check_len(name, limits.len(), rank)?;
            check_finite(name, limits)?;
            (0..rank)
                .try_for_each(|a| self.check_query(a, format_args!("{name}[{a}]"), limits[a]))?;
        }
        let ranges =
            collected((0..rank).map(|a| self.along(a).basis().involved((from[a], to[a]))))?;
        let extents = collected(ranges.iter().map(|range| range.len()))?;
        let mut block = reserved(extents.iter().product::<usize>() * dim)?;
        let (mut rows, last) = (Odometer::new(&extents[..rank - 1]), &ranges[rank - 1]);
        while let Some(index) = rows.advance() {
            let first: usize =
                (0..rank - 1).map(|a| (ranges[a].start + index[a]) * strides[a]).sum();
            let row = &self.coefficients()[first..][last.start * dim..last.end * dim];
            block.try_extend(row.iter().copied())?;
        }
        // Along each axis in turn, what is left is a curve with a coordinate for each line.
        for (a, axis) in self.axes().enumerate() {
            let knots = copied(&axis.knot_vector[ranges[a].start..=ranges[a].end + axis.degree])?;
            let mut lines = zeros(block.len() / extents[a])?;
            let curve = Curve::new(BSpline::from_solution(axis.degree, lines.len(), knots, block)?);
            curve.with_extrapolation(axis.extrapolation).integral(from[a], to[a], &mut lines)?;
            block = lines;
        }
        integrals.copy_from_slice(&block);
        Ok(())
    }

    /// The table in the other variables, where that of axis `fixed` is `at`.
    pub fn section(&self, fixed: usize, at: f64) -> Result<Self> {
        let axis = self.axis(fixed)?;
        ensure!(self.rank() > 1, Unsupported, "table has rank 1, so its section is a value");
        check_finite_value("at", at)?;
        self.check_query(fixed, format_args!("at"), at)?;
        let weights = &mut [0.0; MAX_ORDER][..=axis.degree];
        let (first, stride) = (axis.basis().weights(at, 0, 0, weights), self.strides()[fixed]);
        let mut coefficients = zeros(self.coefficients().len() / axis.basis_count())?;
        let blocks = self.coefficients().chunks_exact(axis.basis_count() * stride);
        for (block, out) in blocks.zip(coefficients.chunks_exact_mut(stride)) {
            combine(weights, &block[first * stride..], out);
        }
        let others = collected((0..self.rank()).filter(|&a| a != fixed).map(|a| self.along(a)))?;
        Self::from_solution(&others, self.dim(), coefficients)
    }
}
