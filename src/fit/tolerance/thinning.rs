//! Removing knots, for as long as the rest can bring the curve back within tolerance.
//!
//! A long curve is worked on in stretches, the rest being held. Only a sample of a stretch's
//! points is fitted, but every point, and the corridor between them, is checked before a knot goes.
//! A stretch never gains a flaw, and is faired once it can lose no more knots.

use super::minimax::solver::{Minimax, Target};
use super::minimax::unknowns::Directions;
use super::minimax::variation::Variation;
use super::outline::{Flaws, Outline, concede, least_radius};
use super::projection::{Projector, Vector, dot};
use super::removal::{Pace, fewer_knots, refit, removable, respaced_knots};
use crate::Result;
use crate::fit::effort::Effort;
use crate::fit::overshoot::{off_chord, samples_in_span};
use crate::fit::search::WorkingSpline;
use crate::least_squares::{Points, Space, SplineView};
use crate::memory::{TryGrow, copied};
use std::ops::Range;

/// With up to this many knots, the curve is one stretch.
const WHOLE: usize = 40;

/// The same at a brisk pace, which solves far less often.
const BRISK_WHOLE: usize = 128;

/// The spans of a stretch of a longer curve, besides its margins.
const STRETCH: usize = 20;

/// The points of a span that are fitted at first, for each unit of the order.
const SAMPLED: usize = 3;

/// How often the sample may be enlarged by the points that were missed.
const ENLARGEMENTS: usize = 5;

/// The removals that must fail in a row before a whole curve is left as it is.
const PATIENCE: usize = 6;

/// A removal that leaves a turn this many times too sharp is given up at once.
const MENDABLE: f64 = 3.0;

/// Fairing aims at radii this many times the least, for it sees only the mean over an interval.
const RADIUS_MARGIN: f64 = 1.3;

/// A curve that is within this share of the tolerance has met the shape that the points came from,
/// and is not faired away from it.
const EXACT: f64 = 0.02;

/// A curve that moves as near as it can get stops at this share of the tolerance.
const NEAREST: f64 = 0.1;

/// The share of the knots in the first batch. Removal ends once it has been halved to below the
/// second.
const FIRST_BATCH: f64 = 0.25;
const LEAST_BATCH: f64 = 0.1;

/// The places in a span at which the chords stand in for sparse points.
const CHORD_SAMPLES: usize = 4;

/// A place outside the corridor weighs this much more than a chord's, so that it ends well inside.
const OVERSHOOT_WEIGHT: f64 = 1.3;

pub struct Thinning<'a> {
    pub points: Points<'a>,
    /// The corridor's width after each point.
    pub widths: &'a [f64],
    pub space: Space<'a>,
    pub tolerance: f64,
    /// The limits on the shape of a parametric curve. A function has none.
    pub outline: Option<&'a Outline<'a>>,
    pub directions: Directions,
    pub effort: &'a Effort<'a>,
    pub pace: Pace,
}

/// A part of the curve, and the points that belong to it.
struct Stretch<'a> {
    space: Space<'a>,
    range: Range<usize>,
    /// The parameters of the points just before and after those, or NaN.
    outside: [f64; 2],
    /// The least radius of curvature near each point.
    radii: Vec<f64>,
    directions: Directions,
    minimax: Minimax,
    projector: Projector,
}

/// A stretch's curve and its points' parameters.
struct StretchState {
    spline: WorkingSpline,
    sites: Vec<f64>,
    flaws: Flaws,
}

/// What [`Thinning::settle`] moves a curve for.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Tolerance,
    /// As near to the points as it can get.
    Nearness,
    Fairness,
}

impl Thinning<'_> {
    /// Thins a curve on which every point is within tolerance at its site, and keeps that so.
    pub fn run(&self, spline: &mut WorkingSpline, sites: &mut [f64]) -> Result<()> {
        let (margin, count) =
            (self.space.degree, |spline: &WorkingSpline| spline.view().span_count() - 1);
        let (passes, whole): (&[usize], _) = match self.pace {
            Pace::Thorough => (&[1, 1, 2, 3, 0], WHOLE),
            Pace::Brisk => (&[1, 0], BRISK_WHOLE),
        };
        for (pass, &patience) in passes.iter().enumerate() {
            let mut start = 0;
            let mut len = STRETCH / (1 + pass % 2) + 2 * margin;
            while count(spline) > whole
                && start + 2 * margin < count(spline)
                && !self.effort.is_spent()
            {
                let spans = start..(start + len).min(count(spline) + 1);
                let is_last = spans.end > count(spline);
                let left = self.thin(spline, spans, sites, patience)?;
                if is_last {
                    break;
                }
                (start, len) =
                    (start + left.saturating_sub(2 * margin).max(1), STRETCH + 2 * margin);
            }
        }
        // Stretches never cross the start of a closed curve.
        if count(spline) <= whole * if self.space.is_periodic { 2 } else { 1 } {
            self.thin(spline, 0..count(spline) + 1, sites, PATIENCE)?;
        }
        Ok(())
    }

    /// Thins some spans until `patience` attempts in a row fail, and returns how many are left.
    /// A parametric curve's are then faired if they are the whole curve, or if `patience` is 0.
    fn thin(
        &self,
        spline: &mut WorkingSpline,
        spans: Range<usize>,
        sites: &mut [f64],
        patience: usize,
    ) -> Result<usize> {
        let is_whole = spans.len() == spline.view().span_count();
        let space =
            if is_whole { self.space } else { self.space.window(spline.view(), spans.clone()) };
        // Noise may leave the parameters a little out of order, so those near the ends are checked.
        let (start, end) = space.domain;
        let mut range =
            sites.partition_point(|&site| site < start)..sites.partition_point(|&site| site <= end);
        let near =
            range.start.saturating_sub(range.len())..sites.len().min(range.end + range.len());
        let is_inside = |i: &usize| start < sites[*i] && sites[*i] < end;
        range.start = near.clone().find(is_inside).map_or(range.start, |i| i.min(range.start));
        range.end =
            near.rev().find(is_inside).map_or(range.end, |i| range.end.max(i + 1)).max(range.start);
        let after = if self.space.is_periodic { self.space.domain.1 } else { f64::NAN };
        let outside = [
            range.start.checked_sub(1).map_or(f64::NAN, |i| sites[i]),
            sites.get(range.end).copied().unwrap_or(after),
        ];
        let mut state = StretchState {
            spline: WorkingSpline::of(spline.view().part(spans.clone()))?,
            sites: copied(&sites[range.clone()])?,
            flaws: Flaws::default(),
        };
        let directions =
            [0, 1].map(|end| self.directions[end].filter(|_| space.held[end].is_none()));
        let mut stretch = Stretch {
            space,
            range: range.clone(),
            outside,
            radii: copied(self.outline.map_or(&[], |outline| &outline.radii[range.clone()]))?,
            directions,
            minimax: Minimax::new(&space, self.outline.is_some(), directions),
            projector: Projector::default(),
        };
        state.flaws = self.flaws(&stretch, &state)?;
        if !state.flaws.is_fair() {
            state = self.improve(&mut stretch, state, Goal::Fairness)?;
        }
        // A turn that cannot be eased must neither stop the thinning nor excuse others.
        if state.flaws.sharpness > 1.0 {
            concede(state.spline.view(), &state.sites, &mut stretch.radii)?;
            state.flaws.sharpness = 1.0;
        }
        state = match self.pace {
            Pace::Thorough => self.remove_singly(&mut stretch, state, patience)?,
            Pace::Brisk if patience == 0 => state,
            Pace::Brisk => self.remove_batches(&mut stretch, state)?,
        };
        if let Some(outline) = self.outline.filter(|_| is_whole || patience == 0) {
            stretch.radii.copy_from_slice(&outline.radii[range.clone()]);
            state.flaws = self.flaws(&stretch, &state)?;
            if !state.flaws.is_fair() || !self.is_exact(&mut stretch, &state)? {
                state = self.improve(&mut stretch, state, Goal::Fairness)?;
            }
        }
        sites[range].copy_from_slice(&state.sites);
        spline.replace(spans, &state.spline)?;
        Ok(state.spline.view().span_count())
    }

    /// Removes one knot at a time, until `patience` attempts in a row fail.
    fn remove_singly(
        &self,
        stretch: &mut Stretch,
        mut state: StretchState,
        patience: usize,
    ) -> Result<StretchState> {
        let mut failures = 0;
        while failures < patience && !self.effort.is_spent() {
            let Some(knots) = fewer_knots(state.spline.view(), &stretch.space, failures)? else {
                break;
            };
            let thinner = self.on_knots(stretch, &state, &knots)?;
            failures = if thinner.is_some() { 0 } else { failures + 1 };
            state = thinner.unwrap_or(state);
            if failures == 1 && patience > 1 {
                state = self.improve(stretch, state, Goal::Nearness)?;
            }
        }
        Ok(state)
    }

    /// Removes a share of the knots at a time, and a smaller one after each failure.
    fn remove_batches(
        &self,
        stretch: &mut Stretch,
        mut state: StretchState,
    ) -> Result<StretchState> {
        let mut share = FIRST_BATCH;
        while share > LEAST_BATCH && !self.effort.is_spent() {
            let (curve, space) = (state.spline.view(), &stretch.space);
            let batch = (share * removable(curve, space).len() as f64).ceil() as usize;
            let Some(knots) = respaced_knots(curve, space, batch.max(1))? else { break };
            match self.on_knots(stretch, &state, &knots)? {
                Some(thinner) => state = thinner,
                None if batch == 1 => break,
                None => share /= 2.0,
            }
        }
        Ok(state)
    }

    /// A state on fewer knots that is within tolerance and has no more flaws, if one is found.
    fn on_knots(
        &self,
        stretch: &mut Stretch,
        state: &StretchState,
        knots: &[f64],
    ) -> Result<Option<StretchState>> {
        let mut thinner =
            match refit(state.spline.view(), &stretch.space, &stretch.directions, knots)? {
                Some(spline) => self.settle(stretch, state, spline, Goal::Tolerance)?,
                None => None,
            };
        if let Some(flawed) = thinner.take_if(|new| !new.flaws.is_no_worse_than(&state.flaws))
            && flawed.flaws.sharpness < MENDABLE
        {
            thinner = Some(self.improve(stretch, flawed, Goal::Fairness)?)
                .filter(|new| new.flaws.is_no_worse_than(&state.flaws));
        }
        Ok(thinner)
    }

    fn flaws(&self, stretch: &Stretch, state: &StretchState) -> Result<Flaws> {
        let Some(outline) = self.outline else { return Ok(Flaws::default()) };
        outline.flaws(state.spline.view(), &state.sites, &stretch.radii)
    }

    fn is_exact(&self, stretch: &mut Stretch, state: &StretchState) -> Result<bool> {
        stretch.projector.load(state.spline.view())?;
        Ok(state.sites.iter().zip(stretch.range.clone()).all(|(&site, i)| {
            stretch.projector.measure(site, self.points.value(i)).sqrt() <= EXACT * self.tolerance
        }))
    }

    /// A state moved towards a goal, or as it was if that would add to its flaws.
    fn improve(
        &self,
        stretch: &mut Stretch,
        state: StretchState,
        goal: Goal,
    ) -> Result<StretchState> {
        if state.spline.degree == 1 && goal == Goal::Fairness {
            return Ok(state);
        }
        let moved = self.settle(stretch, &state, WorkingSpline::of(state.spline.view())?, goal)?;
        Ok(moved.filter(|new| new.flaws.is_no_worse_than(&state.flaws)).unwrap_or(state))
    }

    /// Moves `spline`, which is near the curve of `from`, until all is within tolerance, if it can.
    fn settle(
        &self,
        stretch: &mut Stretch,
        from: &StretchState,
        spline: WorkingSpline,
        goal: Goal,
    ) -> Result<Option<StretchState>> {
        let mut state = StretchState { spline, sites: copied(&from.sites)?, flaws: from.flaws };
        let chosen = self.sample(stretch, from, state.spline.view())?;
        for round in 0..ENLARGEMENTS {
            let (minimax, spline) = (&mut stretch.minimax, &mut state.spline);
            let largest = if goal == Goal::Fairness {
                let radius = |at| RADIUS_MARGIN * least_radius(&state.sites, &stretch.radii, at);
                let variation = Variation::new(spline.view(), &radius)?;
                minimax.fair(spline, &stretch.space, (self.tolerance, variation), self.effort)?
            } else {
                let (share, skipped) = match self.pace {
                    Pace::Thorough if goal == Goal::Nearness && round == 0 => (NEAREST, 0),
                    Pace::Thorough => (1.0, 0),
                    // An enlarged sample goes on from the last, without least squares.
                    Pace::Brisk => (1.0, round.min(1)),
                };
                let aim = (self.tolerance, share * self.tolerance);
                minimax.solve(spline, &stretch.space, aim, skipped, self.effort)?
            };
            if largest > self.tolerance {
                break;
            }
            follow(
                &from.sites,
                &chosen,
                &stretch.minimax.targets,
                stretch.space.domain,
                &mut state.sites,
            );
            let known = stretch.minimax.targets.len();
            stretch.projector.load(state.spline.view())?;
            self.add_missed_points(stretch, &mut state.sites)?;
            if !self.add_overshoots(stretch, &state)? {
                break;
            } else if stretch.minimax.targets.len() == known {
                state.flaws = self.flaws(stretch, &state)?;
                return Ok(Some(state));
            }
        }
        Ok(None)
    }

    fn target(&self, i: usize, at: f64) -> Target {
        let is_end = i == 0 || (i + 1 == self.points.x.len() && !self.space.is_periodic);
        Target { at, weight: self.points.weight(i), slides: self.outline.is_some() && !is_end }
    }

    /// Makes targets of the farthest point in each of several parts of each span of `curve`.
    /// Returns their indices in the stretch.
    fn sample(
        &self,
        stretch: &mut Stretch,
        from: &StretchState,
        curve: SplineView,
    ) -> Result<Vec<usize>> {
        let (minimax, first, (start, end)) =
            (&mut stretch.minimax, stretch.range.start, curve.domain());
        let (mut chosen, mut limit, mut farthest) = (Vec::<usize>::new(), f64::NEG_INFINITY, 0.0);
        stretch.projector.load(from.spline.view())?;
        for (i, &site) in
            from.sites.iter().enumerate().filter(|(_, site)| (start..=end).contains(site))
        {
            let square = stretch.projector.measure(site, self.points.value(first + i));
            if site > limit || i + 1 == from.sites.len() || i == 1 {
                let (left, right) = curve.span_ends(curve.span_of(site));
                (limit, farthest) =
                    (site + (right - left) / (SAMPLED * (curve.degree + 1)) as f64, square);
                chosen.try_push(i)?;
            } else if let Some(last) = chosen.last_mut().filter(|_| square > farthest) {
                (*last, farthest) = (i, square);
            }
        }
        minimax.targets.clear();
        minimax.values.clear();
        for &i in &chosen {
            minimax.add(self.target(first + i, from.sites[i]), self.points.value(first + i))?;
        }
        // Where points are sparse, the chords stand in for them.
        let mut middle = Vector::default();
        self.visit_gaps(
            stretch.range.clone(),
            stretch.outside,
            &from.sites,
            curve,
            CHORD_SAMPLES,
            &mut |at, gap, share| {
                let (before, after) = self.chord(gap);
                (0..curve.dim).for_each(|d| middle[d] = before[d] + share * (after[d] - before[d]));
                minimax.add(self.chord_target(at, gap), &middle[..curve.dim])
            },
        )?;
        Ok(chosen)
    }

    fn chord(&self, gap: usize) -> (&[f64], &[f64]) {
        (self.points.value(gap), self.points.value((gap + 1) % self.points.x.len()))
    }

    fn chord_target(&self, at: f64, gap: usize) -> Target {
        Target { at, weight: self.tolerance / self.widths[gap], slides: self.outline.is_some() }
    }

    /// Shows `visit` those of `samples` even places in each span that lie in a gap wider than their
    /// pitch: the parameter, the gap's first point, and the share of the way across it.
    fn visit_gaps(
        &self,
        range: Range<usize>,
        outside: [f64; 2],
        sites: &[f64],
        curve: SplineView,
        samples: usize,
        visit: &mut dyn FnMut(f64, usize, f64) -> Result<()>,
    ) -> Result<()> {
        let (mut next, mut left) = (0, outside[0]);
        for span in 0..curve.span_count() {
            let (start, end) = curve.span_ends(span);
            let pitch = (end - start) / samples as f64;
            for at in (0..samples).map(|i| start + pitch * (i as f64 + 0.5)).filter(|_| pitch > 0.0)
            {
                while let Some(&site) = sites.get(next).filter(|&&site| site <= at) {
                    (next, left) = (next + 1, site.max(left));
                }
                let right = sites.get(next).copied().unwrap_or(outside[1]);
                if right - left > pitch {
                    visit(at, range.start + next - 1, (at - left) / (right - left))?;
                }
            }
        }
        Ok(())
    }

    /// Projects every point, and makes a target of the farthest in each run that is out of
    /// tolerance.
    fn add_missed_points(&self, stretch: &mut Stretch, sites: &mut [f64]) -> Result<()> {
        let (start, end) = stretch.space.domain;
        let (run, mut worst) =
            (sites.len() / stretch.minimax.targets.len().max(1) + 1, None::<(f64, usize)>);
        self.effort.charge(0.05 * (sites.len() * self.points.dim) as f64);
        for i in 0..sites.len() {
            let index = stretch.range.start + i;
            let (target, point) = (self.target(index, sites[i]), self.points.value(index));
            if (start..=end).contains(&sites[i]) {
                let square = match target.slides {
                    true => stretch.projector.project(&mut sites[i], point),
                    false => stretch.projector.measure(sites[i], point),
                };
                let distance = square.sqrt() * target.weight;
                if distance > worst.map_or(self.tolerance, |(farthest, _)| farthest) {
                    worst = Some((distance, i));
                }
            }
            if let Some((_, j)) = worst.take_if(|_| i % run == 0 || i + 1 == sites.len()) {
                let index = stretch.range.start + j;
                stretch.minimax.add(self.target(index, sites[j]), self.points.value(index))?;
            }
        }
        Ok(())
    }

    /// Makes a target of each place outside the corridor. Returns `false` if the curve runs
    /// backwards along a chord, which no target mends.
    fn add_overshoots(&self, stretch: &mut Stretch, state: &StretchState) -> Result<bool> {
        let (curve, dim) = (state.spline.view(), self.points.dim);
        let (projector, minimax) = (&mut stretch.projector, &mut stretch.minimax);
        let (mut farthest, mut runs_forward, mut chord) =
            ((usize::MAX, 0.0), true, Vector::default());
        let samples = 2 * samples_in_span(curve.degree);
        self.visit_gaps(
            stretch.range.clone(),
            stretch.outside,
            &state.sites,
            curve,
            samples,
            &mut |at, gap, mut share| {
                let (before, after) = self.chord(gap);
                (0..dim).for_each(|d| chord[d] = after[d] - before[d]);
                projector.measure(at, before);
                let (offset, chord) = (&projector.residual[..dim], &chord[..dim]);
                if self.outline.is_some() {
                    let length = dot(chord, chord).sqrt().max(1e-150);
                    let along = dot(offset, chord) / length;
                    farthest = (gap, if farthest.0 == gap { along.max(farthest.1) } else { along });
                    runs_forward &= along >= farthest.1 - self.tolerance;
                    share = (along / length).clamp(0.0, 1.0);
                }
                if off_chord(offset, &Vector::default(), chord, share) > self.widths[gap] {
                    let nearest: Vector = std::array::from_fn(|d| {
                        if d < dim { before[d] + share * chord[d] } else { 0.0 }
                    });
                    let target = self.chord_target(at, gap);
                    let slides = target.slides && 0.0 < share && share < 1.0;
                    minimax.add(
                        Target { weight: OVERSHOOT_WEIGHT * target.weight, slides, ..target },
                        &nearest[..dim],
                    )?;
                }
                Ok(())
            },
        )?;
        Ok(runs_forward)
    }
}

/// Shifts all parameters as those of the `chosen` points, which are the first targets, have
/// shifted.
fn follow(
    old: &[f64],
    chosen: &[usize],
    targets: &[Target],
    (start, end): (f64, f64),
    new: &mut [f64],
) {
    for (j, (&i, target)) in chosen.iter().zip(targets).enumerate() {
        new[i] = target.at;
        let Some(before) = j.checked_sub(1) else { continue };
        let (from, from_at) = (chosen[before], targets[before].at);
        if (from_at, target.at) == (old[from], old[i]) {
            continue;
        }
        for between in (from + 1..i).filter(|&between| (start..=end).contains(&old[between])) {
            let share = (old[between] - old[from]) / (old[i] - old[from]);
            let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
            new[between] = (from_at + share * (target.at - from_at)).clamp(start, end);
        }
    }
}
