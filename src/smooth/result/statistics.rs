//! How closely the curve at one lambda follows the data.

use crate::smooth::problem::SmoothingProblem;

/// The statistics of one lambda, in the solver's units.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Statistics {
    /// S, the scatter of ties included.
    pub residual_sum: f64,
    /// S + lambda * roughness, from a survey only.
    pub cost: f64,
    /// The distinct sites less the trace of the hat matrix.
    pub spare: f64,
    /// The largest distance of a point from the curve, if it was asked for.
    pub largest_deviation: f64,
}

impl SmoothingProblem<'_> {
    /// The points less the trace of the hat matrix.
    pub fn residual_freedom(&self, statistics: &Statistics) -> f64 {
        (self.samples.count() - self.chain.len()) as f64 + statistics.spare
    }

    /// The score when `repeats` of the points are no observations of their own. It is 0 if every
    /// lambda interpolates.
    pub fn gcv(&self, statistics: &Statistics, repeats: usize) -> f64 {
        let count = self.samples.count() - repeats;
        let freedom = (count - self.chain.len()) as f64 + statistics.spare;
        let score = statistics.residual_sum / freedom / freedom * count as f64;
        if freedom > 0.0 { score } else { 0.0 }
    }
}
