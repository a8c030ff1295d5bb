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

use super::arithmetic::Arithmetic;

/// The coordinates only grow. Below this size, two sides and a weight multiply without overflow.
const RESCALE_ABOVE: f64 = 1e60;

/// The largest weight of a site for which [`Side::meet`] neither overflows nor underflows.
pub(super) const MAX_WEIGHT: f64 = 1e130;

/// What is given at one end. The values given are zero, once the baseline is taken out.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Given {
    pub value: bool,
    pub slope: bool,
}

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

/// The solution at a site, for one coordinate.
#[derive(Clone, Copy)]
pub(super) struct Row<N> {
    /// y - f.
    pub residual: N,
    /// One less the diagonal of the hat matrix.
    pub spare: N,
    /// The diagonal of the hat matrix. This and the next are set only along with the curve.
    pub leverage: N,
    /// f, f', f'' and f''' from the right.
    pub derivatives: [N; 4],
}

impl<N: super::arithmetic::Real> Side<N> {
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

    /// Crosses a gap.
    #[inline(always)]
    pub fn advance(&mut self, ops: impl Arithmetic<Number = N>, gap: &Gap) {
        let Self { z, a, b, c, d, value, slope, force, torque } = *self;
        let (h, twice, square) = (ops.splat(gap.h), ops.splat(gap.twice), ops.splat(gap.square));
        let (half_square, third_cube) = (ops.splat(gap.half_square), ops.splat(gap.third_cube));
        // The terms in z, c and slope come last: `observe` has only just changed them.
        let carried = ops.mul_add(square, b, ops.mul_add(h, a, d));
        self.d = ops.mul_add(ops.splat(gap.twelfth_fourth), z, ops.mul_add(third_cube, c, carried));
        self.a = ops.mul_add(third_cube, z, ops.mul_add(square, c, ops.mul_add(twice, b, a)));
        self.b = ops.mul_add(half_square, z, ops.mul_add(h, c, b));
        self.c = ops.mul_add(h, z, c);
        self.value = ops.mul_add(h, slope, value);
        self.force = ops.mul_add(half_square, slope, ops.mul_add(h, value, force));
        let turned = ops.mul_add(-half_square, value, ops.mul_add(-h, force, torque));
        self.torque = ops.mul_add(-ops.splat(gap.sixth_cube), slope, turned);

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

    /// Solves at a site from what lies to its left and to its right, then takes the site in.
    #[inline(always)]
    pub fn meet<A: Arithmetic<Number = N>>(
        &mut self,
        ops: A,
        right: &Self,
        weight: N,
        y: N,
        row: &mut Row<N>,
    ) {
        let (l, r) = (*self, right);
        // Without this site, f would be `predicted / others`, with variance `doubt / others`.
        let others = dot(ops, [(l.z, r.d), (l.d, r.z), (l.a, r.c), (l.c, r.a), (l.b + l.b, r.b)]);
        let doubt = dot(ops, [(l.a, r.d), (l.d, r.a)]);
        let predicted = dot(ops, [(l.value, r.d), (l.d, r.value), (l.a, r.force), (l.force, r.a)])
            - dot(ops, [(l.b, r.torque), (l.torque, r.b)]);
        let share = ops.splat(1.0) / ops.mul_add(weight, doubt, others);
        row.residual = ops.mul_add(y, others, -predicted) * share;
        row.spare = others * share;
        self.observe(ops, weight, y);
        if A::GIVES_CURVE {
            let l = *self;
            row.leverage = weight * doubt * share;
            let slope = dot(ops, [(l.slope, r.d), (l.b, r.force), (l.torque, r.c)])
                - dot(ops, [(l.d, r.slope), (l.force, r.b), (l.c, r.torque)]);
            let second = dot(ops, [(l.b, r.value), (l.a, r.slope), (l.z, r.torque)])
                + dot(ops, [(l.value, r.b), (l.slope, r.a), (l.torque, r.z)]);
            let third = dot(ops, [(l.value, r.c), (l.slope, r.b), (l.force, r.z)])
                - dot(ops, [(l.c, r.value), (l.b, r.slope), (l.z, r.force)]);
            let value = ops.mul_add(row.leverage, y, predicted * share);
            row.derivatives = [value, slope * share, -second * share, third * share];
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

/// The powers of a gap h that crossing it needs.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    h: f64,
    twice: f64,
    square: f64,
    half_square: f64,
    third_cube: f64,
    sixth_cube: f64,
    twelfth_fourth: f64,
}

impl Gap {
    #[inline(always)]
    pub fn new(h: f64) -> Self {
        let (square, half_square) = (h * h, 0.5 * (h * h));
        let sixth_cube = square * (h * (1.0 / 6.0));
        Self {
            h,
            twice: h + h,
            square,
            half_square,
            third_cube: sixth_cube + sixth_cube,
            sixth_cube,
            twelfth_fourth: sixth_cube * (0.5 * h),
        }
    }
}
