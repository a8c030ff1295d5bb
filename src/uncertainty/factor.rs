//! A stored triangular factor, and the variances that it gives.

use crate::least_squares::{Pin, Space};
use crate::limits::MAX_ORDER;
use crate::linalg::band_qr::BandQr;
use crate::linalg::scale::unit_scale;
use crate::memory::TryGrow;
use crate::spline::error_model::ErrorBasis;
use crate::spline::{basis, knots};
use crate::{Extrapolation, Result};
use std::iter::repeat_n;

/// A sum ends after a band's width of terms that are each below this share of it.
const NEGLIGIBLE: f64 = 1e-14;

/// The splines by which a curve may err. They are 0 where it is pinned.
pub fn space_of(basis: ErrorBasis, domain: (f64, f64)) -> Space<'static> {
    let pin = |[value, slope]: [bool; 2]| Pin {
        value: value.then_some(&[0.0]),
        tangent: slope.then_some(&[0.0]),
    };
    Space { pins: basis.pins.map(pin), ..Space::new(basis.degree, domain, basis.is_periodic) }
}

/// The unknowns of a factor, and how many of them are in its border.
pub fn unknowns_and_border(space: &Space, knot_count: usize) -> (usize, usize) {
    let unknowns = space.free(knot_count).len();
    (unknowns, if space.is_periodic { space.degree.min(unknowns) } else { 0 })
}

/// The numbers in a stored factor with this many interior knots.
pub fn triangle_len(space: &Space, knot_count: usize) -> usize {
    let (unknowns, border) = unknowns_and_border(space, knot_count);
    unknowns * (space.degree + 1 + border)
}

/// Appends, for each unknown, `order` entries from the diagonal on and then those for the border.
pub fn store_triangle(system: &BandQr, order: usize, numbers: &mut Vec<f64>) -> Result<()> {
    for unknown in 0..system.unknowns() {
        let (band, border, _) = system.row(unknown);
        numbers.try_extend(band.iter().copied().chain(repeat_n(0.0, order - band.len())))?;
        numbers.try_extend(border.iter().copied())?;
    }
    Ok(())
}

/// A derivative at a point, as weights on the B-splines of one span.
pub struct Row {
    pub span: usize,
    pub weights: [f64; MAX_ORDER],
    /// The derivative is by x times this, so that no units make the weights overflow.
    pub x_scale: f64,
}

impl Row {
    /// The row of a span's polynomial, `offset` from the span's start.
    pub fn on_span(knots: &[f64], degree: usize, span: usize, offset: f64, order: usize) -> Self {
        let window = &knots[span..][..2 * degree + 2];
        let x_scale = unit_scale(window[degree + 1] - window[degree]);
        let (mut local, mut weights) = ([0.0; 2 * MAX_ORDER], [0.0; MAX_ORDER]);
        for (local, knot) in local.iter_mut().zip(window) {
            *local = ((knot - window[degree]) * x_scale).clamp(-1e300, 1e300);
        }
        basis::derivatives(&local, degree, degree, offset * x_scale, order, 1.0, &mut weights);
        Self { span, weights, x_scale }
    }

    /// The row at `x` under a rule outside the domain. A wrapped `x` is inside already.
    pub fn at(knots: &[f64], degree: usize, x: f64, order: usize, rule: Extrapolation) -> Self {
        let (start, end) = knots::domain(knots, degree);
        let (span, nearest) = (knots::find_span(knots, degree, x) - degree, x.clamp(start, end));
        let row =
            |x: f64, order| Self::on_span(knots, degree, span, x - knots[span + degree], order);
        match (rule, order) {
            _ if x == nearest => row(x, order),
            (Extrapolation::Hold, 0) | (Extrapolation::Linear, 1) => row(nearest, order),
            (Extrapolation::Linear, 0) => {
                let (mut value, slope) = (row(nearest, 0), row(nearest, 1));
                for (value, rise) in value.weights.iter_mut().zip(&slope.weights[..=degree]) {
                    *value += rise * ((x - nearest) * slope.x_scale);
                }
                value
            }
            (Extrapolation::Linear | Extrapolation::Hold | Extrapolation::Zero, _) => {
                row(nearest, degree + 1)
            }
            _ => row(x, order),
        }
    }

    /// A derivative of this order by the scaled x, as one by x.
    pub fn unscaled(&self, value: f64, order: usize) -> f64 {
        (0..order).fold(value, |value, _| value * self.x_scale)
    }
}

/// A stored factor, with the splines that it is for.
#[derive(Clone, Copy)]
pub struct Factor<'a> {
    pub space: Space<'a>,
    pub knot_count: usize,
    pub triangle: &'a [f64],
}

impl Factor<'_> {
    /// The variance of a row's sum, under unit errors in the equations.
    pub fn variance(&self, row: &Row) -> f64 {
        let (order, mut weights) = (self.space.degree + 1, row.weights);
        let (unknowns, border) = unknowns_and_border(&self.space, self.knot_count);
        let free = self.space.free(self.knot_count);
        let (first, weights) = self.space.fold(&free, row.span, &mut weights[..order]);
        let (start, mut band, mut edge) =
            (first.max(border), [0.0; MAX_ORDER + 1], [0.0; MAX_ORDER]);
        for (unknown, weight) in (first..).map(|unknown| unknown % unknowns.max(1)).zip(weights) {
            *if unknown < border { &mut edge[unknown] } else { &mut band[unknown - start] } +=
                weight;
        }
        let entries =
            |i: usize| self.triangle[i * (order + border)..][..order + border].split_at(order);
        let (mut sum, mut quiet) = (0.0, 0);
        for (own, outer) in (start..unknowns).map(entries) {
            let term = band[0] / own[0];
            (1..order).for_each(|i| band[i - 1] = band[i] - term * own[i]);
            band[order - 1] = 0.0;
            edge.iter_mut().zip(outer).for_each(|(rest, entry)| *rest -= term * entry);
            sum += term * term;
            quiet = if term * term > NEGLIGIBLE * sum { 0 } else { quiet + 1 };
            if quiet > order {
                break;
            }
        }
        for unknown in 0..border {
            let own = entries(unknown).1;
            let term = edge[unknown] / own[unknown];
            (unknown + 1..border).for_each(|i| edge[i] -= term * own[i]);
            sum += term * term;
        }
        sum
    }
}
