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
    let mut out = zeros(table.len())?;
    transpose(table, rows, dim, &mut out);
    Ok(out)
}

/// As [`transposed`], into an array of the same length.
pub(crate) fn transpose(table: &[f64], rows: usize, dim: usize, out: &mut [f64]) {
    /// So many rows fill whole cache lines of `out`, and stay in the cache themselves.
    const TILE: usize = 16;
    let columns = table.len() / (rows * dim).max(1);
    for (tile, part) in table.chunks((TILE * columns * dim).max(1)).enumerate() {
        for j in 0..columns {
            let (to, from) = (&mut out[(j * rows + tile * TILE) * dim..], &part[j * dim..]);
            if dim == 1 {
                to.iter_mut().zip(from.iter().step_by(columns)).for_each(|(to, &from)| *to = from);
            } else {
                let entries = to.chunks_exact_mut(dim).zip(from.chunks(columns * dim));
                entries.for_each(|(to, from)| to.copy_from_slice(&from[..dim]));
            }
        }
    }
}
