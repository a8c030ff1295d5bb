//! Least-squares curves, on given knots or on knots that the method chooses.
//!
//! Each span's points are reduced once to a small summary, by orthogonal transformations.
//! Solves and searches then work on the summaries, and read again only the spans that change.

// The solve on given knots.
mod determinacy;
mod points;
mod pyramid;
mod reduce;
mod reflections;
mod space;
mod span_fit;
mod summaries;
mod view;

// Keeping a fit tame between its points.
mod anchors;
mod corridor;

// The search for knots.
mod candidates;
mod effort;
mod exchange;
mod gaps;
mod growth;
mod layout;
mod moving;
mod pruning;
mod search;
mod sensitivity;

// The methods.
mod fewest;
mod free_knots;
mod insertion;
mod noise;
mod options;
mod phi;
mod problem;
mod tolerance;

pub use fewest::fit;
pub use free_knots::fit_free_knots;
pub use insertion::fit_by_insertion;
pub use options::FitOptions;
pub(crate) use reduce::{Reducer, Summary};
pub(crate) use sensitivity::jump_weights;
pub use space::Pin;
pub use tolerance::fit_to_tolerance;
pub(crate) use {phi::PhiRule, points::Points, points::Scaled};

use crate::data::Samples;
use crate::{Curve, Data, Result};
use problem::Problem;
use space::Space;
use span_fit::SpanFit;

/// The least-squares spline on these interior knots, which may be repeated.
pub fn fit_with_knots(
    data: &Data,
    degree: usize,
    knots: &[f64],
    options: &FitOptions,
) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = Problem::new(&samples, degree, options)?;
    let layout = layout::Layout::of(&problem.fit_on(knots)?)?;
    problem.curve(layout.view())
}
