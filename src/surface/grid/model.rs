//! Kaufman's model of a complete grid's residual sum, for moving its knots.
//!
//! Up to a change of coefficients, moving a knot of x adds a function of x, its probe, times a
//! spline in y, its jump. So the model needs only the products of probes and those of jumps, and
//! the two directions do not interact. Knots are taken a block at a time, each with the sites and
//! B-splines near it, so time and memory are linear in the grid.
//!
//! See L. Kaufman, "A variable projection method for solving separable nonlinear least squares
//! problems", 1975.

use super::collocation::Collocation;
use super::solve::{collocations, grid_residuals};
use crate::Result;
use crate::least_squares::jump_weights;
use crate::limits::MAX_ORDER;
use crate::linalg::symmetric::Symmetric;
use crate::linalg::vector::transposed;
use crate::linalg::vector::{add_multiple, dot};
use crate::memory::{copied, zeros};
use crate::spline::de_boor;
use crate::spline::surface::Axis;
use crate::surface::data::observations::Grid;
use crate::surface::lines::{LineSet, knot_vectors};
use crate::surface::sensitivity::{LineModel, knot_derivatives, tape_len};
use crate::surface::solution::Fit;
use std::ops::Range;

/// Knots farther apart than this hardly interact, and are taken not to.
const INTERACTION: usize = 32;

/// The knots of a block.
pub(crate) const BLOCK: usize = 128;

/// A repeated knot stays where it is.
fn is_repeated(Axis { knots, degree, .. }: Axis, line: usize) -> bool {
    let knot = line + degree + 1;
    knots[knot - 1] == knots[knot] || knots[knot] == knots[knot + 1]
}

/// For each interior knot, the multiples of its probe's B-spline that would jump there as the rows
/// of `coefficients` do.
fn jumps(axis: Axis, coefficients: &[f64]) -> Result<Vec<f64>> {
    let (degree, row_len) = (axis.degree, coefficients.len() / axis.count());
    let mut jumps = zeros((axis.count() - degree - 1) * row_len)?;
    let weights = &mut [0.0; MAX_ORDER + 1][..degree + 2];
    for (j, jump) in jumps.chunks_exact_mut(row_len).enumerate() {
        if is_repeated(axis, j) {
            continue;
        }
        jump_weights(&axis.knots[j + 1..][..=2 * degree], weights);
        for (i, weight) in weights.iter().enumerate() {
            let multiple = weight / weights[degree.div_ceil(2)];
            add_multiple(jump, multiple, &coefficients[(j + i) * row_len..]);
        }
    }
    Ok(jumps)
}

pub(crate) fn grid_line_model(grid: &Grid, fit: &Fit) -> Result<LineModel> {
    let (knots, dim) = (knot_vectors(&fit.lines)?, grid.dim);
    let collocations = collocations(grid, &fit.lines, &knots)?;
    let total = fit.lines[0].line_count() + fit.lines[1].line_count();
    let (mut hessian, mut gradient) = (Symmetric::zeros(total, INTERACTION)?, zeros(total)?);
    let (mut residuals, mut coefficients) =
        (grid_residuals(grid, fit)?, copied(&fit.coefficients)?);
    for d in 0..2 {
        if d == 1 {
            residuals = transposed(&residuals, grid.sites[0].len(), dim)?;
            coefficients = transposed(&coefficients, fit.lines[0].count(), dim)?;
        }
        let (count, offset) = (fit.lines[d].line_count(), d * fit.lines[0].line_count());
        if count == 0 {
            continue;
        }
        let (axis, own) = (Axis::new(&knots[d], fit.lines[d].degree), &collocations[d]);
        let jumps = transposed(&jumps(axis, &coefficients)?, count, dim)?;
        let across = grid.sites[1 - d].len();
        let jumps = transposed(&collocations[1 - d].apply(&jumps)?, across, dim)?;
        let jump = |j: usize| &jumps[j * across * dim..][..across * dim];
        for first in (0..count).step_by(BLOCK) {
            let lines = first..count.min(first + BLOCK + INTERACTION);
            let (sites, near) = own.restricted(
                first.saturating_sub(INTERACTION)
                    ..axis.count().min(lines.end + axis.degree + 1 + INTERACTION),
            )?;
            let (n, len, block) = (sites.len(), lines.len(), BLOCK.min(lines.len()));
            let mut probes = probes(grid, d, (&fit.lines[d], axis), own, lines, sites.clone())?;
            for (site, row) in sites.zip(probes.chunks_exact(len)) {
                let residuals = &residuals[site * across * dim..];
                for (j, probe) in (first..).zip(&row[..block]).filter(|(_, p)| **p != 0.0) {
                    gradient[offset + j] += probe * dot(jump(j), residuals);
                }
            }
            let explained = near.apply(&near.solution(&near.system(&probes, len)?, len)?)?;
            add_multiple(&mut probes, -1.0, &explained);
            let probes = transposed(&probes, n, 1)?;
            dispatch!(|_simd| for i in 0..block {
                for j in i..len.min(i + INTERACTION) {
                    let product = dot(&probes[i * n..][..n], &probes[j * n..])
                        * dot(jump(first + i), jump(first + j));
                    hessian.add(offset + first + i, offset + first + j, product);
                }
            });
        }
    }
    Ok(LineModel { hessian, gradient })
}

/// At each of these sites of direction `d`, for each of these interior knots, the derivative of
/// a B-spline with respect to it, summed over the periods if there are any.
fn probes(
    grid: &Grid,
    d: usize,
    (set, axis): (&LineSet, Axis),
    own: &Collocation,
    lines: Range<usize>,
    sites: Range<usize>,
) -> Result<Vec<f64>> {
    let (Axis { knots, degree, .. }, (start, end)) = (axis, axis.domain());
    let (mut probes, mut tape) = (zeros(sites.len() * lines.len())?, zeros(tape_len(degree))?);
    let (work, mut derivatives) = (&mut [0.0; MAX_ORDER][..=degree], [0.0; 2 * MAX_ORDER]);
    let (units, lead) = ([0.0, 1.0, end - start], degree / 2);
    for (i, probes) in sites.zip(probes.chunks_exact_mut(lines.len())) {
        let (first, site) = (own.firsts[i], grid.sites[d][i]);
        for probe in 0..=degree {
            // A B-spline is the probe of its middle knot.
            let line = set.line_at(first + probe + lead + 1);
            let Some(j) = line.filter(|&j| lines.contains(&j) && !is_repeated(axis, j)) else {
                continue;
            };
            work.fill(0.0);
            work[probe] = grid.weights[d][i];
            let window = de_boor::window(knots, degree, first + degree);
            knot_derivatives(window, work, site, units, &mut tape, &mut derivatives);
            probes[j - lines.start] += derivatives[..2 * degree].get(probe + lead).unwrap_or(&0.0);
        }
    }
    Ok(probes)
}
