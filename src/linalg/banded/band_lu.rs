//! Gaussian elimination on a band matrix.

use crate::Result;
use crate::linalg::vector::subtract_multiple;
use crate::memory::{filled, zeros};

/// A square matrix with `lower` diagonals below the main one and `upper` above, stored by rows.
pub struct BandMatrix {
    size: usize,
    lower: usize,
    /// The stored diagonals above the main one, with room for what row exchanges bring.
    upper: usize,
    entries: Vec<f64>,
    /// The row exchanged with each row; empty without pivoting.
    exchanges: Vec<u32>,
}

/// Whether rows are exchanged. Totally positive and definite matrices are stable without.
#[derive(Clone, Copy, PartialEq)]
pub enum Pivoting {
    /// Eliminate in the given order.
    None,
    /// Take the largest entry of each column.
    Partial,
}

/// The factors of a [`BandMatrix`].
pub struct BandLu(BandMatrix);

impl BandMatrix {
    /// A matrix of zeros.
    pub fn new(size: usize, lower: usize, upper: usize, pivoting: Pivoting) -> Result<Self> {
        let (upper, exchanges) = match pivoting {
            Pivoting::None => (upper, Vec::new()),
            Pivoting::Partial => (upper + lower, filled(size, 0)?),
        };
        let entries = zeros(size.saturating_mul(lower + upper + 1))?;
        Ok(Self { size, lower, upper, entries, exchanges })
    }

    #[inline(always)]
    fn index(&self, row: usize, column: usize) -> usize {
        debug_assert!(column + self.lower >= row && column <= row + self.upper);
        row * (self.lower + self.upper) + self.lower + column
    }

    /// An entry within the band.
    #[inline(always)]
    pub fn entry(&mut self, row: usize, column: usize) -> &mut f64 {
        let index = self.index(row, column);
        &mut self.entries[index]
    }

    /// Sets a row's entries from column `first` on.
    #[inline(always)]
    pub fn set_row(&mut self, row: usize, first: usize, entries: &[f64]) {
        debug_assert!(first + entries.len() <= row + self.upper + 1);
        let start = self.index(row, first);
        self.entries[start..][..entries.len()].copy_from_slice(entries);
    }

    /// Factors the matrix in place. If it is singular, gives the first column with no pivot.
    pub fn factor(mut self) -> std::result::Result<BandLu, usize> {
        for column in 0..self.size {
            let last_row = (column + self.lower).min(self.size - 1);
            let width = self.upper.min(self.size - 1 - column);
            if !self.exchanges.is_empty() {
                self.raise_largest(column, last_row, width);
            }
            let diagonal = self.index(column, column);
            let reciprocal = 1.0 / self.entries[diagonal];
            if !reciprocal.is_finite() {
                return Err(column);
            }
            self.entries[diagonal] = reciprocal;
            for row in column + 1..=last_row {
                let start = self.index(row, column);
                let (above, below) = self.entries.split_at_mut(start);
                let factor = below[0] * reciprocal;
                below[0] = factor;
                subtract_multiple(&mut below[1..=width], factor, &above[diagonal + 1..]);
            }
        }
        Ok(BandLu(self))
    }

    fn raise_largest(&mut self, column: usize, last_row: usize, width: usize) {
        let size_in = |row| self.entries[self.index(row, column)].abs();
        let best = (column..=last_row)
            .fold(column, |best, row| if size_in(row) > size_in(best) { row } else { best });
        self.exchanges[column] = best as u32;
        if best != column {
            let (from, to) = (self.index(best, column), self.index(column, column));
            (0..=width).for_each(|offset| self.entries.swap(from + offset, to + offset));
        }
    }
}

impl BandLu {
    /// The magnitude of the smallest pivot.
    pub fn smallest_pivot(&self) -> f64 {
        let reciprocals = (0..self.0.size).map(|i| self.0.entries[self.0.index(i, i)].abs());
        1.0 / reciprocals.fold(0.0, f64::max)
    }

    /// Solves in place for `dim` right sides, laid out as `values[row * dim + side]`.
    pub fn solve(&self, values: &mut [f64], dim: usize) {
        match dim {
            1 => self.substitute(values, 1),
            _ => dispatch!(|_simd| self.substitute(values, dim)),
        }
    }

    #[inline(always)]
    fn substitute(&self, values: &mut [f64], dim: usize) {
        let matrix = &self.0;
        for column in 0..matrix.size {
            if let Some(&other) = matrix.exchanges.get(column) {
                (0..dim).for_each(|d| values.swap(column * dim + d, other as usize * dim + d));
            }
            let (known, below) = values[column * dim..].split_at_mut(dim);
            for (offset, row) in below.chunks_exact_mut(dim).take(matrix.lower).enumerate() {
                let factor = matrix.entries[matrix.index(column + 1 + offset, column)];
                subtract_multiple(row, factor, known);
            }
        }
        for row in (0..matrix.size).rev() {
            let (unknown, known) = values[row * dim..].split_at_mut(dim);
            let entries = &matrix.entries[matrix.index(row, row)..][..=matrix.upper];
            for (&factor, known) in entries[1..].iter().zip(known.chunks_exact(dim)).rev() {
                subtract_multiple(unknown, factor, known);
            }
            unknown.iter_mut().for_each(|value| *value *= entries[0]);
        }
    }
}

/// The place of unknown `index` when a cycle of `size` unknowns is folded flat (0, last, 1, ...).
/// A cyclic band of half-width w becomes a plain band of half-width 2w.
#[inline(always)]
pub fn folded(index: usize, size: usize) -> usize {
    if 2 * index < size { 2 * index } else { 2 * (size - index) - 1 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exchanges_rows_past_a_zero_pivot() {
        let mut matrix = BandMatrix::new(3, 1, 1, Pivoting::Partial).unwrap();
        for (row, column, value) in
            [(0, 1, 2.0), (1, 0, 1.0), (1, 2, 3.0), (2, 1, 4.0), (2, 2, 1.0)]
        {
            *matrix.entry(row, column) = value;
        }
        let mut values = [4.0, 10.0, 11.0];
        matrix.factor().unwrap().solve(&mut values, 1);
        assert_eq!(values, [1.0, 2.0, 3.0]);
    }

    #[test]
    fn names_the_singular_column() {
        let mut matrix = BandMatrix::new(2, 1, 1, Pivoting::None).unwrap();
        *matrix.entry(0, 0) = 1.0;
        assert_eq!(matrix.factor().err(), Some(1));
    }
}
