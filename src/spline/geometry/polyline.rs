//! A polyline within a tolerance of a curve.
//!
//! Each chord is made nearly as long as it can be, across knots too. A chord passes if the Bezier
//! control points of the arc, cut in several parts, are all within the tolerance of it; the arc lies
//! in their hulls, so the bound is guaranteed and not sampled.

use super::segments::Segments;
use crate::Result;
use crate::error::Number;
use crate::limits::{MAX_ORDER, check_positive};
use crate::memory::{TryGrow, zeros};
use crate::spline::{Curve, de_boor};

/// Against the curve's largest coordinate, a tolerance must stand clear of rounding.
const LEAST_RELATIVE_TOLERANCE: f64 = 1e-13;

/// The factor by which a trial chord changes is squared each time, but must stay finite.
const MAX_FACTOR: f64 = 1e30;

const MAX_VERTICES: usize = 10_000_000;

/// A chord within this factor of the longest is good enough.
const NEAR_ENOUGH: f64 = 1.04;

impl Curve {
    /// Places from one end of the domain to the other, such that the curve stays within
    /// `tolerance` of the chords between them.
    pub fn polyline(&self, tolerance: f64) -> Result<Vec<f64>> {
        check_positive("tolerance", tolerance)?;
        let segments = Segments::new(self.rational_graph()?.as_ref().unwrap_or(self))?;
        let (given, least) = (Number(tolerance), Number(LEAST_RELATIVE_TOLERANCE / segments.scale));
        ensure!(
            tolerance >= least.0,
            BadValue,
            "tolerance = {given} is below rounding; the least is {least}"
        );
        let (dim, (start, end)) = (segments.dim, self.domain());
        let mut gauge = Gauge {
            tolerance: tolerance * segments.scale,
            origin: zeros(dim)?,
            chord: zeros(dim)?,
            arc: zeros(dim * segments.order)?,
            segments,
        };
        let (mut places, mut from, mut step) = (Vec::new(), start, end - start);
        places.try_push(start)?;
        while from < end {
            ensure!(
                places.len() < MAX_VERTICES,
                BadValue,
                "tolerance = {given} needs over {MAX_VERTICES} points"
            );
            let to = gauge.furthest(from, step, end);
            places.try_push(to)?;
            (from, step) = (to, to - from);
        }
        Ok(places)
    }
}

struct Gauge {
    segments: Segments,
    tolerance: f64,
    origin: Vec<f64>,
    chord: Vec<f64>,
    arc: Vec<f64>,
}

impl Gauge {
    /// The far end of a long chord from `from`, found by widening or narrowing `guess`.
    fn furthest(&mut self, from: f64, guess: f64, end: f64) -> f64 {
        let (mut passed, mut failed) = (from, f64::INFINITY);
        let (mut to, mut factor) = (from + guess, NEAR_ENOUGH);
        // The factor is squared each time and the bracket then halves, so this ends soon.
        loop {
            to = to.min(end).min(failed.next_down()).max(passed.next_up());
            if to == from.next_up() || self.passes(from, to) {
                passed = to
            } else {
                failed = to
            }
            let (short, long) = (passed - from, failed - from);
            if passed == end
                || failed <= passed.next_up() && passed > from
                || long <= 1.001 * NEAR_ENOUGH * short
            {
                return passed;
            }
            to = from
                + match (passed > from, failed.is_finite()) {
                    (true, true) => short.sqrt() * long.sqrt(),
                    (true, false) => short * factor,
                    _ => long / factor,
                };
            factor = (factor * factor).min(MAX_FACTOR);
        }
    }

    /// The segment that holds `x`, and the share of it that lies before `x`.
    fn locate(&self, x: f64) -> (usize, f64) {
        let breaks = &self.segments.breaks;
        let segment = breaks[1..breaks.len() - 1].partition_point(|&start| start <= x);
        (segment, (x - breaks[segment]) / (breaks[segment + 1] - breaks[segment]))
    }

    fn passes(&mut self, from: f64, to: f64) -> bool {
        let (first, last) = (self.locate(from), self.locate(to));
        for d in 0..self.segments.dim {
            let at = |(segment, u)| self.segments.value(segment, d, u);
            (self.origin[d], self.chord[d]) = (at(first), at(last) - at(first));
        }
        let parts = 4usize.div_ceil(last.0 - first.0 + 1).max(2);
        (first.0..=last.0).all(|segment| {
            let low = if segment == first.0 { first.1 } else { 0.0 };
            let high = if segment == last.0 { last.1 } else { 1.0 };
            let cut = |part: usize| de_boor::between(low, high, part as f64 / parts as f64);
            (0..parts).all(|part| {
                cut(part) >= cut(part + 1) || self.hugs(segment, cut(part), cut(part + 1))
            })
        })
    }

    /// Whether the control points of part of a segment are within the tolerance of the chord.
    fn hugs(&mut self, segment: usize, low: f64, high: f64) -> bool {
        let (order, dim) = (self.segments.order, self.segments.dim);
        const UNIT_SPAN: [[f64; MAX_ORDER]; 2] = [[0.0; MAX_ORDER], [1.0; MAX_ORDER]];
        let window = &UNIT_SPAN.as_flattened()[MAX_ORDER + 1 - order..];
        let cut = |values: &mut [f64]| de_boor::bezier(window, values, low, high);
        let weights = self.segments.weights(segment);
        for (d, controls) in self.arc.chunks_exact_mut(order).enumerate() {
            controls.copy_from_slice(self.segments.coordinate(segment, d));
            weights.into_iter().flatten().zip(&mut *controls).for_each(|(w, value)| *value *= w);
            cut(controls);
        }
        if let Some(weights) = weights {
            let below = &mut [0.0; MAX_ORDER][..order];
            below.copy_from_slice(weights);
            cut(below);
            self.arc.iter_mut().zip(below.iter().cycle()).for_each(|(value, w)| *value /= w);
        }
        let square: f64 = self.chord.iter().map(|value| value * value).sum();
        (0..order).all(|j| {
            let offset = |d: usize| self.arc[d * order + j] - self.origin[d];
            let along: f64 = (0..dim).map(|d| offset(d) * self.chord[d]).sum();
            let share = if square > 0.0 { (along / square).clamp(0.0, 1.0) } else { 0.0 };
            let gap: f64 = (0..dim).map(|d| (offset(d) - share * self.chord[d]).powi(2)).sum();
            gap <= self.tolerance * self.tolerance
        })
    }
}
