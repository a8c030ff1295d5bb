//! The corners of a section, and its bends: the places that turn far more tightly than their
//! surroundings, as a leading edge or a fillet does.
//!
//! Radii are taken over even steps of the total turn, so neither the sampling nor small ripples
//! move a bend.

use super::section::Section;
use crate::Result;
use crate::fit::turn_between;
use crate::linalg::space::{Vector, minus, unit};
use crate::memory::{TryGrow, collected, reserved};
use crate::patch::polygon::look_up;

/// The turn from one radius to the next, and half of that over which each is taken, in radians.
const STEP: f64 = 0.05;
const REACH: f64 = 0.2;

/// A bend ends on both sides where the radius has grown by this factor.
const PROMINENCE: f64 = 2.5;

/// The least turn of a bend.
const LEAST_TURN: f64 = 0.4;

/// Features within this share of the length are at one place.
pub const TOGETHER: f64 = 1e-3;

#[derive(Clone, Copy, Default)]
pub struct Feature {
    /// The share of the section's length before it.
    pub share: f64,
    pub turn: f64,
    /// The direction in which the section turns.
    pub inward: Vector,
    /// The least radius over the section's length; 0 at a corner.
    pub radius: f64,
}

impl Feature {
    /// The feature at `share`, which the section enters and leaves in these directions.
    fn new(share: f64, [before, after]: [Vector; 2], radius: f64) -> Self {
        let turn = turn_between([&[0.0; 3], &before], [&[0.0; 3], &after]);
        Self { share, turn, inward: unit(minus(after, before)), radius }
    }

    pub fn is_corner(&self) -> bool {
        self.radius == 0.0
    }
}

/// The features in order. The start of an open section is its first corner.
pub fn features(section: &Section) -> Result<Vec<Feature>> {
    let mut features = collected((!section.is_closed).then(Feature::default))?;
    features.try_extend(section.trace.corners.iter().map(|&i| {
        let places = [-TOGETHER, 0.0, TOGETHER].map(|on| section.point_at(section.shares[i] + on));
        Feature::new(section.shares[i], [0, 1].map(|j| unit(minus(places[j + 1], places[j]))), 0.0)
    }))?;
    for bend in bends(section)? {
        let is_apart = |other: &Feature| offset(bend.share - other.share).abs() > TOGETHER;
        if features.iter().all(is_apart) {
            features.try_push(bend)?;
        }
    }
    features.sort_unstable_by(|a, b| a.share.total_cmp(&b.share));
    features.dedup_by_key(|feature| feature.share);
    Ok(features)
}

/// A difference of shares, the shorter way round.
pub fn offset(difference: f64) -> f64 {
    difference - difference.round()
}

fn bends(section: &Section) -> Result<Vec<Feature>> {
    let (shares, turns) = total_turns(section)?;
    let total = turns[turns.len() - 1];
    if total < LEAST_TURN {
        return Ok(Vec::new());
    }
    let share_at = |turn: f64| match (turn / total).floor() {
        laps if section.is_closed => laps + look_up(&turns, &shares, turn - laps * total),
        _ if turn <= 0.0 => 0.0,
        _ if turn >= total => 1.0,
        _ => look_up(&turns, &shares, turn),
    };
    let count = (total / STEP).ceil() as isize;
    let turn_at = |step: isize| total * (step as f64 + 0.5) / count as f64;
    let radii = collected((0..count).map(|step| {
        let [from, to] = [-REACH, REACH].map(|reach| turn_at(step) + reach);
        let turn = if section.is_closed { to - from } else { to.min(total) - from.max(0.0) };
        (share_at(to) - share_at(from)) / turn
    }))?;
    let radius_at = |step: isize| radii[step.rem_euclid(count) as usize];
    let mut bends = Vec::new();
    for (step, &least) in (0..count).zip(&radii).filter(|(_, radius)| **radius > 0.0) {
        // The first step beyond the bend, unless a tighter place or an end comes before it.
        let edge = |sense: isize| {
            let steps = (1..count).map(|on| step + sense * on);
            let is_tighter = |at: isize| (radius_at(at), at.rem_euclid(count)) < (least, step);
            steps
                .take_while(|&at| {
                    (section.is_closed || (0..count).contains(&at)) && !is_tighter(at)
                })
                .find(|&at| radius_at(at) > PROMINENCE * least)
        };
        let Some((from, to)) = edge(-1).and_then(|from| Some((from, edge(1)?))) else { continue };
        let weight = |at: isize| least / radius_at(at) - 1.0 / PROMINENCE;
        let middle = (from + 1..to).map(|at| weight(at) * turn_at(at)).sum::<f64>()
            / (from + 1..to).map(weight).sum::<f64>();
        let headings = [from, to].map(|at| section.heading_at(share_at(turn_at(at))));
        let bend = Feature::new(share_at(middle).rem_euclid(1.0), headings, least);
        bends.try_extend((bend.turn >= LEAST_TURN).then_some(bend))?;
    }
    Ok(bends)
}

/// The shares of the two ends and of the middle of each side, and the turn up to each.
/// Corners do not count.
fn total_turns(section: &Section) -> Result<(Vec<f64>, Vec<f64>)> {
    let (trace, sides) = (&section.trace, section.shares.len() - 1);
    let turn_before = |side: usize| {
        let before = (side + sides - 1) % sides;
        if (side == 0 && !section.is_closed) || trace.corners.binary_search(&side).is_ok() {
            return 0.0;
        }
        let chord = |side: usize| [trace.point(side), trace.point(side + 1)];
        turn_between(chord(before), chord(side))
    };
    let middles = section.shares.windows(2).map(|side| side[0].midpoint(side[1]));
    let shares = collected([0.0].into_iter().chain(middles).chain([1.0]))?;
    let (mut turns, mut total) = (reserved(sides + 2)?, 0.5 * turn_before(0));
    turns.try_extend([0.0, total])?;
    for side in 1..sides {
        total += turn_before(side);
        turns.try_push(total)?;
    }
    turns.try_push(total + turns[1])?;
    Ok((shares, turns))
}
