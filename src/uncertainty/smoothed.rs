//! The errors of a smoothing spline.
//!
//! With G the data's normal matrix and P the penalty's, the coefficients have the covariance
//! (G + P)^-1 of Wahba, "Bayesian confidence intervals for the cross-validated smoothing spline"
//! (1983), which allows for bias. That gives the value's error. For a derivative it is far too wide,
//! and from order m on it grows with the number of sites. So a derivative gets the noise's own
//! part, (G + P)^-1 G (G + P)^-1, widened by as much as the value's is there. That part is the rate
//! at which (s G + P)^-1 falls with s, so two factors give everything.
//!
//! A knot at every site would make those ill-conditioned and slow. Sites that are far closer
//! together than the curve can resolve therefore share a span.

use super::factor::{Factor, Row, space_of, store_triangle, triangle_len, unknowns_and_border};
use crate::least_squares::{Points, Space, SpanFit};
use crate::limits::MAX_ORDER;
use crate::linalg::band_qr::BandQr;
use crate::linalg::quadrature::gauss_legendre;
use crate::linalg::scale::largest_magnitude;
use crate::memory::{TryGrow, collected, reserved};
use crate::spline::error_model::SmoothingErrors;
use crate::{Extrapolation, Result};

/// The two factors have s this far from 1. The results are off by about its square.
const STEP: f64 = 1e-4;

/// A span ends once its data weigh this much against its penalty. For a cubic that is a tenth of
/// the distance over which the curve averages.
const RESOLVED: f64 = 1e-4;

/// The errors vanish towards a pin. So a span that is this share of its distance from one ends
/// sooner, at this share of the usual weight.
const NEAR_PIN: f64 = 0.01;
const PIN_RESOLUTION: f64 = 1e-8;

/// The conditions at a free end weigh this much against the data. They matter only where the penalty
/// is too faint to settle the end, and heavier ones would cost a high degree its digits.
const END_WEIGHT: f64 = 1e3;

/// Above this degree rounding swamps the factors.
const HIGHEST_DEGREE: usize = 17;

/// The factors of a model: the number of interior knots, the knot vector and two triangles.
pub struct Factors<'a> {
    noise: f64,
    knots: &'a [f64],
    lighter: Factor<'a>,
    heavier: Factor<'a>,
}

impl<'a> Factors<'a> {
    pub fn of(model: &SmoothingErrors, numbers: &'a [f64]) -> Self {
        let (space, knot_count) = (space_for(model), numbers[0] as usize);
        let (knots, triangles) = numbers[1..].split_at(knot_count + 2 * space.degree + 2);
        let (lighter, heavier) = triangles.split_at(triangles.len() / 2);
        let factor = |triangle| Factor { space, knot_count, triangle };
        Self { noise: model.basis.noise, knots, lighter: factor(lighter), heavier: factor(heavier) }
    }

    /// The standard error of a derivative at `x`.
    pub fn error_at(&self, x: f64, order: usize, rule: Extrapolation) -> f64 {
        let Space { degree, domain, .. } = self.lighter.space;
        let row = Row::at(self.knots, degree, x, order, rule);
        let (whole, of_noise) = self.variances(&row);
        if order == 0 {
            return self.noise * whole.sqrt();
        }
        let value = Row::at(self.knots, degree, x.clamp(domain.0, domain.1), 0, rule);
        let (value_whole, value_of_noise) = self.variances(&value);
        let widening = if value_of_noise > 0.0 { value_whole / value_of_noise } else { 1.0 };
        row.unscaled(self.noise * (of_noise * widening).sqrt(), order)
    }

    /// Wahba's variance, and the noise's part of it.
    fn variances(&self, row: &Row) -> (f64, f64) {
        let (larger, smaller) = (self.lighter.variance(row), self.heavier.variance(row));
        (larger.midpoint(smaller), (larger - smaller).abs() / (2.0 * STEP))
    }
}

fn space_for(model: &SmoothingErrors) -> Space<'static> {
    space_of(model.basis, (model.sites[0], model.sites[model.sites.len() - 1]))
}

/// The numbers that [`Factors::of`] reads.
pub fn factorise(model: &SmoothingErrors) -> Result<Vec<f64>> {
    let space = space_for(model);
    ensure!(
        space.degree <= HIGHEST_DEGREE,
        Unsupported,
        "curve is a smoothing spline of degree {}, and has an uncertainty only up to {HIGHEST_DEGREE}: \
         shinai_curve_standard_errors gives that at its points",
        space.degree
    );
    let x = &model.sites[..model.sites.len() - usize::from(space.is_periodic)];
    let roots = collected(model.weights.iter().map(|weight| weight.sqrt()))?;
    // Only the equations' left sides are read, so any values will do.
    let points = Points { x, y: x, dim: 1, weights: (!roots.is_empty()).then_some(&roots) };
    let (interior, mut fit) = (resolved_knots(model, &space)?, SpanFit::new(points, space)?);
    fit.set_knots(&interior)?;
    let mut numbers =
        reserved(1 + fit.knot_vector().len() + 2 * triangle_len(&space, interior.len()))?;
    numbers.try_push(interior.len() as f64)?;
    numbers.try_extend(fit.knot_vector().iter().copied())?;
    for system in penalised_systems(&fit, model.log_lambda)? {
        store_triangle(&system, space.degree + 1, &mut numbers)?;
    }
    Ok(numbers)
}

fn resolved_knots(model: &SmoothingErrors, space: &Space) -> Result<Vec<f64>> {
    let (sites, (start, end)) = (&model.sites[..], space.domain);
    let weight = |site: usize| model.weights.get(site).copied().unwrap_or(1.0);
    // Taking the root first keeps the powers of the widths in range.
    let least = ((RESOLVED.ln() + model.log_lambda) / space.degree as f64).exp();
    let (mut knots, mut from, mut total) = (Vec::new(), start, weight(0));
    for (i, &site) in sites.iter().enumerate().skip(1) {
        total += weight(if space.is_periodic && site == end { 0 } else { i });
        let (width, distances) = (site - from, [from - start, end - site]);
        let resolution = total * (width / (end - start) / least).powi(space.degree as i32);
        let is_near_pin =
            (0..2).any(|side| space.pins[side].count() > 0 && width >= NEAR_PIN * distances[side]);
        let is_resolved = resolution >= if is_near_pin { PIN_RESOLUTION } else { 1.0 };
        if is_resolved && site < end {
            knots.try_push(site)?;
            (from, total) = (site, weight(i));
        } else if !is_resolved && site == end {
            knots.pop();
        }
    }
    Ok(knots)
}

/// The factors of s G + P, for s below and above 1.
fn penalised_systems(fit: &SpanFit, log_lambda: f64) -> Result<[BandQr; 2]> {
    let (space, knots, last) = (fit.space, fit.knot_vector(), fit.span_count() - 1);
    let (degree, m, free) = (space.degree, space.degree.div_ceil(2), space.free(last));
    let (unknowns, border) = unknowns_and_border(&space, last);
    let empty = || BandQr::with_border(unknowns, degree + 1, border, 1);
    let (mut systems, rule) = ([empty()?, empty()?], gauss_legendre(m)?);
    let mut add = |span: usize, entries: &[f64], factors: [f64; 2]| {
        for (system, factor) in systems.iter_mut().zip(factors) {
            let mut row = [0.0; MAX_ORDER];
            row.iter_mut().zip(&entries[..=degree]).for_each(|(to, entry)| *to = entry * factor);
            let (first, row) = space.fold(&free, span, &mut row[..=degree]);
            if !row.is_empty() {
                system.add_row(first, row, &[0.0]);
            }
        }
    };
    let (length, count) = (space.domain.1 - space.domain.0, fit.points.x.len() as f64);
    for span in 0..=last {
        let width = fit.span_ends(span).1 - fit.span_ends(span).0;
        let row =
            |share: f64, order: usize| Row::on_span(knots, degree, span, share * width, order);
        // The derivatives are by a scaled x, in which the span is nearly 1 wide.
        let log_unit = -(row(0.0, degree + 1).x_scale.ln() + length.ln());
        let log_width = width.ln() - length.ln();
        let stiffness = ((log_lambda + log_width) / 2.0 - m as f64 * log_unit).exp();
        for (end, pin) in space.pins.iter().enumerate() {
            if !space.is_periodic && span == end * last {
                for order in m..degree - usize::from(pin.tangent.is_some()) {
                    let weights = row(end as f64, order).weights;
                    add(
                        span,
                        &weights,
                        [END_WEIGHT * count.sqrt() / largest_magnitude(&weights); 2],
                    );
                }
            }
        }
        for &(place, weight) in &rule {
            add(span, &row(place, m).weights, [stiffness * weight.sqrt(); 2]);
        }
        for (entries, _) in fit.equations(span, (degree + 1, 1)) {
            add(span, entries, [1.0 - STEP, 1.0 + STEP].map(f64::sqrt));
        }
    }
    Ok(systems)
}
