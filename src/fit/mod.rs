//! Least-squares curves, on given knots or on knots that the method chooses.
//!
//! Each span's points are reduced once to a small summary, by orthogonal transformations.
//! Solves and searches then work on the summaries, and read again only the spans that change.

mod determinacy;
mod insertion;
mod options;
mod phi;
mod points;
mod problem;
mod reduce;
mod space;
mod span_fit;
mod summaries;

pub use insertion::fit_by_insertion;
pub use options::FitOptions;
pub use space::Pin;
#[doc(hidden)]
pub use {phi::PhiRule, points::Points, points::Scaled, space::Space, span_fit::SpanFit};

use crate::data::Samples;
use crate::{Curve, Data, Result};
use problem::Problem;

/// The least-squares spline on these interior knots, which may be repeated.
pub fn fit_with_knots(
    data: &Data,
    degree: usize,
    knots: &[f64],
    options: &FitOptions,
) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = Problem::new(&samples, degree, options)?;
    problem.curve(&problem.fit_on(knots)?)
}
