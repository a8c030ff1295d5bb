//! Splines packed into the caller's memory.

use crate::case::Case;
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
