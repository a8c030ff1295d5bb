//! How closely the curve at one lambda follows the data.

use super::problem::SmoothingProblem;

/// The statistics of one lambda, in the solver's units.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Statistics {
    /// S, the scatter of ties included.
    pub residual_sum: f64,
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

    /// It is 0 if every lambda interpolates.
    pub fn gcv(&self, statistics: &Statistics) -> f64 {
        let freedom = self.residual_freedom(statistics);
        let score = statistics.residual_sum / freedom / freedom * self.samples.count() as f64;
        if freedom > 0.0 { score } else { 0.0 }
    }
}
