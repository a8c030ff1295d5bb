//! `ier`, whose value says which of a routine's checks failed.

use crate::Result;
use crate::error::Number;
use crate::legacy::support::arguments::{Int, Out};
use crate::legacy::support::arrays::InArray;
use crate::legacy::support::checks::check_finite;
use crate::legacy::support::guard::guarded;
use crate::legacy::support::real::RealKind;

/// Guards `body`, which keeps its argument at the code that a failure should return.
pub(super) fn with_flag(ier: Out<Int>, body: impl FnOnce(&mut Int) -> Result<()>) {
    let mut code = 0;
    let outcome = guarded(|| body(&mut code));
    ier.put(if outcome.is_some() { 0 } else { code });
}

/// A copy of weights or errors, which must be finite and positive.
pub(super) fn positive<R: RealKind>(name: &str, array: InArray<R>) -> Result<Vec<f64>> {
    let values = array.copied()?;
    check_finite(name, &values)?;
    match values.iter().position(|&value| value <= 0.0) {
        Some(i) => {
            Err(error!(BadValue, "{name}({}) = {} is not positive", i + 1, Number(values[i])))
        }
        None => Ok(values),
    }
}
