//! A function of x that the caller computes.

use crate::Result;
use crate::error::Number;
use crate::limits::first_beyond;

type Callback<'a> = &'a dyn Fn(f64, &mut [f64]) -> bool;

/// Writes its values at x; returning `true` stops the method that asked, with an error.
#[derive(Clone, Copy)]
pub struct Function<'a>(Callback<'a>);

impl<'a> Function<'a> {
    /// Asks `callback`.
    pub fn new(callback: Callback<'a>) -> Self {
        Self(callback)
    }

    /// Fills `values` with finite numbers, or gives an error that calls the function `name`.
    pub(crate) fn eval(&self, name: &str, x: f64, values: &mut [f64]) -> Result<()> {
        values.fill(f64::NAN);
        ensure!(!self.0(x, values), BadValue, "the callback {name} failed at x = {}", Number(x));
        match first_beyond(values, f64::MAX) {
            None => Ok(()),
            Some(i) => Err(error!(
                NotFinite,
                "the callback {name} left values[{i}] = {} at x = {}",
                Number(values[i]),
                Number(x)
            )),
        }
    }
}

impl std::fmt::Debug for Function<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("Function(callback)")
    }
}
