//! Evaluating a tensor product on borrowed knots and coefficients, without allocating.
//!
//! A grid is evaluated in tiles of columns. Each row of coefficients that is needed is evaluated
//! along y once, at the tile's columns, and kept in a ring of `degree + 1` rows. A row of the
//! result is then a combination of the ring's rows: one multiply-add a vector for each.

use super::Axis;
use crate::limits::MAX_ORDER;
use crate::simd::{LANES, Lanes, Simd};

/// Scratch values and columns of a tile: for small calls, which should not pay to clear much,
/// and for large ones, whose tile should stay in the first cache.
const SMALL: (usize, usize) = (256, 32);
const LARGE: (usize, usize) = (4096, 512);

/// Grids of fewer values are evaluated point by point.
const FEW_VALUES: usize = 4;

/// A tensor-product spline: `coefficients[(a * axes[1].count() + b) * dim + d]`.
#[derive(Clone, Copy, Debug)]
pub struct TensorView<'a> {
    /// Along x and along y.
    pub axes: [Axis<'a>; 2],
    /// The coordinates of a value.
    pub dim: usize,
    /// At least one control point for each pair of B-splines.
    pub coefficients: &'a [f64],
}

/// A tile's columns: for each, its first coefficient in a row, and its weights, plane by plane.
struct Columns<'a> {
    firsts: &'a [u32],
    weights: &'a [f64],
    stride: usize,
    /// The least and the greatest of `firsts`.
    reach: (usize, usize),
}

/// The larger of `most` and the sum of the weights' magnitudes, or NaN once either is.
#[inline(always)]
fn larger_gain(most: f64, weights: &[f64]) -> f64 {
    let gain: f64 = weights.iter().map(|weight| weight.abs()).sum();
    f64::from_bits(most.to_bits().max(gain.to_bits()))
}

impl TensorView<'_> {
    /// Writes the derivative of these orders at each `(x[i], y[i])` to `z[i * dim..]`.
    ///
    /// It returns a bound on how much any sum magnified the coefficients, which may be NaN.
    /// If that times the largest coefficient is finite, then so is every result.
    pub fn eval_points(&self, x: &[f64], y: &[f64], orders: [usize; 2], z: &mut [f64]) -> f64 {
        match (self.axes.map(|axis| axis.degree), self.dim) {
            ([3, 3], 1) if orders == [0, 0] && x.len() >= LANES => {
                dispatch!(|simd| self.bicubic_values(simd, x, y, z))
            }
            ([3, 3], 1) => self.bicubic_points(x, y, orders, z),
            (degrees @ [..8, ..8], dim) => self.points::<8>(degrees, dim, x, y, orders, z),
            (degrees, dim) => self.points::<MAX_ORDER>(degrees, dim, x, y, orders, z),
        }
    }

    #[inline(never)]
    fn bicubic_points(&self, x: &[f64], y: &[f64], orders: [usize; 2], z: &mut [f64]) -> f64 {
        self.points::<4>([3, 3], 1, x, y, orders, z)
    }

    /// Eight points at a time, except for blocks that reach outside the domain or overflow.
    #[inline(always)]
    fn bicubic_values<S: Simd>(&self, simd: S, x: &[f64], y: &[f64], z: &mut [f64]) -> f64 {
        let mut gain = 1.0;
        for ((x, y), z) in x.chunks(LANES).zip(y.chunks(LANES)).zip(z.chunks_mut(LANES)) {
            match self.bicubic_block(simd, x, y) {
                Some(values) => values.store(z),
                None => gain = larger_gain(gain, &[self.bicubic_points(x, y, [0, 0], z)]),
            }
        }
        gain
    }

    #[inline(always)]
    fn bicubic_block<S: Simd>(&self, simd: S, x: &[f64], y: &[f64]) -> Option<S::Vector> {
        let (a, wx) = self.axes[0].cubic_weights(simd, x.first_chunk()?)?;
        let (b, wy) = self.axes[1].cubic_weights(simd, y.first_chunk()?)?;
        let (row_len, mut sum) = (self.axes[1].count(), simd.splat(0.0));
        for i in 0..4 {
            let mut runs = [&[0.0; LANES]; LANES];
            for lane in 0..LANES {
                runs[lane] =
                    self.coefficients[(a[lane] + i) * row_len + b[lane]..].first_chunk()?;
            }
            let (planes, mut along) = (simd.transpose(runs), simd.splat(0.0));
            for j in 0..4 {
                along = wy[j].mul_add(planes[j], along);
            }
            sum = wx[i].mul_add(along, sum);
        }
        (sum.abs().at_most(simd.splat(f64::MAX)) == u8::MAX).then_some(sum)
    }

    #[inline(always)]
    fn points<const CAPACITY: usize>(
        &self,
        degrees: [usize; 2],
        dim: usize,
        x: &[f64],
        y: &[f64],
        orders: [usize; 2],
        z: &mut [f64],
    ) -> f64 {
        let [along_x, along_y] = [0, 1].map(|d| Axis { degree: degrees[d], ..self.axes[d] });
        let (wx, wy) = (&mut [0.0; CAPACITY][..=degrees[0]], &mut [0.0; CAPACITY][..=degrees[1]]);
        let (row_len, mut a, mut b, mut gains) = (along_y.count() * dim, 0, 0, [1.0; 2]);
        for ((&x, &y), point) in x.iter().zip(y).zip(z.chunks_exact_mut(dim)) {
            (a, b) = (along_x.weights(x, orders[0], a, wx), along_y.weights(y, orders[1], b, wy));
            gains = [larger_gain(gains[0], wx), larger_gain(gains[1], wy)];
            for (d, value) in point.iter_mut().enumerate() {
                let along_row = |i: usize| {
                    let row = &self.coefficients[(a + i) * row_len + b * dim + d..];
                    let row = &row[..=degrees[1] * dim];
                    (1..wy.len()).fold(wy[0] * row[0], |sum, j| sum + wy[j] * row[j * dim])
                };
                *value = (0..wx.len()).fold(0.0, |sum, i| sum + wx[i] * along_row(i));
            }
        }
        gains[0] * gains[1]
    }

    /// Writes the derivative of these orders at `(x[i], y[j])` to `z[(i * y.len() + j) * dim..]`.
    /// Queries may come in any order, though a sorted `x` is fastest. It returns the same bound
    /// as [`Self::eval_points`].
    pub fn eval_grid(&self, x: &[f64], y: &[f64], orders: [usize; 2], z: &mut [f64]) -> f64 {
        let row_len = y.len() * self.dim;
        if x.len() * row_len < FEW_VALUES {
            let cells = x.iter().flat_map(|&x| y.iter().map(move |&y| (x, y)));
            return cells.zip(z.chunks_exact_mut(self.dim)).fold(1.0, |most, ((x, y), point)| {
                larger_gain(most, &[self.eval_points(&[x], &[y], orders, point)])
            });
        }
        let planes = self.axes[0].degree + self.axes[1].degree + 2;
        if row_len <= SMALL.1 && row_len.next_multiple_of(LANES) * planes <= SMALL.0 {
            self.with_scratch::<{ SMALL.0 }, { SMALL.1 }>(x, y, orders, z)
        } else {
            self.with_scratch::<{ LARGE.0 }, { LARGE.1 }>(x, y, orders, z)
        }
    }

    #[inline(never)]
    fn with_scratch<const VALUES: usize, const COLUMNS: usize>(
        &self,
        x: &[f64],
        y: &[f64],
        orders: [usize; 2],
        z: &mut [f64],
    ) -> f64 {
        #[repr(align(64))]
        struct Aligned<const VALUES: usize>([f64; VALUES]);
        self.in_tiles(x, y, orders, z, &mut Aligned([0.0; VALUES]).0, &mut [0; COLUMNS])
    }

    /// A column is one coordinate at one y.
    fn in_tiles(
        &self,
        x: &[f64],
        y: &[f64],
        orders: [usize; 2],
        z: &mut [f64],
        scratch: &mut [f64],
        firsts: &mut [u32],
    ) -> f64 {
        let ([along_x, along_y], dim, row_len) = (self.axes, self.dim, y.len() * self.dim);
        let planes = along_x.degree + along_y.degree + 2;
        let widest = (scratch.len() / planes).min(firsts.len()) / LANES * LANES;
        let width = row_len.div_ceil(row_len.div_ceil(widest)).next_multiple_of(LANES);
        let (weights, ring) = scratch.split_at_mut((along_y.degree + 1) * width);
        let wy = &mut [0.0; MAX_ORDER][..=along_y.degree];
        let (mut j, mut d, mut b, mut gains) = (0, 0, 0, [1.0; 2]);
        for start in (0..row_len).step_by(width) {
            let len = width.min(row_len - start);
            for column in 0..len {
                if d == 0 {
                    b = along_y.weights(y[j], orders[1], b, wy);
                    gains[1] = larger_gain(gains[1], wy);
                }
                firsts[column] = (b * dim + d) as u32;
                wy.iter().enumerate().for_each(|(plane, &w)| weights[plane * width + column] = w);
                (j, d) = if d + 1 == dim { (j + 1, 0) } else { (j, d + 1) };
            }
            let (padded, last) = (len.next_multiple_of(LANES), firsts[len - 1]);
            firsts[len..padded].fill(last);
            let reach = firsts[..len].iter().fold((usize::MAX, 0), |(least, most), &first| {
                (least.min(first as usize), most.max(first as usize))
            });
            let columns = Columns { firsts: &firsts[..padded], weights, stride: width, reach };
            let rows = z.chunks_exact_mut(row_len).map(|row| &mut row[start..start + len]);
            let gain = dispatch!(|simd| self.tile(simd, x, orders[0], &columns, ring, rows));
            gains[0] = larger_gain(gains[0], &[gain]);
        }
        gains[0] * gains[1]
    }

    #[inline(always)]
    fn tile<'z, S: Simd>(
        &self,
        simd: S,
        x: &[f64],
        order: usize,
        columns: &Columns,
        ring: &mut [f64],
        rows: impl Iterator<Item = &'z mut [f64]>,
    ) -> f64 {
        let (along_x, stride) = (self.axes[0], columns.stride);
        let (slots, row_len) = (along_x.degree + 1, self.axes[1].count() * self.dim);
        let (wx, by_slot) = (&mut [0.0; MAX_ORDER][..slots], &mut [0.0; MAX_ORDER][..slots]);
        let (mut held, mut a, mut gain) = ([u32::MAX; MAX_ORDER], 0, 1.0);
        for (&x, out) in x.iter().zip(rows) {
            a = along_x.weights(x, order, a, wx);
            gain = larger_gain(gain, wx);
            let mut slot = a % slots;
            for i in 0..slots {
                if held[slot] != (a + i) as u32 {
                    held[slot] = (a + i) as u32;
                    let row = &self.coefficients[(a + i) * row_len..];
                    self.along_row(simd, row, columns, &mut ring[slot * stride..][..stride]);
                }
                by_slot[slot] = wx[i];
                slot = if slot + 1 == slots { 0 } else { slot + 1 };
            }
            match slots {
                4 => combine(simd, &by_slot[..4], ring, stride, out),
                _ => combine(simd, by_slot, ring, stride, out),
            }
        }
        gain
    }

    /// Evaluates the row of coefficients that `row` starts with, at every column.
    #[inline(always)]
    fn along_row<S: Simd>(&self, simd: S, row: &[f64], columns: &Columns, out: &mut [f64]) {
        let (order, dim, (least, most)) = (self.axes[1].degree + 1, self.dim, columns.reach);
        let (firsts, out) = (columns.firsts.as_chunks::<LANES>().0, out.as_chunks_mut::<LANES>().0);
        let plane = |plane: usize| {
            &columns.weights[plane * columns.stride..].as_chunks::<LANES>().0[..firsts.len()]
        };
        if most - least < LANES * columns.firsts.len() {
            // Touching each cache line first lets the misses overlap, as the loops below cannot.
            let touched =
                row[least..most].iter().step_by(LANES).fold(0, |all, c| all ^ c.to_bits());
            std::hint::black_box(touched);
        }
        if order == 4 && dim == 1 && most + LANES <= row.len() {
            let weights = [plane(0), plane(1), plane(2), plane(3)];
            for (block, (firsts, out)) in firsts.iter().zip(out).enumerate() {
                let mut runs = [&[0.0; LANES]; LANES];
                for lane in 0..LANES {
                    let first = firsts[lane] as usize;
                    runs[lane] = row[first..first + LANES].try_into().expect("a whole vector");
                }
                let (planes, mut sum) = (simd.transpose(runs), simd.splat(0.0));
                for plane in 0..4 {
                    sum = simd.load(&weights[plane][block]).mul_add(planes[plane], sum);
                }
                *out = sum.to_array();
            }
            return;
        }
        out.fill([0.0; LANES]);
        for step in 0..order {
            let row = &row[step * dim..];
            for ((firsts, weights), out) in firsts.iter().zip(plane(step)).zip(&mut *out) {
                let mut values = [0.0; LANES];
                for lane in 0..LANES {
                    values[lane] = row[firsts[lane] as usize];
                }
                *out = simd.load(weights).mul_add(simd.load(&values), simd.load(out)).to_array();
            }
        }
    }
}

/// Writes the combination of the ring's rows with these weights.
#[inline(always)]
fn combine<S: Simd>(simd: S, weights: &[f64], ring: &[f64], stride: usize, out: &mut [f64]) {
    let (blocks, rest) = out.as_chunks_mut::<LANES>();
    for (block, out) in blocks.iter_mut().enumerate() {
        *out = combination(simd, weights, &ring[block * LANES..], stride);
    }
    if !rest.is_empty() {
        let last = combination(simd, weights, &ring[blocks.len() * LANES..], stride);
        rest.iter_mut().zip(last).for_each(|(out, value)| *out = value);
    }
}

#[inline(always)]
fn combination<S: Simd>(simd: S, weights: &[f64], ring: &[f64], stride: usize) -> [f64; LANES] {
    let mut sum = simd.splat(0.0);
    for (slot, &weight) in weights.iter().enumerate() {
        sum = simd.splat(weight).mul_add(simd.load_from(&ring[slot * stride..]), sum);
    }
    sum.to_array()
}
