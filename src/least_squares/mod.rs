//! The least-squares spline on given knots, and how it depends on them.
//!
//! Each span's points are reduced once to a small summary, by orthogonal transformations.
//! Solves then work on the summaries, and read again only the spans that change.

mod copies;
mod free_knots;
mod noise;
mod points;
mod residuals;
mod rows;
pub mod schoenberg_whitney;
mod shape;
mod space;
mod span_fit;
mod summary;
mod view;

pub use copies::{copies_at_site, copies_of_each_row};
pub use free_knots::gaps;
pub use free_knots::grading::{Grading, log_ratios};
pub use free_knots::knot_derivatives::{KnotModel, jump_weights, removal_cost};
pub use noise::estimate_noise;
pub use points::{OwnedPoints, Points, Scaled};
pub use residuals::{unweighted_sum, visit_squares};
pub use rows::basis_at;
pub use shape::{CoordinateShape, shaped_coefficients};
pub use space::{Pin, Space};
pub use span_fit::SpanFit;
pub use summary::{Cell, Pyramid, Reducer, Reflection, Summary, factor_block, first_at_or_after};
pub use view::{SplineView, combination, sites_within};
