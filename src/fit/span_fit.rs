//! The least-squares spline on given knots, from the summaries of its spans.
//!
//! A span contributes at most k + 1 rows: its triangle times the B-splines at its nodes. The cost
//! of a solve, and of every span's residual sum, therefore does not depend on the number of points.

use super::reduce::Summary;
use super::summaries::Summaries;
use super::{Points, Space};
use crate::limits::MAX_ORDER;
use crate::linalg::band_qr::BandQr;
use crate::memory::{TryGrow, copied, zeros};
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::basis;
use crate::{BSpline, Result};
use std::ops::Range;

/// A fit whose knots can be changed cheaply. Spans are counted from 0, empty ones included,
/// and B-splines `span..=span + degree` live on a span.
#[derive(Debug)]
pub struct SpanFit<'a> {
    /// The points, which must not be changed.
    pub points: Points<'a>,
    /// The splines to choose from. The degree must not be changed.
    pub space: Space<'a>,
    knots: Vec<f64>,
    summaries: Summaries,
    /// For each span, a square of rows over its B-splines.
    rows: Vec<f64>,
    system: BandQr,
    coefficients: Vec<f64>,
    right: Vec<f64>,
}

impl<'a> SpanFit<'a> {
    /// A fit with no knots set yet.
    pub fn new(points: Points<'a>, space: Space<'a>) -> Result<Self> {
        Ok(Self {
            points,
            space,
            knots: Vec::new(),
            summaries: Summaries::new(space.degree, points.dim)?,
            rows: Vec::new(),
            system: BandQr::default(),
            coefficients: Vec::new(),
            right: zeros(points.dim)?,
        })
    }

    /// Sets the interior knots and solves. Returns the least weighted sum of squares.
    /// The result means little unless the data determine it: see [`Self::undetermined`].
    pub fn fit(&mut self, interior: &[f64]) -> Result<f64> {
        self.set_knots(interior)?;
        self.solve()
    }

    /// Sets the interior knots, reading only the spans whose points change.
    pub fn set_knots(&mut self, interior: &[f64]) -> Result<()> {
        let order = self.space.degree + 1;
        self.knots = self.space.knot_vector(interior)?;
        self.summaries.update(&self.points, interior)?;
        self.rows.try_resize((interior.len() + 1) * order * order, 0.0)?;
        match order {
            4 => dispatch!(|simd| self.build_rows::<_, 4, 6>(simd, 4)),
            ..=LANES => dispatch!(|simd| self.build_rows::<_, LANES, 14>(simd, order)),
            _ => dispatch!(|simd| self.build_rows::<_, MAX_ORDER, 126>(simd, order)),
        }
        Ok(())
    }

    /// Evaluates the B-splines at a vector of nodes at once, measuring from the span's first site
    /// so that a far origin costs no digits.
    #[inline(always)]
    fn build_rows<S: Simd, const ORDER: usize, const WINDOW: usize>(
        &mut self,
        simd: S,
        order: usize,
    ) {
        let degree = order - 1;
        let (mut window, mut values) = ([simd.splat(0.0); WINDOW], [simd.splat(0.0); ORDER]);
        for (span, rows) in self.rows.chunks_exact_mut(order * order).enumerate() {
            let range = self.summaries.range(span);
            rows.fill(0.0);
            if range.is_empty() {
                continue;
            }
            let Summary { nodes, triangle, .. } = self.summaries.summary(span);
            let (knots, origin) = (&self.knots[span..][..2 * order], self.points.x[range.start]);
            let scale = crate::linalg::scale::unit_scale(knots[order] - knots[degree]);
            for i in 0..2 * degree {
                window[i] = simd.splat(((knots[i + 1] - origin) * scale).clamp(-1e300, 1e300));
            }
            for first in (0..order).step_by(LANES) {
                let lanes = LANES.min(order - first);
                let at = std::array::from_fn(|i| if i < lanes { nodes[first + i] } else { 0.0 });
                let at = simd.load(&at) * simd.splat(scale);
                values[0] = simd.splat(1.0);
                for step in 1..=degree {
                    basis::raise(&window, step, degree - 1, at, &mut values);
                }
                for column in 0..order {
                    let value = values[column].to_array();
                    for row in 0..order {
                        let entries = &triangle[row * order + first..][..lanes];
                        let mut sum = rows[row * order + column];
                        for lane in 0..lanes {
                            sum = simd.mul_add(entries[lane], value[lane], sum);
                        }
                        rows[row * order + column] = sum;
                    }
                }
            }
        }
    }

    /// Solves for the coefficients, and returns the least weighted sum of squares.
    pub fn solve(&mut self) -> Result<f64> {
        let (degree, dim, spans) = (self.space.degree, self.points.dim, self.span_count());
        let (order, free) = (degree + 1, self.space.free(spans - 1));
        let border = if self.space.is_periodic { degree } else { 0 };
        self.system.reshape(free.len(), order, border, dim)?;
        self.coefficients.try_resize((spans + degree) * dim, 0.0)?;
        self.write_pinned_parts();
        let mut remainder = 0.0;
        for span in 0..spans {
            let summary = self.summaries.summary(span);
            remainder += summary.remainder[0];
            let is_pinned =
                !self.space.is_periodic && (span < free.start || span + order > free.end);
            for row in 0..order.min(self.summaries.range(span).len()) {
                let entries = &self.rows[(span * order + row) * order..][..order];
                let right = &summary.right[row * dim..][..dim];
                if !is_pinned {
                    self.system.add_row(span - free.start, entries, right);
                    continue;
                }
                self.right.copy_from_slice(right);
                let (mut kept, first) = ([0.0; MAX_ORDER], span.max(free.start));
                for (i, &entry) in (span..).zip(entries) {
                    if !free.contains(&i) {
                        let known = &self.coefficients[i * dim..][..dim];
                        self.right.iter_mut().zip(known).for_each(|(r, c)| *r -= entry * c);
                    }
                    if let Some(leader) = self.space.leader(i, &free) {
                        kept[leader - first] += entry;
                    }
                }
                let len = (span + order).min(free.end).saturating_sub(first);
                self.system.add_row(first - free.start, &kept[..len], &self.right);
            }
        }
        self.system.solve(&mut self.coefficients[free.start * dim..free.end * dim]);
        for i in (0..free.start).chain(free.end..spans + degree) {
            if let Some(leader) = self.space.leader(i, &free) {
                for d in 0..dim {
                    self.coefficients[i * dim + d] += self.coefficients[leader * dim + d];
                }
            }
        }
        Ok(remainder + self.system.residual_sum())
    }

    /// Writes the fixed coefficients, and for those that follow another their offset from it.
    fn write_pinned_parts(&mut self) {
        let (degree, dim) = (self.space.degree, self.points.dim);
        let ((start, end), last) = (self.space.domain, self.span_count() + degree - 1);
        self.coefficients.fill(0.0);
        let ends = [
            (0, 1, self.knots[degree + 1] - start),
            (last, last.max(1) - 1, self.knots[last] - end),
        ];
        for (pin, (outer, inner, width)) in self.space.pins.iter().zip(ends) {
            for d in 0..if pin.count() > 0 { dim } else { 0 } {
                let rise = pin.tangent.map(|tangent| tangent[d] * (width / degree as f64));
                match (pin.value, rise) {
                    (Some(value), Some(rise)) => {
                        self.coefficients[outer * dim + d] = value[d];
                        self.coefficients[inner * dim + d] = value[d] + rise;
                    }
                    (Some(value), None) => self.coefficients[outer * dim + d] = value[d],
                    (None, rise) => self.coefficients[outer * dim + d] = -rise.unwrap_or(0.0),
                }
            }
        }
    }

    /// The number of spans, one more than that of the interior knots.
    pub fn span_count(&self) -> usize {
        self.knots.len() - 2 * self.space.degree - 1
    }

    /// The whole knot vector.
    pub fn knot_vector(&self) -> &[f64] {
        &self.knots
    }

    /// The interior knots.
    pub fn interior(&self) -> &[f64] {
        &self.knots[self.space.degree + 1..][..self.span_count() - 1]
    }

    /// The ends of a span.
    pub fn span_ends(&self, span: usize) -> (f64, f64) {
        (self.knots[self.space.degree + span], self.knots[self.space.degree + span + 1])
    }

    /// The indices of a span's points. A point on a knot belongs to the span on its right.
    pub fn span_points(&self, span: usize) -> Range<usize> {
        self.summaries.range(span)
    }

    /// The coefficients of the last solve, one for every B-spline, `dim` values each.
    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    /// The factor of the last solve, over the unknowns of [`Space::free`].
    /// Its residual sum leaves out the spans' remainders.
    pub fn system(&self) -> &BandQr {
        &self.system
    }

    /// A span's part of the weighted sum of squares after the last solve.
    pub fn span_residual(&self, span: usize) -> f64 {
        self.span_residual_of(span, &self.coefficients)
    }

    /// A span's part of the weighted sum of squares of any spline on the same knots.
    pub fn span_residual_of(&self, span: usize, coefficients: &[f64]) -> f64 {
        let (order, dim) = (self.space.degree + 1, self.points.dim);
        let (summary, local) = (self.summaries.summary(span), &coefficients[span * dim..]);
        let mut sum = summary.remainder[0];
        for row in 0..order.min(self.summaries.range(span).len()) {
            let entries = &self.rows[(span * order + row) * order..][..order];
            for d in 0..dim {
                let fitted: f64 = (0..order).map(|i| entries[i] * local[i * dim + d]).sum();
                sum += (fitted - summary.right[row * dim + d]).powi(2);
            }
        }
        sum
    }

    /// The spline of the last solve, its coefficients divided by `value_scale`.
    pub fn spline(&self, value_scale: f64) -> Result<BSpline> {
        let mut coefficients = copied(&self.coefficients)?;
        coefficients.iter_mut().for_each(|c| *c /= value_scale);
        let knots = copied(&self.knots)?;
        BSpline::from_solution(self.space.degree, self.points.dim, knots, coefficients)
    }
}
