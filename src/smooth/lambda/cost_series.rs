//! S to about 11 digits over a range of lambda, from one or two sweeps of least costs.
//!
//! S is the derivative of the least cost over lambda, by 1 / lambda. In the logarithm of lambda that
//! cost is a sum of logistic curves, whose poles are pi from the real line. So its Chebyshev series
//! converges at a known rate, whatever the data.

use super::least_cost::least_costs_at;
use crate::simd::LANES;
use crate::smooth::solver::chain::Chain;
use std::f64::consts::PI;

/// The radii in log lambda within which one sweep, and two, leave an error near 1e-12.
const NARROW: f64 = 0.1;
const WIDE: f64 = 0.85;

/// The farthest share of the radius that is used: the derivative is poorest at the very ends.
const REACH: f64 = 0.97;

/// The links that fix the line. Few will do, since the caller checks the result.
const HEAD: usize = 8;

/// The series around the latest trials of a search.
#[derive(Default)]
pub(crate) struct CostSeries {
    middle: f64,
    /// 0 before the first trial.
    radius: f64,
    /// In `(middle - log lambda) / radius`. The unit of lambda is that of the middle.
    coefficients: [f64; 2 * LANES],
}

impl CostSeries {
    /// S without the scatter of ties. A search's first trial is usually far from the rest. After
    /// that it goes on the way it was going, in ever shorter steps, so the series reaches ahead.
    pub fn residual_sum(&mut self, chain: &Chain, log_lambda: f64) -> f64 {
        let distance = log_lambda - self.middle;
        if self.radius == 0.0 {
            *self = Self::around::<LANES>(chain, log_lambda, NARROW);
        } else if distance.abs() > REACH * self.radius {
            let middle = log_lambda + (REACH * WIDE).copysign(distance);
            *self = Self::around::<{ 2 * LANES }>(chain, middle, WIDE);
        }
        // The derivative of T(k) is k U(k - 1), which Clenshaw's recurrence sums.
        let (twice, mut slope, mut later) =
            (2.0 * (self.middle - log_lambda) / self.radius, 0.0, 0.0);
        for k in (1..self.coefficients.len()).rev() {
            (slope, later) = (k as f64 * self.coefficients[k] - later + twice * slope, slope);
        }
        slope / self.radius * (log_lambda - self.middle).exp()
    }

    #[inline(always)] // so that the nodes and their ratios are constants
    fn around<const NODES: usize>(chain: &Chain, middle: f64, radius: f64) -> Self {
        let (mut nodes, mut ratios, mut costs) = ([0.0; NODES], [0.0; NODES], [0.0; NODES]);
        for j in 0..NODES {
            nodes[j] = (PI * (j as f64 + 0.5) / NODES as f64).cos();
            ratios[j] = (radius * nodes[j]).exp();
        }
        let inverse_lambda = (-middle).exp();
        for (costs, ratios) in costs.chunks_exact_mut(LANES).zip(ratios.as_chunks::<LANES>().0) {
            let found = least_costs_at(chain, ratios.map(|ratio| inverse_lambda * ratio), HEAD);
            (0..LANES).for_each(|lane| costs[lane] = found[lane] * ratios[lane]);
        }
        // Without its constant, which has no derivative, the series rounds less.
        let level = costs[NODES / 2];
        let mut terms = costs.map(|cost| (cost - level) * (2.0 / NODES as f64));
        let mut earlier: [f64; NODES] = std::array::from_fn(|j| terms[j] * nodes[j]);
        let mut coefficients = [0.0; 2 * LANES];
        for coefficient in &mut coefficients[1..NODES] {
            for j in 0..NODES {
                (terms[j], earlier[j]) = (2.0 * nodes[j] * terms[j] - earlier[j], terms[j]);
            }
            *coefficient = terms.iter().sum();
        }
        Self { middle, radius, coefficients }
    }
}
