//! Hatano's surface fit: halve the span with the highest score, in either direction, until the
//! residuals look like noise.
//!
//! See K. Hatano, "Curve and surface fitting by splines" (in Japanese).

use super::descent::{StoppingRule, descend};
use super::settling::{settled, with_gaps_filled};
use super::state::KnotLineSearch;
use crate::error::Number;
use crate::fit::PhiRule;
use crate::memory::{TryGrow, collected, copied};
use crate::spline::Step;
use crate::spline::surface::{Direction, Surface, SurfaceStep};
use crate::surface::data::SurfaceData;
use crate::surface::lines::control_points;
use crate::surface::options::{Periodicity, SpanScore, SurfaceOptions};
use crate::surface::problem::SurfaceProblem;
use crate::surface::solution::Fit;
use crate::{Result, Shortfall};

/// A short descent, since one follows every insertion.
const AFTER_INSERTION: StoppingRule = StoppingRule::new(8, 0.01);

/// Fits by inserting one knot line at a time, until the residuals meet the rule of [`PhiRule`].
pub fn fit_by_insertion(
    data: &SurfaceData,
    degrees: [usize; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    fit_periodic_by_insertion(data, degrees, Periodicity::default(), options)
}

/// As [`fit_by_insertion`], and periodic in either direction or in both.
pub fn fit_periodic_by_insertion(
    data: &SurfaceData,
    degrees: [usize; 2],
    periodicity: Periodicity,
    options: &SurfaceOptions,
) -> Result<Surface> {
    let move_below = options.move_below;
    ensure!(move_below >= 0.0, BadValue, "move_below = {} is not 0 or more", Number(move_below));
    let mut search =
        KnotLineSearch::new(SurfaceProblem::periodic(data, degrees, 0, periodicity, options)?)?;
    let (exact, shortfall, steps) = with_gaps_filled(&mut search, &mut inserted)?;
    let mut surface = search.finish(exact, shortfall)?;
    (surface.report.iterations, surface.steps) = (steps.len() - 1, steps.into());
    Ok(surface)
}

/// The exact fit, why it misses the rule if it does, and the steps to it.
fn inserted(search: &mut KnotLineSearch) -> Result<(Fit, Option<Shortfall>, Vec<SurfaceStep>)> {
    // Halving cannot choose its places, so it is held back only from what would count as a hole.
    search.limit_amplification(true)?;
    let (search, problem) = (&*search, &search.problem);
    let SurfaceProblem { options, degrees, .. } = problem;
    let (rule, mut fit) = (PhiRule::new(options.phi, problem.count())?, search.first_fit()?);
    let settle = |fit: &Fit| settled(search, fit, &|fit| meets(problem, fit, rule));
    let (mut steps, mut inserted) = (Vec::new(), (0, problem.domain[0].0));
    let (shortfall, exact) = loop {
        let exact = meets(problem, &fit, rule)?.then(|| settle(&fit)).transpose()?;
        let report = problem.report(exact.as_ref().unwrap_or(&fit));
        let (residual_sum, variance, aic) = (report.residual_sum, report.variance, report.aic);
        let step = Step { knot: inserted.1, residual_sum, variance, aic };
        steps.try_push(([Direction::X, Direction::Y][inserted.0], step))?;
        if exact.as_ref().map_or(Ok(false), |exact| meets(problem, exact, rule))?
            || search.cancels(1.0 / variance.max(1.0))
        {
            break (None, exact);
        }
        let is_signed = options.span_score == SpanScore::SignedSums;
        let mut split = split_worst(search, &fit, is_signed)?;
        if is_signed && !split.as_ref().is_ok_and(|split| gains(search, &fit, &split.fit)) {
            split = split_worst(search, &fit, false)?;
        }
        if split.is_err() && search.lift_limits(false) {
            split = split_worst(search, &fit, false)?;
        }
        match split {
            Ok(split) => {
                (fit, inserted) = (search.unburdened(split.fit)?, (split.direction, split.knot))
            }
            Err(shortfall) => break (Some(shortfall), exact),
        }
        if problem.report(&fit).variance < options.move_below && !degrees.contains(&0) {
            fit = descend(search, fit, AFTER_INSERTION)?;
        }
    };
    // The penalty of a quick fit can keep it from a rule that the exact one meets.
    let exact = exact.map_or_else(|| settle(&fit), Ok)?;
    let shortfall =
        if shortfall.is_some() && meets(problem, &exact, rule)? { None } else { shortfall };
    Ok((exact, shortfall, steps))
}

fn meets(problem: &SurfaceProblem, fit: &Fit, mut rule: PhiRule) -> Result<bool> {
    if problem.report(fit).residual_sum > rule.largest_sum(problem.count()) {
        return Ok(false);
    }
    let square = |point: &[f64]| point.iter().map(|r| (r / problem.scaling.unit).powi(2)).sum();
    Ok(rule.admits(&collected(problem.residuals(fit)?.chunks_exact(problem.dim()).map(square))?))
}

struct Split {
    fit: Fit,
    direction: usize,
    knot: f64,
}

/// Whether new coefficients gained more than they would on noise alone.
fn gains(search: &KnotLineSearch, before: &Fit, after: &Fit) -> bool {
    let added = after.parameter_count() - before.parameter_count();
    let noise = search.target.min(before.sum) / search.problem.count() as f64;
    before.sum - after.sum > added as f64 * noise
}

/// Halves the span with the highest score of those that can be halved, or says why none can.
fn split_worst(
    search: &KnotLineSearch,
    fit: &Fit,
    is_signed: bool,
) -> Result<std::result::Result<Split, Shortfall>> {
    let (profiles, mut spans) = (search.profiles(fit, is_signed)?, Vec::new());
    for d in 0..2 {
        let knots = control_points(&fit.lines[d]);
        for span in 0..=knots.len() {
            let (sites, (left, right)) = search.span(d, knots, span);
            let (score, middle) =
                (profiles[d][sites].iter().sum::<f64>(), search.wide_gaps[d].middle(left, right));
            if score > 0.0 && left < middle && middle < right {
                spans.try_push((score, d, span, middle))?;
            }
        }
    }
    spans.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then((a.1, a.2).cmp(&(b.1, b.2))));
    let (count, mut is_limited) = (fit.parameter_count(), false);
    for (_, direction, span, knot) in spans.into_iter().take_while(|_| !search.is_cancelled()) {
        let mut knots = copied(control_points(&fit.lines[direction]))?;
        knots.try_insert(span, knot)?;
        let lines = search.replaced(fit, direction, search.problem.straight(direction, &knots)?)?;
        if !search.is_supported(&lines, direction)? {
            continue;
        }
        if !search.can_afford(&lines) {
            is_limited = true;
            continue;
        }
        if let Some(fit) = search.finer_fit(fit, lines)? {
            return Ok(Ok(Split { fit, direction, knot }));
        }
    }
    Ok(Err(if is_limited {
        shortfall!(
            LimitReached,
            "the residuals do not meet phi with {count} coefficients, the limit"
        )
    } else {
        shortfall!(
            TargetNotReached,
            "the residuals do not meet phi, and the data allow no more than {count} coefficients"
        )
    }))
}
