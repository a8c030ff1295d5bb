//! The search for lambda that both routines make. A criterion may have several minima, and only
//! the originals' sequence of trials ends at the same one.

use crate::Result;
use crate::linalg::golden::golden_section;
use crate::simd::LANES;
use crate::smooth::{Closeness, NaturalSmoother};

/// The golden sections end at this width, over the sum of the bracket's ends.
const WIDTH: f64 = 1e-6;

/// Values closer than this, relatively, are equal, so that rounding does not end a descent.
const ROUNDING: f64 = 1e-13;

/// A curve with fewer degrees of freedom than this beyond the polynomial's may be replaced by it.
const NEARLY_POLYNOMIAL: f64 = 1e-3;

/// The figures that both routines return, in which T is the spare.
#[derive(Clone, Copy)]
pub(super) struct Scores {
    /// R, the weighted mean square residual.
    pub mean_square: f64,
    pub spare: f64,
    sites: f64,
}

impl Scores {
    pub fn new(found: Closeness, sites: usize, columns: usize) -> Self {
        let mean_square = found.residual_sum / (sites * columns) as f64;
        Self { mean_square, spare: found.spare, sites: sites as f64 }
    }

    /// The estimate of the variance.
    pub fn variance(self) -> f64 {
        if self.spare > 0.0 { self.mean_square / self.spare * self.sites } else { 0.0 }
    }

    pub fn gcv(self) -> f64 {
        if self.spare > 0.0 { self.variance() / self.spare * self.sites } else { 0.0 }
    }

    /// The estimate of the true mean square error, with the variance given or else estimated.
    pub fn error(self, variance: Option<f64>) -> f64 {
        match variance {
            Some(variance) => self.mean_square - variance * (2.0 * self.spare / self.sites - 1.0),
            None => self.variance() - self.mean_square,
        }
    }

    /// The limits at lambda = 0, of all but the score.
    pub fn interpolating(self) -> Self {
        Self { mean_square: 0.0, spare: 0.0, ..self }
    }
}

/// A smoother, with the lambdas beyond which the original takes a limit.
pub(super) struct Bounded<'a> {
    pub smoother: NaturalSmoother<'a>,
    pub least: f64,
    pub most: f64,
}

impl Bounded<'_> {
    /// `lambda`, or the 0 or the infinity that it stands for.
    pub fn limited(&self, lambda: f64) -> Result<f64> {
        Ok(match lambda {
            _ if lambda < self.least => 0.0,
            _ if lambda > self.most && self.is_polynomial(self.smoother.at(lambda)?) => {
                f64::INFINITY
            }
            _ => lambda,
        })
    }

    /// On a long record, the original's bound is far short of the polynomial, and is passed.
    fn is_polynomial(&self, found: Closeness) -> bool {
        found.spare > self.smoother.largest_spare() - NEARLY_POLYNOMIAL
    }

    /// The lambda that minimises `criterion`, from a `start` that is positive and finite.
    pub fn minimise(&self, start: f64, criterion: &dyn Fn(Closeness) -> f64) -> Result<f64> {
        let rises = |from: f64, to: f64| to > from + ROUNDING * from.abs();
        let mut down = Ladder::new(&self.smoother, 2.0 * start, 0.5);
        let mut before = criterion(down.next()?.1);
        let low = loop {
            let (lambda, found) = down.next()?;
            if lambda < self.least || lambda == 0.0 {
                return Ok(0.0);
            }
            if rises(std::mem::replace(&mut before, criterion(found)), before) {
                break lambda;
            }
        };
        let mut up = Ladder::new(&self.smoother, 2.0 * low, 2.0);
        before = criterion(up.next()?.1);
        loop {
            let (lambda, found) = up.next()?;
            if lambda.is_infinite() || lambda > self.most && self.is_polynomial(found) {
                return Ok(f64::INFINITY);
            }
            if rises(std::mem::replace(&mut before, criterion(found)), before) {
                return self.section(low, lambda, criterion);
            }
        }
    }

    /// The middle of the last bracket of golden sections.
    fn section(&self, low: f64, high: f64, criterion: &dyn Fn(Closeness) -> f64) -> Result<f64> {
        let mut narrow = None;
        let trial = |lambda: f64, [low, high]: [f64; 2]| {
            if narrow.is_none() && high < low * NaturalSmoother::NARROW_RATIO {
                narrow = Some(self.smoother.between(low, high)?);
            }
            let found =
                narrow.as_ref().map_or_else(|| self.smoother.at(lambda), |at| Ok(at(lambda)));
            found.map(criterion)
        };
        let is_narrow = |[low, high]: [f64; 2]| high - low <= WIDTH * (low + high);
        let ([low, high], _) = golden_section(trial, [low, high], is_narrow)?;
        Ok(0.5 * low + 0.5 * high)
    }
}

/// Lambdas in a fixed ratio, surveyed eight at a time.
struct Ladder<'a> {
    smoother: &'a NaturalSmoother<'a>,
    lambda: f64,
    ratio: f64,
    ahead: [Closeness; LANES],
    taken: usize,
}

impl<'a> Ladder<'a> {
    fn new(smoother: &'a NaturalSmoother<'a>, first: f64, ratio: f64) -> Self {
        Self {
            smoother,
            lambda: first.min(f64::MAX),
            ratio,
            ahead: Default::default(),
            taken: LANES,
        }
    }

    fn next(&mut self) -> Result<(f64, Closeness)> {
        let Self { lambda, ratio, .. } = *self;
        if self.taken == LANES {
            let lambdas = std::array::from_fn(|i| lambda * ratio.powi(i as i32));
            (self.ahead, self.taken) = (self.smoother.survey(lambdas)?, 0);
        }
        (self.lambda, self.taken) = (lambda * ratio, self.taken + 1);
        Ok((lambda, self.ahead[self.taken - 1]))
    }
}
