//! The summaries of all spans, kept up to date as knots come, go and move.

use super::Points;
use super::pyramid::Pyramid;
use super::reduce::{Reducer, Summary};
use crate::Result;
use crate::memory::TryGrow;
use std::ops::Range;

/// A summary for each span, empty spans included. Spans are counted from 0.
#[derive(Debug)]
pub struct Summaries {
    order: usize,
    stride: usize,
    reducer: Reducer,
    current: Partition,
    spare: Partition,
}

#[derive(Debug, Default)]
struct Partition {
    /// The first point of each span, then the number of points.
    starts: Vec<usize>,
    values: Vec<f64>,
}

/// The first index from `from` on whose site is not below `knot`. The search widens from `guess`.
#[inline]
pub fn first_at_or_after(x: &[f64], from: usize, guess: usize, knot: f64) -> usize {
    let guess = if (from..=x.len()).contains(&guess) { guess } else { from };
    let (mut low, mut high, mut stride) = (guess, guess, 1);
    while low > from && x[low - 1] >= knot {
        (high, low, stride) = (low - 1, low.saturating_sub(stride).max(from), stride * 8);
    }
    while high < x.len() && x[high] < knot {
        (low, high, stride) = (high + 1, x.len().min(high + stride), stride * 8);
    }
    low + x[low..high].partition_point(|&site| site < knot)
}

impl Summaries {
    /// No spans yet.
    pub fn new(degree: usize, dim: usize) -> Result<Self> {
        let (order, current, spare) = (degree + 1, Partition::default(), Partition::default());
        let (stride, reducer) = (Summary::len(order, dim), Reducer::new(order)?);
        Ok(Self { order, stride, reducer, current, spare })
    }

    /// Divides the points at these knots; a point on a knot goes to its right. Only spans whose
    /// points have changed are read again, so `points` must be the same in every call.
    /// A pyramid comes with the index in it of the first of these points.
    pub fn update(
        &mut self,
        points: &Points,
        pyramid: Option<(&Pyramid, usize)>,
        interior: &[f64],
    ) -> Result<()> {
        let (old, new, stride) = (&self.current, &mut self.spare, self.stride);
        new.starts.try_resize(interior.len() + 2, 0)?;
        new.values.try_resize((interior.len() + 1).saturating_mul(stride), 0.0)?;
        let (mut start, mut cursor, is_move) = (0, 0, old.starts.len() == new.starts.len());
        for (span, summary) in new.values.chunks_exact_mut(stride).enumerate() {
            // The old span that starts here, if there is one, ends at `cursor`.
            while old.starts.get(cursor).is_some_and(|&old_start| old_start <= start) {
                cursor += 1;
            }
            let old_end = old.starts.get(cursor).copied().unwrap_or(usize::MAX);
            let end = match interior.get(span) {
                Some(&knot) if is_move => {
                    first_at_or_after(points.x, start, old.starts[span + 1], knot)
                }
                Some(&knot) => first_at_or_after(points.x, start, old_end, knot),
                None => points.x.len(),
            };
            if end == old_end && old.starts[cursor - 1] == start {
                summary.copy_from_slice(&old.values[(cursor - 1) * stride..][..stride]);
            } else if let Some((pyramid, offset)) = pyramid {
                pyramid.reduce(&mut self.reducer, offset + start..offset + end, summary)?;
            } else {
                self.reducer.reduce(&points.part(start..end), summary)?;
            }
            (new.starts[span + 1], start) = (end, end);
        }
        std::mem::swap(&mut self.current, &mut self.spare);
        Ok(())
    }

    /// The indices of a span's points.
    #[inline(always)]
    pub fn range(&self, span: usize) -> Range<usize> {
        self.current.starts[span]..self.current.starts[span + 1]
    }

    /// A span's summary. Rows beyond its number of points are zero.
    #[inline(always)]
    pub fn summary(&self, span: usize) -> Summary<&[f64]> {
        Summary::of(&self.current.values[span * self.stride..][..self.stride], self.order)
    }
}
