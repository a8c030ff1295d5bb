//! The curve that smoothing tends to as lambda grows: a polynomial that meets the end conditions
//! with the least roughness, and among those is closest to the data.
//!
//! Taking it out of the data leaves a problem in which all that is given at the ends is zero, and
//! keeps an offset or a trend in y from costing digits. The closeness need only be rough: whatever
//! polynomial without roughness is left, the solver finds.

use super::solver::chain::CUBIC_ORDER;

/// The order of the derivative that a quintic keeps small.
const QUINTIC_ORDER: usize = 3;

/// The coefficients of a quintic that has no value or slope at either end. Added to a cubic in
/// proportion to its coefficient of t^3, it leaves f''' = 0 at both.
const QUINTIC_CORRECTION: [f64; 6] = [0.0, 0.0, 0.25, -1.0, 1.25, -0.5];

/// A cubic in t, which runs from 0 to 1 over the domain, by its coefficients of 1, t, t^2 and t^3.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Baseline(pub [f64; 4]);

impl Baseline {
    /// The baseline for these values and slopes at the two ends. `points` gives t, the weight and
    /// the value of each site, and `heaviest` is one of them. The roughness is that of the
    /// derivative of this `order`.
    pub fn new(
        order: usize,
        values: [Option<f64>; 2],
        slopes: [Option<f64>; 2],
        points: impl Iterator<Item = (f64, f64, f64)>,
        heaviest: (f64, f64),
    ) -> Self {
        let mut curve = Self::least_rough(order, values, slopes);
        let can_tilt = slopes == [None, None] && order > 1;
        let (pivot, level) = match values {
            [None, None] => (heaviest.0, heaviest.1 - curve.rise(heaviest.0)),
            [Some(value), None] if can_tilt => (0.0, value),
            [None, Some(value)] if can_tilt => (1.0, value),
            _ => return curve,
        };
        // Moments about the heaviest site cancel by no more than the number of sites.
        let [mut total, mut by_t, mut by_y, mut by_tt, mut by_ty] = [0.0; 5];
        for (t, weight, y) in points {
            let (dt, dy) = (t - pivot, y - level - curve.rise(t));
            total += weight;
            (by_t, by_y) = (by_t + weight * dt, by_y + weight * dy);
            (by_tt, by_ty) = (by_tt + weight * dt * dt, by_ty + weight * dt * dy);
        }
        let can_lift = values == [None, None];
        let (mean_t, mean_y) = if can_lift { (by_t / total, by_y / total) } else { (0.0, 0.0) };
        let spread = by_tt - mean_t * by_t;
        let tilt = if can_tilt && spread > 0.0 { (by_ty - mean_t * by_y) / spread } else { 0.0 };
        curve.0[0] = level + (mean_y - tilt * (pivot + mean_t));
        curve.0[1] += tilt;
        curve
    }

    /// One of the curves that meet the conditions with the least roughness.
    fn least_rough(order: usize, values: [Option<f64>; 2], slopes: [Option<f64>; 2]) -> Self {
        if let [Some(start), Some(end)] = values {
            let chord = end - start;
            let [first, last] = match slopes {
                [Some(first), Some(last)] => [first - chord, last - chord],
                [Some(first), None] if order > CUBIC_ORDER => [first - chord, chord - first],
                [None, Some(last)] if order > CUBIC_ORDER => [chord - last, last - chord],
                [Some(first), None] => [first - chord, (chord - first) / 2.0],
                [None, Some(last)] => [(chord - last) / 2.0, last - chord],
                [None, None] => [0.0, 0.0],
            };
            return Self([start, chord + first, -2.0 * first - last, first + last]);
        }
        let first = slopes[0].or(slopes[1]).unwrap_or(0.0);
        let last = slopes[1].unwrap_or(first);
        let start = values[0].or(values[1].map(|end| end - (first + last) / 2.0));
        Self([start.unwrap_or(0.0), first, (last - first) / 2.0, 0.0])
    }

    /// The value at t = 0.
    #[inline(always)]
    pub fn start(&self) -> f64 {
        self.0[0]
    }

    /// The value less that at t = 0.
    #[inline(always)]
    pub fn rise(&self, t: f64) -> f64 {
        t * (self.0[1] + t * (self.0[2] + t * self.0[3]))
    }

    /// As [`Self::added_to`], for any order and any number of derivatives. Only a quintic with
    /// all four conditions has a baseline that is more than the cubic.
    pub fn add_rise(&self, order: usize, t: f64, derivatives: &mut [f64]) {
        let [_, linear, square, cube] = self.0;
        let mut powers = [0.0, linear, square, cube, 0.0, 0.0];
        if order == QUINTIC_ORDER {
            powers.iter_mut().zip(QUINTIC_CORRECTION).for_each(|(power, c)| *power += cube * c);
        }
        for derivative in derivatives.iter_mut().take(powers.len()) {
            *derivative += powers.iter().rfold(0.0, |sum, power| sum * t + power);
            powers = std::array::from_fn(|k| powers.get(k + 1).map_or(0.0, |p| (k + 1) as f64 * p));
        }
    }

    /// Adds the rise and its derivatives to those of another cubic.
    #[inline(always)]
    pub fn added_to(&self, t: f64, [value, slope, second, third]: [f64; 4]) -> [f64; 4] {
        let [_, linear, square, cube] = self.0;
        [
            value + self.rise(t),
            slope + (linear + t * (2.0 * square + t * (3.0 * cube))),
            second + (2.0 * square + t * (6.0 * cube)),
            third + 6.0 * cube,
        ]
    }
}
