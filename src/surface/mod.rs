//! Surfaces from data: interpolation, least squares, and the searches for knot lines.
//!
//! A complete grid separates into one band problem along each direction (`grid`). Masked grids,
//! scattered points and curved lines do not (`cloud` for searches, `holes` for results).
//! The searches see both through `problem`.

mod changes;
mod cloud;
mod collocation;
mod curved;
mod data;
mod fewest;
mod filling;
mod fronts;
mod grid;
mod grid_model;
mod holes;
mod insertion;
mod interpolation;
mod moving;
mod options;
mod panels;
mod penalty;
mod problem;
mod search;
mod sensitivity;
mod strips;

pub use curved::fit_curved;
pub use data::{GridData, ScatteredData, SurfaceData};
pub use fewest::{fit, fit_free_knots};
pub use insertion::fit_by_insertion;
pub use interpolation::{Edges, SurfaceInterpolateOptions, interpolate};
pub use options::{SpanScore, SurfaceOptions};

use crate::spline::surface::{KnotLines, Surface};
use crate::{BSpline, Result};
use problem::Problem;

/// The least-squares surface on these interior knots, x's first, which may be repeated.
pub fn fit_with_knots(
    data: &SurfaceData,
    degrees: [usize; 2],
    knots: [&[f64]; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    let problem = Problem::new(data, degrees, 0, options)?;
    problem.surface(problem.exact(problem.given(knots)?, None)?)
}

/// The least-squares surface on these knot lines, as [`KnotLines::new`] takes them. A direction
/// with `None` has straight lines at the options' knots.
pub fn fit_with_lines(
    data: &SurfaceData,
    degrees: [usize; 2],
    curves: [Option<&BSpline>; 2],
    options: &SurfaceOptions,
) -> Result<Surface> {
    let mut problem = Problem::new(data, degrees, 0, options)?;
    let mut lines = problem.given(options.knots)?;
    for (d, curve) in curves.into_iter().enumerate() {
        let Some(curve) = curve else { continue };
        let name = crate::spline::surface::NAMES[d];
        ensure!(
            lines[d].line_count() == 0,
            BadOption,
            "{name}_lines and {name}_knots are both given"
        );
        lines[d] = KnotLines::new(degrees[d], problem.domain[d], Some(curve.try_clone()?));
        lines[d].check(d, problem.domain[1 - d])?;
        problem.scatter()?;
    }
    problem.surface(problem.exact(lines, None)?)
}
