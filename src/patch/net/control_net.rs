//! Two axes and their control points.

use super::axis::{Axis, CUBIC, MAX_PATCH_ORDER};
use super::vector::Vector;
use crate::Result;
use crate::memory::filled;

/// A point of the surface, and the derivatives there by u and by v.
#[derive(Clone, Copy)]
pub struct Jet {
    pub point: Vector,
    pub tangents: [Vector; 2],
}

impl Jet {
    /// The unit normal, or zero where there is none.
    #[inline]
    pub fn normal(&self) -> Vector {
        self.tangents[0].cross(self.tangents[1]).unit()
    }
}

pub struct Net {
    pub axes: [Axis; 2],
    /// The control points, v's index running fastest. A closed direction's repeats are there too.
    pub points: Vec<Vector>,
}

impl Net {
    /// A net with every control point at the origin.
    pub fn new(axes: [Axis; 2]) -> Result<Self> {
        Ok(Self { points: filled(axes[0].count() * axes[1].count(), Vector::ZERO)?, axes })
    }

    pub fn counts(&self) -> [usize; 2] {
        [self.axes[0].count(), self.axes[1].count()]
    }

    pub fn is_bicubic(&self) -> bool {
        self.axes[0].degree + 1 == CUBIC && self.axes[1].degree + 1 == CUBIC
    }

    /// The index of control point `across` in direction `d`, and `along` in the other.
    pub fn index(&self, d: usize, across: usize, along: usize) -> usize {
        let (i, j) = if d == 0 { (across, along) } else { (along, across) };
        i * self.axes[1].count() + j
    }

    #[inline]
    pub fn confined(&self, at: [f64; 2]) -> [f64; 2] {
        [self.axes[0].confined(at[0]), self.axes[1].confined(at[1])]
    }

    pub fn jet(&self, at: [f64; 2]) -> Jet {
        if self.is_bicubic() {
            dispatch_quads!(|_simd| self.jet_of_order::<CUBIC>(at))
        } else {
            self.jet_of_order::<MAX_PATCH_ORDER>(at)
        }
    }

    #[inline(always)]
    fn jet_of_order<const N: usize>(&self, at: [f64; 2]) -> Jet {
        let (u, v) = (self.axes[0].basis::<N>(at[0]), self.axes[1].basis::<N>(at[1]));
        let (stride, order) = (self.axes[1].count(), self.axes[1].order::<N>());
        let mut jet = Jet { point: Vector::ZERO, tangents: [Vector::ZERO; 2] };
        for i in 0..self.axes[0].order::<N>() {
            let row = &self.points[(u.first + i) * stride + v.first..][..order];
            let (mut value, mut slope) = (Vector::ZERO, Vector::ZERO);
            for j in 0..order {
                value += row[j] * v.values[j];
                slope += row[j] * v.slopes[j];
            }
            jet.point += value * u.values[i];
            jet.tangents[0] += value * u.slopes[i];
            jet.tangents[1] += slope * u.values[i];
        }
        jet
    }
}
