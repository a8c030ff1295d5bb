//! Each thread's last message. Its buffer is made when it is first written or asked for.

use super::thread_word::ThreadWord;
use crate::error::MESSAGE_CAPACITY;
use libc::c_char;
use std::ffi::CStr;
use std::io::Write;
use std::ptr::{NonNull, with_exposed_provenance_mut};
use std::sync::atomic::{AtomicBool, Ordering};

type Buffer = [u8; MESSAGE_CAPACITY + 1];

/// What stands for a message that had no buffer to go to.
const LOST: &CStr = c"out of memory, or of thread keys, for the message";

// SAFETY: only `new_buffer` sets it.
static BUFFER: ThreadWord = unsafe { ThreadWord::owning_block() };

/// Once this is set, any thread that has no buffer may be one that lost its message.
static IS_ANY_LOST: AtomicBool = AtomicBool::new(false);

#[inline(always)]
fn buffer() -> Option<NonNull<Buffer>> {
    NonNull::new(with_exposed_provenance_mut(BUFFER.get()))
}

/// An empty buffer, for a thread that has none.
#[cold]
#[inline(never)]
fn new_buffer() -> Option<NonNull<Buffer>> {
    // SAFETY: the block is either kept by the thread or freed here.
    unsafe {
        let block = NonNull::new(libc::calloc(1, size_of::<Buffer>()))?;
        if !BUFFER.set(block.as_ptr().expose_provenance()) {
            libc::free(block.as_ptr());
            return None;
        }
        Some(block.cast())
    }
}

/// The thread's buffer even while it is empty, since C may evaluate this before the call that fails.
pub(crate) fn message() -> *const c_char {
    let text = |buffer: NonNull<Buffer>| buffer.as_ptr().cast_const().cast();
    match buffer() {
        Some(buffer) => text(buffer),
        None if IS_ANY_LOST.load(Ordering::Relaxed) => LOST.as_ptr(),
        None => new_buffer().map_or(c"".as_ptr(), text),
    }
}

#[inline(always)]
pub(super) fn clear_message() {
    match buffer() {
        // SAFETY: the buffer is this thread's, and no reference to it exists.
        Some(buffer) => unsafe { buffer.cast::<u8>().write(0) },
        None if IS_ANY_LOST.load(Ordering::Relaxed) => _ = new_buffer(),
        None => {}
    }
}

#[cold]
pub(crate) fn set_message(text: std::fmt::Arguments) {
    let mut message = [0; MESSAGE_CAPACITY + 1];
    // An overlong message is cut short, which is all that this can report.
    let _ = (&mut message[..MESSAGE_CAPACITY]).write_fmt(text);
    match buffer().or_else(new_buffer) {
        // SAFETY: the buffer is this thread's, and no reference to it exists.
        Some(buffer) => unsafe { buffer.write(message) },
        None => IS_ANY_LOST.store(true, Ordering::Relaxed),
    }
}
