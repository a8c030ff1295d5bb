//! Summaries of fixed runs of points, of doubling lengths. Any span's summary is a merge of a few
//! of them and of the points at its ends, so that moving a knot costs O(log n) and not O(n).

use super::parts::Summary;
use super::reduce::Reducer;
use crate::Result;
use crate::least_squares::points::Points;
use crate::memory::{TryGrow, filled, zeros};
use std::cell::RefCell;
use std::ops::Range;

/// A span of fewer leaves is read directly, which is then faster.
const LEAST_LEAVES: usize = 4;

/// The most summaries of spans that are cached.
const MOST_CACHED: usize = 512;

/// The points that afford one place in that cache.
const POINTS_PER_CACHED: usize = 32;

#[derive(Debug)]
pub struct Pyramid<'a> {
    points: Points<'a>,
    /// The points in a run of the lowest level.
    leaf: usize,
    stride: usize,
    levels: Vec<Vec<f64>>,
    /// The ends and summaries of recent spans, by a hash: most recur from one trial to the next.
    recent: RefCell<(Vec<[usize; 2]>, Vec<f64>)>,
}

impl<'a> Pyramid<'a> {
    pub fn new(points: Points<'a>, degree: usize) -> Result<Self> {
        let (leaf, stride) =
            ((64 / points.dim).max(4 * (degree + 1)), Summary::len(degree + 1, points.dim));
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
        let slots =
            (points.x.len() / POINTS_PER_CACHED.max(stride / points.dim)).clamp(1, MOST_CACHED);
        let recent = RefCell::new((filled(slots, [usize::MAX; 2])?, zeros(slots * stride)?));
        Ok(Self { points, leaf, stride, levels, recent })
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
        let ((ends, summaries), key) = (&mut *self.recent.borrow_mut(), [range.start, range.end]);
        let hash =
            (range.start as u32 ^ (range.end as u32).rotate_left(16)).wrapping_mul(0x9e37_79b9);
        let slot = ((u64::from(hash) * ends.len() as u64) >> 32) as usize;
        let known = &mut summaries[slot * self.stride..][..self.stride];
        if ends[slot] == key {
            summary.copy_from_slice(known);
        } else {
            self.gather(reducer, range, summary)?;
            known.copy_from_slice(summary);
            ends[slot] = key;
        }
        Ok(())
    }

    fn gather(
        &self,
        reducer: &mut Reducer,
        range: Range<usize>,
        summary: &mut [f64],
    ) -> Result<()> {
        let points = self.points.part(range.clone());
        if range.len() < LEAST_LEAVES * self.leaf {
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
