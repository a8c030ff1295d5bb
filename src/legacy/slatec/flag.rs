//! Failures that each have their own code.

use crate::legacy::support::arguments::Int;
use crate::legacy::support::guard::{guarded, lightly_guarded};
use crate::{Error, Result};

/// A failure, with its code unless the original has none for it.
pub struct Refusal(Option<Int>, Error);

pub type Coded<T> = std::result::Result<T, Refusal>;

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self(None, error)
    }
}

pub trait WithCode<T> {
    fn with_code(self, code: Int) -> Coded<T>;
}

impl<T> WithCode<T> for Result<T> {
    #[inline(always)]
    fn with_code(self, code: Int) -> Coded<T> {
        self.map_err(|error| Refusal(Some(code), error))
    }
}

/// The flag of a guarded body: its result, its refusal's code, or else `otherwise`.
#[inline(always)]
pub fn flagged(mut otherwise: Int, body: impl FnOnce() -> Coded<Int>) -> Int {
    guarded(|| noting_code(body(), &mut otherwise)).unwrap_or(otherwise)
}

/// As [`flagged`], for a routine that may take nanoseconds.
#[inline(always)]
pub fn lightly_flagged(mut otherwise: Int, body: impl FnOnce() -> Coded<Int>) -> Int {
    lightly_guarded(|| noting_code(body(), &mut otherwise)).unwrap_or(otherwise)
}

#[inline(always)]
fn noting_code(outcome: Coded<Int>, flag: &mut Int) -> Result<Int> {
    outcome.map_err(|Refusal(code, error)| {
        *flag = code.unwrap_or(*flag);
        error
    })
}
