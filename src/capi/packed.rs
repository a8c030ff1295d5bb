//! Splines in the caller's own memory.

use super::curve::{curve_from, shinai_curve};
use super::guard::guard;
use super::pointers::{output, write_items};
use super::status::shinai_status;
use super::surface::handle::{shinai_surface, surface_from};
use super::table::{shinai_table, table_from};
use crate::spline::storage::{Origin, Pack, Word, pack};
use crate::spline::surface::Surface;
use crate::spline::table::Table;
use crate::{Curve, Result};
use std::ptr::from_ref;

// A handle is then its spline and nothing more, so that the start of a block is a handle.
const _: () = assert!(size_of::<shinai_curve>() == size_of::<Curve>());
const _: () = assert!(size_of::<shinai_surface>() == size_of::<Surface>());
const _: () = assert!(size_of::<shinai_table>() == size_of::<Table>());

/// The spline starts with an [`Origin`].
unsafe fn write_packed(
    spline: &impl Pack,
    capacity: usize,
    words: *mut i64,
    count: *mut usize,
) -> Result<()> {
    let len = pack(spline, None);
    unsafe {
        write_items(len, &[("words", &[], words.cast())], capacity, count)?;
        if !words.is_null() {
            let own = from_ref(spline).cast::<i64>();
            let is_apart = words.addr().abs_diff(own.addr()) >= len * size_of::<Word>();
            let is_packed = own.cast::<Origin>().read().is_packed();
            ensure!(
                is_apart || !is_packed,
                BadValue,
                "words overlaps the block that is to be packed"
            );
            pack(spline, Some(output("words", words.cast::<Word>(), len)?));
        }
    }
    Ok(())
}

/// Lists the whole curve as opaque words, for a language or an arena that copies and frees memory
/// by itself. The address of the words, or of any copy of them, is then a `const shinai_curve *`
/// that holds its evaluation tables too, and that the library only reads. The words are valid only
/// in this process, while this library stays loaded; elsewhere they give SHINAI_ERROR_BAD_VALUE.
/// For files and messages, use `shinai_curve_save`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_pack(
    curve: *const shinai_curve,
    capacity: usize,
    words: *mut i64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        ensure!(curve.pieces().tabulate(), OutOfMemory, "out of memory for the curve's tables");
        curve.summarise()?;
        write_packed(curve, capacity, words, count)
    })
}

/// As `shinai_curve_pack`: the address of the words is a `const shinai_surface *`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_surface_pack(
    surface: *const shinai_surface,
    capacity: usize,
    words: *mut i64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let surface = surface_from(surface)?;
        surface.summarise()?;
        ensure!(surface.tabulate(), OutOfMemory, "out of memory for the surface's tables");
        write_packed(surface, capacity, words, count)
    })
}

/// As `shinai_curve_pack`: the address of the words is a `const shinai_table *`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_table_pack(
    table: *const shinai_table,
    capacity: usize,
    words: *mut i64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe { write_packed(table_from(table)?, capacity, words, count) })
}
