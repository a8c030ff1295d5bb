//! The least-squares spline on given knots, from the summaries of its spans.
//!
//! A span contributes at most k + 1 rows: its triangle times the B-splines at its nodes. The cost
//! of a solve, and of every span's residual sum, therefore does not depend on the number of points.

use super::points::Points;
use super::rows::{point_rows, span_rows};
use super::schoenberg_whitney::{SortedSites, Support, unwound};
use super::space::Space;
use super::summary::{MANY_SPANS, Pyramid, Summaries, refit_work};
use super::view::{SplineView, combination};
use crate::Result;
use crate::limits::MAX_ORDER;
use crate::linalg::band_qr::BandQr;
use crate::memory::zeros;
use std::ops::Range;

/// A periodic system can be singular although the conditions hold. Its least diagonal entry is
/// then rounding, at most this share of the lightest point's weight.
const SINGULAR: f64 = 1e-13;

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
    pyramid: Option<(&'a Pyramid<'a>, usize)>,
    /// The spans' equations: the entries for a span's B-splines, then the right sides.
    rows: Vec<f64>,
    system: BandQr,
    coefficients: Vec<f64>,
    right: Vec<f64>,
    residual_sum: f64,
}

impl<'a> SpanFit<'a> {
    /// A fit with no knots set yet.
    pub fn new(points: Points<'a>, space: Space<'a>) -> Result<Self> {
        Ok(Self {
            points,
            space,
            knots: Vec::new(),
            summaries: Summaries::new(space.degree, points.dim)?,
            pyramid: None,
            rows: Vec::new(),
            system: BandQr::default(),
            coefficients: Vec::new(),
            right: zeros(points.dim)?,
            residual_sum: 0.0,
        })
    }

    /// The solved fit on these interior knots, if the points determine it.
    pub fn if_determined(
        points: Points<'a>,
        space: Space<'a>,
        interior: &[f64],
    ) -> Result<Option<Self>> {
        let mut fit = Self::new(points, space)?;
        fit.set_knots(interior)?;
        let is_sound =
            fit.undetermined().is_none() && fit.solve()?.is_finite() && !fit.is_singular();
        Ok(is_sound.then_some(fit))
    }

    /// Sets the interior knots and solves. Returns the least weighted sum of squares.
    /// The result means little unless the data determine it: see [`Self::undetermined`].
    pub fn fit(&mut self, interior: &[f64]) -> Result<f64> {
        self.set_knots(interior)?;
        self.solve()
    }

    /// Sets the interior knots, reading only the spans whose points change.
    pub fn set_knots(&mut self, interior: &[f64]) -> Result<()> {
        let (order, dim) = (self.space.degree + 1, self.points.dim);
        self.shrink();
        self.knots = self.space.knot_vector(interior)?;
        self.summaries.update(&self.points, self.pyramid, interior)?;
        let (mut all, stride) = (std::mem::take(&mut self.rows), order + dim);
        refit_work(&mut all, self.summaries.equations(interior.len()).end * stride)?;
        for span in 0..=interior.len() {
            let Range { start, end } = self.summaries.equations(span);
            let rows = &mut all[start * stride..end * stride];
            self.rows_on(span, &self.knots[span..][..2 * order], rows, stride);
            let (summary, first) = (self.summaries.summary(span), self.span_points(span).start);
            for i in 0..end - start {
                let (weight, values) = match &summary {
                    Some(summary) => (1.0, &summary.right[i * dim..][..dim]),
                    None => (self.points.weight(first + i), self.points.value(first + i)),
                };
                match &mut rows[i * stride + order..][..dim] {
                    [right] => *right = weight * values[0],
                    right => right.iter_mut().zip(values).for_each(|(r, y)| *r = weight * y),
                }
            }
        }
        self.rows = all;
        Ok(())
    }

    /// Frees the factor of the last solve, if it is large.
    pub fn shrink(&mut self) {
        if self.system.unknowns() > MANY_SPANS {
            self.system = BandQr::default();
        }
    }

    /// Writes the entries of a span's equations, `stride` apart, for the B-splines on any knots:
    /// the `2 * (degree + 1)` around a span of the same width.
    #[inline(always)]
    pub fn rows_on(&self, span: usize, window: &[f64], rows: &mut [f64], stride: usize) {
        let (range, start) = (self.span_points(span), self.span_ends(span).0);
        match self.summaries.summary(span) {
            Some(summary) => {
                span_rows(&summary, window, self.points.x[range.start] - start, rows, stride)
            }
            None if range.is_empty() => {}
            None => point_rows(&self.points.part(range), window, start, rows, stride),
        }
    }

    /// A span's equations: the entries for its B-splines, and the right sides.
    /// `shape` is the order and the dimension, which a caller may know as constants.
    #[inline(always)]
    pub fn equations(
        &self,
        span: usize,
        (order, dim): (usize, usize),
    ) -> impl Iterator<Item = (&[f64], &[f64])> {
        let row = move |i: usize| self.rows[i * (order + dim)..][..order + dim].split_at(order);
        self.summaries.equations(span).map(row)
    }

    /// Takes long spans from a pyramid, in which the first of these points has index `offset`.
    pub fn with_pyramid(self, pyramid: &'a Pyramid<'a>, offset: usize) -> Self {
        Self { pyramid: Some((pyramid, offset)), ..self }
    }

    /// Solves for the coefficients, and returns the least weighted sum of squares.
    pub fn solve(&mut self) -> Result<f64> {
        let (degree, dim, spans) = (self.space.degree, self.points.dim, self.span_count());
        let (order, free) = (degree + 1, self.space.free(spans - 1));
        let border = if self.space.is_periodic { degree } else { 0 };
        self.system.reshape(free.len(), order, border, dim)?;
        refit_work(&mut self.coefficients, (spans + degree) * dim)?;
        self.write_pinned_parts();
        let (mut remainder, [mut folded, mut padded]) = (0.0, [[0.0; MAX_ORDER]; 2]);
        for span in 0..spans {
            remainder += self.summaries.remainder(span);
            let is_pinned =
                !self.space.is_periodic && (span < free.start || span + order > free.end);
            for row in self.summaries.equations(span) {
                let (entries, right) =
                    self.rows[row * (order + dim)..][..order + dim].split_at(order);
                if !is_pinned {
                    self.system.add_row(span - free.start, entries, right);
                    continue;
                }
                self.right.copy_from_slice(right);
                for (i, &entry) in (span..).zip(entries).filter(|(i, _)| !free.contains(i)) {
                    let known = &self.coefficients[i * dim..][..dim];
                    self.right.iter_mut().zip(known).for_each(|(r, c)| *r -= entry * c);
                }
                folded[..order].copy_from_slice(entries);
                let (first, entries) = self.space.fold(&free, span, &mut folded[..order]);
                // A row of the full width takes the solver's quickest path.
                let start = first.min(free.len().saturating_sub(order));
                let padded = &mut padded[..order.min(free.len())];
                for (i, entry) in (start..).zip(padded.iter_mut()) {
                    *entry = entries.get(i.wrapping_sub(first)).copied().unwrap_or(0.0);
                }
                self.system.add_row(start, padded, &self.right);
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
        self.residual_sum = remainder + self.system.residual_sum();
        Ok(self.residual_sum)
    }

    /// An interval with too few distinct sites for the B-splines within it, if there is one.
    /// It needs [`Self::set_knots`] only.
    pub fn undetermined(&self) -> Option<(f64, f64)> {
        let (x, knots, degree) = (self.points.x, self.knot_vector(), self.space.degree);
        let (sites, spans) = (SortedSites(x), self.span_count());
        let start_of = |span: usize| {
            let (periods, span) = unwound(span, spans);
            periods * x.len() + self.span_points(span).start
        };
        // The sites at which a B-spline on these spans is not zero.
        let support = |first: usize, last: usize, is_closed: bool| {
            let (from, span) = (start_of(first), unwound(first, spans).1);
            let is_on_knot = x.get(self.span_points(span).start) == Some(&self.span_ends(span).0);
            (if is_on_knot && !is_closed { sites.after(from) } else { from })..start_of(last + 1)
        };
        if self.space.is_periodic {
            return sites.periodic_shortage(self.space.domain, spans, |i| {
                let (start, end) =
                    (self.span_ends(i % spans).0, self.span_ends((i + degree) % spans).1);
                let is_closed = knots.get(i % spans + 2 * degree) == Some(&start);
                Support { interval: (start, end), sites: support(i, i + degree, is_closed) }
            });
        }
        let free = self.space.free(spans - 1);
        let before_end = x.partition_point(|&site| site < self.space.domain.1);
        let [leads_start, leads_end] = [0, 1].map(|end| !self.space.is_fixed(end));
        let supports = free.clone().map(|i| {
            let is_closed = knots[i] == knots[i + degree] || (i == free.start && leads_start);
            let Range { start, end } =
                support(i.saturating_sub(degree), i.min(spans - 1), is_closed);
            let end = if i + 1 == free.end && leads_end { end } else { end.min(before_end) };
            Support { interval: (knots[i], knots[i + degree + 1]), sites: start..end }
        });
        sites.shortages(supports).next()
    }

    /// Whether the last solve met a diagonal entry that is lost in rounding.
    pub fn is_singular(&self) -> bool {
        let system = self.system();
        let least = (0..system.unknowns()).map(|i| system.diagonal(i)).fold(f64::MAX, f64::min);
        let lightest =
            || self.points.weights.map_or(1.0, |w| w.iter().copied().fold(1.0, f64::min));
        least == 0.0
            || (self.space.is_periodic && least < SINGULAR && least < SINGULAR * lightest())
    }

    /// The least weighted sum of squares of the last solve.
    pub fn residual_sum(&self) -> f64 {
        self.residual_sum
    }

    /// Writes the fixed coefficients, and for those that follow another their offset from it.
    fn write_pinned_parts(&mut self) {
        let (degree, dim) = (self.space.degree, self.points.dim);
        let ((start, end), last) = (self.space.domain, self.span_count() + degree - 1);
        self.coefficients.fill(0.0);
        for (held, first) in self.space.held.iter().zip([0, last + 1 - degree]) {
            if let Some(held) = held {
                self.coefficients[first * dim..][..degree * dim].copy_from_slice(held.coefficients);
            }
        }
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

    /// Puts other coefficients in their place, which the spans' residuals then refer to.
    pub fn set_coefficients(&mut self, coefficients: Vec<f64>) {
        self.coefficients = coefficients;
    }

    /// Frees the spans' equations. Nothing may read them until the knots are set again.
    pub fn keep_only_solution(&mut self) {
        self.rows = Vec::new();
    }

    /// The factor of the last solve, over the unknowns of [`Space::free`].
    /// Its residual sum leaves out the spans' remainders.
    pub fn system(&self) -> &BandQr {
        &self.system
    }

    /// A span's part of the weighted sum of squares after the last solve.
    pub fn span_residual(&self, span: usize) -> f64 {
        let (local, dim) = (&self.coefficients[span * self.points.dim..], self.points.dim);
        let mut sum = self.summaries.remainder(span);
        for (entries, right) in self.equations(span, (self.space.degree + 1, dim)) {
            for (d, right) in right.iter().enumerate() {
                sum += (combination(entries, &local[d..], dim) - right).powi(2);
            }
        }
        sum
    }

    /// The spline of the last solve, borrowed.
    pub fn view(&self) -> SplineView<'_> {
        let (degree, dim) = (self.space.degree, self.points.dim);
        SplineView { degree, dim, knots: &self.knots, coefficients: &self.coefficients }
    }
}
