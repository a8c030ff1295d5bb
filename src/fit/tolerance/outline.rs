//! The flaws that a distance cannot see: hooks, loops, cusps and crossings.
//!
//! A parametric curve is judged against the polygon of its points. It may turn only a few times as
//! sharply as the points nearby do, it must leave and reach its ends the way they go, and it may
//! cross itself only if they do.

use super::corners::NOISE;
use super::crossing::Plane;
use super::projection::{Projector, Vector, dot};
use crate::Result;
use crate::least_squares::{Points, Space, SplineView};
use crate::linalg::scale::distance;
use crate::memory::{TryGrow, collected};
use std::cell::OnceCell;

/// How many times as sharply as the points do anywhere the curve may turn. An interpolating cubic
/// takes 2 to 3 at a corner.
const SHARPNESS: f64 = 4.0;

/// The same against the points nearby.
const LOCAL_SHARPNESS: f64 = 8.0;

/// The points' radius grows by at most this share of the way from a sharper turn.
const RADIUS_GROWTH: f64 = 0.5;

/// Nor does it exceed this many times their length.
const STRAIGHT: f64 = 1e4;

/// The tolerance leaves room to round any corner to this share of it.
const ROUNDED: f64 = 0.25;

/// But points whose radius is below this share of it go back on their tracks, and ask for a cusp.
const RETRACED: f64 = 1e-3;

/// A loop of the polygon that is smaller than this many tolerances may be noise.
const NOISY_LOOP: f64 = 4.0;

/// From one sample of the curvature to the next, the velocity changes by at most this share.
const VELOCITY_CHANGE: f64 = 0.15;

/// But a step is at least this share of its span, so that a cusp can be passed.
const LEAST_STEP: f64 = 1e-4;

/// One turn is clearly sharper than another from this ratio on.
const CLEARLY: f64 = 1.1;

/// The test of a curve for crossings that its points lack.
pub struct Crossings<'a> {
    points: Points<'a>,
    is_closed: bool,
    tolerance: f64,
    plane: Option<Plane>,
    /// Whether the polygon crosses itself, which is asked only once a curve does.
    are_expected: OnceCell<bool>,
}

impl<'a> Crossings<'a> {
    pub fn new(points: Points<'a>, is_closed: bool, tolerance: f64) -> Self {
        let plane = Plane::of(&points, tolerance);
        Self { points, is_closed, tolerance, plane, are_expected: OnceCell::new() }
    }

    /// The parameter of one, if there is any.
    pub fn find(&self, curve: SplineView) -> Result<Option<f64>> {
        let plane = self.plane.as_ref().filter(|_| self.are_expected.get() != Some(&true));
        let Some(plane) = plane else { return Ok(None) };
        let crossing = plane.curve_crossing(curve)?;
        if crossing.is_some() && self.are_expected.get().is_none() {
            let noise = NOISY_LOOP * self.tolerance;
            let crosses = plane.polygon_crosses(&self.points, self.is_closed, noise)?;
            self.are_expected.get_or_init(|| crosses);
        }
        Ok(crossing.filter(|_| self.are_expected.get() == Some(&false)))
    }
}

/// What the points of a smooth piece allow.
pub struct Outline<'a> {
    /// The least radius of curvature near each point.
    pub radii: Vec<f64>,
    /// The way that the points go at each end whose tangent is free.
    headings: [Option<Vector>; 2],
    domain: (f64, f64),
    crossings: Crossings<'a>,
}

/// The flaws of a curve, or of a stretch.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flaws {
    /// The largest curvature over its limit.
    pub sharpness: f64,
    /// The parameter of the sharpest place.
    pub sharpest: f64,
    /// The parameter of a hook or a crossing.
    pub tangle: Option<f64>,
}

impl Flaws {
    pub fn is_fair(&self) -> bool {
        self.is_no_worse_than(&Self::default())
    }

    pub fn is_no_worse_than(&self, other: &Self) -> bool {
        self.sharpness <= other.sharpness.max(1.0)
            && (self.tangle.is_none() || other.tangle.is_some())
    }

    /// Whether these are clearly the lesser evil. A hook or a crossing is worse than any turn.
    pub fn is_better_than(&self, other: &Self) -> bool {
        (self.tangle.is_some(), CLEARLY * self.sharpness)
            < (other.tangle.is_some(), other.sharpness)
    }

    /// Whether they are worth another fit.
    pub fn are_clear(&self) -> bool {
        self.tangle.is_some() || self.sharpness > CLEARLY
    }
}

impl<'a> Outline<'a> {
    pub fn new(points: Points<'a>, space: &Space, tolerance: f64) -> Result<Self> {
        let (n, dim, is_closed) = (points.x.len(), points.dim, space.is_periodic);
        // The chord to the first point before or after `i` that stands out from the noise.
        let chord = |i: usize, is_forward: bool| {
            let room = if is_closed {
                n / 2
            } else if is_forward {
                n - 1 - i
            } else {
                i
            };
            let strides = (0..usize::BITS).map(|doublings| 1 << doublings);
            let other = strides
                .take_while(|&stride| stride < 2 * room)
                .map(|stride: usize| stride.min(room))
                .map(|stride| {
                    points.value(if is_forward { i + stride } else { n + i - stride } % n)
                })
                .find(|other| distance(other, points.value(i)) > NOISE * tolerance)?;
            let (mut chord, sign) = (Vector::default(), if is_forward { 1.0 } else { -1.0 });
            (0..dim).for_each(|d| chord[d] = sign * (other[d] - points.value(i)[d]));
            Some(chord)
        };
        let gap = |i: usize| distance(points.value(i % n), points.value((i + 1) % n));
        let longest = STRAIGHT * (0..n - 1).map(gap).sum::<f64>();
        let mut radii = collected((0..n).map(|i| match (chord(i, false), chord(i, true)) {
            (Some(before), Some(after)) => {
                match radius(&before[..dim], &after[..dim]) / tolerance {
                    ..RETRACED => 0.0,
                    radius => (radius.max(ROUNDED) * tolerance).min(longest),
                }
            }
            _ => longest,
        }))?;
        let mut headings = [chord(0, true), chord(n - 1, false)].map(|h| h.filter(|_| !is_closed));
        for (end, i) in [0, n - 1].into_iter().enumerate() {
            if let Some(tangent) = space.pins[end].tangent
                && let Some(chord) = headings[end].take()
            {
                let scale = (dot(&chord, &chord) / dot(tangent, tangent)).sqrt();
                let before = collected(tangent.iter().map(|part| part * scale))?;
                radii[i] = radii[i].min(0.5 * radius(&before, &chord[..dim]));
            }
        }
        let gaps = if is_closed { 2 * n } else { n - 1 };
        for (i, from, to) in (0..gaps).map(|i| (i, 0, 1)).chain((0..gaps).rev().map(|i| (i, 1, 0)))
        {
            let reach = radii[(i + from) % n] + RADIUS_GROWTH * gap(i);
            radii[(i + to) % n] = radii[(i + to) % n].min(reach);
        }
        let least = radii.iter().copied().fold(longest, f64::min) / SHARPNESS;
        radii.iter_mut().for_each(|radius| *radius = least.max(*radius / LOCAL_SHARPNESS));
        let crossings = Crossings::new(points, is_closed, tolerance);
        Ok(Self { radii, headings, domain: space.domain, crossings })
    }

    /// The flaws of a curve or a stretch, whose points have these `sites` and least `radii`.
    pub fn flaws(&self, curve: SplineView, sites: &[f64], radii: &[f64]) -> Result<Flaws> {
        let mut flaws = Flaws::default();
        visit_curvatures(curve, &mut |at, curvature| {
            let sharpness = curvature * least_radius(sites, radii, at);
            if sharpness > flaws.sharpness {
                (flaws.sharpness, flaws.sharpest) = (sharpness, at);
            }
        })?;
        let (dim, (start, end)) = (curve.dim, curve.domain());
        let legs =
            [0, curve.coefficients.len() - 2 * dim].map(|first| &curve.coefficients[first..]);
        for (side, (at, outer)) in
            [(start, self.domain.0), (end, self.domain.1)].into_iter().enumerate()
        {
            if let Some(heading) = self.headings[side].filter(|_| at == outer)
                && dot(&heading[..dim], &legs[side][dim..]) <= dot(&heading[..dim], legs[side])
            {
                flaws.tangle = Some(at);
            }
        }
        if flaws.tangle.is_none() {
            flaws.tangle = self.crossings.find(curve)?;
        }
        Ok(flaws)
    }
}

/// The points on the two sides of a parameter.
fn around(sites: &[f64], at: f64) -> std::ops::Range<usize> {
    let after = sites.partition_point(|&site| site < at);
    after.saturating_sub(1)..sites.len().min(after + 1)
}

/// The least radius at a parameter; 0 if there are no points.
pub fn least_radius(sites: &[f64], radii: &[f64], at: f64) -> f64 {
    radii[around(sites, at)].iter().copied().reduce(f64::min).unwrap_or(0.0)
}

/// Lowers the `radii` where a curve turns more sharply, so that it passes with a little to spare.
pub fn concede(curve: SplineView, sites: &[f64], radii: &mut [f64]) -> Result<()> {
    const SPARE: f64 = 0.9;
    let mut sharp = Vec::new();
    let mut outcome = Ok(());
    visit_curvatures(curve, &mut |at, curvature| {
        if curvature * least_radius(sites, radii, at) > 1.0 && outcome.is_ok() {
            outcome = sharp.try_push((at, SPARE / curvature));
        }
    })?;
    for (at, conceded) in sharp {
        radii[around(sites, at)].iter_mut().for_each(|radius| *radius = radius.min(conceded));
    }
    outcome
}

/// The radius of the circle through the ends of two chords, or less where they double back.
fn radius(before: &[f64], after: &[f64]) -> f64 {
    let (a, b, product) =
        (dot(before, before).sqrt(), dot(after, after).sqrt(), dot(before, after));
    let cosine = (product / (a * b)).clamp(-1.0, 1.0);
    let third = (a * a + b * b + 2.0 * product).max(0.0).sqrt();
    third / (2.0 * (1.0 - cosine.max(0.0).powi(2)).sqrt())
}

/// Shows `visit` parameters and curvatures, the more closely the faster the velocity changes.
fn visit_curvatures(curve: SplineView, visit: &mut dyn FnMut(f64, f64)) -> Result<()> {
    if curve.degree < 2 {
        return Ok(());
    }
    let (mut projector, most_step) = (Projector::default(), 0.5 / (curve.degree + 1) as f64);
    projector.load(curve)?;
    for span in 0..curve.span_count() {
        let ((start, end), mut share) = (curve.span_ends(span), 0.0f64);
        if start == end {
            continue;
        }
        loop {
            let [vv, va, aa] = projector.motion(span, share);
            let across = (aa - va * va / vv).max(0.0).sqrt();
            visit(start + share * (end - start), if vv > 0.0 { across / vv } else { f64::MAX });
            if share == 1.0 {
                break;
            }
            let step = (VELOCITY_CHANGE * (vv / aa).sqrt()).min(most_step).max(LEAST_STEP);
            share = (share + step).min(1.0);
        }
    }
    Ok(())
}
