//! Dierckx's smoothing splines, the method of FITPACK.

use super::choices::{
    closure_from, extrapolation_from, flag_from, parameterization_from, progress_from,
    shinai_progress,
};
use super::curve::shinai_curve;
use super::pointers::{SizedStruct, data, degree_from, deliver, input, order_from, read_options};
use super::status::shinai_status;
use super::surface::handle::shinai_surface;
use crate::Progress;
use crate::dierckx::{self, DierckxOptions, DierckxSurfaceOptions};
use crate::limits::array_len;
use libc::{c_int, c_void};

/// The options of `shinai_fit_dierckx`. Zero the struct, then set `size`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_dierckx_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// 1 for a periodic curve, whose x spans one period, or a closed one if x is NULL.
    pub periodic: i32,
    /// When x is NULL: a SHINAI_PARAMETERS_ constant.
    pub parameterization: i32,
    /// A SHINAI_EXTRAPOLATE_ constant.
    pub extrapolation: i32,
    /// 1 returns the least-squares spline on the knots that `s` calls for, without smoothing it.
    pub least_squares: i32,
    /// The period, if x does not span exactly one. It implies `periodic`.
    pub period: f64,
    /// The most interior knots; 0 for no limit.
    pub max_knots: usize,
    /// Told of each batch of knots, and may cancel the search; or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

unsafe impl SizedStruct for shinai_dierckx_options {}

/// Fits by Dierckx's method, as FITPACK's `curfit`, `percur`, `parcur` and `clocur` do, at a degree
/// from 1 to 5. It puts knots on the sites until the sum of (residual / sigma)^2 falls below `s`,
/// and then smooths until the sum is within 0.1% of `s`. With true sigmas, `s` near `n * dim` suits.
/// `s` = 0 interpolates, and a large `s` gives the least-squares polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_fit_dierckx(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    degree: c_int,
    s: f64,
    options: *const shinai_dierckx_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (data, given) = (data(n, dim, x, y, sigma)?, read_options(options)?);
            let progress = progress_from(given.progress, given.progress_context);
            let options = DierckxOptions {
                closure: closure_from(given.periodic, given.period)?,
                parameterization: parameterization_from(given.parameterization)?,
                extrapolation: extrapolation_from(given.extrapolation)?,
                max_knots: (given.max_knots > 0).then_some(given.max_knots),
                least_squares: flag_from("least_squares", given.least_squares)?,
                progress: Progress::new(&progress),
            };
            dierckx::fit_dierckx(&data, degree_from(degree)?, s, &options)
        })
    }
}

/// The options of `shinai_surface_fit_dierckx`. Zero the struct, then set `size`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_surface_dierckx_options {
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
    /// The most interior knots in x; 0 for no limit.
    pub x_max_knots: usize,
    /// As `x_max_knots`, in y.
    pub y_max_knots: usize,
    /// Told of each batch of knots, and may cancel the search; or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
}

unsafe impl SizedStruct for shinai_surface_dierckx_options {}

/// As `shinai_fit_dierckx`, and as FITPACK's `regrid` does, for the grid `z[i*ny + j]` at
/// `(x[i], y[j])`. Every value has the standard error `sigma`; if it is true, `s` near `nx * ny`
/// suits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_fit_dierckx(
    nx: usize,
    x: *const f64,
    ny: usize,
    y: *const f64,
    z: *const f64,
    sigma: f64,
    degree: c_int,
    s: f64,
    options: *const shinai_surface_dierckx_options,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let len = array_len("nx", nx, array_len("ny", ny, 1)?)?;
            let (sites, z) = ([input("x", x, nx)?, input("y", y, ny)?], input("z", z, len)?);
            let given = read_options(options)?;
            let progress = progress_from(given.progress, given.progress_context);
            let rule = |code: i32| extrapolation_from(code).map(Option::unwrap_or_default);
            let y_degree = order_from("y_degree", given.y_degree)?;
            let options = DierckxSurfaceOptions {
                y_degree: (y_degree > 0).then_some(y_degree),
                extrapolation: [rule(given.x_extrapolation)?, rule(given.y_extrapolation)?],
                max_knots: [given.x_max_knots, given.y_max_knots].map(|n| (n > 0).then_some(n)),
                least_squares: flag_from("least_squares", given.least_squares)?,
                progress: Progress::new(&progress),
            };
            dierckx::fit_surface_dierckx(sites, z, sigma, degree_from(degree)?, s, &options)
        })
    }
}
