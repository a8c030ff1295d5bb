//! Interpolation on a grid: the curve method along x for every y, then along y for every B-spline.
//!
//! Derivatives given along the edges of y are functions of x. They are interpolated along x as
//! further columns, and the mixed derivatives at the corners are their own end conditions.
//!
//! For the separation, see C. de Boor, "Bicubic spline interpolation", 1962.

use super::filling::{Sites, fill};
use crate::data::{
    Closure, Deviations, Samples, agree_to_rounding, allowed_miss, is_tame, range_of,
};
use crate::error::Number;
use crate::interpolate::{self as curves, End};
use crate::limits::{check_degree, check_finite, check_len, check_positive};
use crate::linalg::scale::largest_magnitude;
use crate::linalg::vector::transposed;
use crate::memory::{TryGrow, copied, reserved, zeros};
use crate::spline::surface::{NAMES, Surface, Tensor};
use crate::surface::data::GridData;
use crate::{Curve, Data, Error, Extrapolation, Result};

/// The arguments that hold the derivatives at each end of each direction.
const DERIVATIVE_NAMES: [[&str; 2]; 2] =
    [["x_start_derivatives", "x_end_derivatives"], ["y_start_derivatives", "y_end_derivatives"]];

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
    curve.map_err(|error| in_direction(d, &error))
}

fn in_direction(d: usize, error: &Error) -> Error {
    Error::new(error.kind(), format_args!("along {}, as a curve y(x): {error}", NAMES[d]))
}

/// The distinct sites of direction `d`, within one period if it has one.
fn distinct_sites(d: usize, sites: &[f64], period: Option<f64>) -> Result<Sites> {
    let closure = period.map_or(Closure::Open, Closure::Period);
    let samples = Samples::new(&Data::function(sites, sites), Default::default(), closure);
    Sites::new(&samples.map_err(|error| in_direction(d, &error))?)
}

/// The surface through every value of a grid. Standard errors are not read. Masked cells are
/// filled in smoothly first.
pub fn interpolate(
    grid: &GridData,
    degrees: [usize; 2],
    options: &SurfaceInterpolateOptions,
) -> Result<Surface> {
    let grid = &GridData { sigma: 1.0, site_sigma: [None; 2], cell_sigma: None, ..*grid };
    degrees.iter().try_for_each(|&degree| check_degree(degree, 1))?;
    let is_masked = grid.check()?;
    check_edges(grid, degrees, options)?;
    let ([x, y], dim, [x_edges, y_edges]) = (grid.sites, grid.dim, options.edges);
    let sites = [distinct_sites(0, x, x_edges.period)?, distinct_sites(1, y, y_edges.period)?];
    check_ties(grid, &sites, options)?;
    let filling = is_masked.then(|| fill(grid, &sites)).transpose()?;
    let (z, holes) = filling.as_ref().map_or((grid.z, 0), |(z, holes)| (z, *holes));
    let y_given = y_edges.ends.map(End::given);
    let added = y_given.map(|values| values.len() / x.len());
    let mut widened = Vec::new();
    if added != [0, 0] {
        for (i, row) in z.chunks_exact(y.len() * dim).enumerate() {
            widened.try_extend(row.iter().copied())?;
            for derivative in y_given.iter().flat_map(|all| all.chunks_exact(x.len() * dim)) {
                widened.try_extend(derivative[i * dim..][..dim].iter().copied())?;
            }
        }
    }
    let x_given =
        [widened_end(grid, degrees, options, 0)?, widened_end(grid, degrees, options, 1)?];
    let ends = [0, 1].map(|side| x_edges.ends[side].with_values(&x_given[side]));
    let values = if widened.is_empty() { z } else { &widened };
    let first = along(0, x, values, degrees[0], &Edges { ends, ..x_edges })?;
    let rows = first.bspline()?.coefficient_count();
    let mut columns = transposed(first.bspline()?.coefficients(), rows, dim)?;
    // The first solve magnifies the rounding by which tied columns differ.
    for (kept, again) in sites[1].ties() {
        columns.copy_within(kept * rows * dim..(kept + 1) * rows * dim, again * rows * dim);
    }
    let (values, derivatives) = columns.split_at(y.len() * rows * dim);
    let (start, end) = derivatives.split_at(added[0] * rows);
    let ends = [y_edges.ends[0].with_values(start), y_edges.ends[1].with_values(end)];
    let second = along(1, y, values, degrees[1], &Edges { ends, ..y_edges })?;
    let spline = second.bspline()?;
    let knots = [copied(first.bspline()?.knot_vector())?, copied(spline.knot_vector())?];
    let coefficients = transposed(spline.coefficients(), spline.coefficient_count(), dim)?;
    let may_miss = !is_tame(&coefficients, z) || first.shortfall().or(second.shortfall()).is_some();
    let rule = |edges: Edges| edges.period.map_or(Extrapolation::Extend, |_| Extrapolation::Wrap);
    let mut surface = Surface::new(Tensor::from_solution(degrees, dim, knots, coefficients)?)
        .with_extrapolation(options.edges.map(rule));
    surface.report.points = first.report().points * second.report().points - holes;
    surface.report.undetermined = holes;
    surface.shortfall = (holes > 0)
        .then(|| shortfall!(Regularized, "masked cells were filled in smoothly: {holes} of them"));
    if may_miss {
        check_points(&mut surface, grid, z, options)?;
    }
    surface.report.coefficients = first.report().coefficients * second.report().coefficients;
    Ok(surface.with_extrapolation([first.extrapolation(), second.extrapolation()]))
}

/// Gives a surface that misses its values a shortfall, and the true figures in its report.
fn check_points(
    surface: &mut Surface,
    grid: &GridData,
    z: &[f64],
    options: &SurfaceInterpolateOptions,
) -> Result<()> {
    let found = Deviations::of_cells(surface, grid.sites, z, 1.0)?;
    let rise = |d: usize| {
        let gap = range_of(grid.sites[d], 1) / grid.sites[d].len() as f64;
        options.edges[d].ends.map(|end| gap * largest_magnitude(end.given())).iter().sum::<f64>()
    };
    if found.largest > allowed_miss(z, grid.dim, rise(0) + rise(1)) {
        (surface.report.largest_deviation, surface.report.residual_sum) =
            (found.largest, found.sum);
        let (row, column) =
            (found.farthest / grid.sites[1].len(), found.farthest % grid.sites[1].len());
        surface.shortfall = Some(shortfall!(
            TargetNotReached,
            "rounding makes the surface miss cell ({row}, {column}) by {:.1e}: \
             some sites are too close or too uneven for it",
            found.largest
        ));
    }
    Ok(())
}

fn check_edges(
    grid: &GridData,
    degrees: [usize; 2],
    options: &SurfaceInterpolateOptions,
) -> Result<()> {
    for (d, Edges { ends, period, .. }) in options.edges.into_iter().enumerate() {
        let (Some(period), name) = (period, ["x_period", "y_period"][d]) else { continue };
        check_positive(name, period)?;
        ensure!(
            ends == [End::NotAKnot; 2],
            BadOption,
            "{name} is given with an end type, but a periodic direction has no ends"
        );
    }
    for (d, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let (end, name, degree) =
            (options.edges[d].ends[side], DERIVATIVE_NAMES[d][side], degrees[d]);
        if matches!(end, End::Clamped(_) | End::HighDerivatives(_)) && degree % 2 == 1 {
            check_len(name, end.given().len(), degree / 2 * grid.sites[1 - d].len() * grid.dim)?;
            check_finite(name, end.given())?;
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

/// Refuses a site that is given twice with different values, or different derivatives across it.
fn check_ties(
    grid: &GridData,
    sites: &[Sites; 2],
    options: &SurfaceInterpolateOptions,
) -> Result<()> {
    let dim = grid.dim;
    for d in (0..2).filter(|&d| sites[d].ties().next().is_some()) {
        let (name, len, ends) = (NAMES[d], grid.sites[d].len(), options.edges[1 - d].ends);
        let derivatives =
            |side: usize| (DERIVATIVE_NAMES[1 - d][side], ends[side].given(), None, [1, len]);
        let steps = if d == 0 { [grid.sites[1].len(), 1] } else { [1, len] };
        for (array, values, mask, steps) in
            [("z", grid.z, grid.mask, steps), derivatives(0), derivatives(1)]
        {
            let is_kept = |cell: usize| mask.is_none_or(|mask: &[u8]| mask[cell] == 0);
            let kept = values.iter().enumerate().filter(|&(at, _)| is_kept(at / dim));
            let magnitude = kept.fold(0.0, |most, (_, value)| value.abs().max(most));
            for across in 0..values.len() / (len * dim) {
                let cell = |i: usize| i * steps[0] + across * steps[1];
                let point = |i: usize| &values[cell(i) * dim..][..dim];
                for group in sites[d].groups().filter(|group| group.len() > 1) {
                    let mut others = group.iter().copied().filter(|&i| is_kept(cell(i)));
                    let Some(first) = others.next() else { continue };
                    let differs =
                        |&i: &usize| !agree_to_rounding(point(first), point(i), magnitude);
                    let Some(again) = others.find(differs) else { continue };
                    let (site, is_exact) =
                        (grid.sites[d][again], grid.sites[d][again] == grid.sites[d][first]);
                    return Err(error!(
                        TiedSites,
                        "{name}[{again}] = {} repeats {name}[{first}]{} with a different {array}[{}]",
                        Number(site),
                        if is_exact { "" } else { ", up to the period," },
                        cell(again) * dim
                    ));
                }
            }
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
    let (own, y_ends) = (options.edges[0].ends[side].given(), options.edges[1].ends);
    let (mut widened, mut mixed) = (reserved(own.len())?, zeros(dim)?);
    for (r, derivative) in own.chunks_exact(y.len() * dim).enumerate() {
        widened.try_extend(derivative.iter().copied())?;
        for y_side in (0..2).filter(|&y_side| !y_ends[y_side].given().is_empty()) {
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
