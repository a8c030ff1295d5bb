//! Hatano's fit: halve the span with the largest residual sum until the residuals look like noise
//! (Hatano, "Curve and surface fitting by splines", in Japanese).
//!
//! Across a gap in the data, halving can come to an end too soon. The spans are then split at the
//! median of their sites.
//!
//! The effect of a knot dies away along the spline. With many knots, each step is therefore
//! solved in a window beyond which the change is lost in rounding.

use super::effort::Effort;
use super::options::FitOptions;
use super::phi::{LevelCounts, PhiRule};
use super::problem::FitProblem;
use super::rounding::{is_exact_polynomial, reachable};
use crate::data::Samples;
use crate::error::Number;
use crate::fit::overshoot::{Anchored, CorridorWidth};
use crate::fit::search::{
    Change, Convergence, KnotLayout, KnotSearch, Patch, candidates, try_change,
};
use crate::limits::check_finite_value;
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, copied};
use crate::spline::Step;
use crate::{Curve, Data, Result, Shortfall};

/// The spans on each side of a new knot that are solved again, for each unit of the order.
const MARGIN: usize = 12;

/// With more knots than this, only the new one's neighbours move.
const ALL_MOVE: usize = 32;

/// Fits by inserting one knot at a time, until the residuals meet the rule of [`PhiRule`].
pub fn fit_by_insertion(data: &Data, degree: usize, options: &FitOptions) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = FitProblem::new(&samples, degree, options)?;
    check_finite_value("move_below", options.move_below)?;
    ensure!(
        options.move_below >= 0.0,
        BadValue,
        "move_below = {} is negative",
        Number(options.move_below)
    );
    let (points, rule) = (problem.scaled.points(), PhiRule::new(options.phi, samples.count())?);
    let exact = reachable(&points, 0.0);
    let error = problem.scaled.unit.max((exact / points.x.len() as f64).sqrt());
    let effort = Effort::for_points(&points, options.progress);
    let corridor = problem.corridor(
        CorridorWidth { share: CorridorWidth::LEAST_SQUARES, error: 4.0 * error },
        &effort,
    )?;
    let mut anchored = Anchored::new(&corridor);
    let layout = KnotLayout::of(&problem.first_fit()?)?;
    let mut run = Insertion {
        problem: &problem,
        rule,
        layout,
        steps: Vec::new(),
        exact,
        most: usize::MAX,
        candidates: None,
    };
    run.record(samples.domain.0)?;
    let shortfall = loop {
        let search = KnotSearch::new(anchored.points(), problem.space(), &corridor, &effort)?;
        if anchored.count() > 0 {
            run.candidates = None;
            run.solve_whole(&search)?;
            run.candidates = Some(candidates(&search)?);
        }
        let shortfall = run.insert_knots(&search)?;
        let is_polynomial = is_exact_polynomial(&run.layout, &corridor);
        let overshoots = anchored.overshoots(run.layout.view())?;
        if overshoots.is_empty() || is_polynomial || effort.is_cancelled() {
            break shortfall;
        }
        // Further knots may restore a rule that anchors break, but not one that never held.
        run.most = if shortfall.is_none() { 2 * points.x.len() } else { 0 };
        anchored.add(&overshoots, error)?;
    };
    let shortfall = match shortfall {
        None => anchored.shortfall(run.layout.view())?,
        some => some,
    };
    let mut curve = problem.searched_curve(run.layout.view(), run.layout.sum, anchored.points())?;
    let report = &mut curve.report;
    report.iterations = run.steps.len() - 1;
    let last = &mut run.steps[report.iterations];
    (last.residual_sum, last.variance, last.aic) =
        (report.residual_sum, report.variance, report.aic);
    (curve.details.steps, curve.shortfall) = (run.steps.into(), shortfall);
    Ok(curve)
}

struct Insertion<'a> {
    problem: &'a FitProblem<'a>,
    rule: PhiRule,
    layout: KnotLayout,
    steps: Vec<Step>,
    /// A residual sum that is all rounding.
    exact: f64,
    /// No knot is added beyond this many.
    most: usize,
    /// Once no span can be halved, the knots that may still split one between its points.
    candidates: Option<Vec<f64>>,
}

impl Insertion<'_> {
    fn record(&mut self, knot: f64) -> Result<()> {
        let report = self.problem.report(self.layout.count(), self.layout.sum);
        let (residual_sum, variance, aic) = (report.residual_sum, report.variance, report.aic);
        self.steps.try_push(Step { knot, residual_sum, variance, aic })
    }

    fn solve_whole(&mut self, search: &KnotSearch) -> Result<()> {
        let mut fit = search.whole()?;
        if search.solve(&mut fit, self.layout.interior())?.is_some() {
            self.layout.assign(&fit)?;
        }
        Ok(())
    }

    /// Inserts knots until the rule holds, or says why it does not.
    fn insert_knots(&mut self, search: &KnotSearch) -> Result<Option<Shortfall>> {
        let (scaled, options) = (&self.problem.scaled, self.problem.options);
        let largest_sum = self.rule.largest_sum(scaled.samples.count());
        // The residual sum of each span, or -1 once it has been passed over.
        let mut claims = copied(&self.layout.sums)?;
        let mut counts = None::<LevelCounts>;
        let shortfall = loop {
            // Anchors add to the sum, but not to the rule.
            let is_anchored = search.points.x.len() > scaled.samples.count();
            if counts.is_none() && (is_anchored || scaled.in_sigmas(self.layout.sum) <= largest_sum)
            {
                counts = Some(LevelCounts::new(scaled, self.layout.view())?);
            }
            let count = self.layout.count();
            if counts.as_ref().is_some_and(|counts| counts.meets(&self.rule)) {
                break None;
            } else if options.max_knots.is_some_and(|most| count >= most) {
                break Some(shortfall!(
                    LimitReached,
                    "the residuals do not meet phi with max_knots = {count}"
                ));
            } else if search.effort.cancels() {
                break Some(shortfall!(Cancelled, "cancelled at {count} knots"));
            }
            let Some((knot, mut patch)) = self.split_worst_span(search, &mut claims)? else {
                if self.candidates.is_none() {
                    self.candidates = Some(candidates(search)?);
                    claims.copy_from_slice(&self.layout.sums);
                    continue;
                }
                break Some(shortfall!(
                    TargetNotReached,
                    "the residuals do not meet phi, and no knot can be added to these {count}"
                ));
            };
            let span = self.layout.view().span_of(knot);
            let worst = claims[span];
            claims.try_insert(span, worst)?;
            for is_move in [false, true] {
                self.layout.apply(&patch)?;
                for (claim, sum) in claims[patch.spans.start..].iter_mut().zip(&patch.piece.sums) {
                    *claim = if *claim < 0.0 && !is_move { *claim } else { *sum };
                }
                if let Some(counts) = &mut counts {
                    counts.update(scaled, patch.piece.view())?;
                }
                let variance = self.problem.report(count + 1, self.layout.sum).variance;
                if is_move || variance >= options.move_below {
                    break;
                }
                let near = if count < ALL_MOVE {
                    0..count + 1
                } else {
                    span.saturating_sub(6)..(count + 1).min(span + 7)
                };
                match try_change(search, &self.layout, Change::Move(near), Convergence::THOROUGH)? {
                    Some(moved) => patch = moved,
                    None => break,
                }
            }
            self.record(knot)?;
        };
        Ok(shortfall)
    }

    /// The middle of the worst span that the data allow to be split, and the fit with that knot.
    fn split_worst_span(
        &self,
        search: &KnotSearch,
        claims: &mut [f64],
    ) -> Result<Option<(f64, Patch)>> {
        let margin = MARGIN * (search.space.degree + 1);
        for _ in (0..claims.len())
            .filter(|_| self.layout.sum > self.exact && self.layout.count() < self.most)
        {
            let worst =
                dispatch!(|_simd| claims.iter().fold(0, |most, c| (c.to_bits() as i64).max(most)));
            let Some(span) =
                position_of(claims, f64::from_bits(worst as u64)).filter(|_| worst > 0)
            else {
                break;
            };
            let (start, end) = self.layout.view().span_ends(span);
            let middle = match &self.candidates {
                None => start + (end - start) / 2.0,
                Some(candidates) => {
                    let inside = &candidates[candidates.partition_point(|&knot| knot <= start)..];
                    inside
                        .get(inside.partition_point(|&knot| knot < end) / 2)
                        .map_or(end, |knot| knot.min(end))
                }
            };
            let (mut fit, spans) = search.window(&self.layout, &(span..span), margin)?;
            let mut knots = copied(self.layout.view().part(spans.clone()).interior())?;
            knots.try_insert(span - spans.start, middle)?;
            if start < middle && middle < end && search.solve(&mut fit, &knots)?.is_some() {
                let piece = KnotLayout::of(&fit)?;
                let rise = piece.sum - self.layout.sums[spans.clone()].iter().sum::<f64>();
                // Coefficients this far beyond the data are as good as undetermined.
                let bound = (1e4 * self.problem.scaled.magnitude).max(
                    2.0 * largest_magnitude(self.layout.view().part(spans.clone()).coefficients),
                );
                if largest_magnitude(fit.coefficients()) <= bound {
                    return Ok(Some((
                        middle,
                        Patch { spans, piece, rise, penalty_rise: 0.0, moved: span..span },
                    )));
                }
            }
            claims[span] = -1.0;
        }
        Ok(None)
    }
}

/// The first index of a value. Whole runs are searched at once, which vectorises.
fn position_of(values: &[f64], value: f64) -> Option<usize> {
    let holds = |run: &[f64]| run.iter().fold(false, |any, &other| any | (other == value));
    let start = 64 * values.chunks(64).position(holds)?;
    values[start..].iter().position(|&other| other == value).map(|i| start + i)
}
