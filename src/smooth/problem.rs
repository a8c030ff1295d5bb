//! From checked samples to the chain that the solver sweeps: scaled, with tied sites merged and
//! the baseline taken out.

use super::End;
use super::baseline::Baseline;
use super::filter::{Given, MAX_WEIGHT};
use super::sweep::Chain;
use super::units::Units;
use crate::Result;
use crate::data::Samples;
use crate::memory::{TryGrow, collected, filled, reserved, zeros};
use std::ops::Range;

/// Beyond the range of lambda, the curve changes by less than this share of the data.
const BEYOND_RANGE: f64 = 1e-20;

/// A bound on the roughness of the spline through values of size 1 at gaps of 1.
const STIFFEST: f64 = 100.0;

/// The points that share sites.
#[derive(Debug)]
pub(super) struct Ties {
    sites: Vec<f64>,
    /// The first point at each site, and then the number of points.
    starts: Vec<u32>,
    /// Each point less the weighted mean at its site, `dim` to a point.
    pub offsets: Vec<f64>,
}

/// A smoothing problem in the solver's units, for any lambda.
#[derive(Debug)]
pub(super) struct Problem<'a> {
    pub samples: Samples<'a>,
    pub ends: [End<'a>; 2],
    pub units: Units,
    pub chain: Chain,
    /// One for each coordinate.
    pub baselines: Vec<Baseline>,
    pub ties: Option<Ties>,
    /// The residual sum of tied points about their means.
    pub scatter: f64,
    /// The site at which the chain starts: 0 unless it is periodic.
    pub seam: usize,
    pub total_weight: f64,
    pub least_weight: f64,
    /// The logarithms of lambda that stand for 0 and for infinity.
    pub range: (f64, f64),
}

impl<'a> Problem<'a> {
    pub fn new(samples: Samples<'a>, ends: [End<'a>; 2]) -> Result<Self> {
        samples.require_distinct(2, format_args!("smoothing"))?;
        let units = Units::new(&samples, &ends)?;
        let (n, dim, is_periodic) = (samples.count(), samples.dim, samples.is_periodic);
        let mut weights = match samples.sigma.as_deref() {
            Some(sigma) => dispatch!(|_simd| collected(sigma.iter().map(|&s| units.weight(s))))?,
            None => filled(n, 1.0)?,
        };
        let (mut values, mut ties, mut scatter) = (Vec::new(), None, 0.0);
        if !samples.is_strict {
            let merged;
            (merged, values, scatter) = merge(&samples, units.y_scale, &mut weights)?;
            ties = Some(merged);
        } else if dim == 1 {
            values = collected(samples.y.iter().map(|y| y * units.y_scale))?;
        } else {
            values.try_room(n * dim)?;
            for d in 0..dim {
                values.try_extend(samples.y.chunks_exact(dim).map(|y| y[d] * units.y_scale))?;
            }
        }
        let sites = ties.as_ref().map_or(&*samples.x, |ties| &ties.sites);
        let mut gaps = reserved(sites.len())?;
        gaps.try_extend(sites.iter().zip(&sites[1..]).map(|(a, b)| units.gap(b - a)))?;
        gaps.try_push(units.gap(samples.domain.1 - sites[sites.len() - 1]))?;

        let held = Given { value: true, slope: true };
        let given = |end: End| Given { value: end.value.is_some(), slope: end.slope.is_some() };
        let chain_ends = if is_periodic { [held; 2] } else { ends.map(given) };
        let mut problem = Self {
            chain: Chain { gaps, weights, values, dim, ends: chain_ends, is_periodic },
            samples,
            ends,
            units,
            baselines: Vec::new(),
            ties,
            scatter,
            seam: 0,
            total_weight: 0.0,
            least_weight: 0.0,
            range: (0.0, 0.0),
        };
        let heaviest = problem.weigh();
        if is_periodic {
            problem.cut_at(heaviest)?;
        } else {
            problem.take_out_baselines(heaviest)?;
        }
        Ok(problem)
    }

    /// The distinct sites, in the caller's units and in increasing order.
    pub fn sites(&self) -> &[f64] {
        self.ties.as_ref().map_or(&self.samples.x, |ties| &ties.sites)
    }

    /// The index among [`Self::sites`] of a link of the chain.
    #[inline(always)]
    pub fn site_of(&self, link: usize) -> usize {
        let site = link + self.seam;
        if site < self.chain.len() { site } else { site - self.chain.len() }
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
        (weight - 4.0 * count - 3.0, weight - 6.0)
    }

    /// Sets the sums of the weights and the range of lambda. Returns the heaviest site.
    fn weigh(&mut self) -> usize {
        let Chain { gaps, weights, is_periodic, .. } = &self.chain;
        let (mut heaviest, mut most) = (0, 1.0);
        (self.total_weight, self.least_weight) = (weights.len() as f64, 1.0);
        if self.samples.sigma.is_some() || self.ties.is_some() {
            (self.total_weight, self.least_weight) = (weights.iter().sum(), least(weights));
            most = crate::linalg::scale::largest_magnitude(weights);
            heaviest = weights.iter().position(|&weight| weight == most).unwrap_or(0);
        }
        let shortest = least(&gaps[..gaps.len() - usize::from(!is_periodic)]);
        let lowest = BEYOND_RANGE / STIFFEST * self.least_weight * shortest.powi(3);
        self.range = (lowest.max(most / MAX_WEIGHT).ln(), (self.total_weight / BEYOND_RANGE).ln());
        heaviest
    }

    /// Starts a periodic chain at a site, whose value becomes the baseline.
    fn cut_at(&mut self, site: usize) -> Result<()> {
        let Chain { gaps, weights, values, .. } = &mut self.chain;
        self.seam = site;
        gaps.rotate_left(site);
        weights.rotate_left(site);
        for column in values.chunks_exact_mut(gaps.len()) {
            column.rotate_left(site);
            let level = column[0];
            column.iter_mut().for_each(|value| *value -= level);
            self.baselines.try_push(Baseline([level, 0.0, 0.0, 0.0]))?;
        }
        Ok(())
    }

    fn take_out_baselines(&mut self, heaviest: usize) -> Result<()> {
        let sites = self.ties.as_ref().map_or(&*self.samples.x, |ties| &ties.sites);
        let (units, last) = (self.units, sites.len() - 1);
        for (d, column) in self.chain.values.chunks_exact_mut(sites.len()).enumerate() {
            let values = self.ends.map(|end| end.value.map(|value| value[d] * units.y_scale));
            let slopes =
                self.ends.map(|end| end.slope.map(|slope| slope[d] * units.length * units.y_scale));
            let points = sites.iter().zip(&self.chain.weights).zip(&*column);
            let points = points.map(|((&x, &weight), &y)| (units.place(x), weight, y));
            let pivot = (units.place(sites[heaviest]), column[heaviest]);
            let baseline = Baseline::new(values, slopes, points, pivot);
            let last_value = column[last];
            dispatch!(|_simd| for (y, &x) in column.iter_mut().zip(sites) {
                *y = *y - baseline.start() - baseline.rise(units.place(x));
            });
            if let Some(value) = values[1] {
                column[last] = last_value - value; // exactly 0 if the end is pinned to its point
            }
            self.baselines.try_push(baseline)?;
        }
        Ok(())
    }
}

/// The least of values that are not negative.
fn least(values: &[f64]) -> f64 {
    let bits = dispatch!(|_simd| values.iter().fold(u64::MAX, |low, v| v.abs().to_bits().min(low)));
    f64::from_bits(bits)
}

/// Replaces the points' weights by the sites'. Returns the ties, the sites' weighted means in the
/// order of [`Chain::values`], and the scatter about them.
fn merge(samples: &Samples, y_scale: f64, weights: &mut Vec<f64>) -> Result<(Ties, Vec<f64>, f64)> {
    let (count, dim) = (samples.distinct_count(), samples.dim);
    let (mut sites, mut starts) = (reserved(count)?, reserved(count + 1)?);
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
        sites.try_push(tied[0])?;
        starts.try_push(first as u32)?;
        first = points.end;
    }
    starts.try_push(first as u32)?;
    weights.truncate(count);
    Ok((Ties { sites, starts, offsets }, means, scatter))
}
