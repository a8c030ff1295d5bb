//! The least-squares curve on the caller's knots.

use super::options::FitOptions;
use super::problem::FitProblem;
use crate::data::Samples;
use crate::fit::search::KnotLayout;
use crate::{Curve, Data, Result};

/// The least-squares spline on these interior knots, which may be repeated.
pub fn fit_with_knots(
    data: &Data,
    degree: usize,
    knots: &[f64],
    options: &FitOptions,
) -> Result<Curve> {
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    let problem = FitProblem::new(&samples, degree, options)?;
    let layout = KnotLayout::of(&problem.fit_on(knots)?)?;
    problem.curve(layout.view())
}
