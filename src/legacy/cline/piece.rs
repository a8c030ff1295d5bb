//! One span at one place, as quickly as the originals: the core's shapes are found once for all
//! the coordinates and derivatives, and a span without tension is a plain cubic.

use crate::lspline::tension::Span;
use crate::lspline::tension::hyperbolic::{Numbers, SERIES_LIMIT, Scalars, slack, taut};

/// A span of `K` functions, with each one's value and second derivative at both sites.
#[derive(Clone, Copy)]
pub(super) struct Piece<const K: usize> {
    pub sites: [f64; 2],
    pub values: [[f64; 2]; K],
    pub seconds: [[f64; 2]; K],
    pub tension: f64,
}

impl<const K: usize> Piece<K> {
    /// Each function's value, slope and second derivative. Those not used cost nothing.
    #[inline(always)]
    pub fn at(self, x: f64) -> [[f64; 3]; K] {
        let width = self.sites[1] - self.sites[0];
        let per_width = 1.0 / width;
        let places @ [u, w] = [(x - self.sites[0]) / width, (self.sites[1] - x) / width];
        let p = self.tension * width;
        let [bend, tilt, share] = if self.tension == 0.0 {
            let sag = u * w * (-1.0 / 6.0);
            let tilts = [0.5 * u * u - 1.0 / 6.0, 0.5 * w * w - 1.0 / 6.0];
            [[sag + sag * u, sag + sag * w], tilts, places]
        } else if u < 0.0 || w < 0.0 {
            return self.outside(x);
        } else if p <= SERIES_LIMIT {
            [
                slack(Scalars, 0, p, places),
                slack(Scalars, 1, p, places),
                slack(Scalars, 2, p, places),
            ]
        } else {
            [taut(Scalars, 0, p, places), taut(Scalars, 1, p, places), taut(Scalars, 2, p, places)]
        };
        let mut all = [[0.0; 3]; K];
        for k in 0..K {
            let ([y0, y1], [m0, m1]) = (self.values[k], self.seconds[k]);
            all[k] = [
                y0 * w + y1 * u + (m0 * bend[1] + m1 * bend[0]) * width * width,
                (y1 - y0) * per_width + (m1 * tilt[0] - m0 * tilt[1]) * width,
                m0 * share[1] + m1 * share[0],
            ];
        }
        all
    }

    #[inline(always)]
    fn outside(self, x: f64) -> [[f64; 3]; K] {
        #[cold]
        #[inline(never)]
        fn extended(span: Span, x: f64) -> [f64; 3] {
            [span.value(x), span.slope(x), span.second_derivative(x)]
        }
        let (Self { sites, values, seconds, tension }, mut all) = (self, [[0.0; 3]; K]);
        for k in 0..K {
            all[k] = extended(Span { sites, values: values[k], seconds: seconds[k], tension }, x);
        }
        all
    }
}

/// A place on a function, with the value and the second derivative there.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub x: f64,
    pub value: f64,
    pub second: f64,
}

impl Station {
    /// The integral up to a later place on the same piece, which these values determine.
    #[inline(always)]
    pub fn integral_to(self, next: Self, tension: f64) -> f64 {
        let width = next.x - self.x;
        let sag = if tension == 0.0 { 1.0 / 24.0 } else { sag(tension * width) };
        width
            * (0.5 * (self.value + next.value) - (self.second + next.second) * sag * width * width)
    }
}

/// (1/2 - tanh(p/2) / p) / p^2: up to 2 by Lambert's continued fraction, taken as far as 19.
#[inline(always)]
fn sag(p: f64) -> f64 {
    if p <= SERIES_LIMIT {
        let z = 0.25 * p * p;
        let above = (218_243_025.0 + z * 16_081_065.0) + z * z * (289_575.0 + z * (1_430.0 + z));
        let below = (654_729_075.0 + z * 310_134_825.0)
            + z * z * ((18_918_900.0 + z * 315_315.0) + z * z * (1_485.0 + z));
        0.125 * above / below
    } else {
        let (across, per_p) = (Scalars.decay(p), 1.0 / p);
        (0.5 - (1.0 - across) / (1.0 + across) * per_p) * per_p * per_p
    }
}
