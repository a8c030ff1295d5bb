//! Reduces the points of one span to a summary that does not depend on any knot.
//!
//! A polynomial of degree k is known by its values f at k + 1 *nodes*, here the Chebyshev points
//! of the range of the span's sites. Its weighted sum of squares over the span's points is
//! `|triangle * f - right|^2 + remainder`. The triangle comes from Householder reflections on
//! blocks of points, eight points to a vector. The Lagrange basis at these nodes is well
//! conditioned at any degree. Up to k + 1 points are their own nodes.

use super::Points;
use crate::Result;
use crate::memory::{collected, zeros};
use crate::simd::{LANES, Lanes, Simd};

/// The vectors in a column of a block. A block of a quintic stays in the first-level cache.
const BLOCK: usize = 32;

/// A column with a smaller sum of squares is taken as zero: its reflection would overflow.
const NEGLIGIBLE: f64 = 1e-290;

type Cell = [f64; LANES];

/// The parts of a summary, which is stored as one run of doubles.
pub struct Summary<T> {
    /// The offsets of the nodes from the span's first site.
    pub nodes: T,
    /// The upper triangle, in a square stored by rows.
    pub triangle: T,
    /// `dim` right sides for each row.
    pub right: T,
    /// One value: the sum of squares that no polynomial removes.
    pub remainder: T,
}

impl<'a> Summary<&'a [f64]> {
    /// The doubles in a summary.
    pub fn len(order: usize, dim: usize) -> usize {
        order * (1 + order + dim) + 1
    }

    /// The parts of a stored summary.
    #[inline(always)]
    pub fn of(values: &'a [f64], order: usize) -> Self {
        let (nodes, rest) = values.split_at(order);
        let (triangle, rest) = rest.split_at(order * order);
        let (right, remainder) = rest.split_at(rest.len() - 1);
        Self { nodes, triangle, right, remainder }
    }
}

impl<'a> Summary<&'a mut [f64]> {
    #[inline(always)]
    fn of_mut(values: &'a mut [f64], order: usize) -> Self {
        let (nodes, rest) = values.split_at_mut(order);
        let (triangle, rest) = rest.split_at_mut(order * order);
        let (right, remainder) = rest.split_at_mut(rest.len() - 1);
        Self { nodes, triangle, right, remainder }
    }
}

/// The nodes and work space for one degree.
#[derive(Debug)]
pub struct Reducer {
    /// The nodes on [0, 4], where products of their distances stay near 1.
    nodes: Vec<f64>,
    /// What makes each product of distances 1 at its own node.
    normalizers: Vec<f64>,
    block: Vec<f64>,
}

impl Reducer {
    /// For polynomials with `order` coefficients.
    pub fn new(order: usize) -> Result<Self> {
        let angle = |i: usize| std::f64::consts::PI * (i as f64 + 0.5) / order as f64;
        let nodes = collected((0..order).map(|i| 2.0 - 2.0 * angle(i).cos()))?;
        let normalizers = collected((0..order).map(|i| {
            1.0 / (0..order).filter(|&j| j != i).map(|j| nodes[i] - nodes[j]).product::<f64>()
        }))?;
        Ok(Self { nodes, normalizers, block: Vec::new() })
    }

    /// Writes the summary of all of `points`.
    pub fn reduce(&mut self, points: &Points, summary: &mut [f64]) -> Result<()> {
        let (order, count) = (self.nodes.len(), points.x.len());
        summary.fill(0.0);
        let mut summary = Summary::of_mut(summary, order);
        if count <= order {
            for i in 0..count {
                let weight = points.weight(i);
                summary.nodes[i] = points.x[i] - points.x[0];
                summary.triangle[i * order + i] = weight;
                let right = &mut summary.right[i * points.dim..][..points.dim];
                right.iter_mut().zip(points.value(i)).for_each(|(right, y)| *right = weight * y);
            }
            return Ok(());
        }
        let len = (count.div_ceil(LANES).min(BLOCK) * (order + 1) + 1) * LANES;
        if self.block.len() < len {
            self.block = zeros(len)?;
        }
        let parts = &mut summary;
        match order {
            2 => dispatch!(|simd| self.reduce_in_blocks::<_, 3>(simd, points, parts)),
            3 => dispatch!(|simd| self.reduce_in_blocks::<_, 4>(simd, points, parts)),
            4 => dispatch!(|simd| self.reduce_in_blocks::<_, 5>(simd, points, parts)),
            5 => dispatch!(|simd| self.reduce_in_blocks::<_, 6>(simd, points, parts)),
            6 => dispatch!(|simd| self.reduce_in_blocks::<_, 7>(simd, points, parts)),
            _ => dispatch!(|simd| self.reduce_in_blocks::<_, 0>(simd, points, parts)),
        }
        let quarter = (points.x[count - 1] - points.x[0]) / 4.0;
        for i in 0..order {
            summary.nodes[i] = quarter * self.nodes[i];
            (0..=i).for_each(|row| summary.triangle[row * order + i] *= self.normalizers[i]);
        }
        Ok(())
    }

    /// A block has a column for each basis polynomial and one for a coordinate of the values.
    /// `COLUMNS` is their number, or 0 if that is not known at compile time.
    #[inline(always)]
    fn reduce_in_blocks<S: Simd, const COLUMNS: usize>(
        &mut self,
        simd: S,
        points: &Points,
        summary: &mut Summary<&mut [f64]>,
    ) {
        let order = if COLUMNS == 0 { self.nodes.len() } else { COLUMNS - 1 };
        let (count, dim, nodes) = (points.x.len(), points.dim, &self.nodes[..order]);
        let range = points.x[count - 1] - points.x[0];
        // Two factors, because the reciprocal of a subnormal range overflows.
        let lift = if range < 1e-290 { 1e100 } else { 1.0 };
        let stretch = if range > 0.0 { 4.0 / (range * lift) } else { 0.0 };
        let skip = self.block.as_ptr().align_offset(size_of::<Cell>()).min(LANES);
        let cells = self.block[skip..].as_chunks_mut::<LANES>().0;
        let mut reflections = [Reflection::default(); crate::limits::MAX_ORDER];
        for start in (0..count).step_by(BLOCK * LANES) {
            let vectors = (count - start).div_ceil(LANES).min(BLOCK);
            let block = &mut cells[..vectors * (order + 1)];
            for (v, row) in block.chunks_exact_mut(order + 1).enumerate() {
                let first = start + v * LANES;
                let weight = weights(simd, points, first);
                let x = padded(simd, &points.x[first..], points.x[0]);
                let u = (x - simd.splat(points.x[0])) * simd.splat(lift) * simd.splat(stretch);
                let mut product = weight;
                for i in 0..order {
                    row[i] = product.to_array();
                    product = product * (u - simd.splat(nodes[i]));
                }
                product = u - simd.splat(nodes[order - 1]);
                for i in (0..order - 1).rev() {
                    row[i] = (simd.load(&row[i]) * product).to_array();
                    product = product * (u - simd.splat(nodes[i]));
                }
                row[order] = (weight * coordinate(simd, points, first, 0)).to_array();
            }
            if COLUMNS == 0 {
                factor(simd, block, summary.triangle, &mut reflections[..order]);
            } else {
                let block = block.as_chunks_mut::<COLUMNS>().0;
                factor_fused(simd, block, summary, dim, &mut reflections);
            }
            for d in usize::from(COLUMNS != 0)..dim {
                for (v, row) in block.chunks_exact_mut(order + 1).enumerate() {
                    let first = start + v * LANES;
                    let value = weights(simd, points, first) * coordinate(simd, points, first, d);
                    row[order] = value.to_array();
                }
                for (j, reflection) in reflections[..order].iter().enumerate() {
                    let top = &mut summary.right[j * dim + d];
                    reflect(simd, block, order + 1, (j, order), reflection, top);
                }
                summary.remainder[0] += dot(simd, block, order + 1, (order, order));
            }
        }
    }
}

#[inline(always)]
fn padded<S: Simd>(simd: S, values: &[f64], padding: f64) -> S::Vector {
    match values.first_chunk() {
        Some(whole) => simd.load(whole),
        None => simd.load(&std::array::from_fn(|i| values.get(i).copied().unwrap_or(padding))),
    }
}

/// The weights from point `first` on; 0 beyond the last point.
#[inline(always)]
fn weights<S: Simd>(simd: S, points: &Points, first: usize) -> S::Vector {
    const STEP: [f64; 2 * LANES] = [1., 1., 1., 1., 1., 1., 1., 1., 0., 0., 0., 0., 0., 0., 0., 0.];
    match points.weights {
        Some(weights) => padded(simd, &weights[first..], 0.0),
        None => simd.load_from(&STEP[LANES.saturating_sub(points.x.len() - first)..]),
    }
}

#[inline(always)]
fn coordinate<S: Simd>(simd: S, points: &Points, first: usize, d: usize) -> S::Vector {
    if points.dim == 1 {
        return padded(simd, &points.y[first..], 0.0);
    }
    let value = |i: usize| points.y.get((first + i) * points.dim + d).copied().unwrap_or(0.0);
    simd.load(&std::array::from_fn(value))
}

/// The reflection that folds a column of the block into the triangle's diagonal entry.
/// The default leaves everything as it is.
#[derive(Clone, Copy, Default)]
struct Reflection {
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
fn dot<S: Simd>(simd: S, block: &[Cell], columns: usize, (a, b): (usize, usize)) -> f64 {
    let mut sum = simd.splat(0.0);
    for row in block.chunks_exact(columns) {
        sum = simd.load(&row[a]).mul_add(simd.load(&row[b]), sum);
    }
    sum.sum()
}

/// Applies the reflection of column `a` to column `b`, whose entry in the triangle is `top`.
#[inline(always)]
fn reflect<S: Simd>(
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
fn factor<S: Simd>(simd: S, block: &mut [Cell], triangle: &mut [f64], out: &mut [Reflection]) {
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
fn factor_fused<S: Simd, const COLUMNS: usize>(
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
