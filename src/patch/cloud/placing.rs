//! From a flat cloud to the unit square: which way u and v run, and where the pinned curves lie.

use super::skeleton::Skeleton;
use super::unrolling::Unrolling;
use crate::Result;
use crate::linalg::plane::{Flat, dot, minus, plus, unit};
use crate::linalg::scale::extent;
use crate::memory::{TryGrow, collected};
use crate::patch::edges::{Boundary, Traces};
use crate::patch::options::EACH_EDGE;
use std::f64::consts::FRAC_PI_2;

/// The turns of a right angle at which a rectangle around the cloud is tried.
const TURNS: usize = 180;

/// The knots follow the bends of the surface if that takes a rectangle at most this much larger.
const ROOMY: f64 = 1.08;

/// The share of the cloud's extent that is left free around it.
const MARGIN: f64 = 0.005;

/// On average, a pinned curve lies within this share of the cloud's extent from its own side.
const FARTHEST_IN: f64 = 0.75;

fn width_along(places: &[Flat], way: Flat) -> f64 {
    let (low, high) = extent(places.iter().map(|&place| dot(place, way)));
    high - low
}

fn left_of([x, y]: Flat) -> Flat {
    [-y, x]
}

/// The direction in the layout along which the normals change most.
pub fn bending_direction(skeleton: &Skeleton, layout: &Unrolling) -> Flat {
    let mut doubled = [0.0; 2];
    for (i, [x_slope, y_slope]) in layout.gradients.iter().enumerate() {
        for c in 0..3 {
            let slope = skeleton
                .gradient(i, &|j| (skeleton.frames[j][2] - skeleton.frames[i][2]).coordinates()[c]);
            let [x, y] = [dot(slope, *x_slope), dot(slope, *y_slope)];
            doubled = plus(doubled, [x * x - y * y, 2.0 * x * y]);
        }
    }
    let angle = 0.5 * doubled[1].atan2(doubled[0]);
    [angle.cos(), angle.sin()]
}

/// The directions of u and v that make the least rectangle around `outline`, u along its length.
/// Where many do about as well, as for a disc, `preferred` decides.
pub fn free_directions(outline: &[Flat], preferred: Option<Flat>) -> [Flat; 2] {
    let area = |way: Flat| width_along(outline, way) * width_along(outline, left_of(way));
    let ways = (0..TURNS)
        .map(|i| FRAC_PI_2 * i as f64 / TURNS as f64)
        .map(|angle| [angle.cos(), angle.sin()]);
    let (least, way) = ways
        .map(|way| (area(way), way))
        .fold((f64::MAX, [1.0, 0.0]), |a, b| if b.0 < a.0 { b } else { a });
    let is_round = area(unit(plus(way, left_of(way)))) < ROOMY * ROOMY * least;
    let way = preferred.filter(|&way| is_round && area(way) <= ROOMY * least).unwrap_or(way);
    let way = if width_along(outline, way) >= width_along(outline, left_of(way)) {
        way
    } else {
        left_of(way)
    };
    [way, left_of(way)]
}

/// The directions of u and v that put each pinned curve on its own side of the cloud; `None` if
/// there is no curve.
pub fn pinned_directions(places: &[Flat], traces: &Traces) -> Option<[Flat; 2]> {
    let centre = places
        .iter()
        .fold([0.0; 2], |sum, &place| plus(sum, place))
        .map(|x| x / places.len() as f64);
    // From the middle of each curve towards greater parameters.
    let inward = |d: usize| {
        let each = (0..2).flat_map(|side| traces[d][side].iter().map(move |mark| (side, mark.at)));
        each.fold([0.0; 2], |sum, (side, at)| {
            plus(sum, if side == 0 { minus(centre, at) } else { minus(at, centre) })
        })
    };
    let (d, side) = EACH_EDGE.into_iter().find(|&(d, side)| !traces[d][side].is_empty())?;
    let trace = &traces[d][side];
    let along = unit(minus(trace[trace.len() - 1].at, trace[0].at));
    let facing =
        |way: Flat, d: usize| if dot(way, inward(d)) < 0.0 { way.map(|x| -x) } else { way };
    let mut directions = [facing(along, 1 - d); 2];
    directions[d] = facing(left_of(along), d);
    Some(directions)
}

/// The same for a tube, whose layout goes round in its first coordinate.
pub fn tube_directions(places: &[Flat], traces: &Traces, closed: usize) -> [Flat; 2] {
    let (low, high) = extent(places.iter().map(|place| place[1]));
    let each =
        (0..2).flat_map(|side| traces[1 - closed][side].iter().map(move |mark| (side, mark.at[1])));
    let upward: f64 =
        each.map(|(side, height)| (height - low.midpoint(high)) * (side as f64 - 0.5)).sum();
    let mut directions = [[1.0, 0.0]; 2];
    directions[1 - closed] = [0.0, if upward < 0.0 { -1.0 } else { 1.0 }];
    directions
}

/// Takes the places and the marks along these directions, scaled so that the cloud fills the unit
/// square. A closed direction is in periods already.
pub fn to_square(
    places: &mut [Flat],
    traces: &mut Traces,
    directions: [Flat; 2],
    closed: [bool; 2],
) {
    let ranges = [0, 1].map(|d| {
        let (low, high) = extent(places.iter().map(|&place| dot(place, directions[d])));
        if closed[d] {
            (0.0, 1.0)
        } else {
            (low - MARGIN * (high - low), high + MARGIN * (high - low))
        }
    });
    let marks = traces.iter_mut().flatten().flatten().map(|mark| &mut mark.at);
    for place in places.iter_mut().chain(marks) {
        *place = [0, 1].map(|d| {
            let x = (dot(*place, directions[d]) - ranges[d].0)
                / (ranges[d].1 - ranges[d].0).max(f64::EPSILON);
            if closed[d] { x - x.floor() } else { x }
        });
    }
}

/// Turns each pinned curve to run the way of the parameter along it, and keeps the marks that
/// advance.
pub fn order_traces(traces: &mut Traces, boundary: &mut Boundary) -> Result<()> {
    for (d, side) in EACH_EDGE {
        let (Some(pin), trace, along) = (&mut boundary.pins[d][side], &mut traces[d][side], 1 - d)
        else {
            continue;
        };
        let (name, last) = (pin.name, trace.len() - 1);
        if boundary.closed[along] {
            (1..=last).for_each(|i| {
                trace[i].at[along] -= (trace[i].at[along] - trace[i - 1].at[along]).round()
            });
        }
        if trace[last].at[along] < trace[0].at[along] {
            pin.reverse();
            trace.reverse();
            trace.iter_mut().for_each(|mark| mark.t = 1.0 - mark.t);
        }
        let (first, end) = (trace[0], trace[last]);
        let across = trace.iter().map(|mark| mark.at[d]).sum::<f64>() / trace.len() as f64;
        let is_at_side = if side == 0 { across } else { 1.0 - across } < FARTHEST_IN;
        let length = end.at[along] - first.at[along];
        let is_along = length > if boundary.closed[along] { 0.5 } else { f64::EPSILON };
        ensure!(
            is_at_side && is_along,
            BadValue,
            "{name}_edge does not run along its own side of the points"
        );
        let mut advancing = collected([first])?;
        for &mark in &trace[1..last] {
            if advancing[advancing.len() - 1].at[along] < mark.at[along]
                && mark.at[along] < end.at[along]
            {
                advancing.try_push(mark)?;
            }
        }
        advancing.try_push(end)?;
        *trace = advancing;
    }
    Ok(())
}
