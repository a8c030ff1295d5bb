//! A section's samples, and places on it as shares of its length.

use crate::fit::Trace;
use crate::linalg::scale::distance;
use crate::linalg::space::{Vector, cross, minus, plus, unit, vector};
use crate::patch::polygon::locate;
use crate::{Curve, Result};

/// A section that is more than a point.
pub struct Section<'a> {
    /// Its place in the caller's list.
    pub index: usize,
    pub curve: &'a Curve,
    pub is_closed: bool,
    /// The samples in the loft's sense, so their parameters may decrease.
    pub trace: Trace,
    /// The share of the length before each sample.
    pub shares: Vec<f64>,
    pub centre: Vector,
    /// The area that it encloses with its chord, along the normal and over its squared length.
    pub area: Vector,
    /// The chord between its ends over its length.
    pub opening: f64,
}

impl<'a> Section<'a> {
    pub fn new(index: usize, curve: &'a Curve, trace: Trace, is_closed: bool) -> Result<Self> {
        let (mut shares, last) = (trace.lengths()?, trace.x.len() - 1);
        let (length, first) = (shares[last], vector(trace.point(0)));
        shares.iter_mut().for_each(|share| *share /= length);
        let (mut centre, mut area) = (first, [0.0; 3]);
        for i in 0..last {
            let [from, to] = [i, i + 1].map(|i| minus(vector(trace.point(i)), first));
            centre = plus(centre, 0.5 * (shares[i + 1] - shares[i]), plus(from, 1.0, to));
            area = plus(area, 0.5 / (length * length), cross(from, to));
        }
        let opening = distance(&first, trace.point(last)) / length;
        Ok(Self { index, curve, is_closed, trace, shares, centre, area, opening })
    }

    pub fn reverse(&mut self) {
        let (trace, last) = (&mut self.trace, self.shares.len() - 1);
        trace.x.reverse();
        trace.y.as_chunks_mut::<3>().0.reverse();
        trace.corners.iter_mut().for_each(|corner| *corner = (last - *corner) % last);
        trace.corners.sort_unstable();
        self.shares.reverse();
        self.shares.iter_mut().for_each(|share| *share = 1.0 - *share);
        self.area = self.area.map(|part| -part);
    }

    /// The start of the side at a share of the length, the way along it, and the share of that.
    /// On a closed section the share may lie laps away.
    fn side_at(&self, share: f64) -> (Vector, Vector, f64) {
        let share = if self.is_closed { share.rem_euclid(1.0) } else { share };
        let (side, along) = locate(&self.shares, share);
        let [from, to] = [side, side + 1].map(|i| vector(self.trace.point(i)));
        (from, minus(to, from), along)
    }

    pub fn heading_at(&self, share: f64) -> Vector {
        unit(self.side_at(share).1)
    }

    pub fn point_at(&self, share: f64) -> Vector {
        let (from, way, along) = self.side_at(share);
        plus(from, along, way)
    }
}
