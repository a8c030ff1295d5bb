//! What CAD code asks of a curve.

use super::curve::{curve_from, shinai_curve};
use crate::capi::guard::guard;
use crate::capi::pointers::{degree_from, deliver, deliver_parts, input, write_all, write_items};
use crate::capi::status::shinai_status;
use crate::limits::array_len;
use crate::memory::{collected, zeros};
use crate::{Curve, Result};
use libc::c_int;

/// The same curve with `knot_count` more knots, strictly inside the domain and in any order.
/// This and the other edits return a curve with clamped ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_insert_knots(
    curve: *const shinai_curve,
    knot_count: usize,
    knots: *const f64,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe {
        deliver(out, || {
            curve_from(curve)?.insert_knots(input(
                "knots",
                knots,
                array_len("knot_count", knot_count, 1)?,
            )?)
        })
    }
}

/// A curve on as few of the knots as could be found, with the same end points. At every x its
/// point is within `tolerance` of the original's; the bound is proved, not sampled. A periodic
/// curve stays as smooth at its seam.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_remove_knots(
    curve: *const shinai_curve,
    tolerance: f64,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || curve_from(curve)?.remove_knots(tolerance)) }
}

/// The same curve at the given `degree`, which is no lower than its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_elevate(
    curve: *const shinai_curve,
    degree: c_int,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || curve_from(curve)?.elevate(degree_from(degree)?)) }
}

/// The part of the curve on `from < to`, within the domain. A part of a periodic curve does not wrap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_trim(
    curve: *const shinai_curve,
    from: f64,
    to: f64,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || curve_from(curve)?.trim(from, to)) }
}

/// The parts of the curve before and after `x`, which is strictly inside the domain.
/// After a failure both are NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_split(
    curve: *const shinai_curve,
    x: f64,
    before: *mut *mut shinai_curve,
    after: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver_parts(before, after, || curve_from(curve)?.split(x)) }
}

/// The curve run backwards over the same domain.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_reverse(
    curve: *const shinai_curve,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || curve_from(curve)?.reverse()) }
}

/// Writes the arc length between two places in the domain; it is negative if `to` is before
/// `from`. Here and in the measures below, a curve of one coordinate is its graph (x, f(x)).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_length(
    curve: *const shinai_curve,
    from: f64,
    to: f64,
    length: *mut f64,
) -> shinai_status {
    guard(|| unsafe { write_all(&[("length", &[curve_from(curve)?.length(from, to)?], length)]) })
}

/// Writes `m` places to `x`, from one end of the domain to the other, with equal arc lengths
/// between them, and the curve's values there to `y` unless it is NULL. `m` is at least 2.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_even_lengths(
    curve: *const shinai_curve,
    m: usize,
    x: *mut f64,
    y: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        array_len("m", m, curve.dim())?;
        let places = curve.even_lengths(m)?;
        write_all(&[("x", &places, x), ("y", &values_for(curve, &places, y)?, y)])
    })
}

/// For each of `m` points, writes the closest place in the domain to `x`, and the distance to
/// `distances` unless it is NULL. The search is global. A point has `dim` coordinates, or 2 for a
/// graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_closest(
    curve: *const shinai_curve,
    m: usize,
    points: *const f64,
    x: *mut f64,
    distances: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        let found =
            curve.closest(input("points", points, array_len("m", m, curve.space_dim())?)?)?;
        let places = collected(found.iter().map(|closest| closest.x))?;
        let gaps = collected(found.iter().map(|closest| closest.distance))?;
        write_all(&[("x", &places, x), ("distances", &gaps, distances)])
    })
}

/// Writes the curvature at each of `m` places. In the plane it is positive where the curve turns
/// left; in more dimensions it has no sign. Where the first derivative is zero it is infinite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_curvature(
    curve: *const shinai_curve,
    m: usize,
    x: *const f64,
    curvatures: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let values = curve_from(curve)?.curvatures(input("x", x, array_len("m", m, 1)?)?)?;
        write_all(&[("curvatures", &values, curvatures)])
    })
}

/// Lists the vertices of a polyline from one end of the curve to the other, as places `x` and
/// values `y[i*dim + d]`; either may be NULL. The curve stays within `tolerance` of it; the bound
/// is proved, not sampled.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_polyline(
    curve: *const shinai_curve,
    tolerance: f64,
    capacity: usize,
    x: *mut f64,
    y: *mut f64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        let places = curve.polyline(tolerance)?;
        let values = values_for(curve, &places, y)?;
        write_items(places.len(), &[("x", &places, x), ("y", &values, y)], capacity, count)
    })
}

/// The curve's values at places in its domain, if the caller has an array for them.
fn values_for(curve: &Curve, places: &[f64], out: *mut f64) -> Result<Vec<f64>> {
    let places = if out.is_null() { &[] } else { places };
    let mut values = zeros(places.len().saturating_mul(curve.dim()))?;
    curve.eval_checked(places, 0, &mut values);
    Ok(values)
}
