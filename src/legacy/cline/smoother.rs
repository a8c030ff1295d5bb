//! The smoothing spline under tension, and Cline's search for its parameter.
//!
//! It minimises `q S + E`, for the residual sum S and the energy E. The unknowns are the value and
//! the slope at each site, and a span's energy is two squares in its four unknowns. So this is a
//! banded least-squares problem, which stays accurate where Reinsch's five-diagonal system does
//! not: on many sites, or nearly tied ones.

use crate::Result;
use crate::linalg::band_qr::BandQr;
use crate::linalg::scale::{largest_magnitude, unit_scale};
use crate::lspline::tension::hyperbolic::tilts;
use crate::lspline::tension::{System, Tension};
use crate::memory::{collected, zeros};

/// Newton's method rises to its zero from below, and needs far fewer steps than this.
const NEWTON_STEPS: usize = 100;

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

/// With the turn `f'(1) - f'(0)` and the twist `2 chord slope - f'(0) - f'(1)` of a span, its
/// energy is `(turn_weight turn)^2 + (twist_weight twist)^2`.
#[derive(Clone, Copy)]
struct SpanEnergy {
    width: f64,
    turn_weight: f64,
    twist_weight: f64,
}

impl SpanEnergy {
    fn new(width: f64, tautness: f64) -> Self {
        let [near, far] = tilts(tautness);
        let weight = |tilt: f64| (0.5 / (width * tilt)).sqrt();
        Self { width, turn_weight: weight(near + far), twist_weight: weight(near - far) }
    }

    /// The second derivatives at both ends, from the value and the slope at each.
    fn seconds(self, start: [f64; 2], end: [f64; 2]) -> [f64; 2] {
        let twist = 2.0 * (end[0] - start[0]) / self.width - start[1] - end[1];
        let mean = (end[1] - start[1]) * self.turn_weight.powi(2);
        let excess = twist * self.twist_weight.powi(2);
        [mean + excess, mean - excess]
    }

    /// The energy, from the second derivatives at both ends.
    fn of_seconds(self, start: f64, end: f64) -> f64 {
        (0.5 * (start + end) / self.turn_weight).powi(2)
            + (0.5 * (start - end) / self.twist_weight).powi(2)
    }
}

/// The problem in units that keep its numbers near 1, less the curve for `q = 0`.
struct ScaledSmoothing {
    spans: Vec<SpanEnergy>,
    /// The reciprocals of the deviations.
    weights: Vec<f64>,
    offsets: Vec<f64>,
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
        let least = self.deviations.iter().copied().fold(f64::INFINITY, f64::min);
        let width = |i: usize| x.get(i + 1).map_or(self.closing.unwrap_or(0.0), |next| next - x[i]);
        let span = |i: usize| SpanEnergy::new(width(i) * x_scale, width(i) * self.tension);
        let deviation = |i: usize| self.deviations[i.min(self.deviations.len() - 1)];
        let mut problem = ScaledSmoothing {
            spans: collected((0..n - usize::from(self.closing.is_none())).map(span))?,
            weights: collected((0..n).map(|i| least / deviation(i)))?,
            offsets: collected(y.iter().map(|y| y * y_scale))?,
        };
        problem.take_out_baseline(|i| (x[i] - x[0]) * x_scale, values);
        let target = self.target * (least * y_scale) * (least * y_scale);
        let Some(states) = problem.search(target, self.tolerance)? else {
            return self.interpolate(y, values, seconds);
        };
        let states = states.as_chunks().0;
        for i in 0..n {
            values[i] = (values[i] + states[i][0]) / y_scale;
            // Adding 0 clears the sign of a zero, which would print.
            seconds[i] = problem.second(states, i) * x_scale / y_scale * x_scale + 0.0;
        }
        Ok(())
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
}

impl ScaledSmoothing {
    fn is_periodic(&self) -> bool {
        self.spans.len() == self.weights.len()
    }

    /// Moves the least-squares line, or with a period the mean, from the offsets to `baseline`.
    fn take_out_baseline(&mut self, site: impl Fn(usize) -> f64, baseline: &mut [f64]) {
        let sum = |term: &dyn Fn(usize) -> f64| -> f64 {
            self.weights.iter().enumerate().map(|(i, weight)| weight * weight * term(i)).sum()
        };
        let total = sum(&|_| 1.0);
        let (centre, mean) = (sum(&site) / total, sum(&|i| self.offsets[i]) / total);
        let spread = if self.is_periodic() { 0.0 } else { sum(&|i| (site(i) - centre).powi(2)) };
        let moment = sum(&|i| (site(i) - centre) * (self.offsets[i] - mean));
        let slope = if spread > 0.0 { moment / spread } else { 0.0 };
        for (i, value) in baseline.iter_mut().enumerate() {
            *value = mean + slope * (site(i) - centre);
            self.offsets[i] -= *value;
        }
    }

    /// The value and the slope at each site where the original's Newton steps stop, or nothing if
    /// only the interpolant will do.
    fn search(&self, target: f64, tolerance: f64) -> Result<Option<Vec<f64>>> {
        let unknowns = 2 * self.weights.len();
        let (mut states, mut forces) = (zeros(unknowns)?, zeros(unknowns)?);
        let border = if self.is_periodic() { 2 } else { 0 };
        let mut system = BandQr::with_border(unknowns, 4, border, 1)?;
        let (mut q, mut sum) = (0.0, self.residual_sum(&states, &mut forces));
        for _ in 0..NEWTON_STEPS {
            if sum <= target * (1.0 + tolerance) {
                break;
            }
            // This is -S'(q) / 2.
            let fall = if q == 0.0 {
                self.first_fall(&forces)
            } else {
                system.solve_transposed(&mut forces, 1);
                forces.iter().map(|force| force * force).sum()
            };
            let aim = target * (1.0 - tolerance);
            let next =
                q + sum / fall * if tolerance < 1.0 { (sum / aim).sqrt() - 1.0 } else { 1.0 };
            if !next.is_finite() {
                return Ok(None);
            }
            if next <= q {
                break;
            }
            q = next;
            self.solve(q, &mut system, &mut states);
            let before = std::mem::replace(&mut sum, self.residual_sum(&states, &mut forces));
            // Only rounding keeps the sum from falling once it is this near, or this small.
            if sum >= before
                && (sum <= 2.0 * target || sum <= f64::EPSILON.powi(2) * unknowns as f64)
            {
                break;
            }
        }
        Ok(Some(states))
    }

    fn solve(&self, q: f64, system: &mut BandQr, states: &mut [f64]) {
        let (root, last) = (q.sqrt(), self.weights.len() - 1);
        system.reset();
        for (i, span) in self.spans.iter().enumerate() {
            let (weight, turn, twist) =
                (root * self.weights[i], span.turn_weight, span.twist_weight);
            let chord = 2.0 * twist / span.width;
            system.add_row(2 * i, &[weight, 0.0, 0.0, 0.0], &[weight * self.offsets[i]]);
            system.add_row(2 * i, &[-chord, -twist, chord, -twist], &[0.0]);
            system.add_row(2 * i, &[0.0, -turn, 0.0, turn], &[0.0]);
        }
        if !self.is_periodic() {
            let weight = root * self.weights[last];
            system.add_row(2 * last - 2, &[0.0, 0.0, weight, 0.0], &[weight * self.offsets[last]]);
        }
        system.solve(states);
    }

    /// S, and minus half its gradient by the unknowns.
    fn residual_sum(&self, states: &[f64], forces: &mut [f64]) -> f64 {
        let mut sum = 0.0;
        for (i, (weight, offset)) in self.weights.iter().zip(&self.offsets).enumerate() {
            let residual = weight * (offset - states[2 * i]);
            (forces[2 * i], forces[2 * i + 1]) = (weight * residual, 0.0);
            sum += residual * residual;
        }
        sum
    }

    /// `-S'(0) / 2`: the energy of the bending moments under these forces. They are 0 at both open
    /// ends; with a period they are free by a constant, and the original has 0 at the last site.
    fn first_fall(&self, forces: &[f64]) -> f64 {
        let count = self.spans.len();
        let first = if self.is_periodic() { count - 1 } else { 0 };
        let moments = |shear: f64| {
            (first..count).chain(0..first).scan((shear, 0.0), move |(shear, moment), i| {
                let (span, start) = (self.spans[i], *moment);
                *shear += if i == first { 0.0 } else { forces[2 * i] };
                *moment += *shear * span.width;
                Some((span, start, *moment))
            })
        };
        let length: f64 = self.spans.iter().map(|span| span.width).sum();
        let overshoot = moments(0.0).last().map_or(0.0, |(_, _, end)| end);
        moments(-overshoot / length).map(|(span, start, end)| span.of_seconds(start, end)).sum()
    }

    /// The second derivative at a site, from the wider of its spans, where rounding matters less.
    fn second(&self, states: &[[f64; 2]], site: usize) -> f64 {
        let last = states.len() - 1;
        if !self.is_periodic() && (site == 0 || site == last) {
            return 0.0;
        }
        let before = site.checked_sub(1).unwrap_or(last);
        let after = if site == last { 0 } else { site + 1 };
        if self.spans[before].width > self.spans[site].width {
            self.spans[before].seconds(states[before], states[site])[1]
        } else {
            self.spans[site].seconds(states[site], states[after])[0]
        }
    }
}
