//! Laying a section on the one before it: the turn of its plane, its sense and its start.

use super::section::Section;
use crate::linalg::scale::{distance, norm};
use crate::linalg::space::{Vector, dot, minus, plus, unit};

/// The even places at which two sections are compared.
const PLACES: usize = 128;

/// A section is a loop if its ends are within this share of its length, and it encloses this share
/// of its squared length. A circle has 0.08, and an aerofoil of 1% thickness 0.002.
const LOOP_OPENING: f64 = 0.25;
const LOOP_AREA: f64 = 2e-4;

/// Another section has a plane from this area on, as an arc of a radian does.
const ARC_AREA: f64 = 0.07;

/// The way from one section to the next crosses a plane if the cosine to its normal is above this.
const CROSSING: f64 = 0.05;

/// The least rotation that takes one unit normal to another; none if both are zero.
#[derive(Clone, Copy, Default)]
pub struct Rotation([Vector; 2]);

impl Rotation {
    pub fn apply(&self, x: Vector) -> Vector {
        let ([from, to], sum) = (self.0, plus(self.0[0], 1.0, self.0[1]));
        plus(plus(x, -dot(sum, x) / (1.0 + dot(from, to)), sum), 2.0 * dot(from, x), to)
    }
}

/// How a section lies on the one before it.
#[derive(Clone, Copy, Default)]
pub struct Alignment {
    /// From the earlier section's plane to this one's.
    pub rotation: Rotation,
    /// What a share of the earlier one's length gains on this one, if they are closed.
    pub shift: f64,
    /// Whether this one must be reversed for that.
    pub is_opposed: bool,
}

pub fn align(before: &Section, section: &Section) -> Alignment {
    let is_loop = |it: &Section| it.opening < LOOP_OPENING && norm(&it.area) > LOOP_AREA;
    let has_plane = |it: &Section| is_loop(it) || norm(&it.area) > ARC_AREA;
    let (mut rotation, mut senses) = (Rotation::default(), &[false, true][..]);
    let have_planes = has_plane(before) && has_plane(section);
    let way = minus(section.centre, before.centre);
    if have_planes {
        // Both normals face the way that the loft goes, which holds round a bend too.
        let (from, to) = (unit(before.area), unit(section.area));
        let [leaving, arriving] = [from, to].map(|n| dot(n, unit(way)));
        let crosses = leaving.abs().min(arriving.abs()) > CROSSING;
        let is_opposed = if crosses { leaving * arriving } else { dot(from, to) } < 0.0;
        rotation = Rotation([from, to.map(|part| if is_opposed { -part } else { part })]);
        if is_loop(before) && is_loop(section) {
            senses = &senses[usize::from(is_opposed)..][..1];
        }
    }
    let places = |it: &Section, is_opposed: bool| -> [Vector; PLACES] {
        std::array::from_fn(|i| {
            let share = (i as f64 + 0.5) / PLACES as f64;
            minus(it.point_at(if is_opposed { 1.0 - share } else { share }), it.centre)
        })
    };
    let earlier = places(before, false).map(|place| rotation.apply(place));
    let mut best = (f64::NEG_INFINITY, Alignment::default());
    for &is_opposed in senses {
        let later = places(section, is_opposed);
        let likeness = |step: usize| -> f64 {
            (0..PLACES).map(|i| dot(earlier[i], later[(i + step) % PLACES])).sum()
        };
        let (mut most, mut shift) = (likeness(0), 0.0);
        if section.is_closed {
            let all: [f64; PLACES] = std::array::from_fn(likeness);
            let step = (0..PLACES).fold(0, |best, i| if all[i] > all[best] { i } else { best });
            let [left, right] = [PLACES - 1, 1].map(|on| all[step] - all[(step + on) % PLACES]);
            let vertex =
                if left + right > 0.0 { 0.5 * (left - right) / (left + right) } else { 0.0 };
            (most, shift) = (all[step], (step as f64 + vertex) / PLACES as f64);
        } else if !have_planes {
            // Rulings that cross are longer, even where a bend turns a section by a right angle.
            let ruling = |i: usize| distance(&earlier[i], &plus(later[i], 1.0, way));
            most = -(0..PLACES).map(ruling).sum::<f64>();
        }
        if most > best.0 {
            best = (most, Alignment { rotation, shift, is_opposed });
        }
    }
    best.1
}
