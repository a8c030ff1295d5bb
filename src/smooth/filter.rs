//! The state-space recurrence, in a form that neither divides nor cancels.
//!
//! The least cost of all that lies on one side of a place is a quadratic in u = (f, f') there,
//! `(u - m)' P^-1 (u - m)`. A free end makes P infinite and a given slope makes it singular, so
//! neither P nor its inverse will do. A [`Side`] holds homogeneous coordinates for both:
//!
//! ```text
//! P = [[a, b], [b, c]] / z        det P = d / z
//! m = (value, slope) / z          P^-1 m = (force, torque) / d
//! ```
//!
//! Passing a site or a gap is then linear, and in (z, a, b, c, d) it only adds positive terms. So
//! these keep their relative accuracy whatever the gaps, the weights and lambda are. The roughness
//! has weight 1 here: lambda divides the weights of the sites instead.

use super::arithmetic::{Arithmetic, Real};
use super::chain::{BLOCK, Gaps, Given};

/// The coordinates only grow. Below this size, two sides and a weight multiply without overflow.
const RESCALE_ABOVE: f64 = 1e60;

/// The largest weight of a site for which [`meet`] neither overflows nor underflows.
pub(super) const MAX_WEIGHT: f64 = 1e130;

/// All that lies behind a place, with x increasing in the direction of travel.
#[derive(Clone, Copy)]
pub(super) struct Side<N> {
    z: N,
    a: N,
    b: N,
    c: N,
    d: N,
    value: N,
    slope: N,
    force: N,
    torque: N,
}

/// A [`Side`] for each link of a block, field by field.
pub(super) type Sides<N> = [[N; BLOCK]; 9];

/// The solution at each link of a block, for one coordinate: the residual y - f; the spare, which
/// is 1 less the leverage; and along with the curve, the leverage, f, f', f'' and f''' from the right.
pub(super) type Rows<N> = [[N; BLOCK]; 7];

impl<N: Real> Side<N> {
    /// An end, with nothing behind it. `slope` counts only if both value and slope are given.
    #[inline(always)]
    pub fn end(ops: impl Arithmetic<Number = N>, given: Given, slope: f64) -> Self {
        let zero = ops.splat(0.0);
        Self {
            z: ops.splat(f64::from(given.value && given.slope)),
            a: ops.splat(f64::from(!given.value && given.slope)),
            b: zero,
            c: ops.splat(f64::from(given.value && !given.slope)),
            d: ops.splat(f64::from(!given.value && !given.slope)),
            value: zero,
            slope: ops.splat(slope),
            force: zero,
            torque: zero,
        }
    }

    /// Takes in an observation.
    #[inline(always)]
    pub fn observe(&mut self, ops: impl Arithmetic<Number = N>, weight: N, y: N) {
        let pull = weight * y;
        self.value = ops.mul_add(pull, self.a, self.value);
        self.slope = ops.mul_add(weight, self.torque, ops.mul_add(pull, self.b, self.slope));
        self.force = ops.mul_add(pull, self.d, self.force);
        self.z = ops.mul_add(weight, self.a, self.z);
        self.c = ops.mul_add(weight, self.d, self.c);
    }

    /// Takes in an observation, and returns what it adds to the least cost.
    #[inline(always)]
    pub fn observe_at_cost(&mut self, ops: impl Arithmetic<Number = N>, weight: N, y: N) -> N {
        let (before, surprise) = (self.z, ops.mul_add(y, self.z, -self.value));
        self.observe(ops, weight, y);
        // Until z is positive, there is no surprise either.
        weight * surprise * surprise / ops.mul_add(before, self.z, ops.splat(f64::MIN_POSITIVE))
    }

    /// What it adds to the least cost if the chain ends here.
    #[inline(always)]
    pub fn cost_of_end(&self, ops: impl Arithmetic<Number = N>, given: Given) -> N {
        match (given.value, given.slope) {
            (true, true) => {
                (self.value * self.force + self.slope * self.torque) / (self.z * self.d)
            }
            (true, false) => self.value * self.value / (self.z * self.a),
            (false, true) => self.slope * self.slope / (self.z * self.c),
            (false, false) => ops.splat(0.0),
        }
    }

    /// Crosses the gap after link `i` of a block.
    #[inline(always)]
    pub fn advance(&mut self, ops: impl Arithmetic<Number = N>, gaps: &Gaps, i: usize) {
        let Self { z, a, b, c, d, value, slope, force, torque } = *self;
        let (h, twice, square) =
            (ops.splat(gaps.h[i]), ops.splat(gaps.twice[i]), ops.splat(gaps.square[i]));
        let (half_square, third_cube) =
            (ops.splat(gaps.half_square[i]), ops.splat(gaps.third_cube[i]));
        // The terms in z, c and slope come last: `observe` has only just changed them.
        let carried =
            ops.mul_add(ops.splat(gaps.twelfth_fourth[i]), z, ops.mul_add(h, a, square * b));
        self.d = ops.mul_add(third_cube, c, d) + carried;
        self.a = ops.mul_add(third_cube, z, ops.mul_add(square, c, ops.mul_add(twice, b, a)));
        self.b = ops.mul_add(half_square, z, ops.mul_add(h, c, b));
        self.c = ops.mul_add(h, z, c);
        self.value = ops.mul_add(h, slope, value);
        self.force = ops.mul_add(half_square, slope, ops.mul_add(h, value, force));
        let turned = ops.mul_add(-half_square, value, ops.mul_add(-h, force, torque));
        self.torque = ops.mul_add(-ops.splat(gaps.sixth_cube[i]), slope, turned);

        let size = (self.z + self.a) + (self.c + self.d);
        if ops.any_above(size, RESCALE_ABOVE) {
            std::hint::black_box(()); // keeps this a branch, with the division off the usual path
            self.scale(ops.splat(1.0) / size);
        }
    }

    #[inline(always)]
    fn scale(&mut self, factor: N) {
        let Self { z, a, b, c, d, value, slope, force, torque } = self;
        (*z, *a, *b, *c, *d) = (*z * factor, *a * factor, *b * factor, *c * factor, *d * factor);
        (*value, *slope) = (*value * factor, *slope * factor);
        (*force, *torque) = (*force * factor, *torque * factor);
    }

    /// Half the gradient of the cost at u = (0, slope).
    #[inline(always)]
    pub fn gradient(&self, slope: N) -> [N; 2] {
        [-(self.b * slope + self.force) / self.d, (self.a * slope - self.torque) / self.d]
    }

    #[inline(always)]
    pub fn store(&self, sides: &mut Sides<N>, i: usize) {
        let [z, a, b, c, d, value, slope, force, torque] = sides;
        (z[i], a[i], b[i], c[i], d[i]) = (self.z, self.a, self.b, self.c, self.d);
        (value[i], slope[i], force[i], torque[i]) =
            (self.value, self.slope, self.force, self.torque);
    }

    #[inline(always)]
    fn load([z, a, b, c, d, value, slope, force, torque]: &Sides<N>, i: usize) -> Self {
        let (value, slope, force, torque) = (value[i], slope[i], force[i], torque[i]);
        Self { z: z[i], a: a[i], b: b[i], c: c[i], d: d[i], value, slope, force, torque }
    }
}

/// Solves at each link of a block, from what lies to its left and to its right. No link waits for
/// another, so with one lambda the loop runs on vectors of links.
#[inline(always)]
pub(super) fn meet<A: Arithmetic>(
    ops: A,
    lefts: &Sides<A::Number>,
    rights: &Sides<A::Number>,
    softness: A::Number,
    weights: &[f64],
    values: &[f64],
    rows: &mut Rows<A::Number>,
) {
    let [residual, spare, leverage, value, slope, second, third] = rows;
    for i in 0..weights.len().min(values.len()).min(BLOCK) {
        let (mut l, r) = (Side::load(lefts, i), Side::load(rights, i));
        let (weight, y) = (softness * ops.splat(weights[i]), ops.splat(values[i]));
        // Without this site, f would be `predicted / others`, with variance `doubt / others`.
        let others = dot(ops, [(l.z, r.d), (l.d, r.z), (l.a, r.c), (l.c, r.a), (l.b + l.b, r.b)]);
        let doubt = dot(ops, [(l.a, r.d), (l.d, r.a)]);
        let predicted = dot(ops, [(l.value, r.d), (l.d, r.value), (l.a, r.force), (l.force, r.a)])
            - dot(ops, [(l.b, r.torque), (l.torque, r.b)]);
        let share = ops.splat(1.0) / ops.mul_add(weight, doubt, others);
        residual[i] = ops.mul_add(y, others, -predicted) * share;
        spare[i] = others * share;
        if A::GIVES_CURVE {
            l.observe(ops, weight, y);
            leverage[i] = weight * doubt * share;
            value[i] = ops.mul_add(leverage[i], y, predicted * share);
            let rising = dot(ops, [(l.slope, r.d), (l.b, r.force), (l.torque, r.c)]);
            let falling = dot(ops, [(l.d, r.slope), (l.force, r.b), (l.c, r.torque)]);
            slope[i] = (rising - falling) * share;
            let ahead = dot(ops, [(l.b, r.value), (l.a, r.slope), (l.z, r.torque)]);
            let behind = dot(ops, [(l.value, r.b), (l.slope, r.a), (l.torque, r.z)]);
            second[i] = -(ahead + behind) * share;
            let ahead = dot(ops, [(l.c, r.value), (l.b, r.slope), (l.z, r.force)]);
            let behind = dot(ops, [(l.value, r.c), (l.slope, r.b), (l.force, r.z)]);
            third[i] = (behind - ahead) * share;
        }
    }
}

#[inline(always)]
fn dot<A: Arithmetic, const TERMS: usize>(
    ops: A,
    pairs: [(A::Number, A::Number); TERMS],
) -> A::Number {
    let mut sum = pairs[0].0 * pairs[0].1;
    for i in 1..TERMS {
        sum = ops.mul_add(pairs[i].0, pairs[i].1, sum);
    }
    sum
}
