//! A cubic at one point, without a guard.
//!
//! Such a routine tries its commonest case on numbers that [`moderate`] and [`divisor`] have
//! passed. A product of up to ten of those can neither overflow nor be invalid. Every other case
//! goes to [`guarded_value`].

use super::checks::function_value;
use super::guard::lightly_guarded;
use super::real::RealKind;
use crate::Result;
use crate::simd::Pair;
use std::sync::atomic::{Ordering, compiler_fence};

const POWER: i16 = 100;
const LEAST_DIVISOR: f64 = 1.0 / (1u128 << POWER) as f64;

/// The pairs, if by their bits all are below 2^100. No arithmetic on them can precede the check.
#[inline(always)]
pub fn moderate<const N: usize>(mut pairs: [Pair; N]) -> Option<[Pair; N]> {
    let bound = pairs[1..].iter().fold(pairs[0].abs(), |bound, &pair| bound.widest(pair));
    if !bound.is_below(POWER) {
        return None;
    }
    for pair in &mut pairs {
        *pair = pair.held_back();
    }
    Some(pairs)
}

/// Makes the compiler read the caller's numbers anew, and so use none ahead of its check. That takes
/// fewer instructions than taking checked pairs apart.
#[inline(always)]
pub fn read_again() {
    compiler_fence(Ordering::SeqCst);
}

/// A difference of moderate numbers, twice, if it is above 2^-100.
#[inline(always)]
pub fn divisor(value: f64) -> Option<Pair> {
    if value > LEAST_DIVISOR { Some(Pair::splat(value).held_back()) } else { None }
}

/// A finite number in the caller's precision, unless that would overflow, and so might trap.
#[inline(always)]
pub fn narrowed<R: RealKind>(value: f64) -> Option<R> {
    if R::IS_DOUBLE {
        return Some(R::narrow(value));
    }
    if value.abs() > R::MAX {
        return None;
    }
    Some(R::narrow(Pair::splat(value).held_back().to_array()[0]))
}

/// The value of a function, or NaN once `shinai_last_error` has the cause.
#[inline(always)]
pub fn guarded_value<R: RealKind>(name: &str, body: impl FnOnce() -> Result<f64>) -> R {
    lightly_guarded(|| function_value(name, body()?)).unwrap_or(R::NAN)
}
