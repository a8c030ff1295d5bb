//! Least-squares curves.

use crate::capi::choices::{
    closure_from, extrapolation_from, flag_from, parameterization_from, progress_from,
    shinai_progress,
};
use crate::capi::curve::{curve_from, shinai_curve};
use crate::capi::guard::guard;
use crate::capi::pointers::{
    SizedStruct, data, degree_from, deliver, input, optional, read_options, write_items,
};
use crate::capi::status::shinai_status;
use crate::fit::{self, FitOptions, FitSettings, Pin, ShapeRules};
use crate::limits::array_len;
use crate::memory::collected;
use crate::spline::Step;
use crate::{Curve, Data, Progress, Result};
use libc::{c_int, c_void};

/// The curve never falls. A fit's `shape` is a sum of these constants.
pub const SHINAI_SHAPE_INCREASING: i32 = 1;
/// The curve never rises.
pub const SHINAI_SHAPE_DECREASING: i32 = 2;
/// The curve's slope never falls.
pub const SHINAI_SHAPE_CONVEX: i32 = 4;
/// The curve's slope never rises.
pub const SHINAI_SHAPE_CONCAVE: i32 = 8;
/// The curve is never below 0.
pub const SHINAI_SHAPE_NONNEGATIVE: i32 = 16;

/// The options of the `shinai_fit` functions. Zero the struct, then set `size`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_fit_options {
    /// The size of this struct, set by the caller.
    pub size: usize,
    /// 1 for a periodic curve, whose x spans one period, or a closed one if x is NULL.
    pub periodic: i32,
    /// When x is NULL: a SHINAI_PARAMETERS_ constant.
    pub parameterization: i32,
    /// A SHINAI_EXTRAPOLATE_ constant.
    pub extrapolation: i32,
    /// For `shinai_fit_to_tolerance`: 1 lets the curve miss its first and last points, within
    /// the tolerance.
    pub free_ends: i32,
    /// The period, if x does not span exactly one. It implies `periodic`.
    pub period: f64,
    /// The curve's value at its start, `dim` numbers; NULL leaves it free.
    pub start_value: *const f64,
    /// In place of `start_slope`, for when x is NULL and only the direction is known.
    /// `shinai_fit_to_tolerance` chooses the speed, which is positive; the least-squares fits take
    /// the length of the polygon through y. With x given the two are the same.
    pub start_tangent: *const f64,
    /// As `start_value`, at the end.
    pub end_value: *const f64,
    /// As `start_tangent`, at the end.
    pub end_tangent: *const f64,
    /// The number of `knots`.
    pub knot_count: usize,
    /// The interior knots that a search starts from. Only insertion keeps them as they are.
    pub knots: *const f64,
    /// The most interior knots that a search may use; 0 for no limit.
    pub max_knots: usize,
    /// The number of `phi`, at most 10; 0 for the default.
    pub phi_count: usize,
    /// For insertion: `phi[i]` is the least share of points within i + 1 sigma of the curve, and
    /// shares not given are 1. The default is 0.68, 0.95, 0.99, and from 1000 points up it allows
    /// for chance.
    pub phi: *const f64,
    /// For insertion: once the variance is below this, the knots also move after each insertion.
    pub move_below: f64,
    /// The number of `corners`.
    pub corner_count: usize,
    /// For `shinai_fit_to_tolerance`: the indices, from 0, of points that the curve passes through
    /// and at which it may have a corner.
    pub corners: *const usize,
    /// Told of a search's progress, and may cancel it; or NULL.
    pub progress: shinai_progress,
    /// Passed to `progress`.
    pub progress_context: *mut c_void,
    /// The curve's first derivative at its start, `dim` numbers; NULL leaves it free.
    pub start_slope: *const f64,
    /// As `start_slope`, at the end.
    pub end_slope: *const f64,
    /// For `shinai_fit` with `sigma`: 1 lets the sum of (residual / sigma)^2 exceed the number of
    /// points by three of its standard deviations, as that of the noise itself can.
    pub allow_chance: i32,
    /// For `shinai_fit_to_tolerance`: 1 holds the tolerance along the sides of the points' polygon
    /// too, so that long straight sides stay straight.
    pub follow_polygon: i32,
    /// In radians, or 0. For `shinai_fit_to_tolerance` when x is NULL: a point at which the polygon
    /// turns by more is a corner. For an approximation: a kink that turns by less is rounded.
    pub corner_angle: f64,
    /// For `shinai_fit` and `shinai_fit_with_knots`: a sum of SHINAI_SHAPE_ constants, which then
    /// hold of each coordinate on the whole domain. By default the curve continues beyond that as a
    /// line, or holds its end values if it is nonnegative or has a bound.
    pub shape: i32,
    /// For the same two: 1 finds outliers and leaves them out, which needs x.
    /// `shinai_curve_robust_weights` says which.
    pub robust: i32,
    /// For the same two: the curve's least value, `dim` numbers. NULL or minus infinity for none.
    pub lower_bound: *const f64,
    /// Its greatest value, `dim` numbers. NULL or infinity for none.
    pub upper_bound: *const f64,
}

unsafe impl SizedStruct for shinai_fit_options {}

unsafe fn shape_from<'a>(given: &shinai_fit_options, dim: usize) -> Result<ShapeRules<'a>> {
    let (shape, has) = (given.shape, |part: i32| given.shape & part != 0);
    let is_known = (0..2 * SHINAI_SHAPE_NONNEGATIVE).contains(&shape);
    ensure!(is_known, BadOption, "shape = {shape} is not a sum of SHINAI_SHAPE_ constants");
    Ok(ShapeRules {
        increasing: has(SHINAI_SHAPE_INCREASING),
        decreasing: has(SHINAI_SHAPE_DECREASING),
        convex: has(SHINAI_SHAPE_CONVEX),
        concave: has(SHINAI_SHAPE_CONCAVE),
        nonnegative: has(SHINAI_SHAPE_NONNEGATIVE),
        lower_bound: unsafe { optional("lower_bound", given.lower_bound, dim) }?,
        upper_bound: unsafe { optional("upper_bound", given.upper_bound, dim) }?,
    })
}

/// Reads the arguments that the least-squares fits share, and delivers the result of `method`.
unsafe fn run(
    (n, dim, x, y, sigma): (usize, usize, *const f64, *const f64, *const f64),
    degree: c_int,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
    method: &dyn Fn(&Data, usize, &FitSettings) -> Result<Curve>,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let data = data(n, dim, x, y, sigma)?;
            with_settings(options, dim, &|settings| method(&data, degree_from(degree)?, settings))
        })
    }
}

/// Reads the options of a curve of `dim` coordinates, and passes them to `method`.
pub(super) unsafe fn with_settings(
    options: *const shinai_fit_options,
    dim: usize,
    method: &dyn Fn(&FitSettings) -> Result<Curve>,
) -> Result<Curve> {
    unsafe {
        let given = read_options(options)?;
        let progress = progress_from(given.progress, given.progress_context);
        let phi = input("phi", given.phi, array_len("phi_count", given.phi_count, 1)?)?;
        let options = FitOptions {
            closure: closure_from(given.periodic, given.period)?,
            parameterization: parameterization_from(given.parameterization)?,
            extrapolation: extrapolation_from(given.extrapolation)?,
            start: Pin {
                value: optional("start_value", given.start_value, dim)?,
                tangent: optional("start_tangent", given.start_tangent, dim)?,
            },
            end: Pin {
                value: optional("end_value", given.end_value, dim)?,
                tangent: optional("end_tangent", given.end_tangent, dim)?,
            },
            start_slope: optional("start_slope", given.start_slope, dim)?,
            end_slope: optional("end_slope", given.end_slope, dim)?,
            knots: input("knots", given.knots, array_len("knot_count", given.knot_count, 1)?)?,
            max_knots: (given.max_knots > 0).then_some(given.max_knots),
            phi: (!phi.is_empty()).then_some(phi),
            move_below: given.move_below,
            has_free_ends: flag_from("free_ends", given.free_ends)?,
            corners: input(
                "corners",
                given.corners,
                array_len("corner_count", given.corner_count, 1)?,
            )?,
            progress: Progress::new(&progress),
        };
        let follows_polygon = flag_from("follow_polygon", given.follow_polygon)?;
        let corner_angle = Some(given.corner_angle).filter(|&angle| angle != 0.0);
        let allows_chance = flag_from("allow_chance", given.allow_chance)?;
        let (shape, is_robust) = (shape_from(&given, dim)?, flag_from("robust", given.robust)?);
        method(&FitSettings {
            options,
            allows_chance,
            follows_polygon,
            corner_angle,
            shape,
            is_robust,
        })
    }
}

/// The recommended fit: few knots, whose spacing changes gradually so that derivatives are sound,
/// and repeated knots only where the data prove a corner or a jump. The sum of
/// (residual / sigma)^2 is at most the number of points. If `sigma` is NULL, it estimates the
/// noise, which the report gives, and keeps the knots that stand out from it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_fit(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    degree: c_int,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { run((n, dim, x, y, sigma), degree, options, out, &fit::fit_with_settings) }
}

/// Fits with as few control points as it can find, with every point within `tolerance`.
/// If x is NULL that is the distance to the curve, and `shinai_curve_parameters` gives the place
/// of each point on it. The curve passes through its first and last points unless the options'
/// `free_ends` is set, and has no overshoot between points. If x is NULL it is also fair: a hook,
/// a cusp or a crossing that the points lack is removed, or reported as SHINAI_TARGET_NOT_REACHED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_fit_to_tolerance(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    degree: c_int,
    tolerance: f64,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let data = data(n, dim, x, y, std::ptr::null())?;
            with_settings(options, dim, &|settings| {
                fit::fit_to_tolerance_with_settings(
                    &data,
                    degree_from(degree)?,
                    tolerance,
                    settings,
                )
            })
        })
    }
}

/// Fits with `knot_count` interior knots, placed for the least sum of (residual / sigma)^2 by a
/// global search that gives the same result for the same input. Knots may come together.
/// If the options have knots to start from, they must be as many.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_fit_free_knots(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    degree: c_int,
    knot_count: usize,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        run((n, dim, x, y, sigma), degree, options, out, &|data, degree, settings| {
            fit::fit_free_knots(data, degree, knot_count, settings.plain_options()?)
        })
    }
}

/// Fits the least-squares spline on `knot_count` interior `knots`, which do not decrease and may
/// each occur up to `degree + 1` times. Where the data do not determine it, the status is
/// SHINAI_ERROR_UNDETERMINED and the message names the span.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_fit_with_knots(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    degree: c_int,
    knot_count: usize,
    knots: *const f64,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        run((n, dim, x, y, sigma), degree, options, out, &|data, degree, settings| {
            let knots = input("knots", knots, array_len("knot_count", knot_count, 1)?)?;
            fit::fit_with_knots_and_settings(data, degree, knots, settings)
        })
    }
}

/// Fits by Hatano's method: starting from one polynomial, it halves the span with the largest
/// sum of (residual / sigma)^2 until the residuals are distributed as the options' `phi` asks.
/// `shinai_curve_steps` gives the statistics of every step.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_fit_by_insertion(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    sigma: *const f64,
    degree: c_int,
    options: *const shinai_fit_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        run((n, dim, x, y, sigma), degree, options, out, &|data, degree, settings| {
            fit::fit_by_insertion(data, degree, settings.plain_options()?)
        })
    }
}

/// Reads the fits that `shinai_fit_by_insertion` made on its way: for each, the knot inserted
/// before it (for the first, the start of the domain), the sum of (residual / sigma)^2, the
/// variance and the AIC. `*count` gets their number. Each array holds `capacity` values or is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_steps(
    curve: *const shinai_curve,
    capacity: usize,
    knots: *mut f64,
    residual_sums: *mut f64,
    variances: *mut f64,
    aics: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let steps = &curve_from(curve)?.details().steps;
        let column = |field: fn(&Step) -> f64| collected(steps.iter().map(field));
        let arrays = [
            ("knots", &column(|step| step.knot)?[..], knots),
            ("residual_sums", &column(|step| step.residual_sum)?[..], residual_sums),
            ("variances", &column(|step| step.variance)?[..], variances),
            ("aics", &column(|step| step.aic)?[..], aics),
        ];
        write_items(steps.len(), &arrays, capacity, count)
    })
}
