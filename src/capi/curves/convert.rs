//! Curves in other forms, and the B-splines themselves.

use super::curve::{curve_from, shinai_curve};
use crate::Curve;
use crate::capi::choices::extrapolation_from;
use crate::capi::guard::guard;
use crate::capi::pointers::{
    degree_from, deliver, input, order_from, output, write_array, write_integers, write_items,
};
use crate::capi::status::shinai_status;
use crate::interpolate::from_power_form;
use crate::limits::{array_len, check_dim};
use crate::spline::basis;
use libc::c_int;

/// Makes a curve from `piece_count` polynomials between `piece_count + 1` increasing `breaks`.
/// The coefficient of (x - breaks[i])^j in piece i is `coefficients[(i*(degree + 1) + j)*dim + d]`.
/// Each break gets the fewest knots that the pieces' measured smoothness there allows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_from_power_form(
    piece_count: usize,
    dim: usize,
    breaks: *const f64,
    coefficients: *const f64,
    degree: c_int,
    extrapolation: i32,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            check_dim(dim)?;
            let (degree, rule) = (degree_from(degree)?, extrapolation_from(extrapolation)?);
            let len = array_len("piece_count", piece_count, (degree + 1) * dim)?;
            let breaks = input("breaks", breaks, piece_count + 1)?;
            let spline =
                from_power_form(degree, dim, breaks, input("coefficients", coefficients, len)?)?;
            Ok(Curve::new(spline).with_extrapolation(rule.unwrap_or_default()))
        })
    }
}

/// Lists the polynomial pieces, laid out as `shinai_curve_from_power_form` takes them.
/// `capacity` and `count` are in pieces; `breaks` needs room for one more. Either may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_power_form(
    curve: *const shinai_curve,
    capacity: usize,
    breaks: *mut f64,
    coefficients: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let spline = curve_from(curve)?.bspline()?;
        let powers =
            if coefficients.is_null() { Vec::new() } else { spline.power_coefficients()? };
        let ends = spline.breaks()?;
        let arrays = [("coefficients", &powers[..], coefficients), ("breaks", &ends, breaks)];
        write_items(ends.len() - 1, &arrays, capacity, count)
    })
}

/// Lists the Bezier segments: control point j of segment i, which runs from `breaks[i]` to
/// `breaks[i + 1]`, is `points[(i*(degree + 1) + j)*dim + d]`. `capacity` and `count` are in
/// segments; `breaks` needs room for one more. Either may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_bezier(
    curve: *const shinai_curve,
    capacity: usize,
    breaks: *mut f64,
    points: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let spline = curve_from(curve)?.bspline()?;
        let controls = if points.is_null() { Vec::new() } else { spline.bezier_points()? };
        let ends = spline.breaks()?;
        let arrays = [("points", &controls[..], points), ("breaks", &ends, breaks)];
        write_items(ends.len() - 1, &arrays, capacity, count)
    })
}

/// Lists the distinct knots of the whole knot vector, and how often each occurs, for any curve
/// that has knots; see also `shinai_curve_kernel_form`. `multiplicities` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_distinct_knots(
    curve: *const shinai_curve,
    capacity: usize,
    knots: *mut f64,
    multiplicities: *mut i32,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let (distinct, repeats) = curve_from(curve)?.unweighted()?.distinct_knots()?;
        write_array("knots", &distinct, 1, capacity, knots, count)?;
        write_integers(
            "multiplicities",
            repeats.iter().map(|&r| r as i32),
            capacity,
            multiplicities,
        )
    })
}

/// Evaluates the B-splines on a `knot_vector` of `coefficient_count + degree + 1` knots at `m`
/// points of its domain. At `x[i]` only B-splines `first[i]` to `first[i] + degree`, numbered from
/// 0, can be non-zero; a derivative (0 for the value) of these goes to `values[i*(degree + 1) + j]`.
/// With over 256 knots a point, only those at the ends and around each point are checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_basis_eval(
    coefficient_count: usize,
    knot_vector: *const f64,
    degree: c_int,
    m: usize,
    x: *const f64,
    derivative: c_int,
    first: *mut usize,
    values: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let (degree, order) = (degree_from(degree)?, order_from("derivative", derivative)?);
        let len = array_len("coefficient_count", coefficient_count, 1)? + degree + 1;
        array_len("m", m, degree + 1)?;
        let (knots, x) = (input("knot_vector", knot_vector, len)?, input("x", x, m)?);
        let (firsts, all) = basis::at_points(knots, degree, x, order)?;
        let (first, values) = (output("first", first, m)?, output("values", values, all.len())?);
        first.copy_from_slice(&firsts);
        values.copy_from_slice(&all);
        Ok(())
    })
}
