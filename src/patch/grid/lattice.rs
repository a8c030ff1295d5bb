//! The sites of a grid, by row and column.

use crate::patch::net::{Site, Vector};

pub struct Lattice {
    pub counts: [usize; 2],
    pub closed: [bool; 2],
    pub sites: Vec<Site>,
}

impl Lattice {
    /// The index of the site that is number `i` in direction `d`, and `j` in the other.
    #[inline]
    pub fn index(&self, d: usize, i: usize, j: usize) -> usize {
        if d == 0 { i * self.counts[1] + j } else { j * self.counts[1] + i }
    }

    #[inline]
    pub fn site(&self, d: usize, i: usize, j: usize) -> &Site {
        &self.sites[self.index(d, i, j)]
    }

    #[inline]
    pub fn point(&self, d: usize, i: usize, j: usize) -> Vector {
        self.site(d, i, j).point
    }

    /// The steps along direction `d`. A closed one has a step back to its start, which is empty if
    /// the caller repeated that.
    pub fn steps(&self, d: usize) -> usize {
        self.counts[d] - usize::from(!self.closed[d])
    }

    /// The number after `i` in direction `d`.
    #[inline]
    pub fn next(&self, d: usize, i: usize) -> usize {
        if i + 1 < self.counts[d] { i + 1 } else { 0 }
    }

    /// The length of step `i` along line `j` of direction `d`.
    #[inline]
    pub fn chord(&self, d: usize, i: usize, j: usize) -> f64 {
        (self.point(d, self.next(d, i), j) - self.point(d, i, j)).length()
    }

    /// The number, in direction `d`, of the row at this side.
    pub fn rim(&self, d: usize, side: usize) -> usize {
        side * (self.counts[d] - 1)
    }

    /// The mean length of the steps that leave that row.
    pub fn rim_step(&self, d: usize, side: usize) -> f64 {
        self.mean_along_row(d, |j| self.chord(d, self.rim(d, side) - side, j))
    }

    /// The mean parameter of row `i` of direction `d`.
    pub fn mean_parameter(&self, d: usize, i: usize) -> f64 {
        self.mean_along_row(d, |j| self.site(d, i, j).start[d])
    }

    fn mean_along_row(&self, d: usize, value: impl Fn(usize) -> f64) -> f64 {
        (0..self.counts[1 - d]).map(value).sum::<f64>() / self.counts[1 - d] as f64
    }
}
