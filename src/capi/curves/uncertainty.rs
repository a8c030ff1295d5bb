//! How far a fitted or smoothed curve can be trusted, and which points it did not trust.

use super::curve::{curve_from, shinai_curve};
use crate::capi::guard::guard;
use crate::capi::pointers::{apart, input, order_from, output, write_array};
use crate::capi::status::shinai_status;
use crate::limits::array_len;
use libc::c_int;

/// Writes the standard error of a derivative (0 for the value) at each of the `m` points `x[i]` to
/// `errors[i]`: one number for a point, which holds for each of its coordinates. The curve plus or
/// minus 1.96 of them is about a 95% band; docs/laboratory.md says where it is too narrow or too wide.
/// `errors` may be `x`, and a NaN query gives NaN.
///
/// Given sigmas are taken at their word; without them the residuals show the noise. The errors
/// allow for bias, unless the caller gave the knots. Outside the domain they follow the curve's rule.
///
/// Smoothing splines and the least-squares fits but Dierckx's have them, and keep them when copied,
/// packed or saved. Any other curve, and one derived from these, gives SHINAI_ERROR_UNSUPPORTED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_uncertainty(
    curve: *const shinai_curve,
    m: usize,
    x: *const f64,
    derivative: c_int,
    errors: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let (curve, derivative) = (curve_from(curve)?, order_from("derivative", derivative)?);
        let queries = apart(input("x", x, array_len("m", m, 1)?)?, errors, m)?;
        curve.uncertainty(&queries, derivative, output("errors", errors, m)?)
    })
}

/// Lists the weight that the option `robust` left each of the caller's points, in the caller's
/// order: 1, or 0 for an outlier and for a point whose sigma is infinite. For a curve that was made
/// without that option the list is empty.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_robust_weights(
    curve: *const shinai_curve,
    capacity: usize,
    weights: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let details = curve_from(curve)?.details();
        write_array("weights", &details.robust_weights, 1, capacity, weights, count)
    })
}
