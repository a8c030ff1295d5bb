//! Derivatives, integrals, roots, extrema and inverses of curves.

use super::curve::{curve_from, shinai_curve};
use crate::Curve;
use crate::capi::guard::{guard, is_done_by};
use crate::capi::pointers::{
    apart, deliver, input, order_from, output, room, usable, write_array, write_integers,
    write_items,
};
use crate::capi::status::{SHINAI_OK, shinai_status};
use crate::limits::array_len;
use crate::memory::collected;
use crate::simd::held_back;
use libc::c_int;

/// An extremum that the curve falls to.
pub const SHINAI_MINIMUM: i32 = -1;
/// An extremum that the curve rises to.
pub const SHINAI_MAXIMUM: i32 = 1;

/// The derivative of order `derivative` as a new curve. It agrees with `shinai_curve_eval`
/// outside the domain too. That of a rational curve is rational, of `derivative + 1` times its degree.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_derivative(
    curve: *const shinai_curve,
    derivative: c_int,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || curve_from(curve)?.derivative(order_from("derivative", derivative)?)) }
}

/// The integral from the start of the domain as a new curve. It agrees with
/// `shinai_curve_integral` outside the domain too: that of a periodic curve gains the same amount
/// in each period.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_antiderivative(
    curve: *const shinai_curve,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || curve_from(curve)?.antiderivative()) }
}

/// Writes the `dim` integrals from `from` to `to`. The limits may be in either order, and outside
/// the domain, where the curve follows its own rule.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_integral(
    curve: *const shinai_curve,
    from: f64,
    to: f64,
    integrals: *mut f64,
) -> shinai_status {
    if is_done_by(|| unsafe { short_integral(curve, from, to, integrals) }) {
        return SHINAI_OK;
    }
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        curve.integral(from, to, output("integrals", integrals, curve.dim())?)
    })
}

#[inline(always)]
unsafe fn short_integral(
    curve: *const shinai_curve,
    from: f64,
    to: f64,
    out: *mut f64,
) -> Option<()> {
    let (curve, out) = unsafe { (usable(curve.cast::<Curve>())?, room(out, 1, 1, 1)?) };
    let (spline, from, to) = (curve.polynomial()?, held_back(from), held_back(to));
    out[0] = dispatch_quads!(|simd| spline.tabulated_integral(simd, from, to))?;
    Some(())
}

/// Lists, in order, every x of the domain at which coordinate `coordinate` (from 0) equals
/// `level`, to rounding. A multiple root counts once, and so does the seam of a periodic curve.
/// Where the curve is at the level on whole pieces, the two ends of that stretch are listed.
/// A jump across the level is not a root.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_roots(
    curve: *const shinai_curve,
    coordinate: usize,
    level: f64,
    capacity: usize,
    x: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        write_array("x", &curve_from(curve)?.roots(coordinate, level)?, 1, capacity, x, count)
    })
}

/// Lists, in order, every place where the slope of coordinate `coordinate` (from 0) changes
/// sign, corners included: its `x`, its value `y`, and its kind, SHINAI_MINIMUM or SHINAI_MAXIMUM.
/// `y` and `kinds` may be NULL. A flat top is listed once, at its middle. The ends of the domain
/// are not listed, except for the seam of a periodic curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_extrema(
    curve: *const shinai_curve,
    coordinate: usize,
    capacity: usize,
    x: *mut f64,
    y: *mut f64,
    kinds: *mut i32,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let extrema = curve_from(curve)?.extrema(coordinate)?;
        let places = collected(extrema.iter().map(|extremum| extremum.x))?;
        let values = collected(extrema.iter().map(|extremum| extremum.value))?;
        write_items(extrema.len(), &[("x", &places, x), ("y", &values, y)], capacity, count)?;
        let codes =
            extrema.iter().map(|e| if e.is_maximum { SHINAI_MAXIMUM } else { SHINAI_MINIMUM });
        write_integers("kinds", codes, capacity, kinds)
    })
}

/// For each of the `m` values `y[i]`, writes to `x[i]` the place in the domain where coordinate
/// `coordinate` (from 0) has that value: the start of a flat stretch, or the place of a jump across
/// it. `x` may be `y`, and a NaN gives NaN. The coordinate must rise or fall over the whole domain,
/// or the status is SHINAI_ERROR_UNSUPPORTED. A value beyond those at the domain's ends gives
/// SHINAI_ERROR_OUT_OF_DOMAIN, under any rule outside the domain. The first call on a curve takes
/// linear time; after that a point takes logarithmic time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_inverse(
    curve: *const shinai_curve,
    coordinate: usize,
    m: usize,
    y: *const f64,
    x: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        let levels = apart(input("y", y, array_len("m", m, 1)?)?, x, m)?;
        curve.inverse(coordinate, &levels, output("x", x, m)?)
    })
}
