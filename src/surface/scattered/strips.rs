//! The triangular factor of scattered points, by orthogonal transformations in three stages.
//!
//! The points of a patch are reduced in blocks, the patches of a strip in a narrow band, and the
//! strips in the whole band. So a point costs the same however many patches there are.

use crate::Result;
use crate::limits::MAX_ORDER;
use crate::linalg::band_qr::BandQr;
use crate::linalg::scale::extent;
use crate::linalg::vector::{add_multiple, dot};
use crate::memory::{collected, filled, zeros};
use crate::spline::surface::Axis;
use crate::surface::data::observations::Cloud;
use crate::surface::layout::BandLayout;
use crate::surface::lines::Lines;

/// The points of a block. Its columns lie a little farther apart, to spread them over the cache.
const BLOCK: usize = 224;
const STRIDE: usize = BLOCK + 8;

/// A block is reduced as a whole only if its weights are within this factor. Rotations, row by
/// row, are slower but stay accurate at any spread.
const SPREAD: f64 = 100.0;

/// Below this weight, and this sum of squares in a column, products could underflow.
const LEAST_WEIGHT: f64 = 1e-100;
const LEAST_SQUARE: f64 = 1e-290;

/// The B-splines of both directions at any point.
pub(super) struct PointBasis<'a> {
    pub lines: &'a Lines,
    /// The knot vector of each direction whose lines are straight.
    pub straight: [Option<Vec<f64>>; 2],
    pub firsts: [usize; 2],
    pub values: [[f64; MAX_ORDER]; 2],
    window: [f64; 2 * MAX_ORDER],
}

impl<'a> PointBasis<'a> {
    pub fn new(lines: &'a Lines) -> Result<Self> {
        let knots = |d: usize| {
            let is_straight = lines[d].parameter_count() == 0;
            is_straight.then(|| lines[d].knot_vector(lines[1 - d].domain.0)).transpose()
        };
        let straight = [knots(0)?, knots(1)?];
        Ok(Self { lines, straight, firsts: [0; 2], values: [[0.0; _]; 2], window: [0.0; _] })
    }

    #[inline]
    pub fn move_to(&mut self, point: [f64; 2]) {
        for d in 0..2 {
            let (lines, values) = (&self.lines[d], &mut self.values[d]);
            self.firsts[d] = match &self.straight[d] {
                Some(knots) => {
                    Axis::new(knots, lines.degree).weights(point[d], 0, self.firsts[d], values)
                }
                None => lines.values(d, point, &mut self.window, values),
            };
        }
    }

    /// The unknowns that live at the point, and their values.
    pub fn terms(&self, layout: BandLayout) -> impl Iterator<Item = (usize, f64)> + Clone {
        let ([a, b], [wx, wy]) = (self.firsts, &self.values);
        (0..layout.orders[0]).flat_map(move |i| {
            (0..layout.orders[1]).map(move |j| (layout.unknown([a + i, b + j]), wx[i] * wy[j]))
        })
    }
}

/// The indices of `keys`, which are below `bound`, in order of their keys; and where each key's
/// run starts, with the total last.
pub(super) fn grouped(keys: &[u32], bound: usize) -> Result<(Vec<u32>, Vec<u32>)> {
    let (mut order, mut starts) = (filled(keys.len(), 0u32)?, filled(bound + 1, 0u32)?);
    keys.iter().for_each(|&key| starts[key as usize] += 1);
    (1..=bound).for_each(|key| starts[key] += starts[key - 1]);
    for (i, &key) in keys.iter().enumerate().rev() {
        starts[key as usize] -= 1;
        order[starts[key as usize] as usize] = i as u32;
    }
    Ok((order, starts))
}

/// One patch's weighted B-splines and then its right sides, a column of points for each.
struct PatchBlock {
    columns: Vec<f64>,
    row: Vec<f64>,
    unknowns: usize,
}

impl PatchBlock {
    /// Adds `len` points to a strip, from its unknown `first` on, one by one.
    fn add_rows(&mut self, len: usize, first: usize, strip: &mut BandQr) {
        for i in 0..len {
            self.row
                .iter_mut()
                .enumerate()
                .for_each(|(j, entry)| *entry = self.columns[j * STRIDE + i]);
            strip.add_row(first, &self.row[..self.unknowns], &self.row[self.unknowns..]);
        }
    }

    /// Adds the points' own triangle instead, and returns the residual sum that this leaves out.
    /// Modified Gram-Schmidt is Householder's method under an empty triangle, and as stable:
    /// Å. Björck and C. C. Paige, "Loss and recapture of orthogonality in the modified
    /// Gram-Schmidt algorithm", 1992.
    fn add_reduced(&mut self, len: usize, first: usize, strip: &mut BandQr) -> f64 {
        for j in 0..self.unknowns {
            let (own, later) = self.columns[j * STRIDE..].split_at_mut(STRIDE);
            let (own, row) = (&own[..len], &mut self.row[j..]);
            let square = dot(own, own);
            if square > LEAST_SQUARE {
                row[0] = square.sqrt();
                dispatch!(|_simd| for (k, other) in later.chunks_exact_mut(STRIDE).enumerate() {
                    let product = dot(own, other);
                    row[k + 1] = product / row[0];
                    add_multiple(other, -product / square, own);
                });
                self.row[..j].fill(0.0);
                strip.add_row(first, &self.row[..self.unknowns], &self.row[self.unknowns..]);
            }
        }
        let sides = self.columns.chunks_exact(STRIDE).skip(self.unknowns);
        sides.map(|side| dot(&side[..len], side)).sum()
    }
}

/// The triangle of the data alone.
pub(super) fn data_triangle(
    cloud: &Cloud,
    basis: &mut PointBasis,
    layout: BandLayout,
) -> Result<BandQr> {
    let open = open_triangle(cloud, basis, layout.unfolded())?;
    if layout.is_periodic.contains(&true) { folded(&open, layout, cloud.dim) } else { Ok(open) }
}

/// The triangle in which B-splines a period apart share an unknown, from that in which they do not.
fn folded(open: &BandQr, layout: BandLayout, dim: usize) -> Result<BandQr> {
    let unfolded = layout.unfolded();
    let shared = collected((0..unfolded.size()).map(|u| layout.unknown(unfolded.indices(u))))?;
    let terms =
        |row: usize| shared[row..].iter().zip(open.row(row).0).filter(|term| *term.1 != 0.0);
    let least = |row: usize| Some((*terms(row).map(|term| term.0).min()?, row));
    let mut order = collected((0..unfolded.size()).filter_map(least))?;
    order.sort_unstable();
    let mut whole = BandQr::new(layout.size(), layout.width, dim)?;
    let mut entries = zeros(layout.width)?;
    for (first, row) in order {
        let entries = &mut entries[..layout.width.min(layout.size() - first)];
        entries.fill(0.0);
        terms(row).for_each(|(unknown, entry)| entries[unknown - first] += entry);
        whole.add_row(first, entries, open.row(row).2);
    }
    add_residual(&mut whole, open.residual_sum(), dim)?;
    Ok(whole)
}

/// A row with no entries carries a residual sum into a triangle.
fn add_residual(whole: &mut BandQr, sum: f64, dim: usize) -> Result<()> {
    let mut right = zeros(dim)?;
    right[0] = sum.sqrt();
    whole.add_row(whole.unknowns() - 1, &[], &right);
    Ok(())
}

fn open_triangle(cloud: &Cloud, basis: &mut PointBasis, layout: BandLayout) -> Result<BandQr> {
    let (fast, dim) = (1 - layout.slow, cloud.dim);
    let (depth, length) = (layout.orders[layout.slow], layout.counts[fast]);
    let keys = collected((0..cloud.weights.len()).map(|i| {
        basis.move_to(cloud.site(i));
        layout.unknown(basis.firsts) as u32
    }))?;
    let ((order, starts), unknowns) = (grouped(&keys, layout.size())?, depth * layout.orders[fast]);
    let mut whole = BandQr::new(layout.size(), layout.width, dim)?;
    let mut strip = BandQr::new(depth * length, unknowns, dim)?;
    let (columns, row) = (zeros((unknowns + dim) * STRIDE)?, zeros(unknowns + dim)?);
    let (mut block, mut wide, mut sum) =
        (PatchBlock { columns, row, unknowns }, zeros(layout.width)?, 0.0);
    for first in (0..layout.size()).step_by(length) {
        strip.reset();
        for (patch, ends) in starts[first..=first + length].windows(2).enumerate() {
            for points in order[ends[0] as usize..ends[1] as usize].chunks(BLOCK) {
                let (lightest, heaviest) = load_block(cloud, points, basis, layout, &mut block);
                if points.len() > unknowns
                    && heaviest <= SPREAD * lightest
                    && lightest > LEAST_WEIGHT
                {
                    sum += block.add_reduced(points.len(), patch * depth, &mut strip);
                } else {
                    block.add_rows(points.len(), patch * depth, &mut strip);
                }
            }
        }
        sum += strip.residual_sum();
        for unknown in (0..depth * length).filter(|&unknown| strip.diagonal(unknown) != 0.0) {
            let ((band, _, right), start) = (strip.row(unknown), unknown / depth);
            let reach = layout.orders[fast].min(length - start);
            let wide = &mut wide[..(depth - 1) * length + reach];
            wide.fill(0.0);
            for (at, &entry) in (unknown % depth..depth * reach).zip(band) {
                wide[at % depth * length + at / depth] = entry;
            }
            whole.add_row(first + start, wide, right);
        }
    }
    add_residual(&mut whole, sum, dim)?;
    Ok(whole)
}

/// Fills a block, the strip's short direction running fastest, and returns its extreme weights.
fn load_block(
    cloud: &Cloud,
    points: &[u32],
    basis: &mut PointBasis,
    layout: BandLayout,
    block: &mut PatchBlock,
) -> (f64, f64) {
    let (slow, fast, mut gathered) = (layout.slow, 1 - layout.slow, [([0.0; 2], 0.0); BLOCK]);
    // A short loop of its own lets the cache misses overlap.
    for (slot, i) in points.iter().map(|&i| i as usize).enumerate() {
        gathered[slot] = (cloud.site(i), cloud.weights[i]);
        for (d, value) in cloud.values[i * cloud.dim..][..cloud.dim].iter().enumerate() {
            block.columns[(block.unknowns + d) * STRIDE + slot] = cloud.weights[i] * value;
        }
    }
    for (slot, &(site, weight)) in gathered[..points.len()].iter().enumerate() {
        basis.move_to(site);
        for (j, along) in basis.values[fast][..layout.orders[fast]].iter().enumerate() {
            for (i, across) in basis.values[slow][..layout.orders[slow]].iter().enumerate() {
                block.columns[(j * layout.orders[slow] + i) * STRIDE + slot] =
                    weight * along * across;
            }
        }
    }
    extent(gathered[..points.len()].iter().map(|point| point.1))
}
