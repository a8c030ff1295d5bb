//! Surfaces from data: interpolation, least squares, and the searches for knot lines.
//!
//! A complete grid separates into one band problem along each direction (`grid`). Masked grids,
//! scattered points and curved lines do not (`scattered`). The searches (`search`, `curved`) see
//! both through `problem`.

mod curved;
mod data;
mod given;
mod grid;
mod interpolate;
mod layout;
mod lines;
mod options;
mod penalty;
mod points;
mod problem;
mod scattered;
mod search;
mod sensitivity;
mod solution;

pub use curved::fit_curved;
pub(crate) use data::sites::sorted_indices;
pub use data::{GridData, ScatteredData, SurfaceData};
pub use given::{fit_periodic_with_knots, fit_with_knots, fit_with_lines};
pub(crate) use grid::collocation::SINGULAR;
pub use interpolate::{Edges, SurfaceInterpolateOptions, interpolate};
pub use options::{Periodicity, SpanScore, SurfaceOptions};
pub(crate) use points::ScaledPoints;
pub use search::{
    fit, fit_by_insertion, fit_free_knots, fit_periodic, fit_periodic_by_insertion,
    fit_periodic_free_knots,
};
