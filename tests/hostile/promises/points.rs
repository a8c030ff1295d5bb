//! The promises about data points: the interpolation, the target, the tolerance and the report.

use super::probe::Probe;
use super::{Promise, SHARE_OF_RANGE, array, distance, largest, rounding};
use shinai::capi::choices::SHINAI_EXTRAPOLATE_WRAP;
use shinai::capi::curve::*;
use shinai::capi::uncertainty::shinai_curve_robust_weights;

/// A site within this share of the period from its end may be taken as a rounded seam.
const SEAM: f64 = 5e-5;

/// The relative error allowed in a sum of squares, which is also that of the search for `s`.
const SUM_ERROR: f64 = 1e-8;

/// Roots of sums of squares outside this range underflow or overflow when squared.
const ROOTS: [f64; 2] = [1e-150, 1e150];

/// The points that count, and how far a spline is from them.
pub struct Misses<'a> {
    probe: &'a Probe<'a>,
    distances: Vec<f64>,
    /// How far the spline moves within the rounding of a site that is folded into a period.
    doubts: Vec<f64>,
    sigma: Vec<f64>,
    /// What evaluation may cost, if the coefficients are tame.
    pub of_size: f64,
    range: f64,
}

/// Every cell of a grid as a place, the last axis running fastest.
pub fn grid_places(axes: &[&[f64]]) -> Vec<f64> {
    let extend = |places: Vec<Vec<f64>>, axis: &&[f64]| {
        places
            .iter()
            .flat_map(|place| axis.iter().map(move |&x| [place, &[x][..]].concat()))
            .collect()
    };
    axes.iter().fold(vec![vec![]], extend).concat()
}

pub fn scattered_places(x: &[f64], y: &[f64]) -> Vec<f64> {
    x.iter().zip(y).flat_map(|(&x, &y)| [x, y]).collect()
}

impl<'a> Probe<'a> {
    /// `sigma` is empty for all 1, and infinite for a point that does not count.
    pub fn misses(
        &'a self,
        places: &[f64],
        values: &[f64],
        sigma: &[f64],
        wraps: &[bool],
    ) -> Misses<'a> {
        let (rank, dim) = (self.domain.len(), self.dim);
        let sigma_of = |i: usize| sigma.get(i).copied().unwrap_or(1.0);
        let kept = || (0..values.len() / dim).filter(|&i| sigma_of(i).is_finite());
        let rows = |all: &[f64], width: usize| -> Vec<f64> {
            kept().flat_map(|i| &all[i * width..][..width]).copied().collect()
        };
        let (sites, values) = (rows(places, rank), rows(values, dim));
        let (mut places, mut doubts) = (sites.clone(), vec![0.0; sites.len() / rank]);
        let periodic_axes = || (0..rank).filter(|&axis| wraps[axis]);
        for axis in periodic_axes() {
            places.iter_mut().skip(axis).step_by(rank).for_each(|x| *x = self.folded(*x, axis));
        }
        for axis in periodic_axes() {
            let fitted = self.values(&places);
            let mut most = vec![0.0f64; doubts.len()];
            for reading in 0..3 {
                let mut others = places.clone();
                for i in (axis..sites.len()).step_by(rank) {
                    others[i] = self.readings(sites[i], axis)[reading];
                }
                let moves = self.distances_at(&others, &fitted);
                most.iter_mut().zip(moves).for_each(|(most, moved)| *most = most.max(moved));
            }
            doubts.iter_mut().zip(most).for_each(|(doubt, most)| *doubt += most);
        }
        let range = |d: usize| {
            let column = || values.iter().skip(d).step_by(dim).copied();
            column().fold(f64::MIN, f64::max) - column().fold(f64::MAX, f64::min)
        };
        Misses {
            probe: self,
            distances: self.distances_at(&places, &values),
            doubts,
            sigma: kept().map(sigma_of).collect(),
            of_size: rounding(largest(&values), dim),
            range: (0..dim).map(range).fold(0.0, f64::max).min(f64::MAX),
        }
    }

    /// For a curve's arguments. It takes the curve's word for its parameters and its outliers.
    pub fn curve_misses(
        &'a self,
        x: *const f64,
        y: &[f64],
        sigma: *const f64,
        wraps: bool,
    ) -> Misses<'a> {
        let (n, curve) = (y.len() / self.dim, self.curve());
        let parameters = self.list(1, |a, b, c| unsafe { shinai_curve_parameters(curve, a, b, c) });
        let weights =
            self.list(1, |a, b, c| unsafe { shinai_curve_robust_weights(curve, a, b, c) });
        let sigma_of = |i| array(sigma, n).get(i).unwrap_or(&1.0) / weights.get(i).unwrap_or(&1.0);
        let sigma: Vec<f64> = (0..n).map(sigma_of).collect();
        let mut x = if x.is_null() { parameters } else { array(x, n).to_vec() };
        // Steps that wrap start again at the end, though their data were not periodic.
        let (degree, rule) =
            unsafe { (shinai_curve_degree(curve), shinai_curve_extrapolation(curve)) };
        if !wraps && degree == 0 && rule == SHINAI_EXTRAPOLATE_WRAP {
            x.iter_mut().for_each(|x| *x = x.min(self.domain[0][1].next_down()));
        }
        self.misses(&x, y, &sigma, &[wraps])
    }

    fn folded(&self, x: f64, axis: usize) -> f64 {
        let [start, end] = self.domain[axis];
        if (start..end).contains(&x) {
            x
        } else {
            (start + (x - start).rem_euclid(end - start)).min(end)
        }
    }

    /// The other places that a periodic site may stand for.
    fn readings(&self, x: f64, axis: usize) -> [f64; 3] {
        let ([start, end], own) = (self.domain[axis], self.folded(x, axis));
        let step = 8.0 * f64::EPSILON * largest(&[x, start, end]);
        let reach = step.max(SEAM * (end - start));
        let is_at_seam = end - own <= reach || (own != x && own - start <= reach);
        let step = if own == x { 0.0 } else { step };
        [
            self.folded(own - step, axis),
            self.folded(own + step, axis),
            if is_at_seam { start } else { own },
        ]
    }
}

impl Misses<'_> {
    pub fn count(&self) -> f64 {
        self.distances.len() as f64
    }

    /// Allows for given derivatives up to `order`, which take the spline beyond its values.
    pub fn with_derivatives(mut self, given: &[&[f64]], order: i32) -> Self {
        let reach = |[start, end]: &[f64; 2]| (end - start).max((end - start).powi(order));
        let size = largest(&given.concat());
        let rise = size * self.probe.domain.iter().map(reach).fold(0.0, f64::max);
        self.range = self.range.max(rise);
        self
    }

    pub fn of_solve(&self) -> f64 {
        self.of_size + SHARE_OF_RANGE * self.range * (self.probe.dim as f64).sqrt()
    }

    /// Each distance, moved by its doubt and by `allowance` in the direction of `sign`.
    fn bounds(&self, sign: f64, allowance: f64) -> impl Iterator<Item = f64> {
        let bound = move |(miss, doubt): (&f64, &f64)| (miss + sign * (doubt + allowance)).max(0.0);
        self.distances.iter().zip(&self.doubts).map(bound)
    }

    /// The root of the sum of (bound / sigma)^2.
    fn root_sum(&self, sign: f64, allowance: f64) -> f64 {
        let terms = self.bounds(sign, allowance).zip(&self.sigma);
        let root = terms
            .fold(0.0, |root: f64, (miss, sigma)| root.hypot(miss / sigma.max(f64::from_bits(1))));
        root.clamp(ROOTS[0], ROOTS[1]) * (1.0 + sign * SUM_ERROR)
    }

    pub fn vanish(&self, promise: Promise) {
        self.are_near(promise, 0.0);
    }

    /// As [`Self::are_within`], for a method that leaves the distances to a linear solve.
    pub fn are_near(&self, promise: Promise, tolerance: f64) {
        self.are_within(promise, tolerance + (self.of_solve() - self.of_size));
    }

    /// The curve has the given values at its ends.
    pub fn have_pins(&self, pins: [*const f64; 2]) {
        let curve = self.probe;
        let pinned = pins.into_iter().zip(curve.domain[0]).filter(|(pin, _)| !pin.is_null());
        let miss = |(pin, x)| distance(array(pin, curve.dim), &curve.values(&[x]));
        let figures = pinned.map(|end| (miss(end), self.of_solve() + curve.rounding()));
        curve.case.hold(Promise::PinnedValue, figures);
    }

    pub fn are_within(&self, promise: Promise, tolerance: f64) {
        let limit = tolerance + self.of_size;
        self.probe.case.hold(promise, self.bounds(-1.0, 0.0).map(|miss| (miss, limit)));
    }

    /// The root of the residual sum is at most `root`.
    pub fn meet(&self, promise: Promise, root: f64) {
        let least = self.root_sum(-1.0, self.of_solve());
        self.probe.case.hold(promise, [(least, root.max(ROOTS[0]))]);
    }

    /// The root of the sum of (deviation / sigma)^2.
    pub fn root_sum_of(&self, deviation: f64) -> f64 {
        self.sigma.iter().fold(0.0, |root: f64, sigma| root.hypot(deviation / sigma))
    }

    /// The report's sum and largest deviation are the spline's. Both sides evaluate it, so they
    /// may differ by the rounding of its coefficients, however large those are.
    pub fn match_report(&self) {
        let (report, case) = (self.probe.report(), self.probe.case);
        let allowance = self.of_solve() + self.probe.rounding();
        let root = report.residual_sum.sqrt().clamp(ROOTS[0], ROOTS[1]);
        let [low, high] = [-1.0, 1.0].map(|sign| self.root_sum(sign, allowance));
        case.hold(Promise::ReportedSum, [(low, root), (root, high)]);
        let [low, high] = [-1.0, 1.0].map(|sign| self.bounds(sign, allowance).fold(0.0, f64::max));
        let stated = report.largest_deviation;
        case.hold(Promise::ReportedDeviation, [(low, stated), (stated, high * (1.0 + SUM_ERROR))]);
    }
}

/// The values of Hermite data without their derivatives. Empty `counts` are all 1.
pub fn hermite_values(n: usize, dim: usize, y: *const f64, counts: &[usize]) -> [Vec<f64>; 2] {
    let (mut parts, mut next) = ([Vec::new(), Vec::new()], y);
    for i in 0..n {
        let site = array(next, counts.get(i).unwrap_or(&1) * dim);
        parts[0].extend(&site[..dim]);
        parts[1].extend(&site[dim..]);
        next = site.as_ptr_range().end;
    }
    parts
}
