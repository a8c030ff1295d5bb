//! Values, derivatives, integrals and sections of a surface.

use super::handle::{direction_from, shinai_surface, surface_from};
use crate::capi::curve::shinai_curve;
use crate::capi::guard::{guard, is_done_by};
use crate::capi::pointers::{apart, deliver, input, order_from, output, room, usable, valid};
use crate::capi::status::{SHINAI_OK, shinai_status};
use crate::limits::array_len;
use crate::spline::MAX_JET_ORDER;
use crate::spline::surface::Surface;
use libc::c_int;

/// Writes the derivative of order `dx` in x and `dy` in y (0 and 0 for the value) at each of the
/// `m` points `(x[i], y[i])` to `z[i*dim + d]`. `z` may be `x` or `y`. On a knot line the piece
/// with the greater coordinate counts. A NaN query gives NaN. With curved knot lines, `dx` and
/// `dy` are at most 1, and for a rational surface 15.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_eval(
    surface: *const shinai_surface,
    m: usize,
    x: *const f64,
    y: *const f64,
    dx: c_int,
    dy: c_int,
    z: *mut f64,
) -> shinai_status {
    if m == 1 && is_done_by(|| unsafe { eval_one(surface, x, y, [dx, dy], z) }) {
        return SHINAI_OK;
    }
    guard(|| unsafe {
        let (surface, orders) =
            (surface_from(surface)?, [order_from("dx", dx)?, order_from("dy", dy)?]);
        let len = array_len("m", m, surface.dim())?;
        let (x, y) = (apart(input("x", x, m)?, z, len)?, apart(input("y", y, m)?, z, len)?);
        surface.eval(&x, &y, orders, output("z", z, len)?)
    })
}

/// One point of the domain, from the surface's tables, for the derivatives that cannot overflow.
#[inline(always)]
unsafe fn eval_one(
    surface: *const shinai_surface,
    x: *const f64,
    y: *const f64,
    orders: [c_int; 2],
    z: *mut f64,
) -> Option<()> {
    let (product, point) =
        unsafe { (usable(surface.cast::<Surface>())?.product()?, [*valid(x)?, *valid(y)?]) };
    let (z, orders) =
        (unsafe { room(z, usize::MAX, 1, product.dim) }?, [orders[0] as usize, orders[1] as usize]);
    if orders[0].saturating_add(orders[1]) > MAX_JET_ORDER {
        return None;
    }
    dispatch_quads!(|simd| product.derivative(simd, point, orders, z))
}

/// As `shinai_surface_eval`, at every `(x[i], y[j])`, to `z[(i*my + j)*dim + d]`. It is much the
/// faster way. The queries may come in any order, though a sorted `x` is fastest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_eval_grid(
    surface: *const shinai_surface,
    mx: usize,
    x: *const f64,
    my: usize,
    y: *const f64,
    dx: c_int,
    dy: c_int,
    z: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let (surface, orders) =
            (surface_from(surface)?, [order_from("dx", dx)?, order_from("dy", dy)?]);
        let len = array_len("mx", mx, array_len("my", my, surface.dim())?)?;
        let (x, y) = (apart(input("x", x, mx)?, z, len)?, apart(input("y", y, my)?, z, len)?);
        surface.eval_grid(&x, &y, orders, output("z", z, len)?)
    })
}

/// Writes the `dim` integrals over a rectangle. Limits may be in either order, and outside the
/// domain. With curved knot lines or weights the status is SHINAI_ERROR_UNSUPPORTED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_integral(
    surface: *const shinai_surface,
    x_from: f64,
    x_to: f64,
    y_from: f64,
    y_to: f64,
    integrals: *mut f64,
) -> shinai_status {
    guard(|| unsafe {
        let surface = surface_from(surface)?;
        let integrals = output("integrals", integrals, surface.dim())?;
        surface.integral((x_from, x_to), (y_from, y_to), integrals)
    })
}

/// Makes the curve along which the variable of `axis`, a SHINAI_AXIS_ constant, is fixed at `at`:
/// with SHINAI_AXIS_X, a curve in y. The knot lines of `axis` must be straight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_section(
    surface: *const shinai_surface,
    axis: i32,
    at: f64,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || surface_from(surface)?.section(direction_from(axis)?, at)) }
}
