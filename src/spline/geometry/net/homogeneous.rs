//! The net, and the edits that need to know of its weights.

use crate::Result;
use crate::limits::{MAX_DEGREE, MAX_ORDER};
use crate::linalg::scale::{distance, norm};
use crate::linalg::vector::transposed;
use crate::memory::{TryGrow, collected, copied, zeros};
use crate::spline::geometry::refine::{accumulate, refinement_weights};
use crate::spline::geometry::remove::Held;
use crate::spline::rational::Weights;
use crate::spline::surface::{Axis, TensorView};
use crate::spline::{BSpline, Extrapolation};
use std::f64::consts::SQRT_2;
use std::iter::repeat_n;

/// Weights that needed a larger scale are near the end of the normal numbers.
const LARGEST_WEIGHT_SCALE: f64 = 1e290;

/// If removing knots leaves a weight that is not positive, it is tried at these shares of the
/// tolerance in turn.
const SHARES_OF_TOLERANCE: [f64; 4] = [1.0, 0.1, 1e-3, 1e-6];

/// A curve as a surface of one column.
pub(in crate::spline) fn as_column(spline: &BSpline) -> TensorView<'_> {
    let axes = [Axis::new(spline.knot_vector(), spline.degree()), Axis::new(&[0.0, 1.0], 0)];
    TensorView { axes, dim: spline.dim(), coefficients: spline.coefficients() }
}

/// Control points, y's index running fastest. In a rational net each is multiplied by its weight,
/// and followed by it.
pub(in crate::spline) struct Net {
    pub degrees: [usize; 2],
    pub knots: [Vec<f64>; 2],
    pub dim: usize,
    pub points: Vec<f64>,
    /// For a rational net, what the weights have been multiplied by.
    pub weight_scale: Option<f64>,
}

impl Net {
    pub fn new(view: TensorView, weights: Option<&Weights>) -> Result<Self> {
        let points = match weights {
            Some(weights) => weights.homogeneous(view.coefficients)?,
            None => copied(view.coefficients)?,
        };
        Ok(Self {
            degrees: view.axes.map(|axis| axis.degree),
            knots: [copied(view.axes[0].knots)?, copied(view.axes[1].knots)?],
            dim: view.dim,
            points,
            weight_scale: weights.map(Weights::scale),
        })
    }

    /// The numbers of one point.
    pub fn width(&self) -> usize {
        self.dim + usize::from(self.weight_scale.is_some())
    }

    pub fn axis(&self, d: usize) -> Axis<'_> {
        Axis::new(&self.knots[d], self.degrees[d])
    }

    /// The plain control points, and the weights of a rational net.
    pub fn unweighted(&self) -> Result<(Vec<f64>, Option<Vec<f64>>)> {
        let Some(scale) = self.weight_scale else { return Ok((copied(&self.points)?, None)) };
        // Only the ratios of weights matter, and subnormal ones would lose their digits.
        let scale = if scale > LARGEST_WEIGHT_SCALE { 1.0 } else { scale };
        let (all, dim) = (self.points.chunks_exact(self.width()), self.dim);
        let plain =
            all.clone().flat_map(|point| point[..dim].iter().map(|value| value / point[dim]));
        Ok((collected(plain)?, Some(collected(all.map(|point| point[dim] / scale))?)))
    }

    /// The net as one B-spline along a direction, whose coordinates are all the points across it.
    pub fn along(&self, d: usize) -> Result<BSpline> {
        let points = match d {
            0 => copied(&self.points)?,
            _ => transposed(&self.points, self.axis(0).count(), self.width())?,
        };
        let dim = points.len() / self.axis(d).count();
        BSpline::from_solution(self.degrees[d], dim, copied(&self.knots[d])?, points)
    }

    /// Takes back what [`Self::along`] gave, on any knots.
    pub fn replace(&mut self, d: usize, spline: BSpline) -> Result<()> {
        let (rows, degree) = (spline.coefficient_count(), spline.degree());
        let (knots, points) = spline.into_parts();
        self.points = if d == 0 { points } else { transposed(&points, rows, self.width())? };
        (self.knots[d], self.degrees[d]) = (knots, degree);
        Ok(())
    }

    pub fn edit(&mut self, d: usize, edit: impl FnOnce(&BSpline) -> Result<BSpline>) -> Result<()> {
        self.replace(d, edit(&self.along(d)?)?)
    }

    /// Removes knots along the first directions, one for each rule, so that no point moves by more
    /// than `tolerance`. A direction that wraps stays as smooth at its seam.
    ///
    /// Take the points about a centre, within a radius R of it, and the weights times R. If that
    /// net moves by e, and its least weight is w, a point moves by at most sqrt(2) e / (w - e/R).
    pub fn simplify(&mut self, tolerance: f64, rules: &[Extrapolation]) -> Result<()> {
        (0..rules.len()).try_for_each(|d| self.edit(d, BSpline::clamped))?;
        if self.weight_scale.is_none() {
            return self.simplify_points(tolerance, rules);
        }
        let (dim, width, plain) = (self.dim, self.width(), self.unweighted()?.0);
        let centre = collected((0..dim).map(|d| {
            let values = plain[d..].iter().step_by(dim).copied();
            values.clone().fold(f64::MAX, f64::min).midpoint(values.fold(f64::MIN, f64::max))
        }))?;
        let reach = plain.chunks_exact(dim).map(|point| distance(point, &centre));
        let radius = reach.fold(f64::EPSILON * norm(&centre) + f64::MIN_POSITIVE, f64::max);
        let least = self.points[dim..].iter().step_by(width).copied().fold(f64::MAX, f64::min);
        let allowed = least / (SQRT_2 / tolerance.min(radius) + 1.0 / radius);
        for share in SHARES_OF_TOLERANCE {
            let knots = [copied(&self.knots[0])?, copied(&self.knots[1])?];
            let mut trial = Self { knots, points: copied(&self.points)?, ..*self };
            for point in trial.points.chunks_exact_mut(width) {
                (0..dim).for_each(|d| point[d] -= centre[d] * point[dim]);
                point[dim] *= radius;
            }
            trial.simplify_points(share * allowed, rules)?;
            for point in trial.points.chunks_exact_mut(width) {
                point[dim] /= radius;
                (0..dim).for_each(|d| point[d] += centre[d] * point[dim]);
            }
            if trial.points.len() == self.points.len() {
                break;
            }
            if trial.points.chunks_exact(width).all(|point| point[dim] > least / 1e3) {
                *self = trial;
                break;
            }
        }
        Ok(())
    }

    /// Each direction takes an equal share of what those before it left of the tolerance.
    fn simplify_points(&mut self, mut tolerance: f64, rules: &[Extrapolation]) -> Result<()> {
        for (d, &rule) in rules.iter().enumerate() {
            let (fine, width, left) = (self.along(d)?, self.width(), rules.len() - d);
            let held =
                if rule == Extrapolation::Wrap { Held::SeamToRounding } else { Held::Points };
            let coarse = fine.simplified(tolerance / left as f64, held, width)?;
            if left > 1 {
                let again = coarse.refined(copied(fine.knot_vector())?)?;
                let [old, new] = [&fine, &again].map(|s| s.coefficients().chunks_exact(width));
                let moved = old.zip(new).map(|(a, b)| distance(a, b)).fold(0.0, f64::max);
                tolerance -= moved.min(tolerance / left as f64);
            }
            self.replace(d, coarse)?;
        }
        Ok(())
    }

    /// The graph of a net of one coordinate: its first `rank` variables, then its value.
    pub fn graph(self, rank: usize) -> Result<Self> {
        let mut points = Vec::new();
        for point in self.points.chunks_exact(self.width()) {
            points.try_extend(repeat_n(point.get(1).copied().unwrap_or(1.0), rank))?;
            points.try_extend(point.iter().copied())?;
        }
        let mut net = Self { dim: rank + 1, points, ..self };
        let (width, is_rational) = (net.width(), net.weight_scale.is_some());
        for d in 0..rank {
            net.edit(d, |spline| match is_rational || spline.degree() == 0 {
                true => times_variable(&spline.clamped()?, width, d),
                false => with_abscissae(spline.clamped()?, width, d),
            })?;
        }
        Ok(net)
    }
}

/// The spline in which coordinate `d` of each point of `width` numbers is the variable itself.
fn with_abscissae(spline: BSpline, width: usize, d: usize) -> Result<BSpline> {
    let (degree, dim) = (spline.degree(), spline.dim());
    let (knots, mut points) = spline.into_parts();
    for (inner, row) in knots[1..].windows(degree).zip(points.chunks_exact_mut(dim)) {
        let mean = inner[0] + inner.iter().map(|t| (t - inner[0]) / degree as f64).sum::<f64>();
        row[d..].iter_mut().step_by(width).for_each(|value| *value = mean);
    }
    BSpline::from_solution(degree, dim, knots, points)
}

/// The clamped spline at one degree more, with coordinate `d` of each point of `width` numbers
/// multiplied by the variable. A coefficient is a mean over the inner knot that is left out.
fn times_variable(spline: &BSpline, width: usize, d: usize) -> Result<BSpline> {
    let (degree, dim, coarse) = (spline.degree() + 1, spline.dim(), spline.knot_vector());
    ensure!(
        degree <= MAX_DEGREE,
        BadDegree,
        "the graph of a rational function has one degree more, which is above {MAX_DEGREE}"
    );
    let runs = coarse.chunk_by(|a, b| a == b);
    let fine = collected(runs.flat_map(|run| repeat_n(run[0], run.len() + 1)))?;
    let (mut points, mut part) =
        (zeros((fine.len() - degree - 1).saturating_mul(dim))?, zeros(dim)?);
    let shares = &mut [0.0; MAX_ORDER][..degree];
    for (window, row) in fine.windows(degree + 1).zip(points.chunks_exact_mut(dim)) {
        for omitted in 1..=degree {
            let kept = (1..=degree).filter(|&i| i != omitted).map(|i| window[i]);
            let first = refinement_weights(coarse, window[0], kept, shares);
            part.fill(0.0);
            accumulate(shares, &spline.coefficients()[first * dim..], &mut part);
            part[d..].iter_mut().step_by(width).for_each(|value| *value *= window[omitted]);
            accumulate(&[1.0 / degree as f64], &part, row);
        }
    }
    BSpline::from_solution(degree, dim, fine, points)
}
