//! Moving a run of knots to a local minimum of the residual sum and its penalty:
//! Levenberg-Marquardt on the variable-projection residual, in Jupp's variables (Golub and Pereyra,
//! "The differentiation of pseudo-inverses and nonlinear least squares problems whose variables
//! separate", 1973).

use crate::Result;
use crate::fit::search::knot_search::KnotSearch;
use crate::least_squares::{KnotModel, Points, SpanFit, gaps};
use crate::linalg::damped::Damped;
use crate::linalg::scale::largest_magnitude;
use crate::memory::{copied, zeros};
use std::ops::Range;

/// Steps beyond the usual, for as long as the sum falls fast, as it does towards an exact fit.
const BONUS_STEPS: usize = 40;

/// The sum falls fast if a step gains this share of it.
const FAST_FALL: f64 = 0.3;

/// The distance from the sum to beat counts as at least this share of one point's part of the sum.
const LEAST_DISTANCE: f64 = 0.1;

/// In negligible gains: a step that predicts less than the first is not tried, and one that gains
/// less than 1 is the last unless it predicted the second.
const PREDICTIONS: Range<f64> = 0.1..4.0;

/// When a descent stops.
#[derive(Clone, Copy, Debug)]
pub struct Convergence {
    /// The most steps tried.
    pub steps: usize,
    /// A step is too small if it gains less than this share of the distance from the sum to beat.
    pub share: f64,
}

impl Convergence {
    /// Enough to judge a change.
    pub const QUICK: Self = Self { steps: 8, share: 0.04 };
    /// Enough to tell neighbouring minima apart.
    pub const THOROUGH: Self = Self { steps: 30, share: 3e-3 };
    /// To rounding.
    pub const FINAL: Self = Self { steps: 200, share: 1e-9 };
}

/// Moves the `moving` interior knots of a solved fit, and leaves it solved.
/// No step starts or worsens an overshoot. Returns its overshoot.
pub fn descend(
    search: &KnotSearch,
    fit: &mut SpanFit,
    moving: Range<usize>,
    to_beat: f64,
    convergence: Convergence,
) -> Result<f64> {
    let mut overshoot = search.corridor.overshoot(fit.view())?;
    // The residual sum has no derivative by the place of a jump, so a graded search leaves it.
    let mut start = moving.start;
    for knot in moving.start..=moving.end {
        let is_jump =
            || search.grading.is_active() && fit.view().multiplicity(knot) > search.space.degree;
        if knot == moving.end || is_jump() {
            if start < knot {
                overshoot = descend_run(search, fit, start..knot, to_beat, convergence, overshoot)?;
            }
            start = knot + 1;
        }
    }
    Ok(overshoot)
}

fn descend_run(
    search: &KnotSearch,
    fit: &mut SpanFit,
    moving: Range<usize>,
    to_beat: f64,
    convergence: Convergence,
    mut overshoot: f64,
) -> Result<f64> {
    let (mut sum, is_graded) = (search.objective_of(fit), search.grading.is_active());
    // These have the ends of the domain too.
    let mut best = copied(fit.view().breaks())?;
    let (run, inner, count) = (moving.start..moving.end + 2, 1..best.len() - 1, moving.len());
    let mut tried = copied(&best)?;
    if search.space.degree == 0 {
        run.skip(1)
            .take(count)
            .try_for_each(|i| move_step(&fit.points, &mut tried[i - 1..=i + 1]))?;
        if search.solve(fit, &tried[inner.clone()])?.is_none() {
            fit.fit(&best[inner])?;
        }
        return Ok(overshoot);
    }
    let (mut model, mut damped) = (KnotModel::default(), Damped::default());
    let mut half = zeros((count + 1) * count)?;
    let (mut is_at_best, length) = (true, best[run.end - 1] - best[run.start]);
    let per_point = 1.0 / fit.points.x.len().max(1) as f64;
    let rounding = search.rounding * fit.points.x.len() as f64;
    let mut steps_left = convergence.steps;
    for _ in 0..convergence.steps + BONUS_STEPS {
        if steps_left == 0 || sum <= rounding || length <= 0.0 {
            break;
        }
        steps_left -= 1;
        if is_at_best {
            search.charge(fit);
            model.build(fit, moving.clone(), length)?;
            if !is_graded {
                gaps::part_repeats(&mut tried[run.clone()]);
            }
            to_logarithms(&model, &tried[run.clone()], &mut half, &mut damped)?;
            if is_graded {
                search.grading.add_to_model(
                    &fit.space,
                    &best,
                    run.start..run.end - 1,
                    &mut damped,
                )?;
            }
            if damped.damping == 0.0 {
                damped.damping = largest_magnitude(&damped.gradient).max(f64::MIN_POSITIVE);
            }
        }
        let Some(predicted) = damped.solve()? else {
            damped.learn(0.0);
            continue;
        };
        let negligible =
            convergence.share * ((sum - to_beat).abs() + LEAST_DISTANCE * per_point * sum);
        if predicted < PREDICTIONS.start * negligible {
            break;
        }
        tried.copy_from_slice(&best);
        if !is_graded {
            gaps::part_repeats(&mut tried[run.clone()]);
        }
        gaps::stretch(&mut tried[run.clone()], &damped.step);
        let new =
            search.solve(fit, &tried[inner.clone()])?.map_or(sum, |_| search.objective_of(fit));
        let gain = sum - new;
        let new_overshoot =
            if gain > 0.0 { search.corridor.overshoot(fit.view())? } else { f64::NAN };
        is_at_best = new_overshoot <= overshoot.max(1.0);
        damped.learn(if is_at_best { gain / predicted } else { 0.0 });
        if is_at_best {
            steps_left += 2 * usize::from(gain > FAST_FALL * sum);
            (sum, overshoot) = (new, new_overshoot);
            best.copy_from_slice(&tried);
            if gain < negligible && predicted < PREDICTIONS.end * negligible {
                break;
            }
        }
    }
    if !is_at_best {
        fit.fit(&best[inner])?;
    }
    Ok(overshoot)
}

fn to_logarithms(
    model: &KnotModel,
    knots: &[f64],
    half: &mut [f64],
    out: &mut Damped,
) -> Result<()> {
    let count = model.gradient.len();
    out.clear(count + 1)?;
    gaps::transform(knots, (&model.gradient, 1), (&mut out.gradient, 1));
    for j in 0..count {
        gaps::transform(knots, (&model.hessian[j * model.stride..], 1), (&mut half[j..], count));
    }
    for i in 0..=count {
        gaps::transform(knots, (&half[i * count..], 1), (&mut out.hessian[i * (count + 1)..], 1));
    }
    Ok(())
}

/// Degree 0 has no derivative: puts the middle of three knots in the best gap between the others.
fn move_step(points: &Points, knots: &mut [f64]) -> Result<()> {
    let index = |knot: f64| points.x.partition_point(|&x| x < knot);
    let is_last = points.x.last() == Some(&knots[2]);
    let part = points.part(index(knots[0])..if is_last { points.x.len() } else { index(knots[2]) });
    let (mut mean, mut before) = (zeros(part.dim)?, zeros(part.dim)?);
    let total: f64 = (0..part.x.len()).map(|i| part.weight(i).powi(2)).sum();
    for i in 0..part.x.len() {
        let share = part.weight(i).powi(2) / total;
        mean.iter_mut().zip(part.value(i)).for_each(|(mean, y)| *mean += share * y);
    }
    let (mut weight, mut most) = (0.0, 0.0);
    for i in 1..part.x.len() {
        let square = part.weight(i - 1).powi(2);
        weight += square;
        (0..part.dim).for_each(|d| before[d] += square * (part.value(i - 1)[d] - mean[d]));
        let gain = before.iter().map(|b| b * b).sum::<f64>() / (weight * (total - weight));
        let middle = part.x[i - 1].midpoint(part.x[i]);
        if gain > most && gain.is_finite() && part.x[i - 1] < middle && middle < part.x[i] {
            (most, knots[1]) = (gain, middle);
        }
    }
    Ok(())
}
