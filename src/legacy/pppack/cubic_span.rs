//! One span of a cubic at one point, for `bsplvb`, `bsplvd`, `bvalue` and `bvalu` without their guard.
//!
//! Nothing here can trap. Every number is checked by its bits to be below 2^100, and every width to
//! be above 2^-100, and no result has more than seven such factors. In single precision the point
//! must also lie between the knots on its left and those on its right, so that values are averages,
//! and the widths must keep a third derivative in range.

use crate::legacy::support::arrays::InArray;
use crate::legacy::support::one_point::moderate;
use crate::legacy::support::real::RealKind;
use crate::simd::Pair;

/// Knots, points and coefficients are below 2 to this power.
const POWER: i16 = 100;

/// The least width in double and in single precision.
const LEAST_WIDTHS: [f64; 2] = [1e-30, 1e-12];

/// With the six knots `t0` to `t5` around the span, the recurrence works on six supports. They are
/// paired as `(t2..t3, t1..t4)`, `(t1..t3, t2..t4)` and `(t0..t3, t2..t5)`.
#[derive(Clone, Copy)]
pub struct CubicSpan {
    widths: [Pair; 3],
    /// The distances from the start of each support to the point.
    behind: [Pair; 3],
    /// Those from the point to each end.
    ahead: [Pair; 3],
}

impl CubicSpan {
    /// Gives nothing if the case needs the guard.
    #[inline(always)]
    pub fn new<R: RealKind>(knots: InArray<R>, x: f64) -> Option<Self> {
        let t = |i: usize| knots.get(i);
        Self::of::<R>([t(0), t(1), t(2), t(3), t(4), t(5)], x)
    }

    /// The same, for knots that have been read.
    #[inline(always)]
    pub fn of<R: RealKind>([t0, t1, t2, t3, t4, t5]: [f64; 6], x: f64) -> Option<Self> {
        let (outer, x) = (Pair::new(t0, t5), Pair::splat(x));
        let (left, right) = (Pair::new(t1, t2), Pair::new(t3, t4));
        if !x.abs().widest(outer).widest(left).widest(right).is_below(POWER) {
            return None;
        }
        let (left, right, x) = (left.held_back(), right.held_back(), x.held_back());
        let ([t0, t5], [_, t2], [t3, _]) =
            (outer.held_back().to_array(), left.to_array(), right.to_array());
        let (starts, ends) =
            ([left.swapped(), left, Pair::new(t0, t2)], [right, right, Pair::new(t3, t5)]);
        let widths = [ends[0] - starts[0], ends[1] - starts[1], ends[2] - starts[2]];
        let behind = [x - starts[0], x - starts[1], x - starts[2]];
        let ahead = [ends[0] - x, ends[1] - x, ends[2] - x];
        let least_width = Pair::splat(LEAST_WIDTHS[usize::from(!R::IS_DOUBLE)]);
        let mut margin = widths[0].least(widths[1]).least(widths[2]) - least_width;
        if !R::IS_DOUBLE {
            margin = margin.least(behind[1].least(behind[2])).least(ahead[1].least(ahead[2]));
        }
        if margin.has_sign() {
            return None;
        }
        let widths = [widths[0].held_back(), widths[1].held_back(), widths[2].held_back()];
        Some(Self { widths, behind, ahead })
    }

    /// The four B-splines, then their first, second and third derivatives. Those not used cost
    /// nothing.
    #[inline(always)]
    pub fn derivatives(self) -> [[f64; 4]; 4] {
        let Self { widths, behind, ahead } = self;
        let one = Pair::splat(1.0);
        let ([per_span, per_middle], per_inner, per_outer) =
            ((one / widths[0]).to_array(), one / widths[1], one / widths[2]);
        // Each B-spline over its width is a share, of which both of the next degree take a part.
        let shares = |[first, second, third]: [f64; 3]| {
            (Pair::new(first, third) * per_outer, second * per_middle)
        };
        let joined = |falling: Pair, rising: Pair| {
            let ([a, b], [c, d]) = (falling.to_array(), rising.to_array());
            [a, b + c, d]
        };
        let slopes = |(outer, middle): (Pair, f64), factor: f64| {
            let ([first, last], middle) =
                ((outer * Pair::splat(factor)).to_array(), middle * factor);
            [0.0 - first, first - middle, middle - last, last]
        };
        let ([span_behind, middle_behind], [span_ahead, middle_ahead]) =
            (behind[0].to_array(), ahead[0].to_array());
        let linear = Pair::new(span_ahead, span_behind) * Pair::splat(per_span) * per_inner;
        let (outer, middle) = shares(joined(ahead[1] * linear, behind[1] * linear));
        let ([a, b], [c, d]) = ((ahead[2] * outer).to_array(), (behind[2] * outer).to_array());
        let constant = Pair::new(-per_span, per_span) * per_inner;
        [
            [a, c + middle_ahead * middle, middle_behind * middle + b, d],
            slopes((outer, middle), 3.0),
            slopes(shares(joined(-linear, linear)), 6.0),
            slopes(shares(joined(-constant, constant)), 6.0),
        ]
    }

    /// As [`Self::value`], unless the point is off the closed span.
    #[inline(always)]
    pub fn value_inside<R: RealKind>(self, coefficients: InArray<R>) -> Option<f64> {
        if self.behind[0].least(self.ahead[0]).has_sign() { None } else { self.value(coefficients) }
    }

    /// The value for four coefficients at a point of the span, by de Boor's algorithm. It takes each
    /// step from the left, which is exact at the span's start but not at its end.
    #[inline(always)]
    pub fn value<R: RealKind>(self, coefficients: InArray<R>) -> Option<f64> {
        let pair = |i: usize| Pair::new(coefficients.get(i), coefficients.get(i + 2));
        let [even, odd] = moderate([pair(0), pair(1)])?;
        let shares = |level: usize| self.behind[level] / self.widths[level];
        let ([span, middle], [_, c2], [c1, _]) =
            (shares(0).to_array(), even.to_array(), odd.to_array());
        let ([first, third], second) =
            ((even + shares(2) * (odd - even)).to_array(), c1 + middle * (c2 - c1));
        let (from, to) = (Pair::new(first, second), Pair::new(second, third));
        let [left, right] = (from + shares(1) * (to - from)).to_array();
        Some(left + span * (right - left))
    }
}
