//! Turning a panic of the library's into the thread's message, with nothing printed.
//!
//! Rust prints through one hook for each copy of its standard library. A Rust host shares that copy,
//! so a thread is marked while it is under a guard, and other panics go on to the host's hook. The
//! libraries that make and CMake build have a copy of their own, and so save the time of marking.

use super::message::{message, set_message};
use super::thread_word::ThreadWord;
use std::any::Any;
use std::ffi::CStr;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::{Once, OnceLock};

const IS_EVERY_PANIC_OURS: bool = cfg!(shinai_own_std);
const HEADING: &str = "internal error";

static IS_GUARDED: ThreadWord = ThreadWord::new();
static INSTALLED: Once = Once::new();

#[cold]
#[inline(never)]
#[allow(clippy::disallowed_methods)] // a function item is boxed without allocating
fn install_hook() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    static HOST_HOOK: OnceLock<Hook> = OnceLock::new();

    fn hook(panic: &PanicHookInfo) {
        if IS_EVERY_PANIC_OURS || IS_GUARDED.get() != 0 {
            set_message(format_args!("{HEADING}: {panic}"));
        } else if let Some(host_hook) = HOST_HOOK.get() {
            host_hook(panic);
        }
    }

    // The hook cannot be changed on a thread that is unwinding.
    if !std::thread::panicking() {
        INSTALLED.call_once(|| {
            HOST_HOOK.get_or_init(panic::take_hook);
            panic::set_hook(Box::new(hook));
        });
    }
}

/// Marks the thread as under a guard or not, until it is dropped.
struct Mark {
    before: usize,
}

impl Mark {
    #[inline(always)]
    fn new(is_guarded: bool) -> Option<Self> {
        (!IS_EVERY_PANIC_OURS).then(|| Self::set(is_guarded))
    }

    #[inline(never)]
    fn set(is_guarded: bool) -> Self {
        let before = IS_GUARDED.get();
        IS_GUARDED.set(is_guarded.into());
        Self { before }
    }
}

impl Drop for Mark {
    #[inline(never)]
    fn drop(&mut self) {
        IS_GUARDED.set(self.before);
    }
}

/// The result of `body`, or `None` once the thread's message tells of its panic.
#[inline(always)]
pub(crate) fn caught<T>(body: impl FnOnce() -> T) -> Option<T> {
    if !INSTALLED.is_completed() {
        install_hook();
    }
    let _mark = Mark::new(true);
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(ensure_message).ok()
}

/// A Rust host may have put its own hook in the place of ours.
#[cold]
#[inline(never)]
fn ensure_message(_payload: Box<dyn Any + Send>) {
    // SAFETY: the message is a C string, and does not change while it is read.
    if !unsafe { CStr::from_ptr(message()) }.to_bytes().starts_with(HEADING.as_bytes()) {
        set_message(format_args!("{HEADING}"));
    }
}

/// Runs a callback, whose panics are the host's.
#[inline(always)]
pub(crate) fn in_host<T>(callback: impl FnOnce() -> T) -> T {
    let _mark = Mark::new(false);
    callback()
}
