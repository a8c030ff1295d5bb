//! The shape of a span under tension, for one point or a vector of them.
//!
//! With p = t h, a span bends by phi(u) = (sinh(p u) / sinh(p) - u) / p^2 for each unit of h^2 f''
//! at u = 1. Up to p = 2 that is a quotient of series, from which the terms that would cancel are
//! left out. Beyond, it is made of exponentials that decay from the ends, and so never overflow.

use crate::simd::{Lanes, Simd};
use crate::spline::basis::Arithmetic;
use std::f64::consts::LOG2_E;

/// The largest argument for which the series are used.
pub const SERIES_LIMIT: f64 = 2.0;

/// The order of derivative that stands for an antiderivative.
pub const PRIMITIVE: i32 = -1;

const INVERSE_FACTORIALS: [f64; 25] = {
    let (mut table, mut factorial, mut k) = ([1.0; 25], 1.0, 1);
    while k < table.len() {
        factorial *= k as f64;
        table[k] = 1.0 / factorial;
        k += 1;
    }
    table
};

/// Doubles, or vectors of them.
pub trait Numbers: Copy {
    type Value: Arithmetic;
    fn constant(self, value: f64) -> Self::Value;
    fn mul_add(self, a: Self::Value, b: Self::Value, c: Self::Value) -> Self::Value;
    /// exp(-x), for x that is not negative.
    fn decay(self, x: Self::Value) -> Self::Value;

    /// The sum of z^j / (k + 2j)!, for z up to the square of [`SERIES_LIMIT`].
    #[inline(always)]
    fn series(self, k: usize, z: Self::Value) -> Self::Value {
        // Two chains, of the even and the odd powers, halve the wait for the result.
        let square = z * z;
        let mut even = self.constant(INVERSE_FACTORIALS[k + 20]);
        let mut odd = self.constant(INVERSE_FACTORIALS[k + 18]);
        for j in [16, 12, 8, 4, 0] {
            even = self.mul_add(even, square, self.constant(INVERSE_FACTORIALS[k + j]));
        }
        for j in [14, 10, 6, 2] {
            odd = self.mul_add(odd, square, self.constant(INVERSE_FACTORIALS[k + j]));
        }
        self.mul_add(odd, z, even)
    }
}

#[derive(Clone, Copy)]
pub struct Scalars;

impl Numbers for Scalars {
    type Value = f64;

    #[inline(always)]
    fn constant(self, value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        a * b + c
    }

    #[inline(always)]
    fn decay(self, x: f64) -> f64 {
        if x < DECAY_LIMIT { (-x).exp() } else { 0.0 }
    }
}

/// An exponential is taken as 0 from here on, so that its square is never subnormal, and slow.
const DECAY_LIMIT: f64 = 345.0;

#[derive(Clone, Copy)]
pub struct Vectors<S>(pub S);

impl<S: Simd> Numbers for Vectors<S> {
    type Value = S::Vector;

    #[inline(always)]
    fn constant(self, value: f64) -> S::Vector {
        self.0.splat(value)
    }

    #[inline(always)]
    fn mul_add(self, a: S::Vector, b: S::Vector, c: S::Vector) -> S::Vector {
        a.mul_add(b, c)
    }

    #[inline(always)]
    fn decay(self, x: S::Vector) -> S::Vector {
        /// Adding this rounds to an integer, and leaves its biased exponent in the low bits.
        const SHIFT: f64 = (3u64 << 51) as f64 + 1023.0;
        /// ln 2 in two parts, of which the first has exact multiples.
        const LN_2_PARTS: [f64; 2] = [0.693_147_180_369_123_8, 1.908_214_929_270_587_7e-10];
        let (simd, limit) = (self.0, self.0.splat(DECAY_LIMIT));
        let argument = -x.min(limit);
        let shifted = argument.mul_add(simd.splat(LOG2_E), simd.splat(SHIFT));
        let halvings = simd.splat(SHIFT) - shifted;
        let rest = halvings.mul_add(simd.splat(LN_2_PARTS[0]), argument);
        let rest = halvings.mul_add(simd.splat(LN_2_PARTS[1]), rest);
        let mut sum = simd.splat(INVERSE_FACTORIALS[13]);
        for k in (0..13).rev() {
            sum = sum.mul_add(rest, simd.splat(INVERSE_FACTORIALS[k]));
        }
        let mut powers = shifted.to_array();
        for power in &mut powers {
            *power = f64::from_bits(power.to_bits() << 52);
        }
        x.if_less(limit, sum * simd.load(&powers), simd.splat(0.0))
    }
}

/// A derivative of phi, of order -1 to 3, at each of two places, all within the series' reach.
#[inline(always)]
pub fn slack<N: Numbers>(n: N, order: i32, p: N::Value, places: [N::Value; 2]) -> [N::Value; 2] {
    let (one, mut shapes) = (n.constant(1.0), places);
    let at_end = n.series(3, p * p);
    let factor = one / n.mul_add(p * p, at_end, one);
    for shape in &mut shapes {
        let u = *shape;
        let z = (p * u) * (p * u);
        let tail = n.series(if order == PRIMITIVE { 4 } else { 3 - order as usize % 2 }, z);
        *shape = factor * from_tail(n, order, u, z, tail, at_end);
    }
    shapes
}

/// A derivative of phi, times sinh(p) / p, from the series for z = (p u)^2 and for p^2.
#[inline(always)]
pub fn from_tail<N: Numbers>(
    n: N,
    order: i32,
    u: N::Value,
    z: N::Value,
    tail: N::Value,
    at_end: N::Value,
) -> N::Value {
    match order {
        PRIMITIVE => u * u * (u * u * tail - n.constant(0.5) * at_end),
        0 => u * (u * u * tail - at_end),
        1 => u * u * tail - at_end,
        2 => u * n.mul_add(z, tail, n.constant(1.0)),
        _ => n.mul_add(z, tail, n.constant(1.0)),
    }
}

/// As [`slack`], for p beyond the series' limit and two places in [0, 1] whose sum is 1.
#[inline(always)]
pub fn taut<N: Numbers>(n: N, order: i32, p: N::Value, places: [N::Value; 2]) -> [N::Value; 2] {
    let near = [n.decay(p * places[1]), n.decay(p * places[0])];
    let across = near[0] * near[1];
    [
        from_exponentials(n, order, p, places[0], [near[0], across * near[1], across]),
        from_exponentials(n, order, p, places[1], [near[1], across * near[0], across]),
    ]
}

/// A derivative of phi from exp(p (u - 1)), exp(-p (u + 1)) and exp(-p).
#[inline(always)]
pub fn from_exponentials<N: Numbers>(
    n: N,
    order: i32,
    p: N::Value,
    u: N::Value,
    [rising, falling, across]: [N::Value; 3],
) -> N::Value {
    let (width, whole) = (n.constant(1.0) / p, n.constant(1.0) - across * across);
    let ratio = if order % 2 == 0 { rising - falling } else { rising + falling } / whole;
    match order {
        PRIMITIVE => (ratio * width - n.constant(0.5) * u * u) * width * width,
        0 => (ratio - u) * width * width,
        1 => (ratio - width) * width,
        2 => ratio,
        _ => ratio * p,
    }
}

/// phi'(1) and -phi'(0), by which f'' at one end of a span tilts that end and the other, for p
/// up to the series' limit.
#[inline(always)]
pub fn slack_tilts<N: Numbers>(n: N, p: N::Value) -> [N::Value; 2] {
    let (one, odd) = (n.constant(1.0), n.series(3, p * p));
    let factor = one / n.mul_add(p * p, odd, one);
    [(n.series(2, p * p) - odd) * factor, odd * factor]
}

/// As [`slack_tilts`], for p beyond the series' limit.
#[inline(always)]
pub fn taut_tilts<N: Numbers>(n: N, p: N::Value) -> [N::Value; 2] {
    let (one, across) = (n.constant(1.0), n.decay(p));
    let (width, factor) = (one / p, one / (one - across * across));
    [
        ((one + across * across) * factor - width) * width,
        (width - (across + across) * factor) * width,
    ]
}

/// [`slack_tilts`] or [`taut_tilts`], as suits `p`.
#[inline(always)]
pub fn tilts(p: f64) -> [f64; 2] {
    if p <= SERIES_LIMIT { slack_tilts(Scalars, p) } else { taut_tilts(Scalars, p) }
}

/// Evaluates whichever of two pairs the lanes of `p` need, and merges them.
macro_rules! by_tension {
    ($simd:expr, $p:expr, $slack:expr, $taut:expr) => {{
        let limit = $simd.splat($crate::lspline::tension::hyperbolic::SERIES_LIMIT);
        match limit.less($p) {
            0 => $slack,
            u8::MAX => $taut,
            _ => {
                let (slack, taut) = ($slack, $taut);
                [limit.if_less($p, taut[0], slack[0]), limit.if_less($p, taut[1], slack[1])]
            }
        }
    }};
}
pub(super) use by_tension;
