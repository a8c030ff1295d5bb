//! Interpolation.

use crate::capi::choices::{choice, extrapolation_from, parameterization_from};
use crate::capi::curve::shinai_curve;
use crate::capi::pointers::{
    SizedStruct, data, degree_from, deliver, input, optional, read_options,
};
use crate::capi::status::shinai_status;
use crate::interpolate::{self, End, InterpolateOptions};
use crate::limits::{array_len, check_dim};
use crate::{Data, Result};
use libc::c_int;
use std::ptr::null;

/// Type III, for degree 2m - 1: no condition; the m - 1 sites next to the end are not knots.
/// It is the only end for an even degree, whose knots lie midway between the sites.
pub const SHINAI_END_NOT_A_KNOT: i32 = 0;
/// Type I: derivatives 1 to m - 1 are given. For a cubic, the slope.
pub const SHINAI_END_CLAMPED: i32 = 1;
/// Type II: derivatives m to 2m - 2 are given. For a cubic, the second derivative.
pub const SHINAI_END_HIGH_DERIVATIVES: i32 = 2;
/// Type II': derivatives m to 2m - 2 are zero.
pub const SHINAI_END_NATURAL: i32 = 3;

/// The options of interpolation. "Start" is the least x, and "end" the greatest.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct shinai_interpolate_options {
    /// The size of this struct.
    pub size: usize,
    /// A SHINAI_EXTRAPOLATE_ constant.
    pub extrapolation: i32,
    /// A SHINAI_PARAMETERS_ constant, for when x is NULL.
    pub parameterization: i32,
    /// A SHINAI_END_ constant for the start.
    pub start_type: i32,
    /// A SHINAI_END_ constant for the end.
    pub end_type: i32,
    /// The number of `start_derivatives`: m - 1 if the type takes any.
    pub start_derivative_count: usize,
    /// The derivatives at the start, lowest first, `dim` values each.
    pub start_derivatives: *const f64,
    /// The number of `end_derivatives`: m - 1 if the type takes any.
    pub end_derivative_count: usize,
    /// The derivatives at the end, lowest first, `dim` values each.
    pub end_derivatives: *const f64,
    /// The number of `knots`: that of all the conditions less `degree + 1`, or, if periodic, that
    /// of the distinct sites less 1.
    pub knot_count: usize,
    /// Interior knots to use. By default the sites and the ends decide them.
    pub knots: *const f64,
}

unsafe impl SizedStruct for shinai_interpolate_options {}

/// One end's type, count and derivatives, with the names of those three fields.
pub(crate) unsafe fn end_from<'a>(
    names: [&str; 3],
    (kind, count, derivatives): (i32, usize, *const f64),
    dim: usize,
) -> Result<End<'a>> {
    let values = unsafe { input(names[2], derivatives, array_len(names[1], count, dim)?) }?;
    let kinds = [End::NotAKnot, End::Clamped(values), End::HighDerivatives(values), End::Natural];
    let end = choice(names[0], kind, SHINAI_END_NOT_A_KNOT, &kinds)?;
    let takes_values = matches!(end, End::Clamped(_) | End::HighDerivatives(_));
    ensure!(
        takes_values || (count == 0 && derivatives.is_null()),
        BadOption,
        "{} is given, but {} = {kind} takes none",
        names[2],
        names[0]
    );
    Ok(end)
}

unsafe fn options_from<'a>(
    options: *const shinai_interpolate_options,
    dim: usize,
) -> Result<InterpolateOptions<'a>> {
    unsafe {
        let given = read_options(options)?;
        let start = (given.start_type, given.start_derivative_count, given.start_derivatives);
        let end = (given.end_type, given.end_derivative_count, given.end_derivatives);
        let knots = input("knots", given.knots, array_len("knot_count", given.knot_count, 1)?)?;
        Ok(InterpolateOptions {
            start: end_from(
                ["start_type", "start_derivative_count", "start_derivatives"],
                start,
                dim,
            )?,
            end: end_from(["end_type", "end_derivative_count", "end_derivatives"], end, dim)?,
            knots: (!given.knots.is_null()).then_some(knots),
            parameterization: parameterization_from(given.parameterization)?,
            extrapolation: extrapolation_from(given.extrapolation)?,
        })
    }
}

/// The spline of any degree from 1 up through `n` points. A point given twice counts once; two
/// values at one site are refused. To interpolate many data sets on the same sites, pass them as
/// the `dim` coordinates: the system is factored once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    degree: c_int,
    options: *const shinai_interpolate_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let data = data(n, dim, x, y, null())?;
            interpolate::interpolate(&data, degree_from(degree)?, &options_from(options, dim)?)
        })
    }
}

/// The periodic spline through `n` points, which may be fewer than the degree. The sites span
/// less than `period`, or exactly one period with the last value equal to the first. With `x`
/// NULL it is a closed curve of period 1, whether or not the first point is repeated, and
/// `period` is not read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_periodic(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    period: f64,
    degree: c_int,
    options: *const shinai_interpolate_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (data, degree) = (data(n, dim, x, y, null())?, degree_from(degree)?);
            interpolate::interpolate_periodic(&data, period, degree, &options_from(options, dim)?)
        })
    }
}

/// The spline of odd degree 2m - 1 that has, at site i, a given value and `counts[i] - 1` given
/// derivatives; `counts[i]` is from 1 to m. `y` holds them site by site, the value first, `dim`
/// values each. The site's knot is repeated `counts[i]` times, less those that a
/// not-a-knot end drops. An end whose site has k values
/// takes only the m - k conditions that remain: derivatives k to m - 1 if clamped, and otherwise
/// m to 2m - 1 - k.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_interpolate_hermite(
    n: usize,
    dim: usize,
    x: *const f64,
    y: *const f64,
    counts: *const usize,
    degree: c_int,
    options: *const shinai_interpolate_options,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            check_dim(dim)?;
            let (counts, degree) =
                (input("counts", counts, array_len("n", n, 1)?)?, degree_from(degree)?);
            let total = interpolate::hermite_total(counts, degree)?;
            let y = input("y", y, array_len("the sum of counts", total, dim)?)?;
            let data = Data { x: optional("x", x, n)?, y, dim, sigma: None };
            interpolate::interpolate_hermite(&data, counts, degree, &options_from(options, dim)?)
        })
    }
}
