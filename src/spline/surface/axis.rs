//! One direction of a tensor product: the weights that a query puts on the coefficients.

use crate::Extrapolation;
use crate::limits::MAX_ORDER;
use crate::linalg::scale::unit_scale;
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::extrapolation::{with_slack, wrap};
use crate::spline::{basis, de_boor, knots};
use std::hint::select_unpredictable;
use std::ops::Range;

/// A direction of a surface. As a number, it indexes pairs that have x first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// The first variable, whose index runs slowest in grids and coefficients.
    X,
    /// The second variable.
    Y,
}

/// The variables' names, for messages.
pub(crate) const NAMES: [&str; 2] = ["x", "y"];

/// A borrowed knot vector of at least `2 * degree + 2` knots, and what happens beyond its domain.
#[derive(Clone, Copy, Debug)]
pub struct Axis<'a> {
    /// The whole knot vector.
    pub knots: &'a [f64],
    /// The degree, at most 63.
    pub degree: usize,
    /// With `None`, a query outside is moved to the nearest end, for derivatives too.
    pub rule: Option<Extrapolation>,
}

/// How a query is answered from a point of the domain, or from an end piece.
#[derive(Clone, Copy)]
pub(crate) enum Answer {
    /// By the derivative asked for, at this point.
    At(f64),
    /// By the value at an end, plus the slope there times a distance.
    Tangent { end: f64, distance: f64 },
    /// By this number, whatever the coefficients.
    Constant(f64),
}

/// How a derivative at `x` is answered under a rule.
#[inline]
pub(crate) fn answer(
    rule: Option<Extrapolation>,
    domain: (f64, f64),
    x: f64,
    order: usize,
) -> Answer {
    let ((low, high), end) = (with_slack(domain), x.max(domain.0).min(domain.1));
    match (rule, order) {
        _ if x.is_nan() => Answer::Constant(f64::NAN),
        _ if low <= x && x <= high => Answer::At(end),
        (Some(Extrapolation::Extend), _) => Answer::At(x),
        (Some(Extrapolation::Wrap), _) => Answer::At(wrap(x, domain)),
        (Some(Extrapolation::Linear), 0) => Answer::Tangent { end, distance: x - end },
        (None, _) | (Some(Extrapolation::Linear), 1) | (Some(Extrapolation::Hold), 0) => {
            Answer::At(end)
        }
        _ => Answer::Constant(0.0),
    }
}

impl<'a> Axis<'a> {
    /// An axis whose queries are moved into the domain.
    pub fn new(knots: &'a [f64], degree: usize) -> Self {
        Self { knots, degree, rule: None }
    }

    /// The number of B-splines.
    #[inline(always)]
    pub fn count(self) -> usize {
        self.knots.len() - self.degree - 1
    }

    /// The ends of the domain.
    #[inline(always)]
    pub fn domain(self) -> (f64, f64) {
        knots::domain(self.knots, self.degree)
    }

    /// The knots strictly inside the domain.
    pub fn interior(self) -> &'a [f64] {
        let (start, end) = self.domain();
        &self.knots[self.span_of(start) + 1..=self.span_of(end)]
    }

    #[inline(always)]
    pub(crate) fn span_of(self, x: f64) -> usize {
        knots::find_span(self.knots, self.degree, x)
    }

    /// The B-splines that an integral between these limits depends on.
    pub(crate) fn involved(self, (from, to): (f64, f64)) -> Range<usize> {
        let ((start, end), low, high) = (self.domain(), from.min(to), from.max(to));
        if self.rule == Some(Extrapolation::Wrap) && (low < start || high > end) {
            return 0..self.count();
        }
        self.span_of(low) - self.degree..self.span_of(high) + 1
    }

    /// The point at which the spline and its derivatives are as at `x`: within the domain, if the
    /// axis wraps.
    pub(crate) fn folded(self, x: f64) -> f64 {
        match (self.rule, answer(self.rule, self.domain(), x, 0)) {
            (Some(Extrapolation::Wrap), Answer::At(place)) => place,
            _ => x,
        }
    }

    /// Writes the `degree + 1` weights of a derivative at `x`, and returns the first B-spline
    /// that they belong to. `guess` is any earlier result, or 0.
    #[inline(always)]
    pub fn weights(self, x: f64, order: usize, guess: usize, weights: &mut [f64]) -> usize {
        let (knots, degree, mut span) = (self.knots, self.degree, guess + self.degree);
        if !((knots[span] <= x) & (x < knots[span + 1])) {
            let (start, end) = self.domain();
            if !(start <= x && x <= end) {
                return self.weights_outside(x, order, weights);
            }
            // One comparison a step lets the search run without branches.
            let (inner, x) = (&knots[degree + 1..self.count()], x.min(end.next_down()));
            span = degree + inner.partition_point(|&knot| knot <= x);
        }
        // A constant degree unrolls the recurrence.
        match (degree, order) {
            (3, 0) => basis::values(knots, 3, span, x, weights),
            _ => self.weights_on(span, x, order, weights),
        }
        span - degree
    }

    /// [`Self::weights`] for the values of a cubic at eight points, if all are in the domain.
    #[inline(always)]
    pub(super) fn cubic_weights<S: Simd>(
        self,
        simd: S,
        x: &[f64; LANES],
    ) -> Option<([usize; LANES], [S::Vector; 4])> {
        let ((start, end), sites) = (self.domain(), simd.load(x));
        if simd.splat(start).at_most(sites) & sites.at_most(simd.splat(end)) != u8::MAX {
            return None;
        }
        // The eight searches go in step, so that their loads overlap.
        let (starts, x) =
            (&self.knots[3..self.count()], sites.min(simd.splat(end.next_down())).to_array());
        let (mut firsts, mut left) = ([0; LANES], starts.len());
        while left > 1 {
            for lane in 0..LANES {
                let middle = firsts[lane] + left / 2;
                firsts[lane] =
                    select_unpredictable(starts[middle] <= x[lane], middle, firsts[lane]);
            }
            left -= left / 2;
        }
        let mut windows = [&[0.0; LANES]; LANES];
        for lane in 0..LANES {
            windows[lane] = self.knots[firsts[lane]..].first_chunk()?;
        }
        let (knots, mut weights) = (simd.transpose(windows), [simd.splat(1.0); 4]);
        basis::raise(&knots, 1, 3, sites, &mut weights);
        basis::raise(&knots, 2, 3, sites, &mut weights);
        basis::raise(&knots, 3, 3, sites, &mut weights);
        Some((firsts, weights))
    }

    #[inline(never)]
    fn weights_on(self, span: usize, x: f64, order: usize, weights: &mut [f64]) {
        basis::derivatives(self.knots, self.degree, span, x, order, 1.0, weights);
    }

    #[inline(never)]
    fn weights_outside(self, x: f64, order: usize, weights: &mut [f64]) -> usize {
        let span = match answer(self.rule, self.domain(), x, order) {
            Answer::At(x) => {
                let span = self.span_of(x);
                self.weights_on(span, x, order, weights);
                span
            }
            Answer::Tangent { end, distance } => {
                let (span, mut slopes) = (self.span_of(end), [0.0; MAX_ORDER]);
                self.weights_on(span, end, 0, weights);
                self.weights_on(span, end, 1, &mut slopes);
                (0..=self.degree).for_each(|i| weights[i] += distance * slopes[i]);
                span
            }
            Answer::Constant(value) => {
                weights[..=self.degree].fill(value);
                self.degree
            }
        };
        span - self.degree
    }

    /// A derivative at `x` of the spline with these finite coefficients, for where the weights
    /// overflow. It is slow, and may be infinite, but is NaN only if `x` is.
    pub(crate) fn eval_far(self, x: f64, order: usize, coefficient: &dyn Fn(usize) -> f64) -> f64 {
        const LOW_ORDER: usize = 8;
        let on_piece = |x: f64, order: usize| {
            let (degree, span) = (self.degree, self.span_of(x));
            let (work, mut powers) = (&mut [0.0; MAX_ORDER][..=degree], [0.0; MAX_ORDER]);
            (0..=degree).for_each(|i| work[i] = coefficient(span - degree + i));
            let shrink = unit_scale(work.iter().fold(0.0, |most, c| c.abs().max(most)));
            work.iter_mut().for_each(|c| *c *= shrink);
            let start = self.knots[span];
            let scale = unit_scale(self.knots[span + 1] - start);
            let window = de_boor::window(self.knots, degree, span);
            match degree < LOW_ORDER {
                true => de_boor::taylor::<LOW_ORDER>(window, work, start, scale, &mut powers),
                false => de_boor::taylor_by_basis(window, work, start, scale, &mut powers),
            }
            let u = ((x - start) * scale).clamp(f64::MIN, f64::MAX);
            let term = |power: usize| (0..order).fold(powers[power], |t, i| t * (power - i) as f64);
            let sum = (order..=degree).rev().fold(0.0, |sum, power| sum * u + term(power));
            let value = (0..order.min(degree)).fold(sum / shrink, |value, _| value * scale);
            if value.is_nan() { f64::INFINITY } else { value }
        };
        match answer(self.rule, self.domain(), x, order) {
            Answer::At(x) => on_piece(x, order),
            Answer::Tangent { end, distance } => {
                let rise = on_piece(end, 1) * distance.clamp(f64::MIN, f64::MAX);
                if rise.is_finite() { on_piece(end, 0) + rise } else { rise }
            }
            Answer::Constant(value) => value,
        }
    }
}
