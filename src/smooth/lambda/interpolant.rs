//! The polynomial through one survey's values.
//!
//! S and the trace are analytic within pi of the real axis of log lambda, so eight close values
//! give them to many digits in between, and save the surveys that would close in on a point.

use super::survey::Places;
use crate::simd::LANES;

/// Newton's form.
pub(crate) struct Interpolant {
    places: Places,
    differences: [f64; LANES],
}

impl Interpolant {
    pub fn new(places: &Places, values: &[f64; LANES]) -> Self {
        let mut differences = *values;
        for order in 1..LANES {
            for i in (order..LANES).rev() {
                differences[i] =
                    (differences[i] - differences[i - 1]) / (places[i] - places[i - order]);
            }
        }
        Self { places: *places, differences }
    }

    /// The value and the slope.
    pub fn at(&self, place: f64) -> (f64, f64) {
        (0..LANES).rev().fold((0.0, 0.0), |(value, slope), i| {
            let step = place - self.places[i];
            (value * step + self.differences[i], slope * step + value)
        })
    }

    /// How much the value would change without the farthest place: a generous bound on its error.
    pub fn doubt(&self, place: f64) -> f64 {
        let distances = self.places.map(|other| (place - other).abs());
        let farthest = distances[0].max(distances[LANES - 1]);
        // The last difference can be small by chance; the one before it says what to expect.
        let last = self.differences[LANES - 1].abs().max(self.differences[LANES - 2].abs() / 4.0);
        last * distances.iter().product::<f64>() / farthest
    }

    /// The same for the slope, anywhere among the places of a [`cluster`].
    pub fn doubt_of_slope(&self) -> f64 {
        let radius = (self.places[LANES - 1] - self.places[0]) / 2.0;
        self.differences[LANES - 1].abs() * radius.powi(6) * (7.0 / 64.0)
    }
}

/// The best places in an interval to interpolate at: the zeros of Chebyshev's polynomial.
pub(crate) fn cluster(from: f64, to: f64) -> Places {
    let zeros = [-0.9808, -0.8315, -0.5556, -0.1951, 0.1951, 0.5556, 0.8315, 0.9808];
    zeros.map(|zero| (from + to) / 2.0 + zero * (to - from) / 2.0)
}
