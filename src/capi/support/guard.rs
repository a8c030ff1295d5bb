//! The one guard around every export: no panic, print or floating-point trap reaches the host.

use super::float_mode::DefaultMode;
use super::message::clear_message;
pub(crate) use super::message::set_message;
use super::panics::caught;
use crate::capi::status::{self, SHINAI_ERROR_INTERNAL, SHINAI_OK, shinai_status};
use crate::{Result, Shortfall};

/// Runs the body of an export, and turns its outcome into a status and this thread's message.
#[inline]
pub(crate) fn guard(body: impl FnOnce() -> Result<()>) -> shinai_status {
    guard_with_status(|| body().map(|()| SHINAI_OK))
}

/// As [`guard`], for a body that may end with [`announce`].
#[inline]
pub(crate) fn guard_with_status(body: impl FnOnce() -> Result<shinai_status>) -> shinai_status {
    let _mode = DefaultMode::enter();
    match caught(body) {
        Some(Ok(SHINAI_OK)) => {
            clear_message();
            SHINAI_OK
        }
        Some(Ok(shortfall)) => shortfall,
        Some(Err(error)) => {
            set_message(format_args!("{error}"));
            status::of_error(error.kind())
        }
        None => SHINAI_ERROR_INTERNAL,
    }
}

/// As [`guard`], but success leaves the thread's message as it is.
#[inline]
pub(crate) fn guard_keeping_message(body: impl FnOnce() -> Result<()>) -> shinai_status {
    // The guard clears the message only for a status of 0, and passes any other on.
    guard_with_status(|| body().map(|()| shinai_status::MAX)).min(SHINAI_OK)
}

/// Says whether a shortcut that cannot panic or fail has done a call's work. Beside the default
/// mode it needs nothing of the guard, and if it declines the call goes on under that.
#[inline(always)]
pub(crate) fn is_done_by(shortcut: impl FnOnce() -> Option<()>) -> bool {
    clear_message();
    let mode = DefaultMode::enter();
    let is_done = shortcut().is_some();
    mode.leave();
    is_done
}

/// The status of a usable result; a shortfall's message becomes the thread's.
pub(crate) fn announce(shortfall: Option<&Shortfall>) -> shinai_status {
    shortfall.map_or(SHINAI_OK, |shortfall| {
        set_message(format_args!("{shortfall}"));
        status::of_shortfall(shortfall.kind())
    })
}

#[cfg(test)]
mod tests {
    use super::super::message::message;
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        assert_eq!(guard(|| panic!("broken")), SHINAI_ERROR_INTERNAL);
        let text = unsafe { std::ffi::CStr::from_ptr(message()) }.to_str().unwrap();
        assert!(text.starts_with("internal error") && text.contains("broken"), "{text}");
    }
}
