//! Least squares on a complete grid, which separates: one band problem along x with a right side
//! for each y, then one along y with a right side for each B-spline of x. Both are solved by
//! rotations, and their residual sums add up to the whole.

use super::cloud::Cloud;
use super::problem::{Fit, Lines, knot_vectors};
use super::sensitivity::{LineModel, knot_derivatives, tape_len};
use super::symmetric::{Symmetric, add_multiple, dot};
use crate::Result;
use crate::fit::jump_weights;
use crate::limits::MAX_ORDER;
use crate::linalg::band_qr::BandQr;
use crate::memory::{collected, copied, filled, zeros};
use crate::spline::de_boor;
use crate::spline::surface::Axis;

/// Knots farther apart than this hardly interact, and are taken not to.
const INTERACTION: usize = 32;

/// Sorted sites, their weights, and `values[(i * ny + j) * dim + d]`.
pub(super) struct Grid {
    pub sites: [Vec<f64>; 2],
    pub weights: [Vec<f64>; 2],
    pub values: Vec<f64>,
    pub dim: usize,
}

/// Swaps the two indices of a table of `rows` rows, whose entries have `dim` values.
pub(super) fn transposed(table: &[f64], rows: usize, dim: usize) -> Result<Vec<f64>> {
    const TILE: usize = 16;
    let (columns, mut out) = (table.len() / (rows * dim).max(1), zeros(table.len())?);
    for first in (0..rows).step_by(TILE) {
        for j in 0..columns {
            for i in first..rows.min(first + TILE) {
                let (to, from) = (j * rows + i, i * columns + j);
                match dim {
                    1 => out[to] = table[from],
                    _ => out[to * dim..][..dim].copy_from_slice(&table[from * dim..][..dim]),
                }
            }
        }
    }
    Ok(out)
}

/// The weighted B-splines of one direction at its sites.
struct Collocation<'a> {
    axis: Axis<'a>,
    firsts: Vec<usize>,
    entries: Vec<f64>,
}

impl<'a> Collocation<'a> {
    fn new(axis: Axis<'a>, sites: &[f64], weight: impl Fn(usize) -> f64) -> Result<Self> {
        let (mut firsts, mut entries) =
            (filled(sites.len(), 0)?, zeros(sites.len() * (axis.degree + 1))?);
        for (i, row) in entries.chunks_exact_mut(axis.degree + 1).enumerate() {
            firsts[i] = axis.weights(sites[i], 0, firsts[i.saturating_sub(1)], row);
            row.iter_mut().for_each(|entry| *entry *= weight(i));
        }
        Ok(Self { axis, firsts, entries })
    }

    fn rows(&self) -> impl Iterator<Item = (usize, &[f64])> {
        self.firsts.iter().copied().zip(self.entries.chunks_exact(self.axis.degree + 1))
    }

    /// The factored system for weighted right sides, a row of `sides` for each site.
    fn system(&self, right: &[f64], sides: usize) -> Result<BandQr> {
        let mut system = BandQr::new(self.axis.count(), self.axis.degree + 1, sides)?;
        for (i, (first, entries)) in self.rows().enumerate() {
            system.add_row(first, entries, &right[i * sides..][..sides]);
        }
        Ok(system)
    }

    /// The weighted values at the sites, for a row of coefficients for each B-spline.
    fn apply(&self, coefficients: &[f64]) -> Result<Vec<f64>> {
        let sides = coefficients.len() / self.axis.count();
        let mut values = zeros(self.firsts.len() * sides)?;
        dispatch!(|_simd| for (out, (first, entries)) in
            values.chunks_exact_mut(sides).zip(self.rows())
        {
            for (i, &entry) in entries.iter().enumerate() {
                add_multiple(out, entry, &coefficients[(first + i) * sides..]);
            }
        });
        Ok(values)
    }

    /// Each B-spline's sum of squares.
    fn masses(&self) -> Result<Vec<f64>> {
        let mut masses = zeros(self.axis.count())?;
        for (first, entries) in self.rows() {
            masses[first..]
                .iter_mut()
                .zip(entries)
                .for_each(|(mass, entry)| *mass += entry * entry);
        }
        Ok(masses)
    }
}

fn solution(system: &BandQr, sides: usize) -> Result<Vec<f64>> {
    let mut solution = zeros(system.unknowns() * sides)?;
    system.solve(&mut solution);
    Ok(solution)
}

/// The largest variance, midway between two sites, of a fit to data of variance 1.
pub(super) fn amplification(axis: Axis, sites: &[f64]) -> Result<f64> {
    let system = Collocation::new(axis, sites, |_| 1.0)?.system(&[], 0)?;
    let inverse = Symmetric::from_triangle(&system, axis.degree + 1)?.inverse()?;
    let middles = collected(sites.windows(2).map(|pair| pair[0].midpoint(pair[1])))?;
    let between = Collocation::new(axis, &middles, |_| 1.0)?;
    let variances =
        between.rows().map(|(first, row)| inverse.form((first..).zip(row.iter().copied())));
    Ok(variances.fold(0.0, |most, v| if v.is_nan() { f64::INFINITY } else { v.abs().max(most) }))
}

/// An interval with too few of the sorted sites for the B-splines within it, if there is one.
pub(super) fn undetermined(axis: Axis, sites: &[f64]) -> Option<(f64, f64)> {
    let (knots, degree, mut next, mut crowd_start) = (axis.knots, axis.degree, 0, axis.domain().0);
    for i in 0..axis.count() {
        let (start, end, is_closed) =
            (knots[i], knots[i + degree + 1], knots[i] == knots[i + degree]);
        let from = sites.partition_point(|&site| site < start || (site == start && !is_closed));
        if from >= next {
            (next, crowd_start) = (from, start);
        }
        match sites.get(next) {
            Some(&site) if site < end || i + 1 == axis.count() => {
                next = sites.partition_point(|&other| other <= site);
            }
            _ => return Some((crowd_start, end)),
        }
    }
    None
}

impl Grid {
    /// The weight of a cell, by its place in `values`.
    pub fn weight(&self, cell: usize) -> f64 {
        let ny = self.sites[1].len();
        self.weights[0][cell / ny] * self.weights[1][cell % ny]
    }

    /// The same data as scattered points.
    pub fn scattered(&self) -> Result<Cloud> {
        let ([x, y], cells) = (&self.sites, 0..self.values.len() / self.dim);
        let sites = [
            collected(cells.clone().map(|cell| x[cell / y.len()]))?,
            collected(cells.clone().map(|cell| y[cell % y.len()]))?,
        ];
        let (weights, values) =
            (collected(cells.map(|cell| self.weight(cell)))?, copied(&self.values)?);
        Ok(Cloud { sites, weights, values, dim: self.dim, ..Cloud::default() })
    }

    fn collocations<'a>(
        &self,
        lines: &Lines,
        knots: &'a [Vec<f64>; 2],
    ) -> Result<[Collocation<'a>; 2]> {
        let along = |d: usize| {
            let axis = Axis::new(&knots[d], lines[d].degree);
            Collocation::new(axis, &self.sites[d], |i| self.weights[d][i])
        };
        Ok([along(0)?, along(1)?])
    }

    /// The weight of each value of a row, before the row's own.
    fn column_weights(&self) -> Result<Vec<f64>> {
        collected((0..self.sites[1].len() * self.dim).map(|j| self.weights[1][j / self.dim]))
    }

    /// The least-squares fit on straight lines that the sites determine.
    pub fn fit(&self, lines: Lines) -> Result<Fit> {
        let (knots, dim, scales) = (knot_vectors(&lines)?, self.dim, self.column_weights()?);
        let [along_x, along_y] = self.collocations(&lines, &knots)?;
        let (counts, mut right) = ([lines[0].count(), lines[1].count()], zeros(scales.len())?);
        let mut first = BandQr::new(counts[0], lines[0].degree + 1, scales.len())?;
        for (i, (start, entries)) in along_x.rows().enumerate() {
            let (row, weight) = (&self.values[i * scales.len()..], self.weights[0][i]);
            right
                .iter_mut()
                .zip(row)
                .zip(&scales)
                .for_each(|((r, z), scale)| *r = z * scale * weight);
            first.add_row(start, entries, &right);
        }
        let rotated = collected((0..counts[0]).flat_map(|a| first.row(a).2.iter().copied()))?;
        let second = along_y.system(&transposed(&rotated, counts[0], dim)?, counts[0] * dim)?;
        let across = transposed(&solution(&second, counts[0] * dim)?, counts[1], dim)?;
        // The first triangle again, now with the second solution for its right sides.
        let mut last = BandQr::new(counts[0], lines[0].degree + 1, counts[1] * dim)?;
        for (a, right) in across.chunks_exact(counts[1] * dim).enumerate() {
            last.add_row(a, first.row(a).0, right);
        }
        let masses = [along_x.masses()?, along_y.masses()?];
        Ok(Fit {
            masses: collected(masses[0].iter().flat_map(|a| masses[1].iter().map(move |b| a * b)))?,
            ..Fit::new(
                lines,
                solution(&last, counts[1] * dim)?,
                first.residual_sum() + second.residual_sum(),
            )
        })
    }

    /// The weighted residuals.
    pub fn residuals(&self, fit: &Fit) -> Result<Vec<f64>> {
        let (knots, dim, scales) = (knot_vectors(&fit.lines)?, self.dim, self.column_weights()?);
        let [along_x, along_y] = self.collocations(&fit.lines, &knots)?;
        let across = along_y.apply(&transposed(&fit.coefficients, fit.lines[0].count(), dim)?)?;
        let mut residuals = along_x.apply(&transposed(&across, self.sites[1].len(), dim)?)?;
        for (i, out) in residuals.chunks_exact_mut(scales.len()).enumerate() {
            let (row, weight) = (&self.values[i * scales.len()..], self.weights[0][i]);
            out.iter_mut().zip(row).zip(&scales).for_each(|((r, z), s)| *r = z * s * weight - *r);
        }
        Ok(residuals)
    }

    /// Kaufman's model of the residual sum. Up to a change of coefficients, moving a knot of x
    /// adds a function of x, its probe, times a spline in y, its jump. So the model needs only the
    /// products of probes and those of jumps, and the two directions do not interact.
    pub fn line_model(&self, fit: &Fit) -> Result<LineModel> {
        let (knots, dim) = (knot_vectors(&fit.lines)?, self.dim);
        let collocations = self.collocations(&fit.lines, &knots)?;
        let total = fit.lines[0].line_count() + fit.lines[1].line_count();
        let (mut hessian, mut gradient) = (Symmetric::zeros(total, INTERACTION)?, zeros(total)?);
        let (mut residuals, mut coefficients) = (self.residuals(fit)?, copied(&fit.coefficients)?);
        for d in 0..2 {
            if d == 1 {
                residuals = transposed(&residuals, self.sites[0].len(), dim)?;
                coefficients = transposed(&coefficients, fit.lines[0].count(), dim)?;
            }
            let (count, offset) = (fit.lines[d].line_count(), d * fit.lines[0].line_count());
            if count == 0 {
                continue;
            }
            let (own, other) = (&collocations[d], &collocations[1 - d]);
            let (n, row_len) = (self.sites[d].len(), self.sites[1 - d].len() * dim);
            let (mut probes, jumps) = self.probes_and_jumps(d, own, &coefficients)?;
            let jumps = other.apply(&transposed(&jumps, count, dim)?)?;
            let jumps = transposed(&jumps, self.sites[1 - d].len(), dim)?;
            let jump = |j: usize| &jumps[j * row_len..][..row_len];
            for (at, probe) in probes.iter().enumerate().filter(|(_, probe)| **probe != 0.0) {
                let (i, j) = (at / count, at % count);
                gradient[offset + j] += probe * dot(jump(j), &residuals[i * row_len..]);
            }
            let explained = own.apply(&solution(&own.system(&probes, count)?, count)?)?;
            add_multiple(&mut probes, -1.0, &explained);
            let probes = transposed(&probes, n, 1)?;
            dispatch!(|_simd| for i in 0..count {
                for j in i..count.min(i + INTERACTION) {
                    let product =
                        dot(&probes[i * n..][..n], &probes[j * n..]) * dot(jump(i), jump(j));
                    hessian.add(offset + i, offset + j, product);
                }
            });
        }
        Ok(LineModel { hessian, gradient })
    }

    /// For each interior knot of direction `d`: at each site, the derivative of a B-spline with
    /// respect to it; and the multiples of that B-spline that would jump there as the rows of
    /// `coefficients` do.
    fn probes_and_jumps(
        &self,
        d: usize,
        own: &Collocation,
        coefficients: &[f64],
    ) -> Result<(Vec<f64>, Vec<f64>)> {
        let (Axis { knots, degree, .. }, (start, end)) = (own.axis, own.axis.domain());
        let (count, row_len) =
            (own.axis.count() - degree - 1, coefficients.len() / own.axis.count());
        let (mut probes, mut jumps) = (zeros(own.firsts.len() * count)?, zeros(count * row_len)?);
        let (mut tape, mut derivatives) = (zeros(tape_len(degree))?, [0.0; 2 * MAX_ORDER]);
        let (weights, work) =
            (&mut [0.0; MAX_ORDER + 1][..degree + 2], &mut [0.0; MAX_ORDER][..=degree]);
        for (j, jump) in jumps.chunks_exact_mut(row_len).enumerate() {
            let (knot, probe) = (j + degree + 1, j + degree.div_ceil(2));
            // A repeated knot stays where it is.
            if knots[knot - 1] == knots[knot] || knots[knot] == knots[knot + 1] {
                continue;
            }
            jump_weights(&knots[knot - degree..=knot + degree], weights);
            for (i, weight) in weights.iter().enumerate() {
                add_multiple(jump, weight / weights[probe - j], &coefficients[(j + i) * row_len..]);
            }
            let from = own.firsts.partition_point(|&first| first + degree < probe);
            for i in (from..own.firsts.len()).take_while(|&i| own.firsts[i] <= probe) {
                let (first, units) = (own.firsts[i], [0.0, 1.0, end - start]);
                work.fill(0.0);
                work[probe - first] = self.weights[d][i];
                let window = de_boor::window(knots, degree, first + degree);
                knot_derivatives(
                    window,
                    work,
                    self.sites[d][i],
                    units,
                    &mut tape,
                    &mut derivatives,
                );
                if let Some(&derivative) = derivatives[..2 * degree].get(knot - first - 1) {
                    probes[i * count + j] = derivative;
                }
            }
        }
        Ok((probes, jumps))
    }
}
