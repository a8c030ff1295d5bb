//! The variation of curvature along a curve, and its excess over a limit, as residuals.
//!
//! Each span is cut into even intervals. An interval's curvature is the change of the unit tangent
//! over its length, so that no turn can hide between samples. Large curvatures are compared by
//! their square roots, or a nose would drown all the rest.

use super::unknowns::Unknowns;
use crate::Result;
use crate::fit::tolerance::projection::{Vector, dot, span_powers};
use crate::least_squares::{SplineView, sites_within};
use crate::memory::{TryGrow, collected, copied, zeros};

/// The factor on a change of curvature, against those of [`super::penalty`].
const CHANGE: f64 = 6.0;

/// The factor on the logarithm of a curvature over its limit.
const EXCESS: f64 = 30.0;

/// Curvatures are compared by their difference up to this many times the mean.
const PLAIN_CURVATURE: f64 = 2.0;

/// The step of the differences that give the slopes, as a share of a leg of the control polygon.
const STEP: f64 = 1e-7;

pub struct Variation {
    /// The least radius that each interval should have.
    radii: Vec<f64>,
    /// The curvature from which on square roots are compared.
    unit: f64,
    powers: Vec<f64>,
}

impl Variation {
    /// For curves near this one, with a `least_radius` at each parameter.
    pub fn new(curve: SplineView, least_radius: &dyn Fn(f64) -> f64) -> Result<Self> {
        let radii =
            collected(sites_within(curve.breaks(), intervals(curve.degree)).map(least_radius))?;
        let mut this = Self { radii, unit: 0.0, powers: zeros((curve.degree + 1) * curve.dim)? };
        // A radian is added, so that a straight curve has a unit too.
        let (mut turn, mut length) = (1.0, 0.0);
        for span in 0..curve.span_count() {
            this.visit_intervals(curve.part(span..span + 1), |_, bend, step| {
                (turn, length) = (turn + dot(bend, bend).sqrt() * step, length + step);
            });
        }
        this.unit = PLAIN_CURVATURE * turn / length;
        Ok(this)
    }

    /// Appends the residuals, and with `unknowns` their slopes.
    pub fn add(
        &mut self,
        curve: SplineView,
        unknowns: Option<&Unknowns>,
        values: &mut Vec<f64>,
        slopes: &mut Vec<(usize, usize, f64)>,
    ) -> Result<()> {
        let (degree, dim) = (curve.degree, curve.dim);
        let (count, mut columns, mut changed) =
            (intervals(degree) * (dim + 1), Vec::new(), Vec::new());
        for span in 0..curve.span_count() {
            let (part, first) = (curve.part(span..span + 1), values.len());
            values.try_resize(first + count, 0.0)?;
            self.write_residuals(part, span, &mut values[first..]);
            let Some(unknowns) = unknowns else { continue };
            // The knots, then the coefficients, each with its unknown and its change for a unit.
            let mut local = copied(part.knots)?;
            local.try_extend(part.coefficients.iter().copied())?;
            let knots = (1..=2 * degree).filter_map(|i| Some((i, unknowns.of_knot[span + i]?)));
            let points = (0..part.coefficients.len()).filter_map(|i| {
                Some((part.knots.len() + i, (unknowns.of_point[span + i / dim]? + i % dim, 1.0)))
            });
            let step = STEP * unknowns.leg;
            columns.clear();
            columns.try_extend(knots.chain(points))?;
            changed.try_resize(columns.len() * count, 0.0)?;
            for (&(i, (_, scale)), changed) in columns.iter().zip(changed.chunks_exact_mut(count)) {
                let kept = local[i];
                local[i] += scale * step;
                let (knots, coefficients) = local.split_at(part.knots.len());
                self.write_residuals(SplineView { knots, coefficients, ..part }, span, changed);
                local[i] = kept;
            }
            for (row, value) in values[first..].iter().enumerate().filter(|(_, v)| **v != 0.0) {
                slopes.try_extend(columns.iter().enumerate().map(|(j, &(_, (unknown, _)))| {
                    (first + row, unknown, (changed[j * count + row] - value) / step)
                }))?;
            }
        }
        Ok(())
    }

    /// For each interval of `part`, which is this `span`: the excess, then the change since the
    /// last.
    fn write_residuals(&mut self, part: SplineView, span: usize, out: &mut [f64]) {
        match (part.degree, part.dim) {
            (3, 2) => self.compare_intervals(SplineView { degree: 3, dim: 2, ..part }, span, out),
            _ => self.compare_intervals(part, span, out),
        }
    }

    #[inline(always)]
    fn compare_intervals(&mut self, part: SplineView, span: usize, out: &mut [f64]) {
        out.fill(0.0);
        let (dim, unit, each) = (part.dim, self.unit, intervals(part.degree));
        let (radii, mut before, mut i) = (std::mem::take(&mut self.radii), Vector::default(), 0);
        self.visit_intervals(part, |tangent, bend, _| {
            let (out, size) = (&mut out[i * (dim + 1)..][..=dim], dot(bend, bend).sqrt());
            let excess = size * radii[span * each + i];
            out[0] = if excess > 1.0 { EXCESS * excess.ln() } else { 0.0 };
            let compression = CHANGE / (unit * (unit + size)).sqrt();
            for d in 0..dim {
                let level = bend[d] * compression;
                (out[1 + d], before[d]) = (if i > 0 { level - before[d] } else { 0.0 }, level);
            }
            // On a circle, the curvature vector changes along the tangent alone.
            let along = dot(&out[1..], tangent);
            (0..dim).for_each(|d| out[1 + d] -= along * tangent[d]);
            i += 1;
        });
        self.radii = radii;
        out.iter_mut().filter(|value| !value.is_finite()).for_each(|value| *value = 0.0);
    }

    /// Shows `visit` each interval of a span: the unit tangent at its start, its
    /// curvature vector and its length.
    #[inline(always)]
    fn visit_intervals(&mut self, part: SplineView, mut visit: impl FnMut(&[f64], &[f64], f64)) {
        let (dim, order, each) = (part.dim, part.degree + 1, intervals(part.degree));
        let (start, end) = part.domain();
        if start >= end {
            return;
        }
        span_powers(part, 0, &mut self.powers);
        let [mut before, mut after, mut bend] = [Vector::default(); 3];
        let (mut last_speed, pitch) = (0.0, 1.0 / each as f64);
        for i in 0..=each {
            let u = i as f64 * pitch - 0.5;
            for (slope, powers) in after.iter_mut().zip(self.powers.chunks_exact(order)) {
                *slope = (1..order).rev().fold(0.0, |sum, k| sum * u + k as f64 * powers[k]);
            }
            let speed = dot(&after[..dim], &after).sqrt().max(1e-150);
            let length = 0.5 * (speed + last_speed) * pitch;
            let (per_speed, per_length) = (1.0 / speed, 1.0 / length);
            for d in 0..dim {
                after[d] *= per_speed;
                bend[d] = (after[d] - before[d]) * per_length;
            }
            if i > 0 {
                visit(&before[..dim], &bend[..dim], length);
            }
            (0..dim).for_each(|d| before[d] = after[d]);
            last_speed = speed;
        }
    }
}

/// The intervals of a span.
fn intervals(degree: usize) -> usize {
    2 * (degree + 1)
}
