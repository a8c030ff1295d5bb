//! What a spline does outside its domain.

use crate::Result;
use crate::error::Number;
use std::fmt::Arguments;

/// The rule outside the domain. Values, derivatives and integrals all follow it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extrapolation {
    /// The end piece continues.
    #[default]
    Extend,
    /// The tangent line at the end continues.
    Linear,
    /// The end value is held.
    Hold,
    /// The value is zero.
    Zero,
    /// A query is an error.
    Error,
    /// The domain repeats.
    Wrap,
}

impl Extrapolation {
    /// The rules by their numbers, from 1, which the C interface and the stored format fix.
    pub(crate) const NUMBERED: [Self; 6] =
        [Self::Extend, Self::Linear, Self::Hold, Self::Zero, Self::Error, Self::Wrap];

    pub(crate) fn number(self) -> usize {
        Self::NUMBERED.iter().position(|&rule| rule == self).map_or(0, |i| i + 1)
    }

    /// The least and the greatest query that have a value, if some have none.
    #[inline]
    fn bounds(self, domain: (f64, f64)) -> Option<(f64, f64)> {
        match self {
            Self::Error => Some(with_slack(domain)),
            Self::Wrap => Some((f64::MIN, f64::MAX)),
            _ => None,
        }
    }

    /// Whether some queries have no value.
    #[inline]
    pub(crate) fn can_refuse(self) -> bool {
        self.bounds((0.0, 1.0)).is_some()
    }

    /// Whether [`Self::check`] would refuse `x`, found without making a message.
    #[inline]
    pub(crate) fn refuses(self, x: f64, domain: (f64, f64)) -> bool {
        self.bounds(domain).is_some_and(|(low, high)| x < low || x > high)
    }

    /// Refuses the first query that has no value under this rule. NaN queries pass.
    #[inline]
    pub(crate) fn check(self, name: &str, x: &[f64], domain: (f64, f64)) -> Result<()> {
        match (self.bounds(domain), x) {
            (None, _) => Ok(()),
            (_, &[x]) if !self.refuses(x, domain) => Ok(()),
            (Some(bounds), _) => Self::check_within(name, x, bounds, domain),
        }
    }

    fn check_within(
        name: &str,
        x: &[f64],
        (low, high): (f64, f64),
        domain: (f64, f64),
    ) -> Result<()> {
        let is_refused = |x: f64| (x < low) | (x > high);
        if !dispatch!(|_simd| x.iter().fold(false, |any, &x| any | is_refused(x))) {
            return Ok(());
        }
        let i = x.iter().position(|&x| is_refused(x)).unwrap_or(0);
        Err(out_of_domain(format_args!("{name}[{i}]"), x[i], domain))
    }

    /// [`Self::check`] for a finite argument that is not an array.
    #[inline]
    pub(crate) fn check_one(self, name: &str, x: f64, domain: (f64, f64)) -> Result<()> {
        self.check_named(format_args!("{name}"), x, domain)
    }

    /// [`Self::check_one`], with a name that is written out only if it is needed.
    #[inline]
    pub(crate) fn check_named(self, name: Arguments, x: f64, domain: (f64, f64)) -> Result<()> {
        if self.refuses(x, domain) { Err(out_of_domain(name, x, domain)) } else { Ok(()) }
    }
}

fn out_of_domain(name: Arguments, x: f64, (start, end): (f64, f64)) -> crate::Error {
    let (x, start, end) = (Number(x), Number(start), Number(end));
    error!(OutOfDomain, "{name} = {x} is outside the domain [{start}, {end}]")
}

/// The domain, widened by a few roundings: a query that close to an end is taken as on it.
pub(crate) fn with_slack((start, end): (f64, f64)) -> (f64, f64) {
    let slack = 4.0 * f64::EPSILON * start.abs().max(end.abs());
    ((start - slack).max(f64::MIN), (end + slack).min(f64::MAX))
}

/// The point of the domain that is a whole number of periods from the finite `x`.
#[inline]
pub(crate) fn wrap(x: f64, (start, end): (f64, f64)) -> f64 {
    if (start..=end).contains(&x) {
        return x;
    }
    let (period, offset) = (end - start, x - start);
    let offset = if offset.is_finite() { offset } else { x % period - start % period };
    (start + offset.rem_euclid(period)).min(end)
}
