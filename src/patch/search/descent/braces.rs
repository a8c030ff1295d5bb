//! Braces keep the surface from slowing to a stop at an edge, where it would curl into a hook.
//!
//! Where the surface is flat, no distance tells how fast it leaves an edge. A brace acts once that
//! speed falls below a share of the speed in the middle of the first span.

use super::equations::{Metric, Term};
use crate::Result;
use crate::memory::TryGrow;
use crate::patch::net::{Net, Vector};
use crate::patch::options::EACH_EDGE;

/// The share of the inner speed below which a brace acts.
const SLOWEST: f64 = 0.6;

/// A further fall by this share of the inner speed counts as much as one distance.
const STIFFNESS: f64 = 0.03;

/// The braces in each span along an edge.
const PER_SPAN: usize = 3;

pub struct Brace {
    at: [f64; 2],
    across: usize,
    /// The unit vector along which the surface crosses the edge.
    direction: Vector,
    inner_speed: f64,
    /// By how many distances' worth the speed falls short.
    pub error: f64,
}

impl Brace {
    /// The term that restores the speed, among distances of about `level`.
    pub fn term(&self, level: f64) -> Term {
        let metric =
            Metric::new(0.0, (level / (STIFFNESS * self.inner_speed)).powi(2), self.direction);
        let target = self.direction * (SLOWEST * self.inner_speed);
        Term { at: self.at, derivative: Some(self.across), metric, target }
    }
}

/// The braces that act on a net.
pub fn braces_of(net: &Net) -> Result<Vec<Brace>> {
    let mut braces = Vec::new();
    for (across, side) in EACH_EDGE.into_iter().filter(|&(d, _)| !net.axes[d].is_closed) {
        let breaks = &net.axes[across].breaks;
        let first = side * (breaks.len() - 2);
        for t in net.axes[1 - across].subdivided(PER_SPAN)?.into_iter().chain([1.0]) {
            let (mut at, mut inside) = ([t; 2], [t; 2]);
            (at[across], inside[across]) = (side as f64, breaks[first].midpoint(breaks[first + 1]));
            let [outer, inner] = [at, inside].map(|at| net.jet(at).tangents[across]);
            let direction = if outer.dot(inner) > 0.0 { outer.unit() } else { inner.unit() };
            let inner_speed = inner.length();
            let error = (SLOWEST - outer.dot(direction) / inner_speed) / STIFFNESS;
            // Along a pole there is no speed to keep.
            if error > 0.0 && inner_speed > f64::EPSILON.sqrt() {
                braces.try_push(Brace { at, across, direction, inner_speed, error })?;
            }
        }
    }
    Ok(braces)
}
