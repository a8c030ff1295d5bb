//! What every method checks and assumes at the ends of a curve.

use crate::Result;
use crate::limits::{check_finite, check_len};
use crate::spline::Extrapolation;
use std::fmt::Arguments;

/// The rule outside the domain, unless the caller chooses one. Natural ends have no curvature, so
/// a line continues them smoothly.
pub(crate) fn default_extrapolation(is_periodic: bool, has_natural_ends: bool) -> Extrapolation {
    match (is_periodic, has_natural_ends) {
        (true, _) => Extrapolation::Wrap,
        (false, true) => Extrapolation::Linear,
        (false, false) => Extrapolation::Extend,
    }
}

/// Refuses an end condition on a periodic curve. `request` says what the caller asked for.
pub(crate) fn check_has_ends(is_periodic: bool, request: Arguments) -> Result<()> {
    ensure!(!is_periodic, BadOption, "{request}, but a periodic curve has no ends");
    Ok(())
}

/// Checks the `len` values, if there are any, that an option gives at one end.
pub(crate) fn check_end(
    name: &str,
    values: Option<&[f64]>,
    len: usize,
    is_periodic: bool,
) -> Result<()> {
    let Some(values) = values else { return Ok(()) };
    check_has_ends(is_periodic, format_args!("{name} is given"))?;
    check_len(name, values.len(), len)?;
    check_finite(name, values)
}
