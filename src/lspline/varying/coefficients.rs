//! The caller's coefficients: their values, their jumps, and any zero of the leading one.

use super::element::Element;
use crate::error::Number;
use crate::linalg::golden::golden_section;
use crate::memory::{TryGrow, collected};
use crate::{Function, Result};

/// Room for a_0 to a_m.
pub type Values = [f64; 9];

/// A jump within this share of an element's width from its end counts as being at the end.
const INSET: f64 = 1e-9;

/// A change by less than this share of a coefficient is left to halving: it may be rounding.
const SMALLEST_JUMP: f64 = 1e-6;

/// A change is a jump if it keeps this share of its size as its interval shrinks to nothing.
const KEPT_BY_A_JUMP: f64 = 0.3;

/// Halvings that take any interval down to the rounding of its ends.
const HALVINGS: usize = 54;

/// A dip of a_m below this share of its largest value on the element is searched for a zero.
const DIP: f64 = 0.75;

/// Its bottom is located to this share of x.
const DIP_WIDTH: f64 = 8.0 * f64::EPSILON;

/// At the bottom of a dip, this share of the values around it is a rounded zero.
const ROUNDED_ZERO: f64 = 1e-14;

pub struct Coefficients<'a> {
    function: Function<'a>,
    order: usize,
    /// A place, and a_m there. All values are divided by that, which leaves the L-spline as it is.
    reference: (f64, f64),
}

impl<'a> Coefficients<'a> {
    pub fn new(function: Function<'a>, order: usize, x: f64) -> Result<Self> {
        let mut values = Values::default();
        function.eval("coefficients", x, &mut values[..=order])?;
        let coefficients = Self { function, order, reference: (x, values[order]) };
        if values[order] == 0.0 { Err(coefficients.vanishes(x)) } else { Ok(coefficients) }
    }

    /// What the values have been divided by.
    pub fn divisor(&self) -> f64 {
        self.reference.1
    }

    /// a_0 to a_m, of which the last is positive.
    pub fn at(&self, x: f64) -> Result<Values> {
        let (m, mut values) = (self.order, Values::default());
        self.function.eval("coefficients", x, &mut values[..=m])?;
        let leading = values[m];
        values[..=m].iter_mut().for_each(|value| *value /= self.divisor());
        ensure!(
            values[m] >= 0.0,
            BadValue,
            "the leading coefficient, values[{m}], changes sign: it is {} at x = {} and {} at {}",
            Number(self.divisor()),
            Number(self.reference.0),
            Number(leading),
            Number(x)
        );
        if values[m] == 0.0 { Err(self.vanishes(x)) } else { Ok(values) }
    }

    /// Refuses an a_m that is 0, to rounding, at either end of a span. The value at its start has
    /// been checked.
    pub fn check_ends(&self, start: f64, end: f64) -> Result<()> {
        self.at(end)?;
        for (site, other) in [(start, end), (end, start)] {
            if self.falls_to_zero(site, other, site.abs())? {
                return Err(self.vanishes(site));
            }
        }
        Ok(())
    }

    /// Looks over an element, and appends the coefficients at its places to `kept`. It refuses a
    /// zero of a_m, and gives the place of a jump if it sees one.
    pub fn survey(
        &self,
        element: &Element,
        (start, end): (f64, f64),
        kept: &mut Vec<f64>,
    ) -> Result<Option<f64>> {
        let inset = (INSET * (end - start)).max(4.0 * f64::EPSILON * start.abs().max(end.abs()));
        let inner = element.places.iter().map(|place| start + place * (end - start));
        let places = std::iter::once(start + inset).chain(inner).chain([end - inset]);
        let mut samples = collected(places.map(|x| (x, Values::default())))?;
        let (has_room, last) = (samples.is_sorted_by(|a, b| a.0 < b.0), samples.len() - 1);
        let mut sizes = Values::default();
        for (x, values) in &mut samples[if has_room { 0..last + 1 } else { 1..last }] {
            *values = self.at(*x)?;
            sizes.iter_mut().zip(&*values).for_each(|(size, value)| *size = value.abs().max(*size));
        }
        for (_, values) in &samples[1..last] {
            kept.try_extend(values[..=self.order].iter().copied())?;
        }
        if !has_room {
            return Ok(None);
        }
        for around in samples.windows(3) {
            let [before, bottom, after] = [0, 1, 2].map(|i| around[i].1[self.order]);
            if bottom < before && bottom <= after && bottom < DIP * sizes[self.order] {
                self.check_dip(around[0].0, around[2].0, before.max(after))?;
            }
        }
        let rounding = f64::EPSILON * start.abs().max(end.abs());
        samples.iter().try_for_each(|(x, values)| self.check_pace(*x, values, rounding))?;

        let change = |a: &Values, b: &Values| {
            (0..=self.order).map(|j| (a[j] - b[j]).abs() / sizes[j]).fold(0.0, f64::max)
        };
        let rate =
            |pair: &[(f64, Values)]| change(&pair[0].1, &pair[1].1) / (pair[1].0 - pair[0].0);
        let steepest = samples.windows(2).max_by(|a, b| rate(a).total_cmp(&rate(b)));
        let Some(&[mut low, mut high]) = steepest else { return Ok(None) };
        let least = SMALLEST_JUMP.max(KEPT_BY_A_JUMP * change(&low.1, &high.1));
        for _ in 0..HALVINGS {
            if change(&low.1, &high.1) < least {
                return Ok(None);
            }
            let x = low.0.midpoint(high.0);
            let middle = (x, self.at(x)?);
            let is_low = change(&low.1, &middle.1) > change(&middle.1, &high.1);
            *(if is_low { &mut high } else { &mut low }) = middle;
        }
        Ok(Some(high.0))
    }

    /// Refuses solutions that turn or decay within one `rounding` of x, which no element can follow.
    /// They do so over about the (m - j)th root of a_m / a_j.
    fn check_pace(&self, x: f64, values: &Values, rounding: f64) -> Result<()> {
        let m = self.order;
        let is_too_large =
            |&j: &usize| (j..m).fold(values[j].abs(), |size, _| size * rounding) > values[m];
        match (0..m).find(is_too_large) {
            None => Ok(()),
            Some(j) => Err(error!(
                BadValue,
                "values[{j}] is {:.1e} times the leading coefficient at x = {}: the solutions \
                 change within a rounding of x",
                values[j] / values[m],
                Number(x)
            )),
        }
    }

    /// Finds the least a_m between two places by golden sections, and refuses it if it is 0.
    fn check_dip(&self, start: f64, end: f64, rim: f64) -> Result<()> {
        let size = start.abs().max(end.abs());
        let narrowest = (DIP_WIDTH * size).max(f64::MIN_POSITIVE);
        let leading = |x: f64, _| self.at(x).map(|values| values[self.order]);
        let (_, (x, least)) =
            golden_section(leading, [start, end], |[low, high]| high - low <= narrowest)?;
        let is_zero = least < ROUNDED_ZERO * rim
            || self.falls_to_zero(x, start, size)? && self.falls_to_zero(x, end, size)?;
        if is_zero { Err(self.vanishes(x)) } else { Ok(()) }
    }

    /// Whether a_m, coming from `side`, still halves within the last roundings before `x`.
    fn falls_to_zero(&self, x: f64, side: f64, size: f64) -> Result<bool> {
        /// The steps from `x` at which a_m is compared with that at one step, and those to `side` at least.
        const FAR_STEPS: f64 = 64.0;
        const CLEARANCE: f64 = 1e4;
        let step = (2.0 * DIP_WIDTH * size).copysign(side - x);
        let is_clear = CLEARANCE * step.abs() < (side - x).abs();
        let leading = |steps: f64| self.at(x + steps * step).map(|values| values[self.order]);
        Ok(is_clear && 2.0 * leading(1.0)? < leading(FAR_STEPS)?)
    }

    fn vanishes(&self, x: f64) -> crate::Error {
        let m = self.order;
        error!(BadValue, "the leading coefficient, values[{m}], reaches 0 at x = {}", Number(x))
    }
}
