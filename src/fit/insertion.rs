//! Hatano's fit: halve the span with the largest residual sum until the residuals look like noise.

use super::problem::{Problem, visit_squares};
use super::{FitOptions, PhiRule, SpanFit};
use crate::data::Samples;
use crate::memory::{TryGrow, collected, copied};
use crate::spline::Step;
use crate::{Curve, Data, Result};

/// Fits by inserting one knot at a time, until the residuals meet the rule of [`PhiRule`].
pub fn fit_by_insertion(data: &Data, degree: usize, options: &FitOptions) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = Problem::new(&samples, degree, options)?;
    let rule = PhiRule::new(options.phi, samples.count())?;
    let mut fit = problem.first_fit()?;
    let (mut steps, mut knot) = (Vec::new(), samples.domain.0);
    let shortfall = loop {
        let report = problem.report(&fit);
        let (residual_sum, count) = (report.residual_sum, fit.interior().len());
        steps.try_push(Step { knot, residual_sum, variance: report.variance, aic: report.aic })?;
        if residual_sum <= rule.largest_sum(samples.count()) && meets(&problem, &fit, rule)? {
            break None;
        }
        if options.max_knots.is_some_and(|most| count >= most) {
            break Some(shortfall!(
                LimitReached,
                "the residuals do not meet phi with {count} knots, the limit"
            ));
        }
        if options.progress.cancels(1.0 / report.variance.max(1.0)) {
            break Some(shortfall!(Cancelled, "cancelled at {count} knots"));
        }
        match split_worst_span(&mut fit)? {
            Some(inserted) => knot = inserted,
            None => {
                break Some(shortfall!(
                    TargetNotReached,
                    "the residuals do not meet phi, and the data allow no more than {count} knots"
                ));
            }
        }
    };
    let mut curve = problem.curve(&fit)?;
    curve.report.iterations = steps.len() - 1;
    (curve.details.steps, curve.shortfall) = (steps, shortfall);
    Ok(curve)
}

fn meets(problem: &Problem, fit: &SpanFit, mut rule: PhiRule) -> Result<bool> {
    let per_sigma = 1.0 / problem.scaled.unit;
    visit_squares(fit, |first, squares| {
        for (i, square) in squares.iter_mut().enumerate() {
            let factor = fit.points.weight(first + i) * per_sigma;
            *square = *square * factor * factor;
        }
        rule.admits(squares)
    })
}

/// Halves the worst span that the data allow to be halved, solves, and returns the new knot.
fn split_worst_span(fit: &mut SpanFit) -> Result<Option<f64>> {
    let mut knots = copied(fit.interior())?;
    let mut sums = collected((0..fit.span_count()).map(|span| fit.span_residual(span)))?;
    let (start, end) = fit.space.domain;
    while let Some(span) = (0..sums.len())
        .rev()
        .filter(|&j| sums[j] > 0.0)
        .max_by(|&a, &b| sums[a].total_cmp(&sums[b]))
    {
        sums[span] = 0.0;
        let left = if span > 0 { knots[span - 1] } else { start };
        let right = knots.get(span).copied().unwrap_or(end);
        let middle = left + (right - left) / 2.0;
        if left < middle && middle < right {
            knots.try_insert(span, middle)?;
            fit.set_knots(&knots)?;
            if fit.undetermined().is_none() && fit.solve()?.is_finite() && !fit.is_singular() {
                return Ok(Some(middle));
            }
            knots.remove(span);
        }
    }
    fit.fit(&knots)?;
    Ok(None)
}
