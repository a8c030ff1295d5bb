//! How a growing net has fared: whether to go on, and from where the next descent starts.

use super::descent::{Fit, Start};
use super::problem::{Problem, Source};
use super::scatter::{Scatter, scatter_about};
use crate::Result;

/// The share of the reported progress that the way up has.
pub const GROWING_SHARE: f64 = 0.7;

/// The most sets of knots.
const STAGES: usize = 40;

/// An error that falls below this share is progress.
const PROGRESS: f64 = 0.9;

/// After so many fits in a row without progress the knots stop moving, and the search ends.
const STALLED: usize = 2;
const FRUITLESS: usize = 7;

/// A net stops growing at this many control points for each point, and so many more.
const OVERSIZE: (usize, usize) = (4, 1000);

/// A fit has the data's shape, and feet worth keeping, if its distances are below this share of
/// the data's size, or below so many tolerances.
const CLOSE: f64 = 0.01;
const ALMOST: f64 = 3.0;

/// After this many folds in fits that almost held, every step is checked for one.
const FOLDS: usize = 2;

/// The points for each control point from which a cloud's noise can be told from its shape.
const TELLING: usize = 16;

/// Once only noise is left, a cloud's net may grow by this factor before it would ripple.
const NOISE_GROWTH: usize = 3;

/// Why a search ended early.
#[derive(Clone, Copy)]
pub enum Stop {
    Cancelled,
    /// The caller's limit on control points.
    Limit,
    /// The library's own.
    TooLarge,
    Noise(Scatter),
    NoProgress,
}

pub struct Course<'a> {
    problem: &'a Problem<'a>,
    first_error: f64,
    /// The progress that has been reported.
    done: f64,
    stages: usize,
    /// The fits in a row that made no progress.
    fruitless: usize,
    folds: usize,
    /// What is left of a cloud's distances if that is noise, and the size at which it first was.
    noise: Option<(Scatter, usize)>,
}

impl<'a> Course<'a> {
    pub fn new(problem: &'a Problem, first: &Fit) -> Self {
        Self {
            problem,
            first_error: first.error,
            done: 0.0,
            stages: 1,
            fruitless: 0,
            folds: 0,
            noise: None,
        }
    }

    /// Reports the progress, after a fit that fell short.
    pub fn reason_to_stop(&mut self, fit: &Fit) -> Result<Option<Stop>> {
        let (problem, size, points) =
            (self.problem, fit.net.points.len(), self.problem.data().len());
        let left = fit.error.max(1.0).ln() / self.first_error.max(ALMOST).ln();
        self.done = self.done.max(GROWING_SHARE * (1.0 - left));
        if problem.progress.cancels(self.done) {
            return Ok(Some(Stop::Cancelled));
        }
        if matches!(problem.source, Source::Cloud) && TELLING * size <= points {
            let first_size = self.noise.map_or(size, |(_, first)| first);
            self.noise = scatter_about(problem, fit)?.map(|scatter| (scatter, first_size));
        }
        let is_spent = self.stages == STAGES
            || self.fruitless == FRUITLESS
            || size > points.saturating_mul(OVERSIZE.0).saturating_add(OVERSIZE.1);
        Ok(match self.noise {
            Some((scatter, first))
                if is_spent
                    || scatter.height > problem.tolerance
                    || size > NOISE_GROWTH * first =>
            {
                Some(Stop::Noise(scatter))
            }
            _ => is_spent.then_some(Stop::NoProgress),
        })
    }

    pub fn has_stalled(&self) -> bool {
        self.fruitless >= STALLED
    }

    fn is_close(&self, fit: &Fit) -> bool {
        fit.error * self.problem.tolerance < CLOSE || fit.error < ALMOST
    }

    /// `interpolates` says that the next knots are made for the first parameters.
    pub fn start_after(&mut self, fit: &Fit, interpolates: bool) -> Start {
        self.folds += usize::from(fit.fold.is_some() && fit.error < ALMOST);
        match fit.fold {
            _ if self.folds >= FOLDS => Start::Wary,
            None if self.is_close(fit) && !interpolates => Start::Warm,
            _ => Start::Cold,
        }
    }

    /// Notes the fit that followed `last`, and says whether it takes the place of `closest`.
    pub fn record(&mut self, next: &Fit, last: &Fit, closest: &Fit) -> bool {
        let falls = next.error > 1.0 && next.typical_error < PROGRESS * last.typical_error;
        let leads = next.fold.is_none() && next.error < PROGRESS * closest.error;
        // Waves that are finer than the knots hide any progress.
        let is_coarse = !self.is_close(next) && next.net.points.len() < self.problem.data().len();
        self.fruitless = if falls || leads || is_coarse { 0 } else { self.fruitless + 1 };
        self.stages += 1;
        let rank = |fit: &Fit| (fit.fold.is_some(), fit.error);
        // Among fits to noise, the first has the fewest ripples.
        rank(next) < rank(closest) && (self.noise.is_none() || closest.fold.is_some())
    }
}
