//! Interpolation on a grid: the curve method along x for every y, then along y for every B-spline.
//!
//! Derivatives given along the edges of y are functions of x. They are interpolated along x as
//! further columns, and the mixed derivatives at the corners are their own end conditions.

use super::data::sorted_indices;
use super::grid::transposed;
use super::{GridData, SurfaceData, SurfaceOptions};
use crate::error::Number;
use crate::interpolate::{self as curves, End};
use crate::limits::{check_degree, check_finite, check_len};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected, copied, reserved, zeros};
use crate::spline::surface::{NAMES, Surface, Tensor};
use crate::{Curve, Data, Error, Extrapolation, Result};

/// The conditions of one direction. An end's derivatives come lowest first, each with `dim`
/// values for every site of the other direction.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edges<'a> {
    /// The conditions at the least site and at the greatest.
    pub ends: [End<'a>; 2],
    /// The period, if the direction has one and so no ends.
    pub period: Option<f64>,
    /// The interior knots, in place of those that the sites and ends imply.
    pub knots: Option<&'a [f64]>,
    /// The rule outside the domain, in place of the one that the ends imply.
    pub extrapolation: Option<Extrapolation>,
}

/// The choices of an interpolation on a grid.
#[derive(Clone, Copy, Debug, Default)]
pub struct SurfaceInterpolateOptions<'a> {
    /// Those of x and of y.
    pub edges: [Edges<'a>; 2],
    /// Where two edges with given derivatives meet, the mixed ones: for each corner, y's end
    /// running fastest, for each derivative in x, for each in y, `dim` values. By default they are
    /// estimated from the derivatives along x's edges.
    pub corners: Option<&'a [f64]>,
}

fn given(end: End<'_>) -> &[f64] {
    match end {
        End::Clamped(values) | End::HighDerivatives(values) => values,
        End::NotAKnot | End::Natural => &[],
    }
}

/// An end of the same type with other derivatives.
fn with_values<'a>(end: End, values: &'a [f64]) -> End<'a> {
    match end {
        End::Clamped(_) => End::Clamped(values),
        End::HighDerivatives(_) => End::HighDerivatives(values),
        End::NotAKnot => End::NotAKnot,
        End::Natural => End::Natural,
    }
}

/// The curve through `values` along direction `d`.
fn along(d: usize, sites: &[f64], values: &[f64], degree: usize, edges: &Edges) -> Result<Curve> {
    let data = Data { x: Some(sites), y: values, dim: values.len() / sites.len(), sigma: None };
    let Edges { ends: [start, end], knots, extrapolation, period } = *edges;
    let options =
        curves::InterpolateOptions { start, end, knots, extrapolation, ..Default::default() };
    let curve = match period {
        Some(period) => curves::interpolate_periodic(&data, period, degree, &options),
        None => curves::interpolate(&data, degree, &options),
    };
    let name = NAMES[d];
    curve.map_err(|e| Error::new(e.kind(), format_args!("along {name}, as a curve y(x): {e}")))
}

/// The surface through every value of a grid. Standard errors are not read. Masked cells are
/// filled in smoothly, which needs the default ends.
pub fn interpolate(
    grid: &GridData,
    degrees: [usize; 2],
    options: &SurfaceInterpolateOptions,
) -> Result<Surface> {
    let grid = &GridData { sigma: 1.0, site_sigma: [None; 2], cell_sigma: None, ..*grid };
    degrees.iter().try_for_each(|&degree| check_degree(degree, 1))?;
    let is_masked = grid.check()?;
    check_edges(grid, degrees, options)?;
    check_ties(grid)?;
    if is_masked {
        return around_holes(grid, degrees, options);
    }
    let ([x, y], dim, [x_edges, y_edges]) = (grid.sites, grid.dim, options.edges);
    let y_given = y_edges.ends.map(given);
    let added = y_given.map(|values| values.len() / x.len());
    let mut widened = Vec::new();
    if added != [0, 0] {
        for (i, row) in grid.z.chunks_exact(y.len() * dim).enumerate() {
            widened.try_extend(row.iter().copied())?;
            for derivative in y_given.iter().flat_map(|all| all.chunks_exact(x.len() * dim)) {
                widened.try_extend(derivative[i * dim..][..dim].iter().copied())?;
            }
        }
    }
    let x_given =
        [widened_end(grid, degrees, options, 0)?, widened_end(grid, degrees, options, 1)?];
    let ends = [0, 1].map(|side| with_values(x_edges.ends[side], &x_given[side]));
    let values = if widened.is_empty() { grid.z } else { &widened };
    let first = along(0, x, values, degrees[0], &Edges { ends, ..x_edges })?;
    let rows = first.bspline()?.coefficient_count();
    let columns = transposed(first.bspline()?.coefficients(), rows, dim)?;
    let (values, derivatives) = columns.split_at(y.len() * rows * dim);
    let (start, end) = derivatives.split_at(added[0] * rows);
    let ends = [with_values(y_edges.ends[0], start), with_values(y_edges.ends[1], end)];
    let second = along(1, y, values, degrees[1], &Edges { ends, ..y_edges })?;
    let spline = second.bspline()?;
    let knots = [copied(first.bspline()?.knot_vector())?, copied(spline.knot_vector())?];
    let coefficients = transposed(spline.coefficients(), spline.coefficient_count(), dim)?;
    let mut surface = Surface::new(Tensor::from_solution(degrees, dim, knots, coefficients)?);
    surface.report.points = first.report().points * second.report().points;
    surface.report.coefficients = first.report().coefficients * second.report().coefficients;
    Ok(surface.with_extrapolation([first.extrapolation(), second.extrapolation()]))
}

fn check_edges(
    grid: &GridData,
    degrees: [usize; 2],
    options: &SurfaceInterpolateOptions,
) -> Result<()> {
    let names = [
        ["x_start_derivatives", "x_end_derivatives"],
        ["y_start_derivatives", "y_end_derivatives"],
    ];
    for (d, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let (end, name, degree) = (options.edges[d].ends[side], names[d][side], degrees[d]);
        if matches!(end, End::Clamped(_) | End::HighDerivatives(_)) && degree % 2 == 1 {
            check_len(name, given(end).len(), degree / 2 * grid.sites[1 - d].len() * grid.dim)?;
            check_finite(name, given(end))?;
        }
        ensure!(
            end == End::NotAKnot || degree % 2 == 1,
            BadDegree,
            "the degree of {} is {degree}, which is even, so it takes no end conditions",
            NAMES[d]
        );
    }
    let Some(corners) = options.corners else { return Ok(()) };
    let len = 4 * (degrees[0] / 2) * (degrees[1] / 2) * grid.dim;
    check_len("corner_derivatives", corners.len(), len)?;
    check_finite("corner_derivatives", corners)
}

/// Refuses a site that is given twice with different values.
fn check_ties(grid: &GridData) -> Result<()> {
    let (steps, dim) = ([grid.sites[1].len(), 1], grid.dim);
    let is_kept = |cell: usize| grid.mask.is_none_or(|mask| mask[cell] == 0);
    for (d, sites) in grid.sites.into_iter().enumerate() {
        let order = sorted_indices(sites, &|_| true)?;
        let pairs = order.windows(2).map(|pair| (pair[0] as usize, pair[1] as usize));
        for (first, again) in pairs.filter(|&(first, again)| sites[first] == sites[again]) {
            let differs = (0..grid.sites[1 - d].len()).any(|j| {
                let cells = [first, again].map(|i| i * steps[d] + j * steps[1 - d]);
                let [a, b] = cells.map(|cell| &grid.z[cell * dim..][..dim]);
                let rounding = 8.0 * f64::EPSILON * largest_magnitude(a).max(largest_magnitude(b));
                cells.into_iter().all(is_kept)
                    && a.iter().zip(b).any(|(a, b)| (a - b).abs() > rounding)
            });
            let (name, site) = (NAMES[d], Number(sites[again]));
            ensure!(
                !differs,
                TiedSites,
                "{name}[{again}] = {site} repeats {name}[{first}] with a different z"
            );
        }
    }
    Ok(())
}

/// The derivatives at one end of x, each followed by those of the columns that y's ends add.
fn widened_end(
    grid: &GridData,
    degrees: [usize; 2],
    options: &SurfaceInterpolateOptions,
    side: usize,
) -> Result<Vec<f64>> {
    let (y, dim, counts) = (grid.sites[1], grid.dim, degrees.map(|degree| degree / 2));
    let (own, y_ends) = (given(options.edges[0].ends[side]), options.edges[1].ends);
    let (mut widened, mut mixed) = (reserved(own.len())?, zeros(dim)?);
    for (r, derivative) in own.chunks_exact(y.len() * dim).enumerate() {
        widened.try_extend(derivative.iter().copied())?;
        for y_side in (0..2).filter(|&y_side| !given(y_ends[y_side]).is_empty()) {
            if let Some(corners) = options.corners {
                let first = ((2 * side + y_side) * counts[0] + r) * counts[1] * dim;
                widened.try_extend(corners[first..][..counts[1] * dim].iter().copied())?;
                continue;
            }
            let mut distinct = copied(y)?;
            distinct.sort_unstable_by(f64::total_cmp);
            distinct.dedup();
            let degree = degrees[1].min(distinct.len() - 1).max(1);
            let edge = along(1, y, derivative, degree, &Edges::default())?;
            let lowest = if matches!(y_ends[y_side], End::Clamped(_)) { 1 } else { counts[1] + 1 };
            for order in lowest..lowest + counts[1] {
                edge.eval(&[<[f64; 2]>::from(edge.domain())[y_side]], order, &mut mixed)?;
                widened.try_extend(mixed.iter().copied())?;
            }
        }
    }
    Ok(widened)
}

/// The least-squares surface on the knots of the whole grid's interpolant.
fn around_holes(
    grid: &GridData,
    degrees: [usize; 2],
    options: &SurfaceInterpolateOptions,
) -> Result<Surface> {
    let edges = options.edges;
    let is_plain = |edges: &Edges| edges.ends == [End::NotAKnot; 2] && edges.period.is_none();
    ensure!(
        edges.iter().all(is_plain),
        BadOption,
        "mask cannot be used with end conditions or a period"
    );
    let knots = |d: usize| {
        let curve = along(d, grid.sites[d], &zeros(grid.sites[d].len())?, degrees[d], &edges[d])?;
        collected(curve.bspline()?.interior_knots().iter().copied())
    };
    let extrapolation = edges.map(|edges| edges.extrapolation.unwrap_or_default());
    let options = SurfaceOptions { extrapolation, ..SurfaceOptions::default() };
    super::fit_with_knots(&SurfaceData::Grid(*grid), degrees, [&knots(0)?, &knots(1)?], &options)
}
