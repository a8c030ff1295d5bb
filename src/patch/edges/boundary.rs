//! The knots that the edges call for, and the control points that they fix.

use super::pin::{Pin, SAME_KNOT};
use crate::Result;
use crate::memory::{TryGrow, collected, filled};
use crate::patch::frame::Frame;
use crate::patch::net::{Axis, MAX_PATCH_ORDER, Net, Vector};
use crate::patch::options::{DIRECTIONS, EACH_EDGE, EDGES, PatchOptions};
use std::iter::repeat_n;

/// Points that are to be one may differ by this share of the data's size, or by some roundings.
const SAME_POINT: f64 = 1e-9;
const ROUNDINGS: f64 = 64.0;

pub struct Boundary<'a> {
    pub degrees: [usize; 2],
    pub closed: [bool; 2],
    pub pins: [[Option<Pin<'a>>; 2]; 2],
    /// The point to which an edge collapses.
    pub poles: [[Option<Vector>; 2]; 2],
    /// Whether the two edges across an open direction are one curve, as at a trailing edge.
    pub is_joined: [bool; 2],
}

impl<'a> Boundary<'a> {
    pub fn new(degrees: [usize; 2], options: &PatchOptions<'a>, frame: &Frame) -> Result<Self> {
        for (name, degree) in ["degree", "v_degree"].into_iter().zip(degrees) {
            let most = MAX_PATCH_ORDER - 1;
            ensure!(
                degree <= most,
                BadDegree,
                "{name} = {degree} is above {most}, the highest for a patch"
            );
        }
        let (pins, poles, is_joined) = Default::default();
        let mut boundary = Self { degrees, closed: options.periodic, pins, poles, is_joined };
        for (d, side) in EACH_EDGE {
            let pin = |edge| Pin::new(EDGES[d][side], edge, degrees[1 - d], frame);
            boundary.pins[d][side] = options.edges[d][side].map(pin).transpose()?;
        }
        Ok(boundary)
    }

    /// The interior knots of direction `d` that the curves along it have.
    pub fn needed_knots(&self, d: usize) -> Result<Vec<f64>> {
        let pins = self.pins[1 - d].iter().flatten();
        let mut all = collected(pins.flat_map(|pin| pin.needed_knots(self.degrees[d])))?;
        all.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut knots = Vec::new();
        for run in all.chunk_by(|a, b| b.0 - a.0 <= SAME_KNOT) {
            let count = run.iter().map(|&(_, count)| count).max().unwrap_or(1);
            knots.try_extend(repeat_n(run[0].0, count.min(self.degrees[d])))?;
        }
        Ok(knots)
    }

    /// Checks that the curves, which run the patch's way, meet each other and close where the patch
    /// does. A pole moves to the end of a curve, and a curve whose ends differ undoes a join.
    pub fn reconcile(&mut self, frame: &Frame) -> Result<()> {
        let same = SAME_POINT.max(ROUNDINGS * frame.rounding);
        for (d, side) in EACH_EDGE {
            let Some(pin) = &self.pins[d][side] else { continue };
            let (name, along) = (pin.name, 1 - d);
            self.is_joined[along] &= (pin.end(0) - pin.end(1)).length() <= same;
            for end in 0..2 {
                self.poles[along][end] = self.poles[along][end].map(|_| pin.end(end));
                let Some(other) = &self.pins[along][end] else { continue };
                let (gap, other) = ((pin.end(end) - other.end(side)).length(), other.name);
                let shown = frame.shown(gap);
                ensure!(
                    gap <= same,
                    BadValue,
                    "{name}_edge and {other}_edge end {shown} apart: they must share a corner"
                );
            }
            if self.closed[along] {
                let axis = Axis::new(self.degrees[along], true, &self.needed_knots(along)?)?;
                let repeats = |i: usize| {
                    let again = pin.control_point(&axis, i + axis.distinct_count());
                    (again - pin.control_point(&axis, i)).length() <= same
                };
                ensure!(
                    (0..axis.degree).all(repeats),
                    BadValue,
                    "{} is closed, but {name}_edge is not a periodic curve of degree {}",
                    DIRECTIONS[along],
                    axis.degree
                );
            }
        }
        Ok(())
    }

    /// Sets the control points that the edges fix, and says which they are.
    pub fn fix(&self, net: &mut Net) -> Result<Vec<bool>> {
        let mut is_fixed = filled(net.points.len(), false)?;
        for (d, side) in EACH_EDGE {
            let row = side * (net.axes[d].count() - 1);
            for i in 0..net.axes[1 - d].count() {
                let along = &net.axes[1 - d];
                let on_curve = |pin: &Pin| pin.control_point(along, i % along.distinct_count());
                let Some(point) = self.pins[d][side].as_ref().map(on_curve).or(self.poles[d][side])
                else {
                    break;
                };
                let index = net.index(d, row, i);
                (net.points[index], is_fixed[index]) = (point, true);
            }
        }
        Ok(is_fixed)
    }
}
