//! The polynomials on one element, of degree p for an operator of order m.
//!
//! Their p + 1 weights are derivatives 0 to m - 1 at the start, the Bernstein coefficients that
//! those of neither end fix, and derivatives 0 to m - 1 at the end. Neighbours share the
//! derivatives, which makes the whole C^(m - 1).

use crate::Result;
use crate::linalg::quadrature::{COARSE, FINE};
use crate::linalg::vector::dot;
use crate::memory::zeros;
use crate::spline::{basis, knots};

/// The inner weights. With six, data that resolve the coefficients seldom need a span cut.
const INNER: usize = 6;

pub struct Element {
    pub order: usize,
    pub degree: usize,
    /// Gauss's rule on [0, 1].
    pub places: &'static [f64],
    pub weights: &'static [f64],
    /// For each place, derivatives 0 to m of the polynomial of each weight, on [0, 1].
    derivatives: Vec<f64>,
    /// For each weight, the Bernstein coefficients of its polynomial.
    bernstein: Vec<f64>,
}

impl Element {
    pub fn new(order: usize) -> Result<Self> {
        let len = 2 * order + INNER;
        let (places, weights): (&[f64], &[f64]) = if len <= COARSE.places.len() {
            (&COARSE.places, &COARSE.weights)
        } else {
            (&FINE.places, &FINE.weights)
        };
        let (degree, derivatives) = (len - 1, zeros(places.len() * (order + 1) * len)?);
        let mut element =
            Self { order, degree, places, weights, derivatives, bernstein: Vec::new() };

        let (mut bernstein, mut shares) = (zeros(len * len)?, zeros(order)?);
        (order..len - order).for_each(|i| bernstein[i * len + i] = 1.0);
        for (first, widths) in [(0, [0.0, 1.0]), (len - order, [1.0, 0.0])] {
            for i in 0..order {
                element.node_shares(widths, i, &mut shares);
                (0..order).for_each(|k| bernstein[(first + k) * len + first + i] = shares[k]);
            }
        }
        let (knots, mut values) = (knots::clamped(degree, (0.0, 1.0), &[])?, zeros(len)?);
        for (i, row) in element.derivatives.chunks_exact_mut(len).enumerate() {
            let (place, derivative) = (places[i / (order + 1)], i % (order + 1));
            basis::derivatives(&knots, degree, degree, place, derivative, 1.0, &mut values);
            for (entry, polynomial) in row.iter_mut().zip(bernstein.chunks_exact(len)) {
                *entry = dot(polynomial, &values);
            }
        }
        Ok(Self { bernstein, ..element })
    }

    /// The weights that each further element adds, which is also the multiplicity of a knot.
    pub fn stride(&self) -> usize {
        self.order + INNER
    }

    /// The order of the derivative that weight `i` is, unless it is an inner one.
    pub fn derivative_of(&self, i: usize) -> Option<usize> {
        Some(i % self.stride()).filter(|&k| k < self.order)
    }

    /// The rows of derivatives 0 to m at one place of the rule.
    pub fn derivatives_at(&self, place: usize) -> impl Iterator<Item = &[f64]> {
        let rows = self.derivatives.chunks_exact(self.degree + 1);
        rows.skip(place * (self.order + 1)).take(self.order + 1)
    }

    /// The share of each derivative at a node in the `i`th of the m B-spline coefficients that
    /// depend on them, given the widths of the elements before and after it: a blossom.
    pub fn node_shares(&self, [before, after]: [f64; 2], i: usize, shares: &mut [f64]) {
        shares.fill(0.0);
        shares[0] = 1.0;
        for knot in 0..self.order - 1 {
            let offset = if knot < i { after } else { -before };
            (1..=knot + 1).rev().for_each(|k| shares[k] += offset * shares[k - 1]);
        }
        let mut factor = 1.0;
        for k in 1..self.order {
            factor /= (self.degree + 1 - k) as f64;
            shares[k] *= factor;
        }
    }

    /// The size of the two highest Legendre terms of the polynomial with these weights, which is
    /// what two degrees fewer would miss.
    pub fn tail(&self, weights: &[f64], work: &mut [f64]) -> f64 {
        let (p, len) = (self.degree, self.degree + 1);
        for (i, coefficient) in work.iter_mut().enumerate() {
            *coefficient = (0..len).map(|j| weights[j] * self.bernstein[j * len + i]).sum();
        }
        // Legendre's polynomial of degree n on [0, 1] leads with (2n choose n).
        let mut leading = 1.0;
        for n in 1..p {
            (0..len - n).for_each(|i| work[i] = work[i + 1] - work[i]);
            leading *= (4 * n - 2) as f64 / n as f64;
        }
        let highest = (work[1] - work[0]) * p as f64 / (4 * p - 2) as f64;
        let next = (work[1] + work[0]) * p as f64 / 2.0;
        (highest.abs() + next.abs()) / leading
    }
}
