//! Removing knots one at a time, for as long as the rest can bring the curve back within tolerance.
//!
//! A long curve is worked on in stretches, the rest being held. Only a sample of a stretch's
//! points is fitted, but every point, and the corridor between them, is checked before a knot goes.

use super::minimax::{Minimax, Target};
use super::projection::{Projector, Vector, dot};
use super::unknowns::movable;
use super::working_spline::WorkingSpline;
use crate::Result;
use crate::fit::effort::Effort;
use crate::fit::overshoot::{off_chord, samples_in_span};
use crate::least_squares::{Points, Space, SpanFit, SplineView, combination, gaps, jump_weights};
use crate::limits::MAX_ORDER;
use crate::memory::{TryGrow, collected, copied, zeros};
use std::ops::Range;

/// With up to this many knots, the curve is one stretch.
const WHOLE: usize = 40;

/// The spans of a stretch of a longer curve, besides its margins.
const STRETCH: usize = 20;

/// The points of a span that are fitted at first, for each unit of the order.
const SAMPLED: usize = 3;

/// How often the sample may be enlarged by the points that were missed.
const ENLARGEMENTS: usize = 5;

pub struct Thinning<'a> {
    pub points: Points<'a>,
    /// The corridor's width after each point.
    pub widths: &'a [f64],
    pub space: Space<'a>,
    pub tolerance: f64,
    pub is_parametric: bool,
    pub effort: &'a Effort<'a>,
}

/// A part of the curve, and the points that belong to it.
struct Stretch<'a> {
    space: Space<'a>,
    range: Range<usize>,
    /// The parameters of the points just before and after those, or NaN.
    outside: [f64; 2],
    minimax: Minimax,
    projector: Projector,
}

/// A stretch's curve and its points' parameters.
struct StretchState {
    shape: WorkingSpline,
    sites: Vec<f64>,
}

impl Thinning<'_> {
    /// Thins a curve on which every point is within tolerance at its site, and keeps that so.
    pub fn run(&self, shape: &mut WorkingSpline, sites: &mut [f64]) -> Result<()> {
        let (margin, count) =
            (self.space.degree, |shape: &WorkingSpline| shape.view().span_count() - 1);
        for (pass, patience) in [1, 1, 2, 3].into_iter().enumerate() {
            let mut start = 0;
            let mut len = STRETCH / (1 + pass % 2) + 2 * margin;
            while count(shape) > WHOLE
                && start + 2 * margin < count(shape)
                && !self.effort.is_spent()
            {
                let spans = start..(start + len).min(count(shape) + 1);
                let is_last = spans.end > count(shape);
                let left = self.thin(shape, spans, sites, patience)?;
                if is_last {
                    break;
                }
                (start, len) =
                    (start + left.saturating_sub(2 * margin).max(1), STRETCH + 2 * margin);
            }
        }
        // Stretches never cross the start of a closed curve.
        if count(shape) <= WHOLE * if self.space.is_periodic { 2 } else { 1 } {
            self.thin(shape, 0..count(shape) + 1, sites, 8)?;
        }
        Ok(())
    }

    /// Thins some spans until `patience` attempts in a row fail, and returns how many are left.
    fn thin(
        &self,
        shape: &mut WorkingSpline,
        spans: Range<usize>,
        sites: &mut [f64],
        patience: usize,
    ) -> Result<usize> {
        let is_whole = spans.len() == shape.view().span_count();
        let space =
            if is_whole { self.space } else { self.space.window(shape.view(), spans.clone()) };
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
            shape: WorkingSpline::of(shape.view().part(spans.clone()))?,
            sites: copied(&sites[range.clone()])?,
        };
        let mut stretch = Stretch {
            space,
            range: range.clone(),
            outside,
            minimax: Minimax::default(),
            projector: Projector::default(),
        };
        let mut failures = 0;
        while failures < patience && !self.effort.is_spent() {
            let Some(knots) = fewer_knots(state.shape.view(), &space, failures)? else { break };
            let thinner = match refit(state.shape.view(), &space, &knots)? {
                Some(shape) => self.settle(&mut stretch, &state, shape, false)?,
                None => None,
            };
            failures = if thinner.is_some() { 0 } else { failures + 1 };
            state = thinner.unwrap_or(state);
            if failures == 1 && patience > 1 {
                let shape = WorkingSpline::of(state.shape.view())?;
                state = self.settle(&mut stretch, &state, shape, true)?.unwrap_or(state);
            }
        }
        sites[range].copy_from_slice(&state.sites);
        shape.replace(spans, &state.shape)?;
        Ok(state.shape.view().span_count())
    }

    /// Moves `shape`, which is near the curve of `from`, until all is within tolerance, if it can.
    fn settle(
        &self,
        stretch: &mut Stretch,
        from: &StretchState,
        shape: WorkingSpline,
        is_exhaustive: bool,
    ) -> Result<Option<StretchState>> {
        let mut state = StretchState { shape, sites: copied(&from.sites)? };
        let chosen = self.sample(stretch, from, state.shape.view())?;
        for round in 0..ENLARGEMENTS {
            let aim = (self.tolerance, is_exhaustive && round == 0);
            if stretch.minimax.solve(&mut state.shape, &stretch.space, aim, self.effort)?
                > self.tolerance
            {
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
            stretch.projector.load(state.shape.view())?;
            self.add_missed_points(stretch, &mut state.sites)?;
            if !self.add_overshoots(stretch, &state)? {
                break;
            } else if stretch.minimax.targets.len() == known {
                return Ok(Some(state));
            }
        }
        Ok(None)
    }

    fn target(&self, i: usize, at: f64) -> Target {
        let is_end = i == 0 || (i + 1 == self.points.x.len() && !self.space.is_periodic);
        Target { at, weight: self.points.weight(i), slides: self.is_parametric && !is_end }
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
        stretch.projector.load(from.shape.view())?;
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
            4,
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
        Target { at, weight: self.tolerance / self.widths[gap], slides: self.is_parametric }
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
        let (curve, dim) = (state.shape.view(), self.points.dim);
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
                if self.is_parametric {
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
                        Target { weight: 1.3 * target.weight, slides, ..target },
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

/// The interior knots less one, for the attempt with this number: without the least useful, or
/// the next, and in turn with the gap left as it is or shared among the neighbours.
fn fewer_knots(curve: SplineView, space: &Space, attempt: usize) -> Result<Option<Vec<f64>>> {
    let (degree, count) = (curve.degree, curve.span_count() - 1);
    let moving =
        if space.held.iter().any(Option::is_some) { movable(space, count) } else { 0..count };
    let mut weights = [0.0; MAX_ORDER + 1];
    let mut costs = collected(moving.clone().map(|knot| {
        let weights = &mut weights[..degree + 2];
        jump_weights(&curve.knots[knot + 1..][..2 * degree + 1], weights);
        let jump =
            |d: usize| combination(weights, &curve.coefficients[knot * curve.dim + d..], curve.dim);
        let size = (0..curve.dim).map(|d| jump(d).powi(2)).sum::<f64>().sqrt();
        (size / weights.iter().map(|weight| weight.abs()).sum::<f64>(), knot)
    }))?;
    costs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
    let Some(&(_, knot)) = costs.get(attempt / 2).filter(|_| count > space.least_knots()) else {
        return Ok(None);
    };
    let mut knots = copied(curve.interior())?;
    knots.remove(knot);
    if attempt % 2 == 1 {
        let near = knot.saturating_sub(3).max(moving.start)..moving.end.min(knot + 4);
        gaps::respace(
            &curve.knots[degree + near.start..][..near.len() + 2],
            &mut knots[near.start..near.end - 1],
        );
    }
    Ok(Some(knots))
}

/// The least-squares spline on other knots through samples of a curve.
fn refit(curve: SplineView, space: &Space, knots: &[f64]) -> Result<Option<WorkingSpline>> {
    let (each, dim) = (2 * (curve.degree + 1), curve.dim);
    let x = collected((0..curve.span_count() * each).map(|i| {
        let (start, end) = curve.span_ends(i / each);
        start + (end - start) * (((i % each) as f64 + 0.5) / each as f64)
    }))?;
    let (mut y, mut basis) = (zeros(x.len() * dim)?, [0.0; MAX_ORDER]);
    x.iter().zip(y.chunks_exact_mut(dim)).for_each(|(&x, value)| curve.value(x, &mut basis, value));
    let mut fit = SpanFit::new(Points { x: &x, y: &y, dim, weights: None }, *space)?;
    fit.set_knots(knots)?;
    let is_sound = fit.undetermined().is_none() && fit.solve()?.is_finite() && !fit.is_singular();
    is_sound.then(|| WorkingSpline::of(fit.view())).transpose()
}
