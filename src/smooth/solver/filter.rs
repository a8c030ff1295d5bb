//! The state-space recurrence, in a form that neither divides nor cancels.
//!
//! The least cost of all that lies on one side of a point is a quadratic in u = (f, f') there,
//! `(u - m)' P^-1 (u - m)`. A free end makes P infinite and a given slope makes it singular, so
//! neither P nor its inverse will do. A [`FilterState`] holds homogeneous coordinates for both:
//!
//! ```text
//! P = [[a, b], [b, c]] / z        det P = d / z
//! m = (value, slope) / z          P^-1 m = (force, torque) / d
//! ```
//!
//! Passing a site or a gap is then linear, and in (z, a, b, c, d) it only adds positive terms. So
//! these keep their relative accuracy whatever the gaps, the weights and lambda are. The roughness
//! has weight 1 here: lambda divides the weights of the sites instead.

use super::chain::{BLOCK, Gaps, Given};
use crate::simd::{Arithmetic, Numbers};
use std::ops::Neg;

/// The coordinates only grow. Below this size, two sides and a weight multiply without overflow.
const RESCALE_ABOVE: f64 = 1e60;

/// The largest weight of a site for which [`meet`] neither overflows nor underflows.
pub(crate) const MAX_WEIGHT: f64 = 1e130;

/// The part of a [`FilterState`] that does not depend on the values: P.
#[derive(Clone, Copy)]
pub(crate) struct Spread<N> {
    pub z: N,
    pub a: N,
    pub b: N,
    pub c: N,
    d: N,
}

impl<N: Arithmetic + Neg<Output = N>> Spread<N> {
    /// Takes in a site.
    #[inline(always)]
    pub fn observe(&mut self, ops: impl Numbers<Value = N>, weight: N) {
        self.z = ops.mul_add(weight, self.a, self.z);
        self.c = ops.mul_add(weight, self.d, self.c);
    }

    /// Crosses the gap after link `i` of a block.
    #[inline(always)]
    pub fn advance(&mut self, ops: impl Numbers<Value = N>, gaps: &Gaps, i: usize) {
        let Self { z, a, b, c, d } = *self;
        let (h, twice, square) =
            (ops.splat(gaps.h[i]), ops.splat(gaps.twice[i]), ops.splat(gaps.square[i]));
        let third_cube = ops.splat(gaps.third_cube[i]);
        // The terms in z and c come last: `observe` has only just changed them.
        let carried =
            ops.mul_add(ops.splat(gaps.twelfth_fourth[i]), z, ops.mul_add(h, a, square * b));
        self.d = ops.mul_add(third_cube, c, d) + carried;
        self.a = ops.mul_add(third_cube, z, ops.mul_add(square, c, ops.mul_add(twice, b, a)));
        self.b = ops.mul_add(ops.splat(gaps.half_square[i]), z, ops.mul_add(h, c, b));
        self.c = ops.mul_add(h, z, c);
    }

    /// Brings the coordinates down if they have grown large, and returns the factor if so.
    #[inline(always)]
    pub fn rescale(&mut self, ops: impl Numbers<Value = N>) -> Option<N> {
        let Self { z, a, b, c, d } = *self;
        let size = (z + a) + (c + d);
        if !ops.any_above(size, RESCALE_ABOVE) {
            return None;
        }
        std::hint::black_box(()); // keeps this a branch, with the division off the usual path
        let factor = ops.splat(1.0) / size;
        *self = Self { z: z * factor, a: a * factor, b: b * factor, c: c * factor, d: d * factor };
        Some(factor)
    }

    /// `u' P^-1 v`.
    #[inline(always)]
    pub fn product(&self, u: [N; 2], v: [N; 2]) -> N {
        (u[0] * (self.c * v[0] - self.b * v[1]) + u[1] * (self.a * v[1] - self.b * v[0])) / self.d
    }
}

/// All that lies behind a point, with x increasing in the direction of travel.
#[derive(Clone, Copy)]
pub(crate) struct FilterState<N> {
    pub spread: Spread<N>,
    value: N,
    slope: N,
    force: N,
    torque: N,
}

/// A [`FilterState`] for each link of a block, field by field.
pub(crate) type FilterStates<N> = [[N; BLOCK]; 9];

/// The solution at each link of a block, for one coordinate: the residual y - f; the spare, which
/// is 1 less the leverage; and along with the curve, the leverage, f, f', f'' and f''' from the right.
pub(crate) type SolutionRows<N> = [[N; BLOCK]; 7];

impl<N: Arithmetic + Neg<Output = N>> FilterState<N> {
    /// An end, with nothing behind it. `slope` counts only if both value and slope are given.
    #[inline(always)]
    pub fn end(ops: impl Numbers<Value = N>, given: Given, slope: f64) -> Self {
        let zero = ops.splat(0.0);
        Self {
            spread: Spread {
                z: ops.splat(f64::from(given.value && given.slope)),
                a: ops.splat(f64::from(!given.value && given.slope)),
                b: zero,
                c: ops.splat(f64::from(given.value && !given.slope)),
                d: ops.splat(f64::from(!given.value && !given.slope)),
            },
            value: zero,
            slope: ops.splat(slope),
            force: zero,
            torque: zero,
        }
    }

    /// Takes in an observation.
    #[inline(always)]
    pub fn observe(&mut self, ops: impl Numbers<Value = N>, weight: N, y: N) {
        let (pull, Spread { a, b, d, .. }) = (weight * y, self.spread);
        self.value = ops.mul_add(pull, a, self.value);
        self.slope = ops.mul_add(weight, self.torque, ops.mul_add(pull, b, self.slope));
        self.force = ops.mul_add(pull, d, self.force);
        self.spread.observe(ops, weight);
    }

    /// Takes in an observation, and returns what it adds to the least cost.
    #[inline(always)]
    pub fn observe_at_cost(&mut self, ops: impl Numbers<Value = N>, weight: N, y: N) -> N {
        let (before, innovation) = (self.spread.z, ops.mul_add(y, self.spread.z, -self.value));
        self.observe(ops, weight, y);
        // Until z is positive, there is no innovation either.
        weight * innovation * innovation
            / ops.mul_add(before, self.spread.z, ops.splat(f64::MIN_POSITIVE))
    }

    /// The value and the slope that cost least, once z is positive.
    #[inline(always)]
    pub fn mean(&self) -> [N; 2] {
        [self.value / self.spread.z, self.slope / self.spread.z]
    }

    /// Crosses the gap after link `i` of a block.
    #[inline(always)]
    pub fn advance(&mut self, ops: impl Numbers<Value = N>, gaps: &Gaps, i: usize) {
        let Self { value, slope, force, torque, .. } = *self;
        let (h, half_square) = (ops.splat(gaps.h[i]), ops.splat(gaps.half_square[i]));
        self.spread.advance(ops, gaps, i);
        // The terms in the slope come last: `observe` has only just changed it.
        self.value = ops.mul_add(h, slope, value);
        self.force = ops.mul_add(half_square, slope, ops.mul_add(h, value, force));
        let turned = ops.mul_add(-half_square, value, ops.mul_add(-h, force, torque));
        self.torque = ops.mul_add(-ops.splat(gaps.sixth_cube[i]), slope, turned);
        if let Some(factor) = self.spread.rescale(ops) {
            (self.value, self.slope) = (self.value * factor, self.slope * factor);
            (self.force, self.torque) = (self.force * factor, self.torque * factor);
        }
    }

    /// Half the gradient of the cost at u = (0, slope).
    #[inline(always)]
    pub fn gradient(&self, slope: N) -> [N; 2] {
        let Spread { a, b, d, .. } = self.spread;
        [-(b * slope + self.force) / d, (a * slope - self.torque) / d]
    }

    #[inline(always)]
    pub fn store(&self, sides: &mut FilterStates<N>, i: usize) {
        let ([z, a, b, c, d, value, slope, force, torque], spread) = (sides, self.spread);
        (z[i], a[i], b[i], c[i], d[i]) = (spread.z, spread.a, spread.b, spread.c, spread.d);
        (value[i], slope[i], force[i], torque[i]) =
            (self.value, self.slope, self.force, self.torque);
    }

    #[inline(always)]
    fn load([z, a, b, c, d, value, slope, force, torque]: &FilterStates<N>, i: usize) -> Self {
        let spread = Spread { z: z[i], a: a[i], b: b[i], c: c[i], d: d[i] };
        Self { spread, value: value[i], slope: slope[i], force: force[i], torque: torque[i] }
    }
}

/// Solves at each link of a block, from what lies to its left and to its right. No link waits for
/// another, so with one lambda the loop runs on vectors of links.
#[inline(always)]
pub(crate) fn meet<A: Numbers>(
    ops: A,
    lefts: &FilterStates<A::Value>,
    rights: &FilterStates<A::Value>,
    inverse_lambda: A::Value,
    weights: &[f64],
    values: &[f64],
    rows: &mut SolutionRows<A::Value>,
) {
    let [residual, spare, leverage, value, slope, second, third] = rows;
    for i in 0..weights.len().min(values.len()).min(BLOCK) {
        let (mut l, r) = (FilterState::load(lefts, i), FilterState::load(rights, i));
        let (p, q) = (l.spread, r.spread);
        let (weight, y) = (inverse_lambda * ops.splat(weights[i]), ops.splat(values[i]));
        // Without this site, f would be `predicted / others`, with variance `doubt / others`.
        let others = dot(ops, [(p.z, q.d), (p.d, q.z), (p.a, q.c), (p.c, q.a), (p.b + p.b, q.b)]);
        let doubt = dot(ops, [(p.a, q.d), (p.d, q.a)]);
        let predicted = dot(ops, [(l.value, q.d), (p.d, r.value), (p.a, r.force), (l.force, q.a)])
            - dot(ops, [(p.b, r.torque), (l.torque, q.b)]);
        let share = ops.splat(1.0) / ops.mul_add(weight, doubt, others);
        residual[i] = ops.mul_add(y, others, -predicted) * share;
        spare[i] = others * share;
        // A search, with a lambda in each lane, needs no curve.
        if A::IS_SCALAR {
            l.observe(ops, weight, y);
            let p = l.spread;
            leverage[i] = weight * doubt * share;
            value[i] = ops.mul_add(leverage[i], y, predicted * share);
            let rising = dot(ops, [(l.slope, q.d), (p.b, r.force), (l.torque, q.c)]);
            let falling = dot(ops, [(p.d, r.slope), (l.force, q.b), (p.c, r.torque)]);
            slope[i] = (rising - falling) * share;
            let ahead = dot(ops, [(p.b, r.value), (p.a, r.slope), (p.z, r.torque)]);
            let behind = dot(ops, [(l.value, q.b), (l.slope, q.a), (l.torque, q.z)]);
            second[i] = -(ahead + behind) * share;
            let ahead = dot(ops, [(p.c, r.value), (p.b, r.slope), (p.z, r.force)]);
            let behind = dot(ops, [(l.value, q.c), (l.slope, q.b), (l.force, q.z)]);
            third[i] = (behind - ahead) * share;
        }
    }
}

#[inline(always)]
fn dot<A: Numbers, const TERMS: usize>(ops: A, pairs: [(A::Value, A::Value); TERMS]) -> A::Value {
    let mut sum = pairs[0].0 * pairs[0].1;
    for i in 1..TERMS {
        sum = ops.mul_add(pairs[i].0, pairs[i].1, sum);
    }
    sum
}
