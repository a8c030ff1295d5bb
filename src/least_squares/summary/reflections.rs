//! Householder reflections that fold a block of rows into a summary's triangle.
//!
//! A block is stored in cells of eight rows: all columns of the first eight, then of the next.

use super::parts::Summary;
use crate::simd::{LANES, Lanes, Simd};

/// A column with a smaller sum of squares is taken as zero: its reflection would overflow.
const NEGLIGIBLE: f64 = 1e-290;

/// Eight rows of one column, or eight coordinates of one row.
pub type Cell = [f64; LANES];

/// The cells of coordinates that [`reflect_tile`] takes at once.
pub const TILE: usize = 4;

/// The reflection that folds a column of the block into the triangle's diagonal entry.
/// The default leaves everything as it is.
#[derive(Clone, Copy, Default)]
pub struct Reflection {
    /// The entry of the normal in the triangle's row. The column is the rest of it.
    head: f64,
    /// 2 over the squared length of the normal.
    scale: f64,
}

impl Reflection {
    #[inline(always)]
    fn new(diagonal: &mut f64, column_square: f64) -> Self {
        if column_square < NEGLIGIBLE {
            return Self::default();
        }
        let length = (*diagonal * *diagonal + column_square).sqrt().copysign(*diagonal);
        let head = *diagonal + length;
        *diagonal = -length;
        Self { head, scale: 1.0 / (length * head) }
    }

    /// Reflects another column's entry in the triangle, given the product of the two columns.
    /// Returns the multiple of the reflection's column to add to the other.
    #[inline(always)]
    fn apply(&self, top: &mut f64, product: f64) -> f64 {
        let multiple = -(self.head * *top + product) * self.scale;
        *top += multiple * self.head;
        multiple
    }
}

#[inline(always)]
pub fn dot<S: Simd>(simd: S, block: &[Cell], columns: usize, (a, b): (usize, usize)) -> f64 {
    let mut sum = simd.splat(0.0);
    for row in block.chunks_exact(columns) {
        sum = simd.load(&row[a]).mul_add(simd.load(&row[b]), sum);
    }
    sum.sum()
}

/// Applies the reflection of column `a` to column `b`, whose entry in the triangle is `top`.
#[inline(always)]
pub fn reflect<S: Simd>(
    simd: S,
    block: &mut [Cell],
    columns: usize,
    (a, b): (usize, usize),
    reflection: &Reflection,
    top: &mut f64,
) {
    let multiple = simd.splat(reflection.apply(top, dot(simd, block, columns, (a, b))));
    for row in block.chunks_exact_mut(columns) {
        row[b] = simd.load(&row[a]).mul_add(multiple, simd.load(&row[b])).to_array();
    }
}

/// Folds the block's basis columns into the triangle, at any degree.
#[inline(always)]
pub fn factor<S: Simd>(simd: S, block: &mut [Cell], triangle: &mut [f64], out: &mut [Reflection]) {
    let order = out.len();
    for (j, row) in triangle.chunks_exact_mut(order).enumerate() {
        out[j] = Reflection::new(&mut row[j], dot(simd, block, order + 1, (j, j)));
        for column in j + 1..order {
            reflect(simd, block, order + 1, (j, column), &out[j], &mut row[column]);
        }
    }
}

/// As [`factor`], and the first coordinate too. Each pass over the block applies one reflection
/// and gathers the products for the next, all in registers.
#[inline(always)]
pub fn factor_fused<S: Simd, const COLUMNS: usize>(
    simd: S,
    block: &mut [[Cell; COLUMNS]],
    summary: &mut Summary<&mut [f64]>,
    dim: usize,
    out: &mut [Reflection],
) {
    let order = COLUMNS - 1;
    let mut multiples = [simd.splat(0.0); COLUMNS];
    macro_rules! passes {
        ($($j:literal)+) => {$(if $j < COLUMNS {
            let products = pass::<S, COLUMNS, $j>(simd, block, &multiples);
            let j: usize = $j;
            if j == order {
                summary.remainder[0] += products[order].sum();
            } else {
                let row = &mut summary.triangle[j * order..][..order];
                out[j] = Reflection::new(&mut row[j], products[j].sum());
                for c in j + 1..COLUMNS {
                    let top = if c < order { &mut row[c] } else { &mut summary.right[j * dim] };
                    multiples[c] = simd.splat(out[j].apply(top, products[c].sum()));
                }
            }
        })+};
    }
    passes!(0 1 2 3 4 5 6);
}

/// Applies the reflection of column `J - 1`, and returns the products of column `J` with the rest.
#[inline(always)]
fn pass<S: Simd, const COLUMNS: usize, const J: usize>(
    simd: S,
    block: &mut [[Cell; COLUMNS]],
    multiples: &[S::Vector; COLUMNS],
) -> [S::Vector; COLUMNS] {
    let mut products = [simd.splat(0.0); COLUMNS];
    for row in block {
        let mut lead = simd.splat(0.0);
        for c in J..COLUMNS {
            let mut entry = simd.load(&row[c]);
            if J > 0 {
                entry = simd.load(&row[J.saturating_sub(1)]).mul_add(multiples[c], entry);
                row[c] = entry.to_array();
            }
            if c == J {
                lead = entry;
            }
            products[c] = lead.mul_add(entry, products[c]);
        }
    }
    products
}

/// Applies a factored block's reflections to a tile of coordinates, from `first` on, of its rows.
#[inline(always)]
pub fn reflect_tile<S: Simd>(
    simd: S,
    block: &[Cell],
    reflections: &[Reflection],
    tile: &mut [[Cell; TILE]],
    summary: &mut Summary<&mut [f64]>,
    first: usize,
) {
    let (columns, dim) = (reflections.len() + 1, summary.right.len() / reflections.len());
    for (j, reflection) in reflections.iter().enumerate() {
        let normal = |row: usize| block[row / LANES * columns + j][row % LANES];
        let mut sums = [simd.splat(0.0); TILE];
        for (row, cells) in tile.iter().enumerate() {
            for c in 0..TILE {
                sums[c] = simd.load(&cells[c]).mul_add(simd.splat(normal(row)), sums[c]);
            }
        }
        let mut multiples = [[0.0; LANES]; TILE];
        for c in 0..TILE {
            multiples[c] = sums[c].to_array();
        }
        let tops = &mut summary.right[j * dim + first..(j + 1) * dim];
        for (multiple, top) in multiples.as_flattened_mut().iter_mut().zip(tops) {
            *multiple = reflection.apply(top, *multiple);
        }
        for (row, cells) in tile.iter_mut().enumerate() {
            for c in 0..TILE {
                let (multiple, old) = (simd.load(&multiples[c]), simd.load(&cells[c]));
                cells[c] = multiple.mul_add(simd.splat(normal(row)), old).to_array();
            }
        }
    }
    let mut sums = [simd.splat(0.0); TILE];
    for cells in tile.iter() {
        for c in 0..TILE {
            sums[c] = simd.load(&cells[c]).mul_add(simd.load(&cells[c]), sums[c]);
        }
    }
    summary.remainder[0] += ((sums[0] + sums[1]) + (sums[2] + sums[3])).sum();
}
