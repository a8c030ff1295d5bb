//! Sums and multiples of vectors, which take the widest instructions inside `dispatch!`;
//! and transposing.

use crate::Result;
use crate::memory::zeros;
use crate::simd::LANES;

/// A sum of products that vectorises, in the same order on every processor.
#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) =
        (a.as_chunks::<LANES>(), b[..a.len()].as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        (0..LANES).for_each(|lane| sums[lane] += a[lane] * b[lane]);
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

/// Adds `factor` times `source`, as far as both reach.
#[inline(always)]
pub fn add_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target += factor * source);
}

/// Subtracts `factor` times `source`, as far as both reach.
#[inline(always)]
pub fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(target, source)| *target -= factor * source);
}

/// Swaps the two indices of a table of `rows` rows, whose entries have `dim` values.
pub(crate) fn transposed(table: &[f64], rows: usize, dim: usize) -> Result<Vec<f64>> {
    const TILE: usize = 16;
    let (columns, mut out) = (table.len() / (rows * dim).max(1), zeros(table.len())?);
    for first in (0..rows).step_by(TILE) {
        for j in 0..columns {
            for i in first..rows.min(first + TILE) {
                let (to, from) = (j * rows + i, i * columns + j);
                match dim {
                    1 => out[to] = table[from],
                    _ => out[to * dim..][..dim].copy_from_slice(&table[from * dim..][..dim]),
                }
            }
        }
    }
    Ok(out)
}
