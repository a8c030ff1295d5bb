//! One point at a time, for a simulation's inner loop.
//!
//! Reading the floating-point mode would cost more than the arithmetic. So a query first goes to
//! the spline's tables without the guard: that code has no panic in it, and uses only numbers that
//! cannot overflow. Whatever it declines, it leaves to the guard. A handle is its spline and no more.

use super::curve::{curve_from, shinai_curve};
use super::guard::guard_keeping_message;
use super::pointers::{input, order_from, output, room, usable, valid};
use super::status::{SHINAI_OK, shinai_status};
use super::surface::handle::{shinai_surface, surface_from};
use super::table::{shinai_table, table_from};
use crate::limits::{MAX_DEGREE, MAX_RANK};
use crate::spline::surface::Surface;
use crate::spline::table::Table;
use crate::spline::term_count;
use crate::{Curve, Result};
use libc::c_int;
use std::slice;

/// [`room`] under the guard.
unsafe fn checked_room<'a>(out: *mut f64, capacity: usize, len: usize) -> Result<&'a mut [f64]> {
    ensure!(len <= capacity, BufferTooSmall, "capacity = {capacity}, but out needs {len}");
    unsafe { output("out", out, len) }
}

/// The result of a guarded `_value`, or NaN once the thread has its message.
#[inline(always)]
fn guarded_value(body: impl FnOnce() -> Result<f64>) -> f64 {
    let mut value = f64::NAN;
    guard_keeping_message(|| body().map(|found| value = found));
    value
}

/// The first coordinate at `x`, or NaN where `shinai_curve_eval` gives a negative status.
///
/// The one-point functions are for inner loops. They agree with the batch functions to rounding,
/// do not allocate on each call, and change `shinai_last_error` only when they fail. They may
/// compute in the host's floating-point mode, and leave flags raised. On valid input they raise no
/// invalid, zero or overflow trap, but a number below 2.2e-308 can raise that of underflow or denormal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_value(curve: *const shinai_curve, x: f64) -> f64 {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn guarded(curve: *const shinai_curve, x: f64) -> f64 {
        guarded_value(|| unsafe { curve_from(curve) }?.try_value(x))
    }
    // Apart, so that the cubic need save no registers.
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn any_degree(curve: *const shinai_curve, x: f64) -> f64 {
        jump_to_quads!(|simd, curve: *const shinai_curve, x: f64| -> f64 {
            if let Some(own) = usable(curve.cast::<Curve>())
                && let Some(value) = own.tabulated_value(simd, x)
            {
                return value;
            }
            guarded(curve, x)
        })
    }
    jump_to_quads!(|simd, curve: *const shinai_curve, x: f64| -> f64 {
        if let Some(own) = usable(curve.cast::<Curve>())
            && let Some(spline) = own.polynomial()
            && let Some(value) = spline.cubic_value(simd, x)
        {
            return value;
        }
        any_degree(curve, x)
    })
}

/// As `shinai_curve_value`, for a surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_value(
    surface: *const shinai_surface,
    x: f64,
    y: f64,
) -> f64 {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn guarded(surface: *const shinai_surface, x: f64, y: f64) -> f64 {
        guarded_value(|| unsafe { surface_from(surface) }?.try_value(x, y))
    }
    jump_to_quads!(|simd, surface: *const shinai_surface, x: f64, y: f64| -> f64 {
        if let Some(own) = usable(surface.cast::<Surface>())
            && let Some(product) = own.product()
            && let Some(value) = product.value(simd, [x, y])
        {
            return value;
        }
        guarded(surface, x, y)
    })
}

/// As `shinai_curve_value`, for a table at the point that has a coordinate `x[a]` for each axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_value(table: *const shinai_table, x: *const f64) -> f64 {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn guarded(table: *const shinai_table, x: *const f64) -> f64 {
        guarded_value(|| unsafe {
            let table = table_from(table)?;
            table.try_value(input("x", x, table.rank())?)
        })
    }
    jump_to_quads!(|simd, table: *const shinai_table, x: *const f64| -> f64 {
        if let (Some(own), Some(_)) = (usable(table.cast::<Table>()), valid(x))
            && let Some(value) = own.tabulated_value(simd, slice::from_raw_parts(x, own.rank()))
        {
            return value;
        }
        guarded(table, x)
    })
}

/// Writes every derivative at `x` up to `order`, lowest first: derivative j to `out[j*dim + d]`.
/// `order` is at most SHINAI_MAX_DEGREE. A NaN query gives NaN. See `shinai_curve_value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_value_and_derivatives(
    curve: *const shinai_curve,
    x: f64,
    order: c_int,
    out: *mut f64,
) -> shinai_status {
    unsafe { curve_jet(curve, x, order, usize::MAX, out) }
}

/// Writes every derivative up to the total `order`, `dim` values each: f, fx, fy, fxx, fxy, fyy,
/// fxxx and so on. With curved knot lines `order` is at most 1. See `shinai_curve_value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_value_and_derivatives(
    surface: *const shinai_surface,
    x: f64,
    y: f64,
    order: c_int,
    out: *mut f64,
) -> shinai_status {
    unsafe { surface_jet(surface, x, y, order, usize::MAX, out) }
}

/// Writes the value; from `order` 1, the gradient; and at `order` 2, the highest, the Hessian's
/// upper triangle by rows. Each has `dim` values. `out` may be `x`. See `shinai_curve_value`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_value_and_derivatives(
    table: *const shinai_table,
    x: *const f64,
    order: c_int,
    out: *mut f64,
) -> shinai_status {
    unsafe { table_jet(table, x, order, usize::MAX, out) }
}

/// `shinai_curve_value_and_derivatives` for a wrapper, and in the form that a pure Fortran procedure
/// may call: `out` has room for `capacity` values, and the status goes to `*status` unless NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_value_and_derivatives_into(
    curve: *const shinai_curve,
    x: f64,
    order: c_int,
    capacity: usize,
    out: *mut f64,
    status: *mut shinai_status,
) {
    unsafe { write_status(curve_jet(curve, x, order, capacity, out), status) }
}

/// As `shinai_curve_value_and_derivatives_into`, for `shinai_surface_value_and_derivatives`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_value_and_derivatives_into(
    surface: *const shinai_surface,
    x: f64,
    y: f64,
    order: c_int,
    capacity: usize,
    out: *mut f64,
    status: *mut shinai_status,
) {
    unsafe { write_status(surface_jet(surface, x, y, order, capacity, out), status) }
}

/// As `shinai_curve_value_and_derivatives_into`, for `shinai_table_value_and_derivatives`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_value_and_derivatives_into(
    table: *const shinai_table,
    x: *const f64,
    order: c_int,
    capacity: usize,
    out: *mut f64,
    status: *mut shinai_status,
) {
    unsafe { write_status(table_jet(table, x, order, capacity, out), status) }
}

#[inline(always)]
unsafe fn write_status(status: shinai_status, out: *mut shinai_status) {
    if !out.is_null() {
        unsafe { out.write_unaligned(status) };
    }
}

/// The order of the highest derivative, which bounds the work of a call.
fn highest_order(order: c_int) -> Result<usize> {
    let highest = order_from("order", order)?;
    ensure!(highest <= MAX_DEGREE, BadValue, "order = {order} is above {MAX_DEGREE}");
    Ok(highest)
}

#[inline(always)]
unsafe fn curve_jet(
    curve: *const shinai_curve,
    x: f64,
    order: c_int,
    capacity: usize,
    out: *mut f64,
) -> shinai_status {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn guarded(
        curve: *const shinai_curve,
        x: f64,
        order: c_int,
        capacity: usize,
        out: *mut f64,
    ) -> shinai_status {
        guard_keeping_message(|| unsafe {
            let (curve, order) = (curve_from(curve)?, highest_order(order)?);
            curve.value_and_derivatives(
                x,
                order,
                checked_room(out, capacity, (order + 1) * curve.dim())?,
            )
        })
    }
    jump_to_quads!(|simd,
                    curve: *const shinai_curve,
                    x: f64,
                    order: c_int,
                    capacity: usize,
                    out: *mut f64|
     -> shinai_status {
        if let (Some(own), 0..=MAX_DEGREE) = (usable(curve.cast::<Curve>()), order as usize)
            && let Some(spline) = own.for_one_point()
            && let Some(out) = room(out, capacity, order as usize + 1, spline.dim())
            && spline.tabulated_jet(simd, x, order as usize, out).is_some()
        {
            return SHINAI_OK;
        }
        guarded(curve, x, order, capacity, out)
    })
}

#[inline(always)]
unsafe fn surface_jet(
    surface: *const shinai_surface,
    x: f64,
    y: f64,
    order: c_int,
    capacity: usize,
    out: *mut f64,
) -> shinai_status {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn guarded(
        surface: *const shinai_surface,
        x: f64,
        y: f64,
        order: c_int,
        capacity: usize,
        out: *mut f64,
    ) -> shinai_status {
        guard_keeping_message(|| unsafe {
            let (surface, order) = (surface_from(surface)?, highest_order(order)?);
            surface.value_and_derivatives(
                x,
                y,
                order,
                checked_room(out, capacity, surface.jet_len(order)?)?,
            )
        })
    }
    jump_to_quads!(|simd,
                    surface: *const shinai_surface,
                    x: f64,
                    y: f64,
                    order: c_int,
                    capacity: usize,
                    out: *mut f64|
     -> shinai_status {
        if let (Some(own), 0..=2) = (usable(surface.cast::<Surface>()), order)
            && let Some(product) = own.product()
            && let Some(out) = room(out, capacity, term_count(2, order as usize), product.dim)
            && product.up_to(simd, [x, y], order as usize, out).is_some()
        {
            return SHINAI_OK;
        }
        guarded(surface, x, y, order, capacity, out)
    })
}

#[inline(always)]
unsafe fn table_jet(
    table: *const shinai_table,
    x: *const f64,
    order: c_int,
    capacity: usize,
    out: *mut f64,
) -> shinai_status {
    #[cold]
    #[inline(never)]
    unsafe extern "C" fn guarded(
        table: *const shinai_table,
        x: *const f64,
        order: c_int,
        capacity: usize,
        out: *mut f64,
    ) -> shinai_status {
        guard_keeping_message(|| unsafe {
            let (table, order) = (table_from(table)?, order_from("order", order)?);
            let point = &mut [0.0; MAX_RANK][..table.rank()];
            point.copy_from_slice(input("x", x, table.rank())?);
            table.value_and_derivatives(
                point,
                order,
                checked_room(out, capacity, table.jet_len(order)?)?,
            )
        })
    }
    jump_to_quads!(|simd,
                    table: *const shinai_table,
                    x: *const f64,
                    order: c_int,
                    capacity: usize,
                    out: *mut f64|
     -> shinai_status {
        if let (Some(own), Some(_), 0..=2) = (usable(table.cast::<Table>()), valid(x), order) {
            // The point is copied before `out`, which may be the same memory, is borrowed.
            macro_rules! of_rank {
                ($rank:literal) => {{
                    let (point, order) = (x.cast::<[f64; $rank]>().read(), order as usize);
                    if let Some(out) = room(out, capacity, term_count($rank, order), own.dim())
                        && own.tabulated_jet(simd, &point, order, out).is_some()
                    {
                        return SHINAI_OK;
                    }
                }};
            }
            match own.rank() {
                1 => of_rank!(1),
                2 => of_rank!(2),
                3 => of_rank!(3),
                _ => {}
            }
        }
        guarded(table, x, order, capacity, out)
    })
}
