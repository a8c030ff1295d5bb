//! The largest distance between a curve and a spline that follows its samples.
//!
//! The distance is measured at the samples and halfway between them, and each high peak is then
//! bracketed more closely. It is a search, and not a proven bound.

use super::trace::{Trace, Tracing};
use crate::Result;
use crate::fit::overshoot::off_chord;
use crate::fit::tolerance::Projector;
use crate::least_squares::SplineView;
use crate::limits::MAX_ORDER;
use crate::linalg::scale::{distance, largest_magnitude, unit_scale};
use crate::memory::{TryGrow, collected, reserved, zeros};

/// Peaks above this share of the largest distance are bracketed, with this many halvings.
const HIGH_PEAK: f64 = 0.8;
const HALVINGS: usize = 4;

/// What the halvings may leave of a peak, as a share of it.
const UNSEEN: f64 = 1e-3;

/// A spline that goes this many times as far as the curve between two probes is rounding a turn on
/// the outside, and is itself measured at this many places there.
const DETOUR: f64 = 1.1;
const DETOUR_PROBES: usize = 8;

/// A place on the curve, its foot on the spline, and the distance between them.
#[derive(Clone, Copy)]
pub struct Probe {
    pub x: f64,
    site: f64,
    pub distance: f64,
}

/// A spline and a curve, in a unit in which no square overflows.
struct Gauge<'a> {
    tracing: &'a Tracing<'a>,
    spline: SplineView<'a>,
    projector: Projector,
    scale: f64,
    /// The curve's point and the spline's at the last probe.
    point: Vec<f64>,
    foot: Vec<f64>,
}

impl Tracing<'_> {
    /// The peaks of the distance from a `spline`, on which the samples lie near their `sites`.
    pub fn peaks(&self, trace: &Trace, spline: SplineView, sites: &[f64]) -> Result<Vec<Probe>> {
        let scale = unit_scale(largest_magnitude(&trace.y));
        let coefficients = &collected(spline.coefficients.iter().map(|c| c * scale))?;
        let spline = SplineView { coefficients, ..spline };
        let (projector, point, foot) = (Projector::default(), zeros(self.dim)?, zeros(self.dim)?);
        let mut gauge = Gauge { tracing: self, spline, projector, scale, point, foot };
        if self.is_geometric {
            gauge.projector.load(spline)?;
        }
        let (mut probes, mut peaks) = (reserved::<Probe>(2 * sites.len())?, Vec::new());
        let mut last = [zeros(self.dim)?, zeros(self.dim)?];
        for step in 0..2 * sites.len() - 1 {
            let (i, j) = (step / 2, step.div_ceil(2));
            let probe = if i == j {
                gauge.point.copy_from_slice(trace.point(i));
                gauge.measure(trace.x[i], sites[i])
            } else {
                gauge.halfway([i, j].map(|i| (trace.x[i], sites[i])))?
            };
            if let Some(before) = probes.last().filter(|_| self.is_geometric) {
                peaks.try_extend(gauge.detour(&last, [*before, probe]))?;
            }
            last[0].copy_from_slice(&gauge.point);
            last[1].copy_from_slice(&gauge.foot);
            probes.try_push(probe)?;
        }
        let high = HIGH_PEAK * largest_distance(&probes);
        for (i, &probe) in probes.iter().enumerate().filter(|(_, probe)| probe.distance >= high) {
            let [before, after] = [i.saturating_sub(1), (i + 1).min(probes.len() - 1)];
            if probes[after].distance <= probe.distance
                && (i == 0 || probes[before].distance < probe.distance)
            {
                peaks.try_push(gauge.climb([probes[before], probe, probes[after]])?)?;
            }
        }
        peaks.iter_mut().for_each(|peak| peak.distance *= (1.0 + UNSEEN) / scale);
        Ok(peaks)
    }

    /// The largest distance among the [`Self::peaks`].
    pub fn distance(&self, trace: &Trace, spline: SplineView, sites: &[f64]) -> Result<f64> {
        Ok(largest_distance(&self.peaks(trace, spline, sites)?))
    }
}

pub fn largest_distance(probes: &[Probe]) -> f64 {
    probes.iter().fold(0.0, |most, probe| probe.distance.max(most))
}

impl Gauge<'_> {
    /// The site a `share` of the way from one to another, across the seam if that is nearer.
    fn between(&self, from: f64, to: f64, share: f64) -> f64 {
        let (start, end) = self.spline.domain();
        if !self.tracing.is_closed || (to - from).abs() <= 0.5 * (end - start) {
            return from + share * (to - from);
        }
        let step = to - from - (end - start).copysign(to - from);
        start + (from + share * step - start).rem_euclid(end - start)
    }

    /// Measures from `point`, which is the curve's value at `x`.
    fn measure(&mut self, x: f64, mut site: f64) -> Probe {
        self.point.iter_mut().for_each(|part| *part *= self.scale);
        if self.tracing.is_geometric {
            self.projector.project(&mut site, &self.point);
            let offsets = self.point.iter().zip(&self.projector.residual);
            self.foot.iter_mut().zip(offsets).for_each(|(foot, (point, off))| *foot = point + off);
        } else {
            let (start, end) = self.spline.domain();
            let at = if self.tracing.is_closed && x < start { x + (end - start) } else { x };
            self.spline.value(at, &mut [0.0; MAX_ORDER], &mut self.foot);
        }
        Probe { x, site, distance: distance(&self.point, &self.foot).min(f64::MAX) }
    }

    /// Measures halfway between two parameters, each with its site.
    fn halfway(&mut self, [from, to]: [(f64, f64); 2]) -> Result<Probe> {
        let x = from.0.midpoint(to.0);
        (self.tracing.evaluate)(x, &mut self.point)?;
        Ok(self.measure(x, self.between(from.1, to.1, 0.5)))
    }

    /// The top of a peak, whose middle probe is the highest.
    fn climb(&mut self, mut bracket: [Probe; 3]) -> Result<Probe> {
        for _ in 0..HALVINGS {
            let [from, top, to] = bracket;
            let before = self.halfway([from, top].map(|probe| (probe.x, probe.site)))?;
            let after = self.halfway([top, to].map(|probe| (probe.x, probe.site)))?;
            bracket = if before.distance > top.distance.max(after.distance) {
                [from, before, top]
            } else if after.distance > top.distance {
                [top, after, to]
            } else {
                [before, top, after]
            };
        }
        Ok(bracket[1])
    }

    /// How far the spline strays between the last probe and the one before, which had this `point`
    /// and `foot`, if it makes a detour there.
    fn detour(&mut self, [point, foot]: &[Vec<f64>; 2], [from, to]: [Probe; 2]) -> Option<Probe> {
        let chord = distance(point, &self.point);
        if distance(foot, &self.foot) <= DETOUR * chord {
            return None;
        }
        let (dim, mut farthest) = (point.len(), 0.0f64);
        for i in 1..DETOUR_PROBES {
            let site = self.between(from.site, to.site, i as f64 / DETOUR_PROBES as f64);
            self.projector.measure(site, point);
            let mut place = self.projector.residual;
            let along: f64 = (0..dim).map(|d| place[d] * (self.point[d] - point[d])).sum();
            let share = if along > 0.0 { (along / (chord * chord)).min(1.0) } else { 0.0 };
            (0..dim).for_each(|d| place[d] += point[d]);
            farthest = farthest.max(off_chord(&place[..dim], point, &self.point, share));
        }
        Some(Probe { x: from.x.midpoint(to.x), distance: farthest, ..to })
    }
}
