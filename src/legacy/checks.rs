//! Checks of arguments and results, with messages that count from 1 as the caller does.

use super::arguments::{Array, Real, are_finite};
use crate::error::Number;
use crate::{Error, Result};

/// Copies the start of an argument, all of which must be finite.
#[inline(always)]
pub(super) fn load_finite<R: Real>(name: &str, array: Array<R>, values: &mut [f64]) -> Result<()> {
    array.load(0, values);
    if are_finite(values.iter().copied()) { Ok(()) } else { Err(not_finite(name, values)) }
}

/// Names a value of these arguments that is not finite, if there is one, as the cause of a failure.
/// It serves the routines that such a value always makes fail, and spares them a pass.
#[cold]
pub(super) fn blame(arguments: &[(&str, &[f64])], failure: Error) -> Error {
    let culprit = arguments.iter().find(|(_, values)| !are_finite(values.iter().copied()));
    culprit.map_or(failure, |(name, values)| not_finite(name, values))
}

#[cold]
fn not_finite(name: &str, values: &[f64]) -> Error {
    let i = values.iter().position(|value| !value.is_finite()).unwrap_or(0);
    error!(NotFinite, "{name}({}) = {} is not finite", i + 1, Number(values[i]))
}

/// Whether sites may repeat.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Ties {
    Refused,
    Allowed,
}

/// As [`load_finite`], for values that must increase.
#[inline(always)]
pub(super) fn load_sorted<R: Real>(
    name: &str,
    array: Array<R>,
    values: &mut [f64],
    ties: Ties,
) -> Result<()> {
    load_finite(name, array, values)?;
    check_order(name, values, ties)
}

#[inline(always)]
pub(super) fn check_order(name: &str, values: &[f64], ties: Ties) -> Result<()> {
    let is_out_of_order = |pair: &[f64]| match ties {
        Ties::Refused => pair[1] <= pair[0],
        Ties::Allowed => pair[1] < pair[0],
    };
    match values.windows(2).position(is_out_of_order) {
        None => Ok(()),
        Some(i) => Err(out_of_order(name, values, i)),
    }
}

#[cold]
fn out_of_order(name: &str, values: &[f64], i: usize) -> Error {
    let (before, after) = (Number(values[i]), Number(values[i + 1]));
    error!(BadValue, "{name}({}) = {after} is not above {name}({}) = {before}", i + 2, i + 1)
}

/// Checks a result as it was stored, in the caller's precision.
#[inline(always)]
pub(super) fn check_result<R: Real>(name: &str, result: Array<R>) -> Result<()> {
    if result.is_finite() { Ok(()) } else { Err(no_result(name)) }
}

/// Checks a result before it is stored in the caller's precision.
#[inline(always)]
pub(super) fn check_storable<R: Real>(name: &str, values: &[f64]) -> Result<()> {
    let is_finite = are_finite(values.iter().map(|&value| R::narrow(value).into()));
    if is_finite { Ok(()) } else { Err(no_result(name)) }
}

/// A function's value in the caller's precision. It may overflow, but NaN is a failure.
#[inline(always)]
pub(super) fn function_value<R: Real>(name: &str, value: f64) -> Result<R> {
    if value.is_nan() { Err(no_result(name)) } else { Ok(R::narrow(value)) }
}

#[cold]
fn no_result(name: &str) -> Error {
    error!(
        NotFinite,
        "{name} is not finite: an argument is not, or a span is empty, or it overflows"
    )
}
