//! The guards around the classic routines. Each gives the body's result, or `None` once
//! `shinai_last_error` has the cause; the routine then sets its flag or fills its result with NaN.
//!
//! All arithmetic belongs inside, conversions between precisions too, since the host may trap.

use crate::capi::float_mode::DefaultMode;
use crate::capi::guard::{guard, set_message};
use crate::{Error, Result};
use std::hint::black_box;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// The guard of the handle API, for a routine that does more than a few points' work.
#[inline(always)]
pub fn guarded<T>(body: impl FnOnce() -> Result<T>) -> Option<T> {
    let mut result = None;
    guard(|| body().map(|value| result = Some(black_box(value))));
    result
}

/// The guard of a routine that takes nanoseconds. It reads the floating-point mode once and touches
/// no thread-local state. So success leaves the last message as it was, and a host in the default
/// mode keeps any exception flag that the body raises, as it would with the original.
#[inline(always)]
pub fn lightly_guarded<T>(body: impl FnOnce() -> Result<T>) -> Option<T> {
    let mode = DefaultMode::enter_if_needed();
    let outcome = catch_unwind(AssertUnwindSafe(
        #[inline(always)]
        || body().map_err(report).ok(),
    ));
    let result = outcome.unwrap_or_else(|_| {
        set_message(format_args!("internal error in a classic routine"));
        None
    });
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

    #[test]
    fn a_panic_stays_inside_either_guard() {
        assert_eq!(guarded::<()>(|| panic!("broken")), None);
        assert_eq!(lightly_guarded::<()>(|| panic!("broken")), None);
        assert_eq!((guarded(|| Ok(1)), lightly_guarded(|| Ok(2))), (Some(1), Some(2)));
    }
}
