//! The whole batten, by damped Newton steps on its angles.
//!
//! Each segment eliminates its own inner weights, which leaves a tridiagonal system in the
//! directions at the points. Angles are measured from the chords, so the result turns with the
//! points. A step takes time linear in their number.

use super::plane::{PlaneVector, angle_between};
use super::segment::{AngleBasis, QuadraticModel, Segment};
use crate::linalg::sum::Sum;
use crate::memory::{TryGrow, collected, reserved, zeros};
use crate::{Progress, Result};

/// A pivot below this share of its usual size counts as not positive.
const LEAST_PIVOT: f64 = 1e-6;

/// Such a pivot is raised to at least this share, so that the step still descends.
const REPLACED_PIVOT: f64 = 0.2;

/// The relative rise in energy that rounding can cause, and so a step may show.
const ENERGY_NOISE: f64 = 1e-13;

/// An entry of the cyclic border below this is dropped before it turns subnormal, and slow.
const DECAYED: f64 = 1e-100;

const STEP_LIMIT: usize = 80;
const HALVING_LIMIT: usize = 12;

/// The largest change of an angle in one step, in radians.
const LARGEST_STEP: f64 = 0.5;

/// After a step this small against the angles, the error is about its square.
const FINAL_STEP: f64 = 1e-6;

/// The longest that a segment at rest may be, in chords. Half a wave of the free batten has 2.19.
const LONGEST: f64 = 3.0;

/// A segment that is this long on the way is sliding out.
const SLIDING: f64 = 6.0;

/// The largest cost of length, times the square of the chord. It already holds a segment close to
/// its chord; more would only sharpen the turns at its ends.
pub const MAX_LENGTH_COST: f64 = 100.0;

/// The line from one point to the next.
#[derive(Clone, Copy)]
pub struct Chord {
    pub direction: PlaneVector,
    pub length: f64,
}

impl Chord {
    pub fn new(step: PlaneVector) -> Self {
        let length = step[0].hypot(step[1]);
        Self { direction: step.map(|step| step / length), length }
    }
}

/// Where the batten is held.
pub struct Supports {
    pub chords: Vec<Chord>,
    /// The first guess at the direction at each point.
    pub tangents: Vec<PlaneVector>,
    /// Whether the direction at each end stays as guessed.
    pub is_clamped: [bool; 2],
    /// The cost of length, times the square of the longest chord.
    pub cost: f64,
}

/// A local minimum.
pub struct Batten {
    pub supports: Supports,
    pub segments: Vec<Segment>,
}

impl Batten {
    /// The bending energy, and an estimate of how far it is above that of the exact minimum.
    pub fn energy(&self) -> (f64, f64) {
        let terms = self.segments.iter().zip(&self.supports.chords);
        terms.fold((0.0, 0.0), |(energy, error), (segment, chord)| {
            (energy + segment.energy(0.0) / chord.length, error + segment.tail() / chord.length)
        })
    }
}

impl Supports {
    pub fn is_closed(&self) -> bool {
        self.tangents.len() == self.chords.len()
    }

    pub fn longest(&self) -> f64 {
        self.chords.iter().fold(0.0, |most, chord| chord.length.max(most))
    }

    /// The point at the end of a chord.
    pub fn after(&self, chord: usize) -> usize {
        if chord + 1 == self.tangents.len() { 0 } else { chord + 1 }
    }

    /// The angles that a point's direction makes with the chords before and after it: that of the
    /// guess, or else the one that halves the turn.
    fn angles_at(&self, point: usize, follows_guess: bool) -> [f64; 2] {
        let last = self.chords.len() - 1;
        let before = point.checked_sub(1).unwrap_or(if self.is_closed() { last } else { 0 });
        let [before, after] = [before, point.min(last)].map(|i| self.chords[i].direction);
        let turn = angle_between(before, after);
        let is_held = self.is_clamped[0] && point == 0 || self.is_clamped[1] && point > last;
        let angle = if follows_guess || is_held {
            angle_between(after, self.tangents[point])
        } else {
            -0.5 * turn
        };
        [angle + turn, angle]
    }
}

/// What a search for the batten carries from one attempt to the next.
pub struct Solver<'a> {
    pub basis: AngleBasis,
    progress: Progress<'a>,
    /// The Newton steps so far.
    pub steps: usize,
    pub is_cancelled: bool,
}

/// The weight of a segment's energy, and its cost of length on a chord of 1.
#[derive(Clone, Copy)]
struct Load {
    weight: f64,
    cost: f64,
}

impl<'a> Solver<'a> {
    pub fn new(progress: Progress<'a>) -> Self {
        Self { basis: AngleBasis::new(), progress, steps: 0, is_cancelled: false }
    }

    /// The minimum that descent from the guess reaches, unless the batten slides out.
    pub fn relax(&mut self, supports: Supports) -> Result<Option<Batten>> {
        let longest = supports.longest();
        let loads = collected(supports.chords.iter().map(|chord| {
            let share = chord.length / longest;
            Load { weight: 1.0 / share, cost: (supports.cost * share * share).min(MAX_LENGTH_COST) }
        }))?;
        let mut segments = reserved(loads.len())?;
        let spiral = |i: usize, follows_guess: bool| {
            let [start, end] =
                [i, supports.after(i)].map(|point| supports.angles_at(point, follows_guess));
            Segment::spiral(&self.basis, [start[1], end[0]])
                .filter(|spiral| spiral.straightness * SLIDING > 1.0)
        };
        for follows_guess in [true, false] {
            if segments.len() < loads.len() {
                segments.clear();
                segments.try_extend((0..loads.len()).map_while(|i| spiral(i, follows_guess)))?;
            }
        }
        let is_at_rest = segments.len() == loads.len()
            && self.descend(&supports, &loads, &mut segments)?
            && segments.iter().all(|segment| segment.straightness * LONGEST > 1.0);
        Ok(is_at_rest.then_some(Batten { supports, segments }))
    }

    /// Says whether it came to rest at a strict minimum.
    fn descend(
        &mut self,
        supports: &Supports,
        loads: &[Load],
        segments: &mut [Segment],
    ) -> Result<bool> {
        let count = segments.len();
        let total = |segment_at: &dyn Fn(usize) -> Segment| {
            let mut sum = Sum::default();
            (0..count).for_each(|i| sum += loads[i].weight * segment_at(i).energy(loads[i].cost));
            sum.total()
        };
        let (mut steps, mut closings) = (reserved(count)?, reserved(count)?);
        for _ in 0..STEP_LIMIT {
            self.is_cancelled |=
                self.progress.cancels(self.steps as f64 / (self.steps + 20) as f64);
            if self.is_cancelled {
                break;
            }
            self.steps += 1;
            // A model is made twice, since keeping it would take most of the memory.
            let model = |i: usize| segments[i].model(&self.basis, loads[i].cost);
            let (turns, is_definite) = newton_step(supports, loads, &model)?;
            steps.clear();
            steps.try_extend(
                (0..count).map(|i| model(i).step([turns[i], turns[supports.after(i)]])),
            )?;
            let size =
                f64::from(steps.as_flattened().iter().fold(0.0, |most, v| v.abs().max(most)));
            let amplitude = segments.iter().map(Segment::amplitude).fold(FINAL_STEP, f64::max);
            let is_final = size <= FINAL_STEP * amplitude;

            let (allowed, mut share) =
                (total(&|i| segments[i]) * (1.0 + ENERGY_NOISE), (LARGEST_STEP / size).min(1.0));
            let mut is_lower = false;
            for _ in 0..HALVING_LIMIT {
                closings.clear();
                closings.try_extend(
                    (0..count).map_while(|i| segments[i].closing(&self.basis, share, &steps[i])),
                )?;
                let trial = |i: usize| segments[i].moved(share, &steps[i], closings[i]);
                is_lower = closings.len() == count && (is_final || total(&trial) <= allowed);
                if is_lower {
                    break;
                }
                share *= 0.5;
            }
            if !is_lower || closings.iter().any(|closing| closing.straightness * SLIDING < 1.0) {
                break;
            }
            for (i, segment) in segments.iter_mut().enumerate() {
                *segment = segment.moved(share, &steps[i], closings[i]);
            }
            if is_final {
                return Ok(is_definite);
            }
        }
        Ok(false)
    }
}

/// The turn of the direction at each point, and whether the system was positive definite. A pivot
/// that is not positive is replaced by one that is, so that the step always descends.
fn newton_step(
    supports: &Supports,
    loads: &[Load],
    model_of: &dyn Fn(usize) -> QuadraticModel,
) -> Result<(Vec<f64>, bool)> {
    let (count, last) = (supports.tangents.len(), supports.tangents.len() - 1);
    let (mut pivots, mut next, mut border, mut turns) =
        (zeros(count)?, zeros(count)?, zeros(count)?, zeros(count)?);
    let mut is_definite = true;
    for (i, &Load { weight, .. }) in loads.iter().enumerate() {
        let model = &model_of(i);
        is_definite &= model.is_definite;
        for (end, point) in [i, supports.after(i)].into_iter().enumerate() {
            pivots[point] += weight * model.hessian[end][end];
            turns[point] -= weight * model.gradient[end];
        }
        // The last point's column is kept apart, since a closed curve fills it.
        match i + 1 {
            after if after < last => next[i] = weight * model.hessian[0][1],
            after => border[if after == last { i } else { 0 }] += weight * model.hessian[0][1],
        }
    }
    for i in 0..count {
        let scale = loads[i.saturating_sub(1)].weight.min(loads[i.min(loads.len() - 1)].weight);
        if supports.is_clamped[0] && i == 0 || supports.is_clamped[1] && i == last {
            pivots[i] = f64::INFINITY;
        } else if pivots[i] < LEAST_PIVOT * scale {
            (pivots[i], is_definite) = (pivots[i].abs().max(REPLACED_PIVOT * scale), false);
        }
        if i < last {
            let (onward, around) = (next[i] / pivots[i], border[i] / pivots[i]);
            pivots[i + 1] -= onward * next[i];
            turns[i + 1] -= onward * turns[i];
            border[i + 1] -= if around.abs() > DECAYED { onward * border[i] } else { 0.0 };
            pivots[last] -= around * border[i];
            turns[last] -= around * turns[i];
        }
    }
    turns[last] /= pivots[last];
    for i in (0..last).rev() {
        turns[i] = (turns[i] - next[i] * turns[i + 1] - border[i] * turns[last]) / pivots[i];
    }
    Ok((turns, is_definite))
}
