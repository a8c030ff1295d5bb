//! The linear algebra of a curve, at a cost that does not depend on the number of points.
//!
//! A span's points are reduced to a summary (`least_squares::summary`) when they change, and the summary to
//! a *block*, a small triangle over the span's B-splines, when a knot near it changes. A fit
//! rotates the blocks into one band.

use super::axis::{AxisKnots, MAX_DEGREE, SpanResidual};
use super::search::SmoothingModel;
use crate::Result;
use crate::least_squares::{Points, Reducer, Summary, first_at_or_after};
use crate::linalg::triangle::{Triangle, absorb, spread, unrolled};
use crate::memory::{TryGrow, reserved, zeros};
use crate::spline::basis;
use std::ops::Range;

/// The points of a span with no more than this are rows themselves, without a summary.
const FEW_POINTS: usize = 12;

/// The longest work space that stays on the stack.
const STACK_VALUES: usize = 12;

#[derive(Clone, Copy, Debug)]
struct SpanSlot {
    start: u32,
    end: u32,
    /// The place of its block and of its summary.
    slot: u32,
}

impl SpanSlot {
    fn points(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Makes the rows of spans, and keeps their summaries.
#[derive(Debug)]
pub(super) struct SpanRows<'a> {
    points: Points<'a>,
    reducer: Option<Reducer>,
    summaries: Vec<f64>,
}

impl<'a> SpanRows<'a> {
    pub fn new(points: Points<'a>) -> Self {
        Self { points, reducer: None, summaries: Vec::new() }
    }

    /// As [`Self::visit`], for the points of a span that is seen once.
    #[inline(always)]
    pub fn visit_once<const ORDER: usize>(
        &mut self,
        points: Range<usize>,
        window_and_dim: (&[f64], usize),
        add: impl FnMut(f64, [f64; ORDER], &[f64]),
    ) -> Result<f64> {
        let span = SpanSlot { start: points.start as u32, end: points.end as u32, slot: 0 };
        self.summarize(span, ORDER)?;
        Ok(self.visit(span, window_and_dim, add))
    }

    /// Brings a span's summary up to date with its points.
    fn summarize(&mut self, span: SpanSlot, order: usize) -> Result<()> {
        if span.points().len() <= FEW_POINTS {
            return Ok(());
        }
        let reducer = match &mut self.reducer {
            Some(reducer) => reducer,
            none => none.insert(Reducer::new(order)?),
        };
        let len = Summary::len(order, self.points.dim);
        let place = span.slot as usize * len;
        self.summaries.try_resize(self.summaries.len().max(place + len), 0.0)?;
        reducer.reduce(&self.points.part(span.points()), &mut self.summaries[place..][..len])
    }

    /// Shows `add` the weight, entries and right sides of each row of a span, and returns the sum
    /// of squares that they leave out. `window` is the `2 * degree` knots around the span.
    #[inline(always)]
    fn visit<const ORDER: usize>(
        &self,
        span: SpanSlot,
        (window, dim): (&[f64], usize),
        mut add: impl FnMut(f64, [f64; ORDER], &[f64]),
    ) -> f64 {
        let (Points { x, y, .. }, count) = (self.points, span.points().len());
        let (mut at_nodes, mut summary) = ([[0.0; ORDER]; ORDER], None);
        if count > FEW_POINTS {
            let len = Summary::len(ORDER, dim);
            let parts = Summary::of(&self.summaries[span.slot as usize * len..][..len], ORDER);
            // The nodes are measured from the first site, so that a far origin costs no digits.
            let mut shifted = [0.0; 2 * MAX_DEGREE];
            (0..2 * ORDER - 2).for_each(|i| shifted[i] = window[i] - x[span.start as usize]);
            unrolled!(i < ORDER => at_nodes[i] = values(&shifted, parts.nodes[i]));
            summary = Some(parts);
        }
        for row in 0..if summary.is_some() { ORDER } else { count } {
            let (weight, entries, right) = if let Some(summary) = &summary {
                let (factors, mut entries) =
                    (&summary.triangle[row * ORDER..][..ORDER], [0.0; ORDER]);
                for node in 0..ORDER {
                    (0..ORDER).for_each(|i| entries[i] += factors[node] * at_nodes[node][i]);
                }
                (1.0, entries, &summary.right[row * dim..][..dim])
            } else {
                let i = span.start as usize + row;
                (self.points.weight(i).powi(2), values(window, x[i]), &y[i * dim..][..dim])
            };
            add(weight, entries, right);
        }
        summary.map_or(0.0, |summary| summary.remainder[0])
    }
}

/// The B-splines at `x` of the span in the middle of `window`.
#[inline(always)]
pub(super) fn values<const ORDER: usize>(window: &[f64], x: f64) -> [f64; ORDER] {
    let mut values = [1.0; ORDER];
    unrolled!(step < ORDER => if step > 0 {
        basis::raise(window, step, ORDER - 2, x, &mut values);
    });
    values
}

/// A row that starts at unknown `first`, without its entries outside `free`.
#[inline(always)]
fn within<const W: usize>(free: Option<Range<usize>>, first: usize, row: [f64; W]) -> [f64; W] {
    let Some(free) = free else { return row };
    std::array::from_fn(|i| if free.contains(&(first + i)) { row[i] } else { 0.0 })
}

/// A curve's model. `WIDE` is `ORDER + 1`. `PLAIN` says that the curve is open, holds no
/// coefficient and has one coordinate, so that a row's tail is one number.
#[derive(Debug)]
pub(super) struct CurveModel<'a, const ORDER: usize, const WIDE: usize, const PLAIN: bool> {
    rows: SpanRows<'a>,
    /// The coefficients at each end that no row touches, and that therefore stay 0.
    held: [usize; 2],
    /// The knot vector of the last fit.
    knots: Vec<f64>,
    spans: Vec<SpanSlot>,
    /// For each slot: a triangle as in [`absorb`], the sum of squares that it leaves out, and
    /// the B-splines at the first point.
    blocks: Vec<f64>,
    pub factor: Triangle,
    smoothed: Triangle,
    jumps: Vec<f64>,
    /// The solution, with spare values after it.
    pub coefficients: Vec<f64>,
}

/// Binds `$name` to `$len` zeros: in a register if the curve is plain, and on the stack if few.
macro_rules! work_space {
    ($name:ident, $len:expr) => {
        let (len, mut few) = (if PLAIN { 1 } else { $len }, [0.0; STACK_VALUES]);
        let mut many = if len > few.len() { zeros(len)? } else { Vec::new() };
        let $name = if len > few.len() { &mut many[..] } else { &mut few[..len] };
    };
}

impl<'a, const ORDER: usize, const WIDE: usize, const PLAIN: bool>
    CurveModel<'a, ORDER, WIDE, PLAIN>
{
    pub fn new(points: Points<'a>, held: [usize; 2]) -> Self {
        Self {
            rows: SpanRows::new(points),
            held,
            knots: Vec::new(),
            spans: Vec::new(),
            blocks: Vec::new(),
            factor: Triangle::default(),
            smoothed: Triangle::default(),
            jumps: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    #[inline(always)]
    fn dim(&self) -> usize {
        if PLAIN { 1 } else { self.rows.points.dim }
    }

    /// The border and the right sides of a row's tail.
    #[inline(always)]
    fn tail(&self) -> (usize, usize) {
        (if PLAIN { 0 } else { self.factor.border() }, self.dim())
    }

    #[inline(always)]
    fn block_len(&self) -> usize {
        ORDER * (ORDER + self.dim()) + 1 + ORDER
    }

    /// The unknowns that rows may touch, if any are held.
    #[inline(always)]
    fn free(&self) -> Option<Range<usize>> {
        (!PLAIN && self.held != [0; 2]).then(|| self.held[0]..self.factor.unknowns() - self.held[1])
    }

    /// The first point from `from` on that is not before the knot that ends span `index`.
    #[inline(always)]
    fn end_of(&self, knots: &[f64], index: usize, from: usize) -> usize {
        let x = self.rows.points.x;
        let is_last = index + 2 * ORDER == knots.len();
        if is_last { x.len() } else { first_at_or_after(x, from, from, knots[index + ORDER]) }
    }

    /// Takes new knots, and remakes the summaries and blocks that they change.
    fn update(&mut self, knots: &[f64]) -> Result<()> {
        let (count, len) = (knots.len() + 1 - 2 * ORDER, self.block_len());
        let (mut spans, mut cursor, mut start) = (reserved(count)?, 0, 0);
        self.blocks.try_room((count - self.spans.len()).max(8) * len)?;
        for index in 0..count {
            let window = &knots[index + 1..][..2 * ORDER - 2];
            let old_window = |cursor: usize| &self.knots[cursor + 1..][..2 * ORDER - 2];
            while cursor < self.spans.len() && old_window(cursor)[ORDER - 2] < window[ORDER - 2] {
                cursor += 1;
            }
            // The old span that starts at the same knot hands on its slot.
            let old = self.spans.get(cursor).copied();
            let old = old.filter(|_| old_window(cursor)[ORDER - 2] == window[ORDER - 2]);
            let is_current = old.is_some() && old_window(cursor) == window;
            let span = match old {
                Some(old) if old_window(cursor)[ORDER - 1] == window[ORDER - 1] => old,
                _ => {
                    let slot = old.map_or(self.blocks.len() / len, |old| old.slot as usize);
                    self.blocks.try_resize(self.blocks.len().max((slot + 1) * len), 0.0)?;
                    let end = self.end_of(knots, index, start as usize) as u32;
                    let span = SpanSlot { start, end, slot: slot as u32 };
                    self.rows.summarize(span, ORDER).map(|()| span)?
                }
            };
            if !is_current {
                self.make_block(span, window)?;
            }
            spans.try_push(span)?;
            start = span.end;
        }
        self.spans = spans;
        self.knots.clear();
        self.knots.try_extend(knots.iter().copied())
    }

    #[inline(never)]
    fn make_block(&mut self, span: SpanSlot, window: &[f64]) -> Result<()> {
        let (dim, len, window) = (self.dim(), self.block_len(), &window[..2 * ORDER - 2]);
        let block = &mut self.blocks[span.slot as usize * len..][..len];
        block.fill(0.0);
        let (triangle, rest) = block.split_at_mut(ORDER * (ORDER + dim));
        let mut left_out = 0.0;
        work_space!(tail, dim);
        let remainder =
            self.rows.visit::<ORDER>(span, (window, dim), |mut weight, entries, right| {
                tail.copy_from_slice(right);
                absorb(triangle, &mut weight, entries, tail);
                tail.iter().for_each(|right| left_out += weight * right * right);
            });
        rest[0] = remainder + left_out;
        if span.start < span.end {
            let site = self.rows.points.x[span.start as usize];
            rest[1..].copy_from_slice(&values::<ORDER>(window, site));
        }
        Ok(())
    }

    /// Rotates every block into the factor, and returns the sum of squares that they leave out.
    fn add_blocks(&mut self) -> Result<f64> {
        let ((border, dim), len, mut left_out) = (self.tail(), self.block_len(), 0.0);
        work_space!(tail, border + dim);
        for index in self.factor.order(self.spans.len()) {
            let block = &self.blocks[self.spans[index].slot as usize * len..][..len];
            unrolled!(i < ORDER => {
                let (band, right) = block[i * (ORDER + dim)..][..ORDER + dim].split_at(ORDER);
                if PLAIN || band[0] > 0.0 {
                    let entries = within(self.free(), index, spread(band, i));
                    self.factor.add::<ORDER, PLAIN>(index, band[0], entries, right, tail);
                }
            });
            left_out += block[ORDER * (ORDER + dim)];
        }
        Ok(left_out)
    }

    /// As [`Self::add_blocks`], for a fit that is made once: nothing is kept.
    fn add_spans(&mut self, knots: &[f64]) -> Result<f64> {
        let ((border, dim), mut left_out) = (self.tail(), 0.0);
        work_space!(tail, border + dim);
        let (mut next, mut start) = (0, 0);
        for index in self.factor.order(knots.len() + 1 - 2 * ORDER) {
            if index != next {
                start = index.checked_sub(1).map_or(0, |before| self.end_of(knots, before, 0));
            }
            let end = self.end_of(knots, index, start);
            let window = &knots[index + 1..][..2 * ORDER - 2];
            let free = self.free();
            left_out += self.rows.visit_once::<ORDER>(
                start..end,
                (window, dim),
                |weight, entries, right| {
                    let entries = within(free.clone(), index, entries);
                    self.factor.add::<ORDER, PLAIN>(index, weight, entries, right, tail);
                },
            )?;
            (next, start) = (index + 1, end);
        }
        Ok(left_out)
    }
}

impl<const ORDER: usize, const WIDE: usize, const PLAIN: bool> SmoothingModel
    for CurveModel<'_, ORDER, WIDE, PLAIN>
{
    fn least_squares(&mut self, axes: &[AxisKnots], is_only: bool) -> Result<f64> {
        let AxisKnots { direction, knots, .. } = &axes[0];
        let unknowns = axes[0].count() + direction.least_unknowns();
        // The jumps need one more unknown in the border than the data do.
        let border = if direction.is_periodic { ORDER.min(unknowns) } else { 0 };
        self.factor.reset(unknowns, ORDER, border, self.dim())?;
        let left_out = if is_only {
            self.add_spans(knots)?
        } else {
            self.update(knots)?;
            self.add_blocks()?
        };
        self.factor.solve::<ORDER>(self.tail(), &mut self.coefficients)?;
        Ok(left_out + self.factor.residual_sum)
    }

    fn residuals(&mut self, _: &[AxisKnots], _: usize) -> Result<Vec<SpanResidual>> {
        let (dim, len, points) = (self.dim(), self.block_len(), self.rows.points);
        crate::memory::collected(self.spans.iter().enumerate().map(|(index, span)| {
            let block = &self.blocks[span.slot as usize * len..][..len];
            let (triangle, rest) = block.split_at(ORDER * (ORDER + dim));
            let local = &self.coefficients[index * dim..][..ORDER * dim];
            let (mut total, mut first) = (rest[0], 0.0);
            let start = (span.start as usize).min(points.x.len() - 1);
            for d in 0..dim {
                unrolled!(i < ORDER => {
                    let row = &triangle[i * (ORDER + dim)..][..ORDER + dim];
                    let own = local[i * dim + d] - row[ORDER + d];
                    let gap = (1..ORDER - i).fold(own, |sum, j| sum + row[j] * local[(i + j) * dim + d]);
                    total += row[0] * gap * gap;
                });
                let value: f64 = (0..ORDER).map(|i| rest[1 + i] * local[i * dim + d]).sum();
                first += (points.weight(start) * (value - points.y[start * dim + d])).powi(2);
            }
            SpanResidual { total, first }
        }))
    }

    fn prepare(&mut self, axes: &[AxisKnots]) -> Result<f64> {
        self.jumps = axes[0].jumps()?;
        let free = self.free();
        for (first, jump) in self.jumps.as_chunks_mut::<WIDE>().0.iter_mut().enumerate() {
            *jump = within(free.clone(), first, *jump);
        }
        Ok(free.map_or(self.factor.unknowns(), |free| free.len()) as f64
            / self.factor.diagonal().sum::<f64>())
    }

    fn smooth(&mut self, p: f64) -> Result<f64> {
        let (border, dim) = self.tail();
        work_space!(tail, border + dim);
        work_space!(zeros, dim);
        let penalty = (self.jumps.as_chunks::<WIDE>().0, 1.0 / (p * p));
        self.smoothed.merge::<WIDE, PLAIN>(&self.factor, penalty, zeros, tail)?;
        self.smoothed.solve::<WIDE>((border, dim), &mut self.coefficients)?;
        Ok(self.factor.excess::<ORDER>((border, dim), &self.coefficients))
    }
}
