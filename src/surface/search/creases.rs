//! Repeated lines for the creases and steps along an axis, which graded lines can only crowd around.

use super::descent::descend;
use super::descent::graded::{breaks, grading, is_repeated};
use super::growth::grown;
use super::pruning::{BEFORE_PRUNING, EFFORT, Goal, pruned};
use super::state::KnotLineSearch;
use crate::Result;
use crate::memory::{TryGrow, collected};
use crate::surface::lines::control_points;
use crate::surface::solution::Fit;

/// A span is in a crowd if another within its B-splines' reach is this many times as wide.
const CROWDING: f64 = 2.0;

/// A direction is left after this many crowds in a row have had no crease.
const PATIENCE: usize = 2;

/// A crease is placed to this share of the spacing of the sites, with at most this many trials.
const PRECISION: f64 = 0.02;
const PLACINGS: usize = 40;

/// A step is followed up if it costs at most this many rows of coefficients, at their price.
const LARGEST_LOSS: f64 = 2.0;

/// Repeats lines wherever the residuals prove a crease or a step. `price` is a coefficient's.
pub(super) fn with_creases(
    search: &KnotLineSearch,
    mut fit: Fit,
    goal: Goal,
    price: f64,
) -> Result<Fit> {
    for d in 0..2 {
        let mut failures = 0;
        for (_, place) in crowds(search, &fit, d)? {
            if failures == PATIENCE || search.effort() > EFFORT || search.cancels(0.5) {
                break;
            }
            failures += 1;
            if let Some(better) = with_crease(search, &fit, d, place, goal, price)? {
                (fit, failures) = (better, 0);
            }
        }
    }
    Ok(fit)
}

/// How crowded the narrowest span of each crowd is, and its middle; the most crowded first.
fn crowds(search: &KnotLineSearch, fit: &Fit, d: usize) -> Result<Vec<(f64, f64)>> {
    let (breaks, mut crowds) = (breaks(search, &fit.lines, d)?, Vec::new());
    let (spans, width) = (breaks.len() - 1, |span: usize| breaks[span + 1] - breaks[span]);
    for span in (1..spans - 1).filter(|_| grading(search, &fit.lines, d).is_active()) {
        let near =
            |reach: usize| (span.saturating_sub(reach)..spans.min(span + reach + 1)).map(width);
        let crowding = near(fit.lines[d].degree + 1).fold(0.0, f64::max) / width(span);
        if width(span) > 0.0 && crowding >= CROWDING && near(1).all(|other| other >= width(span)) {
            let middle = search.wide_gaps[d].opened(breaks[span].midpoint(breaks[span + 1]));
            crowds.try_push((crowding, middle))?;
        }
    }
    crowds.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1)));
    Ok(crowds)
}

/// The fit with a step or a crease for the crowd at `place`, if the residuals prove one. That the
/// crowd's own penalty has gone is no evidence.
fn with_crease(
    search: &KnotLineSearch,
    fit: &Fit,
    d: usize,
    place: f64,
    goal: Goal,
    price: f64,
) -> Result<Option<Fit>> {
    let (knots, degree) = (control_points(&fit.lines[d]), fit.lines[d].degree);
    // The crowd is the nearest simple knots, as many as a step has.
    let after = knots.partition_point(|&knot| knot < place);
    let mut crowd = after..after;
    for _ in 0..=degree {
        let sides = [crowd.start.wrapping_sub(1), crowd.end].into_iter();
        let simple = sides.filter(|&i| i < knots.len() && !is_repeated(knots, i));
        let distance = |i: &usize| (knots[*i] - place).abs();
        let Some(i) = simple.min_by(|a, b| distance(a).total_cmp(&distance(b))) else { break };
        crowd = crowd.start.min(i)..crowd.end.max(i + 1);
    }
    if crowd.len() < 2 {
        return Ok(None);
    }
    let kept = collected(knots[..crowd.start].iter().chain(&knots[crowd.end..]).copied())?;
    let site = Crease { search, fit, d, kept: &kept };
    let cost = |fit: &Fit| -> Result<f64> {
        let repeats = grading(search, &fit.lines, d).for_repeats(&breaks(search, &fit.lines, d)?);
        Ok(fit.sum + repeats + price * fit.parameter_count() as f64)
    };
    let rank = |x: f64| search.sites[d].partition_point(|&site| site <= x);
    let stride = (rank(knots[crowd.end - 1]) - rank(knots[crowd.start])) / (degree + 1);
    let (start, stride) = (rank(place) as f64 - 0.5, stride.next_power_of_two() as f64);
    let Some((place, step)) = site.placed(start, stride, degree + 1)? else { return Ok(None) };
    if step.sum > fit.sum + LARGEST_LOSS * price * fit.lines[1 - d].distinct_count() as f64 {
        return Ok(None);
    }
    let trial = match site.placed(place, stride, degree)? {
        Some((_, crease)) if cost(&crease)? < cost(&step)? => crease,
        _ => step,
    };
    let trial = grown(search, descend(search, trial, BEFORE_PRUNING)?, &mut Vec::new())?;
    let trial = pruned(search, trial, goal)?;
    Ok((trial.sum <= search.target && cost(&trial)? < cost(fit)?).then_some(trial))
}

/// The search for the place of a crease in direction `d` of a fit, among the knots that are kept.
///
/// Places count the sites, from 0. The data cannot tell where between two sites a step is, so its
/// places are midway.
struct Crease<'a> {
    search: &'a KnotLineSearch<'a>,
    fit: &'a Fit,
    d: usize,
    kept: &'a [f64],
}

impl Crease<'_> {
    /// The best place near `place` for this many repeats, and its fit. The sum has corners or jumps
    /// at the sites, so strides are tried to either side, and halved when neither gains.
    fn placed(&self, place: f64, mut stride: f64, repeats: usize) -> Result<Option<(f64, Fit)>> {
        let Some(first) = self.tried(place, repeats)? else { return Ok(None) };
        let shortest = if repeats > self.fit.lines[self.d].degree { 1.0 } else { PRECISION };
        let (mut best, mut has_turned) = ((place, first), false);
        for _ in 0..PLACINGS {
            let place = best.0 + stride;
            match self.tried(place, repeats)?.filter(|trial| trial.sum < best.1.sum) {
                Some(trial) => (best, has_turned) = ((place, trial), true),
                None if !has_turned => (stride, has_turned) = (-stride, true),
                None if stride.abs() > shortest => (stride, has_turned) = (stride / 2.0, false),
                None => break,
            }
        }
        Ok(Some(best))
    }

    /// The fit with repeats at `place`, and no simple knot too near for the sites between.
    fn tried(&self, place: f64, repeats: usize) -> Result<Option<Fit>> {
        let Self { search, fit, d, kept } = *self;
        let (sites, last) = (&search.sites[d], search.sites[d].len() - 1);
        if !(0.0 < place && place < last as f64) {
            return Ok(None);
        }
        let site = place as usize;
        let knot = sites[site] + place.fract() * (sites[site + 1] - sites[site]);
        let sites_per_row =
            (fit.lines[1 - d].distinct_count() * sites.len()).div_ceil(search.problem.count());
        let clearance = fit.lines[d].degree * sites_per_row;
        let near = sites[(site + 1).saturating_sub(clearance)]..=sites[last.min(site + clearance)];
        let clear = (0..kept.len()).filter(|&i| is_repeated(kept, i) || !near.contains(&kept[i]));
        let mut knots = collected(clear.map(|i| kept[i]))?;
        let is_inside = sites[0] < knot && knot < sites[last];
        if !is_inside || knots.contains(&knot) || search.wide_gaps[d].around(knot).is_some() {
            return Ok(None);
        }
        knots.try_extend(std::iter::repeat_n(knot, repeats))?;
        knots.sort_unstable_by(f64::total_cmp);
        let lines = search.replaced(fit, d, search.problem.straight(d, &knots)?)?;
        let is_allowed = search.is_supported(&lines, d)? && search.is_within_limits(&lines);
        if is_allowed { search.stable_fit(lines) } else { Ok(None) }
    }
}
