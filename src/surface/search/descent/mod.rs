//! Moving all the knot lines, straight or curved, towards a least residual sum: Levenberg and
//! Marquardt's method on the variable-projection residual.
//!
//! The damping is on the relative change of each gap between neighbouring control points, as in
//! Jupp's variables. So lines that are close move together, and keep their order.
//!
//! See D. W. Marquardt, "An algorithm for least-squares estimation of nonlinear parameters", 1963,
//! and D. L. B. Jupp, "Approximation to data by splines with free knots", 1978.

pub(super) mod graded;
mod pinching;

use super::state::KnotLineSearch;
use crate::Result;
use crate::linalg::vector::dot;
use crate::memory::{TryGrow, copied};
use crate::surface::lines::{LineSet, control_points, is_curved, with_points};
use crate::surface::solution::Fit;
use graded::{add_grading, is_repeated, penalised_sum};
use pinching::{add_pinching, pinching_penalty};

/// Curved lines may run this many widths of the domain outside it.
pub(crate) const MARGIN: f64 = 2.0;

/// The least gap, in spacings of the sites, between straight lines and between curved ones.
const LEAST_GAPS: [f64; 2] = [0.5, 0.02];

/// The wide gaps of curved lines are damped as if they were this share of the domain.
const WIDEST_DAMPED: f64 = 0.1;

/// The most effort that one descent may spend on its models, which on scattered points are dense.
const MODEL_EFFORT: f64 = 2e9;

/// The least gap in any case, and the least by which damping divides, in widths of the domain.
const NARROWEST: f64 = 1e-7;
const NARROWEST_DAMPED: f64 = 1e-8;

/// A gap with no room is damped as if it had this share of its size, so that it can open again.
const LEAST_DAMPED_SHARE: f64 = 0.1;

/// One step closes a gap by at most this share of its room, so lines never cross.
const MOST_CLOSED: f64 = 0.75;

/// The first damping, as a share of the residual sum for each control point.
const FIRST_DAMPING: f64 = 0.01;

/// A step that fails is tried this many times, with the damping raised by this factor each time.
const ATTEMPTS: usize = 6;
const AFTER_FAILURE: f64 = 8.0;

/// A step that gains more than this share of what the model promised lowers the damping by this
/// factor.
const GOOD_RATIO: f64 = 0.6;
const AFTER_GOOD_STEP: f64 = 0.25;

/// One that gains less than this share raises it by this factor.
const POOR_RATIO: f64 = 0.25;
const AFTER_POOR_STEP: f64 = 3.0;

/// A gain of less than this many squared standard errors means nothing.
const NEGLIGIBLE_GAIN: f64 = 0.3;

/// A step is not tried if it promises less than this share of the least gain.
const LEAST_PROMISE: f64 = 0.1;

/// Leaves the lines where they are, once a search has spent its effort.
pub(crate) const NO_DESCENT: StoppingRule = StoppingRule::new(0, 0.0);

/// When a descent stops: after `steps` steps, or after one that gains less than `least_share` of
/// what separated the first fit from the target.
#[derive(Clone, Copy)]
pub(crate) struct StoppingRule {
    pub steps: usize,
    pub least_share: f64,
    goal: Option<f64>,
}

impl StoppingRule {
    pub const fn new(steps: usize, least_share: f64) -> Self {
        Self { steps, least_share, goal: None }
    }

    /// The same rule, for a descent that is of use only if it reaches this residual sum. The share
    /// is then of what is still to go.
    pub fn towards(self, goal: f64) -> Self {
        Self { goal: Some(goal), ..self }
    }
}

/// The gap before a control point, or after the last of its row, in widths of the domain.
#[derive(Clone, Copy)]
struct Gap {
    room: f64,
    damped: f64,
}

/// The lines after a step in their control points. No gap closes by more than most of its room.
fn stepped(lines: &LineSet, gaps: &[Gap], step: &[f64]) -> Result<LineSet> {
    let (count, (start, end)) = (lines.line_count(), lines.domain);
    let (mut points, mut changes) = (copied(control_points(lines))?, Vec::new());
    for (row, points) in points.chunks_exact_mut(count.max(1)).enumerate() {
        let (gaps, step) = (&gaps[row * (count + 1)..][..=count], &step[row * count..][..count]);
        let shift = |i: usize| step.get(i).copied().unwrap_or(0.0);
        changes.clear();
        changes.try_extend(
            (0..=count)
                .map(|i| (shift(i) - shift(i.wrapping_sub(1))).max(-MOST_CLOSED * gaps[i].room)),
        )?;
        let room = |i: usize| gaps[i].room + changes[i];
        let excess = changes.iter().sum::<f64>() / (0..=count).map(room).sum::<f64>();
        let (mut moved, mut least) = (0.0, f64::MIN);
        for (i, point) in points.iter_mut().enumerate() {
            moved += changes[i] - if excess.is_finite() { excess * room(i) } else { 0.0 };
            let new = *point + moved * (end - start);
            least = least.max(if is_curved(lines) {
                new
            } else {
                new.clamp(start.next_up(), end.next_down())
            });
            *point = least;
        }
    }
    with_points(lines, count, points)
}

/// The lines after a step, with straight ones kept out of wide gaps and repeated graded ones kept
/// in place; or `None` if lines then meet.
fn kept_clear(
    search: &KnotLineSearch,
    d: usize,
    old: &LineSet,
    new: LineSet,
) -> Result<Option<LineSet>> {
    let wide_gaps = &search.wide_gaps[d];
    if is_curved(old) || (wide_gaps.all.is_empty() && !search.is_graded) {
        return Ok(Some(new));
    }
    let (before, mut after) = (control_points(old), copied(control_points(&new))?);
    for (i, knot) in after.iter_mut().enumerate() {
        if is_repeated(before, i) {
            *knot = before[i];
        } else if wide_gaps.around(before[i]).is_none() {
            *knot = wide_gaps.outside(*knot);
        }
    }
    let is_apart = (1..after.len()).all(|i| after[i - 1] < after[i] || before[i - 1] == before[i]);
    is_apart.then(|| with_points(old, after.len(), after)).transpose()
}

fn gaps(search: &KnotLineSearch, d: usize, lines: &LineSet) -> Result<Vec<Gap>> {
    let (count, (start, end), mut gaps) = (lines.line_count(), lines.domain, Vec::new());
    let (width, is_curved) = (end - start, is_curved(lines));
    let (margin, widest) = if is_curved { (MARGIN, WIDEST_DAMPED) } else { (0.0, 1.0) };
    for row in control_points(lines).chunks_exact(count.max(1)) {
        for i in 0..=count {
            let place = |i: usize| row.get(i).map(|point| (point - start) / width);
            let (from, to) =
                (place(i.wrapping_sub(1)).unwrap_or(-margin), place(i).unwrap_or(1.0 + margin));
            let (middle, size) = (start + width * from.midpoint(to), (to - from).max(0.0));
            let beside = search.wide_gaps[d].around(middle).filter(|_| !is_curved);
            let spacing = beside.map_or(search.spacing(d, middle), |gap| gap.spacing) / width;
            let floor = (LEAST_GAPS[usize::from(is_curved)] * spacing).max(NARROWEST).min(size);
            let damped =
                (size - floor).max(LEAST_DAMPED_SHARE * size).clamp(NARROWEST_DAMPED, widest);
            gaps.try_push(Gap { room: size - floor, damped })?;
        }
    }
    Ok(gaps)
}

/// The gain below which a step is not worth another.
fn least_gain(search: &KnotLineSearch, fit: &Fit, stop: StoppingRule) -> f64 {
    let noise = search.target.min(fit.sum) / search.problem.count() as f64;
    let distance = (fit.sum - stop.goal.unwrap_or(search.target)).abs();
    (stop.least_share * distance).max(NEGLIGIBLE_GAIN * noise)
}

/// What a descent lowers.
fn objective(search: &KnotLineSearch, fit: &Fit) -> Result<f64> {
    Ok(penalised_sum(search, fit)? + pinching_penalty(search, &fit.lines))
}

/// Moves the lines of a quick fit. The result is never worse, with the penalties on its lines, and
/// stays stable between the sites.
pub(crate) fn descend(search: &KnotLineSearch, mut fit: Fit, stop: StoppingRule) -> Result<Fit> {
    let mut least = least_gain(search, &fit, stop);
    let lens = [0, 1].map(|d| control_points(&fit.lines[d]).len());
    if lens == [0, 0] || !(fit.sum > 0.0 && fit.sum.is_finite()) {
        return Ok(fit);
    }
    let mut damping = FIRST_DAMPING * fit.sum / (lens[0] + lens[1]) as f64;
    let affordable = (MODEL_EFFORT / search.costs.of_model(&fit.lines)) as usize;
    for _ in 0..stop.steps.min(affordable) {
        if search.is_told_to_stop() {
            break;
        }
        let gaps = [gaps(search, 0, &fit.lines[0])?, gaps(search, 1, &fit.lines[1])?];
        let (mut model, before) = (search.line_model(&fit)?, objective(search, &fit)?);
        add_grading(search, &fit.lines, &mut model)?;
        add_pinching(search, &fit.lines, &mut model);
        let mut gain = 0.0;
        for _ in 0..ATTEMPTS {
            let mut damped = model.hessian.try_clone()?;
            for d in 0..2 {
                let count = fit.lines[d].line_count();
                for (at, gap) in gaps[d].iter().enumerate() {
                    let (row, i) = (d * lens[0] + at / (count + 1) * count, at % (count + 1));
                    let weight = damping.sqrt() / gap.damped;
                    let entries = &[weight, -weight][..if i == 0 || i == count { 1 } else { 2 }];
                    damped.add_square(row + i.saturating_sub(1), 1, entries);
                }
            }
            let (mut step, is_definite) = (copied(&model.gradient)?, damped.factor());
            damped.solve(&mut step);
            let promised = dot(&step, &model.gradient);
            if is_definite && promised.is_finite() {
                if promised < LEAST_PROMISE * least {
                    break;
                }
                let moved = |d: usize| {
                    let (old, step) = (&fit.lines[d], &step[d * lens[0]..]);
                    kept_clear(search, d, old, stepped(old, &gaps[d], step)?)
                };
                if let (Some(x), Some(y)) = (moved(0)?, moved(1)?)
                    && let Some(better) = search.stable_fit([x, y])?
                    && let after = objective(search, &better)?
                    && after < before
                {
                    let share = (before - after) / promised;
                    damping *= if share > GOOD_RATIO {
                        AFTER_GOOD_STEP
                    } else if share < POOR_RATIO {
                        AFTER_POOR_STEP
                    } else {
                        1.0
                    };
                    (fit, gain) = (better, before - after);
                    break;
                }
            }
            damping *= AFTER_FAILURE;
        }
        if stop.goal.is_some() {
            least = least_gain(search, &fit, stop);
        }
        if gain == 0.0 || gain < least {
            break;
        }
    }
    Ok(fit)
}
