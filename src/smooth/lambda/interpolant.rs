//! The polynomial through one survey's values.
//!
//! S and the trace are analytic within pi of the real axis of log lambda, so eight close values
//! give them to many digits in between, and save the surveys that would close in on a point.

use super::survey::LogLambdas;
use crate::simd::LANES;

/// Newton's form.
pub(crate) struct Interpolant {
    log_lambdas: LogLambdas,
    differences: [f64; LANES],
}

impl Interpolant {
    pub fn new(log_lambdas: &LogLambdas, values: &[f64; LANES]) -> Self {
        let mut differences = *values;
        for order in 1..LANES {
            for i in (order..LANES).rev() {
                differences[i] = (differences[i] - differences[i - 1])
                    / (log_lambdas[i] - log_lambdas[i - order]);
            }
        }
        Self { log_lambdas: *log_lambdas, differences }
    }

    /// The value and the slope.
    pub fn at(&self, log_lambda: f64) -> (f64, f64) {
        (0..LANES).rev().fold((0.0, 0.0), |(value, slope), i| {
            let step = log_lambda - self.log_lambdas[i];
            (value * step + self.differences[i], slope * step + value)
        })
    }

    /// How much the value would change without the farthest node: a generous bound on its error.
    pub fn doubt(&self, log_lambda: f64) -> f64 {
        let distances = self.log_lambdas.map(|other| (log_lambda - other).abs());
        let farthest = distances[0].max(distances[LANES - 1]);
        // The last difference can be small by chance; the one before it says what to expect.
        let last = self.differences[LANES - 1].abs().max(self.differences[LANES - 2].abs() / 4.0);
        last * distances.iter().product::<f64>() / farthest
    }

    /// The same for the slope, anywhere among the nodes of a [`cluster`].
    pub fn doubt_of_slope(&self) -> f64 {
        let radius = (self.log_lambdas[LANES - 1] - self.log_lambdas[0]) / 2.0;
        self.differences[LANES - 1].abs() * radius.powi(6) * (7.0 / 64.0)
    }
}

/// The best nodes in an interval to interpolate at: the zeros of Chebyshev's polynomial.
pub(crate) fn cluster(from: f64, to: f64) -> LogLambdas {
    let zeros = [-0.9808, -0.8315, -0.5556, -0.1951, 0.1951, 0.5556, 0.8315, 0.9808];
    zeros.map(|zero| (from + to) / 2.0 + zero * (to - from) / 2.0)
}
