//! Lowering the largest distance of some points from a curve, over its control points and knots.
//!
//! The sum of the distances to a growing power is minimised by damped Newton steps. A point's
//! parameter follows the curve, so only the distance across the curve counts. That leaves long,
//! curved valleys, along which each step is bent by a few corrections with the same matrix.

use super::curvature::{accumulate, differentiate, row_len, scatter};
use super::projection::{Projector, Vector, dot};
use super::unknowns::Unknowns;
use super::working_spline::WorkingSpline;
use crate::Result;
use crate::fit::effort::Effort;
use crate::least_squares::{Space, SplineView};
use crate::linalg::damped::Damped;
use crate::memory::{TryGrow, zeros};

/// The successive powers of the distances, and the most steps at each.
const STAGES: [(i32, usize); 4] = [(2, 25), (6, 25), (16, 20), (48, 15)];

const CORRECTIONS: usize = 2;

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
    projector: Projector,
    damped: Damped,
    terms: Vec<Term>,
    /// For each target: its residual, unit tangent (0 if it does not slide), B-splines, and the
    /// derivatives with respect to the knots around its span.
    rows: Vec<f64>,
    /// The parameters, residuals and weighted squared distances of the last curve measured.
    tried: [Vec<f64>; 3],
}

impl Minimax {
    pub fn add(&mut self, target: Target, value: &[f64]) -> Result<()> {
        self.targets.try_push(target)?;
        self.values.try_extend(value.iter().copied())
    }

    /// Moves `shape` until every target is within the tolerance, or with `is_exhaustive` as near as
    /// it can get. Returns the largest weighted distance.
    pub fn solve(
        &mut self,
        shape: &mut WorkingSpline,
        space: &Space,
        (tolerance, is_exhaustive): (f64, bool),
        effort: &Effort,
    ) -> Result<f64> {
        let unknowns = Unknowns::new(shape.view(), space, tolerance)?;
        let mut largest = self.measure(shape.view())?;
        self.keep_parameters();
        self.damped.damping =
            (100.0 * (tolerance.max(largest) / unknowns.leg).powi(2)).clamp(1e-12, 1.0);
        let local = ((shape.degree + 1) * (shape.dim + 2)) as f64;
        let size = local / 16.0
            + (shape.degree.pow(2).saturating_sub(9) * (shape.dim + 1)) as f64 / 100.0
            + if shape.dim > 2 { local * local * shape.dim as f64 / 3000.0 } else { 0.0 };
        for (power, steps) in STAGES {
            let (mut norm, mut is_built, mut slow) = (self.norm(power, largest), false, 0);
            let mut bound = 0.0;
            for _ in 0..steps {
                if largest <= tolerance * if is_exhaustive { 0.1 } else { 1.0 }
                    || unknowns.count == 0
                    || effort.is_spent()
                {
                    return Ok(largest);
                }
                effort.charge(size * (self.targets.len() + unknowns.count) as f64);
                if !is_built {
                    bound = self.linearize(shape.view(), &unknowns, power, largest)?;
                }
                let step = self.step(shape.view(), space, &unknowns, (power, norm))?;
                is_built = step.is_none();
                let Some((moved, new_largest, new_norm)) = step else {
                    self.damped.damping *= 8.0;
                    continue;
                };
                self.keep_parameters();
                self.damped.damping = (self.damped.damping * 0.2).max(1e-14);
                slow = if new_norm > 0.99 * norm { slow + 1 } else { 0 };
                (*shape, largest, norm) = (moved, new_largest, new_norm);
                if slow == 2 {
                    break;
                }
            }
            // At a minimum, no curve nearby has a largest distance below the bound.
            if bound > tolerance * if power == 2 { 1.3 } else { 1.05 } {
                break;
            }
            self.measure(shape.view())?;
        }
        Ok(largest)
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
        Ok(f64::sqrt(largest))
    }

    fn keep_parameters(&mut self) {
        self.targets.iter_mut().zip(&self.tried[0]).for_each(|(target, &at)| target.at = at);
    }

    /// The norm of the distances last measured.
    fn norm(&self, power: i32, largest: f64) -> f64 {
        let scale = 1.0 / (largest * largest);
        let sum: f64 = self.tried[2].iter().map(|square| (square * scale).powi(power / 2)).sum();
        if largest > 0.0 { largest * sum.powf(1.0 / power as f64) } else { 0.0 }
    }

    /// Builds the model at a curve. Returns the mean of the distances under the model's weights.
    fn linearize(
        &mut self,
        curve: SplineView,
        unknowns: &Unknowns,
        power: i32,
        largest: f64,
    ) -> Result<f64> {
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
            let (span, ratio) = (self.projector.span, square.sqrt() * target.weight / largest);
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
        Ok(largest * sums[1] / sums[0])
    }

    /// A step with its corrections: the curve, its largest distance and its norm, if that is lower.
    fn step(
        &mut self,
        curve: SplineView,
        space: &Space,
        unknowns: &Unknowns,
        (power, norm): (i32, f64),
    ) -> Result<Option<(WorkingSpline, f64, f64)>> {
        if !self.damped.factor()? {
            return Ok(None);
        }
        let (mut total, mut previous) = (zeros(unknowns.count)?, f64::INFINITY);
        for pass in 0..=CORRECTIONS {
            self.write_gradient(curve, unknowns, pass > 0, &total);
            self.damped.substitute();
            total.iter_mut().zip(&self.damped.step).for_each(|(total, step)| *total += step);
            let Some(moved) = unknowns.moved(curve, space, &total)? else { break };
            let largest = self.measure(moved.view())?;
            let new_norm = self.norm(power, largest);
            if new_norm < norm * if pass == 0 { 0.9 } else { 1.0 } {
                return Ok(Some((moved, largest, new_norm)));
            }
            if new_norm.is_nan() || new_norm > previous {
                break;
            }
            previous = new_norm;
        }
        Ok(None)
    }

    /// The model's gradient after a `total` step. A correction uses the residuals as measured.
    fn write_gradient(
        &mut self,
        curve: SplineView,
        unknowns: &Unknowns,
        is_correction: bool,
        total: &[f64],
    ) {
        let (degree, dim, damping) = (curve.degree, curve.dim, self.damped.damping);
        let gradient = &mut self.damped.gradient;
        gradient.iter_mut().zip(total).for_each(|(gradient, total)| *gradient = damping * total);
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
