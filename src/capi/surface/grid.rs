//! Least-squares surfaces on a grid.

use super::handle::{shinai_surface, surface_from};
use super::options::{
    GridArguments, curved, free_knots, grid_from, run, shinai_surface_options, with_knots,
    with_lines,
};
use crate::Result;
use crate::capi::curve::shinai_curve;
use crate::capi::guard::guard;
use crate::capi::pointers::{optional, write_integers, write_items};
use crate::capi::status::shinai_status;
use crate::memory::collected;
use crate::spline::Step;
use crate::surface::{self, GridData, SurfaceData};
use libc::c_int;

/// What reads a grid, given the options.
unsafe fn grid<'a>(
    arguments: GridArguments,
    sigma: f64,
) -> impl Fn(&shinai_surface_options) -> Result<SurfaceData<'a>> {
    move |given| unsafe {
        let grid = grid_from(arguments, given.dim, given.mask)?;
        let [nx, ny] = grid.sites.map(<[f64]>::len);
        let site_sigma =
            [optional("x_sigma", given.x_sigma, nx)?, optional("y_sigma", given.y_sigma, ny)?];
        let cell_sigma = optional("cell_sigma", given.cell_sigma, nx * ny)?;
        Ok(SurfaceData::Grid(GridData { sigma, site_sigma, cell_sigma, ..grid }))
    }
}

/// The recommended fit to `z[(i*ny + j)*dim + d]` at `(x[i], y[j])`, whose standard error is
/// `sigma`: few coefficients, on graded knot lines, with a sum of (residual / sigma)^2 of at most the
/// number of cells. The sites may come in any order. A value that is not finite is refused, and the
/// message names its cell, unless the options' `mask` leaves it out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    sigma: f64,
    degree: c_int,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe { run(&grid((nx, x, ny, y, z), sigma), degree, options, out, &surface::fit_periodic) }
}

/// Fits the least-squares surface on given interior knots, which do not decrease and may each occur
/// up to `degree + 1` times. Where masked cells leave coefficients open, a penalty fills them in and
/// the status is SHINAI_REGULARIZED. Where a complete grid does, it is SHINAI_ERROR_UNDETERMINED and
/// the message names the span.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_with_knots(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    sigma: f64,
    degree: c_int,
    x_knot_count: usize,
    x_knots: *const f64,
    y_knot_count: usize,
    y_knots: *const f64,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(
            &grid((nx, x, ny, y, z), sigma),
            degree,
            options,
            out,
            &with_knots([x_knot_count, y_knot_count], [x_knots, y_knots]),
        )
    }
}

/// Fits by Hatano's method: starting from one patch, it halves the span with the highest score, in
/// either direction, until the residuals are distributed as the options' `phi` asks.
/// `shinai_surface_steps` gives the statistics of every step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_by_insertion(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    sigma: f64,
    degree: c_int,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(
            &grid((nx, x, ny, y, z), sigma),
            degree,
            options,
            out,
            &surface::fit_periodic_by_insertion,
        )
    }
}

/// Fits with given numbers of interior knots, moved to the least residual sum that it can find.
/// The options' knots, if there are any, are one of its starting points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_free_knots(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    sigma: f64,
    degree: c_int,
    x_knot_count: usize,
    y_knot_count: usize,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(
            &grid((nx, x, ny, y, z), sigma),
            degree,
            options,
            out,
            &free_knots([x_knot_count, y_knot_count]),
        )
    }
}

/// Fits the least-squares surface on given knot lines, as `shinai_surface_from_lines` takes them.
/// Where `x_lines` or `y_lines` is NULL, the options' knots give straight lines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_with_lines(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    sigma: f64,
    degree: c_int,
    x_lines: *const shinai_curve,
    y_lines: *const shinai_curve,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(&grid((nx, x, ny, y, z), sigma), degree, options, out, &with_lines([x_lines, y_lines]))
    }
}

/// As `shinai_surface_fit`, with knot lines that bend to follow the fronts and ridges that it finds
/// in the data. Unless that saves a quarter of the parameters, the result is that of
/// `shinai_surface_fit`; `shinai_surface_is_curved` tells which. It takes several times as long.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_curved(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    sigma: f64,
    degree: c_int,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe { run(&grid((nx, x, ny, y, z), sigma), degree, options, out, &curved) }
}

/// Reads the fits that insertion made on its way, as `shinai_curve_steps` does; `axes` gets the
/// SHINAI_AXIS_ constant of each knot. Each array holds `capacity` values or is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_steps(
    surface: *const shinai_surface,
    capacity: usize,
    axes: *mut i32,
    knots: *mut f64,
    residual_sums: *mut f64,
    variances: *mut f64,
    aics: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let steps = surface_from(surface)?.steps();
        let column = |field: fn(&Step) -> f64| collected(steps.iter().map(|(_, step)| field(step)));
        let arrays = [
            ("knots", &column(|step| step.knot)?[..], knots),
            ("residual_sums", &column(|step| step.residual_sum)?[..], residual_sums),
            ("variances", &column(|step| step.variance)?[..], variances),
            ("aics", &column(|step| step.aic)?[..], aics),
        ];
        let wants_only_axes = !axes.is_null() && arrays.iter().all(|array| array.2.is_null());
        write_items(steps.len(), if wants_only_axes { &[] } else { &arrays }, capacity, count)?;
        write_integers("axes", steps.iter().map(|&(axis, _)| axis as i32), capacity, axes)
    })
}
