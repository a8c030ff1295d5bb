//! The surface handle: making one from its parts, and reading them back.

use crate::capi::choices::{choice, extrapolation_code, extrapolation_from};
use crate::capi::curve::{curve_from, shinai_curve};
use crate::capi::guard::guard;
use crate::capi::pointers::{
    Handle, degree_from, deliver, input, into_handle, object, optional, output, usable,
    write_array, write_sized,
};
use crate::capi::report::shinai_report;
use crate::capi::status::shinai_status;
use crate::limits::{array_len, check_dim};
use crate::memory::{copied, filled};
use crate::spline::surface::{Curved, Direction, Form, KnotLines, NAMES, Surface, Tensor};
use crate::{BSpline, Error, Extrapolation, Result, Shortfall};
use libc::c_int;
use std::ptr::{null, null_mut};

/// A surface's first variable, whose index runs slowest in grids and coefficients.
pub const SHINAI_AXIS_X: i32 = 0;
/// A surface's second variable.
pub const SHINAI_AXIS_Y: i32 = 1;

/// A surface. It never changes, so any number of threads may read one at once.
/// Free it with `shinai_surface_free`.
pub struct shinai_surface(Surface);

impl Handle for shinai_surface {
    type Inner = Surface;

    fn wrap(surface: Surface) -> Self {
        Self(surface)
    }

    fn shortfall(&self) -> Option<&Shortfall> {
        self.0.shortfall()
    }
}

/// The surface behind a handle argument.
#[inline]
pub(crate) unsafe fn surface_from<'a>(surface: *const shinai_surface) -> Result<&'a Surface> {
    Ok(&unsafe { object("surface", surface) }?.0)
}

pub(super) fn direction_from(axis: i32) -> Result<Direction> {
    choice("axis", axis, SHINAI_AXIS_X, &[Direction::X, Direction::Y])
}

/// The spline behind an argument that gives knot lines, and may be null.
pub(super) unsafe fn lines_from<'a>(lines: *const shinai_curve) -> Result<Option<&'a BSpline>> {
    (!lines.is_null()).then(|| unsafe { curve_from(lines) }?.bspline()).transpose()
}

/// The rules of two SHINAI_EXTRAPOLATE_ constants; `None` for the default.
pub(super) fn rules_from(codes: [i32; 2]) -> Result<[Option<Extrapolation>; 2]> {
    let rule = |d: usize| extrapolation_from(codes[d]).map_err(|error| of_direction(d, &error));
    Ok([rule(0)?, rule(1)?])
}

/// The degree of direction `d`, from the argument `x_degree` or `y_degree`.
pub(super) fn degree_of(d: usize, degree: c_int) -> Result<usize> {
    degree_from(degree).map_err(|error| of_direction(d, &error))
}

/// An error whose message starts with an argument's name, for that argument of direction `d`.
pub(super) fn of_direction(d: usize, error: &Error) -> Error {
    Error::new(error.kind(), format_args!("{}_{error}", NAMES[d]))
}

/// The surface under those of two SHINAI_EXTRAPOLATE_ constants that are not the default.
fn with_rules(surface: Surface, codes: [i32; 2]) -> Result<Surface> {
    let (given, own) = (rules_from(codes)?, surface.extrapolation());
    Ok(surface.with_extrapolation([0, 1].map(|d| given[d].unwrap_or(own[d]))))
}

/// A property of a surface, or `absent` for a null handle.
unsafe fn property<T>(surface: *const shinai_surface, absent: T, read: fn(&Surface) -> T) -> T {
    unsafe { usable(surface) }.map_or(absent, |surface| read(&surface.0))
}

/// The entry of a pair for an axis, or `absent` if that is not one.
fn of_axis<T: Copy>(pair: [T; 2], axis: i32, absent: T) -> T {
    pair.get(axis as usize).copied().unwrap_or(absent)
}

/// Makes a tensor-product surface from `x_count` by `y_count` control points,
/// `coefficients[(a*y_count + b)*dim + d]`, and whole knot vectors of `x_count + x_degree + 1`
/// and `y_count + y_degree + 1` knots. The rules are SHINAI_EXTRAPOLATE_ constants.
/// The arrays are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_from_bspline(
    x_count: usize,
    y_count: usize,
    dim: usize,
    x_knot_vector: *const f64,
    y_knot_vector: *const f64,
    coefficients: *const f64,
    x_degree: c_int,
    y_degree: c_int,
    x_extrapolation: i32,
    y_extrapolation: i32,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        shinai_surface_from_nurbs(
            x_count,
            y_count,
            dim,
            x_knot_vector,
            y_knot_vector,
            coefficients,
            null(),
            x_degree,
            y_degree,
            x_extrapolation,
            y_extrapolation,
            out,
        )
    }
}

/// As `shinai_surface_from_bspline`, for a rational surface. The control points are not multiplied
/// by their `weights[a*y_count + b]`, which are positive and within a factor of 1e12 of each other.
/// If those are NULL or all equal, the surface is the plain tensor product.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_from_nurbs(
    x_count: usize,
    y_count: usize,
    dim: usize,
    x_knot_vector: *const f64,
    y_knot_vector: *const f64,
    coefficients: *const f64,
    weights: *const f64,
    x_degree: c_int,
    y_degree: c_int,
    x_extrapolation: i32,
    y_extrapolation: i32,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            check_dim(dim)?;
            let (counts, degrees) =
                ([x_count, y_count], [degree_of(0, x_degree)?, degree_of(1, y_degree)?]);
            let len = array_len("x_count", x_count, array_len("y_count", y_count, dim)?)?;
            let knots = |d: usize, argument, pointer| {
                let (name, count, degree) = (NAMES[d], counts[d], degrees[d]);
                ensure!(
                    count > degree,
                    BadSize,
                    "{name}_count = {count} is not above {name}_degree = {degree}"
                );
                copied(input(argument, pointer, count + degree + 1)?)
            };
            let knots = [
                knots(0, "x_knot_vector", x_knot_vector)?,
                knots(1, "y_knot_vector", y_knot_vector)?,
            ];
            let coefficients = copied(input("coefficients", coefficients, len)?)?;
            let tensor = Tensor::new(degrees, dim, knots, coefficients)?;
            let surface = match optional("weights", weights, x_count * y_count)? {
                Some(weights) => Surface::from_nurbs(tensor, copied(weights)?)?,
                None => Surface::new(tensor),
            };
            with_rules(surface, [x_extrapolation, y_extrapolation])
        })
    }
}

/// Makes a surface with curved knot lines on the rectangle `domain`: x from `domain[0]` to
/// `domain[1]`, y from `domain[2]` to `domain[3]`. Coordinate i of the curve `x_lines`, at y, is
/// the i-th interior knot in x there; `y_lines` is likewise a function of x. NULL means no lines.
/// Lines may touch but not cross, and where `degree + 1` coincide the surface jumps. They may
/// leave the domain: the end knots then move out as far as the lines' farthest control points.
/// Each direction has `degree + 1` more B-splines than lines, `coefficient_count` is the product
/// of those two numbers, and the layout is that of `shinai_surface_from_bspline`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_from_lines(
    coefficient_count: usize,
    dim: usize,
    domain: *const f64,
    x_lines: *const shinai_curve,
    y_lines: *const shinai_curve,
    coefficients: *const f64,
    x_degree: c_int,
    y_degree: c_int,
    x_extrapolation: i32,
    y_extrapolation: i32,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            check_dim(dim)?;
            let domain = input("domain", domain, 4)?;
            let family = |lines, degree, ends: &[f64]| {
                let lines = lines_from(lines)?.map(BSpline::try_clone).transpose()?;
                Ok(KnotLines::new(degree, (ends[0], ends[1]), lines))
            };
            let lines = [
                family(x_lines, degree_of(0, x_degree)?, domain)?,
                family(y_lines, degree_of(1, y_degree)?, &domain[2..])?,
            ];
            let len = array_len("coefficient_count", coefficient_count, dim)?;
            let coefficients = copied(input("coefficients", coefficients, len)?)?;
            let surface = Surface::new(Curved::new(lines, dim, coefficients)?);
            with_rules(surface, [x_extrapolation, y_extrapolation])
        })
    }
}

/// A copy of a surface under other rules outside its domain, which are SHINAI_EXTRAPOLATE_
/// constants. SHINAI_EXTRAPOLATE_DEFAULT keeps a direction's rule.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_copy(
    surface: *const shinai_surface,
    x_extrapolation: i32,
    y_extrapolation: i32,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    let codes = [x_extrapolation, y_extrapolation];
    unsafe { deliver(out, || with_rules(surface_from(surface)?.try_clone()?, codes)) }
}

/// Frees a surface. NULL is allowed, and so is a packed surface, which is left as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_free(surface: *mut shinai_surface) {
    if unsafe { usable(surface) }.is_some_and(|surface| !surface.0.steps.is_packed()) {
        drop(unsafe { Box::from_raw(surface) });
    }
}

/// The coordinates of the surface's points; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_dim(surface: *const shinai_surface) -> usize {
    unsafe { property(surface, 0, Surface::dim) }
}

/// The degree along a SHINAI_AXIS_ constant; -1 for NULL or any other `axis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_degree(surface: *const shinai_surface, axis: i32) -> c_int {
    let degrees = |surface: &Surface| surface.degrees().map(|degree| degree as c_int);
    of_axis(unsafe { property(surface, [-1; 2], degrees) }, axis, -1)
}

/// The number of B-splines along a SHINAI_AXIS_ constant; 0 for NULL or any other `axis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_basis_count(
    surface: *const shinai_surface,
    axis: i32,
) -> usize {
    of_axis(unsafe { property(surface, [0; 2], Surface::basis_counts) }, axis, 0)
}

/// The number of control points, which is the product of the two basis counts; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_coefficient_count(surface: *const shinai_surface) -> usize {
    unsafe { property(surface, 0, Surface::coefficient_count) }
}

/// The number of control points, plus the coefficients of every knot line that is not straight;
/// 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_parameter_count(surface: *const shinai_surface) -> usize {
    unsafe { property(surface, 0, Surface::parameter_count) }
}

/// 1 for a surface that was made with curved knot lines; 0 for a tensor product, and for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_is_curved(surface: *const shinai_surface) -> i32 {
    unsafe { property(surface, 0, |surface| matches!(surface.form(), Form::Curved(_)).into()) }
}

/// The rule outside the domain along a SHINAI_AXIS_ constant, as a SHINAI_EXTRAPOLATE_ constant;
/// 0 for NULL or any other `axis`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_extrapolation(
    surface: *const shinai_surface,
    axis: i32,
) -> i32 {
    let codes = |surface: &Surface| surface.extrapolation().map(extrapolation_code);
    of_axis(unsafe { property(surface, [0; 2], codes) }, axis, 0)
}

/// Writes the start and the end of x, then those of y, to `domain[0]` to `domain[3]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_domain(
    surface: *const shinai_surface,
    domain: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let [x, y] = surface_from(surface)?.domain();
        output("domain", domain, 4)?.copy_from_slice(&[x.0, x.1, y.0, y.1]);
        Ok(())
    })
}

/// Lists the interior knots along a SHINAI_AXIS_ constant, as the fitting functions take them.
/// If that axis has curved lines, the status is SHINAI_ERROR_UNSUPPORTED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_knots(
    surface: *const shinai_surface,
    axis: i32,
    capacity: usize,
    knots: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let interior = surface_from(surface)?.knots(direction_from(axis)?)?;
        write_array("knots", &interior, 1, capacity, knots, count)
    })
}

/// As `shinai_surface_knots`, for the whole knot vector: `degree + 1` more knots than B-splines.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_knot_vector(
    surface: *const shinai_surface,
    axis: i32,
    capacity: usize,
    knot_vector: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let knots = surface_from(surface)?.knot_vector(direction_from(axis)?)?;
        write_array("knot_vector", &knots, 1, capacity, knot_vector, count)
    })
}

/// Makes the knot lines of a SHINAI_AXIS_ constant, straight or curved, into one new curve as
/// `shinai_surface_from_lines` takes it. If there are no lines, `*out` is NULL with SHINAI_OK.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_knot_lines(
    surface: *const shinai_surface,
    axis: i32,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    guard(|| unsafe {
        let out = &mut output("out", out, 1)?[0];
        *out = null_mut();
        if let Some(lines) = surface_from(surface)?.knot_lines(direction_from(axis)?)? {
            *out = into_handle(lines)?;
        }
        Ok(())
    })
}

/// Lists the control points, `coefficients[(a*y_count + b)*dim + d]`, where `y_count` is the basis
/// count of y; `capacity` and `count` are in points. Those of a rational surface go with
/// `shinai_surface_weights`, and are not multiplied by them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_coefficients(
    surface: *const shinai_surface,
    capacity: usize,
    coefficients: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let surface = surface_from(surface)?;
        let (values, dim) = (surface.coefficients(), surface.dim());
        write_array("coefficients", values, dim, capacity, coefficients, count)
    })
}

/// 1 for a rational surface; 0 for any other, and for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_is_rational(surface: *const shinai_surface) -> i32 {
    unsafe { property(surface, 0, |surface| surface.weights().is_some().into()) }
}

/// Lists the weight of each control point, in their order. They are all 1 if the surface is not
/// rational.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_weights(
    surface: *const shinai_surface,
    capacity: usize,
    weights: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let surface = surface_from(surface)?;
        let ones = filled(surface.coefficient_count(), 1.0)?;
        write_array("weights", surface.weights().unwrap_or(&ones), 1, capacity, weights, count)
    })
}

/// Fills `report`, whose `size` the caller has set, with the statistics of the surface's method.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_report(
    surface: *const shinai_surface,
    report: *mut shinai_report,
) -> shinai_status {
    guard(|| unsafe { write_sized("report", surface_from(surface)?.report().into(), report) })
}
