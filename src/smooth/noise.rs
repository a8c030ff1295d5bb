//! What the data say of their own noise, where the residual sum alone would mislead.

use super::problem::SmoothingProblem;
use crate::data::agree_to_rounding;
use crate::least_squares::copies_at_site;
use crate::linalg::quantile::{NORMAL_MEDIAN_SIZE, median};
use crate::linalg::scale::norm;
use crate::memory::{TryGrow, collected};
use crate::{BSpline, Result};

/// The orders of the differences that are compared. Noise gives both the same size.
const ORDERS: [usize; 2] = [4, 6];

/// The data are smooth if the higher differences are below this share of the lower, which takes
/// about ten points to a period.
const SMOOTH_DECAY: f64 = 0.1;

/// Differences below this share of the values are rounding.
const ROUNDING: f64 = 1e-12;

impl SmoothingProblem<'_> {
    /// How many points are copies of others.
    pub fn count_repeats(&self) -> Result<usize> {
        let (point, mut rows, mut repeats) = (|i: usize| self.samples.point(i), Vec::new(), 0);
        let magnitude = self.chain.units.y_scale.recip();
        let agree = |a: &usize, b: &usize| agree_to_rounding(point(*a), point(*b), magnitude);
        for site in (0..self.chain.len()).take_while(|_| self.ties.is_some()) {
            let points = self.points_at(site);
            if !points.clone().skip(1).any(|i| agree(&points.start, &i)) {
                continue;
            }
            rows.clear();
            rows.try_extend(points)?;
            let copies = copies_at_site(&mut rows, point, magnitude);
            repeats += rows.len() - rows.len() / copies;
        }
        Ok(repeats)
    }

    /// The standard error that differences of the values show, and whether the values are smooth,
    /// which makes it only a bound. There are at least three sites.
    pub fn noise_of_differences(&self) -> Result<(f64, bool)> {
        let highest = ORDERS[1].min(self.chain.len() - 1);
        let noise = self.usual_difference(highest)?;
        let is_smooth = noise <= ROUNDING
            || (highest == ORDERS[1] && noise < SMOOTH_DECAY * self.usual_difference(ORDERS[0])?);
        Ok((noise / self.chain.units.y_scale, is_smooth))
    }

    /// The mean square of a coordinate's residual across the curve, over that in any direction.
    /// Parameters that follow the points take up some of the noise along the curve.
    pub fn excess_across(&self, spline: &BSpline) -> f64 {
        let (dim, scale) = (self.chain.dim, self.chain.units.y_scale);
        let (mut total, mut along) = (0.0, 0.0);
        for (i, &x) in self.samples.x.iter().enumerate() {
            let (span, mut product, mut speed) = (spline.span_of(x), 0.0, f64::MIN_POSITIVE);
            for (d, y) in self.samples.point(i).iter().enumerate() {
                let residual = (y - spline.eval_on(span, x, 0, d)) * scale;
                let tangent = spline.eval_on(span, x, 1, d) * scale;
                total += residual * residual;
                (product, speed) = (product + residual * tangent, speed + tangent * tangent);
            }
            along += product * product / speed;
        }
        if total > 0.0 {
            ((1.0 - along / total) * dim as f64 / (dim - 1) as f64).max(1.0)
        } else {
            1.0
        }
    }

    /// The size of the divided differences of this order, scaled so that it is that of any noise.
    fn usual_difference(&self, order: usize) -> Result<f64> {
        let (dim, y_scale) = (self.chain.dim, self.chain.units.y_scale);
        let mut sizes =
            collected(self.chain.sites.windows(order + 1).enumerate().map(|(first, x)| {
                let mut factors = [0.0; ORDERS[1] + 1];
                for (j, factor) in factors[..=order].iter_mut().enumerate() {
                    let others = (0..=order).filter(|&k| k != j);
                    *factor = others.map(|k| (x[order] - x[0]) / (x[j] - x[k])).product();
                }
                let norm = norm(&factors);
                let value =
                    |j: usize, d: usize| self.samples.point(self.points_at(first + j).start)[d];
                let difference = |d: usize| {
                    (0..=order).map(|j| factors[j] / norm * (value(j, d) * y_scale)).sum::<f64>()
                };
                let size =
                    ((0..dim).map(|d| difference(d).powi(2)).sum::<f64>() / dim as f64).sqrt();
                if size.is_finite() { size } else { 0.0 }
            }))?;
        Ok(median(&mut sizes) / NORMAL_MEDIAN_SIZE)
    }
}
