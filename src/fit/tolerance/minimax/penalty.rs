//! The penalties that keep a curve fair, as residuals for a least-squares model.
//!
//! Free parameters and free knots buy distance with hooks and cusps: the speed falls towards 0, or
//! the knots run together. So there is always a small price on uneven knots, on changes of speed
//! and on sharp turns of the control polygon. All of these are ratios, and have no unit.

use super::unknowns::Unknowns;
use super::variation::Variation;
use crate::Result;
use crate::fit::tolerance::projection::{Vector, dot};
use crate::least_squares::SplineView;
use crate::linalg::damped::Damped;
use crate::memory::TryGrow;

/// The factor on the logarithm of the ratio of neighbouring spans. That of speeds has 1.
const GRADING: f64 = 0.7;

/// The factor on the tangent of half a turn of the control polygon.
const TURNING: f64 = 0.7;

/// The residuals of the last curve measured, and their slopes at the last curve linearised.
#[derive(Default)]
pub struct Penalty {
    is_parametric: bool,
    is_periodic: bool,
    /// While the slack is being spent, the variation of curvature counts too.
    pub variation: Option<Variation>,
    values: Vec<f64>,
    /// The residuals where the slopes were found.
    linearized: Vec<f64>,
    /// A residual, an unknown, and the slope of the one with respect to the other.
    slopes: Vec<(usize, usize, f64)>,
    weight: f64,
}

impl Penalty {
    pub fn new(is_parametric: bool, is_periodic: bool) -> Self {
        Self { is_parametric, is_periodic, ..Self::default() }
    }

    /// The number of residuals.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// The sum of squares. With `unknowns`, the slopes are found too.
    pub fn measure(&mut self, curve: SplineView, unknowns: Option<&Unknowns>) -> Result<f64> {
        self.values.clear();
        if unknowns.is_some() {
            self.slopes.clear();
        }
        // A polygon has the same shape whatever its knots and speeds.
        if curve.degree > 1 {
            for span in 0..curve.span_count() - usize::from(!self.is_periodic) {
                self.add_grading(curve, span + curve.degree, unknowns)?;
            }
            let vertices = curve.span_count() + if self.is_periodic { 0 } else { curve.degree - 2 };
            for first in 0..if self.is_parametric { vertices } else { 0 } {
                self.add_vertex(curve, first, unknowns)?;
            }
        }
        if let Some(variation) = &mut self.variation {
            variation.add(curve, unknowns, &mut self.values, &mut self.slopes)?;
        }
        if unknowns.is_some() {
            self.linearized.clear();
            self.linearized.try_extend(self.values.iter().copied())?;
        }
        Ok(dot(&self.values, &self.values))
    }

    /// Adds `weight` times the penalty's curvature to a model.
    pub fn add_to_hessian(&mut self, weight: f64, model: &mut Damped) {
        let count = model.gradient.len();
        self.weight = weight;
        for row in self.slopes.chunk_by(|a, b| a.0 == b.0) {
            for &(_, i, slope) in row {
                let (entries, factor) = (&mut model.hessian[i * count..][..=i], weight * slope);
                for &(_, j, other) in row {
                    if let Some(entry) = entries.get_mut(j) {
                        *entry += factor * other;
                    }
                }
            }
        }
    }

    /// Adds the same multiple of its gradient. A correction uses the residuals as last measured.
    pub fn add_to_gradient(&self, gradient: &mut [f64], is_correction: bool) {
        let values = if is_correction { &self.values } else { &self.linearized };
        for &(row, i, slope) in &self.slopes {
            gradient[i] += self.weight * values[row] * slope;
        }
    }

    /// Compares the two spans that follow the knot `first`.
    fn add_grading(
        &mut self,
        curve: SplineView,
        first: usize,
        unknowns: Option<&Unknowns>,
    ) -> Result<()> {
        let knots = &curve.knots[first..];
        let ratio = (knots[2] - knots[1]) / (knots[1] - knots[0]);
        if !ratio.is_normal() {
            return self.values.try_push(0.0);
        }
        if let Some(unknowns) = unknowns {
            self.add_width_slopes(curve, unknowns, [first, first + 1], -GRADING)?;
            self.add_width_slopes(curve, unknowns, [first + 1, first + 2], GRADING)?;
        }
        self.values.try_push(GRADING * ratio.ln())
    }

    /// Compares the speeds and directions of the two legs that follow the control point `first`.
    fn add_vertex(
        &mut self,
        curve: SplineView,
        first: usize,
        unknowns: Option<&Unknowns>,
    ) -> Result<()> {
        let dim = curve.dim;
        let (mut legs, mut lengths, mut widths) = ([Vector::default(); 2], [0.0; 2], [0.0; 2]);
        let ends = |side: usize| [first + side + 1, first + side + curve.degree + 1];
        for (side, leg) in legs.iter_mut().enumerate() {
            let points = &curve.coefficients[(first + side) * dim..];
            (0..dim).for_each(|d| leg[d] = points[dim + d] - points[d]);
            lengths[side] = dot(&leg[..dim], leg).sqrt();
            leg[..dim].iter_mut().for_each(|part| *part /= lengths[side]);
            widths[side] = curve.knots[ends(side)[1]] - curve.knots[ends(side)[0]];
        }
        let ratio = lengths[1] / lengths[0] * (widths[0] / widths[1]);
        if !ratio.is_normal() {
            return self.values.try_extend([0.0; 2]);
        }
        if let Some(unknowns) = unknowns {
            for (side, sign) in [-1.0, 1.0].into_iter().enumerate() {
                self.add_width_slopes(curve, unknowns, ends(side), -sign)?;
            }
            self.add_leg_slopes(unknowns, first, dim, |side, d| {
                [-1.0, 1.0][side] * legs[side][d] / lengths[side]
            })?;
        }
        self.values.try_push(ratio.ln())?;
        let cosine = dot(&legs[0][..dim], &legs[1]).clamp(-1.0 + 1e-9, 1.0);
        let sine = (1.0 - cosine * cosine).sqrt();
        if let Some(unknowns) = unknowns.filter(|_| sine > 1e-6) {
            let factor = -TURNING / ((1.0 + cosine) * sine);
            self.add_leg_slopes(unknowns, first, dim, |side, d| {
                factor * (legs[1 - side][d] - cosine * legs[side][d]) / lengths[side]
            })?;
        }
        self.values.try_push(TURNING * sine / (1.0 + cosine))
    }

    /// Gives the next residual the slopes of `factor` times the log of the width between two knots.
    fn add_width_slopes(
        &mut self,
        curve: SplineView,
        unknowns: &Unknowns,
        [from, to]: [usize; 2],
        factor: f64,
    ) -> Result<()> {
        let width = curve.knots[to] - curve.knots[from];
        for (knot, factor) in [(from, -factor), (to, factor)] {
            if let Some((i, scale)) = unknowns.of_knot[knot] {
                self.slopes.try_push((self.values.len(), i, factor * (scale / width)))?;
            }
        }
        Ok(())
    }

    /// Gives the next residual these slopes with respect to each coordinate of two legs.
    fn add_leg_slopes(
        &mut self,
        unknowns: &Unknowns,
        first: usize,
        dim: usize,
        slope: impl Fn(usize, usize) -> f64,
    ) -> Result<()> {
        for d in 0..dim {
            let (before, after) = (slope(0, d), slope(1, d));
            for (point, slope) in (first..).zip([-before, before - after, after]) {
                if let Some(i) = unknowns.of_point[point] {
                    self.slopes.try_push((self.values.len(), i + d, slope))?;
                }
            }
        }
        Ok(())
    }
}
