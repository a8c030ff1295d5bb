//! Reduces the points of one span to a summary that does not depend on any knot.
//!
//! A polynomial of degree k is known by its values f at k + 1 *nodes*, here the Chebyshev points
//! of the range of the span's sites. Its weighted sum of squares over the span's points is
//! `|triangle * f - right|^2 + remainder`. The triangle comes from Householder reflections on
//! blocks of points, eight points to a vector. The Lagrange basis at these nodes is well
//! conditioned at any degree. Up to k + 1 points are their own nodes.

use super::parts::Summary;
use super::reflections::{
    Cell, Reflection, TILE, dot, factor, factor_fused, reflect, reflect_tile,
};
use crate::Result;
use crate::least_squares::points::Points;
use crate::limits::MAX_ORDER;
use crate::memory::{TryGrow, collected, zeros};
use crate::simd::{LANES, Lanes, Simd};

/// The vectors in a column of a block. A block of a quintic stays in the first-level cache.
const BLOCK: usize = 32;

/// From this many coordinates up, vectors run along the coordinates and not along the points.
const WIDE: usize = 12;

/// The map from the range of a span's sites to [0, 4], where products of distances stay near 1.
#[derive(Clone, Copy)]
struct Frame {
    origin: f64,
    range: f64,
    /// Two factors, because the reciprocal of a subnormal range overflows.
    factors: [f64; 2],
}

impl Frame {
    fn new(x: &[f64]) -> Self {
        let range = x[x.len() - 1] - x[0];
        let lift = if range < 1e-290 { 1e100 } else { 1.0 };
        let stretch = if range > 0.0 { 4.0 / (range * lift) } else { 0.0 };
        Self { origin: x[0], range, factors: [lift, stretch] }
    }
}

/// The nodes and work space for one degree.
#[derive(Debug)]
pub struct Reducer {
    /// The nodes on [0, 4].
    nodes: Vec<f64>,
    /// What makes each product of distances 1 at its own node.
    normalizers: Vec<f64>,
    block: Vec<f64>,
    /// The stacked rows of summaries being merged: sites, triangles, right sides and weights.
    stack: [Vec<f64>; 4],
}

impl Reducer {
    /// For polynomials with `order` coefficients.
    pub fn new(order: usize) -> Result<Self> {
        let angle = |i: usize| std::f64::consts::PI * (i as f64 + 0.5) / order as f64;
        let nodes = collected((0..order).map(|i| 2.0 - 2.0 * angle(i).cos()))?;
        let normalizers = collected((0..order).map(|i| {
            1.0 / (0..order).filter(|&j| j != i).map(|j| nodes[i] - nodes[j]).product::<f64>()
        }))?;
        Ok(Self { nodes, normalizers, block: Vec::new(), stack: Default::default() })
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
        let frame = Frame::new(points.x);
        self.absorb(frame, points, None, &mut summary)?;
        self.finish(frame, &mut summary);
        Ok(())
    }

    /// As [`Self::reduce`], without reading the `covered` points. Each of `parts` is the first site
    /// and the summary of a run of them.
    pub fn merge<'p>(
        &mut self,
        points: &Points,
        covered: std::ops::Range<usize>,
        parts: impl Iterator<Item = (f64, &'p [f64])>,
        summary: &mut [f64],
    ) -> Result<()> {
        let (order, frame) = (self.nodes.len(), Frame::new(points.x));
        summary.fill(0.0);
        let mut summary = Summary::of_mut(summary, order);
        let mut stack = std::mem::take(&mut self.stack);
        stack.iter_mut().for_each(Vec::clear);
        let [sites, triangles, rights, weights] = &mut stack;
        for (origin, part) in parts {
            let part = Summary::of(part, order);
            sites.try_extend(part.nodes.iter().map(|node| (origin - frame.origin) + node))?;
            triangles.try_extend(part.triangle.iter().copied())?;
            rights.try_extend(part.right.iter().copied())?;
            summary.remainder[0] += part.remainder[0];
        }
        // The points at the ends join the same blocks: a block's overhead is that of 100 points.
        weights.try_resize(if points.weights.is_some() { sites.len() } else { 0 }, 1.0)?;
        for end in [points.part(0..covered.start), points.part(covered.end..points.x.len())] {
            sites.try_extend(end.x.iter().map(|x| x - frame.origin))?;
            rights.try_extend(end.y.iter().copied())?;
            weights.try_extend(end.weights.unwrap_or_default().iter().copied())?;
        }
        let weights = points.weights.map(|_| &weights[..]);
        let rows = Points { x: sites, y: rights, dim: points.dim, weights };
        self.absorb(Frame { origin: 0.0, ..frame }, &rows, Some(triangles), &mut summary)?;
        self.stack = stack;
        self.finish(frame, &mut summary);
        Ok(())
    }

    fn finish(&self, frame: Frame, summary: &mut Summary<&mut [f64]>) {
        let order = self.nodes.len();
        for i in 0..order {
            summary.nodes[i] = frame.range / 4.0 * self.nodes[i];
            (0..=i).for_each(|row| summary.triangle[row * order + i] *= self.normalizers[i]);
        }
    }

    /// Folds points into the summary. With `triangles`, the first are other summaries' nodes.
    fn absorb(
        &mut self,
        frame: Frame,
        points: &Points,
        triangles: Option<&[f64]>,
        summary: &mut Summary<&mut [f64]>,
    ) -> Result<()> {
        let order = self.nodes.len();
        let cells = order + 1 + if points.dim >= WIDE { TILE * LANES } else { 0 };
        let len = (points.x.len().div_ceil(LANES).min(BLOCK) * cells + 1) * LANES;
        if self.block.len() < len {
            self.block = zeros(len)?;
        }
        let rows = (frame, points, triangles);
        match order {
            2 => dispatch!(|simd| self.absorb_blocks::<_, 3, 3>(simd, rows, summary)),
            3 => dispatch!(|simd| self.absorb_blocks::<_, 4, 4>(simd, rows, summary)),
            4 => dispatch!(|simd| self.absorb_blocks::<_, 5, 5>(simd, rows, summary)),
            5 => dispatch!(|simd| self.absorb_blocks::<_, 6, 6>(simd, rows, summary)),
            6 => dispatch!(|simd| self.absorb_blocks::<_, 7, 7>(simd, rows, summary)),
            _ => dispatch!(|simd| self.absorb_blocks::<_, 0, MAX_ORDER>(simd, rows, summary)),
        }
        Ok(())
    }

    /// A block has a column for each basis polynomial and one for a coordinate of the values.
    /// `COLUMNS` is their number, or 0 if that is not known at compile time; `MOST` bounds it.
    #[inline(always)]
    fn absorb_blocks<S: Simd, const COLUMNS: usize, const MOST: usize>(
        &mut self,
        simd: S,
        (frame, points, triangles): (Frame, &Points, Option<&[f64]>),
        summary: &mut Summary<&mut [f64]>,
    ) {
        let order = if COLUMNS == 0 { self.nodes.len() } else { COLUMNS - 1 };
        let (dim, nodes) = (points.dim, &self.nodes[..order]);
        let skip = self.block.as_ptr().align_offset(size_of::<Cell>()).min(LANES);
        let cells = self.block[skip..].as_chunks_mut::<LANES>().0;
        let mut reflections = [Reflection::default(); MOST];
        // A block holds whole triangles.
        let run = BLOCK * LANES - if triangles.is_some() { BLOCK * LANES % order } else { 0 };
        for start in (0..points.x.len()).step_by(run) {
            let points = &points.part(start..points.x.len().min(start + run));
            let (block, spare) = cells.split_at_mut(points.x.len().div_ceil(LANES) * (order + 1));
            fill(simd, frame, nodes, points, block);
            if let Some(triangles) = triangles.and_then(|all| all.get(start * order..)) {
                multiply(simd, &triangles[..triangles.len().min(run * order)], order, block);
            }
            let done = usize::from(COLUMNS != 0);
            if COLUMNS == 0 {
                factor(simd, block, summary.triangle, &mut reflections[..order]);
            } else {
                let block = block.as_chunks_mut::<COLUMNS>().0;
                factor_fused(simd, block, summary, dim, &mut reflections);
            }
            if dim >= WIDE {
                let tile = &mut spare.as_chunks_mut().0[..points.x.len()];
                reflect_wide(simd, points, done, block, &reflections[..order], tile, summary);
            } else if done < dim {
                reflect_narrow(simd, points, done, block, &reflections[..order], summary);
            }
        }
    }
}

/// Writes the weighted products of distances from all nodes but one, and the first coordinate.
#[inline(always)]
fn fill<S: Simd>(simd: S, frame: Frame, nodes: &[f64], points: &Points, block: &mut [Cell]) {
    let (order, [lift, stretch]) = (nodes.len(), frame.factors);
    for (v, row) in block.chunks_exact_mut(order + 1).enumerate() {
        let weight = weights(simd, points, v * LANES);
        let x = padded(simd, &points.x[v * LANES..], frame.origin);
        let u = (x - simd.splat(frame.origin)) * simd.splat(lift) * simd.splat(stretch);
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
        row[order] = (weight * coordinate(simd, points, v * LANES, 0)).to_array();
    }
}

/// Multiplies each run of `order` rows of the block's basis columns by its triangle.
#[inline(always)]
fn multiply<S: Simd>(simd: S, triangles: &[f64], order: usize, block: &mut [Cell]) {
    if order == LANES / 2 {
        return multiply_halves(simd, triangles, block);
    }
    let block = block.as_flattened_mut();
    let place = |row: usize| row / LANES * (order + 1) * LANES + row % LANES;
    for (part, triangle) in triangles.chunks_exact(order * order).enumerate() {
        for i in 0..order {
            let target = place(part * order + i);
            for column in 0..order {
                block[target + column * LANES] *= triangle[i * order + i];
            }
            for j in i + 1..order {
                let (source, entry) = (place(part * order + j), triangle[i * order + j]);
                for at in (0..order).map(|column| column * LANES) {
                    block[target + at] =
                        simd.mul_add(entry, block[source + at], block[target + at]);
                }
            }
        }
    }
}

/// As [`multiply`], for a cubic, whose run of rows is half a cell.
#[inline(always)]
fn multiply_halves<S: Simd>(simd: S, triangles: &[f64], block: &mut [Cell]) {
    const HALF: usize = LANES / 2;
    for (part, triangle) in triangles.as_chunks::<{ HALF * HALF }>().0.iter().enumerate() {
        for cell in &mut block[part / 2 * (HALF + 1)..][..HALF] {
            let column = &mut cell.as_chunks_mut::<HALF>().0[part % 2];
            let mut product = [0.0; HALF];
            for j in 0..HALF {
                for i in 0..HALF {
                    product[i] = simd.mul_add(triangle[i * HALF + j], column[j], product[i]);
                }
            }
            *column = product;
        }
    }
}

/// Reflects the coordinates from `first` on, one at a time. It is compiled once for all degrees.
#[inline(never)]
fn reflect_narrow<S: Simd>(
    simd: S,
    points: &Points,
    first: usize,
    block: &mut [Cell],
    reflections: &[Reflection],
    summary: &mut Summary<&mut [f64]>,
) {
    let order = reflections.len();
    dispatch!(@enter simd, for d in first..points.dim {
        for (v, row) in block.chunks_exact_mut(order + 1).enumerate() {
            let value = weights(simd, points, v * LANES) * coordinate(simd, points, v * LANES, d);
            row[order] = value.to_array();
        }
        for (j, reflection) in reflections.iter().enumerate() {
            let top = &mut summary.right[j * points.dim + d];
            reflect(simd, block, order + 1, (j, order), reflection, top);
        }
        summary.remainder[0] += dot(simd, block, order + 1, (order, order));
    })
}

/// As [`reflect_narrow`], a tile of coordinates at a time.
#[inline(never)]
fn reflect_wide<S: Simd>(
    simd: S,
    points: &Points,
    first: usize,
    block: &[Cell],
    reflections: &[Reflection],
    tile: &mut [[Cell; TILE]],
    summary: &mut Summary<&mut [f64]>,
) {
    dispatch!(@enter simd, for d in (first..points.dim).step_by(TILE * LANES) {
        for (i, cells) in tile.iter_mut().enumerate() {
            let (values, weight) = (&points.value(i)[d..], simd.splat(points.weight(i)));
            for (c, cell) in cells.iter_mut().enumerate() {
                let values = values.get(c * LANES..).unwrap_or_default();
                *cell = (weight * padded(simd, values, 0.0)).to_array();
            }
        }
        reflect_tile(simd, block, reflections, tile, summary, d);
    })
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
