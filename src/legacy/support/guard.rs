//! The guards around the classic routines. Each gives the body's result, or `None` once
//! `shinai_last_error` has the cause; the routine then sets its flag or fills its result with NaN.
//!
//! All arithmetic belongs inside, conversions between precisions too, since the host may trap.

use crate::capi::float_mode::DefaultMode;
use crate::capi::guard::{guard, set_message};
use crate::capi::panics::caught;
use crate::{Error, Result};
use std::hint::black_box;

/// The guard of the handle API, for a routine that does more than a few points' work.
#[inline(always)]
pub fn guarded<T>(body: impl FnOnce() -> Result<T>) -> Option<T> {
    let mut result = None;
    guard(|| body().map(|value| result = Some(black_box(value))));
    result
}

/// The guard of a routine that takes nanoseconds. It reads the floating-point mode only once. So a
/// host in the default mode keeps any exception flag that the body raises, as it would with the
/// original. Success leaves the last message as it was.
#[inline(always)]
pub fn lightly_guarded<T>(body: impl FnOnce() -> Result<T>) -> Option<T> {
    let mode = DefaultMode::enter_if_needed();
    let outcome = caught(
        #[inline(always)]
        || body().map_err(report).ok(),
    );
    let result = outcome.flatten();
    // The result must be complete before the host's traps are back.
    if mode.is_some() { black_box(result) } else { result }
}

#[cold]
pub fn report(error: Error) {
    set_message(format_args!("{error}"));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::capi::panics::in_host;
    use crate::capi::status::shinai_last_error;
    use std::ffi::CStr;
    use std::panic::{catch_unwind, set_hook};
    use std::process::Command;

    /// The hook belongs to the process, so the test runs itself again, alone.
    #[test]
    fn only_the_hosts_own_panics_reach_its_hook() {
        const ALONE: &str = "SHINAI_TEST_ALONE";
        if std::env::var_os(ALONE).is_none() {
            let mut again = Command::new(std::env::current_exe().unwrap());
            let output =
                again.args(["reach_its_hook", "--nocapture"]).env(ALONE, "").output().unwrap();
            assert_eq!(String::from_utf8_lossy(&output.stderr), "outside\ncallback\nreplaced\n");
            return assert!(output.status.success());
        }
        let message = || unsafe { CStr::from_ptr(shinai_last_error()) }.to_str().unwrap();
        let set_hosts_hook = || {
            set_hook(Box::new(|panic| {
                eprintln!("{}", panic.payload().downcast_ref::<&str>().unwrap())
            }));
        };
        set_hosts_hook();
        assert_eq!(lightly_guarded::<()>(|| panic!("light")), None);
        assert!(message().starts_with("internal error") && message().ends_with("light"));
        assert!(catch_unwind(|| panic!("outside")).is_err());
        let after_callback = || {
            assert!(in_host(|| catch_unwind(|| panic!("callback")).is_err()));
            panic!("full")
        };
        assert_eq!(guarded::<()>(after_callback), None);
        assert!(message().ends_with("full"));
        assert_eq!((guarded(|| Ok(1)), lightly_guarded(|| Ok(2))), (Some(1), Some(2)));

        set_hosts_hook();
        assert_eq!(guarded::<()>(|| panic!("replaced")), None);
        assert!(message() == "internal error");
    }
}
