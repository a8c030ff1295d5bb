//! A curve beyond its domain: values, derivatives and integrals under each rule.
//!
//! The antiderivative of a curve continues as the integral of that curve's continuation. So a rule
//! applies to the curve as it was before its `integrations`: a line becomes a parabola, and a
//! wrapped curve drifts from one period to the next.

use crate::limits::MAX_ORDER;
use crate::spline::extrapolation::{with_slack, wrap};
use crate::spline::{Curve, Extrapolation};

/// Points outside the domain are brought inside this many at a time.
pub(super) const BLOCK: usize = 64;

/// Coefficients of rising powers.
type Powers = [f64; MAX_ORDER + 2];

impl Curve {
    /// Evaluates at most a [`BLOCK`] of points, which may be anywhere.
    pub(super) fn eval_mixed(&self, x: &[f64], derivative: usize, y: &mut [f64]) {
        let (pieces, domain) = (self.pieces(), self.domain());
        let (low, high) = with_slack(domain);
        let nearest = &mut [0.0; BLOCK][..x.len()];
        for (nearest, &x) in nearest.iter_mut().zip(x) {
            *nearest = self.nearest_inside(x, x < low || x > high, domain);
        }
        pieces.eval_inside(nearest, derivative, y);

        for ((&x, &nearest), point) in x.iter().zip(&*nearest).zip(y.chunks_exact_mut(self.dim())) {
            if x.is_nan() {
                point.fill(f64::NAN);
            } else if x < low || x > high {
                for (d, value) in point.iter_mut().enumerate() {
                    *value = self.beyond(nearest, *value, x, derivative, d);
                }
            }
        }
    }

    /// One coordinate at any `x`, which needs no room for the others.
    pub(super) fn coordinate_at(&self, x: f64, d: usize) -> f64 {
        if x.is_nan() {
            return x;
        }
        let (domain, (low, high)) = (self.domain(), with_slack(self.domain()));
        let is_outside = x < low || x > high;
        let nearest = self.nearest_inside(x, is_outside, domain);
        let nearest = if nearest == domain.1 && self.wraps_steps() { domain.0 } else { nearest };
        let value = self.pieces().eval_extended(nearest, 0, d);
        if is_outside { self.beyond(nearest, value, x, 0, d) } else { value }
    }

    /// The point of the domain from which the rule continues the curve to `x`.
    #[inline(always)]
    fn nearest_inside(&self, x: f64, is_outside: bool, domain: (f64, f64)) -> f64 {
        let wraps = self.extrapolation == Extrapolation::Wrap && is_outside;
        if wraps { wrap(x, domain) } else { x }.max(domain.0).min(domain.1)
    }

    /// The terms of the Taylor series with which the curve continues, under the rules that do so.
    fn taylor_terms(&self) -> Option<usize> {
        let rules = [Extrapolation::Zero, Extrapolation::Hold, Extrapolation::Linear];
        rules
            .iter()
            .position(|&rule| rule == self.extrapolation)
            .map(|terms| terms + self.integrations)
    }

    /// A derivative at `x` outside the domain, given its value at the `nearest` point inside.
    fn beyond(&self, nearest: f64, there: f64, x: f64, derivative: usize, d: usize) -> f64 {
        let at_end = |order| {
            if order == derivative { there } else { self.pieces().eval_extended(nearest, order, d) }
        };
        match self.taylor_terms() {
            Some(terms) => taylor_sum(derivative..terms, at_end, x - nearest),
            None if self.extrapolation == Extrapolation::Extend => {
                self.pieces().eval_extended(x, derivative, d)
            }
            None if self.extrapolation == Extrapolation::Wrap && derivative < self.integrations => {
                let (start, end) = self.domain();
                let step = |order| {
                    let at = |x| self.pieces().eval_extended(x, derivative + order, d);
                    at(end) - at(start)
                };
                let drifted = there + self.drift(self.integrations - derivative, step, nearest, x);
                if drifted.is_nan() { f64::INFINITY } else { drifted }
            }
            None => there,
        }
    }

    /// F(x) - F(wrapped), a whole number of periods apart, for an F whose derivative of order
    /// `orders` is periodic. `step(j)` is what derivative j of F gains over the domain.
    fn drift(&self, orders: usize, step: impl Fn(usize) -> f64, wrapped: f64, x: f64) -> f64 {
        let (start, end) = self.domain();
        let period = end - start;
        // The derivatives at the start, in periods, of the polynomial that gains as F does.
        let mut trend: Powers = [0.0; _];
        for order in (0..orders).rev() {
            let gained =
                taylor_sum(order..orders + 1, |j| if j > order + 1 { trend[j] } else { 0.0 }, 1.0);
            trend[order + 1] = (0..order).fold(step(order), |step, _| step * period) - gained;
        }
        let phase = (wrapped - start) / period;
        let periods = ((x - wrapped) / period).round();
        let slope = |order| taylor_sum(order..orders + 1, |j| trend[j], phase);
        taylor_sum(0..orders + 1, |order| if order == 0 { 0.0 } else { slope(order) }, periods)
    }

    /// One coordinate's integral over a finite `from < to`, under the curve's rule.
    pub(super) fn integrate(&self, from: f64, to: f64, d: usize) -> f64 {
        let (pieces, (start, end)) = (self.pieces(), self.domain());
        let inside =
            |from: f64, to: f64| if from < to { pieces.integral(from, to, d) } else { 0.0 };
        if self.extrapolation == Extrapolation::Extend || (start <= from && to <= end) {
            return inside(from, to);
        }
        if self.extrapolation == Extrapolation::Wrap {
            let (first, last) = (wrap(from, (start, end)), wrap(to, (start, end)));
            let whole = inside(start, end);
            let step = |order: usize| match order.checked_sub(1) {
                None => whole,
                Some(order) => {
                    pieces.eval_extended(end, order, d) - pieces.eval_extended(start, order, d)
                }
            };
            let drift = |wrapped, x| self.drift(self.integrations + 1, step, wrapped, x);
            return (drift(last, to) - drift(first, from))
                + (inside(first, last) - inside(last, first));
        }
        let outwards = |edge: f64, near: f64, far: f64| {
            let terms = self.taylor_terms().unwrap_or(0);
            let at_near =
                |order| taylor_sum(order..terms, |j| pieces.eval_extended(edge, j, d), near - edge);
            taylor_sum(0..terms + 1, |order| order.checked_sub(1).map_or(0.0, at_near), far - near)
        };
        let before = if from < start { outwards(start, to.min(start), from) } else { 0.0 };
        let after = if to > end { outwards(end, from.max(end), to) } else { 0.0 };
        inside(from.max(start), to.min(end)) - before + after
    }
}

/// The derivative of order `orders.start`, at `offset`, of the polynomial whose derivatives at 0
/// are `derivative(j)` for these orders. Overflow gives an infinity, never NaN.
fn taylor_sum(
    orders: std::ops::Range<usize>,
    derivative: impl Fn(usize) -> f64,
    offset: f64,
) -> f64 {
    let first = orders.start;
    orders.rev().fold(0.0, |sum: f64, order| {
        let carried = if sum == 0.0 || offset == 0.0 {
            0.0
        } else {
            sum * (offset / (order + 1 - first) as f64)
        };
        if carried.is_infinite() { carried } else { carried + derivative(order) }
    })
}
