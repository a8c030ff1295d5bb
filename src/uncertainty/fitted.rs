//! The errors of a least-squares curve.
//!
//! On given knots they are the textbook's. Knots that a search chose are as few as the noise allows,
//! so the curve's bias is as large as its scatter, and in the slope often far larger. Counting the
//! knots as parameters does not cover that. The errors are then those of a richer fit, two degrees
//! higher on the same knots, together with its distance from the curve.

use super::factor::{Factor, Row, space_of, store_triangle, triangle_len};
use super::gaps::{loose_gaps, with_anchors};
use crate::least_squares::{OwnedPoints, Points, Scaled, Space, SpanFit, SplineView, combination};
use crate::limits::MAX_DEGREE;
use crate::memory::{TryGrow, collected, reserved};
use crate::spline::error_model::{ErrorBasis, ErrorModel, FitErrors};
use crate::spline::knots;
use crate::{Extrapolation, Result};
use std::iter::repeat_n;

const EXTRA_DEGREES: usize = 2;

/// A richer fit whose residuals are far larger than the curve's is mostly wrong itself where the two
/// differ. This share of the squared difference still counts in a value, and in a derivative,
/// where the curve's own bias stands out more.
const LEAST_BIAS_SHARES: [f64; 2] = [0.02, 0.1];

/// Student's 95% quantile, squared, is about 1 + this / freedom times the normal one.
const STUDENT_EXCESS: f64 = 2.7;

/// The model of a solved fit on the caller's knots, whose curve leaves this weighted `sum`.
pub fn on_given_knots(scaled: &Scaled, fit: &SpanFit, sum: f64) -> Result<ErrorModel> {
    let spare = fit.points.x.len().saturating_sub(fit.system().unknowns()) as f64;
    let noise = match scaled.samples.sigma {
        Some(_) => scaled.unit,
        None if spare > 0.0 => (sum / spare / fit.points.dim as f64).sqrt(),
        None => f64::INFINITY,
    };
    model_of(fit, noise / scaled.value_scale).map(ErrorModel::Fit)
}

/// The model of a `curve` whose knots a search chose for these `points`, which may have anchors and
/// weights of the search's own. `noise` is that of a coordinate if it is known, in the scaled units,
/// and each point occurs `copies` times.
pub fn on_chosen_knots(
    scaled: &Scaled,
    (points, space): (Points, Space),
    (curve, sum): (SplineView, f64),
    noise: Option<f64>,
    copies: usize,
) -> Result<Option<ErrorModel>> {
    let (count, dim) = (curve.span_count() - 1, points.dim as f64);
    let left = (scaled.samples.count() / copies).saturating_sub(space.free(count).len()) as f64;
    let spare = (left - count as f64 / dim).max(left / 2.0) * dim;
    let noise = match noise {
        Some(noise) => noise * (copies as f64).sqrt(),
        None if spare > 0.0 => (sum / spare * (1.0 + STUDENT_EXCESS / spare)).sqrt(),
        None => f64::INFINITY,
    };
    // Each further degree needs a point to spare, and another to check it. With a knot at most of
    // the points, the richer fit would all but interpolate.
    let needed = (2 * EXTRA_DEGREES).max(count / 2);
    let is_affordable = left >= needed as f64 && space.degree + EXTRA_DEGREES <= MAX_DEGREE;
    let finished = |fit: SpanFit| -> Result<ErrorModel> {
        let mut model = model_of(&fit, noise / scaled.value_scale)?;
        let coefficients = fit.coefficients().iter().map(|c| c / scaled.value_scale);
        if fit.space.degree > space.degree && coefficients.clone().all(f64::is_finite) {
            let by_chance = noise * noise * (count + 1) as f64 * dim;
            let excess = ((fit.residual_sum() - sum) / by_chance).max(0.0);
            model.bias_share = 1.0 / (1.0 + excess);
            model.coefficients = collected(coefficients)?.into();
        }
        Ok(ErrorModel::Fit(model))
    };
    let own_fit = || determined_fit(points, space, curve.interior());
    if !is_affordable {
        return own_fit()?.map(finished).transpose();
    }
    let richer_space = Space { degree: space.degree + EXTRA_DEGREES, ..space };
    let richer_knots = as_sharp(curve.interior(), EXTRA_DEGREES)?;
    let richer_fit = |points| determined_fit(points, richer_space, &richer_knots);
    // Each fit is dropped before the next is made, which bounds the memory.
    let anchors = {
        let richer = richer_fit(points)?;
        let gaps = loose_gaps(points, curve, richer.as_ref())?;
        if let Some(richer) = richer.filter(|_| gaps.is_empty()) {
            return finished(richer).map(Some);
        }
        own_fit()?.map(|own| with_anchors(&own, curve, &gaps)).transpose()?.flatten()
    };
    for points in anchors.iter().map(OwnedPoints::points).chain([points]) {
        if let Some(richer) = richer_fit(points)? {
            return finished(richer).map(Some);
        }
    }
    own_fit()?.map(finished).transpose()
}

/// The solution alone of a fit, if the points determine it.
fn determined_fit<'a>(
    points: Points<'a>,
    space: Space<'a>,
    interior: &[f64],
) -> Result<Option<SpanFit<'a>>> {
    let mut fit = SpanFit::if_determined(points, space, interior)?;
    fit.iter_mut().for_each(SpanFit::keep_only_solution);
    Ok(fit)
}

/// The same knots for a degree that is `extra` higher: corners and jumps stay what they are.
fn as_sharp(interior: &[f64], extra: usize) -> Result<Vec<f64>> {
    let mut knots = reserved(interior.len())?;
    for run in interior.chunk_by(|a, b| a == b) {
        knots.try_extend(repeat_n(run[0], if run.len() > 1 { run.len() + extra } else { 1 }))?;
    }
    Ok(knots)
}

fn model_of(fit: &SpanFit, noise: f64) -> Result<FitErrors> {
    let Space { degree, is_periodic, pins, .. } = fit.space;
    let pins = pins.map(|pin| [pin.value.is_some(), pin.tangent.is_some()]);
    let mut triangle = reserved(triangle_len(&fit.space, fit.span_count() - 1))?;
    store_triangle(fit.system(), degree + 1, &mut triangle)?;
    Ok(FitErrors {
        basis: ErrorBasis { degree, is_periodic, pins, noise },
        knots: collected(fit.knot_vector().iter().copied())?.into(),
        triangle: triangle.into(),
        coefficients: Vec::new().into(),
        bias_share: 0.0,
    })
}

/// The standard error of a derivative at `x`, where the curve's own is `value`.
pub fn error_at(
    model: &FitErrors,
    x: f64,
    order: usize,
    rule: Extrapolation,
    value: &[f64],
) -> f64 {
    let (degree, dim) = (model.basis.degree, value.len());
    let space = space_of(model.basis, knots::domain(&model.knots, degree));
    let knot_count = model.knots.len() - 2 * degree - 2;
    let row = Row::at(&model.knots, degree, x, order, rule);
    let variance = Factor { space, knot_count, triangle: &model.triangle }.variance(&row);
    let scatter = row.unscaled(model.basis.noise * variance.sqrt(), order);
    if model.coefficients.is_empty() {
        return scatter;
    }
    let bias = value.iter().enumerate().fold(0.0, |length: f64, (d, value)| {
        let local = &model.coefficients[row.span * dim + d..];
        length.hypot(row.unscaled(combination(&row.weights[..=degree], local, dim), order) - value)
    });
    let least = LEAST_BIAS_SHARES[order.min(1)];
    let share = least + (1.0 - least) * model.bias_share;
    scatter.hypot(bias * (share / dim as f64).sqrt())
}
