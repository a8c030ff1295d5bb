//! Cline's search for the parameter `q` of the smoothing spline under tension.

use super::filter::{Arms, TensionFilter};
use crate::Result;
use crate::legacy::support::scratch::with_scratch;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::lspline::tension::{System, Tension};
use crate::memory::zeros;

/// Newton's method rises to its zero from below, and needs far fewer steps than this.
const NEWTON_STEPS: usize = 100;

/// The first step starts from rounded residuals, and so may pass the zero if some weights are huge.
/// If it misses by more than this share it is cut back.
const OVERSHOOT: f64 = 1e-9;
const CUT_BACK: f64 = 0.25;

/// Checked data: two or more increasing sites, and positive deviations.
#[derive(Clone, Copy)]
pub(super) struct TensionSmoothing<'a> {
    pub sites: &'a [f64],
    /// One for each site, or one for all.
    pub deviations: &'a [f64],
    /// The width of the span from the last site back to the first, if there is a period.
    pub closing: Option<f64>,
    pub tension: f64,
    /// The residual sum to aim at.
    pub target: f64,
    /// The share of the target by which the sum may miss it.
    pub tolerance: f64,
}

impl TensionSmoothing<'_> {
    /// Writes the smoothed values and their second derivatives.
    pub fn smooth(&self, y: &[f64], values: &mut [f64], seconds: &mut [f64]) -> Result<()> {
        if self.target == 0.0 {
            return self.interpolate(y, values, seconds);
        }
        let (x, n) = (self.sites, self.sites.len());
        let x_scale = unit_scale((x[n - 1] - x[0]) / n as f64);
        let y_scale = unit_scale(largest_magnitude(y));
        let least =
            self.deviations.iter().copied().fold(f64::MAX, |a, b| if b < a { b } else { a });
        // Until the end, these hold the weights and the curve for q = 0, in units near 1.
        let (weights, baseline) = (&mut seconds[..n], &mut values[..n]);
        for (i, weight) in weights.iter_mut().enumerate() {
            *weight = self.deviations.get(i).map_or(1.0, |d| (least / d) * (least / d));
        }
        self.fit_baseline([x_scale, y_scale], y, weights, baseline);
        let width = |i: usize| x.get(i + 1).map_or(self.closing.unwrap_or(0.0), |next| next - x[i]);
        let arms = Arms::new(weights, self.closing.is_some());
        with_scratch([arms.room()], |[room]| {
            let mut filter = TensionFilter::new(
                arms,
                |span| width(span) * x_scale,
                |site| y[site] * y_scale - values[site],
                seconds,
                self.tension / x_scale,
                room,
            );
            if !self.search(&mut filter, self.target * (least * y_scale) * (least * y_scale))? {
                return self.interpolate(y, values, seconds);
            }
            let y_unit = 1.0 / y_scale;
            filter.read(|site, value, second| {
                values[site] = (values[site] + value) * y_unit;
                // Adding 0 clears the sign of a zero, which would print.
                seconds[site] = second * x_scale * y_unit * x_scale + 0.0;
            });
            Ok(())
        })
    }

    fn interpolate(&self, y: &[f64], values: &mut [f64], seconds: &mut [f64]) -> Result<()> {
        let system = System::new(self.sites, Tension::Uniform(self.tension));
        let mut work = zeros(2 * y.len())?;
        match self.closing {
            Some(closing) => system.solve_periodic(closing, [y], [seconds], &mut work),
            None => system.solve([y], [None, None], [seconds], &mut work),
        }
        values.copy_from_slice(y);
        seconds.iter_mut().for_each(|second| *second += 0.0);
        Ok(())
    }

    /// Writes the least-squares line, or with a period the mean, of the scaled data.
    fn fit_baseline(
        &self,
        [x_scale, y_scale]: [f64; 2],
        y: &[f64],
        weights: &[f64],
        line: &mut [f64],
    ) {
        let places = self.sites.iter().map(|x| (x - self.sites[0]) * x_scale);
        let points = places.clone().zip(y.iter().map(|y| y * y_scale)).zip(weights);
        let [total, x_sum, y_sum] = points
            .clone()
            .fold([0.0; 3], |[total, xs, ys], ((x, y), w)| [total + w, xs + w * x, ys + w * y]);
        let (centre, mean) = (x_sum / total, y_sum / total);
        if self.closing.is_some() {
            return line.fill(mean);
        }
        let [spread, moment] = points.fold([0.0; 2], |[spread, moment], ((x, y), w)| {
            [spread + w * (x - centre) * (x - centre), moment + w * (x - centre) * (y - mean)]
        });
        let slope = if spread > 0.0 { moment / spread } else { 0.0 };
        line.iter_mut().zip(places).for_each(|(value, x)| *value = mean + slope * (x - centre));
    }

    /// Leaves the filter where the original's Newton steps stop, unless only the interpolant will do.
    fn search(&self, filter: &mut TensionFilter, target: f64) -> Result<bool> {
        let (tolerance, rounding) =
            (self.tolerance, 2.0 * self.sites.len() as f64 * f64::EPSILON.powi(2));
        let (mut q, mut sum, aim) = (0.0, filter.residual_sum(), target * (1.0 - tolerance));
        let mut is_first = true;
        for _ in 0..NEWTON_STEPS {
            if is_first && q > 0.0 && sum < aim * (1.0 - OVERSHOOT) {
                q *= CUT_BACK;
                sum = filter.solve(q);
                continue;
            } else if sum <= target * (1.0 + tolerance) {
                break;
            }
            is_first = q == 0.0;
            let excess = sum * if tolerance < 1.0 { (sum / aim).sqrt() - 1.0 } else { 1.0 };
            let next = if is_first {
                excess / filter.first_fall()
            } else {
                q + excess * q * q / filter.fall()?
            };
            if !next.is_finite() {
                return Ok(false);
            }
            if next <= q {
                break;
            }
            let (before, is_near) = (sum, next < 2.0 * q && sum <= 2.0 * target);
            (q, sum) = (next, filter.solve(next));
            // Only rounding keeps the sum from falling once it is this near, or this small.
            if sum >= before && (is_near || sum <= rounding) {
                break;
            }
        }
        Ok(true)
    }
}
