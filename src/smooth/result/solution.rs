//! The curve at one lambda: its B-spline form, smoothed values and their variances.
//!
//! A control point is a combination of f and its derivatives at the middle one of its knots, with
//! the distances to the others as factors. Nothing is divided by a gap, so the control points are
//! as accurate at nearly tied sites as elsewhere.

use super::knot_sites::KnotSites;
use super::statistics::Statistics;
use crate::linalg::sum::sum_in_lanes;
use crate::memory::zeros;
use crate::simd::{FusedScalars, Portable, Simd};
use crate::smooth::any_degree::blossom::blossom;
use crate::smooth::any_degree::sweep::sweep_once;
use crate::smooth::baseline::Baseline;
use crate::smooth::problem::SmoothingProblem;
use crate::smooth::solver::chain::BLOCK;
use crate::smooth::solver::filter::SolutionRows;
use crate::smooth::solver::sweep::RowReader;
use crate::smooth::solver::units::Units;
use crate::{BSpline, Result};
use std::ops::Range;

/// The result at one lambda. The lists have an entry for each distinct site.
pub(crate) struct Solution {
    /// The logarithm of lambda, in the solver's units.
    pub log_lambda: f64,
    pub statistics: Statistics,
    pub trace: f64,
    pub spline: BSpline,
    pub smoothed: Vec<f64>,
    /// The variance of each smoothed value, in units of the least sigma.
    pub variances: Vec<f64>,
    /// The trace that cross-validation asked for, if it was overruled; else 0.
    pub overruled_trace: f64,
    /// The noise in the caller's units, if the residuals are too few to show it; else 0.
    pub unseen_noise: f64,
}

impl SmoothingProblem<'_> {
    /// Sweeps at one lambda. Only a cubic has the rows of f and its derivatives.
    pub fn read_rows(&self, log_lambda: f64, mut reader: &mut RowReader) -> Result<()> {
        if !self.chain.is_cubic() {
            return sweep_once(&self.chain, log_lambda.exp(), reader, None);
        }
        let inverse_lambda = (-log_lambda).exp();
        dispatch!(|simd| self.chain.sweep(FusedScalars(simd), inverse_lambda, &mut reader))
    }

    pub fn solve(&self, log_lambda: f64) -> Result<Solution> {
        let (count, dim, layout) =
            (self.chain.len(), self.chain.dim, KnotSites::new(self, log_lambda)?);
        let degree = self.chain.degree();
        let is_plain = dim == 1 && self.ties.is_none();
        let mut builder = Builder {
            problem: self,
            coefficients: zeros((layout.knots.len() - degree - 1) * dim)?,
            smoothed: zeros(count * dim)?,
            variances: zeros(count)?,
            squares: zeros(if is_plain { 0 } else { self.samples.count() })?,
            statistics: Statistics { residual_sum: self.scatter, ..Statistics::default() },
            trace: 0.0,
            layout: &layout,
        };
        if self.chain.is_cubic() {
            self.read_rows(log_lambda, &mut |block, d, rows| {
                dispatch!(|simd| builder.take_cubic(simd, self.chain.block(block), d, rows));
            })?;
        } else {
            builder.take_any_degree(log_lambda)?;
        }

        let Builder {
            mut coefficients,
            mut smoothed,
            variances,
            squares,
            mut statistics,
            trace,
            ..
        } = builder;
        let farthest = squares.iter().fold(0.0, |most, square| square.max(most)).sqrt();
        statistics.largest_deviation = statistics.largest_deviation.max(farthest);
        layout.finish(self, &mut coefficients, &mut smoothed);
        let spline = BSpline::from_solution(degree, dim, layout.knots, coefficients)?;
        Ok(Solution {
            log_lambda,
            statistics,
            trace,
            spline,
            smoothed,
            variances,
            overruled_trace: 0.0,
            unseen_noise: 0.0,
        })
    }
}

/// A [`Solution`] in the making.
struct Builder<'a> {
    problem: &'a SmoothingProblem<'a>,
    layout: &'a KnotSites,
    coefficients: Vec<f64>,
    smoothed: Vec<f64>,
    variances: Vec<f64>,
    /// Each point's squared distance so far; empty if that is just a site's residual.
    squares: Vec<f64>,
    statistics: Statistics,
    trace: f64,
}

impl Builder<'_> {
    fn take_any_degree(&mut self, log_lambda: f64) -> Result<()> {
        let (problem, layout, chain) = (self.problem, self.layout, &self.problem.chain);
        let is_constant = chain.is_periodic && log_lambda >= problem.range.1;
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut smoothed = std::mem::take(&mut self.smoothed);
        let mut take_rows = |block: usize, d: usize, rows: &SolutionRows<f64>| {
            self.measure(Portable, chain.block(block), d, rows);
            for (link, leverage) in chain.block(block).zip(rows[2]) {
                self.variances[chain.site_of(link)] = leverage / chain.weight(link);
            }
        };
        let mut take_derivatives = |link: usize, d: usize, derivatives: &mut [f64]| {
            let (site, coordinate) = (chain.site_of(link), Coordinate::new(problem, d));
            let t = chain.units.position(chain.sites[site]);
            coordinate.baseline.add_rise(chain.order, t, derivatives);
            if is_constant {
                derivatives[1..].fill(0.0);
            }
            smoothed[site * chain.dim + d] = coordinate.value(derivatives[0]);
            for index in layout.control_points(site) {
                let offset = |knot: &f64| chain.units.gap(knot - chain.sites[site]);
                let rise = blossom(derivatives, layout.knots_of(index).iter().map(offset));
                coefficients[index * chain.dim + d] = coordinate.value(rise);
            }
        };
        sweep_once(chain, log_lambda.exp(), &mut take_rows, Some(&mut take_derivatives))?;
        (self.coefficients, self.smoothed) = (coefficients, smoothed);
        Ok(())
    }

    /// Adds a block to the statistics.
    #[inline(always)]
    fn measure(
        &mut self,
        simd: impl Simd,
        links: Range<usize>,
        d: usize,
        rows: &SolutionRows<f64>,
    ) {
        let (chain, [residuals, spares, leverages, ..]) = (&self.problem.chain, rows);
        let (len, weights) = (links.len(), chain.weights(links.clone()));
        let mut terms = [0.0; BLOCK];
        for (i, &weight) in (0..BLOCK).zip(weights) {
            terms[i] = residuals[i] * weight * residuals[i];
        }
        self.statistics.residual_sum += sum_in_lanes(simd, &terms);
        if d == 0 {
            self.statistics.spare += sum_in_lanes(simd, &spares[..len]);
            self.trace += sum_in_lanes(simd, &leverages[..len]);
        }
        self.measure_distances(links, d, &residuals[..len]);
    }

    #[inline(always)]
    fn take_cubic(
        &mut self,
        simd: impl Simd,
        links: Range<usize>,
        d: usize,
        rows: &SolutionRows<f64>,
    ) {
        self.measure(simd, links.clone(), d, rows);
        let chain = &self.problem.chain;
        let (len, weights) = (links.len(), chain.weights(links.clone()));
        let first = chain.site_of(links.start);
        if self.layout.inner.contains(&first)
            && self.layout.inner.contains(&(first + BLOCK - 1))
            && len == BLOCK
        {
            self.take_inner_knots(first, d, weights, rows);
        } else {
            self.take_any_sites(links, d, rows);
        }
    }

    #[inline(always)]
    fn measure_distances(&mut self, links: Range<usize>, d: usize, residuals: &[f64]) {
        let SmoothingProblem { chain, ties, .. } = self.problem;
        if self.squares.is_empty() {
            let farthest = &mut self.statistics.largest_deviation;
            let bits =
                residuals.iter().fold(farthest.to_bits(), |most, r| r.abs().to_bits().max(most));
            *farthest = f64::from_bits(bits);
            return;
        }
        for (link, residual) in links.zip(residuals) {
            for point in self.problem.points_at(chain.site_of(link)) {
                let offset = ties.as_ref().map_or(0.0, |ties| ties.offsets[point * chain.dim + d]);
                self.squares[point] += (residual + offset) * (residual + offset);
            }
        }
    }

    /// A whole block of interior knots, from site `first` on. The loops run on vectors.
    #[inline(always)]
    fn take_inner_knots(
        &mut self,
        first: usize,
        d: usize,
        weights: &[f64],
        rows: &SolutionRows<f64>,
    ) {
        let (dim, index) = (self.problem.chain.dim, first - self.layout.inner.start + 2);
        let (knots, weights) = (&self.layout.knots[index + 1..][..BLOCK + 2], &weights[..BLOCK]);
        let coordinate = Coordinate::new(self.problem, d);
        let (mut values, mut points, mut variances) = ([0.0; BLOCK], [0.0; BLOCK], [0.0; BLOCK]);
        for i in 0..BLOCK {
            let (x, local) = (knots[i + 1], coordinate.local(knots[i + 1], rows, i));
            values[i] = coordinate.value(local[0]);
            points[i] = coordinate.control_point(local, x - knots[i], knots[i + 2] - x);
            variances[i] = rows[2][i] / weights[i];
        }
        self.variances[first..][..BLOCK].copy_from_slice(&variances);
        for (list, start, items) in
            [(&mut self.smoothed, first, &values), (&mut self.coefficients, index, &points)]
        {
            if dim == 1 {
                list[start..][..BLOCK].copy_from_slice(items);
            } else {
                list[start * dim..]
                    .chunks_exact_mut(dim)
                    .zip(items)
                    .for_each(|(point, &item)| point[d] = item);
            }
        }
    }

    #[inline(always)]
    fn take_any_sites(&mut self, links: Range<usize>, d: usize, rows: &SolutionRows<f64>) {
        let (chain, coordinate) = (&self.problem.chain, Coordinate::new(self.problem, d));
        for (i, link) in links.enumerate() {
            let site = chain.site_of(link);
            let local = coordinate.local(chain.sites[site], rows, i);
            for index in self.layout.control_points(site) {
                let knots = self.layout.knots_of(index);
                self.coefficients[index * chain.dim + d] =
                    coordinate.control_point(local, knots[1] - knots[0], knots[2] - knots[1]);
            }
            self.smoothed[site * chain.dim + d] = coordinate.value(local[0]);
            self.variances[site] = rows[2][i] / chain.weight(link);
        }
    }
}

/// Brings one coordinate back to the caller's units.
#[derive(Clone, Copy)]
struct Coordinate {
    baseline: Baseline,
    units: Units,
    per_y_scale: f64,
}

impl Coordinate {
    #[inline(always)]
    fn new(problem: &SmoothingProblem, d: usize) -> Self {
        let units = problem.chain.units;
        Self { baseline: problem.baselines[d], units, per_y_scale: 1.0 / units.y_scale }
    }

    /// The derivatives at site `x`, which is row `i`, with the baseline's rise put back.
    #[inline(always)]
    fn local(&self, x: f64, [_, _, _, f @ ..]: &SolutionRows<f64>, i: usize) -> [f64; 4] {
        self.baseline.added_to(self.units.position(x), [f[0][i], f[1][i], f[2][i], f[3][i]])
    }

    #[inline(always)]
    fn value(&self, rise: f64) -> f64 {
        (self.baseline.start() + rise) * self.per_y_scale
    }

    #[inline(always)]
    fn control_point(&self, [rise, slope, second, _]: [f64; 4], before: f64, after: f64) -> f64 {
        let (before, after) = (self.units.gap(before), self.units.gap(after));
        self.value(rise + ((after - before) * slope - 0.5 * before * after * second) * (1.0 / 3.0))
    }
}
