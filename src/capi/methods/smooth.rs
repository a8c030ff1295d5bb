//! Smoothing splines.

use crate::Progress;
use crate::capi::choices::{
    closure_from, extrapolation_from, flag_from, parameterization_from, progress_from,
    shinai_progress,
};
use crate::capi::curve::{curve_from, shinai_curve};
use crate::capi::guard::guard;
use crate::capi::pointers::{
    SizedStruct, data, degree_from, deliver, optional, read_options, write_array,
};
use crate::capi::status::shinai_status;
use crate::smooth::{End, SmoothOptions, SmoothSettings, Smoothing, smooth_with_settings};
use libc::c_void;

/// The options of `shinai_smooth` and its variants. Zero in a field is its default.
/// With x NULL, slopes are derivatives in the parameter, which runs from 0 to 1.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_smooth_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// The first derivative at the first site, `dim` values. NULL leaves it free; a cubic then
    /// has f'' = 0. Degree 1 takes none.
    pub start_slope: *const f64,
    /// The same at the last site.
    pub end_slope: *const f64,
    /// The value at the first site, `dim` values. With NULL it is smoothed like the rest.
    pub start_value: *const f64,
    /// The same at the last site.
    pub end_value: *const f64,
    /// The period, which implies `periodic`. Sites beyond the first period are folded into it.
    pub period: f64,
    /// 1 for a periodic curve, or a closed one if x is NULL. Without `period`, the last site is
    /// one period after the first; both observations count, and they need not agree.
    pub periodic: i32,
    /// A SHINAI_PARAMETERS_ constant, for when x is NULL.
    pub parameterization: i32,
    /// A SHINAI_EXTRAPOLATE_ constant. By default a periodic curve wraps, one with a given slope
    /// extends its end pieces, and any other continues as a line.
    pub extrapolation: i32,
    /// Must be 0.
    pub reserved: i32,
    /// Called between the sweeps of the search for lambda, or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
    /// An odd degree 2m - 1, up to 31; the default is 3. The roughness is the integral of the square
    /// of the m-th derivative. Take 5 for the second derivative of noisy data. With free ends it
    /// needs m distinct sites, and tends to the polynomial of degree m - 1.
    pub degree: i32,
    /// 1 finds outliers and leaves them out, which needs x; `shinai_curve_robust_weights` says
    /// which. `shinai_smooth` and `shinai_smooth_to_tolerance` refuse it.
    pub robust: i32,
}

unsafe impl SizedStruct for shinai_smooth_options {}

unsafe fn smooth_by(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    smoothing: Smoothing,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (data, given) = (data(n, dim, x, y, sigma)?, read_options(options)?);
            ensure!(given.reserved == 0, BadOption, "reserved = {} is not 0", given.reserved);
            let degree = if given.degree == 0 { 3 } else { degree_from(given.degree)? };
            let callback = progress_from(given.progress, given.progress_context);
            let options = SmoothOptions {
                start: End {
                    value: optional("start_value", given.start_value, dim)?,
                    slope: optional("start_slope", given.start_slope, dim)?,
                },
                end: End {
                    value: optional("end_value", given.end_value, dim)?,
                    slope: optional("end_slope", given.end_slope, dim)?,
                },
                closure: closure_from(given.periodic, given.period)?,
                parameterization: parameterization_from(given.parameterization)?,
                extrapolation: extrapolation_from(given.extrapolation)?,
                progress: Progress::new(&callback),
            };
            let is_robust = flag_from("robust", given.robust)?;
            smooth_with_settings(&data, smoothing, &SmoothSettings { options, degree, is_robust })
        })
    }
}

/// The smoothest spline whose residual sum S, the sum of (|y_i - f(x_i)| / sigma_i)^2, is at
/// most `s`. It minimises S + lambda * integral |f''|^2, with lambda chosen so that S is within
/// 1e-8 of `s`, relatively, unless the limit curve (a line, for free ends) already meets it.
/// That is for a cubic; the options have other degrees.
/// If `sigma` holds true standard errors, `s` near `n * dim` is right; 0 interpolates.
///
/// `y[i*dim + d]` is point i. `x` may be in any order and have ties, or be NULL for a parametric
/// curve on [0, 1]; two distinct sites are enough. `sigma` NULL means all 1, and an infinite one
/// leaves its point out. If ties or pinned ends keep S above `s`, the result is the closest curve
/// and the status SHINAI_TARGET_NOT_REACHED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_smooth(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    s: f64,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { smooth_by(n, dim, x, y, sigma, Smoothing::ResidualSum(s), options, out) }
}

/// As `shinai_smooth`, with s the sum of (deviation / sigma_i)^2: the weighted root mean square
/// distance of the points from their smoothed values is `deviation`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_smooth_to_mean_deviation(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    deviation: f64,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { smooth_by(n, dim, x, y, sigma, Smoothing::MeanDeviation(deviation), options, out) }
}

/// As `shinai_smooth`, but no point is further than `tolerance` from its smoothed value, and the
/// furthest is within 0.1% of that unless the limit curve already meets it. The distance is not
/// divided by sigma.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_smooth_to_tolerance(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    tolerance: f64,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { smooth_by(n, dim, x, y, sigma, Smoothing::Tolerance(tolerance), options, out) }
}

/// As `shinai_smooth`, with lambda given: 0 interpolates, and infinity gives the limit curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_smooth_with_lambda(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    lambda: f64,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { smooth_by(n, dim, x, y, sigma, Smoothing::Lambda(lambda), options, out) }
}

/// As `shinai_smooth`, with de Boor's p = 1 / (1 + lambda): 1 interpolates, and 0 gives the
/// limit curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_smooth_with_p(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    p: f64,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { smooth_by(n, dim, x, y, sigma, Smoothing::P(p), options, out) }
}

/// As `shinai_smooth`, with the trace of the map from the data to the smoothed values given.
/// For free ends it runs from (degree + 1) / 2, which is 2 for a cubic, to the number
/// of distinct sites.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_smooth_with_degrees_of_freedom(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    degrees_of_freedom: f64,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        smooth_by(
            n,
            dim,
            x,
            y,
            sigma,
            Smoothing::DegreesOfFreedom(degrees_of_freedom),
            options,
            out,
        )
    }
}

/// As `shinai_smooth`, with the lambda that minimises the generalised cross-validation score
/// N S / (N - degrees of freedom)^2. Where that follows the noise, the restricted likelihood
/// chooses instead, and the report has `overruled_degrees_of_freedom`. A curve that still
/// interpolates noisy data, or swings far beyond them, gets `SHINAI_TARGET_NOT_REACHED`. It needs
/// only the ratios of the sigmas, not their size.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_smooth_auto(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    options: *const shinai_smooth_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { smooth_by(n, dim, x, y, sigma, Smoothing::Automatic, options, out) }
}

/// Writes the smoothed value of each of the caller's points to `values[i*dim + d]`, in the
/// caller's order. `capacity` and `*count` are in points; `count` may be NULL, and `values` NULL
/// with `capacity` 0 asks for the count. It is 0 for a curve that was not made by smoothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_smoothed_values(
    curve: *const shinai_curve,
    capacity: usize,
    values: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        write_array("values", &curve.details().smoothed, curve.dim(), capacity, values, count)
    })
}

/// As `shinai_curve_smoothed_values`, for one standard error a point, which holds for each of its
/// coordinates: sigma_i sqrt(H_ii), where H maps the data to the smoothed values. If `sigma` was
/// NULL, the report's `noise` stands for it. A point that was left out gets infinity.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_standard_errors(
    curve: *const shinai_curve,
    capacity: usize,
    errors: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let details = curve_from(curve)?.details();
        write_array("errors", &details.standard_errors, 1, capacity, errors, count)
    })
}
