//! One span at one place, as quickly as the originals: the core's shapes are found for both sites
//! at once, and a span without tension is a plain cubic.

use crate::legacy::support::screen::Screen;
use crate::lspline::tension::Span;
use crate::lspline::tension::hyperbolic::{from_exponentials, from_tail};
use crate::simd::{Numbers, Pair, Pairs, SERIES_LIMIT, Scalars};

/// A span of `K` functions, with each one's value and second derivative at both sites.
#[derive(Clone, Copy)]
pub(super) struct PairedSpan<const K: usize> {
    pub sites: [f64; 2],
    pub values: [Pair; K],
    pub seconds: [Pair; K],
    pub tension: f64,
}

impl<const K: usize> PairedSpan<K> {
    /// Each function's value, slope and second derivative. Those not used cost nothing.
    /// Unless there is a guard, the span holds `x`.
    #[inline(always)]
    pub fn at(self, x: f64, screen: Screen) -> Option<[[f64; 3]; K]> {
        let width = screen.divisor(self.sites[1] - self.sites[0])?;
        if screen == Screen::Guarded && width > 0.0 && (x < self.sites[0] || x > self.sites[1]) {
            return Some(self.outside(x));
        }
        let gaps = Pair::new(self.sites[1] - x, x - self.sites[0]);
        let (widths, per_width, mut all) = (Pair::splat(width), 1.0 / width, [[0.0; 3]; K]);
        // Each site's share of the chord at x.
        let places = gaps / widths;
        if self.tension == 0.0 {
            for k in 0..K {
                let (y, m) = (self.values[k], self.seconds[k]);
                // These need not wait for a division.
                let sixths = m * Pair::splat(-1.0 / 6.0);
                let (cubic, moments) = (sixths * gaps * gaps.swapped(), m * gaps * gaps);
                let slope = (rise(y) + 0.5 * rise(moments)) * per_width + rise(sixths) * width;
                all[k] = [((y + cubic) * places + cubic).sum(), slope, (m * places).sum()];
            }
        } else {
            let [phi, phi_slope, phi_second] =
                shapes(self.tension * width, places, Pair::splat(self.tension) * gaps);
            for k in 0..K {
                let (y, m) = (self.values[k], self.seconds[k]);
                let value = y * places + m * widths * widths * phi;
                let slope = rise(y) * per_width + rise(m * widths * phi_slope);
                all[k] = [value.sum(), slope, (m * phi_second).sum()];
            }
        }
        Some(all)
    }

    #[inline(always)]
    fn outside(self, x: f64) -> [[f64; 3]; K] {
        #[cold]
        #[inline(never)]
        fn extended(span: Span, x: f64) -> [f64; 3] {
            [span.value(x), span.slope(x), span.second_derivative(x)]
        }
        let (Self { sites, tension, .. }, mut all) = (self, [[0.0; 3]; K]);
        for k in 0..K {
            let (values, seconds) = (self.values[k].to_array(), self.seconds[k].to_array());
            all[k] = extended(Span { sites, values, seconds, tension }, x);
        }
        all
    }
}

/// What the values and the second derivatives at the sites count for at a place within the span,
/// whose `gaps` are to its end and to its start.
#[inline(always)]
pub(super) fn value_weights(gaps: Pair, widths: Pair, tension: f64) -> [Pair; 2] {
    let places = gaps / widths;
    let bends = if tension == 0.0 {
        Pair::splat(-1.0 / 6.0) * gaps * gaps.swapped() * (places + Pair::splat(1.0))
    } else {
        widths
            * widths
            * shapes(tension * widths.to_array()[0], places, Pair::splat(tension) * gaps)[0]
    };
    [places, bends]
}

#[inline(always)]
fn rise(pair: Pair) -> f64 {
    let [first, second] = pair.to_array();
    second - first
}

/// The core's phi and its first two derivatives, at two places whose sum is 1.
/// `scaled_distances` is `p` times `places`, found sooner.
#[inline(always)]
fn shapes(p: f64, places: Pair, scaled_distances: Pair) -> [Pair; 3] {
    let mut all = [places; 3];
    if p <= SERIES_LIMIT {
        let (z, at_end) = (scaled_distances * scaled_distances, Scalars.series(3, p * p));
        let (factor, odd) = (Pair::splat(1.0 / (1.0 + p * p * at_end)), Pairs.series(3, z));
        for (order, tail) in [odd, Pairs.series(2, z), odd].into_iter().enumerate() {
            all[order] =
                factor * from_tail(Pairs, order as i32, places, z, tail, Pair::splat(at_end));
        }
    } else {
        let rising = Pairs.decay(scaled_distances.swapped());
        let across = rising * rising.swapped();
        let exponentials = [rising, across * rising.swapped(), across];
        for order in 0..3 {
            all[order] =
                from_exponentials(Pairs, order as i32, Pair::splat(p), places, exponentials);
        }
    }
    all
}

/// A place on a function, with the value and the second derivative there.
#[derive(Clone, Copy)]
pub(super) struct FunctionPoint {
    pub x: f64,
    pub value_and_second: Pair,
}

impl FunctionPoint {
    /// Two parts of the integral up to a later place on the same piece, which these values determine.
    #[inline(always)]
    pub fn integral_to(self, next: Self, tension: f64) -> Pair {
        let width = next.x - self.x;
        let weight =
            if tension == 0.0 { 1.0 / 24.0 } else { trapezoid_correction(tension * width.abs()) };
        let widths = Pair::splat(width);
        let means =
            (self.value_and_second + next.value_and_second) * Pair::new(0.5, -weight * width);
        means * Pair::new(1.0, width) * widths
    }
}

/// (1/2 - tanh(p/2) / p) / p^2: up to 2 by Lambert's continued fraction, taken as far as 19.
#[inline(always)]
fn trapezoid_correction(p: f64) -> f64 {
    if p <= SERIES_LIMIT {
        let z = Pair::splat(0.25 * p * p);
        let term = |above: [f64; 2], below: [f64; 2]| {
            Pair::new(above[0], below[0]) + z * Pair::new(above[1], below[1])
        };
        let high = term([289_575.0, 1_430.0], [18_918_900.0, 315_315.0])
            + z * z * term([1.0, 0.0], [1_485.0, 1.0]);
        let low = term([218_243_025.0, 16_081_065.0], [654_729_075.0, 310_134_825.0]);
        let [above, below] = (low + z * z * high).to_array();
        0.125 * above / below
    } else {
        let (across, per_p) = (Scalars.decay(p), 1.0 / p);
        (0.5 - (1.0 - across) / (1.0 + across) * per_p) * per_p * per_p
    }
}
