//! Splines as bytes, for files and messages.

use super::curve::{curve_from, shinai_curve};
use super::guard::guard;
use super::pointers::{check_capacity, deliver, input, output, write_items};
use super::status::shinai_status;
use super::surface::handle::{shinai_surface, surface_from};
use super::table::{shinai_table, table_from};
use crate::Result;
use crate::saved::{self, Saved};
use libc::c_uchar;
use std::ptr::null_mut;

unsafe fn save(
    spline: &impl Saved,
    capacity: usize,
    bytes: *mut u8,
    count: *mut usize,
) -> Result<()> {
    let len = saved::saved_len(spline);
    if bytes.is_null() {
        return unsafe { write_items(len, &[("bytes", &[], null_mut())], capacity, count) };
    }
    unsafe { write_items(len, &[], capacity, count) }?;
    check_capacity("bytes", capacity, len)?;
    saved::write(spline, unsafe { output("bytes", bytes, len) }?);
    Ok(())
}

unsafe fn load<T: Saved>(count: usize, bytes: *const u8) -> Result<T> {
    ensure!(isize::try_from(count).is_ok(), BadSize, "count = {count} is too large");
    saved::load(unsafe { input("bytes", bytes, count) }?)
}

/// Lists the whole curve as bytes, for a file or a message: its pieces, its rule outside the
/// domain, its report and its lists. This release and every later one can load them, on any
/// machine. The format is specified in docs/saving.md.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_save(
    curve: *const shinai_curve,
    capacity: usize,
    bytes: *mut c_uchar,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe { save(curve_from(curve)?, capacity, bytes, count) })
}

/// Makes the curve that `shinai_curve_save` listed as `count` bytes, which need no alignment.
/// Bytes that are cut off give SHINAI_ERROR_BAD_SIZE; damaged ones, SHINAI_ERROR_BAD_VALUE; and
/// those that only a later release can load, SHINAI_ERROR_UNSUPPORTED.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_load(
    count: usize,
    bytes: *const c_uchar,
    out: *mut *mut shinai_curve,
) -> shinai_status {
    unsafe { deliver(out, || load(count, bytes)) }
}

/// As `shinai_curve_save`, for a surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_save(
    surface: *const shinai_surface,
    capacity: usize,
    bytes: *mut c_uchar,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe { save(surface_from(surface)?, capacity, bytes, count) })
}

/// As `shinai_curve_load`, for a surface.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_load(
    count: usize,
    bytes: *const c_uchar,
    out: *mut *mut shinai_surface,
) -> shinai_status {
    unsafe { deliver(out, || load(count, bytes)) }
}

/// As `shinai_curve_save`, for a table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_save(
    table: *const shinai_table,
    capacity: usize,
    bytes: *mut c_uchar,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe { save(table_from(table)?, capacity, bytes, count) })
}

/// As `shinai_curve_load`, for a table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_load(
    count: usize,
    bytes: *const c_uchar,
    out: *mut *mut shinai_table,
) -> shinai_status {
    unsafe { deliver(out, || load(count, bytes)) }
}
