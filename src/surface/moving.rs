//! Moving all the knot lines, straight or curved, towards a least residual sum: Levenberg and
//! Marquardt's method on the variable-projection residual.
//!
//! The damping is on the relative change of each gap between neighbouring control points, as in
//! Jupp's variables. So lines that are close move together, and keep their order.

use super::problem::{Fit, Lines, control_points};
use super::search::Search;
use crate::linalg::vector::dot;
use crate::memory::{TryGrow, copied};
use crate::spline::surface::KnotLines;
use crate::{BSpline, Result};

/// Curved lines may run this many widths of the domain outside it.
pub(super) const MARGIN: f64 = 2.0;

/// The least gap, in spacings of the sites, between straight lines and between curved ones.
const LEAST_GAPS: [f64; 2] = [0.5, 0.02];

/// The wide gaps of curved lines are damped as if they were this share of the domain.
const WIDEST_DAMPED: f64 = 0.1;

/// The most effort that one descent may spend on its models, which on scattered points are dense.
const MODEL_EFFORT: f64 = 2e9;

/// When a descent stops: after this many steps, or one that gains less than `least_gain`.
#[derive(Clone, Copy)]
pub(super) struct Care {
    pub steps: usize,
    pub least_gain: f64,
}

/// The gap before a control point, or after the last of its row, in widths of the domain.
#[derive(Clone, Copy)]
struct Gap {
    room: f64,
    damped: f64,
}

pub(super) fn is_curved(lines: &KnotLines) -> bool {
    control_points(lines).len() > lines.line_count()
}

/// Lines like these, with other control points, `count` to a row.
pub(super) fn with_points(lines: &KnotLines, count: usize, points: Vec<f64>) -> Result<KnotLines> {
    let spline = lines
        .lines()
        .filter(|_| count > 0)
        .map(|old| BSpline::from_solution(old.degree(), count, copied(old.knot_vector())?, points));
    Ok(KnotLines::new(lines.degree, lines.domain, spline.transpose()?))
}

/// The lines after a step in their control points. No gap closes by more than most of its room.
fn stepped(lines: &KnotLines, gaps: &[Gap], step: &[f64]) -> Result<KnotLines> {
    let (count, (start, end)) = (lines.line_count(), lines.domain);
    let (mut points, mut changes) = (copied(control_points(lines))?, Vec::new());
    for (row, points) in points.chunks_exact_mut(count.max(1)).enumerate() {
        let (gaps, step) = (&gaps[row * (count + 1)..][..=count], &step[row * count..][..count]);
        let shift = |i: usize| step.get(i).copied().unwrap_or(0.0);
        changes.clear();
        changes.try_extend(
            (0..=count).map(|i| (shift(i) - shift(i.wrapping_sub(1))).max(-0.75 * gaps[i].room)),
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

impl Search<'_> {
    fn gaps(&self, d: usize, lines: &KnotLines) -> Result<Vec<Gap>> {
        let (count, (start, end), mut gaps) = (lines.line_count(), lines.domain, Vec::new());
        let (width, is_curved) = (end - start, is_curved(lines));
        let (margin, widest) = if is_curved { (MARGIN, WIDEST_DAMPED) } else { (0.0, 1.0) };
        for row in control_points(lines).chunks_exact(count.max(1)) {
            for i in 0..=count {
                let place = |i: usize| row.get(i).map(|point| (point - start) / width);
                let (from, to) =
                    (place(i.wrapping_sub(1)).unwrap_or(-margin), place(i).unwrap_or(1.0 + margin));
                let spacing = self.spacing(d, start + width * from.midpoint(to)) / width;
                let size = (to - from).max(0.0);
                let floor = (LEAST_GAPS[usize::from(is_curved)] * spacing).max(1e-7).min(size);
                let damped = (size - floor).max(0.1 * size).clamp(1e-8, widest);
                gaps.try_push(Gap { room: size - floor, damped })?;
            }
        }
        Ok(gaps)
    }

    /// Moves the lines of a quick fit. The result is never worse, and never wild.
    pub fn descend(&self, mut fit: Fit, care: Care) -> Result<Fit> {
        let lens = [0, 1].map(|d| control_points(&fit.lines[d]).len());
        if lens == [0, 0] || !(fit.sum > 0.0 && fit.sum.is_finite()) {
            return Ok(fit);
        }
        let mut damping = 0.01 * fit.sum / (lens[0] + lens[1]) as f64;
        let affordable = (MODEL_EFFORT / self.model_cost(&fit.lines)) as usize;
        for _ in 0..care.steps.min(affordable) {
            let gaps = [self.gaps(0, &fit.lines[0])?, self.gaps(1, &fit.lines[1])?];
            let (model, before, mut has_moved) = (self.line_model(&fit)?, fit.sum, false);
            for _ in 0..6 {
                let mut damped = model.hessian.try_clone()?;
                for d in 0..2 {
                    let count = fit.lines[d].line_count();
                    for (at, gap) in gaps[d].iter().enumerate() {
                        let (row, i) = (d * lens[0] + at / (count + 1) * count, at % (count + 1));
                        let weight = damping.sqrt() / gap.damped;
                        let entries =
                            &[weight, -weight][..if i == 0 || i == count { 1 } else { 2 }];
                        damped.add_square(row + i.saturating_sub(1), 1, entries);
                    }
                }
                let (mut step, is_definite) = (copied(&model.gradient)?, damped.factor());
                damped.solve(&mut step);
                let promised = dot(&step, &model.gradient);
                if is_definite && promised.is_finite() {
                    if promised < 0.1 * care.least_gain {
                        break;
                    }
                    let lines: Lines = [
                        stepped(&fit.lines[0], &gaps[0], &step)?,
                        stepped(&fit.lines[1], &gaps[1], &step[lens[0]..])?,
                    ];
                    if let Some(better) = self.tame_fit(lines)?.filter(|trial| trial.sum < before) {
                        let share = (before - better.sum) / promised;
                        damping *= if share > 0.6 {
                            0.25
                        } else if share < 0.25 {
                            3.0
                        } else {
                            1.0
                        };
                        (fit, has_moved) = (better, true);
                        break;
                    }
                }
                damping *= 8.0;
            }
            if !has_moved || before - fit.sum < care.least_gain {
                break;
            }
        }
        Ok(fit)
    }

    /// The care for at most `steps` steps, each of which must gain a share of what separates a
    /// fit from the target, and a fraction of one squared standard error.
    pub fn care(&self, fit: &Fit, steps: usize, share: f64) -> Care {
        let noise = self.target.min(fit.sum) / self.problem.count() as f64;
        Care { steps, least_gain: (share * (fit.sum - self.target).abs()).max(0.3 * noise) }
    }
}
