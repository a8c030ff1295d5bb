//! Splines under tension, trigonometric splines and general L-splines.

use crate::capi::choices::{
    check_reserved, choice, closure_from, extrapolation_from, function_from, parameterization_from,
    shinai_function,
};
use crate::capi::curve::{curve_from, shinai_curve};
use crate::capi::guard::guard;
use crate::capi::pointers::{
    SizedStruct, data, degree_from, deliver, input, optional, order_from, read_options, write_array,
};
use crate::capi::status::shinai_status;
use crate::limits::{array_len, check_dim};
use crate::lspline::tension::{Keep, Tension, TensionOptions};
use crate::lspline::{self, ConversionOptions, LSplineOptions, Operator, VaryingOptions};
use crate::{Curve, Data, Function, Result};
use libc::{c_int, c_void};
use std::ptr::null;

/// Tensions are used as given.
pub const SHINAI_KEEP_NOTHING: i32 = 0;
/// Tensions are raised until the curve rises or falls where the data do, except on the spans
/// beside a turning point of the data.
pub const SHINAI_KEEP_MONOTONICITY: i32 = 1;
/// Tensions are raised until f'' has, at each site, the sign of the data's second difference.
pub const SHINAI_KEEP_CONVEXITY: i32 = 2;
/// Tensions are raised until the curve keeps both monotonicity and convexity.
pub const SHINAI_KEEP_SHAPE: i32 = 3;

/// The options of a spline under tension. "Start" is the least x, and "end" the greatest.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_tension_options {
    /// The size of this struct.
    pub size: usize,
    /// A SHINAI_KEEP_ constant. Each span gets the least tension, not below the given one, that
    /// keeps that feature of the data in every coordinate.
    pub keep: i32,
    /// 1 for a periodic curve, or a closed one if x is NULL. Without `period`, the last site is
    /// one period after the first and has the same value.
    pub periodic: i32,
    /// A SHINAI_PARAMETERS_ constant, for when x is NULL.
    pub parameterization: i32,
    /// A SHINAI_EXTRAPOLATE_ constant.
    pub extrapolation: i32,
    /// The period, which implies `periodic`. The sites span at most one.
    pub period: f64,
    /// The slope at the start, `dim` values; NULL for f'' = 0.
    pub start_slope: *const f64,
    /// The slope at the end, `dim` values; NULL for f'' = 0.
    pub end_slope: *const f64,
    /// The number of `tensions`: that of the distinct sites, less 1 unless the curve is periodic.
    pub tension_count: usize,
    /// A tension for each span, in order of increasing x. The argument `tension` must then be 0.
    pub tensions: *const f64,
}

unsafe impl SizedStruct for shinai_tension_options {}

/// The options of an L-spline whose pieces have 2m terms. Derivatives come lowest first, `dim`
/// values each.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_lspline_options {
    /// The size of this struct.
    pub size: usize,
    /// 1 for a periodic curve, or a closed one if x is NULL. Without `period`, the last site is
    /// one period after the first and has the same value.
    pub periodic: i32,
    /// A SHINAI_PARAMETERS_ constant, for when x is NULL.
    pub parameterization: i32,
    /// A SHINAI_EXTRAPOLATE_ constant.
    pub extrapolation: i32,
    /// Must be 0.
    pub reserved: i32,
    /// The period, which implies `periodic`. The sites span at most one.
    pub period: f64,
    /// For Hermite data, `n` counts from 1 to m: site i has a value and `counts[i] - 1`
    /// derivatives, and `y` holds them site by site, the value first. NULL means all 1.
    pub counts: *const usize,
    /// The number of `start_derivatives`: m - k, where k is the count of the first site.
    pub start_derivative_count: usize,
    /// Derivatives k to m - 1 at the least x; NULL for a natural end.
    pub start_derivatives: *const f64,
    /// The number of `end_derivatives`: m - k, where k is the count of the last site.
    pub end_derivative_count: usize,
    /// Derivatives k to m - 1 at the greatest x; NULL for a natural end.
    pub end_derivatives: *const f64,
}

unsafe impl SizedStruct for shinai_lspline_options {}

/// The options of an L-spline with varying coefficients. All but `accuracy` are as in
/// `shinai_lspline_options`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_varying_options {
    /// The size of this struct.
    pub size: usize,
    /// 1 for a periodic curve, or a closed one if x is NULL.
    pub periodic: i32,
    /// A SHINAI_PARAMETERS_ constant, for when x is NULL.
    pub parameterization: i32,
    /// A SHINAI_EXTRAPOLATE_ constant.
    pub extrapolation: i32,
    /// Must be 0.
    pub reserved: i32,
    /// The period, which implies `periodic`.
    pub period: f64,
    /// For Hermite data, `n` counts from 1 to m; NULL means all 1.
    pub counts: *const usize,
    /// The number of `start_derivatives`.
    pub start_derivative_count: usize,
    /// The further derivatives, up to m - 1, at the least x; NULL for a natural end.
    pub start_derivatives: *const f64,
    /// The number of `end_derivatives`.
    pub end_derivative_count: usize,
    /// The further derivatives, up to m - 1, at the greatest x; NULL for a natural end.
    pub end_derivatives: *const f64,
    /// The distance allowed from the exact L-spline, as a share of the range of y; below 1. The
    /// default is 1e-8.
    pub accuracy: f64,
}

unsafe impl SizedStruct for shinai_varying_options {}

/// The options of `shinai_curve_to_bspline`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_conversion_options {
    /// The size of this struct.
    pub size: usize,
    /// The degree, from 1 to 9. The default is 3; a tight tolerance needs far fewer knots at 5.
    pub degree: i32,
    /// Must be 0.
    pub reserved: i32,
    /// Refinement stops short of more interior knots than this, with SHINAI_LIMIT_REACHED. The
    /// curve's breaks are always knots. The default is 16 times those and a million more,
    /// and the call gives up early if it sees that the tolerance cannot be met.
    pub max_knots: usize,
}

unsafe impl SizedStruct for shinai_conversion_options {}

/// An array of `count` items that is absent if it is null and empty.
unsafe fn counted<'a>(
    names: [&str; 2],
    count: usize,
    values: *const f64,
    width: usize,
) -> Result<Option<&'a [f64]>> {
    let slice = unsafe { input(names[1], values, array_len(names[0], count, width)?) }?;
    Ok((!values.is_null()).then_some(slice))
}

/// The spline under tension through `n` points: on each span a combination of 1, x, exp(t x) and
/// exp(-t x), with f'' continuous and by default 0 at the ends. `tension` is t, in units of 1/x
/// and not negative. At 0 this is the cubic spline, and as t times the spacing grows past 10 it
/// nears the polygon. With `x` NULL the curve is parametric on [0, 1].
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_tension(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    tension: f64,
    options: *const shinai_tension_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (data, given) = (data(n, dim, x, y, null())?, read_options(options)?);
            let tensions =
                counted(["tension_count", "tensions"], given.tension_count, given.tensions, 1)?;
            ensure!(
                tensions.is_none() || tension == 0.0,
                BadOption,
                "tensions is given, so tension must be 0"
            );
            let features = [Keep::Nothing, Keep::Monotonicity, Keep::Convexity, Keep::Shape];
            let options = TensionOptions {
                start_slope: optional("start_slope", given.start_slope, dim)?,
                end_slope: optional("end_slope", given.end_slope, dim)?,
                closure: closure_from(given.periodic, given.period)?,
                keep: choice("keep", given.keep, SHINAI_KEEP_NOTHING, &features)?,
                parameterization: parameterization_from(given.parameterization)?,
                extrapolation: extrapolation_from(given.extrapolation)?,
            };
            let tension = tensions.map_or(Tension::Uniform(tension), Tension::PerSpan);
            lspline::interpolate_tension(&data, tension, &options)
        })
    }
}

/// Lists the tension on each span, in order of increasing x, of a curve made with the option
/// `keep` or `tensions`. For any other curve the list is empty. A span that has to be straight
/// has a tension of 1e20 over its width.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_tensions(
    curve: *const shinai_curve,
    capacity: usize,
    tensions: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        write_array(
            "tensions",
            &curve_from(curve)?.details().tensions,
            1,
            capacity,
            tensions,
            count,
        )
    })
}

/// The points and the choices of a call, for an operator of order `m`.
unsafe fn conditions_from<'a>(
    (n, dim): (usize, usize),
    (x, y): (*const f64, *const f64),
    m: usize,
    given: &shinai_lspline_options,
) -> Result<(Data<'a>, LSplineOptions<'a>)> {
    unsafe {
        check_dim(dim)?;
        check_reserved(given.reserved)?;
        let counts = optional("counts", given.counts, array_len("n", n, 1)?)?;
        let len = match counts {
            None => array_len("n", n, dim)?,
            Some(counts) => {
                array_len("the sum of counts", lspline::condition_total(counts, m)?, dim)?
            }
        };
        let data = Data { x: optional("x", x, n)?, y: input("y", y, len)?, dim, sigma: None };
        let (start, end) = (
            ["start_derivative_count", "start_derivatives"],
            ["end_derivative_count", "end_derivatives"],
        );
        let options = LSplineOptions {
            counts,
            start_derivatives: counted(
                start,
                given.start_derivative_count,
                given.start_derivatives,
                dim,
            )?,
            end_derivatives: counted(end, given.end_derivative_count, given.end_derivatives, dim)?,
            closure: closure_from(given.periodic, given.period)?,
            parameterization: parameterization_from(given.parameterization)?,
            extrapolation: extrapolation_from(given.extrapolation)?,
        };
        Ok((data, options))
    }
}

unsafe fn lspline_from(
    sizes: (usize, usize),
    points: (*const f64, *const f64),
    operator: &Operator,
    options: *const shinai_lspline_options,
) -> Result<Curve> {
    let (data, options) =
        unsafe { conditions_from(sizes, points, operator.order(), &read_options(options)?) }?;
    lspline::interpolate_lspline(&data, operator, &options)
}

/// The function through `n` points with the least integral of (L f)^2, where
/// L = (D - r_1) ... (D - r_m) and m = `order`, from 1 to 16. `roots[2*j]` and `roots[2*j + 1]`
/// are the real and imaginary parts of root j, in units of 1/x, as in an array of m complex
/// numbers. A root that is not real needs its conjugate in the list. NULL means all 0, which gives
/// the polynomial spline of degree 2m - 1. At a natural end, L f and its first m - 2 derivatives
/// are 0. Returns SHINAI_ERROR_UNDETERMINED if the data do not single out one function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_lspline(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    order: c_int,
    roots: *const f64,
    options: *const shinai_lspline_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let mut operator = Operator::polynomial(order_from("order", order)?)?;
            if let Some(roots) = optional("roots", roots, 2 * operator.order())? {
                operator = Operator::from_roots(roots.as_chunks().0)?;
            }
            lspline_from((n, dim), (x, y), &operator, options)
        })
    }
}

/// The function through `n` points with the least integral of (L f)^2, where
/// L = a_0(x) + a_1(x) D + ... + a_m(x) D^m and m = `order`, from 1 to 8. `coefficients` writes
/// a_0 to a_m at x. They may jump, but a_m must keep its sign and never reach 0. The result is a
/// B-spline of degree 2m + 5, and the report's `energy` is the integral. Returns
/// SHINAI_ERROR_UNDETERMINED if the data do not single out one function.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_lspline_varying(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    order: c_int,
    coefficients: shinai_function,
    context: *mut c_void,
    options: *const shinai_varying_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (given, order) = (read_options(options)?, order_from("order", order)?);
            let callback = function_from("coefficients", coefficients, context)?;
            let shared = shinai_lspline_options {
                size: size_of::<shinai_lspline_options>(),
                periodic: given.periodic,
                parameterization: given.parameterization,
                extrapolation: given.extrapolation,
                reserved: given.reserved,
                period: given.period,
                counts: given.counts,
                start_derivative_count: given.start_derivative_count,
                start_derivatives: given.start_derivatives,
                end_derivative_count: given.end_derivative_count,
                end_derivatives: given.end_derivatives,
            };
            let (data, conditions) = conditions_from((n, dim), (x, y), order, &shared)?;
            let accuracy = Some(given.accuracy).filter(|&accuracy| accuracy != 0.0);
            let options = VaryingOptions { conditions, accuracy };
            lspline::interpolate_lspline_varying(&data, order, Function::new(&callback), &options)
        })
    }
}

/// The trigonometric spline through `n` points: on each span a combination of 1, x, and
/// cos(j w x) and sin(j w x) for j from 1 to q, with 2q continuous derivatives. q = `order` is from
/// 1 to 15, and w = `frequency` is in radians per unit of x. In the options m is q + 1, and at a
/// natural end derivatives m to 2m - 2 are 0. When spans are long against the period the system
/// can be singular, which gives SHINAI_ERROR_UNDETERMINED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_trigonometric(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    order: c_int,
    frequency: f64,
    options: *const shinai_lspline_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let operator = Operator::trigonometric(order_from("order", order)?, frequency)?;
            lspline_from((n, dim), (x, y), &operator, options)
        })
    }
}

/// A B-spline whose distance from `curve` is at most `tolerance` at every x of the domain, with
/// the same rule outside it. The report's `largest_deviation` is the distance measured. A curve
/// that is already a B-spline is copied with its report, at its own degree. A tolerance below
/// rounding gives SHINAI_TARGET_NOT_REACHED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_to_bspline(
    curve: *const shinai_curve,
    tolerance: f64,
    options: *const shinai_conversion_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let given = read_options(options)?;
            check_reserved(given.reserved)?;
            let options = ConversionOptions {
                degree: Some(degree_from(given.degree)?).filter(|&degree| degree > 0),
                max_knots: Some(given.max_knots).filter(|&most| most > 0),
            };
            lspline::to_bspline(curve_from(curve)?, tolerance, &options)
        })
    }
}
