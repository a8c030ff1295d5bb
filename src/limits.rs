//! The limits on degree, dimension and size, and the checks that every layer makes of its arguments.

use crate::Result;
use crate::error::Number;

/// The highest degree. It lets a span's work arrays live on a small stack.
pub const MAX_DEGREE: usize = 63;

/// The most B-splines that live on one span.
pub const MAX_ORDER: usize = MAX_DEGREE + 1;

/// The most coordinates of a point.
pub const MAX_DIM: usize = 1 << 24;

/// The most axes of a table.
pub const MAX_RANK: usize = 16;

/// The most elements of any one array that a caller passes. Indices fit in 32 bits.
pub const MAX_LEN: usize = i32::MAX as usize;

/// The largest coefficient. The margin below overflow keeps NaN out of evaluation.
pub const MAX_MAGNITUDE: f64 = 1e302;

pub(crate) fn check_degree(degree: usize, least: usize) -> Result<()> {
    ensure!(
        (least..=MAX_DEGREE).contains(&degree),
        BadDegree,
        "degree = {degree} is outside {least} to {MAX_DEGREE}"
    );
    Ok(())
}

pub(crate) fn check_dim(dim: usize) -> Result<()> {
    ensure!((1..=MAX_DIM).contains(&dim), BadSize, "dim = {dim} is outside 1 to {MAX_DIM}");
    Ok(())
}

pub(crate) fn check_rank(rank: usize) -> Result<()> {
    ensure!((1..=MAX_RANK).contains(&rank), BadSize, "rank = {rank} is outside 1 to {MAX_RANK}");
    Ok(())
}

/// The length of an array of `count` items of `width` values each; `name` is the count's.
#[inline]
pub(crate) fn array_len(name: &str, count: usize, width: usize) -> Result<usize> {
    match count.checked_mul(width) {
        Some(len) if len.max(count) <= MAX_LEN => Ok(len),
        _ => Err(error!(
            BadSize,
            "{name} = {count} is too large: at {width} each, an array holds at most {MAX_LEN} values"
        )),
    }
}

#[inline]
pub(crate) fn check_len(name: &str, len: usize, expected: usize) -> Result<()> {
    ensure!(len == expected, BadSize, "{name} has {len} values where {expected} are needed");
    Ok(())
}

#[inline]
pub(crate) fn check_finite_value(name: &str, value: f64) -> Result<()> {
    ensure!(value.is_finite(), NotFinite, "{name} = {} is not finite", Number(value));
    Ok(())
}

pub(crate) fn check_positive(name: &str, value: f64) -> Result<()> {
    check_finite_value(name, value)?;
    ensure!(value > 0.0, BadValue, "{name} = {} is not positive", Number(value));
    Ok(())
}

pub(crate) fn check_finite(name: &str, values: &[f64]) -> Result<()> {
    match first_beyond(values, f64::MAX) {
        None => Ok(()),
        Some(i) => Err(error!(NotFinite, "{name}[{i}] = {} is not finite", Number(values[i]))),
    }
}

/// The index of the first value that is NaN or larger in magnitude than `bound`.
pub(crate) fn first_beyond(values: &[f64], bound: f64) -> Option<usize> {
    // A scan with no early exit vectorises.
    let all_within =
        dispatch!(|_simd| values.iter().fold(true, |all, value| all & (value.abs() <= bound)));
    if all_within {
        return None;
    }
    values.iter().position(|value| value.is_nan() || value.abs() > bound)
}
