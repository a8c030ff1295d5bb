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

/// The first index from `from` on whose site is not below `knot`; `guess` is tried first.
#[inline]
pub fn first_at_or_after(x: &[f64], from: usize, guess: usize, knot: f64) -> usize {
    if guess >= from && guess < x.len() && x[guess] >= knot && (guess == 0 || x[guess - 1] < knot) {
        return guess;
    }
    let mut stride = 8;
    while from + stride < x.len() && x[from + stride] < knot {
        stride *= 4;
    }
    from + x[from..x.len().min(from + stride)].partition_point(|&site| site < knot)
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
        let (mut start, mut cursor) = (0, 0);
        for (span, summary) in new.values.chunks_exact_mut(stride).enumerate() {
            // The old span that starts here, if there is one, ends at `cursor`.
            while old.starts.get(cursor).is_some_and(|&old_start| old_start <= start) {
                cursor += 1;
            }
            let old_end = old.starts.get(cursor).copied().unwrap_or(usize::MAX);
            let end = match interior.get(span) {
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
