//! Splines packed into the caller's memory, or saved and loaded.

use crate::case::{Case, Content};
use crate::common::reseal;
use std::ptr::null_mut;

type Pack<H> = unsafe extern "C" fn(*const H, usize, *mut i64, *mut usize) -> i32;

/// The handle itself, or sometimes a packed copy of it.
pub fn maybe_packed<H>(c: &Case, function: (&'static str, Pack<H>), handle: *mut H) -> *mut H {
    if !c.chance(0.25) {
        return handle;
    }
    let count = c.keep(vec![0]);
    call!(c, function => (c.handle(handle), 0, null_mut(), count));
    let len = unsafe { *count }.saturating_sub(usize::from(c.chance(c.hostility)));
    let words = c.keep(vec![0; len]);
    if call!(c, function => (c.handle(handle), len, words, c.count_out())) {
        words.cast()
    } else {
        handle
    }
}

type Named<Function> = (&'static str, Function);
type Save<H> = unsafe extern "C" fn(*const H, usize, *mut u8, *mut usize) -> i32;
type Load<H> = unsafe extern "C" fn(usize, *const u8, *mut *mut H) -> i32;

/// The handle itself, or sometimes what its saved bytes load as, after damage now and then.
pub fn maybe_reloaded<H>(
    c: &Case,
    (save, load): (Named<Save<H>>, Named<Load<H>>),
    handle: *mut H,
    out: impl Fn() -> *mut *mut H,
) -> *mut H {
    if !c.chance(0.2) {
        return handle;
    }
    let count = c.keep(vec![0]);
    call!(c, save => (c.handle(handle), 0, null_mut(), count));
    let len = unsafe { *count }.saturating_sub(usize::from(c.chance(c.hostility)));
    let start = c.watch(vec![0u8; len], Content::Integers);
    if !call!(c, save => (c.handle(handle), len, start, c.count_out())) {
        return handle;
    }
    let mut bytes = unsafe { std::slice::from_raw_parts(start, len) }.to_vec();
    let is_damaged = c.chance(3.0 * c.hostility);
    if is_damaged {
        let word = &mut bytes.as_chunks_mut().0[c.below(len / 8)];
        *word = c.distort(vec![f64::from_le_bytes(*word)])[0].to_le_bytes();
        word[c.below(8)] ^= c.pick(&[0, 1, 4, 128]);
        reseal(&mut bytes);
    }
    let count =
        if c.chance(c.hostility / 4.0) { c.pick(&[0, 9, len - 8, usize::MAX]) } else { len };
    let (bytes, out) = (c.input(bytes), out());
    let must_load = !is_damaged && count == len && !bytes.is_null() && !out.is_null();
    let is_loaded = call!(c, load => (count, bytes, out));
    if must_load && !is_loaded {
        c.fault(load.0, "it refused what was saved");
    }
    if is_loaded { unsafe { *out } } else { handle }
}
