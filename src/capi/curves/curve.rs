//! The curve handle: making one from its parts, reading them back, and evaluating it.

use crate::capi::choices::{extrapolation_code, extrapolation_from};
use crate::capi::guard::{guard, is_done_by};
use crate::capi::pointers::{
    Handle, degree_from, deliver, input, object, optional, order_from, output, overlaps, room,
    usable, valid, write_array, write_sized,
};
use crate::capi::report::shinai_report;
use crate::capi::status::{SHINAI_OK, shinai_status};
use crate::limits::{array_len, check_dim};
use crate::memory::{copied, filled};
use crate::{BSpline, Curve, Extrapolation, Result, Shortfall};
use libc::c_int;

/// A curve. It never changes, so any number of threads may read one at once.
/// Free it with `shinai_curve_free`.
pub struct shinai_curve(Curve);

impl Handle for shinai_curve {
    type Inner = Curve;

    fn wrap(curve: Curve) -> Self {
        Self(curve)
    }

    fn shortfall(&self) -> Option<&Shortfall> {
        self.0.shortfall()
    }
}

/// The curve behind a handle argument.
#[inline]
pub(crate) unsafe fn curve_from<'a>(curve: *const shinai_curve) -> Result<&'a Curve> {
    Ok(&unsafe { object("curve", curve) }?.0)
}

/// A property of a curve, or `absent` for a null handle.
unsafe fn property<T>(curve: *const shinai_curve, absent: T, read: impl Fn(&Curve) -> T) -> T {
    unsafe { usable(curve) }.map_or(absent, |curve| read(&curve.0))
}

unsafe fn bspline_from(
    coefficient_count: usize,
    dim: usize,
    knot_vector: *const f64,
    coefficients: *const f64,
    degree: c_int,
    extrapolation: i32,
) -> Result<(BSpline, Extrapolation)> {
    check_dim(dim)?;
    let (degree, rule) = (degree_from(degree)?, extrapolation_from(extrapolation)?);
    let len = array_len("coefficient_count", coefficient_count, dim)?;
    ensure!(
        coefficient_count > degree,
        BadSize,
        "coefficient_count = {coefficient_count} is not above the degree, {degree}"
    );
    let knots = unsafe { input("knot_vector", knot_vector, coefficient_count + degree + 1) }?;
    let coefficients = unsafe { input("coefficients", coefficients, len) }?;
    let spline = BSpline::new(degree, dim, copied(knots)?, copied(coefficients)?)?;
    Ok((spline, rule.unwrap_or_default()))
}

/// Makes a B-spline curve from `coefficient_count` control points, `coefficients[i*dim + d]`,
/// and a whole `knot_vector` of `coefficient_count + degree + 1` knots that do not decrease.
/// The domain runs from `knot_vector[degree]` to `knot_vector[coefficient_count]`.
/// `extrapolation` is a SHINAI_EXTRAPOLATE_ constant. Both arrays are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_from_bspline(
    coefficient_count: usize,
    dim: usize,
    knot_vector: *const f64,
    coefficients: *const f64,
    degree: c_int,
    extrapolation: i32,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    // Not by way of `shinai_curve_from_nurbs`, or a static program would take in the rational code.
    unsafe {
        deliver(out, || {
            let (spline, rule) = bspline_from(
                coefficient_count,
                dim,
                knot_vector,
                coefficients,
                degree,
                extrapolation,
            )?;
            Ok(Curve::new(spline).with_extrapolation(rule))
        })
    }
}

/// As `shinai_curve_from_bspline`, for a rational curve. The control points are not multiplied by
/// their `weights`, which are positive and within a factor of 1e12 of each other. If those are NULL
/// or all equal, the curve is the plain B-spline.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_from_nurbs(
    coefficient_count: usize,
    dim: usize,
    knot_vector: *const f64,
    coefficients: *const f64,
    weights: *const f64,
    degree: c_int,
    extrapolation: i32,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (spline, rule) = bspline_from(
                coefficient_count,
                dim,
                knot_vector,
                coefficients,
                degree,
                extrapolation,
            )?;
            let curve = match optional("weights", weights, coefficient_count)? {
                Some(weights) => Curve::from_nurbs(spline, copied(weights)?)?,
                None => Curve::new(spline),
            };
            Ok(curve.with_extrapolation(rule))
        })
    }
}

/// A copy of a curve under another rule outside its domain, a SHINAI_EXTRAPOLATE_ constant.
/// With SHINAI_EXTRAPOLATE_DEFAULT it is a plain copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_copy(
    curve: *const shinai_curve,
    extrapolation: i32,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            let (rule, copy) =
                (extrapolation_from(extrapolation)?, curve_from(curve)?.try_clone()?);
            Ok(match rule {
                Some(rule) => copy.with_extrapolation(rule),
                None => copy,
            })
        })
    }
}

/// Frees a curve. NULL is allowed, and so is a packed curve, which is left as it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_free(curve: *mut shinai_curve) {
    if unsafe { property(curve, false, |curve| !curve.is_packed()) } {
        drop(unsafe { Box::from_raw(curve) });
    }
}

/// Writes a derivative (0 for the value) at each of the `m` points `x[i]` to `y[i*dim + d]`.
/// The points may come in any order, though sorted ones are fastest, and `y` may be `x`.
/// At a knot the piece on the right counts, and at the domain's end the one on the left.
/// A NaN query gives NaN. For a rational curve `derivative` is at most 15.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_eval(
    curve: *const shinai_curve,
    m: usize,
    x: *const f64,
    derivative: c_int,
    y: *mut f64,
) -> shinai_status {
    if m == 1 && is_done_by(|| unsafe { eval_one(curve, x, derivative, y) }) {
        return SHINAI_OK;
    }
    guard(|| unsafe {
        let (curve, derivative) = (curve_from(curve)?, order_from("derivative", derivative)?);
        let len = array_len("m", m, curve.dim())?;
        let queries = input("x", x, m)?;
        curve.check_order("derivative", derivative)?;
        curve.check_queries(queries)?;
        if !overlaps(queries, y, len) {
            curve.eval_checked(queries, derivative, output("y", y, len)?);
        } else if x == y {
            eval_in_place(curve, m, derivative, output("y", y, len)?);
        } else {
            let queries = copied(queries)?;
            curve.eval_checked(&queries, derivative, output("y", y, len)?);
        }
        Ok(())
    })
}

/// One point of the domain, from the curve's table.
#[inline(always)]
unsafe fn eval_one(
    curve: *const shinai_curve,
    x: *const f64,
    derivative: c_int,
    y: *mut f64,
) -> Option<()> {
    let (spline, x) = unsafe { (usable(curve)?.0.for_one_point()?, *valid(x)?) };
    let (j, y) =
        (usize::try_from(derivative).ok()?, unsafe { room(y, usize::MAX, 1, spline.dim()) }?);
    dispatch_quads!(|simd| match j == 0 && (spline.degree(), y.len()) == (3, 1) {
        true => spline.cubic_value(simd, x).map(|value| y[0] = value),
        false => spline.tabulated_derivative(simd, x, j, y),
    })
}

/// The first `m` values are the queries. Working from the end spares those not yet read.
fn eval_in_place(curve: &Curve, m: usize, derivative: usize, values: &mut [f64]) {
    let (mut block, dim) = ([0.0; 256], curve.dim());
    for start in (0..m).step_by(block.len()).rev() {
        let end = m.min(start + block.len());
        let block = &mut block[..end - start];
        block.copy_from_slice(&values[start..end]);
        curve.eval_checked(block, derivative, &mut values[start * dim..end * dim]);
    }
}

/// The coordinates of the curve's points; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_dim(curve: *const shinai_curve) -> usize {
    unsafe { property(curve, 0, Curve::dim) }
}

/// The degree; -1 for NULL, or for a curve that is neither a B-spline nor rational.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_degree(curve: *const shinai_curve) -> c_int {
    let degree = |curve: &Curve| curve.unweighted().map_or(-1, |spline| spline.degree() as c_int);
    unsafe { property(curve, -1, degree) }
}

/// The number of control points; 0 for NULL, or for a curve that is neither a B-spline nor rational.
/// The last `degree` of a periodic curve's repeat its first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_coefficient_count(curve: *const shinai_curve) -> usize {
    unsafe { property(curve, 0, |curve| curve.unweighted().map_or(0, BSpline::coefficient_count)) }
}

/// The curve's rule outside its domain, as a SHINAI_EXTRAPOLATE_ constant; 0 for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_extrapolation(curve: *const shinai_curve) -> i32 {
    unsafe { property(curve, 0, |curve| extrapolation_code(curve.extrapolation())) }
}

/// Writes the start and the end of the domain to `domain[0]` and `domain[1]`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_domain(
    curve: *const shinai_curve,
    domain: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let ends: [f64; 2] = curve_from(curve)?.domain().into();
        output("domain", domain, 2)?.copy_from_slice(&ends);
        Ok(())
    })
}

/// Lists the interior knots, as the fitting functions take them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_knots(
    curve: *const shinai_curve,
    capacity: usize,
    knots: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let interior = curve_from(curve)?.unweighted()?.interior_knots();
        write_array("knots", interior, 1, capacity, knots, count)
    })
}

/// Lists the whole knot vector: `degree + 1` more knots than control points.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_knot_vector(
    curve: *const shinai_curve,
    capacity: usize,
    knot_vector: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let knots = curve_from(curve)?.unweighted()?.knot_vector();
        write_array("knot_vector", knots, 1, capacity, knot_vector, count)
    })
}

/// Lists the control points, `coefficients[i*dim + d]`; `capacity` and `count` are in points.
/// Those of a rational curve go with `shinai_curve_weights`, and are not multiplied by them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_coefficients(
    curve: *const shinai_curve,
    capacity: usize,
    coefficients: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let spline = curve_from(curve)?.unweighted()?;
        let (values, dim) = (spline.coefficients(), spline.dim());
        write_array("coefficients", values, dim, capacity, coefficients, count)
    })
}

/// 1 for a rational curve; 0 for any other, and for NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_is_rational(curve: *const shinai_curve) -> i32 {
    unsafe { property(curve, 0, |curve| curve.rational().is_some().into()) }
}

/// Lists the weight of each control point. They are all 1 if the curve is not rational.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_weights(
    curve: *const shinai_curve,
    capacity: usize,
    weights: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        let nurbs = curve.nurbs()?;
        let ones = filled(nurbs.coefficients.len() / curve.dim(), 1.0)?;
        write_array("weights", nurbs.weights.unwrap_or(&ones), 1, capacity, weights, count)
    })
}

/// Lists the parameter of each data point, in the caller's order, for a curve that was made
/// with `x` NULL. For any other curve the list is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_parameters(
    curve: *const shinai_curve,
    capacity: usize,
    parameters: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        write_array(
            "parameters",
            &curve_from(curve)?.details().parameters,
            1,
            capacity,
            parameters,
            count,
        )
    })
}

/// Fills `report`, whose `size` the caller has set, with the statistics of the curve's method.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_report(
    curve: *const shinai_curve,
    report: *mut shinai_report,
) -> shinai_status {
    guard(|| unsafe { write_sized("report", curve_from(curve)?.report().into(), report) })
}
