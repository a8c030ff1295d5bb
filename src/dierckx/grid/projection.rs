//! Least squares along one direction of a grid, for all of its lines at once.
//!
//! The rotations that factor the direction's B-splines are recorded, and then replayed on eight
//! lines to a vector. Each value of the grid is read once.

use super::matrix::{Matrix, MatrixView};
use crate::Result;
use crate::dierckx::axis::{AxisKnots, MAX_DEGREE};
use crate::dierckx::spans::values;
use crate::linalg::band_qr::BandQr;
use crate::linalg::triangle::{Triangle, unrolled};
use crate::linalg::vector::subtract_multiple;
use crate::memory::{TryGrow, collected, copied, reserved, zeros};
use crate::simd::{LANES, Lanes, Simd};
use std::ops::Range;

/// The most rows of the grid that are read side by side.
const RUN: usize = 12;

/// The factor Q R of one direction's B-splines at its sites.
#[derive(Debug, Default)]
pub struct Projection {
    order: usize,
    /// Runs of sites, each within one span, with that span.
    runs: Vec<(usize, Range<usize>)>,
    /// For each site: three numbers for each rotation, and the weight of what is left.
    steps: Vec<f64>,
    /// For each site, its B-splines.
    basis: Vec<f64>,
    /// The rows of R, each from its diagonal on.
    triangle: Vec<f64>,
}

/// What becomes of lines of values along a direction.
#[derive(Debug)]
pub struct Projected {
    /// The transpose of Q times the lines: a column for each.
    pub components: Matrix,
    /// For each line, the sum of squares that no spline removes.
    pub left_out: Vec<f64>,
}

impl Projection {
    pub fn new(axis: &AxisKnots) -> Result<Self> {
        with_order!(axis.direction.degree + 1, ORDER in 2..=6 => Self::record::<ORDER>(axis))
    }

    fn record<const ORDER: usize>(axis: &AxisKnots) -> Result<Self> {
        let (sites, unknowns) = (axis.direction.sites, axis.count() + ORDER);
        let (mut factor, mut span) = (Triangle::default(), 0);
        factor.reset(unknowns, ORDER, 0, 0)?;
        let mut runs: Vec<(usize, Range<usize>)> = reserved(unknowns + sites.len() / RUN)?;
        let (mut steps, mut basis) =
            (zeros(sites.len() * (3 * ORDER + 1))?, zeros(sites.len() * ORDER)?);
        for (i, step) in steps.chunks_exact_mut(3 * ORDER + 1).enumerate() {
            while span + ORDER < unknowns && axis.knots[span + ORDER] <= sites[i] {
                span += 1;
            }
            match runs.last_mut() {
                Some((last, run)) if *last == span && run.len() < RUN => run.end += 1,
                _ => runs.try_push((span, i..i + 1))?,
            }
            let entries = values::<ORDER>(&axis.knots[span + 1..][..2 * ORDER - 2], sites[i]);
            basis[i * ORDER..][..ORDER].copy_from_slice(&entries);
            let rotations;
            (rotations, step[3 * ORDER]) = factor.record(span, entries);
            for (place, rotation) in step.as_chunks_mut().0.iter_mut().zip(rotations) {
                *place = [-rotation.pivot, rotation.keep, rotation.take];
            }
        }
        let mut triangle = reserved(unknowns * ORDER)?;
        for (unknown, root) in factor.diagonal().enumerate() {
            triangle.try_push(root)?;
            triangle.try_extend(factor.row(unknown)[1..].iter().map(|entry| root * entry))?;
        }
        Ok(Self { order: ORDER, runs, steps, basis, triangle })
    }

    /// The number of B-splines; 0 for the default.
    pub fn unknowns(&self) -> usize {
        self.triangle.len() / self.order.max(1)
    }

    /// The rows of R, each from its diagonal on.
    pub fn triangle_rows(&self) -> impl Iterator<Item = &[f64]> {
        self.triangle.chunks_exact(self.order)
    }

    /// Projects the rows of `lines` if `along_rows`, or else its columns.
    pub fn project(&self, lines: MatrixView, along_rows: bool) -> Result<Projected> {
        let count = if along_rows { lines.rows } else { lines.columns };
        let components = Matrix::zeros(self.unknowns(), count)?;
        let mut out = Projected { left_out: zeros(components.stride)?, components };
        let len = if along_rows {
            lines.columns * LANES
        } else {
            RUN.min(lines.rows) * out.components.stride
        };
        let mut space = zeros(len + LANES)?;
        let skip = space.as_ptr().align_offset(size_of::<[f64; LANES]>()).min(LANES);
        with_order!(self.order, ORDER in 2..=6 => dispatch!(|simd| if along_rows {
            self.replay_on_rows::<_, ORDER>(simd, lines, &mut space[skip..], &mut out)
        } else {
            self.replay_on_columns::<_, ORDER>(simd, lines, &mut space[skip..], &mut out)
        }));
        let rows = out.components.values.chunks_exact_mut(out.components.stride);
        for (row, entries) in rows.zip(self.triangle.chunks_exact(self.order)) {
            row.iter_mut().for_each(|value| *value *= entries[0]);
        }
        Ok(out)
    }

    /// A run's rows are first copied one by one, which memory serves far sooner than side by side.
    #[inline(always)]
    fn replay_on_columns<S: Simd, const ORDER: usize>(
        &self,
        simd: S,
        lines: MatrixView,
        tile: &mut [f64],
        out: &mut Projected,
    ) {
        let stride = out.components.stride;
        for run in &self.runs {
            for (site, row) in run.1.clone().zip(tile.chunks_exact_mut(stride)) {
                row[..lines.columns].copy_from_slice(&lines.row(site)[..lines.columns]);
            }
            for line in (0..lines.columns).step_by(LANES) {
                self.replay::<S, ORDER>(simd, run, (&tile[line..], stride), line, out);
            }
        }
    }

    #[inline(always)]
    fn replay_on_rows<S: Simd, const ORDER: usize>(
        &self,
        simd: S,
        lines: MatrixView,
        strip: &mut [f64],
        out: &mut Projected,
    ) {
        for line in (0..lines.rows).step_by(LANES) {
            lines.read_columns(line, strip, LANES);
            for run in &self.runs {
                self.replay::<S, ORDER>(
                    simd,
                    run,
                    (&strip[run.1.start * LANES..], LANES),
                    line,
                    out,
                );
            }
        }
    }

    /// Rotates a run's values, a vector every `stride`, into the eight lines from `line` on.
    #[inline(always)]
    fn replay<S: Simd, const ORDER: usize>(
        &self,
        simd: S,
        (span, sites): &(usize, Range<usize>),
        (values, stride): (&[f64], usize),
        line: usize,
        out: &mut Projected,
    ) {
        let (len, width) = (3 * ORDER + 1, out.components.stride);
        let rows = &mut out.components.values[span * width + line..];
        let mut left_out = simd.load_from(&out.left_out[line..]);
        let mut kept = [left_out; ORDER];
        unrolled!(j < ORDER => kept[j] = simd.load_from(&rows[j * width..]));
        for (i, step) in
            self.steps[sites.start * len..sites.end * len].chunks_exact(len).enumerate()
        {
            let mut value = simd.load_from(&values[i * stride..]);
            unrolled!(j < ORDER => {
                let taken = simd.splat(step[3 * j + 2]) * value;
                value = simd.splat(step[3 * j]).mul_add(kept[j], value);
                kept[j] = simd.splat(step[3 * j + 1]).mul_add(kept[j], taken);
            });
            left_out = (simd.splat(step[3 * ORDER]) * value).mul_add(value, left_out);
        }
        unrolled!(j < ORDER => kept[j].store(&mut rows[j * width..]));
        left_out.store(&mut out.left_out[line..]);
    }

    /// The coefficients that fit each column of `components`, with `jumps` over `p` as more rows.
    pub fn solve(&self, components: &Matrix, jumps: &[f64], p: f64) -> Result<Matrix> {
        let (order, components) = (self.order, components.view());
        if jumps.is_empty() {
            return self.substitute(components);
        }
        let mut system = BandQr::new(components.rows, order + 1, components.stride)?;
        let mut solution = Matrix::zeros(components.rows, components.columns)?;
        let (mut jumps, mut scaled) = (jumps.chunks_exact(order + 1), [0.0; MAX_DEGREE + 2]);
        for (unknown, entries) in self.triangle.chunks_exact(order).enumerate() {
            system.add_row(unknown, entries, components.row(unknown));
            if let Some(jump) = jumps.next() {
                scaled.iter_mut().zip(jump).for_each(|(scaled, entry)| *scaled = entry / p);
                system.add_row(unknown, &scaled[..=order], solution.view().row(0));
            }
        }
        system.solve(&mut solution.values);
        Ok(solution)
    }

    /// Solves with R alone. An unknown that no site determines is 0.
    fn substitute(&self, components: MatrixView) -> Result<Matrix> {
        let MatrixView { rows, columns, stride, .. } = components;
        let mut values = copied(components.values)?;
        for (unknown, entries) in self.triangle.chunks_exact(self.order).enumerate().rev() {
            let (row, later) = values[unknown * stride..].split_at_mut(stride);
            let row = &mut row[..columns];
            for (&entry, known) in entries[1..].iter().zip(later.chunks(stride)) {
                subtract_multiple(row, entry, known);
            }
            row.iter_mut().for_each(|v| *v = if entries[0] == 0.0 { 0.0 } else { *v / entries[0] });
        }
        Ok(Matrix { values, rows, columns, stride })
    }

    /// R times `coefficients`: the components of the splines that they stand for.
    pub fn components_of(&self, coefficients: &Matrix) -> Result<Matrix> {
        let (view, mut product) =
            (coefficients.view(), Matrix::zeros(coefficients.rows, coefficients.columns)?);
        for (unknown, row) in product.values.chunks_exact_mut(view.stride).enumerate() {
            let entries = &self.triangle[unknown * self.order..][..self.order];
            for (entry, other) in entries.iter().zip(unknown..view.rows) {
                row.iter_mut().zip(view.row(other)).for_each(|(sum, value)| *sum += entry * value);
            }
        }
        Ok(product)
    }

    /// For each site, the sum over the rows of `lines` of the squared residual from its spline,
    /// a column of `coefficients`.
    pub fn site_residuals(&self, lines: MatrixView, coefficients: MatrixView) -> Result<Vec<f64>> {
        let (mut strip, mut sums) = (zeros(lines.columns * LANES)?, zeros(lines.columns * LANES)?);
        dispatch!(|simd| for line in (0..lines.rows).step_by(LANES) {
            lines.read_columns(line, &mut strip, LANES);
            for (span, sites) in &self.runs {
                let local = &coefficients.values[span * coefficients.stride + line..];
                for site in sites.clone() {
                    let mut gap = -simd.load_from(&strip[site * LANES..]);
                    for (j, &value) in
                        self.basis[site * self.order..][..self.order].iter().enumerate()
                    {
                        gap = simd
                            .splat(value)
                            .mul_add(simd.load_from(&local[j * coefficients.stride..]), gap);
                    }
                    let sum = &mut sums[site * LANES..];
                    gap.mul_add(gap, simd.load_from(sum)).store(sum);
                }
            }
        });
        collected(sums.chunks_exact(LANES).map(|lanes| lanes.iter().sum()))
    }
}
