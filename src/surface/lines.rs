//! The knot lines of both directions, straight or curved, as the fits and the searches hold them.

use crate::memory::copied;
use crate::spline::knots;
use crate::spline::surface::{Axis, KnotLines};
use crate::{BSpline, Result};
use std::ops::Deref;

/// The knot lines of x and of y.
pub(super) type Lines = [LineSet; 2];

/// The knot lines of one direction. If that is periodic they are straight, the start of the domain
/// is one more that never moves, and the last `degree` B-splines repeat the first.
pub(super) struct LineSet {
    pub inner: KnotLines,
    pub is_periodic: bool,
}

impl LineSet {
    pub fn open(inner: KnotLines) -> Self {
        Self { inner, is_periodic: false }
    }

    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { inner: self.inner.try_clone()?, ..*self })
    }

    /// The whole knot vector where the other variable is `across`.
    pub fn knot_vector(&self, across: f64) -> Result<Vec<f64>> {
        match self.is_periodic {
            true => knots::periodic(self.degree, self.domain, control_points(self)),
            false => self.inner.knot_vector(across),
        }
    }

    /// The number of B-splines that repeat no other.
    pub fn distinct_count(&self) -> usize {
        if self.is_periodic { self.line_count() + 1 } else { self.count() }
    }

    /// The line, if any, that is this knot of the knot vector, or a whole number of periods from it.
    #[inline(always)]
    pub fn line_at(&self, knot: usize) -> Option<usize> {
        let (count, order) = (self.line_count(), self.degree + 1);
        let line = match self.is_periodic {
            true => (knot + count * order) % (count + 1),
            false => knot.wrapping_sub(order),
        };
        (line < count).then_some(line)
    }
}

impl Deref for LineSet {
    type Target = KnotLines;

    fn deref(&self) -> &KnotLines {
        &self.inner
    }
}

/// The knot vectors of straight lines.
pub(super) fn knot_vectors(lines: &Lines) -> Result<[Vec<f64>; 2]> {
    Ok([lines[0].knot_vector(lines[1].domain.0)?, lines[1].knot_vector(lines[0].domain.0)?])
}

/// The control points of lines, line by line within each; for straight ones, the knots.
pub(super) fn control_points(lines: &KnotLines) -> &[f64] {
    lines.lines().map_or(&[], |lines| lines.coefficients())
}

pub(super) fn copy_of(lines: &Lines) -> Result<Lines> {
    Ok([lines[0].try_clone()?, lines[1].try_clone()?])
}

/// The distinct coefficients of a surface on these lines, and those of the lines that are not
/// straight.
pub(super) fn parameter_count(lines: &Lines) -> usize {
    let bends = lines[0].parameter_count() + lines[1].parameter_count();
    lines[0].distinct_count() * lines[1].distinct_count() + bends
}

/// The same with the repeats, as the surface counts them.
pub(super) fn stored_count(lines: &Lines) -> usize {
    lines[0].count() * lines[1].count() + lines[0].parameter_count() + lines[1].parameter_count()
}

pub(super) fn is_curved(lines: &KnotLines) -> bool {
    control_points(lines).len() > lines.line_count()
}

/// Lines like these, with other control points, `count` to a row.
pub(super) fn with_points(lines: &LineSet, count: usize, points: Vec<f64>) -> Result<LineSet> {
    let spline = lines
        .lines()
        .filter(|_| count > 0)
        .map(|old| BSpline::from_solution(old.degree(), count, copied(old.knot_vector())?, points));
    Ok(LineSet { inner: KnotLines::new(lines.degree, lines.domain, spline.transpose()?), ..*lines })
}

/// The lines' own B-splines; one constant if there are no lines.
pub(super) fn own_axis(lines: &KnotLines) -> Axis<'_> {
    lines.lines().map_or(Axis::new(&[0.0, 1.0], 0), |l| Axis::new(l.knot_vector(), l.degree()))
}
