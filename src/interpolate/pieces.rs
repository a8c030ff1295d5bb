//! From polynomial pieces to B-spline form.
//!
//! Each break gets the fewest knots that its measured smoothness allows, and the coefficients come
//! from interpolating the pieces at the averages of the knots.

use super::collocation::factor;
use crate::limits::{self, MAX_ORDER};
use crate::linalg::band_lu::{BandMatrix, Pivoting};
use crate::memory::{TryGrow, reserved, zeros};
use crate::spline::{basis, knots};
use crate::{BSpline, Result};
use std::iter::repeat_n;

/// A jump is rounding if it moves the curve by less than this share of its size nearby.
const NEGLIGIBLE_JUMP: f64 = 2e-13;

/// The B-spline form of pieces given in powers of `x - breaks[i]`: power `j` of piece `i` is at
/// `coefficients[(i * (degree + 1) + j) * dim..]`.
pub fn from_power_form(
    degree: usize,
    dim: usize,
    breaks: &[f64],
    coefficients: &[f64],
) -> Result<BSpline> {
    limits::check_degree(degree, 0)?;
    limits::check_dim(dim)?;
    ensure!(breaks.len() >= 2, BadSize, "piece_count = 0: there are no pieces");
    let len = limits::array_len("piece_count", breaks.len() - 1, (degree + 1) * dim)?;
    limits::check_len("coefficients", coefficients.len(), len)?;
    limits::check_finite("coefficients", coefficients)?;
    knots::check_sequence("breaks", breaks, 1)?;
    let domain = (breaks[0], breaks[breaks.len() - 1]);
    ensure!((domain.1 - domain.0).is_finite(), Overflow, "the range of breaks overflows");

    let pieces = PowerPieces { degree, dim, breaks, coefficients };
    let mut interior = reserved(breaks.len())?;
    for i in 1..breaks.len() - 1 {
        let shared = (0..dim).map(|d| pieces.shared_derivatives(i, d)).min().unwrap_or(0);
        interior.try_extend(repeat_n(breaks[i], degree + 1 - shared))?;
    }
    let knots = knots::clamped(degree, domain, &interior)?;
    let coefficients = pieces.interpolate(&knots)?;
    BSpline::from_solution(degree, dim, knots, coefficients)
}

struct PowerPieces<'a> {
    degree: usize,
    dim: usize,
    breaks: &'a [f64],
    coefficients: &'a [f64],
}

impl PowerPieces<'_> {
    fn powers(&self, piece: usize, d: usize) -> [f64; MAX_ORDER] {
        let mut powers = [0.0; MAX_ORDER];
        for j in 0..=self.degree {
            powers[j] = self.coefficients[(piece * (self.degree + 1) + j) * self.dim + d];
        }
        powers
    }

    /// How many derivatives, the value among them and at most the degree, agree at break `i`.
    fn shared_derivatives(&self, i: usize, d: usize) -> usize {
        let (degree, mut left, right) = (self.degree, self.powers(i - 1, d), self.powers(i, d));
        let widths = [self.breaks[i] - self.breaks[i - 1], self.breaks[i + 1] - self.breaks[i]];
        let size = |powers: &[f64], width: f64| {
            powers[..=degree].iter().rev().fold(0.0, |sum, power| sum * width + power.abs())
        };
        let mut allowed = NEGLIGIBLE_JUMP * size(&left, widths[0]).max(size(&right, widths[1]));
        for j in 0..degree {
            // Synthetic division moves power j of the left piece to the break.
            for power in (j..degree).rev() {
                left[power] += widths[0] * left[power + 1];
            }
            let agrees = (left[j] - right[j]).abs() <= allowed;
            if !agrees {
                return j;
            }
            allowed /= widths[0].max(widths[1]);
        }
        degree
    }

    fn interpolate(&self, knots: &[f64]) -> Result<Vec<f64>> {
        let (degree, dim) = (self.degree, self.dim);
        let count = knots.len() - degree - 1;
        let mut matrix = BandMatrix::new(count, degree, degree, Pivoting::None)?;
        let (mut right, mut weights) = (zeros(count * dim)?, [0.0; MAX_ORDER]);
        let mut local = [0.0; 2 * MAX_ORDER];
        for row in 0..count {
            // Offsets from a nearby knot keep the site exact where the origin is far away.
            let (origin, inner) = (knots[row + degree.min(1)], &knots[row + 1..=row + degree]);
            let offset: f64 = inner.iter().map(|knot| (knot - origin) / degree as f64).sum();
            let is_candidate = |&span: &usize| knots[span] < knots[span + 1];
            let mut spans = (row.max(degree)..=(row + degree).min(count - 1)).filter(is_candidate);
            let last = spans.clone().next_back().unwrap_or(degree);
            let span = spans.find(|&span| offset < knots[span + 1] - origin).unwrap_or(last);
            for (local, knot) in local.iter_mut().zip(&knots[span - degree..=span + degree]) {
                *local = knot - origin;
            }
            basis::values(&local, degree, degree, offset, &mut weights);
            matrix.set_row(row, span - degree, &weights[..=degree]);

            let piece = self.breaks.partition_point(|&start| start <= knots[span]) - 1;
            for d in 0..dim {
                let (powers, u) = (self.powers(piece, d), offset - local[degree]);
                right[row * dim + d] =
                    powers[..=degree].iter().rev().fold(0.0, |sum, p| sum * u + p);
            }
        }
        factor(matrix, |column| knots[column + degree.div_ceil(2)])?.solve(&mut right, dim);
        Ok(right)
    }
}
