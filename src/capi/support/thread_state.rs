//! Each thread's last message, and whether it is inside the guard.

use crate::error::MESSAGE_CAPACITY;
use libc::c_char;
use std::cell::Cell;
use std::io::Write;

/// It has no destructor, so the library can be unloaded while threads that used it live on.
pub(super) struct ThreadState {
    pub is_guarded: Cell<bool>,
    pub message: Cell<[u8; MESSAGE_CAPACITY + 1]>,
}

impl ThreadState {
    #[inline(always)]
    pub fn clear_message(&self) {
        // SAFETY: the message is this thread's, and no reference to it exists.
        unsafe { self.message.as_ptr().cast::<u8>().write(0) };
    }
}

thread_local! {
    pub(super) static STATE: ThreadState = const {
        ThreadState { is_guarded: Cell::new(false), message: Cell::new([0; MESSAGE_CAPACITY + 1]) }
    };
}

pub(crate) fn message() -> *const c_char {
    STATE.with(|state| state.message.as_ptr().cast_const().cast())
}

#[cold]
pub(crate) fn set_message(text: std::fmt::Arguments) {
    let mut message = [0; MESSAGE_CAPACITY + 1];
    // An overlong message is cut short, which is all that this can report.
    let _ = (&mut message[..MESSAGE_CAPACITY]).write_fmt(text);
    STATE.with(|state| state.message.set(message));
}
