//! The shape of a span under tension, for one point or a vector of them.
//!
//! With p = t h, a span bends by phi(u) = (sinh(p u) / sinh(p) - u) / p^2 for each unit of h^2 f''
//! at u = 1. Up to p = 2 that is a quotient of series, from which the terms that would cancel are
//! left out. Beyond, it is made of exponentials that decay from the ends, and so never overflow.

use crate::simd::{Numbers, Pair, Pairs, SERIES_LIMIT, Scalars};

/// The order of derivative that stands for an antiderivative.
pub const PRIMITIVE: i32 = -1;

/// A derivative of phi, of order -1 to 3, at each of two places, all within the series' reach.
#[inline(always)]
pub fn slack<N: Numbers>(n: N, order: i32, p: N::Value, places: [N::Value; 2]) -> [N::Value; 2] {
    let (one, mut shapes) = (n.splat(1.0), places);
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
        PRIMITIVE => u * u * (u * u * tail - n.splat(0.5) * at_end),
        0 => u * (u * u * tail - at_end),
        1 => u * u * tail - at_end,
        2 => u * n.mul_add(z, tail, n.splat(1.0)),
        _ => n.mul_add(z, tail, n.splat(1.0)),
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
    let (width, whole) = (n.splat(1.0) / p, n.splat(1.0) - across * across);
    let ratio = if order % 2 == 0 { rising - falling } else { rising + falling } / whole;
    match order {
        PRIMITIVE => (ratio * width - n.splat(0.5) * u * u) * width * width,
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
    let (one, odd) = (n.splat(1.0), n.series(3, p * p));
    let factor = one / n.mul_add(p * p, odd, one);
    [(n.series(2, p * p) - odd) * factor, odd * factor]
}

/// As [`slack_tilts`], for p beyond the series' limit.
#[inline(always)]
pub fn taut_tilts<N: Numbers>(n: N, p: N::Value) -> [N::Value; 2] {
    let (one, across) = (n.splat(1.0), n.decay(p));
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

/// The tilts of a span without tension.
pub const CUBIC_TILTS: [f64; 2] = [1.0 / 3.0, 1.0 / 6.0];

/// The [`tilts`] of two spans.
#[inline(always)]
pub fn paired_tilts(tension: f64, widths: Pair) -> [Pair; 2] {
    let p = Pair::splat(tension) * widths;
    if tension == 0.0 {
        return CUBIC_TILTS.map(Pair::splat);
    } else if !Pairs.any_above(p, SERIES_LIMIT) {
        return slack_tilts(Pairs, p);
    }
    let [first, second] = p.to_array().map(tilts);
    [Pair::new(first[0], second[0]), Pair::new(first[1], second[1])]
}

/// Evaluates whichever of two pairs the lanes of `p` need, and merges them.
macro_rules! by_tension {
    ($simd:expr, $p:expr, $slack:expr, $taut:expr) => {{
        let limit = $simd.splat($crate::simd::SERIES_LIMIT);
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
