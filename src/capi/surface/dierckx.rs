//! Dierckx's smoothing splines for scattered points, on a rectangle and on the sphere.

use super::handle::rules_from;
use super::handle::shinai_surface;
use super::options::degrees_from;
use crate::capi::choices::{check_reserved, flag_from, progress_from, shinai_progress};
use crate::capi::pointers::{SizedStruct, deliver, input, optional, read_options};
use crate::capi::status::shinai_status;
use crate::dierckx::{self, ScatteredDierckxOptions, SphereOptions};
use crate::limits::array_len;
use crate::surface::ScatteredData;
use crate::{Progress, Result};
use libc::{c_int, c_void};

unsafe fn points<'a>(n: usize, [x, y, z, sigma]: [*const f64; 4]) -> Result<ScatteredData<'a>> {
    unsafe {
        let z = input("z", z, array_len("n", n, 1)?)?;
        let (sites, sigma) = ([input("x", x, n)?, input("y", y, n)?], optional("sigma", sigma, n)?);
        Ok(ScatteredData { sites, z, dim: 1, sigma, mask: None })
    }
}

/// The options of `shinai_surface_fit_scattered_dierckx`. Zero the struct, then set `size`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_scattered_dierckx_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// The degree in y; 0 for the same as in x.
    pub y_degree: i32,
    /// 1 returns the least-squares spline on the knots that `s` calls for, without smoothing it.
    pub least_squares: i32,
    /// Outside the domain of x: a SHINAI_EXTRAPOLATE_ constant.
    pub x_extrapolation: i32,
    /// As `x_extrapolation`, for y.
    pub y_extrapolation: i32,
    /// The start and the end of x, then those of y, which must hold every point; or NULL for the
    /// least rectangle that does.
    pub domain: *const f64,
    /// The most interior knots in x; 0 for 100.
    pub x_max_knots: usize,
    /// As `x_max_knots`, in y.
    pub y_max_knots: usize,
    /// Told of each knot, and may cancel the search; or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

unsafe impl SizedStruct for shinai_scattered_dierckx_options {}

/// Fits `n` values `z[i]` at `(x[i], y[i])` by Dierckx's method, as FITPACK's `surfit` does, at a
/// degree from 1 to 5. It adds knots until the sum of (residual / sigma)^2 falls below `s`, and then
/// smooths until the sum is within 0.1% of `s`. With true sigmas, `s` a little above `n` suits. NULL
/// `sigma` means all 1, and an infinite one leaves its point out. If the data leave coefficients
/// open, the status is SHINAI_REGULARIZED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_scattered_dierckx(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
    degree: c_int,
    s: f64,
    options: *const shinai_scattered_dierckx_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (data, given) = (points(n, [x, y, z, sigma])?, read_options(options)?);
            let progress = progress_from(given.progress, given.progress_context);
            let [degree, y_degree] = degrees_from(degree, given.y_degree)?;
            let rules = rules_from([given.x_extrapolation, given.y_extrapolation])?;
            let options = ScatteredDierckxOptions {
                y_degree: Some(y_degree),
                domain: optional("domain", given.domain, 4)?.map(|d| [(d[0], d[1]), (d[2], d[3])]),
                extrapolation: rules.map(Option::unwrap_or_default),
                max_knots: [given.x_max_knots, given.y_max_knots].map(|n| (n > 0).then_some(n)),
                least_squares: flag_from("least_squares", given.least_squares)?,
                progress: Progress::new(&progress),
            };
            dierckx::fit_scattered_dierckx(&data, degree, s, &options)
        })
    }
}

/// The options of `shinai_surface_fit_sphere`. Zero the struct, then set `size`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_sphere_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// 1 returns the least-squares spline on the knots that `s` calls for, without smoothing it.
    pub least_squares: i32,
    /// Must be 0.
    pub reserved: i32,
    /// The most interior knots in colatitude; 0 for 100.
    pub x_max_knots: usize,
    /// As `x_max_knots`, in longitude. Below 3, the surface depends on the colatitude alone.
    pub y_max_knots: usize,
    /// Told of each knot, and may cancel the search; or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

unsafe impl SizedStruct for shinai_sphere_options {}

/// As `shinai_surface_fit_scattered_dierckx`, and as FITPACK's `sphere` does, for values on the
/// sphere: `x` is the colatitude from 0 to pi, and `y` is any longitude, both in radians. The surface
/// is bicubic, wraps in y, and has one value and one tangent plane at each pole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_sphere(
    n: usize,
    x: *const f64,
    y: *const f64,
    z: *const f64,
    sigma: *const f64,
    s: f64,
    options: *const shinai_sphere_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (data, given) = (points(n, [x, y, z, sigma])?, read_options(options)?);
            check_reserved(given.reserved)?;
            let progress = progress_from(given.progress, given.progress_context);
            let options = SphereOptions {
                max_knots: [given.x_max_knots, given.y_max_knots].map(|n| (n > 0).then_some(n)),
                least_squares: flag_from("least_squares", given.least_squares)?,
                progress: Progress::new(&progress),
            };
            dierckx::fit_sphere(&data, s, &options)
        })
    }
}
