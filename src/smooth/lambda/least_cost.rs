//! The least cost E = S + lambda * roughness at eight values of lambda, from one sweep.
//!
//! E is the sum of the squared innovations of the sites, each over its variance. Once a few sites
//! have fixed a line, the mean is carried as it is and not in homogeneous coordinates, which halves
//! the work. That can cancel among nearly tied sites, so E serves only to forecast.
//!
//! A periodic chain carries the two shapes of its seam beside the data, and gathers the products
//! of all three innovations. E is the least of that quadratic form.

use super::survey::LogLambdas;
use crate::simd::{LANES, Lanes, Simd, Vectors};
use crate::smooth::solver::chain::{BLOCK, Chain, Gaps, Given};
use crate::smooth::solver::filter::{FilterState, Spread};
use crate::smooth::solver::seam;
use std::hint::black_box;

/// The links between two looks at the size of the spread. If it overflows, so does the forecast.
const RUN: usize = 20;

/// E at each lambda, without the scatter of ties.
pub(crate) fn least_costs(chain: &Chain, log_lambdas: &LogLambdas) -> [f64; LANES] {
    least_costs_at(chain, log_lambdas.map(|log_lambda| (-log_lambda).exp()), BLOCK)
}

/// The same at each 1 / lambda. The first `head` links of an open chain, at most a block, fix the line.
pub(crate) fn least_costs_at(
    chain: &Chain,
    inverse_lambda: [f64; LANES],
    head: usize,
) -> [f64; LANES] {
    let mut total = [0.0; LANES];
    for d in 0..chain.dim {
        let costs = match chain.is_periodic {
            true => {
                dispatch!(
                    |simd| periodic_cost(simd, chain, d, simd.load(&inverse_lambda)).to_array()
                )
            }
            false => {
                dispatch!(
                    |simd| open_cost(simd, chain, d, head, simd.load(&inverse_lambda)).to_array()
                )
            }
        };
        (0..LANES).for_each(|lane| total[lane] += costs[lane] / inverse_lambda[lane]);
    }
    total
}

#[inline(always)]
fn open_cost<S: Simd>(
    simd: S,
    chain: &Chain,
    d: usize,
    head: usize,
    inverse_lambda: S::Vector,
) -> S::Vector {
    let (ops, gaps, first) = (Vectors(simd), &mut Gaps::new(), chain.block(0));
    let (weights, values) = (chain.weights(first.clone()), chain.values(d, first));
    let (mut left, mut cost) = (FilterState::end(ops, chain.ends[0], 0.0), simd.splat(0.0));
    if chain.ends[0].value && !chain.ends[0].slope {
        // Here alone the value is known before z is positive.
        cost = inverse_lambda * simd.splat(weights[0] * values[0] * values[0]);
    }
    gaps.load(chain, 0);
    for (i, (&weight, &y)) in (0..head.min(BLOCK)).zip(weights.iter().zip(values)) {
        cost = cost + left.observe_at_cost(ops, inverse_lambda * simd.splat(weight), simd.splat(y));
        left.advance(ops, gaps, i);
    }
    let mut tracks = Tracks { spread: left.spread, means: [left.mean()], costs: [[cost]] };
    let gains = &mut [[simd.splat(0.0); 3]; RUN];
    for index in head / BLOCK..chain.block_count() {
        if index > 0 {
            gaps.load(chain, index);
        }
        let (links, done) = (chain.block(index), head.saturating_sub(index * BLOCK));
        let (weights, values) = (chain.weights(links.clone()), chain.values(d, links));
        tracks.cross(simd, inverse_lambda, (gaps, done), weights, [values], gains);
    }
    let (Spread { z, a, c, .. }, [[value, slope]]) = (tracks.spread, tracks.means);
    tracks.costs[0][0]
        + match chain.ends[1] {
            Given { value: true, slope: true } => {
                tracks.spread.product([value, slope], [value, slope])
            }
            Given { value: true, slope: false } => value * value * z / a,
            Given { value: false, slope: true } => slope * slope * z / c,
            Given { value: false, slope: false } => simd.splat(0.0),
        }
}

#[inline(always)]
fn periodic_cost<S: Simd>(
    simd: S,
    chain: &Chain,
    d: usize,
    inverse_lambda: S::Vector,
) -> S::Vector {
    let (zero, gaps) = (simd.splat(0.0), &mut Gaps::new());
    let slopes = [simd.splat(seam::SLOPES[0]), simd.splat(seam::SLOPES[1]), zero];
    let mut tracks = Tracks {
        spread: FilterState::end(Vectors(simd), chain.ends[0], 0.0).spread,
        means: [[zero, slopes[0]], [zero, slopes[1]], [zero, slopes[2]]],
        costs: [[zero; 3]; 3],
    };
    let gains = &mut [[simd.splat(0.0); 3]; RUN];
    for index in 0..chain.block_count() {
        gaps.load(chain, index);
        let (links, [raised, tilted]) = (chain.block(index), &seam::VALUES);
        let columns = [raised, tilted, chain.values(d, links.clone())];
        tracks.cross(simd, inverse_lambda, (gaps, 0), chain.weights(links), columns, gains);
    }
    let Tracks { spread, mut means, mut costs } = tracks;
    for j in 0..3 {
        means[j][1] = means[j][1] - slopes[j];
        for k in 0..=j {
            costs[j][k] = costs[j][k] + spread.product(means[j], means[k]);
        }
    }
    let [[of_value, ..], [mixed, of_slope, _], [by_value, by_slope, held]] = costs;
    let coupling = mixed / of_slope;
    let pull = by_value - coupling * by_slope;
    held - by_slope * by_slope / of_slope - pull * pull / (of_value - coupling * mixed)
}

/// What lies behind a point, for several columns of values at the same sites.
#[derive(Clone, Copy)]
struct Tracks<V, const COLUMNS: usize> {
    spread: Spread<V>,
    /// The value and the slope of each column.
    means: [[V; 2]; COLUMNS],
    /// The lower triangle of the products of the columns' innovations.
    costs: [[V; COLUMNS]; COLUMNS],
}

impl<V: Lanes, const COLUMNS: usize> Tracks<V, COLUMNS> {
    /// Takes in the links of a block, but for the first `done`. `gains` is work space.
    #[inline(always)]
    fn cross<S: Simd<Vector = V>>(
        &mut self,
        simd: S,
        inverse_lambda: V,
        (gaps, done): (&Gaps, usize),
        weights: &[f64],
        columns: [&[f64]; COLUMNS],
        gains: &mut [[V; 3]; RUN],
    ) {
        let (ops, zero) = (Vectors(simd), simd.splat(0.0));
        let len = columns.iter().fold(weights.len().min(BLOCK), |len, y| len.min(y.len()));
        let mut tracks = Self { costs: [[zero; COLUMNS]; COLUMNS], ..*self };
        let is_fused = has_wide_registers();
        for first in (0..BLOCK).step_by(RUN) {
            let run = first.max(done)..len.min(first + RUN);
            if is_fused {
                for i in run {
                    let gains =
                        tracks.weigh(simd, inverse_lambda * simd.splat(weights[i]), gaps, i);
                    tracks.follow(simd, gains, gaps, &columns, i);
                }
            } else {
                // Each loop fits the registers if the other's state is put away.
                for (i, gains) in run.clone().zip(&mut *gains) {
                    *gains = tracks.weigh(simd, inverse_lambda * simd.splat(weights[i]), gaps, i);
                }
                let mut parked = tracks;
                tracks = *black_box(&mut parked);
                for (i, &gains) in run.zip(&*gains) {
                    tracks.follow(simd, gains, gaps, &columns, i);
                }
            }
            tracks.spread.rescale(ops);
        }
        (self.spread, self.means) = (tracks.spread, tracks.means);
        for j in 0..COLUMNS {
            for k in 0..=j {
                self.costs[j][k] = self.costs[j][k] + tracks.costs[j][k];
            }
        }
    }

    /// Carries the spread past link `i`. Returns what a innovation there adds to the value and to
    /// the slope, and what its square costs.
    #[inline(always)]
    fn weigh<S: Simd<Vector = V>>(&mut self, simd: S, weight: V, gaps: &Gaps, i: usize) -> [V; 3] {
        let (spread, ops) = (&mut self.spread, Vectors(simd));
        let before = spread.z;
        spread.observe(ops, weight);
        let gain = weight / spread.z;
        let gains = [gain * spread.a, gain * spread.b, gain * before];
        spread.advance(ops, gaps, i);
        gains
    }

    /// Carries the means past link `i`.
    #[inline(always)]
    fn follow<S: Simd<Vector = V>>(
        &mut self,
        simd: S,
        [to_value, to_slope, to_cost]: [V; 3],
        gaps: &Gaps,
        columns: &[&[f64]; COLUMNS],
        i: usize,
    ) {
        let (h, mut innovations) = (simd.splat(gaps.h[i]), [simd.splat(0.0); COLUMNS]);
        let to_next = h.mul_add(to_slope, to_value);
        for j in 0..COLUMNS {
            let [value, slope] = self.means[j];
            let innovation = simd.splat(columns[j][i]) - value;
            self.means[j] = [
                innovation.mul_add(to_next, h.mul_add(slope, value)),
                innovation.mul_add(to_slope, slope),
            ];
            innovations[j] = innovation;
            for k in 0..=j {
                self.costs[j][k] = (to_cost * innovation).mul_add(innovations[k], self.costs[j][k]);
            }
        }
    }
}

/// Whether a vector is one register, so that the whole state fits in them.
fn has_wide_registers() -> bool {
    #[cfg(target_arch = "x86_64")]
    return matches!(crate::simd::level(), crate::simd::Level::Avx512(_));
    #[cfg(not(target_arch = "x86_64"))]
    false
}
