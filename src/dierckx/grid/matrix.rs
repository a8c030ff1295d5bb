//! Dense matrices that vector code reads eight columns, or eight rows, at a time.

use crate::Result;
use crate::memory::zeros;
use crate::simd::{LANES, Lanes, Simd};

/// A matrix stored by rows.
#[derive(Clone, Copy, Debug, Default)]
pub struct Dense<Values> {
    pub values: Values,
    pub rows: usize,
    pub columns: usize,
    pub stride: usize,
}

/// Its rows are padded with zeros to whole vectors.
pub type Matrix = Dense<Vec<f64>>;

pub type MatrixView<'a> = Dense<&'a [f64]>;

impl Matrix {
    pub fn zeros(rows: usize, columns: usize) -> Result<Self> {
        let stride = columns.next_multiple_of(LANES);
        Ok(Self { values: zeros(rows.saturating_mul(stride))?, rows, columns, stride })
    }

    pub fn view(&self) -> MatrixView<'_> {
        MatrixView {
            values: &self.values,
            rows: self.rows,
            columns: self.columns,
            stride: self.stride,
        }
    }

    pub fn transposed(&self) -> Result<Self> {
        let (view, mut result) = (self.view(), Self::zeros(self.columns, self.rows)?);
        for row in (0..self.rows).step_by(LANES) {
            view.read_columns(row, &mut result.values[row..], result.stride);
        }
        Ok(result)
    }
}

impl<'a> MatrixView<'a> {
    /// A row, with its padding if it has any.
    #[inline(always)]
    pub fn row(&self, row: usize) -> &'a [f64] {
        &self.values[row * self.stride..][..self.stride]
    }

    /// Writes a vector for each column, `stride` apart: its entries from row `first` on, with
    /// zeros beyond the last row.
    #[inline(never)]
    pub fn read_columns(&self, first: usize, out: &mut [f64], stride: usize) {
        dispatch!(|simd| self.transpose_strip(simd, first, out, stride));
    }

    #[inline(always)]
    fn transpose_strip<S: Simd>(&self, simd: S, first: usize, out: &mut [f64], stride: usize) {
        let height = LANES.min(self.rows - first);
        let mut rows = [&[][..]; LANES];
        (0..height).for_each(|i| rows[i] = self.row(first + i).as_chunks::<LANES>().0);
        let whole = self.columns.min(self.stride / LANES * LANES);
        for column in (0..whole).step_by(LANES) {
            let mut square = [&[0.0; LANES]; LANES];
            for i in 0..LANES {
                square[i] = rows[i].get(column / LANES).unwrap_or(square[i]);
            }
            let vectors = simd.transpose(square);
            for i in 0..LANES {
                if column + i < whole {
                    vectors[i].store(&mut out[(column + i) * stride..]);
                }
            }
        }
        for column in whole..self.columns {
            for i in 0..LANES {
                out[column * stride + i] =
                    if i < height { self.row(first + i)[column] } else { 0.0 };
            }
        }
    }
}
