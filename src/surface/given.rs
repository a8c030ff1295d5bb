//! Least squares on the caller's knots or knot lines.

use super::data::SurfaceData;
use super::lines::LineSet;
use super::options::{Periodicity, SurfaceOptions};
use super::problem::SurfaceProblem;
use crate::spline::surface::{KnotLines, NAMES, Surface};
use crate::{BSpline, Result};

/// The least-squares surface on these interior knots, x's first, which may be repeated.
pub fn fit_with_knots(
    data: &SurfaceData,
    degrees: [usize; 2],
    knots: [&[f64]; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    fit_periodic_with_knots(data, degrees, knots, Periodicity::default(), options)
}

/// As [`fit_with_knots`], and periodic in either direction or in both.
pub fn fit_periodic_with_knots(
    data: &SurfaceData,
    degrees: [usize; 2],
    knots: [&[f64]; 2],
    periodicity: Periodicity,
    options: &SurfaceOptions,
) -> Result<Surface> {
    let problem = SurfaceProblem::periodic(data, degrees, 0, periodicity, options)?;
    problem.surface(&problem.exact(problem.given(knots)?, None)?)
}

/// The least-squares surface on these knot lines, as [`KnotLines::new`] takes them. A direction
/// with `None` has straight lines at the options' knots.
pub fn fit_with_lines(
    data: &SurfaceData,
    degrees: [usize; 2],
    curves: [Option<&BSpline>; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    let mut problem = SurfaceProblem::new(data, degrees, 0, options)?;
    let mut lines = problem.given(options.knots)?;
    for (d, curve) in curves.into_iter().enumerate() {
        let Some(curve) = curve else { continue };
        let name = NAMES[d];
        ensure!(
            lines[d].line_count() == 0,
            BadOption,
            "{name}_lines and {name}_knots are both given"
        );
        lines[d] =
            LineSet::open(KnotLines::new(degrees[d], problem.domain[d], Some(curve.try_clone()?)));
        lines[d].check(d, problem.domain[1 - d])?;
        problem.scatter()?;
    }
    problem.surface(&problem.exact(lines, None)?)
}
