//! A solution as the caller gets it: in the caller's units and order, with its report.

use super::solution::Solution;
use super::statistics::Statistics;
use crate::data::{Deviations, allowed_miss, default_extrapolation, is_tame};
use crate::linalg::scale::largest_magnitude;
use crate::memory::zeros;
use crate::smooth::problem::SmoothingProblem;
use crate::smooth::solver::chain::CUBIC_ORDER;
use crate::{Curve, Data, Report, Result, Shortfall};

/// Control points beyond this many times the data leave the values fewer than eight digits.
const LARGEST_SWING: f64 = 1e8;

/// How closely S and the degrees of freedom meet their targets, relatively.
pub(crate) const TARGET_TOLERANCE: f64 = 1e-8;

/// Beside gaps this many times as wide as others, even tame control points may have lost digits.
const EXTREME_GAPS: f64 = 1e9;

/// What a positive target promises of the distances of the points.
#[derive(Clone, Copy)]
pub(crate) enum Promise {
    Nothing,
    Sum(f64),
    MeanDistance(f64),
    LargestDistance(f64),
}

impl SmoothingProblem<'_> {
    /// The caller's lambda, from its logarithm in the solver's units.
    pub fn lambda_at(&self, log_lambda: f64) -> f64 {
        match log_lambda {
            _ if log_lambda <= self.range.0 => 0.0,
            _ if log_lambda >= self.range.1 => f64::INFINITY,
            _ => (log_lambda + self.log_unit_lambda()).exp(),
        }
    }

    /// The logarithm, in the solver's units, of the caller's lambda.
    pub fn log_lambda_of(&self, lambda: f64) -> f64 {
        (lambda.ln() - self.log_unit_lambda()).clamp(self.range.0, self.range.1)
    }

    fn log_unit_lambda(&self) -> f64 {
        self.chain.units.log_lambda(self.chain.degree())
    }

    /// S in the caller's units.
    pub fn residual_sum(&self, statistics: &Statistics) -> f64 {
        let sum = statistics.residual_sum;
        if sum <= self.negligible_sum() { 0.0 } else { self.chain.units.sum_out(sum) }
    }

    /// Says so if the curve swings so far beyond the data that its control points cannot hold the
    /// smoothed values. It takes sites that are all but tied, and a lambda that parts them.
    pub fn lost_digits(&self, solution: &Solution) -> Option<Shortfall> {
        let swing = largest_magnitude(solution.spline.coefficients()) * self.chain.units.y_scale;
        (swing > LARGEST_SWING).then(|| {
            let sites = &self.chain.sites;
            let gap = |i: &usize| sites[i + 1] - sites[*i];
            let site = (0..sites.len() - 1).min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(0);
            let [first, second] = [site, site + 1].map(|i| self.samples.origin(self.points_at(i).start));
            shortfall!(
                TargetNotReached,
                "the curve swings to 1e{:.0} times the size of y, and its values lose as many digits: \
                 it parts sites as close as x[{first}] and x[{second}]; smooth more, or tie them",
                swing.log10()
            )
        })
    }

    /// The curve with its report and its lists, in the order of the caller's `data`.
    pub fn into_curve(
        mut self,
        solution: Solution,
        data: &Data,
        promise: Promise,
    ) -> Result<Curve> {
        let Solution {
            log_lambda,
            statistics,
            trace,
            spline,
            smoothed,
            mut variances,
            overruled_trace,
            unseen_noise,
        } = solution;
        let (units, dim, freedom) =
            (self.chain.units, self.chain.dim, self.residual_freedom(&statistics));
        let is_exact = freedom <= 0.0 || statistics.residual_sum <= self.negligible_sum();
        let variance = if is_exact { 0.0 } else { statistics.residual_sum / freedom };
        let excess = if self.samples.is_steadied { self.excess_across(&spline) } else { 1.0 };
        let noise = if data.sigma.is_some() {
            0.0
        } else {
            unseen_noise.max((excess * variance / dim as f64).sqrt() / units.y_scale)
        };
        let unit = if data.sigma.is_some() { units.sigma } else { noise };
        dispatch!(|_simd| variances.iter_mut().for_each(|v| *v = v.sqrt() * unit));

        let has_slope = self.ends.iter().any(|end| end.slope.is_some());
        let rule = default_extrapolation(self.chain.is_periodic, !has_slope);
        let mut curve = Curve::new(spline).with_extrapolation(rule);
        let lambda = self.lambda_at(log_lambda);
        let wrapped = if self.chain.is_periodic { self.chain.degree() } else { 0 };
        curve.report = Report {
            points: self.samples.count(),
            coefficients: curve.report.coefficients - wrapped,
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
            degrees_of_freedom: if log_lambda >= self.range.1 { trace.round() } else { trace },
            gcv: units.sum_out(self.gcv(&statistics, 0)),
            overruled_degrees_of_freedom: overruled_trace,
            ..Report::default()
        };
        self.check_report(&mut curve, &smoothed, promise)?;
        curve.details.parameters = std::mem::take(&mut self.samples.parameters).into();
        let (smoothed, errors) = self.in_callers_order(&curve, data, smoothed, variances)?;
        (curve.details.smoothed, curve.details.standard_errors) = (smoothed.into(), errors.into());
        // An interpolant leaves no residuals to show the noise.
        let noise = if unit == 0.0 && log_lambda <= self.range.0 { f64::INFINITY } else { unit };
        curve.details.error_model =
            Some(self.into_error_model(curve.bspline()?.degree(), log_lambda, noise)?);
        Ok(curve)
    }

    /// Corrects the report, and says so, if rounding parts the curve from the smoothed values.
    fn check_report(&self, curve: &mut Curve, smoothed: &[f64], promise: Promise) -> Result<()> {
        let (x, y) = (&self.samples.x, &self.samples.y);
        // At a high degree, even tame control points are sums of large terms.
        let is_high = self.chain.order > CUBIC_ORDER;
        if !is_high && is_tame(curve.bspline()?.coefficients(), y) && !self.has_extreme_gaps() {
            return Ok(());
        }
        let measure = || Deviations::of_curve(curve, x, y, |i, gap| self.samples.weighted(i, gap));
        let (error, point) = if is_high {
            let moved = Deviations::of_curve(curve, &self.chain.sites, smoothed, |_, gap| gap)?;
            (moved.largest, self.points_at(moved.farthest).start)
        } else {
            let found = measure()?;
            ((found.largest - curve.report.largest_deviation).abs(), found.farthest)
        };
        let is_free = self.ends.iter().all(|end| end.value.or(end.slope).is_none());
        let rise = if is_free { 0.0 } else { self.chain.units.y_scale.recip() };
        let is_moved = error > allowed_miss(y, self.chain.dim, rise);
        if is_free && !is_moved {
            return Ok(());
        }
        // A steep given slope excuses its rounding, but not a wrong report or a missed target.
        let found = measure()?;
        let falls_short = is_moved || self.breaks(promise, &found);
        if falls_short || error > allowed_miss(y, self.chain.dim, 0.0) {
            (curve.report.largest_deviation, curve.report.residual_sum) =
                (found.largest, found.sum);
        }
        if falls_short {
            let cure = if is_high { "smooth more, lower the degree," } else { "smooth more," };
            curve.shortfall = Some(shortfall!(
                TargetNotReached,
                "the curve swings so far that rounding moves it by {error:.1e} at point {}: \
                 {cure} or tie the closest sites",
                self.samples.origin(point)
            ));
        }
        Ok(())
    }

    fn has_extreme_gaps(&self) -> bool {
        let sites = &*self.chain.sites;
        // Positive numbers order as their bits do, and integer extremes vectorise.
        let gaps = sites.iter().zip(&sites[1..]).map(|(a, b)| (b - a).to_bits());
        let [least, most] =
            dispatch!(|_simd| gaps.fold([u64::MAX, 0], |[a, b], gap| [a.min(gap), b.max(gap)]));
        f64::from_bits(most) > EXTREME_GAPS * f64::from_bits(least)
    }

    fn breaks(&self, promise: Promise, found: &Deviations) -> bool {
        let samples = &self.samples;
        match promise {
            Promise::Nothing => false,
            Promise::Sum(sum) => found.firm_sum > sum * (1.0 + TARGET_TOLERANCE),
            Promise::MeanDistance(distance) => {
                let terms = (0..samples.count()).map(|i| samples.weighted(i, distance).powi(2));
                self.breaks(Promise::Sum(terms.sum()), found)
            }
            Promise::LargestDistance(distance) => {
                found.largest > distance + allowed_miss(&samples.y, samples.dim, 0.0)
            }
        }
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
