//! The periodic form of a net that closes.
//!
//! An edit clamps the ends, which hides how smooth the seam is. So each multiplicity of the seam's
//! knot is tried, from 1 up: the control points on those knots are blossoms of the pieces, and
//! they are accepted if clamping them gives the net back.

use super::homogeneous::Net;
use crate::Result;
use crate::limits::{MAX_MAGNITUDE, MAX_ORDER, first_beyond};
use crate::memory::{collected, zeros};
use crate::spline::geometry::refine::{accumulate, refinement_weights};
use crate::spline::{BSpline, knots};
use std::iter::repeat_n;

/// Points agree if they differ by this share of the largest coordinate; likewise weights.
const AGREEMENT: f64 = 1e-12;

/// A spline whose control points repeat.
pub(super) struct Periodic {
    pub spline: BSpline,
    /// The control points, and so the knots, in a period.
    pub distinct: usize,
}

impl Net {
    /// A test of whether two runs of this net's points are the same but for rounding.
    pub(super) fn agreement(&self) -> impl Fn(&[f64], &[f64]) -> bool + use<> {
        let (dim, width, mut sizes) = (self.dim, self.width(), [0.0; 2]);
        let kind = move |i: usize| usize::from(i % width == dim);
        for (i, value) in self.points.iter().enumerate() {
            sizes[kind(i)] = value.abs().max(sizes[kind(i)]);
        }
        move |a, b| (0..a.len()).all(|i| (a[i] - b[i]).abs() <= AGREEMENT * sizes[kind(i)])
    }

    /// The net along a direction with the smoothest seam that it has, if it closes.
    pub(super) fn periodic(&self, d: usize) -> Result<Option<Periodic>> {
        let (own, agree) = (self.along(d)?, self.agreement());
        let (clamped, domain) = (own.clamped()?, own.domain());
        for seam in 1..=own.degree() {
            let interior = own.interior_knots().iter().copied();
            let cycle = collected(repeat_n(domain.0, seam).chain(interior))?;
            let before = own.degree() + 1 - seam;
            let len = before + cycle.len() + own.degree() + 1;
            let knots = collected((0..len).map(|i| repeated(&cycle, domain, i, before)))?;
            if cycle.len() < 2 || knots::check_vector("", &knots, own.degree()).is_err() {
                continue;
            }
            let points = blossoms(&own, &knots, cycle.len())?;
            if first_beyond(&points, MAX_MAGNITUDE).is_some() {
                continue;
            }
            let spline = BSpline::from_solution(own.degree(), own.dim(), knots, points)?;
            if agree(spline.clamped()?.coefficients(), clamped.coefficients()) {
                return Ok(Some(Periodic { spline, distinct: cycle.len() }));
            }
        }
        Ok(None)
    }

    /// Makes a direction cover two periods, from `shift` beyond its start. One that does not close
    /// jumps at the seam, as its values do. It says whether the knots could be told apart there.
    pub fn unroll(&mut self, d: usize, shift: f64) -> Result<bool> {
        let Periodic { spline, distinct } = match self.periodic(d)? {
            Some(found) => found,
            None => {
                let spline = self.along(d)?.clamped()?;
                Periodic { distinct: spline.coefficient_count(), spline }
            }
        };
        let (old, degree, dim) = (spline.knot_vector(), spline.degree(), spline.dim());
        let before = spline.coefficient_count() - distinct;
        let knot = |i| repeated(&old[before..][..distinct], spline.domain(), i, before) + shift;
        let knots = collected((0..old.len() + distinct).map(knot))?;
        if knots::check_vector("", &knots, degree).is_err() {
            return Ok(false);
        }
        let period = spline.coefficients()[..distinct * dim].iter().copied();
        let points = collected(period.cycle().take((before + 2 * distinct) * dim))?;
        self.replace(d, BSpline::from_solution(degree, dim, knots, points)?)?;
        Ok(true)
    }
}

/// Knot `i` of the sequence that repeats `cycle`, which starts at index `before`.
fn repeated(cycle: &[f64], (start, end): (f64, f64), i: usize, before: usize) -> f64 {
    let (steps, len) = (i as isize - before as isize, cycle.len() as isize);
    let (knot, periods) = (cycle[steps.rem_euclid(len) as usize], steps.div_euclid(len));
    let whole = (periods.abs() - 1) as f64 * (end - start);
    match periods {
        0 => knot,
        1.. => end + (whole + (knot - start)),
        _ => start - (whole + (end - knot)),
    }
}

/// The control points, which repeat after `distinct`, that the spline's pieces have on `knots`.
fn blossoms(spline: &BSpline, knots: &[f64], distinct: usize) -> Result<Vec<f64>> {
    let (degree, dim, own) = (spline.degree(), spline.dim(), spline.knot_vector());
    let (count, skipped) = (knots.len() - degree - 1, spline.span_of(spline.domain().0) - degree);
    let rounding = 4.0 * f64::EPSILON * knots[0].abs().max(knots[knots.len() - 1].abs());
    let (mut points, shares) = (zeros(count * dim)?, &mut [0.0; MAX_ORDER][..=degree]);
    for (i, point) in points.chunks_exact_mut(dim).take(distinct).enumerate() {
        if (i + 1..=i + degree).all(|j| (knots[j] - own[j + skipped]).abs() <= rounding) {
            point.copy_from_slice(&spline.coefficients()[(i + skipped) * dim..][..dim]);
            continue;
        }
        // The widest piece under the B-spline, or under a copy of it, is continued the least.
        let width = |span: usize| knots[span + 1] - knots[span];
        let (mut widest, mut copy) = (None, i);
        for twin in (i..count).step_by(distinct) {
            for span in twin.max(degree)..count.min(twin + degree + 1) {
                if widest.is_none_or(|best| width(span) > width(best)) {
                    (widest, copy) = (Some(span), twin);
                }
            }
        }
        let inner = knots[copy + 1..=copy + degree].iter().copied();
        let first = refinement_weights(own, knots[widest.unwrap_or(degree)], inner, shares);
        accumulate(shares, &spline.coefficients()[first * dim..], point);
    }
    (distinct * dim..count * dim).for_each(|j| points[j] = points[j - distinct * dim]);
    Ok(points)
}
