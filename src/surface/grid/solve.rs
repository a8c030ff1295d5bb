//! Least squares on a complete grid, which separates: one band problem along x with a right side
//! for each y, then one along y with a right side for each B-spline of x. Both are solved by
//! rotations, and their residual sums add up to the whole.
//!
//! See P. Dierckx, "Curve and Surface Fitting with Splines", 1993.

use super::collocation::Collocation;
use crate::Result;
use crate::linalg::vector::transposed;
use crate::memory::{collected, zeros};
use crate::spline::surface::Axis;
use crate::surface::data::observations::Grid;
use crate::surface::lines::{Lines, knot_vectors};
use crate::surface::solution::Fit;

pub(super) fn collocations(
    grid: &Grid,
    lines: &Lines,
    knots: &[Vec<f64>; 2],
) -> Result<[Collocation; 2]> {
    let along = |d: usize| {
        let axis = Axis::new(&knots[d], lines[d].degree);
        Collocation::new(axis, lines[d].is_periodic, &grid.sites[d], |i| grid.weights[d][i])
    };
    Ok([along(0)?, along(1)?])
}

/// The weight of each value of a row, before the row's own.
fn column_weights(grid: &Grid) -> Result<Vec<f64>> {
    collected((0..grid.sites[1].len() * grid.dim).map(|j| grid.weights[1][j / grid.dim]))
}

/// The least-squares fit on straight lines that the sites determine.
pub(crate) fn fit_grid(grid: &Grid, lines: Lines) -> Result<Fit> {
    let (knots, dim, scales) = (knot_vectors(&lines)?, grid.dim, column_weights(grid)?);
    let [along_x, along_y] = collocations(grid, &lines, &knots)?;
    let (counts, mut right) = ([along_x.distinct, lines[1].count()], zeros(scales.len())?);
    let mut first = along_x.empty_system(scales.len())?;
    for (i, (start, entries)) in along_x.rows().enumerate() {
        let (row, weight) = (&grid.values[i * scales.len()..], grid.weights[0][i]);
        right.iter_mut().zip(row).zip(&scales).for_each(|((r, z), scale)| *r = z * scale * weight);
        first.add_row(start, entries, &right);
    }
    let rotated = collected((0..counts[0]).flat_map(|a| first.row(a).2.iter().copied()))?;
    let second = along_y.system(&transposed(&rotated, counts[0], dim)?, counts[0] * dim)?;
    let across = transposed(&along_y.solution(&second, counts[0] * dim)?, counts[1], dim)?;
    // The first triangle again, now with the second solution for its right sides.
    let mut last = along_x.empty_system(counts[1] * dim)?;
    for (a, right) in across.chunks_exact(counts[1] * dim).enumerate() {
        let (band, border, _) = first.row(a);
        last.add_bordered_row(a, band, border, right);
    }
    let masses = [along_x.masses()?, along_y.masses()?];
    Ok(Fit {
        masses: collected(masses[0].iter().flat_map(|a| masses[1].iter().map(move |b| a * b)))?,
        ..Fit::new(
            lines,
            along_x.solution(&last, counts[1] * dim)?,
            first.residual_sum() + second.residual_sum(),
        )
    })
}

/// The weighted residuals.
pub(crate) fn grid_residuals(grid: &Grid, fit: &Fit) -> Result<Vec<f64>> {
    let (knots, dim, scales) = (knot_vectors(&fit.lines)?, grid.dim, column_weights(grid)?);
    let [along_x, along_y] = collocations(grid, &fit.lines, &knots)?;
    let across = along_y.apply(&transposed(&fit.coefficients, fit.lines[0].count(), dim)?)?;
    let mut residuals = along_x.apply(&transposed(&across, grid.sites[1].len(), dim)?)?;
    for (i, out) in residuals.chunks_exact_mut(scales.len()).enumerate() {
        let (row, weight) = (&grid.values[i * scales.len()..], grid.weights[0][i]);
        out.iter_mut().zip(row).zip(&scales).for_each(|((r, z), s)| *r = z * s * weight - *r);
    }
    Ok(residuals)
}
