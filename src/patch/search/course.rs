//! How a growing net has fared: whether to go on, and from where the next descent starts.

use super::descent::{Fit, Start};
use super::problem::{PatchProblem, Source};
use super::scatter::{Scatter, scatter_about};
use crate::Result;
use crate::patch::net::CUBIC;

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

/// Nets with more control points than there are points seldom succeed. Their steps together may
/// move this many times the control points of the largest net.
const OVERSIZE_STEPS: usize = 24;

/// A fit has the data's shape, and feet worth keeping, if its distances are below this share of
/// the data's size, or below so many tolerances.
const CLOSE: f64 = 0.01;
const ALMOST: f64 = 3.0;

/// After this many folds in fits that almost held, every step is checked for one.
const FOLDS: usize = 2;

/// The points for each control point from which a cloud's noise can be told from its shape.
const TELLING: usize = 16;

/// With fewer, down to this many, noise is what `DOUBLED` control points leave `LEVEL` or more of.
const SPARSEST: usize = 2;
const DOUBLED: usize = 2;
const LEVEL: f64 = 0.8;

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
    problem: &'a PatchProblem<'a>,
    first_error: f64,
    /// The progress that has been reported.
    done: f64,
    stages: usize,
    /// The fits in a row that made no progress.
    fruitless: usize,
    folds: usize,
    /// The control points that steps have moved, in nets that have more than there are points.
    /// Those of a high degree count several times, as they cost.
    oversize_work: usize,
    /// The height at which a cloud's scatter has stayed, and the size since which it has.
    plateau: Option<(f64, usize)>,
    /// What is left of a cloud's distances if that is noise, and the size at which it first was.
    noise: Option<(Scatter, usize)>,
}

impl<'a> Course<'a> {
    pub fn new(problem: &'a PatchProblem, first: &Fit) -> Self {
        Self {
            problem,
            first_error: first.error,
            done: 0.0,
            stages: 1,
            fruitless: 0,
            folds: 0,
            oversize_work: 0,
            plateau: None,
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
        if matches!(problem.source, Source::Cloud) && SPARSEST * size <= points {
            self.look_for_noise(fit)?;
        }
        if size > points {
            let support: usize = fit.net.axes.iter().map(|axis| axis.degree + 1).product();
            self.oversize_work += size * fit.steps * support.div_ceil(CUBIC * CUBIC);
        }
        let largest = points.saturating_mul(OVERSIZE.0).saturating_add(OVERSIZE.1);
        let is_spent = self.stages == STAGES
            || self.fruitless == FRUITLESS
            || size > largest
            || self.oversize_work / OVERSIZE_STEPS > largest;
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

    fn look_for_noise(&mut self, fit: &Fit) -> Result<()> {
        let (size, scatter) = (fit.net.points.len(), scatter_about(self.problem, fit)?);
        self.plateau = scatter.map(|Scatter { height, .. }| {
            self.plateau.filter(|&(level, _)| height > LEVEL * level).unwrap_or((height, size))
        });
        let has_stayed =
            self.plateau.is_some_and(|(level, since)| level < CLOSE && size >= DOUBLED * since);
        if has_stayed || TELLING * size <= self.problem.data().len() {
            let first_size = self.noise.map_or(size, |(_, first)| first);
            self.noise = scatter.map(|scatter| (scatter, first_size));
        }
        Ok(())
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
