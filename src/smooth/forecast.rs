//! A quick forecast of the lambda at which S meets its target, for a curve that is not periodic.
//!
//! The least cost E = S + lambda * roughness needs only the sweep from the left, a quarter of the
//! work of a survey, and S = E - dE / d(log lambda). So S follows from the polynomial through eight
//! values of E. Nothing rests on the forecast: the solution there is checked, and if it misses,
//! the bracketed search takes over.

use super::arithmetic::Wide;
use super::chain::{BLOCK, Chain, Gaps};
use super::filter::Side;
use super::interpolant::{Interpolant, cluster};
use super::survey::{Places, Surveyor};
use crate::Result;
use crate::linalg::root::find_root;
use crate::simd::{LANES, Lanes, Simd};

const ROUND_LIMIT: usize = 6;

/// Closer places than this would lose more to rounding than they gain.
const LEAST_RADIUS: f64 = 0.08;

/// The logarithm of lambda at which S is within about `accuracy` of `target`, relatively.
/// There is none if that lies beyond the usual range.
pub(super) fn forecast(surveyor: &mut Surveyor, target: f64, accuracy: f64) -> Result<Option<f64>> {
    let problem = surveyor.problem;
    let (from, to) = problem.usual_range();
    let step = (to - from) / (LANES - 1) as f64;
    let mut excess_costs = |places: &Places| {
        let costs = least_costs(&problem.chain, places);
        surveyor.count_sweep();
        (!surveyor.is_cancelled).then(|| costs.map(|cost| (problem.scatter + cost) / target - 1.0))
    };

    // Where the chord between two costs meets lambda = 0 is a mean of S between them.
    let places: Places = std::array::from_fn(|i| from + step * i as f64);
    let Some(costs) = excess_costs(&places) else { return Ok(None) };
    let shrink = (-step).exp();
    let is_over = |i: &usize| costs[*i] > shrink * costs[i + 1];
    let first_over = (0..LANES - 1).find(is_over).unwrap_or(LANES - 1);
    let (mut centre, mut radius) = (places[first_over] + 0.8 - step / 2.0, (0.6 * step).max(1.0));

    for _ in 0..ROUND_LIMIT {
        let places = cluster(centre - radius, centre + radius);
        let Some(costs) = excess_costs(&places) else { break };
        let curve = Interpolant::new(&places, &costs);
        let excess = |place: f64| {
            let (cost, slope) = curve.at(place);
            cost - slope
        };
        let over = places.iter().rposition(|&place| excess(place) <= 0.0).map_or(0, |i| i + 1);
        if !(1..LANES).contains(&over) {
            centre += if over == 0 { -1.5 * radius } else { 1.5 * radius };
            if !(from - step..to + step).contains(&centre) {
                break;
            }
            continue;
        }
        let ends = [places[over - 1], places[over]].map(|place| (place, excess(place)));
        let [(place, _), _] = find_root(|place| Ok(excess(place)), ends, 1e-12, 0.0)?;
        let doubt = curve.doubt_of_slope();
        if doubt < accuracy || radius <= LEAST_RADIUS {
            return Ok((problem.range.0 < place && place < problem.range.1).then_some(place));
        }
        let slope = (ends[1].1 - ends[0].1) / (ends[1].0 - ends[0].0);
        (centre, radius) = (place, (doubt / slope).min(radius / 3.0).max(LEAST_RADIUS));
    }
    Ok(None)
}

/// E at each place, without the scatter of ties.
fn least_costs(chain: &Chain, places: &Places) -> [f64; LANES] {
    let softness = places.map(|place| (-place).exp());
    dispatch!(|simd| {
        let (ops, softness, gaps) = (Wide(simd), simd.load(&softness), &mut Gaps::new());
        let mut total = simd.splat(0.0);
        for d in 0..chain.dim {
            let mut left = Side::end(ops, chain.ends[0], 0.0);
            if chain.ends[0].value && !chain.ends[0].slope {
                // Here alone the value is known before z is positive.
                total = total + simd.splat(chain.weight(0) * chain.values(d, 0..1)[0].powi(2));
            }
            for index in 0..chain.block_count() {
                gaps.load(chain, index);
                let (weights, values) =
                    (chain.weights(chain.block(index)), chain.values(d, chain.block(index)));
                let mut sum = simd.splat(0.0);
                for (i, (&weight, &y)) in (0..BLOCK).zip(weights.iter().zip(values)) {
                    sum = sum
                        + left.observe_at_cost(ops, softness * simd.splat(weight), simd.splat(y));
                    left.advance(ops, gaps, i);
                }
                total = total + sum / softness;
            }
            total = total + left.cost_of_end(ops, chain.ends[1]) / softness;
        }
        total.to_array()
    })
}
