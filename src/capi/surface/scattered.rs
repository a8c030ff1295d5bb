//! Least-squares surfaces on scattered points.

use super::handle::shinai_surface;
use super::options::{curved, free_knots, run, shinai_surface_options, with_knots, with_lines};
use crate::Result;
use crate::capi::curve::shinai_curve;
use crate::capi::pointers::{input, optional};
use crate::capi::status::shinai_status;
use crate::limits::{array_len, check_dim};
use crate::surface::{self, ScatteredData, SurfaceData};
use libc::c_int;

/// What reads the points, given the options.
unsafe fn points<'a>(
    n: usize,
    [x, y, z, sigma]: [*const f64; 4],
) -> impl Fn(&shinai_surface_options) -> Result<SurfaceData<'a>> {
    move |given| unsafe {
        ensure!(
            given.x_sigma.is_null() && given.y_sigma.is_null() && given.cell_sigma.is_null(),
            BadOption,
            "x_sigma, y_sigma and cell_sigma are for grids: give each point's error in sigma"
        );
        let dim = given.dim.max(1);
        check_dim(dim)?;
        let z = input("z", z, array_len("n", n, dim)?)?;
        let sites = [input("x", x, n)?, input("y", y, n)?];
        let (sigma, mask) = (optional("sigma", sigma, n)?, optional("mask", given.mask, n)?);
        Ok(SurfaceData::Scattered(ScatteredData { sites, z, dim, sigma, mask }))
    }
}

/// As `shinai_surface_fit`, for `n` values `z[i*dim + d]` at `(x[i], y[i])`, with the standard errors
/// `sigma[i]`. NULL means all 1, and an infinite one leaves its point out. Where holes leave
/// coefficients open, a penalty fills them in and the status is SHINAI_REGULARIZED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_scattered(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
    degree: c_int,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe { run(&points(n, [x, y, z, sigma]), degree, options, out, &surface::fit_periodic) }
}

/// As `shinai_surface_fit_with_knots`, on points as
/// `shinai_surface_fit_scattered` takes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_scattered_with_knots(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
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
            &points(n, [x, y, z, sigma]),
            degree,
            options,
            out,
            &with_knots([x_knot_count, y_knot_count], [x_knots, y_knots]),
        )
    }
}

/// As `shinai_surface_fit_by_insertion`, on points as
/// `shinai_surface_fit_scattered` takes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_scattered_by_insertion(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
    degree: c_int,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(&points(n, [x, y, z, sigma]), degree, options, out, &surface::fit_periodic_by_insertion)
    }
}

/// As `shinai_surface_fit_free_knots`, on points as
/// `shinai_surface_fit_scattered` takes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_scattered_free_knots(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
    degree: c_int,
    x_knot_count: usize,
    y_knot_count: usize,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(
            &points(n, [x, y, z, sigma]),
            degree,
            options,
            out,
            &free_knots([x_knot_count, y_knot_count]),
        )
    }
}

/// As `shinai_surface_fit_with_lines`, on points as
/// `shinai_surface_fit_scattered` takes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_scattered_with_lines(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
    degree: c_int,
    x_lines: *const shinai_curve,
    y_lines: *const shinai_curve,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        run(&points(n, [x, y, z, sigma]), degree, options, out, &with_lines([x_lines, y_lines]))
    }
}

/// As `shinai_surface_fit_curved`, on points as
/// `shinai_surface_fit_scattered` takes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_scattered_curved(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
    degree: c_int,
    options: *const shinai_surface_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe { run(&points(n, [x, y, z, sigma]), degree, options, out, &curved) }
}
