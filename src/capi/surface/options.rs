//! The options of the surface fits, and what their entry points share.

use super::handle::{degree_of, lines_from, of_direction, rules_from, shinai_surface};
use crate::capi::choices::{choice, closure_from, progress_from, shinai_progress};
use crate::capi::curve::shinai_curve;
use crate::capi::pointers::{SizedStruct, degree_from, deliver, input, optional, read_options};
use crate::capi::status::shinai_status;
use crate::limits::{array_len, check_dim};
use crate::spline::surface::{NAMES, Surface};
use crate::surface::{self, GridData, Periodicity, SpanScore, SurfaceData, SurfaceOptions};
use crate::{Progress, Result};
use libc::{c_int, c_void};

/// Insertion scores a span by Hatano's rule: for each row of the grid within it, the square of
/// the sum of residual / sigma, over the row's length. Those sums can cancel, so a step that gains
/// no more than noise would is taken by SHINAI_SCORE_SQUARES instead.
pub const SHINAI_SCORE_SIGNED_SUMS: i32 = 0;
/// Insertion scores a span by its sum of (residual / sigma)^2.
pub const SHINAI_SCORE_SQUARES: i32 = 1;

/// The options of the `shinai_surface_fit` functions. Zero the struct, then set `size`.
/// On a grid, a cell's standard error is `sigma` times all the factors that are given here, and
/// an infinite factor leaves the cell out.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_surface_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// The coordinates of a value; 0 for 1. A residual is then a Euclidean distance.
    pub dim: usize,
    /// The degree in y; 0 for that in x.
    pub y_degree: i32,
    /// For insertion: a SHINAI_SCORE_ constant.
    pub span_score: i32,
    /// A SHINAI_EXTRAPOLATE_ constant for x.
    pub x_extrapolation: i32,
    /// A SHINAI_EXTRAPOLATE_ constant for y.
    pub y_extrapolation: i32,
    /// On a grid: a factor of the standard error for each `x[i]`; or NULL.
    pub x_sigma: *const f64,
    /// On a grid: a factor of the standard error for each `y[j]`; or NULL.
    pub y_sigma: *const f64,
    /// On a grid: a factor for each cell, `cell_sigma[i*ny + j]`; or NULL. With it, or with masked
    /// cells, a grid is solved as scattered points are, which is slower.
    pub cell_sigma: *const f64,
    /// Not 0 for each cell or point to leave out, whatever its value; or NULL.
    pub mask: *const u8,
    /// The start and the end of x, then those of y, which must hold every point; or NULL for the
    /// least rectangle that does.
    pub domain: *const f64,
    /// The number of `x_knots`.
    pub x_knot_count: usize,
    /// The interior knots in x that a search starts from, or that stand in for NULL `x_lines`.
    pub x_knots: *const f64,
    /// The number of `y_knots`.
    pub y_knot_count: usize,
    /// As `x_knots`, in y.
    pub y_knots: *const f64,
    /// The greatest `shinai_surface_parameter_count` that a search may reach; 0 for no limit.
    pub max_parameters: usize,
    /// For insertion: the number of `phi`, at most 10; 0 for the default.
    pub phi_count: usize,
    /// For insertion: as in `shinai_fit_options`.
    pub phi: *const f64,
    /// For insertion: once the variance is below this, the knots also move after each insertion.
    pub move_below: f64,
    /// Told of a search's progress, and may cancel it; or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
    /// 1 for a surface that is periodic in x, whose sites, or whose `domain`, span exactly one
    /// period. Curved knot lines cannot be periodic.
    pub x_periodic: i32,
    /// As `x_periodic`, in y.
    pub y_periodic: i32,
    /// Not 0 for a surface with this period in x, from the least site or the start of `domain`.
    /// Other sites are folded into it, also from outside `domain`. A periodic direction has a fixed
    /// knot at its start, and by default wraps outside.
    pub x_period: f64,
    /// As `x_period`, in y.
    pub y_period: f64,
}

unsafe impl SizedStruct for shinai_surface_options {}

/// `nx`, `x`, `ny`, `y` and `z`.
pub(super) type GridArguments = (usize, *const f64, usize, *const f64, *const f64);

/// A method, given the data, the degrees, the periodic directions and the options.
pub(super) type Method<'a> =
    &'a dyn Fn(&SurfaceData, [usize; 2], Periodicity, &SurfaceOptions) -> Result<Surface>;

pub(super) fn degrees_from(degree: c_int, y_degree: c_int) -> Result<[usize; 2]> {
    let (degree, y_degree) = (degree_from(degree)?, degree_of(1, y_degree)?);
    Ok([degree, if y_degree == 0 { degree } else { y_degree }])
}

/// A grid whose standard errors are 1; `dim` is the option.
pub(super) unsafe fn grid_from<'a>(
    (nx, x, ny, y, z): GridArguments,
    dim: usize,
    mask: *const u8,
) -> Result<GridData<'a>> {
    let dim = dim.max(1);
    check_dim(dim)?;
    let len = array_len("nx", nx, array_len("ny", ny, dim)?)?;
    array_len("nx", nx, dim)?;
    unsafe {
        let grid = GridData::new(input("x", x, nx)?, input("y", y, ny)?, input("z", z, len)?, 1.0);
        Ok(GridData { dim, mask: optional("mask", mask, nx * ny)?, ..grid })
    }
}

unsafe fn knots_from<'a>(counts: [usize; 2], knots: [*const f64; 2]) -> Result<[&'a [f64]; 2]> {
    let counts =
        [array_len("x_knot_count", counts[0], 1)?, array_len("y_knot_count", counts[1], 1)?];
    unsafe { Ok([input("x_knots", knots[0], counts[0])?, input("y_knots", knots[1], counts[1])?]) }
}

/// The method that fits on these knots.
pub(super) unsafe fn with_knots(
    counts: [usize; 2],
    knots: [*const f64; 2],
) -> impl Fn(&SurfaceData, [usize; 2], Periodicity, &SurfaceOptions) -> Result<Surface> {
    move |data, degrees, periodicity, options| {
        let knots = unsafe { knots_from(counts, knots) }?;
        surface::fit_periodic_with_knots(data, degrees, knots, periodicity, options)
    }
}

/// The method that fits on these lines.
pub(super) unsafe fn with_lines(
    lines: [*const shinai_curve; 2],
) -> impl Fn(&SurfaceData, [usize; 2], Periodicity, &SurfaceOptions) -> Result<Surface> {
    move |data, degrees, periodicity, options| {
        check_open(periodicity)?;
        let lines = unsafe { [lines_from(lines[0])?, lines_from(lines[1])?] };
        surface::fit_with_lines(data, degrees, lines, options)
    }
}

/// The method that finds curved lines.
pub(super) fn curved(
    data: &SurfaceData,
    degrees: [usize; 2],
    periodicity: Periodicity,
    options: &SurfaceOptions,
) -> Result<Surface> {
    check_open(periodicity)?;
    surface::fit_curved(data, degrees, options)
}

fn check_open(periodicity: Periodicity) -> Result<()> {
    for (d, name) in NAMES.into_iter().enumerate() {
        ensure!(
            !periodicity.wraps(d),
            Unsupported,
            "{name}_periodic or {name}_period is set, but a fit with curved knot lines cannot be \
             periodic: use one with straight lines"
        );
    }
    Ok(())
}

/// The method that places this many knots.
pub(super) fn free_knots(
    counts: [usize; 2],
) -> impl Fn(&SurfaceData, [usize; 2], Periodicity, &SurfaceOptions) -> Result<Surface> {
    move |data, degrees, periodicity, options| {
        surface::fit_periodic_free_knots(data, degrees, counts, periodicity, options)
    }
}

/// Reads the options, then the data with their help, and delivers the result of `method`.
pub(super) unsafe fn run<'a>(
    data: &dyn Fn(&shinai_surface_options) -> Result<SurfaceData<'a>>,
    degree: c_int,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
    method: Method,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let given = read_options(options)?;
            let progress = progress_from(given.progress, given.progress_context);
            let phi = input("phi", given.phi, array_len("phi_count", given.phi_count, 1)?)?;
            let rules = rules_from([given.x_extrapolation, given.y_extrapolation])?;
            let scores = [SpanScore::SignedSums, SpanScore::Squares];
            let counts = [given.x_knot_count, given.y_knot_count];
            let options = SurfaceOptions {
                extrapolation: rules.map(Option::unwrap_or_default),
                domain: optional("domain", given.domain, 4)?.map(|d| [(d[0], d[1]), (d[2], d[3])]),
                knots: knots_from(counts, [given.x_knots, given.y_knots])?,
                max_parameters: (given.max_parameters > 0).then_some(given.max_parameters),
                phi: (!phi.is_empty()).then_some(phi),
                span_score: choice("span_score", given.span_score, 0, &scores)?,
                move_below: given.move_below,
                progress: Progress::new(&progress),
            };
            let closure = |d: usize, periodic: i32, period: f64| {
                closure_from(periodic, period).map_err(|error| of_direction(d, &error))
            };
            let closures = [
                closure(0, given.x_periodic, given.x_period)?,
                closure(1, given.y_periodic, given.y_period)?,
            ];
            let periodicity = Periodicity { closures, extrapolation: rules };
            method(&data(&given)?, degrees_from(degree, given.y_degree)?, periodicity, &options)
        })
    }
}
