//! A section as a function of the surface's parameter u.

use super::section::Section;
use crate::fit::{Trace, evaluate_curve};
use crate::linalg::space::Vector;
use crate::memory::{TryGrow, collected};
use crate::patch::polygon::look_up;
use crate::{Curve, Result};

pub struct Rib<'a> {
    /// The section's place in the caller's list.
    pub index: usize,
    pub centre: Vector,
    curve: &'a Curve,
    /// What the curve's values are multiplied by.
    scale: f64,
    is_closed: bool,
    /// The values of u over one lap from the curve's start, and its own parameters there.
    lap: Vec<f64>,
    own: Vec<f64>,
    /// Its samples in order of u, from 0 to 1.
    pub trace: Trace,
}

impl<'a> Rib<'a> {
    /// Takes the values of u at a section's samples.
    pub fn new(section: Section<'a>, lap: Vec<f64>, scale: f64) -> Result<Self> {
        let Section { index, centre, curve, is_closed, trace: Trace { x: own, y, .. }, .. } =
            section;
        let mut rib =
            Self { index, centre, curve, scale, is_closed, lap, own, trace: Trace::new(3) };
        let places = rib.lap.iter().map(|u| if is_closed { u.rem_euclid(1.0) } else { *u });
        let mut places = collected(places.zip(0..).filter(|(u, _)| 0.0 < *u && *u < 1.0))?;
        places.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let mut ends = [[0.0; 3]; 2];
        rib.evaluate(0.0, &mut ends[0])?;
        rib.evaluate(if is_closed { 0.0 } else { 1.0 }, &mut ends[1])?;
        rib.trace.push(0.0, &ends[0])?;
        places.iter().try_for_each(|&(u, i): &(f64, usize)| rib.trace.push(u, &y[3 * i..][..3]))?;
        rib.trace.push(1.0, &ends[1])?;
        Ok(rib)
    }

    /// The curve's own parameter at a value of u.
    fn own_parameter(&self, u: f64) -> f64 {
        let (first, (start, end)) = (self.lap[0], self.curve.domain());
        let u = if self.is_closed { first + (u - first).rem_euclid(1.0) } else { u };
        look_up(&self.lap, &self.own, u).clamp(start, end)
    }

    pub fn evaluate(&self, u: f64, point: &mut [f64]) -> Result<()> {
        evaluate_curve(self.curve, self.own_parameter(u), point)?;
        point.iter_mut().for_each(|part| *part *= self.scale);
        Ok(())
    }

    /// The points at some values of u, and vectors along the tangents there.
    pub fn motion(&self, sites: &[f64]) -> Result<[Vec<Vector>; 2]> {
        let own = collected(sites.iter().map(|&u| self.own_parameter(u)))?;
        let mut motion = [Vec::new(), Vec::new()];
        for (derivative, values) in motion.iter_mut().enumerate() {
            values.try_resize(own.len(), [0.0; 3])?;
            self.curve.pieces().eval_inside(&own, derivative, values.as_flattened_mut());
        }
        motion[0].as_flattened_mut().iter_mut().for_each(|part| *part *= self.scale);
        Ok(motion)
    }
}
