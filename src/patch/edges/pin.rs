//! The curve to which an edge is pinned, in the frame and on [0, 1].

use crate::limits::first_beyond;
use crate::memory::{TryGrow, collected};
use crate::patch::frame::Frame;
use crate::patch::net::{Axis, MAX_PATCH_ORDER, Vector};
use crate::patch::options::{PinnedEdge, SPACE};
use crate::spline::surface::Surface;
use crate::spline::{basis, knots};
use crate::{Error, Result};
use std::iter::repeat_n;

/// Knots of [0, 1] that are closer than this differ by rounding, and count as one.
pub(super) const SAME_KNOT: f64 = 1e-12;

/// A curve whose control points are this many sizes of the data away is not their edge.
const REMOTE: f64 = 1e6;

pub struct Pin<'a> {
    /// The name of the edge.
    pub name: &'static str,
    pub neighbour: Option<&'a Surface>,
    degree: usize,
    knots: Vec<f64>,
    points: Vec<Vector>,
}

impl<'a> Pin<'a> {
    /// `degree` is the patch's along the edge.
    pub fn new(
        name: &'static str,
        edge: PinnedEdge<'a>,
        degree: usize,
        frame: &Frame,
    ) -> Result<Self> {
        let named = |error: Error| Error::new(error.kind(), format_args!("{name}_edge: {error}"));
        let spline = edge.curve.bspline().map_err(named)?.clamped()?;
        let (own, (start, end)) = (spline.degree(), spline.domain());
        ensure!(
            (1..=degree).contains(&own),
            BadDegree,
            "{name}_edge has degree {own}, outside 1 to the patch's degree along it, which is {degree}"
        );
        let knots = collected(spline.knot_vector().iter().map(|t| (t - start) / (end - start)))?;
        let is_whole =
            knots[1..knots.len() - 1].windows(own + 1).all(|run| run[own] - run[0] > SAME_KNOT);
        ensure!(is_whole, BadKnots, "{name}_edge has a knot at which it may jump: remove it");
        let points = spline.coefficients().as_chunks::<SPACE>().0;
        let points = collected(points.iter().map(|&point| frame.inward(point)))?;
        let is_near =
            points.iter().all(|point| first_beyond(&point.coordinates(), REMOTE).is_none());
        ensure!(is_near, BadValue, "{name}_edge is far from the points");
        Ok(Self { name, neighbour: edge.neighbour, degree: own, knots, points })
    }

    pub fn reverse(&mut self) {
        self.knots.reverse();
        self.knots.iter_mut().for_each(|knot| *knot = 1.0 - *knot);
        self.points.reverse();
    }

    pub fn end(&self, side: usize) -> Vector {
        self.points[side * (self.points.len() - 1)]
    }

    /// The blossom of the piece at `place`.
    fn blossom(&self, place: f64, arguments: impl Iterator<Item = f64>) -> Vector {
        let (span, mut weights) =
            (knots::find_span(&self.knots, self.degree, place), [1.0; MAX_PATCH_ORDER]);
        for (done, argument) in arguments.enumerate() {
            basis::raise(&self.knots, done + 1, span, argument, &mut weights);
        }
        let points = self.points[span - self.degree..=span].iter().zip(weights);
        points.fold(Vector::ZERO, |sum, (&point, weight)| sum + point * weight)
    }

    pub fn point(&self, t: f64) -> Vector {
        self.blossom(t, repeat_n(t, self.degree))
    }

    /// Parameters from 0 to 1, in at least `least` steps that divide each span equally.
    pub fn stations(&self, least: usize) -> Result<Vec<f64>> {
        let (breaks, mut all) = (knots::breaks(&self.knots, self.degree)?, Vec::new());
        let parts = least.div_ceil(breaks.len() - 1);
        for span in breaks.windows(2) {
            all.try_extend(
                (0..parts).map(|i| span[0] + (span[1] - span[0]) * i as f64 / parts as f64),
            )?;
        }
        all.try_push(1.0)?;
        Ok(all)
    }

    /// Each interior knot, and how often a spline of `degree` needs it to hold this curve.
    pub(super) fn needed_knots(&self, degree: usize) -> impl Iterator<Item = (f64, usize)> {
        let interior = &self.knots[self.degree + 1..self.points.len()];
        let runs = interior.chunk_by(|a, b| b - a <= SAME_KNOT);
        runs.map(move |run| (run[0], run.len() + degree - self.degree))
    }

    /// Control point `i` of the curve on an axis that has its knots. At a higher degree that is the
    /// mean of the blossoms over the choices among the inner knots.
    pub(super) fn control_point(&self, axis: &Axis, i: usize) -> Vector {
        let (degree, knots) = (axis.degree, &axis.knots);
        let spans = i.max(degree)..=(i + degree).min(axis.count() - 1);
        let width = |&span: &usize| knots[span + 1] - knots[span];
        let widest = spans.max_by(|a, b| width(a).total_cmp(&width(b))).unwrap_or(degree);
        let place = knots[widest].midpoint(knots[widest + 1]);
        let choices = (0..1_u32 << degree).filter(|bits| bits.count_ones() as usize == self.degree);
        Vector::mean(choices.map(|bits| {
            self.blossom(
                place,
                (0..degree).filter(|j| bits >> j & 1 == 1).map(|j| knots[i + 1 + j]),
            )
        }))
    }
}
