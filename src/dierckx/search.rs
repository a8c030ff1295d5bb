//! The steps that curves and grids share: choose the knots, then find the p at which the sum of
//! squares is s.

use super::axis::{AxisKnots, KnotRule, Placement, SpanResidual};
use super::outcome::{DierckxOutcome, Ending};
use super::root::{MAX_TRIALS, bracket_p, find_p};
use crate::error::Number;
use crate::spline::knots::check_sequence;
use crate::{Progress, Result};

/// The sum of squares meets s once it is within this share of it.
pub(super) const TOLERANCE: f64 = 0.001;

/// A scaled target stays between these, clear of underflow and overflow.
const LEAST_SUM: f64 = 1e-300;
const MOST_SUM: f64 = 1e300;

/// The linear algebra of a curve or a grid.
pub(super) trait SmoothingModel {
    /// Factors and solves on the axes' knots; returns the least sum of squares. With `is_only`,
    /// no other method but the one that gives the result will be called.
    fn least_squares(&mut self, axes: &[AxisKnots], is_only: bool) -> Result<f64>;
    /// The least-squares residuals in each span of one axis.
    fn residuals(&mut self, axes: &[AxisKnots], axis: usize) -> Result<Vec<SpanResidual>>;
    /// Gets ready to smooth on the knots of the last fit, and returns the first p to try.
    fn prepare(&mut self, axes: &[AxisKnots]) -> Result<f64>;
    /// Solves with the jumps weighted by 1/p; returns what that adds to the sum of squares.
    fn smooth(&mut self, p: f64) -> Result<f64>;
}

/// What a fit is asked for.
#[derive(Clone, Copy, Debug)]
pub enum DierckxGoal<'a> {
    /// The smoothest spline with this sum of squares, on knots of the search's choice.
    Sum(f64),
    /// As [`Self::Sum`], met within `share` of it, after at most `trials` values of p.
    SumWithin { s: f64, share: f64, trials: usize },
    /// The knots that [`Self::Sum`] chooses, and the least-squares spline on them.
    KnotsForSum(f64),
    /// The least-squares spline on these interior knots, for each direction.
    Knots([&'a [f64]; 2]),
}

impl DierckxGoal<'_> {
    /// The sum of squares, if one is asked for.
    pub(super) fn target(self) -> Option<f64> {
        match self {
            Self::Sum(s) | Self::SumWithin { s, .. } | Self::KnotsForSum(s) => Some(s),
            Self::Knots(_) => None,
        }
    }

    /// The share of the sum within which it is met, and the most trials of p.
    pub(super) fn precision(self) -> (f64, usize) {
        match self {
            Self::SumWithin { share, trials, .. } => (share, trials),
            _ => (TOLERANCE, MAX_TRIALS),
        }
    }

    /// The same goal when sums of squares are multiplied by the squares of both factors.
    pub(super) fn scaled(self, [a, b]: [f64; 2]) -> Self {
        let scale =
            |s: f64| if s > 0.0 { (s * (a * b) * (a * b)).clamp(LEAST_SUM, MOST_SUM) } else { s };
        match self {
            Self::Sum(s) => Self::Sum(scale(s)),
            Self::SumWithin { s, share, trials } => Self::SumWithin { s: scale(s), share, trials },
            Self::KnotsForSum(s) => Self::KnotsForSum(scale(s)),
            knots => knots,
        }
    }
}

/// Where a search for knots stopped. The default starts afresh.
#[derive(Debug, Default)]
pub struct History {
    /// The sum of squares with no interior knot.
    pub polynomial_sum: f64,
    /// The sum of squares before the last batch.
    pub sum_before: f64,
    /// The direction that took the last batch.
    pub last_axis: Option<usize>,
    /// The knots of each direction.
    pub placements: [Placement; 2],
}

/// Leaves `model` with the solution and `axes` with its knots.
pub(super) fn search(
    model: &mut dyn SmoothingModel,
    axes: &mut [AxisKnots],
    goal: DierckxGoal,
    history: &mut History,
    progress: Progress,
) -> Result<DierckxOutcome> {
    let s = match goal {
        DierckxGoal::Knots(knots) => return fit_given(model, axes, knots),
        DierckxGoal::Sum(s) | DierckxGoal::SumWithin { s, .. } | DierckxGoal::KnotsForSum(s) => s,
    };
    if s == 0.0 {
        *history = History::default();
        axes.iter_mut().try_for_each(AxisKnots::interpolate)?;
        let sum = model.least_squares(axes, true)?;
        // FITPACK calls the periodic spline through one point a constant.
        let is_constant = axes[0].direction.is_periodic && axes[0].direction.sites.len() == 1;
        let ending = if is_constant { Ending::Polynomial } else { Ending::Interpolant };
        return Ok(DierckxOutcome { ending, sum, steps: 1 });
    }
    resume(axes, history, s)?;
    let (share, trials) = goal.precision();
    let chosen = choose_knots(model, axes, (s, share * s), history, progress)?;
    for (axis, placement) in axes.iter_mut().zip(&mut history.placements) {
        *placement = std::mem::take(&mut axis.placement);
    }
    let has_slack = chosen.ending == Ending::Met && s - chosen.sum >= share * s;
    if !has_slack || matches!(goal, DierckxGoal::KnotsForSum(_)) {
        return Ok(chosen);
    }
    let (first, mut outcome) = (model.prepare(axes)?, chosen);
    let mut excess = |p: f64| {
        (outcome.sum, outcome.steps) = (chosen.sum + model.smooth(p)?, outcome.steps + 1);
        Ok(outcome.sum - s)
    };
    let ends = (history.polynomial_sum - s, chosen.sum - s);
    let mut ending = find_p(&mut excess, ends, first, share * s, trials)?;
    if ending != Ending::Met && axes[0].rule != KnotRule::OnSites {
        ending = bracket_p(&mut excess, first, share * s)?;
    }
    Ok(DierckxOutcome { ending, ..outcome })
}

fn fit_given(
    model: &mut dyn SmoothingModel,
    axes: &mut [AxisKnots],
    given: [&[f64]; 2],
) -> Result<DierckxOutcome> {
    for (axis, interior) in axes.iter_mut().zip(given) {
        let (degree, (start, end)) = (axis.direction.degree, axis.direction.domain);
        axis.knots = axis.direction.knot_vector(interior)?;
        let breaks = &axis.knots[degree..][..interior.len() + 2];
        if !breaks.is_sorted_by(|a, b| a < b) {
            check_sequence("knots", interior, 1)?;
            let (start, end) = (Number(start), Number(end));
            return Err(error!(BadKnots, "the knots are not strictly between {start} and {end}"));
        }
        if let Some((from, to)) = axis.undetermined() {
            let (from, to) = (Number(from), Number(to));
            return Err(error!(
                Undetermined,
                "a B-spline between {from} and {to} has no site of its own"
            ));
        }
    }
    let ending = if is_polynomial(axes) { Ending::Polynomial } else { Ending::Met };
    Ok(DierckxOutcome { ending, sum: model.least_squares(axes, true)?, steps: 1 })
}

fn is_polynomial(axes: &[AxisKnots]) -> bool {
    axes.iter().all(|axis| axis.count() == 0)
}

/// Starts from the history's knots, unless the polynomial will do or they are not for these sites.
fn resume(axes: &mut [AxisKnots], history: &mut History, s: f64) -> Result<()> {
    let placements = &history.placements[..axes.len()];
    let goes_on = s < history.polynomial_sum
        && history.last_axis.is_some_and(|last| last < axes.len())
        && placements.iter().any(|placement| !placement.sites.is_empty())
        && axes.iter().zip(placements).all(|(axis, placement)| axis.admits(placement));
    if !goes_on {
        *history = History::default();
    }
    let is_curve = axes.len() == 1;
    for (axis, placement) in axes.iter_mut().zip(&mut history.placements) {
        axis.placement = std::mem::take(placement);
        place(axis, is_curve)?;
    }
    Ok(())
}

/// A direction with as many knots as the interpolant takes those, except in FITPACK's grids.
fn place(axis: &mut AxisKnots, is_curve: bool) -> Result<()> {
    let gives_way = is_curve || axis.rule != KnotRule::OnSites;
    if gives_way && axis.placement.sites.len() == axis.interpolant_count() {
        axis.interpolate()
    } else {
        axis.place()
    }
}

/// Adds batches of knots until the least sum of squares is below s, or within its tolerance.
fn choose_knots(
    model: &mut dyn SmoothingModel,
    axes: &mut [AxisKnots],
    (s, tolerance): (f64, f64),
    history: &mut History,
    progress: Progress,
) -> Result<DierckxOutcome> {
    let (is_curve, mut steps, mut done) = (axes.len() == 1, 0, 0.0);
    loop {
        let sum = model.least_squares(axes, false)?;
        ensure!(sum.is_finite(), Overflow, "the fit overflows: the sites are too close");
        steps += 1;
        let end = |ending| Ok(DierckxOutcome { ending, sum, steps });
        if is_polynomial(axes) {
            history.polynomial_sum = sum;
        }
        if sum - s < tolerance {
            return end(if is_polynomial(axes) { Ending::Polynomial } else { Ending::Met });
        }
        if axes.iter().all(|axis| axis.count() == axis.interpolant_count()) {
            return end(Ending::Interpolant);
        }
        if let Some(last) = history.last_axis {
            axes[last].placement.gain = history.sum_before - sum;
        }
        // The smaller proposal wins, and on a tie the direction that has waited.
        let open = (0..axes.len()).filter(|&i| axes[i].room() > 0);
        let bid =
            |i: usize| (axes[i].proposal(sum - s, tolerance), history.last_axis == Some(i), i);
        let opener = open.clone().find(|&i| axes[i].count() == 0 && axes[i].first_batch > 1);
        let Some((batch, _, chosen)) = opener.map(bid).or_else(|| open.map(bid).min()) else {
            return end(Ending::KnotLimit);
        };
        done = f64::max(done, (history.polynomial_sum - sum) / (history.polynomial_sum - s));
        if progress.cancels(done) {
            return end(Ending::Cancelled);
        }
        let (residuals, count) = (model.residuals(axes, chosen)?, axes[chosen].count());
        axes[chosen].add(batch, &residuals, is_curve)?;
        place(&mut axes[chosen], is_curve)?;
        ensure!(axes[chosen].count() > count, Internal, "no span can take a knot");
        (history.sum_before, history.last_axis) = (sum, Some(chosen));
    }
}
