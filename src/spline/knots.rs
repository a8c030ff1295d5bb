//! Knot vectors: building them, checking them and searching them.
//!
//! A knot vector of n B-splines of degree k has n + k + 1 knots, and its domain runs from knot k
//! to knot n. Span `j` is `[t[j], t[j + 1])`; B-splines `j - k..=j` live on it.

use crate::Result;
use crate::error::Number;
use crate::limits::check_finite;
use crate::memory::{TryGrow, collected, reserved};
use std::iter::repeat_n;

/// The ends of a knot vector's domain.
#[inline(always)]
pub fn domain(knots: &[f64], degree: usize) -> (f64, f64) {
    (knots[degree], knots[knots.len() - degree - 1])
}

/// The non-empty span that holds `x`; the first or last one at and beyond the domain's ends.
#[inline]
pub fn find_span(knots: &[f64], degree: usize, x: f64) -> usize {
    let (start, end) = domain(knots, degree);
    let inner = &knots[degree + 1..knots.len() - degree - 1];
    let x = if x > start { x } else { start };
    degree + inner.partition_point(|&knot| knot <= x && knot < end)
}

/// The knot vector with these interior knots and `degree + 1` knots at each end.
pub fn clamped(degree: usize, (start, end): (f64, f64), interior: &[f64]) -> Result<Vec<f64>> {
    let mut knots = reserved(interior.len() + 2 * (degree + 1))?;
    knots.try_extend(repeat_n(start, degree + 1))?;
    knots.try_extend(interior.iter().copied())?;
    knots.try_extend(repeat_n(end, degree + 1))?;
    Ok(knots)
}

/// The knot vector with these interior knots and one at each end, continued by the period.
/// Of its B-splines, `interior.len() + 1` are distinct and the last `degree` repeat the first.
pub fn periodic(degree: usize, (start, end): (f64, f64), interior: &[f64]) -> Result<Vec<f64>> {
    let mut knots = clamped(degree, (start, end), interior)?;
    let spans = interior.len() + 1;
    // Offsets from the ends keep the knots in order, whatever the rounding of the period.
    for step in 1..=degree {
        knots[degree - step] = start - (end - knots[degree + spans - step]);
        knots[degree + spans + step] = end + (knots[degree + step] - start);
    }
    Ok(knots)
}

/// The distinct knots of the domain, its ends included.
pub fn breaks(knots: &[f64], degree: usize) -> Result<Vec<f64>> {
    let mut breaks = collected(knots[degree..knots.len() - degree].iter().copied())?;
    breaks.dedup();
    Ok(breaks)
}

/// The distinct values of a sorted sequence, from the last that is at most `from` to the first
/// that is at least `to`.
pub(crate) fn breaks_around(sorted: &[f64], from: f64, to: f64) -> Result<Vec<f64>> {
    let first = sorted.partition_point(|&x| x <= from).saturating_sub(1);
    let last = sorted.partition_point(|&x| x < to).clamp(first, sorted.len() - 1);
    breaks(&sorted[first..=last], 0)
}

/// Checks that `knots` are finite and in order, with none repeated more than `most` times.
/// Knots are compared exactly.
#[doc(hidden)]
pub fn check_sequence(name: &str, knots: &[f64], most: usize) -> Result<()> {
    check_finite(name, knots)?;
    if let Some(i) = (1..knots.len()).find(|&i| knots[i] < knots[i - 1]) {
        let (knot, before) = (Number(knots[i]), i - 1);
        return Err(error!(BadKnots, "{name}[{i}] = {knot} is less than {name}[{before}]"));
    }
    if let Some(i) = (most..knots.len()).find(|&i| knots[i] == knots[i - most]) {
        let knot = Number(knots[i]);
        return Err(error!(BadKnots, "{name}[{i}] = {knot} occurs more than {most} times"));
    }
    Ok(())
}

/// Checks a caller's interior knots: a valid sequence strictly inside the domain.
#[doc(hidden)]
pub fn check_interior(
    name: &str,
    interior: &[f64],
    degree: usize,
    domain: (f64, f64),
) -> Result<()> {
    check_sequence(name, interior, degree + 1)?;
    check_strictly_inside(name, interior, domain)
}

pub(crate) fn check_strictly_inside(
    name: &str,
    interior: &[f64],
    (start, end): (f64, f64),
) -> Result<()> {
    match interior.iter().position(|&knot| knot <= start || knot >= end) {
        None => Ok(()),
        Some(i) => Err(error!(
            BadKnots,
            "{name}[{i}] = {} is not strictly between {} and {}: give interior knots only",
            Number(interior[i]),
            Number(start),
            Number(end)
        )),
    }
}

/// Checks a caller's whole knot vector.
#[doc(hidden)]
pub fn check_vector(name: &str, knots: &[f64], degree: usize) -> Result<()> {
    let (len, least) = (knots.len(), 2 * degree + 2);
    ensure!(len >= least, BadSize, "{name} has {len} knots; degree {degree} needs {least} or more");
    check_sequence(name, knots, degree + 1)?;
    let ((start, end), last) = (domain(knots, degree), len - degree - 1);
    ensure!(start < end, BadKnots, "the domain is empty: {name}[{degree}] equals {name}[{last}]");
    let width = knots[len - 1] - knots[0];
    ensure!(width.is_finite(), Overflow, "the range of {name} overflows");
    Ok(())
}
