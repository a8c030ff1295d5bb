//! How a solved fit's residual sum depends on its knots: the cost of removing one, and a
//! quadratic model for moving several. Both come from the summaries alone.
//!
//! The derivative of a spline with respect to a knot is a spline in which that knot is doubled.
//! Up to a change of coefficients it is a multiple of one B-spline, the knot's *probe*, whatever
//! the dimension. Kaufman's Jacobian of the variable-projection residual is then the probes'
//! part orthogonal to the splines, times those multiples (Kaufman, "A variable projection method
//! for solving separable nonlinear least squares problems", 1975).

use crate::Result;
use crate::least_squares::span_fit::SpanFit;
use crate::least_squares::view::{SplineView, combination};
use crate::limits::MAX_ORDER;
use crate::memory::TryGrow;
use std::ops::Range;

/// Writes the `degree + 2` weights under which the coefficients of the B-splines that have the
/// middle of these `2 * degree + 1` knots sum to zero if and only if the spline can do without it.
#[inline]
pub fn jump_weights(knots: &[f64], weights: &mut [f64]) {
    let degree = knots.len() / 2;
    let share = |i: usize, before: bool| {
        let (low, high) = (knots[i], knots[i + degree + 1]);
        let part = if before { knots[degree] - low } else { high - knots[degree] };
        if high > low { part / (high - low) } else { 0.0 }
    };
    weights[..2].copy_from_slice(&[1.0, -1.0]);
    for i in 0..degree {
        weights[i + 2] = -weights[i + 1] * share(i, true);
    }
    let mut product = 1.0;
    for i in (0..degree).rev() {
        product *= share(i, false);
        weights[i] *= product;
    }
}

/// The rise of the residual sum if an interior knot is removed and no other moves.
pub fn removal_cost(fit: &SpanFit, knot: usize, work: &mut Vec<f64>) -> Result<f64> {
    let (degree, dim) = (fit.space.degree, fit.points.dim);
    let weights = &mut [0.0; MAX_ORDER + 1][..degree + 2];
    jump_weights(&fit.knot_vector()[knot + 1..][..2 * degree + 1], weights);
    let local = &fit.coefficients()[knot * dim..];
    let jump: f64 = (0..dim).map(|d| combination(weights, &local[d..], dim).powi(2)).sum();
    let (first, weights) = fit.space.fold(&fit.space.free(fit.span_count() - 1), knot, weights);
    let cost = jump / fit.system().variance(first, weights, 2 * degree, work)?;
    Ok(if cost.is_finite() { cost } else { f64::MAX })
}

/// The residual sum changes by about `2 gradient . s + s . hessian s` when knots move by `s`.
#[derive(Debug, Default)]
pub struct KnotModel {
    pub gradient: Vec<f64>,
    /// A symmetric square, whose rows are `stride` apart.
    pub hessian: Vec<f64>,
    pub stride: usize,
    touching: Vec<Touch>,
    window: Vec<f64>,
    /// The multiple of each knot's probe in each coordinate.
    multiples: Vec<f64>,
    /// The probes in each row of each span that holds one.
    probes: Vec<f64>,
    /// The products of the probes with each free B-spline.
    overlaps: Vec<f64>,
    rows: Vec<f64>,
    residual: Vec<f64>,
}

/// The range of the knots whose probes a span holds, and where its rows of them start.
#[derive(Clone, Copy, Debug, Default)]
struct Touch {
    from: u32,
    to: u32,
    place: u32,
}

fn zeroed(values: &mut Vec<f64>, len: usize) -> Result<()> {
    values.clear();
    values.try_resize(len, 0.0)
}

/// Rows over the moving knots are padded to a multiple of this, so that their loops have no tail.
const PAD: usize = 4;

#[inline(always)]
fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (target, source) in
        target.as_chunks_mut::<PAD>().0.iter_mut().zip(source.as_chunks::<PAD>().0)
    {
        *target = std::array::from_fn(|i| target[i] + factor * source[i]);
    }
}

impl KnotModel {
    /// The model for the `moving` interior knots of a fit of degree 1 or more, in this `unit` of x.
    pub fn build(&mut self, fit: &SpanFit, moving: Range<usize>, unit: f64) -> Result<()> {
        match (fit.space.degree + 1, fit.points.dim) {
            (4, 1) => dispatch!(|_simd| self.build_shaped(fit, moving, unit, (4, 1))),
            shape => self.build_shaped(fit, moving, unit, shape),
        }
    }

    #[inline(always)]
    fn build_shaped(
        &mut self,
        fit: &SpanFit,
        moving: Range<usize>,
        unit: f64,
        (order, dim): (usize, usize),
    ) -> Result<()> {
        let count = moving.len();
        let (spans, free) = (fit.span_count(), fit.space.free(fit.span_count() - 1));
        self.stride = count.next_multiple_of(PAD);
        let stride = self.stride;
        zeroed(&mut self.gradient, count)?;
        zeroed(&mut self.hessian, count * stride)?;
        zeroed(&mut self.multiples, count * dim)?;
        self.probes.clear();
        zeroed(&mut self.overlaps, free.len() * stride)?;
        zeroed(&mut self.rows, order * order)?;
        zeroed(&mut self.residual, dim)?;
        zeroed(&mut self.window, 3 * order + order + 1)?;
        self.touching.clear();
        self.touching.try_resize(spans, Touch::default())?;
        for (column, knot) in moving.enumerate() {
            self.write_probe(fit, knot, column, unit, (order, dim))?;
        }
        let curve = SplineView { dim, ..fit.view() };
        for (span, &Touch { from, to, place }) in
            self.touching.iter().enumerate().filter(|(_, touch)| touch.to > 0)
        {
            let (from, to) = (from as usize, to as usize);
            let skip = from - from % PAD;
            for (row, (entries, right)) in fit.equations(span, (order, dim)).enumerate() {
                let probes =
                    &self.probes[place as usize + row * stride..][skip..to.next_multiple_of(PAD)];
                let residual = &mut self.residual[..dim];
                curve.combine(span, entries, residual);
                residual.iter_mut().zip(right).for_each(|(residual, right)| *residual -= right);
                for j in from..to {
                    let along = combination(residual, &self.multiples[j * dim..], 1);
                    self.gradient[j] += probes[j - skip] * along;
                    add_multiple(&mut self.hessian[j * stride + skip..], probes[j - skip], probes);
                }
                for (i, &entry) in (span..).zip(entries) {
                    if let Some(leader) = fit.space.leader(i, &free) {
                        add_multiple(
                            &mut self.overlaps[(leader - free.start) * stride + skip..],
                            entry,
                            probes,
                        );
                    }
                }
            }
        }
        fit.system().solve_transposed(&mut self.overlaps, stride);
        for overlaps in self.overlaps.chunks_exact(stride) {
            for (j, &overlap) in overlaps[..count].iter().enumerate().filter(|(_, o)| **o != 0.0) {
                add_multiple(
                    &mut self.hessian[j * stride..],
                    -overlap,
                    &overlaps[..(j + 1).next_multiple_of(PAD)],
                );
            }
        }
        for j in 0..count {
            for l in 0..=j {
                let alike =
                    combination(&self.multiples[j * dim..][..dim], &self.multiples[l * dim..], 1);
                self.hessian[j * stride + l] *= alike;
                self.hessian[l * stride + j] = self.hessian[j * stride + l];
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn write_probe(
        &mut self,
        fit: &SpanFit,
        knot: usize,
        column: usize,
        unit: f64,
        (order, dim): (usize, usize),
    ) -> Result<()> {
        let (degree, spans) = (order - 1, fit.span_count());
        // B-spline `i` of the doubled knots starts at `near[i]`.
        let near = &fit.knot_vector()[knot + 1..][..2 * degree + 1];
        let doubled = |i: usize| near[if i > degree { i - 1 } else { i }];
        let (knots, weights) = self.window.split_at_mut(3 * order);
        (0..=2 * degree).for_each(|i| knots[i] = doubled(i));
        jump_weights(&knots[..=2 * degree], weights);
        let weights = &weights[1..=order];
        // The probe must leave pinned ends as they are.
        let pins = &fit.space.pins;
        let usable = (0..order).filter(|i| {
            knot + 1 + i >= pins[0].reach() && knot + 1 + i + pins[1].reach() <= spans + degree
        });
        let largest = usable.max_by(|&a, &b| weights[a].abs().total_cmp(&weights[b].abs()));
        let Some(probe) = largest.filter(|&i| weights[i] != 0.0) else { return Ok(()) };
        for i in (0..order).filter(|&i| near[i + degree] > near[i]) {
            let factor = weights[i] / weights[probe] * (unit / (near[i + degree] - near[i]));
            let pair = &fit.coefficients()[(knot + i) * dim..];
            for d in 0..dim {
                self.multiples[column * dim + d] += factor * (pair[d] - pair[dim + d]);
            }
        }
        for i in 0..3 * degree + 2 {
            knots[i] = doubled(probe + i.saturating_sub(degree).min(order));
        }
        for piece in (0..order).filter(|piece| knots[degree + piece] < knots[order + piece]) {
            let start = knot + 1 + probe + piece - usize::from(probe + piece > degree);
            let span = if (degree..degree + spans).contains(&start) {
                start - degree
            } else {
                (start + degree * (spans - 1)) % spans
            };
            let (rows, touch) = (order.min(fit.span_points(span).len()), &mut self.touching[span]);
            if touch.to == 0 {
                (touch.from, touch.place) = (column as u32, self.probes.len() as u32);
                self.probes.try_resize(self.probes.len() + rows * self.stride, 0.0)?;
            }
            touch.to = column as u32 + 1;
            fit.rows_on(span, &knots[piece..][..2 * order], &mut self.rows, order);
            for row in 0..rows {
                self.probes[touch.place as usize + row * self.stride + column] +=
                    self.rows[row * order + degree - piece];
            }
        }
        Ok(())
    }
}
