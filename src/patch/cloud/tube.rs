//! Laying out a skeleton that is a tube: one coordinate goes round it, the other from rim to rim.
//!
//! The second is harmonic between the two rims. The first is its conjugate, whose gradient is at
//! right angles to it and which gains one period on the way round.

use super::graph::Laplacian;
use super::skeleton::Skeleton;
use super::unrolling::Unrolling;
use crate::Result;
use crate::linalg::plane::{Flat, cross, dot, unit};
use crate::memory::{collected, zeros};

/// The fewest nodes on a rim.
const LEAST_RIM: usize = 4;

/// The way round a tube is at least this many times what a link gains on it, on average.
const LEAST_GIRTH: f64 = 5.0;

/// The share of the nodes at which the coordinates may run backwards.
const MOST_FAULTS: f64 = 0.04;

/// The first coordinate has the period 1. `name` is the closed direction's.
pub fn unrolled_tube(skeleton: &Skeleton, name: &str) -> Result<Unrolling> {
    let no_tube =
        || error!(BadValue, "{name}_closed is set, but the points are no tube with two open ends");
    let (graph, count, is_rim) = (&skeleton.graph, skeleton.frames.len(), skeleton.rims()?);
    // A rim is followed across a node that was not seen to be on it, unless the tube is so short
    // that this joins the two.
    let is_near_rim = |i: usize| is_rim[i] || graph.links[i].iter().any(|&j| is_rim[j]);
    let mut rims = graph.groups(&is_near_rim)?;
    rims.iter_mut().for_each(|rim| rim.retain(|&i| is_rim[i]));
    let has_two = |rims: &[Vec<usize>]| rims.get(1).is_some_and(|rim| rim.len() >= LEAST_RIM);
    if !has_two(&rims) {
        rims = graph.groups(&|i| is_rim[i])?;
    }
    if !has_two(&rims) {
        return Err(no_tube());
    }
    let ends = (0..2).flat_map(|side| rims[side].iter().map(move |&node| (node, side as f64)));
    let harmonic = Laplacian::new(graph, ends)?.integrate(&|_, _| 0.0)?;
    let slopes =
        collected((0..count).map(|i| skeleton.gradient(i, &|j| harmonic[j] - harmonic[i])))?;
    let rise = |field: &dyn Fn(Flat) -> Flat, i: usize, j: usize| {
        0.5 * (dot(field(slopes[i]), skeleton.link(i, j))
            - dot(field(slopes[j]), skeleton.link(j, i)))
    };
    let round = |i: usize, j: usize| rise(&|[x, y]| [y, -x], i, j);

    // Along a tree the first coordinate is continuous; the other links show its period.
    let mut rough = zeros(count)?;
    for &(node, before) in &graph.walk(0, &|_| true)?[1..] {
        rough[node] = rough[before] + round(before, node);
    }
    let jump = |i: usize, j: usize| rough[j] - rough[i] - round(i, j);
    let mut jumps =
        collected((0..count).flat_map(|i| graph.links[i].iter().map(move |&j| jump(i, j))))?;
    jumps.sort_unstable_by(f64::total_cmp);
    let largest = jumps[jumps.len() - 1];
    let period =
        jumps[jumps.partition_point(|&jump| jump < 0.5 * largest).midpoint(jumps.len() - 1)];
    // On an open sheet the jumps are only the gradients' errors.
    let each = graph
        .links
        .iter()
        .enumerate()
        .flat_map(|(i, links)| links.iter().map(move |&j| round(i, j).abs()));
    if period <= LEAST_GIRTH * each.sum::<f64>() / jumps.len() as f64 {
        return Err(no_tube());
    }
    let turns = |i: usize, j: usize| (jump(i, j) / period).round();
    let laplacian = Laplacian::new(graph, [(0, 0.0)].into_iter())?;
    let angles = laplacian.integrate(&|i, j| round(i, j) / period + turns(i, j))?;
    // Distance along the tube serves a fit better than the harmonic function itself.
    let heights = laplacian.integrate(&|i, j| rise(&unit, i, j))?;
    let gradients = collected((0..count).map(|i| {
        let angle = skeleton.gradient(i, &|j| angles[j] - angles[i] - turns(i, j));
        [angle, skeleton.gradient(i, &|j| heights[j] - heights[i])]
    }))?;
    let faults = gradients.iter().filter(|[angle, height]| cross(*angle, *height) <= 0.0).count();
    if faults as f64 > MOST_FAULTS * count as f64 {
        return Err(no_tube());
    }
    Ok(Unrolling {
        places: collected(angles.into_iter().zip(heights).map(|(a, h)| [a, h]))?,
        gradients,
    })
}
