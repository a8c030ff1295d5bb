//! The least-squares curve on the caller's knots.

use super::options::{FitOptions, FitSettings};
use super::problem::{FitProblem, without_outliers};
use super::shape::CheckedShape;
use crate::data::Samples;
use crate::fit::search::KnotLayout;
use crate::uncertainty::on_given_knots;
use crate::{Curve, Data, Result};

/// The least-squares spline on these interior knots, which may be repeated.
pub fn fit_with_knots(
    data: &Data,
    degree: usize,
    knots: &[f64],
    options: &FitOptions,
) -> Result<Curve> {
    fit_with_knots_and_settings(data, degree, knots, &FitSettings::from(*options))
}

/// As [`fit_with_knots`], with further settings.
pub fn fit_with_knots_and_settings(
    data: &Data,
    degree: usize,
    knots: &[f64],
    settings: &FitSettings,
) -> Result<Curve> {
    settings.refuse_polygon_settings()?;
    let options = &settings.options;
    let samples = Samples::new(data, options.parameterization, options.closure)?;
    without_outliers(data, samples, settings, &|samples| {
        let problem = FitProblem::new(samples, degree, options)?;
        let shape = CheckedShape::new(&problem, &settings.shape)?;
        let mut fit = problem.fit_on(knots)?;
        if let Some(shape) = &shape
            && !shape.impose(&mut fit)?
        {
            return Err(CheckedShape::conflict());
        }
        let layout = KnotLayout::of(&fit)?;
        fit.keep_only_solution();
        let errors = on_given_knots(&problem.scaled, &fit, layout.sum)?;
        drop(fit);
        let mut curve = problem.curve(layout.view())?;
        curve.details.error_model = Some(errors);
        shape.inspect(|shape| shape.set_extrapolation(&mut curve));
        Ok(curve)
    })
}
