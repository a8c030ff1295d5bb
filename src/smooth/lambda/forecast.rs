//! A quick forecast of the lambda at which S meets its target.
//!
//! The least cost E = S + lambda * roughness needs only the sweep from the left, a fraction of the
//! work of a survey, and S = E - dE / d(log lambda). So S follows from the polynomial through eight
//! values of E. Nothing rests on the forecast: the solution there is checked, and if it misses,
//! the bracketed search takes over.

use super::interpolant::{Interpolant, cluster};
use super::least_cost::least_costs;
use super::survey::{LogLambdas, Surveyor};
use crate::Result;
use crate::linalg::root::find_root;
use crate::simd::LANES;

/// The width in log lambda to which the interpolant's root is found: far inside any target's
/// tolerance.
const ROOT_WIDTH: f64 = 1e-12;

const ROUND_LIMIT: usize = 6;

/// Closer values of log lambda than this would lose more to rounding than they gain.
const LEAST_RADIUS: f64 = 0.08;

/// The logarithm of lambda at which S is within about `accuracy` of `target`, relatively.
/// There is none if that lies beyond the usual range.
pub(crate) fn forecast(surveyor: &mut Surveyor, target: f64, accuracy: f64) -> Result<Option<f64>> {
    let problem = surveyor.problem;
    let (from, to) = problem.usual_range();
    let step = (to - from) / (LANES - 1) as f64;
    let mut excess_costs = |log_lambdas: &LogLambdas| {
        let costs = least_costs(&problem.chain, log_lambdas);
        surveyor.count_sweep();
        (!surveyor.is_cancelled).then(|| costs.map(|cost| (problem.scatter + cost) / target - 1.0))
    };

    // Where the chord between two costs meets lambda = 0 is a mean of S between them.
    let log_lambdas: LogLambdas = std::array::from_fn(|i| from + step * i as f64);
    let Some(costs) = excess_costs(&log_lambdas) else { return Ok(None) };
    let shrink = (-step).exp();
    let is_over = |i: &usize| costs[*i] > shrink * costs[i + 1];
    let first_over = (0..LANES - 1).find(is_over).unwrap_or(LANES - 1);
    let (mut centre, mut radius) =
        (log_lambdas[first_over] + 0.8 - step / 2.0, (0.6 * step).max(1.0));

    for _ in 0..ROUND_LIMIT {
        let log_lambdas = cluster(centre - radius, centre + radius);
        let Some(costs) = excess_costs(&log_lambdas) else { break };
        if !costs.iter().all(|cost| cost.is_finite()) {
            break;
        }
        let curve = Interpolant::new(&log_lambdas, &costs);
        let excess = |log_lambda: f64| {
            let (cost, slope) = curve.at(log_lambda);
            cost - slope
        };
        let over = log_lambdas
            .iter()
            .rposition(|&log_lambda| excess(log_lambda) <= 0.0)
            .map_or(0, |i| i + 1);
        if !(1..LANES).contains(&over) {
            centre += if over == 0 { -1.5 * radius } else { 1.5 * radius };
            if !(from - step..to + step).contains(&centre) {
                break;
            }
            continue;
        }
        let ends = [log_lambdas[over - 1], log_lambdas[over]]
            .map(|log_lambda| (log_lambda, excess(log_lambda)));
        let [(log_lambda, _), _] =
            find_root(|log_lambda| Ok(excess(log_lambda)), ends, ROOT_WIDTH, 0.0)?;
        let doubt = curve.doubt_of_slope();
        if doubt < accuracy || radius <= LEAST_RADIUS {
            return Ok((problem.range.0 < log_lambda && log_lambda < problem.range.1)
                .then_some(log_lambda));
        }
        let slope = (ends[1].1 - ends[0].1) / (ends[1].0 - ends[0].0);
        (centre, radius) = (log_lambda, (doubt / slope).min(radius / 3.0).max(LEAST_RADIUS));
    }
    Ok(None)
}
