//! The curve at one lambda: its B-spline form, smoothed values, standard errors and report.
//!
//! A cubic's control point is a combination of f, f' and f'' at the middle one of its three
//! knots, with the gaps on either side as factors. Nothing is divided by a gap, so the control
//! points are as accurate at nearly tied sites as elsewhere.

use super::arithmetic::Single;
use super::filter::Row;
use super::problem::Problem;
use super::survey::Statistics;
use super::sweep::Visitor;
use crate::memory::zeros;
use crate::spline::knots;
use crate::{BSpline, Curve, Data, Extrapolation, Report, Result};

/// A knot is merged with an end only if it is this much nearer to it than the next knot is.
const NEAR_END: f64 = 1e-4;

/// What takes each block of rows, with its first link and its coordinate.
type Reader<'a> = dyn FnMut(usize, usize, &[Row<f64>]) + 'a;

impl Visitor<f64> for &mut Reader<'_> {
    fn visit(&mut self, first: usize, coordinate: usize, rows: &[Row<f64>]) {
        self(first, coordinate, rows);
    }
}

/// The result at one lambda. The lists have an entry for each distinct site.
pub(super) struct Solution {
    /// The logarithm of lambda, in the solver's units.
    pub place: f64,
    pub statistics: Statistics,
    pub trace: f64,
    spline: BSpline,
    smoothed: Vec<f64>,
    /// The variance of each smoothed value, in units of the least sigma.
    variances: Vec<f64>,
}

impl Problem<'_> {
    /// Sweeps at one lambda.
    pub fn read_rows(&self, place: f64, mut reader: &mut Reader) -> Result<()> {
        let softness = (-place).exp();
        dispatch!(|simd| self.chain.sweep(Single(simd), softness, &mut reader))
    }

    pub fn solve(&self, place: f64) -> Result<Solution> {
        let (sites, units, dim) = (self.sites(), self.units, self.chain.dim);
        let (count, per_y) = (sites.len(), 1.0 / units.y_scale);
        let layout = Layout::new(self, place)?;
        let mut coefficients = zeros((layout.knots.len() - 4) * dim)?;
        let (mut smoothed, mut variances) = (zeros(count * dim)?, zeros(count)?);
        let mut squares =
            zeros(if dim > 1 || self.ties.is_some() { self.samples.count() } else { 0 })?;
        let (mut sum, mut spare, mut trace, mut farthest) = (self.scatter, 0.0, 0.0, 0.0f64);

        self.read_rows(place, &mut |first, d, rows| {
            let baseline = self.baselines[d];
            let [mut block_sum, mut block_spare, mut block_trace] = [0.0; 3];
            for ((link, row), &weight) in (first..).zip(rows).zip(&self.chain.weights[first..]) {
                let site = self.site_of(link);
                let [rise, slope, second, _] =
                    baseline.added_to(units.place(sites[site]), row.derivatives);
                layout.control_points(site, |index, before, after| {
                    let (before, after) = (units.gap(before), units.gap(after));
                    let lean = (after - before) * slope - 0.5 * before * after * second;
                    coefficients[index * dim + d] =
                        (baseline.start() + (rise + lean * (1.0 / 3.0))) * per_y;
                });
                smoothed[site * dim + d] = (baseline.start() + rise) * per_y;
                variances[site] = row.leverage / weight;
                block_sum += row.residual * weight * row.residual;
                (block_spare, block_trace) = (block_spare + row.spare, block_trace + row.leverage);
                if squares.is_empty() {
                    let square = row.residual * row.residual;
                    farthest = if square > farthest { square } else { farthest };
                    continue;
                }
                for point in self.points_at(site) {
                    let offset =
                        self.ties.as_ref().map_or(0.0, |ties| ties.offsets[point * dim + d]);
                    squares[point] += (row.residual + offset).powi(2);
                }
            }
            sum += block_sum;
            if d == 0 {
                (spare, trace) = (spare + block_spare, trace + block_trace);
            }
        })?;

        let largest_deviation = squares.iter().fold(farthest, |most, &s| most.max(s)).sqrt();
        layout.finish(self, &mut coefficients, &mut smoothed);
        Ok(Solution {
            place,
            statistics: Statistics { residual_sum: sum, spare, largest_deviation },
            trace,
            spline: BSpline::from_solution(3, dim, layout.knots, coefficients)?,
            smoothed,
            variances,
        })
    }

    /// The caller's lambda at a place.
    pub fn lambda_at(&self, place: f64) -> f64 {
        match place {
            _ if place <= self.range.0 => 0.0,
            _ if place >= self.range.1 => f64::INFINITY,
            _ => (place + self.units.log_lambda()).exp(),
        }
    }

    /// The place of the caller's lambda.
    pub fn place_of(&self, lambda: f64) -> f64 {
        (lambda.ln() - self.units.log_lambda()).clamp(self.range.0, self.range.1)
    }

    /// S in the caller's units.
    pub fn residual_sum(&self, statistics: &Statistics) -> f64 {
        let sum = statistics.residual_sum;
        if sum <= self.negligible_sum() { 0.0 } else { self.units.sum_out(sum) }
    }

    /// The curve with its report and its lists, in the order of the caller's `data`.
    pub fn into_curve(mut self, solution: Solution, data: &Data) -> Result<Curve> {
        let Solution { place, statistics, trace, spline, smoothed, mut variances } = solution;
        let (units, dim, freedom) =
            (self.units, self.chain.dim, self.residual_freedom(&statistics));
        let is_exact = freedom <= 0.0 || statistics.residual_sum <= self.negligible_sum();
        let variance = if is_exact { 0.0 } else { statistics.residual_sum / freedom };
        let noise =
            if data.sigma.is_some() { 0.0 } else { (variance / dim as f64).sqrt() / units.y_scale };
        let unit = if data.sigma.is_some() { units.sigma } else { noise };
        dispatch!(|_simd| variances.iter_mut().for_each(|v| *v = v.sqrt() * unit));

        let has_slope = self.ends.iter().any(|end| end.slope.is_some());
        let mut curve = Curve::new(spline).with_extrapolation(match self.chain.is_periodic {
            true => Extrapolation::Wrap,
            false if has_slope => Extrapolation::Extend,
            false => Extrapolation::Linear,
        });
        let lambda = self.lambda_at(place);
        curve.report = Report {
            points: self.samples.count(),
            coefficients: curve.report.coefficients - if self.chain.is_periodic { 3 } else { 0 },
            residual_sum: self.residual_sum(&statistics),
            variance: units.sum_out(variance),
            largest_deviation: if statistics.residual_sum <= self.negligible_sum() {
                0.0
            } else {
                statistics.largest_deviation / units.y_scale
            },
            noise,
            lambda,
            p: 1.0 / (1.0 + lambda),
            degrees_of_freedom: if place >= self.range.1 { trace.round() } else { trace },
            gcv: units.sum_out(self.gcv(&statistics)),
            ..Report::default()
        };
        curve.details.parameters = std::mem::take(&mut self.samples.parameters);
        (curve.details.smoothed, curve.details.standard_errors) =
            self.in_callers_order(&curve, data, smoothed, variances)?;
        Ok(curve)
    }

    /// Spreads the sites' smoothed values and standard errors over the caller's points.
    fn in_callers_order(
        &self,
        curve: &Curve,
        data: &Data,
        smoothed: Vec<f64>,
        errors: Vec<f64>,
    ) -> Result<(Vec<f64>, Vec<f64>)> {
        let (n, dim) = (data.y.len() / data.dim, data.dim);
        if errors.len() == n && (0..n).all(|i| self.samples.origin(i) == i) {
            return Ok((smoothed, errors));
        }
        let (mut all_smoothed, mut all_errors) = (zeros(n * dim)?, zeros(n)?);
        for (site, (value, &error)) in smoothed.chunks_exact(dim).zip(&errors).enumerate() {
            for i in self.points_at(site).map(|point| self.samples.origin(point)) {
                all_smoothed[i * dim..][..dim].copy_from_slice(value);
                all_errors[i] = error;
            }
        }
        let x = data.x.unwrap_or(&curve.details.parameters);
        for (i, sigma) in data.sigma.unwrap_or_default().iter().enumerate() {
            if sigma.is_infinite() {
                curve.eval(&x[i..=i], 0, &mut all_smoothed[i * dim..][..dim])?;
                all_errors[i] = f64::INFINITY;
            }
        }
        Ok((all_smoothed, all_errors))
    }
}

/// Which sites are knots.
struct Layout {
    knots: Vec<f64>,
    /// The sites that are interior knots.
    inner: std::ops::Range<usize>,
    /// The last site, unless the curve is periodic.
    last: Option<usize>,
}

impl Layout {
    fn new(problem: &Problem, place: f64) -> Result<Self> {
        let sites = problem.sites();
        let last = (!problem.chain.is_periodic).then_some(sites.len() - 1);
        let inner = match last {
            _ if place >= problem.range.1 => 1..1,
            Some(last) => {
                let first = 1 + merged_with_end(problem, place, 0..=last);
                first..(last - merged_with_end(problem, place, (0..=last).rev())).max(first)
            }
            None => 1..sites.len(),
        };
        let complete = if last.is_some() { knots::clamped } else { knots::periodic };
        let knots = complete(3, problem.samples.domain, &sites[inner.clone()])?;
        Ok(Self { knots, inner, last })
    }

    /// Gives each control point whose middle knot is this site, with the gaps to its other two.
    #[inline(always)]
    fn control_points(&self, site: usize, mut take: impl FnMut(usize, f64, f64)) {
        let indices = match site {
            _ if self.inner.contains(&site) => (site - self.inner.start + 2, 1),
            0 if self.last.is_none() => (1, 1),
            0 => (0, 2),
            _ if self.last == Some(site) => (self.inner.len() + 2, 2),
            _ => (0, 0),
        };
        for index in indices.0..indices.0 + indices.1 {
            let knots = &self.knots[index + 1..index + 4];
            take(index, knots[1] - knots[0], knots[2] - knots[1]);
        }
    }

    /// Repeats the control points that wrap around, or makes pinned ends exact.
    fn finish(&self, problem: &Problem, coefficients: &mut [f64], smoothed: &mut [f64]) {
        let (dim, spans) = (problem.chain.dim, self.inner.len() + 1);
        if self.last.is_none() {
            for (from, to) in [(spans, 0), (1, spans + 1), (2, spans + 2)] {
                coefficients.copy_within(from * dim..(from + 1) * dim, to * dim);
            }
        }
        for list in [coefficients, smoothed] {
            for (end, at) in problem.ends.iter().zip([0, list.len() - dim]) {
                if let Some(value) = end.value {
                    list[at..at + dim].copy_from_slice(value);
                }
            }
        }
    }
}

/// How many sites after the first in `order` need not be knots. A sliver of a span at an end would
/// leave the slope there to the rounding of two control points. Its knot goes if the jump in f'''
/// there, which is weight times residual over lambda, cannot move the curve by a rounding error.
fn merged_with_end(problem: &Problem, place: f64, mut order: impl Iterator<Item = usize>) -> usize {
    let sites = problem.sites();
    let Some(end) = order.next() else { return 0 };
    let (mut merged, mut reach, mut weight) = (0, 0.0, 0.0);
    let (softness, mean_gap) = ((-place).exp(), 1.0 / sites.len() as f64);
    for (passed, site) in order.enumerate() {
        let next = problem.units.gap((sites[site] - sites[end]).abs());
        if reach <= NEAR_END * next && softness * weight * reach * reach * next <= f64::EPSILON {
            merged = passed;
        }
        if next > NEAR_END * mean_gap {
            break;
        }
        (reach, weight) = (next, weight + problem.chain.weights[site]);
    }
    merged
}
