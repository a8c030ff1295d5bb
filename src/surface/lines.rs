//! The knot lines of both directions, straight or curved, as the fits and the searches hold them.

use crate::memory::copied;
use crate::spline::surface::{Axis, KnotLines};
use crate::{BSpline, Result};

/// The knot lines of x and of y.
pub(super) type Lines = [KnotLines; 2];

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

/// The coefficients of a surface on these lines, and those of the lines that are not straight.
pub(super) fn parameter_count(lines: &Lines) -> usize {
    lines[0].count() * lines[1].count() + lines[0].parameter_count() + lines[1].parameter_count()
}

pub(super) fn is_curved(lines: &KnotLines) -> bool {
    control_points(lines).len() > lines.line_count()
}

/// Lines like these, with other control points, `count` to a row.
pub(super) fn with_points(lines: &KnotLines, count: usize, points: Vec<f64>) -> Result<KnotLines> {
    let spline = lines
        .lines()
        .filter(|_| count > 0)
        .map(|old| BSpline::from_solution(old.degree(), count, copied(old.knot_vector())?, points));
    Ok(KnotLines::new(lines.degree, lines.domain, spline.transpose()?))
}

/// The lines' own B-splines; one constant if there are no lines.
pub(super) fn own_axis(lines: &KnotLines) -> Axis<'_> {
    lines.lines().map_or(Axis::new(&[0.0, 1.0], 0), |l| Axis::new(l.knot_vector(), l.degree()))
}
