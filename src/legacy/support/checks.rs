//! Checks of arguments and results, with messages that count from 1 as the caller does.

use super::arrays::{InArray, OutArray};
use super::guard::report;
use super::real::{RealKind, are_finite};
use crate::error::Number;
use crate::{Error, Result};

/// Copies the start of an argument, all of which must be finite.
#[inline(always)]
pub fn load_finite<R: RealKind>(name: &str, array: InArray<R>, values: &mut [f64]) -> Result<()> {
    array.load(0, values);
    check_finite(name, values)
}

#[inline(always)]
pub fn check_finite(name: &str, values: &[f64]) -> Result<()> {
    if are_finite(values.iter().copied()) { Ok(()) } else { Err(not_finite(name, values)) }
}

/// Names a value of these arguments that is not finite, if there is one, as the cause of a failure.
/// It serves the routines that such a value always makes fail, and spares them a pass.
#[cold]
pub fn name_non_finite(arguments: &[(&str, &[f64])], failure: Error) -> Error {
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
pub enum TieRule {
    Refused,
    Allowed,
}

/// As [`load_finite`], for values that must increase.
#[inline(always)]
pub fn load_sorted<R: RealKind>(
    name: &str,
    array: InArray<R>,
    values: &mut [f64],
    ties: TieRule,
) -> Result<()> {
    load_finite(name, array, values)?;
    check_order(name, values, ties)
}

#[inline(always)]
pub fn check_order(name: &str, values: &[f64], ties: TieRule) -> Result<()> {
    let is_out_of_order = |pair: &[f64]| match ties {
        TieRule::Refused => pair[1] <= pair[0],
        TieRule::Allowed => pair[1] < pair[0],
    };
    // A pass that cannot stop early vectorises.
    if !values.windows(2).fold(false, |any, pair| any | is_out_of_order(pair)) {
        return Ok(());
    }
    Err(out_of_order(name, values, values.windows(2).position(is_out_of_order).unwrap_or(0)))
}

/// Checks in place that sites are finite and increase.
#[inline(always)]
pub fn check_increasing<R: RealKind>(name: &str, sites: InArray<R>) -> Result<()> {
    let rises = sites.iter().zip(sites.iter().skip(1)).fold(true, |all, (a, b)| all & (a < b));
    if rises && sites.iter().take(1).chain(sites.iter().next_back()).all(f64::is_finite) {
        return Ok(());
    }
    let values = sites.copied()?;
    check_finite(name, &values).and(check_order(name, &values, TieRule::Refused))
}

#[cold]
fn out_of_order(name: &str, values: &[f64], i: usize) -> Error {
    let (before, after) = (Number(values[i]), Number(values[i + 1]));
    error!(BadValue, "{name}({}) = {after} is not above {name}({}) = {before}", i + 2, i + 1)
}

/// Checks a result that must be finite. One that is yet to be stored comes through `rounded`.
#[inline(always)]
pub fn check_result(name: &str, values: impl Iterator<Item = f64>) -> Result<()> {
    if are_finite(values) { Ok(()) } else { Err(no_result(name)) }
}

/// Checks stored results that do not all depend on the same numbers. Those that are not finite
/// become NaN, and the rest stand.
#[inline(always)]
pub fn mark_spoiled<R: RealKind>(name: &str, results: OutArray<R>) -> Result<()> {
    check_result(name, results.iter()).inspect_err(|_| {
        let spoiled = (0..results.len()).filter(|&i| !results.get(i).is_finite());
        spoiled.for_each(|i| results.set(i, f64::NAN));
    })
}

/// As [`mark_spoiled`], for results that lie among entries that are not ours.
#[inline(always)]
pub fn mark_each_spoiled<'a, R: RealKind>(
    name: &str,
    parts: impl Iterator<Item = OutArray<'a, R>>,
) -> Result<()> {
    let mut verdict = Ok(());
    for part in parts {
        mark_spoiled(name, part).unwrap_or_else(|failure| verdict = Err(failure));
    }
    verdict
}

/// Ends a routine without a flag, whose guarded body gave the outcome of [`mark_spoiled`] if it got
/// that far. If it did not, all the results become NaN.
#[inline(always)]
pub fn conclude_marked<R: RealKind>(outcome: Option<Result<()>>, results: &[OutArray<R>]) {
    match outcome {
        Some(marked) => marked.unwrap_or_else(report),
        None => results.iter().for_each(|result| result.fill_nan()),
    }
}

/// Checks the values of an evaluation, which may overflow but may not be NaN.
#[inline(always)]
pub fn check_not_nan(values: &[f64]) -> Result<()> {
    #[cold]
    fn refusal() -> Error {
        error!(NotFinite, "a result is NaN: a point, a knot or a coefficient is not usable")
    }
    if values.iter().fold(false, |any, value| any | value.is_nan()) {
        Err(refusal())
    } else {
        Ok(())
    }
}

/// A function's value in the caller's precision. It may overflow, but NaN is a failure.
#[inline(always)]
pub fn function_value<R: RealKind>(name: &str, value: f64) -> Result<R> {
    if value.is_nan() { Err(no_result(name)) } else { Ok(R::narrow(value)) }
}

#[cold]
fn no_result(name: &str) -> Error {
    error!(
        NotFinite,
        "{name} is not finite: an argument is not, or a span is empty, or it overflows"
    )
}
