//! The smoothing spline under tension for a given `q`, by a Kalman filter on the state (f, f').
//!
//! It minimises `q S + E`, for the residual sum S and the energy E. Two arms lead away from one
//! site, the seam, in the two lanes of a [`Pair`]. They end freely, or with a period they meet. Each
//! filters the data and also the seam's value and slope, which two equations then settle; see de
//! Jong, "The diffuse Kalman filter" (1991). The covariances only add positive terms. So this stays
//! accurate where Reinsch's five-diagonal system does not: on many sites, or nearly tied ones.

use crate::Result;
use crate::lspline::tension::hyperbolic::paired_tilts;
use crate::memory::copied;
use crate::simd::Pair;

/// The seam is at most this many times lighter than any site, so its equations keep their digits.
const LIGHTEST_SEAM: f64 = 100.0;

/// The seam's influence dies away along the arms. It is dropped once it is this small, and that is
/// looked for often enough that its square is never subnormal, and slow.
const DECAYED: f64 = 1e-100;
const STEPS_BETWEEN_LOOKS: usize = 32;

/// A fall below this share of its positive terms has lost too many digits, as it does where all
/// that is left of S is the scatter of nearly tied sites.
const CANCELLED: f64 = 1e-5;

/// A value and a slope in each arm, with x increasing away from the seam.
type State = [Pair; 2];

/// Which sites the arms visit.
#[derive(Clone, Copy)]
pub(super) struct Arms {
    sites: usize,
    seam: usize,
    /// The spans of the arm that goes right, and of the one that goes left.
    lengths: [usize; 2],
    is_periodic: bool,
}

impl Arms {
    /// The heaviest of `weights` is 1. Open arms are as nearly equal as the weights allow.
    #[inline(always)]
    pub fn new(weights: &[f64], is_periodic: bool) -> Self {
        let (sites, middle) = (weights.len(), weights.len() / 2);
        let outwards = |i: usize| if i % 2 == 1 { middle - i.div_ceil(2) } else { middle + i / 2 };
        let seam = (0..sites).map(outwards).find(|&i| weights[i] * LIGHTEST_SEAM >= 1.0);
        let seam = seam.unwrap_or(middle);
        let lengths = if is_periodic { [sites - middle, middle] } else { [sites - 1 - seam, seam] };
        Self { sites, seam, lengths, is_periodic }
    }

    fn step_count(self) -> usize {
        self.lengths[0].max(self.lengths[1])
    }

    /// The doubles that a filter needs, with those that aligning it may skip.
    pub fn room(self) -> usize {
        self.step_count().saturating_mul(size_of::<Step>() / size_of::<f64>()).saturating_add(2)
    }

    /// The span that an arm crosses in a step, and the site that it reaches, unless it has ended.
    #[inline(always)]
    fn reach(self, step: usize, arm: usize) -> Option<[usize; 2]> {
        let wrapped = |i: usize| if i < self.sites { i } else { i - self.sites };
        (step < self.lengths[arm]).then(|| match arm {
            0 => [wrapped(self.seam + step), wrapped(self.seam + step + 1)],
            _ => [wrapped(self.seam + self.sites - 1 - step); 2],
        })
    }

    /// The site that an arm observes in a step. Where the arms meet, only the first does.
    #[inline(always)]
    fn site(self, step: usize, arm: usize) -> Option<usize> {
        let is_meeting = self.is_periodic && arm == 1 && step + 1 == self.lengths[1];
        self.reach(step, arm).filter(|_| !is_meeting).map(|[_, site]| site)
    }
}

/// A span of each arm, and the site at its far end. An arm that has ended has zeros.
#[derive(Clone, Copy)]
struct Step {
    width: Pair,
    /// The inverse of the span's energy, as a form in what it adds to the value and to the slope:
    /// its diagonal and its determinant. The other entry is `slope_variance * width / 2`.
    value_variance: Pair,
    slope_variance: Pair,
    determinant: Pair,
    weight: Pair,
    datum: Pair,
    /// The value's covariances with itself and with the slope, once the site is observed.
    covariances: [Pair; 2],
    /// The share of the predicted value that observing the site keeps.
    kept: Pair,
    /// The value that is predicted from the data, and from a unit of the seam's value and slope.
    predictions: [Pair; 3],
    residual: Pair,
}

impl Step {
    /// The spans' energy, from their shear and the moment at their far ends.
    #[inline(always)]
    fn energy(&self, shear: Pair, moment: Pair) -> Pair {
        self.value_variance * shear * shear
            + self.slope_variance * moment * (moment + self.width * shear)
    }
}

/// The normal equations of the seam's value and slope.
#[derive(Clone, Copy, Default)]
struct SeamEquations {
    per_pivots: [f64; 2],
    ratio: f64,
}

impl SeamEquations {
    #[inline(always)]
    fn new([values, mixed, slopes]: [f64; 3]) -> Self {
        let ratio = mixed / values;
        let pivot = slopes - ratio * mixed;
        // If no other site has any weight, the slope stays 0.
        Self { per_pivots: [1.0 / values, if pivot <= 0.0 { 0.0 } else { 1.0 / pivot }], ratio }
    }

    #[inline(always)]
    fn solve(self, [force, torque]: [f64; 2]) -> [f64; 2] {
        let slope = (torque - self.ratio * force) * self.per_pivots[1];
        [force * self.per_pivots[0] - self.ratio * slope, slope]
    }
}

/// That periodic arms must agree where they meet, as two independent observations of zero.
#[derive(Clone, Copy)]
struct Meeting {
    weights: Pair,
    /// The part of a mismatch in the slope that one in the value explains.
    ratio: f64,
    predictions: [Pair; 3],
}

impl Meeting {
    /// From each arm's covariance `[[a, b], [b, c]]`, with its determinant `d`, and its means.
    #[inline(always)]
    fn new([a, b, c, d]: [Pair; 4], means: [State; 3]) -> Self {
        let ([right, left], variance) = (b.to_array(), a.sum());
        let determinant = (d + a * c.swapped()).sum() + 2.0 * right * left;
        let weights = Pair::new(1.0, variance) / Pair::new(variance, determinant);
        let ratio = (right - left) / variance;
        Self {
            weights,
            ratio,
            predictions: [
                mismatch(means[0], ratio),
                mismatch(means[1], ratio),
                mismatch(means[2], ratio),
            ],
        }
    }
}

#[inline(always)]
fn mismatch([values, slopes]: State, ratio: f64) -> Pair {
    let [right, left] = values.to_array();
    Pair::new(right - left, slopes.sum() - ratio * (right - left))
}

/// The spline at the sites of a step.
#[derive(Clone, Copy)]
struct Solution {
    residual: Pair,
    value: Pair,
    /// f'' there, and the shear in the spans before them.
    moment: Pair,
    shear: Pair,
}

/// Data whose least-squares line, or with a period whose mean, is zero.
pub(super) struct TensionFilter<'a> {
    arms: Arms,
    steps: &'a mut [Step],
    seam_weight: f64,
    seam_datum: f64,
    /// Energies are divided by this, so that they stay near 1 at any tension.
    stiffness: f64,
    q: f64,
    equations: SeamEquations,
    /// The seam's value less its datum, and its slope.
    seam: [f64; 2],
    meeting: Option<Meeting>,
}

impl<'a> TensionFilter<'a> {
    /// The spline for `q = 0`. The widths are near 1 in the mean, and the heaviest weight is 1.
    #[inline(always)]
    pub fn new(
        arms: Arms,
        width: impl Fn(usize) -> f64,
        datum: impl Fn(usize) -> f64,
        weights: &[f64],
        tension: f64,
        room: &'a mut [f64],
    ) -> Self {
        let stiffness = 1.0 + tension;
        // SAFETY: a step is nothing but doubles.
        let steps = &mut unsafe { room.align_to_mut::<Step>() }.1[..arms.step_count()];
        for (index, step) in steps.iter_mut().enumerate() {
            let span = |arm| arms.reach(index, arm).map_or(0.0, |[span, _]| width(span));
            let site = |arm| arms.site(index, arm).map_or([0.0; 2], |i| [weights[i], datum(i)]);
            let (width, right, left) = (Pair::new(span(0), span(1)), site(0), site(1));
            let [near, far] = paired_tilts(tension, width);
            let (square, scaled) = (width * width, width * Pair::splat(stiffness));
            let (turn, datum) = (scaled * (near + far), Pair::new(right[1], left[1]));
            *step = Step {
                width,
                value_variance: square * (scaled * near),
                slope_variance: turn + turn,
                determinant: square * turn * (scaled * (near - far)),
                weight: Pair::new(right[0], left[0]),
                datum,
                residual: datum,
                ..*step
            };
        }
        let (seam_weight, seam_datum) = (weights[arms.seam], datum(arms.seam));
        let (equations, seam) = (SeamEquations::default(), [-seam_datum, 0.0]);
        Self {
            arms,
            steps,
            seam_weight,
            seam_datum,
            stiffness,
            q: 0.0,
            equations,
            seam,
            meeting: None,
        }
    }

    /// S.
    pub fn residual_sum(&self) -> f64 {
        let squares = self.steps.iter().map(|step| step.weight * step.residual * step.residual);
        let sum = squares.fold(Pair::splat(0.0), |sum, square| sum + square).sum();
        sum + self.seam_weight * self.seam[0] * self.seam[0]
    }

    /// Moves to the spline for a positive `q`, and returns S.
    pub fn solve(&mut self, q: f64) -> f64 {
        self.q = q;
        self.sweep_out();
        let mut sum = Pair::splat(0.0);
        self.sweep_back(|_, step, Solution { residual, .. }| {
            step.residual = residual;
            sum = sum + step.weight * residual * residual;
        });
        sum.sum() + self.seam_weight * self.seam[0] * self.seam[0]
    }

    /// Filters along the arms, and settles the seam.
    fn sweep_out(&mut self) {
        let (zero, one, q) = (Pair::splat(0.0), Pair::splat(1.0), Pair::splat(self.q));
        // The covariance is `kept` times `[[a, b], [b, c]]`, and its determinant `kept` times `d`.
        // Leaving that factor out lets most of a step go ahead of the last one's division.
        let [mut a, mut b, mut c, mut d, mut kept] = [zero; 5];
        let mut means =
            [[Pair::splat(self.seam_datum), zero], [one, zero], [zero, Pair::new(1.0, -1.0)]];
        let mut sums = [zero; 5];
        let mut add = |weight: Pair, miss: Pair, [_, value, slope]: [Pair; 3]| {
            let (force, torque) = (weight * value, weight * slope);
            let terms = [force * value, force * slope, torque * slope, force * miss, torque * miss];
            (0..5).for_each(|i| sums[i] = sums[i] + terms[i]);
        };
        for (run, steps) in self.steps.chunks_mut(STEPS_BETWEEN_LOOKS).enumerate() {
            if run > 0 {
                means = [means[0], means[1].map(unless_decayed), means[2].map(unless_decayed)];
            }
            for step in steps {
                let Step { width: h, value_variance, slope_variance, .. } = *step;
                let (weight, across) = (q * step.weight, a + h * b);
                d = step.determinant + kept * (d + slope_variance * across + value_variance * c);
                b = b + h * c;
                a = value_variance + kept * (across + h * b);
                b = Pair::splat(0.5) * h * slope_variance + kept * b;
                c = slope_variance + kept * c + weight * d;
                kept = one / (one + weight * a);
                let (a, b) = (a * kept, b * kept);

                let predicted = |[value, slope]: State| value + h * slope;
                let predictions = [predicted(means[0]), predicted(means[1]), predicted(means[2])];
                let (miss, slope_gain) = (step.datum - predictions[0], weight * b);
                means[0] = [
                    kept * predictions[0] + weight * a * step.datum,
                    means[0][1] + slope_gain * miss,
                ];
                for i in 1..3 {
                    means[i] = [kept * predictions[i], means[i][1] - slope_gain * predictions[i]];
                }
                add(weight * kept, miss, predictions);
                (step.covariances, step.kept, step.predictions) = ([a, b], kept, predictions);
            }
        }
        if self.arms.is_periodic {
            let meeting =
                self.meeting.insert(Meeting::new([a * kept, b * kept, c * kept, d * kept], means));
            add(meeting.weights, -meeting.predictions[0], meeting.predictions);
        }
        let [values, mixed, slopes, force, torque] = sums.map(Pair::sum);
        self.equations = SeamEquations::new([values + self.q * self.seam_weight, mixed, slopes]);
        self.seam = self.equations.solve([force, torque]);
    }

    /// Visits the steps from the last to the first, and returns f'' at the seam.
    #[inline(always)]
    fn sweep_back(&mut self, mut visit: impl FnMut(usize, &mut Step, Solution)) -> f64 {
        let (q, [value, slope]) = (Pair::splat(self.q), self.seam.map(Pair::splat));
        let settled = |parts: [Pair; 3]| parts[0] + value * parts[1] + slope * parts[2];
        let [mut shear, mut moment] = [Pair::splat(0.0); 2];
        if let Some(Meeting { weights, ratio, predictions }) = self.meeting {
            let [force, torque] = (weights * settled(predictions)).to_array();
            let force = force - ratio * torque;
            (shear, moment) = (Pair::new(-force, force), Pair::splat(-torque));
        }
        for (index, step) in self.steps.iter_mut().enumerate().rev() {
            let (Step { covariances: [a, b], kept, datum, .. }, weight) = (*step, q * step.weight);
            let (predicted, pull) = (settled(step.predictions), a * shear + b * moment);
            let filtered_residual = kept * (datum - predicted);
            let value = kept * predicted + weight * a * datum + pull;
            shear = (kept * shear + weight * filtered_residual) - weight * b * moment;
            visit(
                index,
                step,
                Solution { residual: filtered_residual - pull, value, moment, shear },
            );
            moment = moment + step.width * shear;
        }
        0.5 * moment.sum()
    }

    /// `-q^2 S'(q) / 2`: what smoothing the residuals would take from their own sum. q is not 0.
    pub fn fall(&self) -> Result<f64> {
        let q = Pair::splat(self.q);
        let [mut value, mut slope, mut gain, mut change, mut force, mut torque] =
            [Pair::splat(0.0); 6];
        for step in &*self.steps {
            let (Step { covariances: [a, b], kept, residual, .. }, weight) =
                (*step, q * step.weight);
            let predicted = value + step.width * slope;
            let (miss, taken, left) =
                (residual - predicted, weight * a * residual, kept * predicted);
            gain = gain + weight * taken * residual;
            change = change + weight * left * (residual + miss);
            (value, slope) = (taken + left, slope + weight * b * miss);
            let pull = weight * kept * miss;
            (force, torque) =
                (force + pull * step.predictions[1], torque + pull * step.predictions[2]);
        }
        if let Some(Meeting { weights, ratio, predictions }) = self.meeting {
            let predicted = mismatch([value, slope], ratio);
            let pull = weights * predicted;
            change = change - pull * predicted;
            (force, torque) = (force - pull * predictions[1], torque - pull * predictions[2]);
        }
        let loads = [force.sum() - self.q * self.seam_weight * self.seam[0], torque.sum()];
        let shift = self.equations.solve(loads);
        let fall = (gain + change).sum() + loads[0] * shift[0] + loads[1] * shift[1];
        if fall < CANCELLED * gain.sum() { self.fall_in_squares() } else { Ok(fall) }
    }

    /// The fall, as the weighted squares and the energy of the smoothed residuals.
    #[cold]
    fn fall_in_squares(&self) -> Result<f64> {
        let mut steps = copied(self.steps)?;
        let mut filter = TensionFilter { steps: &mut steps, seam_datum: -self.seam[0], ..*self };
        filter.steps.iter_mut().for_each(|step| step.datum = step.residual);
        filter.sweep_out();
        let (q, mut sum) = (Pair::splat(self.q), Pair::splat(0.0));
        filter.sweep_back(|_, step, Solution { value, moment, shear, .. }| {
            sum = sum + q * step.weight * value * value + step.energy(shear, moment);
        });
        let at_seam = filter.seam_datum + filter.seam[0];
        Ok(sum.sum() + self.q * self.seam_weight * at_seam * at_seam)
    }

    /// `-S'(0) / 2`: the energy of the bending moments under the residuals. They are 0 at both open
    /// ends; with a period they are free by a constant, and the original has 0 at the last site.
    pub fn first_fall(&self) -> f64 {
        let zero = Pair::splat(0.0);
        let (mut at_ends, mut energy) = ([zero; 2], zero);
        if self.arms.is_periodic {
            let mut length = zero;
            let [right, left] =
                self.bend(at_ends, |_, step, _| length = length + step.width).to_array();
            let (shear, mut at_last) = ((left - right) / length.sum(), None);
            at_ends[0] = Pair::new(shear, -shear);
            let at_seam = self.bend(at_ends, |index, _, [_, moment]| {
                for arm in
                    (0..2).filter(|&arm| self.arms.site(index, arm) == Some(self.arms.sites - 1))
                {
                    at_last = Some(moment.to_array()[arm]);
                }
            });
            at_ends[1] = Pair::splat(-at_last.unwrap_or(0.5 * at_seam.sum()));
        }
        self.bend(at_ends, |_, step, [shear, moment]| {
            energy = energy + step.energy(shear, moment);
        });
        energy.sum()
    }

    /// Visits the shear in each span and the moment at its far end, given those beyond the ends,
    /// and returns the moments at the seam.
    #[inline(always)]
    fn bend(&self, at_ends: [Pair; 2], mut visit: impl FnMut(usize, &Step, [Pair; 2])) -> Pair {
        let [mut shear, mut moment] = at_ends;
        for (index, step) in self.steps.iter().enumerate().rev() {
            shear = shear + step.weight * step.datum;
            visit(index, step, [shear, moment]);
            moment = moment + step.width * shear;
        }
        moment
    }

    /// Gives each site, with the spline's value and second derivative there.
    #[inline(always)]
    pub fn read(&mut self, mut write: impl FnMut(usize, f64, f64)) {
        let (arms, stiffness) = (self.arms, self.stiffness);
        if self.q == 0.0 {
            return (0..arms.sites).for_each(|site| write(site, 0.0, 0.0));
        }
        let second = self.sweep_back(|index, _, Solution { value, moment, .. }| {
            for arm in 0..2 {
                if let Some(site) = arms.site(index, arm) {
                    write(site, value.to_array()[arm], stiffness * moment.to_array()[arm]);
                }
            }
        });
        let second = if arms.lengths.contains(&0) { 0.0 } else { stiffness * second };
        write(arms.seam, self.seam_datum + self.seam[0], second);
    }
}

fn unless_decayed(pair: Pair) -> Pair {
    let [right, left] =
        pair.to_array().map(|value| if value.abs() < DECAYED { 0.0 } else { value });
    Pair::new(right, left)
}
