//! Lowering the largest distance of some points from a curve, over its control points and knots.
//!
//! The sum of the distances to a growing power is minimised by damped Newton steps. A point's
//! parameter follows the curve, so only the distance across the curve counts. That leaves long,
//! curved valleys, along which each step is bent by a few corrections with the same matrix.
//! A [`Penalty`] keeps the curve fair on the way.

use super::curvature::{accumulate, differentiate, row_len, scatter};
use super::penalty::Penalty;
use super::unknowns::{Directions, Unknowns};
use super::variation::Variation;
use crate::Result;
use crate::fit::effort::Effort;
use crate::fit::search::WorkingSpline;
use crate::fit::tolerance::projection::{Projector, Vector, dot};
use crate::least_squares::{Space, SplineView};
use crate::linalg::damped::Damped;
use crate::memory::{TryGrow, zeros};

/// The successive powers of the distances, and the most steps at each.
const STAGES: [(i32, usize); 4] = [(2, 25), (6, 25), (16, 20), (48, 15)];

const CORRECTIONS: usize = 2;

/// A stage ends after two steps in a row that leave more than this share of the merit.
const SLOW: f64 = 0.955;

/// A penalty of 1 for each span counts as much as this share of the distances.
const PRICE: f64 = 0.1;

/// The same powers and steps while the slack is spent, and the penalty's weight against a distance
/// at the tolerance. A stage is needed only if the last one ended out of tolerance.
const FAIRING_STAGES: [(i32, usize, f64); 3] = [(16, 8, 0.3), (48, 8, 0.3), (96, 8, 0.01)];

/// A descent gives up once its bound is this many tolerances, at the power 2 and at the others.
const HOPELESS: [f64; 2] = [1.15, 1.05];

/// The factors on the damping after a step that failed and one that did not, and its least value.
const FAILURE_FACTOR: f64 = 8.0;
const SUCCESS_FACTOR: f64 = 0.2;
const LEAST_DAMPING: f64 = 1e-14;

/// A step that leaves less than this share of the merit needs no correction.
const GOOD_STEP: f64 = 0.9;

/// What a step must lower.
#[derive(Clone, Copy)]
enum Merit {
    /// The norm of the distances, raised by this share for each unit of penalty.
    Nearness { power: i32, price: f64 },
    /// The penalty times `weight`, plus the powers of the distances over the tolerance.
    Fairness { power: i32, weight: f64, tolerance: f64 },
}

/// A point that the curve should pass near.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    /// Its parameter.
    pub at: f64,
    /// The common tolerance over its own.
    pub weight: f64,
    /// Whether its parameter may change.
    pub slides: bool,
}

/// A target's part of the linear model.
#[derive(Clone, Copy, Default)]
struct Term {
    span: usize,
    /// The weight of the residual in the gradient.
    pull: f64,
    /// The curvature of the objective across the curve, and what is added along the residual.
    stiffness: (f64, f64),
}

/// The points, and the work space for fitting a curve to them.
#[derive(Default)]
pub struct Minimax {
    pub targets: Vec<Target>,
    pub values: Vec<f64>,
    directions: Directions,
    penalty: Penalty,
    projector: Projector,
    damped: Damped,
    terms: Vec<Term>,
    /// For each target: its residual, unit tangent (0 if it does not slide), B-splines, and the
    /// derivatives with respect to the knots around its span.
    rows: Vec<f64>,
    /// The parameters, residuals and weighted squared distances of the last curve measured.
    tried: [Vec<f64>; 3],
    /// Its penalty.
    tried_penalty: f64,
}

impl Minimax {
    pub fn new(space: &Space, is_parametric: bool, directions: Directions) -> Self {
        Self {
            directions,
            penalty: Penalty::new(is_parametric, space.is_periodic),
            ..Self::default()
        }
    }

    pub fn add(&mut self, target: Target, value: &[f64]) -> Result<()> {
        self.targets.try_push(target)?;
        self.values.try_extend(value.iter().copied())
    }

    /// Moves `spline` until every target is near `enough`, or clearly cannot be within the tolerance.
    /// The first stages may be `skipped`. Returns the largest weighted distance.
    pub fn solve(
        &mut self,
        spline: &mut WorkingSpline,
        space: &Space,
        (tolerance, enough): (f64, f64),
        skipped: usize,
        effort: &Effort,
    ) -> Result<f64> {
        let (unknowns, mut largest) = self.begin(spline, space, tolerance)?;
        let price = PRICE / spline.view().span_count() as f64;
        for &(power, steps) in &STAGES[skipped..] {
            let merit = Merit::Nearness { power, price };
            let bound = self.descend(
                (spline, &mut largest),
                (space, &unknowns),
                (merit, steps, enough),
                effort,
            )?;
            // At a minimum, no curve nearby has a largest distance below the bound.
            if largest <= enough || bound > tolerance * HOPELESS[usize::from(power > 2)] {
                break;
            }
            self.measure(spline.view())?;
        }
        Ok(largest)
    }

    /// Spends the slack of a `spline` that is within the tolerance on the `variation` of its
    /// curvature. Returns the largest weighted distance, which may have become too large.
    pub fn fair(
        &mut self,
        spline: &mut WorkingSpline,
        space: &Space,
        (tolerance, variation): (f64, Variation),
        effort: &Effort,
    ) -> Result<f64> {
        self.penalty.variation = Some(variation);
        let (unknowns, mut largest) = self.begin(spline, space, tolerance)?;
        for (power, steps, weight) in FAIRING_STAGES {
            let merit = Merit::Fairness { power, weight, tolerance };
            self.descend((spline, &mut largest), (space, &unknowns), (merit, steps, 0.0), effort)?;
            if largest <= tolerance {
                break;
            }
            self.measure(spline.view())?;
        }
        self.penalty.variation = None;
        Ok(largest)
    }

    /// The unknowns of a curve, and its largest weighted distance.
    fn begin(
        &mut self,
        spline: &WorkingSpline,
        space: &Space,
        tolerance: f64,
    ) -> Result<(Unknowns, f64)> {
        let unknowns = Unknowns::new(spline.view(), space, self.directions, tolerance)?;
        let largest = self.measure(spline.view())?;
        self.keep_parameters();
        self.damped.damping =
            (100.0 * (tolerance.max(largest) / unknowns.leg).powi(2)).clamp(1e-12, 1.0);
        Ok((unknowns, largest))
    }

    /// Takes up to `steps` steps from the curve last measured, until the `largest` distance is
    /// small `enough` or they gain little. Returns the mean distance under the last model's weights.
    fn descend(
        &mut self,
        (spline, largest): (&mut WorkingSpline, &mut f64),
        (space, unknowns): (&Space, &Unknowns),
        (merit, steps, enough): (Merit, usize, f64),
        effort: &Effort,
    ) -> Result<f64> {
        let local = ((spline.degree + 1) * (spline.dim + 2)) as f64;
        let size = local / 16.0
            + (spline.degree.pow(2).saturating_sub(9) * (spline.dim + 1)) as f64 / 100.0
            + if spline.dim > 2 { local * local * spline.dim as f64 / 3000.0 } else { 0.0 };
        let rows = self.targets.len() + unknowns.count + self.penalty.len();
        let (mut value, mut is_built, mut slow) = (self.value(merit, *largest), false, 0);
        let mut bound = 0.0;
        for _ in 0..steps {
            if *largest <= enough || unknowns.count == 0 || effort.is_spent() {
                break;
            }
            effort.charge(size * rows as f64);
            if !is_built {
                bound = self.linearize(spline.view(), unknowns, merit, *largest)?;
            }
            let step = self.step(spline.view(), space, unknowns, (merit, value))?;
            is_built = step.is_none();
            let Some((moved, new_largest, new_value)) = step else {
                self.damped.damping *= FAILURE_FACTOR;
                continue;
            };
            self.keep_parameters();
            self.damped.damping = (self.damped.damping * SUCCESS_FACTOR).max(LEAST_DAMPING);
            slow = if new_value > SLOW * value { slow + 1 } else { 0 };
            (*spline, *largest, value) = (moved, new_largest, new_value);
            if slow == 2 {
                break;
            }
        }
        Ok(bound)
    }

    /// Projects the targets on a curve, and returns the largest weighted distance.
    fn measure(&mut self, curve: SplineView) -> Result<f64> {
        let ([ats, residuals, squares], dim) = (&mut self.tried, curve.dim);
        ats.try_resize(self.targets.len(), 0.0)?;
        squares.try_resize(self.targets.len(), 0.0)?;
        residuals.try_resize(self.values.len(), 0.0)?;
        self.projector.load(curve)?;
        let mut largest = 0.0;
        for (i, (target, point)) in
            self.targets.iter().zip(self.values.chunks_exact(dim)).enumerate()
        {
            ats[i] = target.at;
            let square = match target.slides {
                true => self.projector.project(&mut ats[i], point),
                false => self.projector.measure(ats[i], point),
            };
            (0..dim).for_each(|d| residuals[i * dim + d] = self.projector.residual[d]);
            squares[i] =
                if square.is_nan() { f64::MAX } else { square * target.weight * target.weight };
            largest = squares[i].max(largest);
        }
        self.tried_penalty = self.penalty.measure(curve, None)?;
        Ok(f64::sqrt(largest))
    }

    fn keep_parameters(&mut self) {
        self.targets.iter_mut().zip(&self.tried[0]).for_each(|(target, &at)| target.at = at);
    }

    /// The merit of the curve last measured.
    fn value(&self, merit: Merit, largest: f64) -> f64 {
        let sum = |power: i32, unit: f64| -> f64 {
            let scale = 1.0 / (unit * unit);
            self.tried[2].iter().map(|square| (square * scale).powi(power / 2)).sum()
        };
        match merit {
            Merit::Nearness { .. } if largest == 0.0 => 0.0,
            Merit::Nearness { power, price } => {
                largest
                    * (sum(power, largest).ln() / power as f64 + price * self.tried_penalty).exp()
            }
            Merit::Fairness { power, weight, tolerance } => {
                sum(power, tolerance) + weight * self.tried_penalty
            }
        }
    }

    /// Builds the model at a curve. Returns the mean of the distances under the model's weights.
    fn linearize(
        &mut self,
        curve: SplineView,
        unknowns: &Unknowns,
        merit: Merit,
        largest: f64,
    ) -> Result<f64> {
        match (curve.degree, curve.dim) {
            (3, 2) => {
                self.build(SplineView { degree: 3, dim: 2, ..curve }, unknowns, merit, largest)
            }
            _ => self.build(curve, unknowns, merit, largest),
        }
    }

    #[inline(always)]
    fn build(
        &mut self,
        curve: SplineView,
        unknowns: &Unknowns,
        merit: Merit,
        largest: f64,
    ) -> Result<f64> {
        let (power, unit) = match merit {
            Merit::Nearness { power, .. } => (power, largest),
            Merit::Fairness { power, tolerance, .. } => (power, tolerance),
        };
        let (degree, dim, (start, end)) = (curve.degree, curve.dim, curve.domain());
        let stride = row_len(degree, dim);
        self.terms.try_resize(self.targets.len(), Term::default())?;
        self.rows.try_resize(self.targets.len() * stride, 0.0)?;
        self.damped.clear(unknowns.count)?;
        self.projector.load(curve)?;
        let local = (degree + 1) * dim + 2 * degree;
        let (mut block, mut work) =
            (zeros(local * local)?, zeros((degree + 2) * (degree + 1).max(local))?);
        let (mut sums, mut block_span) = ([0.0; 2], 0);
        for (i, (target, row)) in
            self.targets.iter().zip(self.rows.chunks_exact_mut(stride)).enumerate()
        {
            let square = self.projector.measure(target.at, &self.values[i * dim..][..dim]);
            let (span, ratio) = (self.projector.span, square.sqrt() * target.weight / unit);
            let share = ratio.powi(power - 2);
            sums = [sums[0] + share * ratio, sums[1] + share * ratio * ratio];
            // Points that are near enough must still resist being thrown far.
            let (pull, floor) = (share * target.weight.powi(2), 0.1 * target.weight.powi(2));
            let stiffness = (
                pull + if power > 2 { floor } else { 0.0 },
                pull * (power - 2) as f64 / square.max(1e-290),
            );
            self.terms[i] = Term { span, pull, stiffness };
            let (residual, rest) = row.split_at_mut(dim);
            let (tangent, slopes) = rest.split_at_mut(dim);
            let speed = dot(&self.projector.tangent[..dim], &self.projector.tangent).sqrt();
            let slides = target.slides && start < target.at && target.at < end && speed > 0.0;
            for d in 0..dim {
                residual[d] = self.projector.residual[d];
                tangent[d] = if slides { self.projector.tangent[d] / speed } else { 0.0 };
            }
            differentiate(curve, span, target.at, unknowns, slopes, &mut work);
            if span != block_span {
                scatter(&mut block, curve, block_span, unknowns, &mut self.damped.hessian);
                block_span = span;
            }
            accumulate(
                &mut block,
                (residual, tangent, slopes),
                (degree, slides),
                stiffness,
                &mut work,
            );
        }
        scatter(&mut block, curve, block_span, unknowns, &mut self.damped.hessian);
        let weight = match merit {
            Merit::Nearness { price, .. } => price * sums[1],
            Merit::Fairness { weight, .. } => weight / power as f64,
        };
        self.penalty.measure(curve, Some(unknowns))?;
        self.penalty.add_to_hessian(2.0 * unit * unit * weight, &mut self.damped);
        unknowns.hold_directions(dim, &mut self.damped);
        Ok(unit * sums[1] / sums[0])
    }

    /// A step with its corrections: the curve, its largest distance and its merit, if that is
    /// lower.
    fn step(
        &mut self,
        curve: SplineView,
        space: &Space,
        unknowns: &Unknowns,
        (merit, value): (Merit, f64),
    ) -> Result<Option<(WorkingSpline, f64, f64)>> {
        if !self.damped.factor()? {
            return Ok(None);
        }
        let (mut total, mut previous) = (zeros(unknowns.count)?, f64::INFINITY);
        for pass in 0..=CORRECTIONS {
            match (curve.degree, curve.dim) {
                (3, 2) => self.write_gradient((3, 2), unknowns, pass > 0, &total),
                sizes => self.write_gradient(sizes, unknowns, pass > 0, &total),
            }
            self.damped.substitute();
            total.iter_mut().zip(&self.damped.step).for_each(|(total, step)| *total += step);
            let Some(moved) = unknowns.moved(curve, space, &total)? else { break };
            let largest = self.measure(moved.view())?;
            let new_value = self.value(merit, largest);
            if new_value < value * if pass == 0 { GOOD_STEP } else { 1.0 } {
                return Ok(Some((moved, largest, new_value)));
            }
            if new_value.is_nan() || new_value > previous {
                break;
            }
            previous = new_value;
        }
        Ok(None)
    }

    /// The model's gradient after a `total` step. A correction uses the residuals as measured.
    #[inline(always)]
    fn write_gradient(
        &mut self,
        (degree, dim): (usize, usize),
        unknowns: &Unknowns,
        is_correction: bool,
        total: &[f64],
    ) {
        let damping = self.damped.damping;
        let gradient = &mut self.damped.gradient;
        gradient.iter_mut().zip(total).for_each(|(gradient, total)| *gradient = damping * total);
        self.penalty.add_to_gradient(gradient, is_correction);
        let (mut force, mut change): (Vector, Vector) = Default::default();
        for (i, (term, row)) in
            self.terms.iter().zip(self.rows.chunks_exact(row_len(degree, dim))).enumerate()
        {
            let (residual, tangent, slopes) = (&row[..dim], &row[dim..2 * dim], &row[2 * dim..]);
            if is_correction {
                (0..dim).for_each(|d| change[d] = self.tried[1][i * dim + d] - residual[d]);
            }
            let (along, outward, stray) =
                (dot(tangent, &change), dot(residual, &change), dot(tangent, residual));
            for d in 0..dim {
                force[d] = term.pull * (residual[d] - stray * tangent[d])
                    + term.stiffness.0 * (change[d] - along * tangent[d])
                    + term.stiffness.1 * outward * residual[d];
            }
            for (basis, unknown) in slopes[..=degree].iter().zip(&unknowns.of_point[term.span..]) {
                if let Some(first) = *unknown {
                    (0..dim).for_each(|d| gradient[first + d] += basis * force[d]);
                }
            }
            for (slope, unknown) in
                slopes[degree + 1..].chunks_exact(dim).zip(&unknowns.of_knot[term.span + 1..])
            {
                if let Some((index, _)) = *unknown {
                    gradient[index] += dot(slope, &force);
                }
            }
        }
    }
}
