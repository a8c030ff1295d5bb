//! Symmetric band matrices: Cholesky's factor, and the band of the inverse.
//!
//! Normal equations square the condition number: they suit the steps of a search, not results.
//!
//! The inverse follows Takahashi, Fagan and Chin, "Formation of a sparse bus impedance matrix and
//! its application to short circuit study" (1973).

use super::band_qr::BandQr;
use crate::Result;
use crate::linalg::vector::{add_multiple, dot};
use crate::memory::{copied, zeros};

/// The rows that are subtracted from another in one pass. Zeros after each let them end together.
const FUSED: usize = 4;

/// The share of its diagonal entry that is added to a pivot, so that rounding cannot undo it.
const RIDGE: f64 = 1e-13;

/// The upper triangle of a symmetric matrix, or a triangular factor: `width` entries of each row,
/// from the diagonal on.
#[derive(Default)]
pub struct Symmetric {
    /// The number of rows.
    pub size: usize,
    width: usize,
    entries: Vec<f64>,
}

impl Symmetric {
    /// A matrix of zeros.
    pub fn zeros(size: usize, width: usize) -> Result<Self> {
        let width = width.min(size).max(1);
        Ok(Self { size, width, entries: zeros(size.saturating_mul(width + FUSED))? })
    }

    /// The triangle of a system with no border.
    pub fn from_triangle(system: &BandQr, width: usize) -> Result<Self> {
        let mut factor = Self::zeros(system.unknowns(), width)?;
        for i in 0..factor.size {
            factor.row_mut(i).copy_from_slice(system.row(i).0);
        }
        Ok(factor)
    }

    /// A copy.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { entries: copied(&self.entries)?, ..*self })
    }

    #[inline(always)]
    fn row(&self, i: usize) -> &[f64] {
        &self.entries[i * (self.width + FUSED)..][..self.width.min(self.size - i)]
    }

    #[inline(always)]
    fn row_mut(&mut self, i: usize) -> &mut [f64] {
        &mut self.entries[i * (self.width + FUSED)..][..self.width.min(self.size - i)]
    }

    /// The entry for two indices, in either order, that are within the band.
    #[inline(always)]
    pub fn at(&self, i: usize, j: usize) -> f64 {
        self.row(i.min(j))[i.abs_diff(j)]
    }

    /// Adds to the entry that [`Self::at`] reads.
    #[inline(always)]
    pub fn add(&mut self, i: usize, j: usize, term: f64) {
        self.row_mut(i.min(j))[i.abs_diff(j)] += term;
    }

    /// Adds the outer product of a sparse row with itself.
    pub fn add_square(&mut self, first: usize, step: usize, entries: &[f64]) {
        for (i, a) in entries.iter().enumerate() {
            for (j, b) in entries.iter().enumerate().skip(i) {
                self.add(first + i * step, first + j * step, a * b);
            }
        }
    }

    /// Becomes its own triangular factor. An unknown with no positive pivot gets a row of zeros,
    /// and solves leave it at 0; the result says whether there was none.
    pub fn factor(&mut self) -> bool {
        dispatch!(|_simd| self.eliminate())
    }

    #[inline(always)]
    fn eliminate(&mut self) -> bool {
        let (width, stride, mut is_definite) = (self.width, self.width + FUSED, true);
        for i in 0..self.size {
            let (above, rest) = self.entries.split_at_mut(i * stride);
            let (row, mut k) = (&mut rest[..width], (i + 1).saturating_sub(width));
            row[0] *= 1.0 + RIDGE;
            while k + FUSED <= i {
                let len = width - (i - k) + FUSED - 1;
                let part = |k: usize| &above[k * stride + i - k..][..len];
                let (a, b, c, d, row) =
                    (part(k), part(k + 1), part(k + 2), part(k + 3), &mut row[..len]);
                let factors = [a[0], b[0], c[0], d[0]];
                for j in 0..len {
                    row[j] -= (factors[0] * a[j] + factors[1] * b[j])
                        + (factors[2] * c[j] + factors[3] * d[j]);
                }
                k += FUSED;
            }
            for k in k..i {
                let part = &above[k * stride..][i - k..width];
                add_multiple(row, -part[0], part);
            }
            if row[0] > 0.0 && row[0].is_finite() {
                let scale = 1.0 / row[0].sqrt();
                row.iter_mut().for_each(|entry| *entry *= scale);
            } else {
                row.fill(0.0);
                is_definite = false;
            }
        }
        is_definite
    }

    /// For a factor R: replaces `values` by the solution of R' x = values.
    pub fn forward(&self, values: &mut [f64]) {
        let first = values.iter().position(|&value| value != 0.0).unwrap_or(self.size);
        dispatch!(|_simd| for i in first..self.size {
            let row = self.row(i);
            let value = if row[0] > 0.0 { values[i] / row[0] } else { 0.0 };
            values[i] = value;
            add_multiple(&mut values[i + 1..], -value, &row[1..]);
        })
    }

    /// For a factor R: replaces `values` by the solution of R' R x = values.
    pub fn solve(&self, values: &mut [f64]) {
        self.forward(values);
        for i in (0..self.size).rev() {
            let row = self.row(i);
            let rest = values[i] - dot(&row[1..], &values[i + 1..]);
            values[i] = if row[0] > 0.0 { rest / row[0] } else { 0.0 };
        }
    }

    /// For a factor R: the band of the inverse of R' R, by Takahashi's recurrence.
    /// A zero on the diagonal leaves entries that are not finite.
    pub fn inverse(&self) -> Result<Self> {
        let (mut inverse, mut product) = (Self::zeros(self.size, self.width)?, zeros(self.width)?);
        dispatch!(|_simd| for i in (0..self.size).rev() {
            let (pivot, rest) = (self.row(i)[0], &self.row(i)[1..]);
            let product = &mut product[..rest.len()];
            product.fill(0.0);
            for k in 0..rest.len() {
                let below = inverse.row(i + 1 + k);
                product[k] += dot(&rest[k..], below);
                add_multiple(&mut product[k + 1..], rest[k], &below[1..]);
            }
            let row = inverse.row_mut(i);
            row[0] = (1.0 + dot(rest, product)) / pivot / pivot;
            row[1..].iter_mut().zip(&*product).for_each(|(entry, sum)| *entry = -sum / pivot);
        });
        Ok(inverse)
    }

    /// The quadratic form of a sparse vector, whose indices are within one band.
    pub fn form(&self, vector: impl Iterator<Item = (usize, f64)> + Clone) -> f64 {
        let along = |i: usize| vector.clone().map(|(j, b)| b * self.at(i, j)).sum::<f64>();
        vector.clone().map(|(i, a)| a * along(i)).sum()
    }
}
