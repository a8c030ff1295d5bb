//! Doing without the guard, in the routines that take less time than it does.
//!
//! Reading the floating-point mode waits for all earlier arithmetic, which costs more than a cubic.
//! So such a routine first runs unguarded behind a [`Screen`], which passes only numbers below
//! 2^100 and divisors above 2^-100. A product of up to ten of those can neither overflow nor be
//! invalid. If the screen stops a number, the same code runs again under the guard.
//!
//! Its users are a closed list: `ppvalu`, and Cline's `curv2`, `curvd`, `curvi`, `curvp2`,
//! `curvpi`, `curvs2`, `kurv2`, `kurvd`, `kurvp2` and `kurvpd`. Each needs its own proof that nothing
//! traps, so any other routine takes one of the two ways in [`crate::legacy`].

use super::arguments::{In, Int};
use super::checks::function_value;
use super::guard::{lightly_guarded, report};
use super::real::{FRACTION_BITS, RealKind};
use crate::simd::Pair;

/// The most screened numbers that may be multiplied together.
pub const MOST_FACTORS: usize = 10;

const EXPONENT_MASK: u64 = 0x7ff;
const EXPONENT_BIAS: u64 = 1023;

const POWER: i16 = 100;
const LEAST_DIVISOR: f64 = 1.0 / (1u128 << POWER) as f64;

/// The attempts at a routine, in order. Every number that it reads goes through this.
#[derive(Clone, Copy, PartialEq)]
pub enum Screen {
    /// For the cases that call no other function, and so need save no registers.
    Plain,
    /// For all others.
    Unguarded,
    /// It stops nothing but a bad size.
    Guarded,
}

impl Screen {
    /// An integer that must be at least `least`.
    #[inline(always)]
    pub fn count(self, name: &'static str, value: In<Int>, least: usize) -> Option<usize> {
        match self {
            Self::Guarded => value.at_least(name, least).map_err(report).ok(),
            _ => (value.int() >= least as i32).then_some(value.int() as u32 as usize),
        }
    }

    #[inline(always)]
    pub fn pairs<const N: usize>(self, mut pairs: [Pair; N]) -> Option<[Pair; N]> {
        // Plain loops, here and in the bodies: an iterator's method may be left as a call.
        let mut bound = pairs[0].abs();
        for i in 1..N {
            bound = bound.widest(pairs[i]);
        }
        self.require(bound.is_below(POWER))?;
        for i in 0..N {
            pairs[i] = self.after_checks(pairs[i]);
        }
        Some(pairs)
    }

    #[inline(always)]
    pub fn two(self, first: f64, second: f64) -> Option<[f64; 2]> {
        Some(self.pairs([Pair::new(first, second)])?[0].to_array())
    }

    #[inline(always)]
    pub fn one(self, value: f64) -> Option<f64> {
        self.passed(
            value,
            value.to_bits() >> FRACTION_BITS & EXPONENT_MASK < EXPONENT_BIAS + POWER as u64,
        )
    }

    /// A number made from screened ones, that is to be divided by. Under the guard, one that is
    /// not positive becomes NaN.
    #[inline(always)]
    pub fn divisor(self, value: f64) -> Option<f64> {
        let is_bad = self == Self::Guarded && value <= 0.0;
        self.passed(if is_bad { f64::NAN } else { value }, value > LEAST_DIVISOR)
    }

    #[inline(always)]
    fn passed(self, value: f64, holds: bool) -> Option<f64> {
        self.require(holds)?;
        Some(self.after_checks(Pair::splat(value)).to_array()[0])
    }

    /// Keeps the compiler from using a pair ahead of the checks that make that safe.
    #[inline(always)]
    fn after_checks(self, pair: Pair) -> Pair {
        if self == Self::Guarded { pair } else { pair.held_back() }
    }

    /// Leaves a case to the guard unless `holds`.
    #[inline(always)]
    pub fn require(self, holds: bool) -> Option<()> {
        (self == Self::Guarded || holds).then_some(())
    }

    /// Leaves a case that is not plain to the next attempt.
    #[inline(always)]
    pub fn not_plain(self) -> Option<()> {
        (self != Self::Plain).then_some(())
    }

    /// Rounding to single precision can overflow too.
    #[inline(always)]
    fn narrowed<R: RealKind, const N: usize>(self, values: Option<[f64; N]>) -> Option<[R; N]> {
        let (values, mut results) = (values?, [R::NAN; N]);
        for i in 0..N {
            results[i] = R::narrow(if R::IS_DOUBLE { values[i] } else { self.one(values[i])? });
        }
        Some(results)
    }
}

/// The results of `body`, or NaN once `shinai_last_error` has the cause. The body is to be inlined,
/// and to index nothing that it has not checked.
#[inline(always)]
pub fn screened<R: RealKind, const N: usize>(
    name: &'static str,
    body: impl Fn(Screen) -> Option<[f64; N]>,
) -> [R; N] {
    match Screen::Plain.narrowed(body(Screen::Plain)) {
        Some(results) => results,
        None => unguarded(name, body),
    }
}

#[inline(never)]
fn unguarded<R: RealKind, const N: usize>(
    name: &str,
    body: impl Fn(Screen) -> Option<[f64; N]>,
) -> [R; N] {
    match Screen::Unguarded.narrowed(body(Screen::Unguarded)) {
        Some(results) => results,
        None => guarded(name, &body),
    }
}

#[cold]
#[inline(never)]
fn guarded<R: RealKind, const N: usize>(
    name: &str,
    body: &impl Fn(Screen) -> Option<[f64; N]>,
) -> [R; N] {
    let results = lightly_guarded(|| {
        let mut results = [R::NAN; N];
        if let Some(values) = body(Screen::Guarded) {
            for i in 0..N {
                results[i] = function_value(name, values[i]).map_err(report).unwrap_or(R::NAN);
            }
        }
        Ok(results)
    });
    results.unwrap_or([R::NAN; N])
}
