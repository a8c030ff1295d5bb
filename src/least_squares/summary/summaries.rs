//! The summaries of all spans, kept up to date as knots come, go and move.

use super::parts::Summary;
use super::pyramid::Pyramid;
use super::reduce::Reducer;
use crate::Result;
use crate::least_squares::points::Points;
use crate::memory::{TryGrow, reserved};
use std::ops::Range;

/// A summary for each span with more points than a polynomial has coefficients. The points of any
/// other span are their own summary, so memory never exceeds a few words a point.
/// Spans are counted from 0, empty ones included.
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
    /// One for each span, and one for the end.
    starts: Vec<Start>,
    values: Vec<f64>,
}

/// What the spans before one hold in all.
#[derive(Clone, Copy, Debug, Default)]
struct Start {
    points: u32,
    equations: u32,
    summaries: u32,
}

/// With more spans than this, saving memory matters more than saving an allocation.
pub const MANY_SPANS: usize = 1000;

/// Gives work space a length, and no particular contents. A large one gets no room to spare.
pub fn refit_work<T: Copy + Default>(work: &mut Vec<T>, len: usize) -> Result<()> {
    if len > work.capacity() {
        *work = Vec::new();
        *work = reserved(if len < MANY_SPANS { len + len / 2 } else { len })?;
    }
    work.try_resize(len, T::default())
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
        let (old, new, (order, stride)) =
            (&self.current, &mut self.spare, (self.order, self.stride));
        let (x, n) = (points.x, points.x.len());
        ensure!(u32::try_from(n).is_ok(), BadSize, "the fit needs {n} points, which is too many");
        refit_work(&mut new.starts, interior.len() + 2)?;
        // In long spans, a guess by proportion saves most of the search.
        let density = if n > 16 * new.starts.len() { n as f64 / (x[n - 1] - x[0]) } else { 0.0 };
        for span in 0..=interior.len() {
            let start = new.starts[span];
            let from = start.points as usize;
            let end = interior.get(span).map_or(n, |&knot| {
                let ahead = x.get(from).map_or(0, |site| ((knot - site) * density) as usize);
                first_at_or_after(x, from, n.min(from.saturating_add(ahead)), knot)
            });
            new.starts[span + 1] = Start {
                points: end as u32,
                equations: start.equations + order.min(end - from) as u32,
                summaries: start.summaries + u32::from(end - from > order),
            };
        }
        let count = new.starts[interior.len() + 1].summaries as usize;
        refit_work(&mut new.values, count.saturating_mul(stride))?;
        let ranges = new.starts.windows(2).map(|pair| pair[0].points..pair[1].points);
        let (long, mut cursor) = (ranges.filter(|range| range.len() > order), 0);
        for (range, summary) in long.zip(new.values.chunks_exact_mut(stride)) {
            // The old span that starts here, if there is one, ends at `cursor`.
            while old.starts.get(cursor).is_some_and(|start| start.points <= range.start) {
                cursor += 1;
            }
            let (start, end) = (range.start as usize, range.end as usize);
            if old.starts.get(cursor).is_some_and(|end| end.points == range.end)
                && old.starts[cursor - 1].points == range.start
            {
                let slot = old.starts[cursor - 1].summaries as usize;
                summary.copy_from_slice(&old.values[slot * stride..][..stride]);
            } else if let Some((pyramid, offset)) = pyramid {
                pyramid.reduce(&mut self.reducer, offset + start..offset + end, summary)?;
            } else {
                self.reducer.reduce(&points.part(start..end), summary)?;
            }
        }
        std::mem::swap(&mut self.current, &mut self.spare);
        if interior.len() > MANY_SPANS {
            self.spare = Partition::default();
        }
        Ok(())
    }

    /// The indices of a span's points.
    #[inline(always)]
    pub fn range(&self, span: usize) -> Range<usize> {
        self.current.starts[span].points as usize..self.current.starts[span + 1].points as usize
    }

    /// The indices of a span's equations: one for each point, up to the order.
    #[inline(always)]
    pub fn equations(&self, span: usize) -> Range<usize> {
        let starts = &self.current.starts;
        starts[span].equations as usize..starts[span + 1].equations as usize
    }

    /// A span's summary, unless its points are their own.
    #[inline(always)]
    pub fn summary(&self, span: usize) -> Option<Summary<&[f64]>> {
        let (starts, stride) = (&self.current.starts, self.stride);
        let slot = starts[span].summaries as usize;
        (starts[span + 1].summaries as usize > slot)
            .then(|| Summary::of(&self.current.values[slot * stride..][..stride], self.order))
    }

    /// The sum of squares that no polynomial removes from a span.
    #[inline(always)]
    pub fn remainder(&self, span: usize) -> f64 {
        self.summary(span).map_or(0.0, |summary| summary.remainder[0])
    }
}
