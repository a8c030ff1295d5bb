//! Evaluating a tensor product on a grid, in tiles of columns. A query does not allocate.
//!
//! Combining rows along x reads them in order. Evaluating a row along y gathers, which costs more.
//!
//! - Where rows of the result share their coefficients, y comes first: each row of coefficients is
//!   evaluated once, and kept in a ring of `degree + 1` rows. A row of the result combines those.
//! - Where they do not, x comes first, for eight rows of the result at once. Those are transposed
//!   into the lanes of vectors, so that evaluating along y needs no gathering.

use super::TensorView;
use super::view::larger_gain;
use crate::Result;
use crate::limits::MAX_ORDER;
use crate::memory::zeros;
use crate::simd::{LANES, Lanes, Simd};

/// Scratch values and columns of a tile: for small calls, which should not pay to clear much;
/// for large ones, whose tile should stay in the first cache; and for those that take x first.
const SMALL: (usize, usize) = (256, 32);
const LARGE: (usize, usize) = (4096, 512);
const WIDE: (usize, usize) = (6656, 512);

/// The highest order in x that may come first.
const LANE_ORDER: usize = 8;

/// Grids of fewer values are evaluated point by point.
const FEW_VALUES: usize = 4;

/// A tile's columns: for each, its first coefficient in a row, and its weights, plane by plane.
struct Columns<'a> {
    firsts: &'a [u32],
    weights: &'a [f64],
    stride: usize,
    /// The coefficient of a row that `firsts` count from, and the greatest of them.
    least: usize,
    most: usize,
}

impl TensorView<'_> {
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
        if self.fits_small_tile(row_len) {
            self.with_scratch::<{ SMALL.0 }, { SMALL.1 }>(x, y, orders, None, z)
        } else if let density @ Some(_) = self.density_for_x_first(x, y) {
            self.with_scratch::<{ WIDE.0 }, { WIDE.1 }>(x, y, orders, density, z)
        } else {
            self.with_scratch::<{ LARGE.0 }, { LARGE.1 }>(x, y, orders, None, z)
        }
    }

    /// As [`Self::eval_grid`] for the values, with a large tile on the heap.
    pub(super) fn values_on_grid(&self, x: &[f64], y: &[f64], z: &mut [f64]) -> Result<f64> {
        let row_len = y.len() * self.dim;
        if z.len() < FEW_VALUES || self.fits_small_tile(row_len) {
            return Ok(self.eval_grid(x, y, [0, 0], z));
        }
        let density = self.density_for_x_first(x, y);
        let (values, _) = if density.is_some() { WIDE } else { LARGE };
        let mut room = zeros(values + LANES)?;
        let start = room.as_ptr().align_offset(64).min(LANES);
        let scratch = &mut room[start..][..values];
        Ok(self.in_tiles([x, y], [0, 0], density, z, scratch, &mut [0; LARGE.1]))
    }

    fn fits_small_tile(&self, row_len: usize) -> bool {
        let planes = self.axes[0].degree + self.axes[1].degree + 2;
        row_len <= SMALL.1 && row_len.next_multiple_of(LANES) * planes <= SMALL.0
    }

    /// The spans for each query in y, if combining along x first is the faster way. It judges by
    /// the first and the last query; a tile that turns out to reach too far goes the other way.
    fn density_for_x_first(&self, x: &[f64], y: &[f64]) -> Option<f64> {
        if x.len() < 4 * LANES || y.len() < 4 * LANES || self.axes[0].degree >= LANE_ORDER {
            return None;
        }
        let [along_x, along_y] = [(self.axes[0], x), (self.axes[1], y)].map(|(axis, sites)| {
            let spans = axis.span_of(sites[0]).abs_diff(axis.span_of(sites[sites.len() - 1]));
            spans as f64 / sites.len() as f64
        });
        (along_x >= 0.75 && along_y <= (1.0 + along_x).min(4.0)).then_some(along_y)
    }

    #[inline(never)]
    fn with_scratch<const VALUES: usize, const COLUMNS: usize>(
        &self,
        x: &[f64],
        y: &[f64],
        orders: [usize; 2],
        density: Option<f64>,
        z: &mut [f64],
    ) -> f64 {
        #[repr(align(64))]
        struct Aligned<const VALUES: usize>([f64; VALUES]);
        self.in_tiles([x, y], orders, density, z, &mut Aligned([0.0; VALUES]).0, &mut [0; COLUMNS])
    }

    /// A column is one coordinate at one y.
    fn in_tiles(
        &self,
        [x, y]: [&[f64]; 2],
        orders: [usize; 2],
        density: Option<f64>,
        z: &mut [f64],
        scratch: &mut [f64],
        firsts: &mut [u32],
    ) -> f64 {
        let ([along_x, along_y], dim, row_len) = (self.axes, self.dim, y.len() * self.dim);
        let lanes = density.map_or(0, |density| (1.1 * density * LANES as f64).ceil() as usize);
        let planes = along_y.degree + 1 + lanes.max(along_x.degree + 1);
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
            let (least, most) = (reach.0, reach.1 - reach.0);
            firsts[..padded].iter_mut().for_each(|first| *first -= least as u32);
            let columns =
                Columns { firsts: &firsts[..padded], weights, stride: width, least, most };
            let rows = z.chunks_exact_mut(row_len).map(|row| &mut row[start..start + len]);
            let reached = most + along_y.degree * dim + 1;
            let gain = if density.is_some()
                && len.min(reached) >= LANES
                && reached * LANES <= ring.len()
            {
                let (combined, x) = (&mut ring.as_chunks_mut().0[..reached], (x, orders[0]));
                match [along_x.degree + 1, along_y.degree + 1, dim] {
                    [4, 4, 1] => {
                        dispatch!(|simd| self.x_first(simd, [4, 4, 1], x, &columns, combined, rows))
                    }
                    shape => {
                        dispatch!(|simd| self.x_first(simd, shape, x, &columns, combined, rows))
                    }
                }
            } else {
                dispatch!(|simd| self.y_first(simd, x, orders[0], &columns, ring, rows))
            };
            gains[0] = larger_gain(gains[0], &[gain]);
        }
        gains[0] * gains[1]
    }

    /// Eight rows of the result at a time, one in each lane. `shape` is the two orders and `dim`;
    /// `combined` has a vector for each coefficient that the tile reaches.
    #[inline(always)]
    fn x_first<'z, S: Simd>(
        &self,
        simd: S,
        [kx, ky, dim]: [usize; 3],
        (x, order): (&[f64], usize),
        columns: &Columns,
        combined: &mut [[f64; LANES]],
        mut rows: impl Iterator<Item = &'z mut [f64]>,
    ) -> f64 {
        let (along_x, row_len) = (self.axes[0], self.axes[1].count() * dim);
        let (mut wx, mut starts, mut a, mut gain) =
            ([[0.0; LANE_ORDER]; LANES], [0; LANES], 0, 1.0);
        for x in x.chunks(LANES) {
            let mut outs: [&mut [f64]; LANES] = Default::default();
            for (lane, (&x, out)) in x.iter().zip(&mut rows).enumerate() {
                a = along_x.weights(x, order, a, &mut wx[lane][..kx]);
                gain = larger_gain(gain, &wx[lane][..kx]);
                (starts[lane], outs[lane]) = (a * row_len + columns.least, out);
            }
            for from in block_starts(combined.len()) {
                let mut sums = [[0.0; LANES]; LANES];
                for lane in 0..LANES {
                    let run =
                        &self.coefficients[starts[lane] + from..][..(kx - 1) * row_len + LANES];
                    let mut sum = simd.splat(0.0);
                    for i in 0..kx {
                        let values = simd.load_from(&run[i * row_len..]);
                        sum = simd.splat(wx[lane][i]).mul_add(values, sum);
                    }
                    sums[lane] = sum.to_array();
                }
                let (turned, combined) =
                    (simd.transpose(sums.each_ref()), &mut combined[from..][..LANES]);
                for column in 0..LANES {
                    combined[column] = turned[column].to_array();
                }
            }
            for from in block_starts(outs[0].len()) {
                let (firsts, mut sums) = (&columns.firsts[from..][..LANES], [[0.0; LANES]; LANES]);
                let weights = &columns.weights[from..][..(ky - 1) * columns.stride + LANES];
                for column in 0..LANES {
                    let run = &combined[firsts[column] as usize..][..(ky - 1) * dim + 1];
                    let mut sum = simd.splat(0.0);
                    for j in 0..ky {
                        let weight = weights[j * columns.stride..][..LANES][column];
                        sum = simd.splat(weight).mul_add(simd.load(&run[j * dim]), sum);
                    }
                    sums[column] = sum.to_array();
                }
                let turned = simd.transpose(sums.each_ref());
                for lane in 0..LANES {
                    if let Some(out) = outs[lane].get_mut(from..from + LANES) {
                        turned[lane].store(out);
                    }
                }
            }
        }
        gain
    }

    #[inline(always)]
    fn y_first<'z, S: Simd>(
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
                    let row = &self.coefficients[(a + i) * row_len + columns.least..];
                    touch(row, columns);
                    let out = &mut ring[slot * stride..][..columns.firsts.len()];
                    self.along_row(simd, row, columns, out);
                }
                by_slot[slot] = wx[i];
                slot = if slot + 1 == slots { 0 } else { slot + 1 };
            }
            combine(simd, by_slot, ring, stride, out);
        }
        gain
    }

    /// Evaluates a row of coefficients, from the tile's least on, at every column.
    #[inline(always)]
    fn along_row<S: Simd>(&self, simd: S, row: &[f64], columns: &Columns, out: &mut [f64]) {
        let (order, dim) = (self.axes[1].degree + 1, self.dim);
        let (firsts, out) = (columns.firsts.as_chunks::<LANES>().0, out.as_chunks_mut::<LANES>().0);
        let plane = |plane: usize| {
            &columns.weights[plane * columns.stride..].as_chunks::<LANES>().0[..firsts.len()]
        };
        if order == 4 && dim == 1 && columns.most + LANES <= row.len() {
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

/// Reads each cache line of a row first, which lets the misses overlap as gathering cannot.
#[inline(always)]
fn touch(row: &[f64], columns: &Columns) {
    if columns.most < LANES * columns.firsts.len() {
        let lines = row[..columns.most].iter().step_by(LANES);
        std::hint::black_box(lines.fold(0, |all, c| all ^ c.to_bits()));
    }
}

/// Writes the combination, with these weights, of rows that are `stride` apart.
#[inline(always)]
fn combine<S: Simd>(simd: S, weights: &[f64], rows: &[f64], stride: usize, out: &mut [f64]) {
    let (blocks, rest) = out.as_chunks_mut::<LANES>();
    if let &[a, b, c, d] = weights {
        let row = |i: usize| &rows[i * stride..].as_chunks::<LANES>().0[..blocks.len()];
        let (rows, weights) = ([row(0), row(1), row(2), row(3)], [a, b, c, d]);
        for (block, out) in blocks.iter_mut().enumerate() {
            let mut sum = simd.splat(0.0);
            for i in 0..4 {
                sum = simd.splat(weights[i]).mul_add(simd.load(&rows[i][block]), sum);
            }
            *out = sum.to_array();
        }
    } else {
        for (block, out) in blocks.iter_mut().enumerate() {
            *out = combination(simd, weights, &rows[block * LANES..], stride);
        }
    }
    if !rest.is_empty() {
        let last = combination(simd, weights, &rows[blocks.len() * LANES..], stride);
        rest.iter_mut().zip(last).for_each(|(out, value)| *out = value);
    }
}

#[inline(always)]
fn combination<S: Simd>(simd: S, weights: &[f64], rows: &[f64], stride: usize) -> [f64; LANES] {
    let mut sum = simd.splat(0.0);
    for (slot, &weight) in weights.iter().enumerate() {
        sum = simd.splat(weight).mul_add(simd.load_from(&rows[slot * stride..]), sum);
    }
    sum.to_array()
}

/// Where the vectors start that cover `len` values, at least [`LANES`]. The last may overlap.
#[inline(always)]
fn block_starts(len: usize) -> impl Iterator<Item = usize> {
    (0..len.div_ceil(LANES)).map(move |block| (block * LANES).min(len - LANES))
}
