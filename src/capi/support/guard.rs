//! The one guard around every export: no panic, print or floating-point trap reaches the host.

use super::float_mode::DefaultMode;
use super::thread_state::STATE;
pub(crate) use super::thread_state::set_message;
use crate::capi::status::{self, SHINAI_ERROR_INTERNAL, SHINAI_OK, shinai_status};
use crate::{Result, Shortfall};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

/// Turns a panic under the guard into the thread's message. Others, in a Rust host, go on to its hook.
#[allow(clippy::disallowed_methods)] // a function item is boxed without allocating
fn install_panic_hook() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    static HOST_HOOK: OnceLock<Hook> = OnceLock::new();
    static INSTALLED: Once = Once::new();

    fn hook(panic: &PanicHookInfo) {
        if STATE.with(|state| state.is_guarded.get()) {
            set_message(format_args!("internal error: {panic}"));
        } else if let Some(host_hook) = HOST_HOOK.get() {
            host_hook(panic);
        }
    }

    // The hook cannot be changed on a thread that is unwinding.
    if !INSTALLED.is_completed() && !std::thread::panicking() {
        INSTALLED.call_once(|| {
            HOST_HOOK.get_or_init(panic::take_hook);
            panic::set_hook(Box::new(hook));
        });
    }
}

/// Runs the body of an export, and turns its outcome into a status and this thread's message.
#[inline]
pub(crate) fn guard(body: impl FnOnce() -> Result<()>) -> shinai_status {
    guard_with_status(|| body().map(|()| SHINAI_OK))
}

/// As [`guard`], for a body that may end with [`announce`].
#[inline]
pub(crate) fn guard_with_status(body: impl FnOnce() -> Result<shinai_status>) -> shinai_status {
    let _mode = DefaultMode::enter();
    install_panic_hook();
    STATE.with(|state| {
        let was_guarded = state.is_guarded.replace(true);
        let outcome = panic::catch_unwind(AssertUnwindSafe(body));
        state.is_guarded.set(was_guarded);
        match outcome {
            Ok(Ok(SHINAI_OK)) => {
                state.clear_message();
                SHINAI_OK
            }
            Ok(Ok(shortfall)) => shortfall,
            Ok(Err(error)) => {
                set_message(format_args!("{error}"));
                status::of_error(error.kind())
            }
            Err(_) => SHINAI_ERROR_INTERNAL,
        }
    })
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
    STATE.with(|state| state.clear_message());
    let mode = DefaultMode::enter();
    let is_done = shortcut().is_some();
    mode.leave_inexact();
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
    use super::super::thread_state::message;
    use super::*;

    #[test]
    fn a_panic_becomes_a_status_and_a_message() {
        assert_eq!(guard(|| panic!("broken")), SHINAI_ERROR_INTERNAL);
        let text = unsafe { std::ffi::CStr::from_ptr(message()) }.to_str().unwrap();
        assert!(text.starts_with("internal error") && text.contains("broken"), "{text}");
    }
}
