//! Summaries of fixed runs of points, of doubling lengths. Any span's summary is a merge of a few
//! of them and of the points at its ends, so that moving a knot costs O(log n) and not O(n).

use super::Points;
use super::reduce::{Reducer, Summary};
use crate::Result;
use crate::memory::{TryGrow, zeros};
use std::ops::Range;

/// A span of fewer leaves is read directly, which is then faster.
const LEAST_LEAVES: usize = 6;

#[derive(Debug)]
pub struct Pyramid<'a> {
    points: Points<'a>,
    /// The points in a run of the lowest level.
    leaf: usize,
    stride: usize,
    levels: Vec<Vec<f64>>,
}

impl<'a> Pyramid<'a> {
    pub fn new(points: Points<'a>, degree: usize) -> Result<Self> {
        let (leaf, stride) =
            ((128 / points.dim).max(4 * (degree + 1)), Summary::len(degree + 1, points.dim));
        let (mut reducer, mut levels) = (Reducer::new(degree + 1)?, Vec::<Vec<f64>>::new());
        let mut run = leaf;
        while run * 2 <= points.x.len() && leaf * LEAST_LEAVES <= points.x.len() {
            let mut level = zeros(points.x.len() / run * stride)?;
            for (i, summary) in level.chunks_exact_mut(stride).enumerate() {
                let part = points.part(i * run..(i + 1) * run);
                match levels.last() {
                    None => reducer.reduce(&part, summary)?,
                    Some(below) => {
                        let half =
                            |h| (part.x[h * run / 2], &below[(2 * i + h) * stride..][..stride]);
                        reducer.merge(&part, 0..run, (0..2).map(half), summary)?;
                    }
                }
            }
            levels.try_push(level)?;
            run *= 2;
        }
        Ok(Self { points, leaf, stride, levels })
    }

    /// The most points that are read for one span.
    pub fn most_read(&self) -> usize {
        self.leaf * LEAST_LEAVES
    }

    /// Writes the summary of a run of the points.
    pub fn reduce(
        &self,
        reducer: &mut Reducer,
        range: Range<usize>,
        summary: &mut [f64],
    ) -> Result<()> {
        let points = self.points.part(range.clone());
        if range.len() < self.most_read() {
            return reducer.reduce(&points, summary);
        }
        let (mut next, end) = (range.start.div_ceil(self.leaf), range.end / self.leaf);
        let covered = next * self.leaf - range.start..end * self.leaf - range.start;
        let parts = std::iter::from_fn(|| {
            let fitting = (end - next).checked_ilog2()?;
            let level = (fitting.min(next.trailing_zeros()) as usize).min(self.levels.len() - 1);
            let summary = &self.levels[level][(next >> level) * self.stride..][..self.stride];
            let origin = self.points.x[next * self.leaf];
            next += 1 << level;
            Some((origin, summary))
        });
        reducer.merge(&points, covered, parts, summary)
    }
}
