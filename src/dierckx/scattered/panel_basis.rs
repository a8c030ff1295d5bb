//! The passes over the points of one panel, eight at a time.
//!
//! They use the panel's own basis, which no other knot changes: products of the polynomials
//! t^i (1 - t)^(degree - i) of each direction, where t runs from 0 to 1 across the panel. These are
//! Bernstein's without their binomials. B-splines are their sums with factors that are not
//! negative, so nothing cancels between the two, and a B-spline that is 0 at every point stays so.

use crate::Result;
use crate::dierckx::axis::MAX_DEGREE;
use crate::least_squares::{Cell, Reflection, factor_block};
use crate::linalg::band_qr::BandQr;
use crate::memory::{TryGrow, zeros};
use crate::simd::{LANES, Lanes, Simd};
use crate::spline::basis;

pub(super) const MAX_ORDER: usize = MAX_DEGREE + 1;

/// The most products on a panel.
pub(super) const MAX_TERMS: usize = MAX_ORDER * MAX_ORDER;

/// The points that are reflected at once. A bicubic block stays in the nearest cache.
const BLOCK: usize = 24 * LANES;

/// Reflections lose as many digits of the light points as the weights span. Beyond this factor,
/// rotations take over, which are slower but lose none.
const SPREAD: f64 = 1e4;

/// Below this weight, the squares in a reflection could underflow.
const LEAST_WEIGHT: f64 = 1e-100;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub site: [f64; 2],
    pub weight: f64,
    pub weighted_value: f64,
}

/// The B-splines of one span on the panel's polynomials: `[polynomial][B-spline]`.
pub(super) type Conversion = [[f64; MAX_ORDER]; MAX_ORDER];

/// A Bernstein coefficient is the blossom at the span's ends, which the recurrence gives when each
/// of its steps takes one of them.
pub(super) fn conversion(knots: &[f64], degree: usize, span: usize) -> Conversion {
    let (mut all, mut binomial) = (Conversion::default(), 1.0);
    for (i, values) in all[..=degree].iter_mut().enumerate() {
        values[0] = binomial;
        for step in 1..=degree {
            basis::raise(knots, step, span, knots[span + usize::from(step <= i)], values);
        }
        binomial = binomial * (degree - i) as f64 / (i + 1) as f64;
    }
    all
}

/// The rectangle of a panel, and the orders of its polynomials.
#[derive(Clone, Copy)]
pub(super) struct PanelBasis {
    pub spans: [(f64, f64); 2],
    pub orders: [usize; 2],
}

impl PanelBasis {
    /// The number of products. The second direction runs fastest among them.
    pub fn terms(&self) -> usize {
        self.orders[0] * self.orders[1]
    }

    /// Writes the weighted products of up to eight points, and then their weighted values. Returns
    /// their t in each direction. Spare lanes have no weight.
    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, points: &[Point], cells: &mut [Cell]) -> [S::Vector; 2] {
        let mut fields = [[0.0; LANES]; 4];
        let mut padded = [Point { weight: 0.0, weighted_value: 0.0, ..points[0] }; LANES];
        let points = points.first_chunk::<LANES>().unwrap_or_else(|| {
            padded[..points.len()].copy_from_slice(points);
            &padded
        });
        for (lane, point) in points.iter().enumerate() {
            (fields[0][lane], fields[1][lane]) = (point.site[0], point.site[1]);
            (fields[2][lane], fields[3][lane]) = (point.weight, point.weighted_value);
        }
        let one = simd.splat(1.0);
        let (mut shares, mut polynomials) = ([one; 2], [[one; MAX_ORDER]; 2]);
        for d in 0..2 {
            let (start, end) = (simd.splat(self.spans[d].0), simd.splat(self.spans[d].1));
            let (site, values) = (simd.load(&fields[d]), &mut polynomials[d][..self.orders[d]]);
            let (rising, falling) = ((site - start) / (end - start), (end - site) / (end - start));
            for i in 1..values.len() {
                values[i] = values[i - 1] * rising;
            }
            let mut power = one;
            for value in values.iter_mut().rev() {
                (*value, power) = (*value * power, power * falling);
            }
            shares[d] = rising;
        }
        let weight = simd.load(&fields[2]);
        for i in 0..self.orders[0] {
            let along = weight * polynomials[0][i];
            for j in 0..self.orders[1] {
                cells[i * self.orders[1] + j] = (along * polynomials[1][j]).to_array();
            }
        }
        cells[self.terms()] = fields[3];
        shares
    }

    /// Rows of products and a value, which have the same sum of squared residuals as the points
    /// for any polynomial. There are no more rows than points, nor than entries in a row.
    pub fn summarize(&self, points: &[Point], block: &mut Vec<Cell>) -> Result<Vec<f64>> {
        // `factor_block` leaves out the last column of a block, so the values get one after them.
        let (len, stride) = (self.terms() + 1, self.terms() + 2);
        let cells = points.len().min(BLOCK).div_ceil(LANES) * stride;
        block.try_resize(cells.max(block.len()), [0.0; LANES])?;
        // Weights are not negative, so they order as their bits do, and that vectorises.
        let weights = || points.iter().map(|point| point.weight.to_bits());
        let [lightest, heaviest] =
            [weights().min(), weights().max()].map(|bits| f64::from_bits(bits.unwrap_or(0)));
        let is_few = points.len() <= len;
        let can_reflect = !is_few && heaviest <= SPREAD * lightest && lightest >= LEAST_WEIGHT;
        let mut rotated =
            (!is_few && !can_reflect).then(|| BandQr::new(len, len, 0)).transpose()?;
        let mut rows = zeros(len * len.min(points.len()))?;
        let mut reflections = [Reflection::default(); MAX_TERMS + 1];
        for points in points.chunks(BLOCK) {
            let block = &mut block[..points.len().div_ceil(LANES) * stride];
            dispatch!(|simd| {
                for (points, cells) in points.chunks(LANES).zip(block.chunks_exact_mut(stride)) {
                    self.load(simd, points, cells);
                }
                if can_reflect {
                    factor_block(simd, block, &mut rows, &mut reflections[..len]);
                }
            });
            for i in 0..if can_reflect { 0 } else { points.len() } {
                let row = &mut rows[if is_few { i * len } else { 0 }..][..len];
                (0..len).for_each(|j| row[j] = block[i / LANES * stride + j][i % LANES]);
                rotated.iter_mut().for_each(|triangle| triangle.add_row(0, row, &[]));
            }
        }
        if let Some(triangle) = rotated {
            for (i, row) in rows.chunks_exact_mut(len).enumerate() {
                row[i..].copy_from_slice(triangle.row(i).0);
            }
        }
        Ok(rows)
    }

    /// The sum of the squared residuals of a polynomial, and that of each one times its point's t.
    pub fn moments(&self, points: &[Point], polynomial: &[f64], direction: usize) -> [f64; 2] {
        let (terms, mut cells) = (self.terms(), [[0.0; LANES]; MAX_TERMS + 1]);
        dispatch!(|simd| {
            let (mut sum, mut moment) = (simd.splat(0.0), simd.splat(0.0));
            for points in points.chunks(LANES) {
                let share = self.load(simd, points, &mut cells)[direction];
                let mut residual = -simd.load(&cells[terms]);
                for (cell, &factor) in cells.iter().zip(&polynomial[..terms]) {
                    residual = simd.load(cell).mul_add(simd.splat(factor), residual);
                }
                let square = residual * residual;
                (sum, moment) = (sum + square, square.mul_add(share, moment));
            }
            [sum.sum(), moment.sum()]
        })
    }
}
