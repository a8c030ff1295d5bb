//! From checked samples to the chain that the solver sweeps: scaled, with tied sites merged and
//! the baseline taken out.

use super::baseline::Baseline;
use super::ends::End;
use super::solver::chain::{CUBIC_ORDER, Chain, Given};
use super::solver::filter::MAX_WEIGHT;
use super::solver::units::Units;
use crate::Result;
use crate::data::Samples;
use crate::linalg::scale::largest_magnitude;
use crate::linalg::sum::sum_in_lanes;
use crate::memory::{TryGrow, collected, copied, filled, reserved, zeros};
use std::borrow::Cow;
use std::f64::consts::TAU;
use std::ops::Range;

/// Beyond the range of lambda, the curve changes by less than this share of the data.
const BEYOND_RANGE: f64 = 1e-20;

/// The roughness of the spline through values of size 1 at gaps of 1 is below this to the order.
const STIFFEST: f64 = 10.0;

/// How far each further order lowers the two ends of the usual range of log lambda.
const SHIFTS_PER_ORDER: (f64, f64) = (2.3, 4.0);

/// About this many sites of equal weight give a baseline that is close enough.
const BASELINE_SITES: usize = 64;

/// The points that share sites.
#[derive(Debug)]
pub(crate) struct TiedPoints {
    /// The first point at each site, and then the number of points.
    starts: Vec<u32>,
    /// Each point less the weighted mean at its site, `dim` to a point.
    pub offsets: Vec<f64>,
}

/// A smoothing problem in the solver's units, for any lambda.
#[derive(Debug)]
pub(crate) struct SmoothingProblem<'a> {
    pub samples: Samples<'a>,
    pub ends: [End<'a>; 2],
    pub chain: Chain<'a>,
    /// One for each coordinate.
    pub baselines: Vec<Baseline>,
    pub ties: Option<TiedPoints>,
    /// The residual sum of tied points about their means.
    pub scatter: f64,
    pub total_weight: f64,
    pub least_weight: f64,
    /// The logarithms of lambda that stand for 0 and for infinity.
    pub range: (f64, f64),
}

impl<'a> SmoothingProblem<'a> {
    /// The spline has degree `2 * order - 1`.
    pub fn new(samples: Samples<'a>, ends: [End<'a>; 2], order: usize) -> Result<Self> {
        samples.require_distinct(2, format_args!("smoothing"))?;
        if order > CUBIC_ORDER && !samples.is_periodic {
            let degree = 2 * order - 1;
            // A slope fixes as much of the limit curve as a site does.
            let slopes = ends.iter().filter(|end| end.slope.is_some()).count();
            samples
                .require_distinct(order - slopes, format_args!("smoothing of degree {degree}"))?;
        }
        let units = Units::new(&samples, &ends)?;
        let (n, dim, is_periodic) = (samples.count(), samples.dim, samples.is_periodic);
        let mut weights = match samples.sigma.as_deref() {
            Some(sigma) => dispatch!(|_simd| collected(sigma.iter().map(|&s| units.weight(s))))?,
            None => filled(if samples.is_strict { 0 } else { n }, 1.0)?,
        };
        let (mut values, mut ties, mut scatter) = (Vec::new(), None, 0.0);
        if !samples.is_strict {
            let merged;
            (merged, values, scatter) = merge(&samples, units.y_scale, &mut weights)?;
            ties = Some(merged);
        } else if dim == 1 {
            values = dispatch!(|_simd| collected(samples.y.iter().map(|y| y * units.y_scale)))?;
        } else {
            values.try_room(n * dim)?;
            for d in 0..dim {
                values.try_extend(samples.y.chunks_exact(dim).map(|y| y[d] * units.y_scale))?;
            }
        }
        let sites = match (&ties, &samples.x) {
            (Some(TiedPoints { starts, .. }), x) => {
                Cow::Owned(collected(starts[..starts.len() - 1].iter().map(|&i| x[i as usize]))?)
            }
            (None, Cow::Borrowed(x)) => Cow::Borrowed(*x),
            (None, Cow::Owned(x)) => Cow::Owned(copied(x)?),
        };

        let held = Given { value: true, slope: true };
        let given = |end: End| Given { value: end.value.is_some(), slope: end.slope.is_some() };
        let chain = Chain {
            sites,
            end: samples.domain.1,
            units,
            seam: 0,
            weights,
            values,
            dim,
            order,
            ends: if is_periodic { [held; 2] } else { ends.map(given) },
            is_periodic,
        };
        let mut problem = Self {
            chain,
            samples,
            ends,
            baselines: Vec::new(),
            ties,
            scatter,
            total_weight: 0.0,
            least_weight: 0.0,
            range: (0.0, 0.0),
        };
        let heaviest = problem.weigh();
        if is_periodic {
            problem.cut_at(if order == CUBIC_ORDER {
                heaviest
            } else {
                problem.after_widest_gap()
            })?;
        } else {
            problem.take_out_baselines(heaviest)?;
        }
        Ok(problem)
    }

    /// The samples at a site.
    #[inline(always)]
    pub fn points_at(&self, site: usize) -> Range<usize> {
        match &self.ties {
            Some(ties) => ties.starts[site] as usize..ties.starts[site + 1] as usize,
            None => site..site + 1,
        }
    }

    /// A residual sum that only the finite range of lambda keeps from being 0.
    pub fn negligible_sum(&self) -> f64 {
        self.least_weight * self.chain.len() as f64 * (10.0 * BEYOND_RANGE).powi(2)
    }

    /// The logarithms of lambda between which the curve usually does most of its changing.
    pub fn usual_range(&self) -> (f64, f64) {
        let (weight, count) = (self.total_weight.ln(), (self.chain.len() as f64).ln());
        let order = self.chain.order as f64;
        let further = order - CUBIC_ORDER as f64;
        (
            weight - 2.0 * order * count - 3.0 - further * SHIFTS_PER_ORDER.0,
            weight - 6.0 - further * SHIFTS_PER_ORDER.1,
        )
    }

    /// Sets the sums of the weights and the range of lambda. Returns the heaviest site.
    fn weigh(&mut self) -> usize {
        let Chain { sites, end, units, weights, is_periodic, .. } = &self.chain;
        let (mut heaviest, mut most) = (0, 1.0);
        (self.total_weight, self.least_weight) = (sites.len() as f64, 1.0);
        if !weights.is_empty() {
            self.total_weight = dispatch!(|simd| sum_in_lanes(simd, weights));
            self.least_weight = dispatch!(|_simd| least(weights.iter().copied()));
            most = largest_magnitude(weights);
            heaviest = weights.iter().position(|&weight| weight == most).unwrap_or(0);
        }
        let inside = dispatch!(|_simd| least(sites.iter().zip(&sites[1..]).map(|(a, b)| b - a)));
        let closing = if *is_periodic { end - sites[sites.len() - 1] } else { inside };
        let shortest = units.gap(inside.min(closing));
        let order = self.chain.order as i32;
        let (stiffest, span) = match self.chain.is_cubic() {
            true => (STIFFEST * STIFFEST, shortest.powi(3)),
            false => (STIFFEST.powi(order), shortest.powi(2 * order - 1)),
        };
        let lowest = BEYOND_RANGE / stiffest * self.least_weight * span;
        // The softest wave is stiff at a high degree. Going further would only magnify rounding.
        let softest =
            if *is_periodic && !self.chain.is_cubic() { TAU.powi(2 * order) } else { 1.0 };
        let highest = self.total_weight / BEYOND_RANGE / softest;
        self.range = (lowest.max(most / MAX_WEIGHT).ln(), highest.ln());
        heaviest
    }

    /// The site where a chain of any degree starts, so that its seam is far from every site.
    fn after_widest_gap(&self) -> usize {
        let (chain, gap) = (&self.chain, |link: &usize| self.chain.gap_after(*link).to_bits());
        (0..chain.len()).max_by_key(gap).map_or(0, |link| (link + 1) % chain.len())
    }

    /// Starts a periodic chain at a site, whose value becomes the baseline.
    fn cut_at(&mut self, site: usize) -> Result<()> {
        let Chain { sites, seam, weights, values, .. } = &mut self.chain;
        *seam = site;
        if !weights.is_empty() {
            weights.rotate_left(site);
        }
        for column in values.chunks_exact_mut(sites.len()) {
            column.rotate_left(site);
            let level = column[0];
            column.iter_mut().for_each(|value| *value -= level);
            self.baselines.try_push(Baseline([level, 0.0, 0.0, 0.0]))?;
        }
        Ok(())
    }

    fn take_out_baselines(&mut self, heaviest: usize) -> Result<()> {
        let order = self.chain.order;
        let Chain { sites, units, weights, values, .. } = &mut self.chain;
        let (sites, units, last) = (&**sites, *units, sites.len() - 1);
        let stride = if weights.is_empty() { 1 + last / BASELINE_SITES } else { 1 };
        for (d, column) in values.chunks_exact_mut(sites.len()).enumerate() {
            let values = self.ends.map(|end| end.value.map(|value| value[d] * units.y_scale));
            let slopes =
                self.ends.map(|end| end.slope.map(|slope| slope[d] * units.length * units.y_scale));
            let point =
                |i: usize| (units.position(sites[i]), *weights.get(i).unwrap_or(&1.0), column[i]);
            let points = (0..last + 1).rev().step_by(stride).map(point);
            let pivot = (units.position(sites[heaviest]), column[heaviest]);
            let baseline = Baseline::new(order, values, slopes, points, pivot);
            let last_value = column[last];
            if order == CUBIC_ORDER {
                dispatch!(|_simd| for (y, &x) in column.iter_mut().zip(sites) {
                    *y = *y - baseline.start() - baseline.rise(units.position(x));
                });
            } else {
                for (y, &x) in column.iter_mut().zip(sites) {
                    let mut rise = [0.0];
                    baseline.add_rise(order, units.position(x), &mut rise);
                    *y = *y - baseline.start() - rise[0];
                }
            }
            if let Some(value) = values[1] {
                column[last] = last_value - value; // exactly 0 if the end is pinned to its point
            }
            self.baselines.try_push(baseline)?;
        }
        Ok(())
    }
}

/// The least of values that are not negative.
#[inline(always)]
fn least(values: impl Iterator<Item = f64>) -> f64 {
    f64::from_bits(values.fold(u64::MAX, |low, value| value.to_bits().min(low)))
}

/// Replaces the points' weights by the sites'. Returns the ties, the sites' weighted means in the
/// order of [`Chain::values`], and the scatter about them.
fn merge(
    samples: &Samples,
    y_scale: f64,
    weights: &mut Vec<f64>,
) -> Result<(TiedPoints, Vec<f64>, f64)> {
    let (count, dim) = (samples.distinct_count(), samples.dim);
    let mut starts = reserved(count + 1)?;
    let (mut means, mut offsets) = (zeros(count * dim)?, zeros(samples.y.len())?);
    let (mut first, mut scatter) = (0, 0.0);
    for (site, tied) in samples.x.chunk_by(|a, b| a == b).enumerate() {
        let points = first..first + tied.len();
        let total: f64 = weights[points.clone()].iter().sum();
        let heaviest =
            points.clone().fold(first, |a, b| if weights[b] > weights[a] { b } else { a });
        for d in 0..dim {
            let level = samples.y[heaviest * dim + d] * y_scale;
            let above = |i: usize| samples.y[i * dim + d] * y_scale - level;
            let shift = points.clone().map(|i| weights[i] * above(i)).sum::<f64>() / total;
            means[d * count + site] = level + shift;
            for i in points.clone() {
                offsets[i * dim + d] = above(i) - shift;
                scatter += weights[i] * offsets[i * dim + d].powi(2);
            }
        }
        weights[site] = total;
        starts.try_push(first as u32)?;
        first = points.end;
    }
    starts.try_push(first as u32)?;
    weights.truncate(count);
    Ok((TiedPoints { starts, offsets }, means, scatter))
}
