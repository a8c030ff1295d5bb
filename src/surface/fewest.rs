//! The fewest straight knot lines that reach the target, and the best places for a given number.
//!
//! Lines are added where the residuals are largest, in the direction that gains more for each
//! coefficient, and all lines then move. Once the target is met, the lines that cost least are
//! removed while moving the rest can meet it again. Adding a few and removing again carries lines
//! out of local minima, and from one direction to the other.

use super::problem::{Fit, Problem, control_points, copy_of};
use super::search::Search;
use super::{SurfaceData, SurfaceOptions};
use crate::error::Number;
use crate::least_squares::jump_weights;
use crate::limits::{MAX_ORDER, array_len};
use crate::memory::{TryGrow, collected, copied};
use crate::spline::knots::clamped;
use crate::spline::surface::{NAMES, Surface};
use crate::{Result, Shortfall};

/// The effort after which lines are no longer moved while they are added, and that after which
/// no more are removed.
const GROWTH_EFFORT: f64 = 1.5e9;
const EFFORT: f64 = 4e9;

/// The most rounds of adding a few lines and removing again.
const ROUNDS: usize = 6;

/// From this many new lines on, some place is likely to be unsuitable. Halving the batch until it
/// passed would then add so few at a time that the work grew as the square of the lines.
const LARGE_BATCH: usize = 64;

/// A parameter count, and the residual sum that was reached with it.
pub(super) type Record = (usize, f64);

/// The recommended fit: as few coefficients as it can find with a residual sum of at most N.
pub fn fit(data: &SurfaceData, degrees: [usize; 2], options: &SurfaceOptions) -> Result<Surface> {
    let search = Search::new(Problem::new(data, degrees, 1, options)?)?;
    let (fit, shortfall) = search.fewest(&mut Vec::new())?;
    search.finish(fit, shortfall)
}

/// The least residual sum that it can find with these numbers of interior knots.
pub fn fit_free_knots(
    data: &SurfaceData,
    degrees: [usize; 2],
    counts: [usize; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    let options = &SurfaceOptions { max_parameters: None, ..*options };
    let mut search = Search::new(Problem::new(data, degrees, 1, options)?)?;
    let mut spread: [Vec<f64>; 2] = Default::default();
    for (d, name) in NAMES.into_iter().enumerate() {
        let (all, count, given) =
            (search.interpolation_knots(d)?, counts[d], options.knots[d].len());
        array_len("the knot count", count, 1)?;
        let most = all.len();
        ensure!(
            count <= most,
            TooFewPoints,
            "{name}_knot_count = {count}, but the sites allow {most}"
        );
        ensure!(given <= count, BadOption, "{name}_knots has {given} knots, more than {count}");
        spread[d] = collected((1..=count).map(|i| all[i * (most + 1) / (count + 1) - 1]))?;
    }
    let mut grown = search.first_fit()?;
    search.target = 0.0;
    while let Some(more) = search.with_more(&grown, 0.25, counts)? {
        grown = search.settled(more, if search.effort() < GROWTH_EFFORT { 3 } else { 0 })?;
        if search.cancels(0.3 * search.effort() / GROWTH_EFFORT) {
            break;
        }
    }
    let even = search.solve(search.problem.given([&spread[0], &spread[1]])?)?;
    let unmoved = search.exact(&even)?;
    let mut best = search.settled(even, 30)?;
    if line_counts(&grown) == counts {
        best = better(best, search.settled(grown, 30)?);
    }
    for round in 0..2 * ROUNDS {
        if search.effort() > EFFORT || search.cancels(0.3 + 0.35 * round as f64 / ROUNDS as f64) {
            break;
        }
        let (d, mut limits) = (round % 2, counts);
        limits[d] += if counts[d] > 0 { 1 + round / 4 + counts[d] / 16 } else { 0 };
        let Some(more) = search.with_more(&best, 1.0, limits)? else { continue };
        let more = search.settled(more, 6)?;
        let mut cheapest = search.removals(&more)?;
        cheapest.retain(|removal| removal.direction == d);
        let fewer = search.without(&more, &cheapest, line_counts(&more)[d] - counts[d])?;
        if let Some(fewer) = fewer.filter(|fewer| line_counts(fewer) == counts) {
            best = better(best, search.settled(fewer, 30)?);
        }
    }
    // With nothing to gain, knots can drift into a hole, whose penalty then costs more.
    search.finish(better(search.exact(&best)?, unmoved), None)
}

fn line_counts(fit: &Fit) -> [usize; 2] {
    [fit.lines[0].line_count(), fit.lines[1].line_count()]
}

/// The fit with fewer parameters, or else with the smaller sum.
pub(super) fn better(a: Fit, b: Fit) -> Fit {
    if (b.parameter_count(), b.sum) < (a.parameter_count(), a.sum) { b } else { a }
}

struct Removal {
    direction: usize,
    knot: usize,
    /// An estimate of the rise of the residual sum for each coefficient saved.
    cost: f64,
}

impl Search<'_> {
    /// The exact fit with the fewest coefficients, and why it misses the target if it does.
    /// `history` gets the fits on the way up.
    pub fn fewest(&self, history: &mut Vec<Record>) -> Result<(Fit, Option<Shortfall>)> {
        let mut best = self.grown(self.first_fit()?, history)?;
        if best.sum <= self.target {
            best = self.pruned(best)?;
            for round in 0..ROUNDS {
                if self.effort() > EFFORT || self.cancels(0.6 + 0.4 * round as f64 / ROUNDS as f64)
                {
                    break;
                }
                // Each direction in turn, then both.
                let (mut limits, mut more) = ([usize::MAX; 2], self.solve(copy_of(&best.lines)?)?);
                if let Some(limit) = limits.get_mut(round % 3) {
                    *limit = 0;
                }
                for _ in 0..2 + round / 3 {
                    let Some(next) = self.with_more(&more, 0.05, limits)? else { break };
                    more = self.settled(next, 4)?;
                }
                if more.parameter_count() > best.parameter_count() && more.sum <= self.target {
                    best = better(best, self.pruned(more)?);
                }
            }
        } else if !self.is_cancelled() && self.effort() < EFFORT {
            best = self.settled(best, 20)?;
        }
        // The exact fit can differ a little from the quick one.
        let mut exact = self.exact(&best)?;
        for _ in 0..4 {
            if exact.sum <= self.target || best.sum > self.target || self.is_cancelled() {
                break;
            }
            let Some(more) = self.with_more(&best, 0.02, [usize::MAX; 2])? else { break };
            (exact, best) = (self.exact(&more)?, more);
        }
        let shortfall = self.shortfall(&exact);
        Ok((exact, shortfall))
    }

    /// Why an exact fit misses the target, if it does.
    pub fn shortfall(&self, fit: &Fit) -> Option<Shortfall> {
        if fit.sum <= self.target {
            return None;
        }
        let (sum, count) = (Number(self.problem.report(fit).residual_sum), fit.parameter_count());
        let points = self.problem.count();
        Some(if self.is_limited.get() {
            shortfall!(
                LimitReached,
                "the residual sum is {sum}, above {points}, at the limit of {count} parameters"
            )
        } else {
            shortfall!(
                TargetNotReached,
                "the residual sum is {sum}, above {points}, and the data allow no more than {count} parameters"
            )
        })
    }

    fn settled(&self, fit: Fit, steps: usize) -> Result<Fit> {
        let care = self.care(&fit, steps, if steps > 10 { 1e-5 } else { 0.01 });
        self.descend(fit, care)
    }

    /// Adds lines until the target is met, or no more can be added.
    fn grown(&self, mut fit: Fit, history: &mut Vec<Record>) -> Result<Fit> {
        let first_excess = (fit.sum / self.target).ln();
        loop {
            history.try_push((fit.parameter_count(), fit.sum))?;
            let excess = (fit.sum / self.target).ln();
            if fit.sum <= self.target || self.cancels(0.4 * (1.0 - excess / first_excess).max(0.0))
            {
                return Ok(fit);
            }
            let (is_hurried, share) =
                (self.effort() > GROWTH_EFFORT, (0.2 * excess).clamp(0.06, 0.3));
            let more = match self.with_more(&fit, share, [usize::MAX; 2])? {
                Some(more) => Some(more),
                None => self.interpolating(&fit)?,
            };
            let Some(more) = more else { return Ok(fit) };
            fit = self.settled(more, if is_hurried { 0 } else { 3 })?;
        }
    }

    /// The better fit that has one B-spline for each site in one more direction.
    fn interpolating(&self, fit: &Fit) -> Result<Option<Fit>> {
        let mut best: Option<Fit> = None;
        for d in 0..2 {
            let knots = self.interpolation_knots(d)?;
            let lines = self.replaced(fit, d, self.problem.straight(d, &knots)?)?;
            if knots.len() > fit.lines[d].line_count()
                && self.is_supported(&lines)?
                && self.can_afford(&lines)
                && let Some(full) = self.tame_fit(lines)?
            {
                best = best.filter(|best| best.sum <= full.sum).or(Some(full));
            }
        }
        Ok(best)
    }

    /// Adds about `share` more lines, up to `limits`, in the direction in which they gain more.
    pub fn with_more(&self, fit: &Fit, share: f64, limits: [usize; 2]) -> Result<Option<Fit>> {
        let (profiles, mut best) = (self.profiles(fit, false)?, None);
        let gain = |more: &Fit| {
            (fit.sum - more.sum) / (more.parameter_count() - fit.parameter_count()) as f64
        };
        for d in 0..2 {
            let old = control_points(&fit.lines[d]);
            if old.len() >= limits[d] {
                continue;
            }
            let mut places = self.places(d, old, &profiles[d])?;
            let mut count = ((share * old.len() as f64) as usize).max(1).min(limits[d] - old.len());
            if count >= LARGE_BATCH {
                count = self.tame_batch(d, old, &mut places, count)?;
            }
            let mut skipped = 0;
            while count > 0 && skipped < places.len().min(4) {
                let mut knots = copied(old)?;
                knots.try_extend(places[skipped..].iter().take(count).map(|place| place.1))?;
                knots.sort_unstable_by(f64::total_cmp);
                let lines = self.replaced(fit, d, self.problem.straight(d, &knots)?)?;
                if self.is_supported(&lines)?
                    && self.can_afford(&lines)
                    && let Some(more) = self.tame_fit(lines)?
                {
                    best = best.filter(|best| gain(best) >= gain(&more)).or(Some(more));
                    break;
                }
                (count, skipped) = if count > 1 { (count / 2, skipped) } else { (1, skipped + 1) };
            }
        }
        Ok(best)
    }

    /// Drops those of the first `count` places that are nearest to where the surface could become
    /// wild, and returns how many to try.
    fn tame_batch(
        &self,
        d: usize,
        old: &[f64],
        places: &mut Vec<(f64, f64)>,
        mut count: usize,
    ) -> Result<usize> {
        const REFILLS: usize = 4;
        for round in 0..3 * REFILLS {
            count = count.min(places.len());
            let mut batch = collected(0..count)?;
            batch.sort_unstable_by(|&a, &b| places[a].1.total_cmp(&places[b].1));
            let new = collected(batch.iter().map(|&i| places[i].1))?;
            let mut knots = collected(old.iter().chain(&new).copied())?;
            knots.sort_unstable_by(f64::total_cmp);
            let knots = clamped(self.problem.degrees[d], self.problem.domain[d], &knots)?;
            let wild = self.wild_places(d, &knots)?;
            if wild.is_empty() || count == 0 {
                break;
            }
            for at in wild {
                let after = new.partition_point(|&place| place < at).min(count - 1);
                let is_before = after > 0 && at - new[after - 1] < new[after] - at;
                places[batch[after - usize::from(is_before)]].1 = f64::NAN;
            }
            let before = places.len();
            places.retain(|place| !place.1.is_nan());
            count -= if round < REFILLS { 0 } else { before - places.len() };
        }
        Ok(count.max(1))
    }

    /// For each span that has room, its residual sum and the place that halves it; largest first.
    pub fn places(&self, d: usize, knots: &[f64], profile: &[f64]) -> Result<Vec<(f64, f64)>> {
        let mut places = Vec::new();
        for span in 0..=knots.len() {
            let (range, (left, right)) = self.span(d, knots, span);
            let (sites, scores) = (&self.sites[d][range.clone()], &profile[range]);
            let (total, mut sum) = (scores.iter().sum::<f64>(), 0.0);
            let median = scores.iter().position(|score| {
                sum += score;
                sum >= total / 2.0
            });
            if let Some(median) = median.filter(|_| sites.len() > 1) {
                let margin = 0.3 * (right - left);
                let place = sites[median].max(left + margin).min(right - margin);
                if left < place && place < right {
                    places.try_push((total, place))?;
                }
            }
        }
        places.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.total_cmp(&b.1)));
        Ok(places)
    }

    /// Every line, the cheapest to remove first. The estimate takes B-splines to be orthogonal.
    fn removals(&self, fit: &Fit) -> Result<Vec<Removal>> {
        let (dim, counts, mut all) =
            (self.problem.dim(), [0, 1].map(|d| fit.lines[d].count()), Vec::new());
        let steps = [counts[1], 1];
        for (d, knots) in super::problem::knot_vectors(&fit.lines)?.iter().enumerate() {
            let degree = fit.lines[d].degree;
            let weights = &mut [0.0; MAX_ORDER + 1][..degree + 2];
            for knot in 0..fit.lines[d].line_count() {
                jump_weights(&knots[knot + 1..][..=2 * degree], weights);
                let mut cost = 0.0;
                for row in 0..counts[1 - d] {
                    let terms =
                        || (knot..).map(|i| i * steps[d] + row * steps[1 - d]).zip(&*weights);
                    let freedom: f64 =
                        terms().map(|(i, w)| w * w / fit.masses[i].max(1e-300)).sum();
                    let jump = |c: usize| {
                        terms().map(|(i, w)| w * fit.coefficients[i * dim + c]).sum::<f64>()
                    };
                    cost += (0..dim).map(|c| jump(c).powi(2)).sum::<f64>() / freedom;
                }
                all.try_push(Removal { direction: d, knot, cost: cost / counts[1 - d] as f64 })?;
            }
        }
        all.sort_unstable_by(|a, b| a.cost.total_cmp(&b.cost));
        Ok(all)
    }

    /// The fit without up to `count` of the first of these lines, no two of which are neighbours.
    fn without(&self, fit: &Fit, removals: &[Removal], count: usize) -> Result<Option<Fit>> {
        let mut knots =
            [copied(control_points(&fit.lines[0]))?, copied(control_points(&fit.lines[1]))?];
        let mut removed = 0;
        for &Removal { direction, knot, .. } in removals {
            let near = knot.saturating_sub(2)..knots[direction].len().min(knot + 3);
            if removed < count && !knots[direction][near].iter().any(|knot| knot.is_nan()) {
                knots[direction][knot] = f64::NAN;
                removed += 1;
            }
        }
        knots.iter_mut().for_each(|knots| knots.retain(|knot| !knot.is_nan()));
        self.tame_fit([self.problem.straight(0, &knots[0])?, self.problem.straight(1, &knots[1])?])
    }

    /// Removes lines from a fit that meets the target, for as long as it can be met again.
    fn pruned(&self, mut fit: Fit) -> Result<Fit> {
        const TRIES: usize = 4;
        let mut batch = line_counts(&fit).iter().sum::<usize>() / 16 + 1;
        let mut failures = 0;
        while failures < TRIES && self.effort() < EFFORT && !self.cancels(0.4) {
            let mut removals = self.removals(&fit)?;
            if failures > 0 {
                // The cheapest of the other direction, then the second cheapest of each.
                let Some(first) = removals.first().map(|removal| removal.direction) else { break };
                removals.retain(|removal| (removal.direction == first) == (failures % 2 == 0));
                removals.drain(..(failures / 2).min(removals.len()));
            }
            let mut fewer =
                if removals.is_empty() { None } else { self.without(&fit, &removals, batch)? };
            if let Some(trial) = fewer.take() {
                let care = self.care(&trial, if trial.sum <= self.target { 2 } else { 12 }, 0.04);
                fewer = Some(self.descend(trial, care)?);
            }
            match fewer.filter(|fewer| fewer.sum <= self.target) {
                Some(fewer) => (fit, failures) = (fewer, 0),
                None if batch > 1 => batch /= 2,
                None => failures += 1,
            }
        }
        Ok(fit)
    }
}
