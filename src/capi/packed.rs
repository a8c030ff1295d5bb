//! Splines in the caller's own memory.

use super::curve::{curve_from, shinai_curve};
use super::guard::guard;
use super::pointers::{output, write_items};
use super::status::shinai_status;
use super::surface::handle::{shinai_surface, surface_from};
use super::tables::LARGEST_WITH_TABLES;
use crate::spline::storage::{Pack, Word, pack};
use crate::spline::surface::Surface;
use crate::{Curve, Result};

// A handle is then its spline and nothing more, so that the start of a block is a handle.
const _: () = assert!(size_of::<shinai_curve>() == size_of::<Curve>());
const _: () = assert!(size_of::<shinai_surface>() == size_of::<Surface>());

unsafe fn write_packed(
    spline: &impl Pack,
    keeps_tables: bool,
    capacity: usize,
    words: *mut i64,
    count: *mut usize,
) -> Result<()> {
    let len = pack(spline, keeps_tables, None);
    unsafe {
        write_items(len, &[("words", &[], words.cast())], capacity, count)?;
        if !words.is_null() {
            pack(spline, keeps_tables, Some(output("words", words.cast::<Word>(), len)?));
        }
    }
    Ok(())
}

/// Lists the whole curve as opaque words, for a language or an arena that copies and frees memory
/// by itself. The address of the words, or of any copy of them, is then a `const shinai_curve *`
/// that needs nothing else, and that the library only reads. This is not a format for files or
/// messages: the words are valid only in this process, while this library stays loaded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn shinai_curve_pack(
    curve: *const shinai_curve,
    capacity: usize,
    words: *mut i64,
    count: *mut usize,
) -> shinai_status {
    guard(|| unsafe {
        let curve = curve_from(curve)?;
        curve.pieces().summarise()?;
        let keeps_tables = pack(curve, false, None) <= LARGEST_WITH_TABLES;
        if keeps_tables {
            let is_ready = curve.pieces().tabulate();
            ensure!(is_ready, OutOfMemory, "out of memory for the curve's tables");
        }
        write_packed(curve, keeps_tables, capacity, words, count)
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
    guard(|| unsafe { write_packed(surface_from(surface)?, false, capacity, words, count) })
}
