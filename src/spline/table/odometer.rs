//! Walking through an array of any rank.

use crate::limits::MAX_RANK;

/// Every index below some extents in turn, the last axis running fastest.
pub struct Odometer<'a> {
    extents: &'a [usize],
    index: [usize; MAX_RANK],
    has_started: bool,
}

impl<'a> Odometer<'a> {
    pub fn new(extents: &'a [usize]) -> Self {
        Self { extents, index: [0; MAX_RANK], has_started: false }
    }

    /// The next index. With no axes there is one, which is empty.
    #[inline]
    pub fn advance(&mut self) -> Option<&[usize]> {
        let (extents, index) = (self.extents, &mut self.index[..self.extents.len()]);
        if !std::mem::replace(&mut self.has_started, true) {
            return (!extents.contains(&0)).then_some(index);
        }
        let axis = (0..extents.len()).rev().find(|&axis| index[axis] + 1 < extents[axis])?;
        index[axis] += 1;
        index[axis + 1..].fill(0);
        Some(index)
    }
}

/// The strides of an array of points of `dim` values, whose last axis runs fastest.
pub fn strides(extents: &[usize], dim: usize) -> [usize; MAX_RANK] {
    let (mut strides, mut stride) = ([0; MAX_RANK], dim);
    for axis in (0..extents.len()).rev() {
        strides[axis] = stride;
        stride *= extents[axis];
    }
    strides
}
