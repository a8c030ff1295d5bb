//! One span under tension, at any x, without allocation.

use super::hyperbolic::{self, PRIMITIVE};
use crate::simd::{Numbers, SERIES_LIMIT, Scalars};

/// A t h that gives the cubic to rounding, and can still be divided by.
const LEAST_TAUTNESS: f64 = 1e-100;

/// The combination of 1, x, exp(t x) and exp(-t x) that has given values and second derivatives
/// at two sites. Beyond them it continues as itself, and overflows to an infinity.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The two sites, increasing.
    pub sites: [f64; 2],
    /// The values there.
    pub values: [f64; 2],
    /// The second derivatives there.
    pub seconds: [f64; 2],
    /// t, in units of 1/x, and not negative.
    pub tension: f64,
}

impl Span {
    /// f(x).
    #[inline]
    pub fn value(&self, x: f64) -> f64 {
        let ([u, w], [first, last], width) = (self.places(x), self.values, self.width());
        let bend = self.bend(0, [u, w]) * width * width;
        let line =
            if u < w { first + times(last - first, u) } else { last - times(last - first, w) };
        if bend.is_infinite() { bend } else { line + bend }
    }

    /// f'(x).
    #[inline]
    pub fn slope(&self, x: f64) -> f64 {
        (self.values[1] - self.values[0]) / self.width()
            + self.bend(1, self.places(x)) * self.width()
    }

    /// f''(x).
    #[inline]
    pub fn second_derivative(&self, x: f64) -> f64 {
        self.bend(2, self.places(x))
    }

    /// f'''(x). Each derivative from the fourth on is t^2 times the one two before it.
    pub fn third_derivative(&self, x: f64) -> f64 {
        self.bend(3, self.places(x)) / self.width()
    }

    /// The integral between two limits in either order. It is not finite if it overflows.
    #[inline]
    pub fn integral(&self, from: f64, to: f64) -> f64 {
        let ([first, last], width) = (self.values, self.width());
        let (low, high) = (self.places(from), self.places(to));
        let bend = self.bend(PRIMITIVE, high) - self.bend(PRIMITIVE, low);
        (to - from) * (first + (last - first) * (0.5 * (low[0] + high[0])))
            + bend * width * width * width
    }

    /// The integral from one site to the other.
    #[inline]
    pub fn whole_integral(&self) -> f64 {
        let (width, p) = (self.width(), self.tension * self.width());
        let area = if p <= SERIES_LIMIT {
            let odd = Scalars.series(3, p * p);
            (Scalars.series(4, p * p) - 0.5 * odd) / (1.0 + p * p * odd)
        } else {
            let across = Scalars.decay(p);
            ((1.0 - across) / ((1.0 + across) * p) - 0.5) / p / p
        };
        let bend = (self.seconds[0] + self.seconds[1]) * area * width * width;
        width * (0.5 * (self.values[0] + self.values[1]) + bend)
    }

    /// Where f'' is zero, if it has opposite signs at the sites.
    pub fn inflection(&self) -> f64 {
        let ([first, last], p) = (self.seconds, (self.tension * self.width()).max(LEAST_TAUTNESS));
        let growth = (first + last) * (-p).exp_m1() / (last - first * (-p).exp());
        self.sites[0] + self.width() * (0.5 + growth.ln_1p() / (2.0 * p)).clamp(0.0, 1.0)
    }

    #[inline(always)]
    fn width(&self) -> f64 {
        self.sites[1] - self.sites[0]
    }

    /// The distances from the first site and to the second, in widths.
    #[inline(always)]
    fn places(&self, x: f64) -> [f64; 2] {
        [(x - self.sites[0]) / self.width(), (self.sites[1] - x) / self.width()]
    }

    /// A derivative with respect to x / h of the distance from the chord, over h^2.
    #[inline(always)]
    fn bend(&self, order: i32, [u, w]: [f64; 2]) -> f64 {
        let p = self.tension * self.width();
        let shapes = if u < 0.0 || w < 0.0 {
            return self.bend_outside(order, [u, w]);
        } else if p <= SERIES_LIMIT {
            hyperbolic::slack(Scalars, order, p, [u, w])
        } else {
            hyperbolic::taut(Scalars, order, p, [u, w])
        };
        self.seconds[1] * shapes[0] + parity(order) * self.seconds[0] * shapes[1]
    }

    #[inline(never)]
    fn bend_outside(&self, order: i32, [u, w]: [f64; 2]) -> f64 {
        let ([first, last], p) = (self.seconds, self.tension * self.width());
        let bend = times(last, shape_anywhere(order, p, [u, w]))
            + parity(order) * times(first, shape_anywhere(order, p, [w, u]));
        if !bend.is_nan() || p.is_nan() || (first + last).is_nan() {
            return bend;
        }
        // Both terms overflowed, and the one that grows fastest gives the sign.
        let (near, far, side) =
            if w < 0.0 { (last, first, 1.0) } else { (first, last, parity(order)) };
        let leading = if near == 0.0 { -far } else { near - far * (-p).exp() };
        match (leading == 0.0, order) {
            (true, 2) => near,
            (true, 3) => 0.0,
            (true, _) => side * near * f64::INFINITY,
            (false, _) => side * leading * f64::INFINITY,
        }
    }
}

/// A product in which zero outweighs infinity.
#[inline(always)]
fn times(factor: f64, value: f64) -> f64 {
    if factor == 0.0 { 0.0 } else { factor * value }
}

#[inline(always)]
fn parity(order: i32) -> f64 {
    if order % 2 == 0 { 1.0 } else { -1.0 }
}

/// A derivative of phi at any `u`, given `w = 1 - u` too.
fn shape_anywhere(order: i32, p: f64, [u, w]: [f64; 2]) -> f64 {
    if p > SERIES_LIMIT {
        let exponentials = [(-p * w).exp(), (-p * (1.0 + u)).exp(), (-p).exp()];
        return hyperbolic::from_exponentials(Scalars, order, p, u, exponentials);
    }
    let reach = times(p, u).abs();
    let (k, z) = (if order == PRIMITIVE { 4 } else { 3 - order as usize % 2 }, reach * reach);
    let tail = match k {
        _ if reach <= SERIES_LIMIT => Scalars.series(k, z),
        2 => (reach.cosh() - 1.0) / z,
        3 => (reach.sinh() / reach - 1.0) / z,
        _ => ((reach.cosh() - 1.0) / z - 0.5) / z,
    };
    let at_end = Scalars.series(3, p * p);
    hyperbolic::from_tail(Scalars, order, u, z, tail, at_end) / (1.0 + p * p * at_end)
}
