//! Laying a skeleton flat, with each neighbourhood as nearly rigid as can be.
//!
//! See Liu, Zhang, Xu, Gotsman and Gortler, "A local/global approach to mesh parameterization"
//! (2008).

use super::graph::Laplacian;
use super::skeleton::Skeleton;
use crate::Result;
use crate::linalg::plane::{Flat, cross, dot, minus, plus, turn_between, turned, unit};
use crate::memory::{collected, zeros};
use crate::patch::net::Vector;

/// The times that the neighbourhoods are turned to suit the layout, and it is solved for again.
const ROUNDS: usize = 3;

/// A closed surface shows no more than this share of its nodes as a rim, where it is thinly sampled.
const LEAST_RIM: f64 = 0.02;

/// A node whose area shrinks below this share is crushed.
const CRUSHED: f64 = 0.2;

/// The share of the nodes that may be crushed or lie over others, as at a crease or a stray point.
const MOST_FAULTS: f64 = 0.04;

/// Nodes lie over each other if their distance shrinks below this share.
const OVERLAID: f64 = 0.1;

/// Where each node lies, and the gradients of its two coordinates.
pub struct Unrolling {
    pub places: Vec<Flat>,
    pub gradients: Vec<[Flat; 2]>,
}

impl Unrolling {
    /// Where a point lies that belongs to node `i`.
    pub fn place(&self, skeleton: &Skeleton, i: usize, point: Vector) -> Flat {
        let local = skeleton.local(i, point);
        plus(self.places[i], self.gradients[i].map(|gradient| dot(gradient, local)))
    }
}

pub fn unrolled(skeleton: &Skeleton) -> Result<Unrolling> {
    let (graph, count) = (&skeleton.graph, skeleton.frames.len());
    let rims = collected(
        skeleton
            .rims()?
            .into_iter()
            .zip(&skeleton.nodes.points)
            .filter_map(|(is_rim, &point)| is_rim.then_some(point)),
    )?;
    let is_open = rims.len() as f64 > LEAST_RIM * count as f64;
    ensure!(
        is_open,
        BadValue,
        "the points are no single patch: they close on themselves, as a sphere does"
    );
    let laplacian = Laplacian::new(graph, [(0, 0.0)].into_iter())?;
    let depth = |i: usize| {
        rims.iter().map(|&rim| (rim - skeleton.nodes.points[i]).square()).fold(f64::MAX, f64::min)
    };
    let middle =
        (0..count).map(|i| (depth(i), i)).max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, i)| i);
    let mut turns = first_turns(skeleton, &laplacian, middle)?;
    let mut places = Vec::new();
    for _ in 0..ROUNDS {
        let link = |i: usize, j: usize| turned(skeleton.link(i, j), turns[i]);
        let solve = |d: usize| laplacian.integrate(&|i, j| 0.5 * (link(i, j)[d] - link(j, i)[d]));
        places = collected(solve(0)?.into_iter().zip(solve(1)?).map(|(x, y)| [x, y]))?;
        for (i, turn) in turns.iter_mut().enumerate() {
            let each = graph.links[i]
                .iter()
                .map(|&j| turn_between(skeleton.link(i, j), minus(places[j], places[i])));
            *turn = unit(each.fold([0.0; 2], plus));
        }
    }
    let gradient = |i: usize, d: usize| skeleton.gradient(i, &|j| places[j][d] - places[i][d]);
    let gradients = collected((0..count).map(|i| [gradient(i, 0), gradient(i, 1)]))?;
    let lies_over = |i: usize, j: usize| {
        let (flat, points) = (minus(places[i], places[j]), &skeleton.nodes.points);
        let square = dot(flat, flat);
        square < skeleton.nodes.radius.powi(2)
            && square < OVERLAID * OVERLAID * (points[i] - points[j]).square()
    };
    let is_faulty = |&i: &usize| {
        cross(gradients[i][0], gradients[i][1]) < CRUSHED || (0..count).any(|j| lies_over(i, j))
    };
    ensure!(
        (0..count).filter(is_faulty).count() as f64 <= MOST_FAULTS * count as f64,
        BadValue,
        "the points are no single patch: they branch, overlap or close on themselves; for a tube, set u_periodic or v_periodic"
    );
    Ok(Unrolling { places, gradients })
}

/// The turn of each node's plane that best agrees with its neighbours'.
fn first_turns(skeleton: &Skeleton, laplacian: &Laplacian, middle: usize) -> Result<Vec<Flat>> {
    use std::f64::consts::TAU;
    let twist = |i: usize, j: usize| {
        let [cos, sin] = turn_between(skeleton.link(j, i), skeleton.link(i, j));
        (-sin).atan2(-cos)
    };
    // The angles along a tree from the middle settle how many whole turns each link has.
    let mut rough = zeros(skeleton.frames.len())?;
    for &(node, before) in &skeleton.graph.walk(middle, &|_| true)?[1..] {
        rough[node] = rough[before] + twist(before, node);
    }
    let angles = laplacian.integrate(&|i, j| {
        let twist = twist(i, j);
        twist + TAU * ((rough[j] - rough[i] - twist) / TAU).round()
    })?;
    collected(angles.into_iter().map(|angle| [angle.cos(), angle.sin()]))
}
