//! The control points and knots that may move, as one vector of unknowns.

use crate::Result;
use crate::fit::search::WorkingSpline;
use crate::fit::tolerance::projection::Vector;
use crate::least_squares::{Space, SplineView};
use crate::linalg::damped::Damped;
use crate::linalg::scale::distance;
use crate::memory::{collected, copied, filled};
use std::ops::Range;

/// A span does not shrink below this share of the mean of those around it. Knots that all but
/// meet would hide a break in curvature, and trouble the programs that receive the curve.
const LEAST_SPAN: f64 = 0.05;

/// How many times as stiff as the rest of the model a pinned direction is.
const PIN_STIFFNESS: f64 = 1e6;

/// At each end, the unit tangent if it is pinned and the speed is not. The space knows nothing of
/// these.
pub type Directions = [Option<Vector>; 2];

/// The control point at an end (0 or 1) of `count`, and its neighbour.
fn end_leg(end: usize, count: usize) -> [usize; 2] {
    [[0, 1], [count - 1, count - 2]][end]
}

/// Turns the end legs into their directions. Returns `false` if one points against its own.
pub fn align(spline: &mut WorkingSpline, directions: &Directions) -> bool {
    let (dim, points) = (spline.dim, &mut spline.coefficients);
    directions.iter().enumerate().all(|(end, direction)| {
        let Some(direction) = direction else { return true };
        let [outer, inner] = end_leg(end, points.len() / dim).map(|i| i * dim);
        let along: f64 =
            (0..dim).map(|d| (points[inner + d] - points[outer + d]) * direction[d]).sum();
        (0..dim).for_each(|d| points[inner + d] = points[outer + d] + along * direction[d]);
        if end == 0 { along > 0.0 } else { along < 0.0 }
    })
}

/// The interior knots of a space that may move or go, out of `count`.
pub fn movable(space: &Space, count: usize) -> Range<usize> {
    let fixed = |end: usize| match space.held[end] {
        Some(_) => space.degree,
        None => usize::from(space.pins[end].tangent.is_some()),
    };
    fixed(0).min(count)..count.saturating_sub(fixed(1)).max(fixed(0).min(count))
}

/// Where each control point and each knot is among the unknowns, which run along the curve.
pub struct Unknowns {
    pub of_point: Vec<Option<usize>>,
    /// With the change of the knot for a unit of the unknown, which moves the curve about as far.
    pub of_knot: Vec<Option<(usize, f64)>>,
    pub count: usize,
    /// The mean side of the control polygon.
    pub leg: f64,
    directions: Directions,
}

impl Unknowns {
    pub fn new(
        curve: SplineView,
        space: &Space,
        directions: Directions,
        tolerance: f64,
    ) -> Result<Self> {
        let SplineView { degree, dim, knots, coefficients } = curve;
        let (spans, points) = (curve.span_count(), coefficients.len() / dim);
        let fixed = |end: usize| space.held[end].map_or(space.pins[end].reach(), |_| degree);
        let free = if space.is_periodic { 0..spans } else { fixed(0)..points - fixed(1) };
        let moving = movable(space, spans - 1);
        let side = |i: usize| {
            distance(&coefficients[i * dim..][..dim], &coefficients[(i + 1) * dim..][..dim])
        };
        let leg = (0..points - 1).map(side).sum::<f64>() / (points - 1) as f64 + tolerance;
        let (mut of_point, mut of_knot, mut count) =
            (filled(points, None)?, filled(knots.len(), None)?, 0);
        for i in 0..points + degree {
            if free.contains(&i) {
                (of_point[i], count) = (Some(count), count + dim);
            }
            if let Some(knot) =
                i.checked_sub(degree.div_ceil(2)).filter(|knot| moving.contains(knot))
            {
                let length = (knot..=knot + degree).map(side).sum::<f64>() + 0.1 * leg;
                let width = knots[knot + 2 * degree + 1] - knots[knot + 1];
                (of_knot[knot + degree + 1], count) = (Some((count, width / length)), count + 1);
            }
        }
        if space.is_periodic {
            (spans..points).for_each(|i| of_point[i] = of_point[i % spans]);
            (0..knots.len())
                .for_each(|i| of_knot[i] = of_knot[degree + (i + degree * (spans - 1)) % spans]);
        }
        Ok(Self { of_point, of_knot, count, leg, directions })
    }

    /// Makes a model stiff against turning an end leg out of its direction.
    pub fn hold_directions(&self, dim: usize, model: &mut Damped) {
        for (end, direction) in self.directions.iter().enumerate() {
            let Some(direction) = direction else { continue };
            let points = end_leg(end, self.of_point.len()).map(|i| self.of_point[i]);
            let coordinates =
                || points.iter().flatten().flat_map(|&first| (0..dim).map(move |d| (first, d)));
            let diagonal = coordinates().map(|(i, d)| model.hessian[(i + d) * (self.count + 1)]);
            let stiffness = PIN_STIFFNESS * (1.0 + diagonal.sum::<f64>());
            for ((i, d), (j, e)) in coordinates().flat_map(|a| coordinates().map(move |b| (a, b))) {
                let across = f64::from(d == e) - direction[d] * direction[e];
                model.hessian[(i + d) * self.count + j + e] +=
                    if i == j { stiffness } else { -stiffness } * across;
            }
        }
    }

    /// The curve after a step, unless its knots leave their range or meet, or an end turns back.
    pub fn moved(
        &self,
        curve: SplineView,
        space: &Space,
        step: &[f64],
    ) -> Result<Option<WorkingSpline>> {
        let (mut spline, mut interior) = (WorkingSpline::of(curve)?, copied(curve.interior())?);
        for (point, unknown) in spline.coefficients.chunks_exact_mut(curve.dim).zip(&self.of_point)
        {
            if let Some(first) = *unknown {
                point.iter_mut().zip(&step[first..]).for_each(|(c, step)| *c += step);
            }
        }
        if !align(&mut spline, &self.directions) {
            return Ok(None);
        }
        for (knot, unknown) in interior.iter_mut().zip(&self.of_knot[curve.degree + 1..]) {
            *knot += unknown.map_or(0.0, |(i, scale)| scale * step[i]);
        }
        let moving = movable(space, interior.len());
        interior[moving.clone()].sort_unstable_by(f64::total_cmp);
        let (degree, first) = (curve.degree, curve.degree + moving.start);
        let floors = collected((first..=first + moving.len()).map(|i| {
            let around =
                (curve.knots[i + degree + 1] - curve.knots[i - degree]) / (2 * degree + 1) as f64;
            (curve.knots[i + 1] - curve.knots[i]).min(LEAST_SPAN * around)
        }))?;
        let mut run = copied(&curve.knots[first..][..moving.len() + 2])?;
        run[1..=moving.len()].copy_from_slice(&interior[moving.clone()]);
        keep_apart(&mut run, &floors);
        interior[moving.clone()].copy_from_slice(&run[1..=moving.len()]);
        spline.knots = space.knot_vector(&interior)?;
        let run = &spline.knots[first..][..moving.len() + 2];
        Ok((moving.is_empty() || run.is_sorted_by(|a, b| a < b)).then_some(spline))
    }
}

/// Parts the `knots` of any span that has become shorter than its floor. The two ends stay.
fn keep_apart(knots: &mut [f64], floors: &[f64]) {
    for _ in 0..4 {
        for (i, floor) in floors.iter().enumerate() {
            let lack = floor - (knots[i + 1] - knots[i]);
            if lack > 0.0 {
                let left = if i == 0 {
                    0.0
                } else if i + 1 == floors.len() {
                    1.0
                } else {
                    0.5
                };
                knots[i] -= left * lack;
                knots[i + 1] += (1.0 - left) * lack;
            }
        }
    }
}
