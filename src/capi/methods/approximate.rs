//! B-splines within a tolerance of a whole curve.

use super::fit::{shinai_fit_options, with_settings};
use crate::capi::choices::{function_from, shinai_function};
use crate::capi::curve::{curve_from, shinai_curve};
use crate::capi::pointers::{degree_from, deliver};
use crate::capi::status::shinai_status;
use crate::limits::check_dim;
use crate::{Function, fit};
use libc::{c_int, c_void};

/// Makes a B-spline with few control points that is everywhere within `tolerance` of the continuous
/// curve whose `dim` coordinates `f` computes from `start` to `end`. Its kinks become corners.
/// `degree` is 1 to 25.
/// With 2 to 16 coordinates it follows the shape, by a fair curve on [0, 1] whose parameter is its
/// own. Otherwise, or with SHINAI_PARAMETERS_UNIFORM, it has the same domain and is near `f` at
/// every x. The options are those of `shinai_fit_to_tolerance`, but for `corners` and
/// `follow_polygon`. The report has the largest distance that a search between the samples found.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_approximate(
    dim: usize,
    f: shinai_function,
    context: *mut c_void,
    start: f64,
    end: f64,
    degree: c_int,
    tolerance: f64,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            check_dim(dim)?;
            let (f, degree) = (function_from("f", f, context)?, degree_from(degree)?);
            with_settings(options, dim, &|settings| {
                fit::approximate(dim, Function::new(&f), (start, end), degree, tolerance, settings)
            })
        })
    }
}

/// As `shinai_curve_approximate`, for an `original` of any kind over its domain. A periodic curve
/// stays periodic unless an end is pinned.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_refit(
    original: *const shinai_curve,
    degree: c_int,
    tolerance: f64,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (original, degree) = (curve_from(original)?, degree_from(degree)?);
            with_settings(options, original.dim(), &|settings| {
                fit::refit(original, degree, tolerance, settings)
            })
        })
    }
}
