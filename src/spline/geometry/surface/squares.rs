//! The squared distance from a point to part of a patch, and what its coefficients prove.
//!
//! It is S/W, where S is the squared numerator of the offset from the point, and W the squared
//! denominator or 1. It lies between the least and the greatest ratio of their Bezier coefficients.
//! If S - c W is monotone, or convex, for every c between those, then the minimum is on an edge,
//! or is the only local one.

use super::patches::{ANY_ORDER, Patches};
use crate::Result;
use crate::linalg::vector::add_multiple;
use crate::memory::zeros;
use crate::spline::rational::binomials;

/// What is to be done with a part that cannot be ruled out.
#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Its only local minimum is found from near this place.
    Descend([f64; 2]),
    /// Only the edge at this end of this direction counts.
    KeepEdge {
        direction: usize,
        end: usize,
    },
    Halve {
        direction: usize,
    },
}

pub(super) struct Squares<'a> {
    patches: Patches<'a>,
    /// The binomial coefficients of a plane of a patch, then the reciprocals of those of its
    /// square; then room for the ratios, W and S - c W.
    numbers: Vec<f64>,
    /// The least and the greatest ratio.
    pub range: [f64; 2],
    /// How far rounding may have moved a ratio.
    pub noise: f64,
}

impl<'a> Squares<'a> {
    pub fn new(patches: Patches<'a>) -> Result<Self> {
        let [p, q] = patches.orders::<ANY_ORDER>();
        let (rows, columns) = (2 * p - 1, 2 * q - 1);
        let mut numbers = zeros(p * q + 4 * rows * columns)?;
        let (single, rest) = numbers.split_at_mut(p * q);
        outer_binomials(single, q);
        outer_binomials(&mut rest[..rows * columns], columns);
        rest[..rows * columns].iter_mut().for_each(|value| *value = value.recip());
        Ok(Self { patches, numbers, range: [0.0; 2], noise: 0.0 })
    }

    /// Takes the offsets of a part, and returns the squared distances of its corners, y changing first.
    #[inline(always)]
    pub fn measure<const ORDER: usize>(&mut self, offsets: &[f64]) -> [f64; 4] {
        let [p, q] = self.patches.orders::<ORDER>();
        let (columns, len) = (2 * q - 1, (2 * p - 1) * (2 * q - 1));
        let (single, rest) = self.numbers.split_at_mut(p * q);
        let (double, rest) = rest.split_at_mut(len);
        let (ratios, rest) = rest.split_at_mut(len);
        let (coordinates, weights) = offsets.split_at(self.patches.dim * p * q);
        sum_squares::<ORDER>([p, q], coordinates, single, ratios);
        if weights.is_empty() {
            (0..len).for_each(|i| ratios[i] *= double[i]);
        } else {
            let below = &mut rest[..len];
            sum_squares::<ORDER>([p, q], weights, single, below);
            (0..len)
                .for_each(|i| (ratios[i], below[i]) = (ratios[i] / below[i], below[i] * double[i]));
        }
        self.range = range_over([1, len], |_, i| ratios[i]);
        self.noise = (p + q + self.patches.dim) as f64 * f64::EPSILON * self.range[1];
        [0, columns - 1, len - columns, len - 1].map(|i| ratios[i])
    }

    /// The next step for the part that was measured last. It extends along the `free` directions.
    #[inline(always)]
    pub fn step<const ORDER: usize>(&mut self, free: [bool; 2]) -> Step {
        let [p, q] = self.patches.orders::<ORDER>();
        let (sizes, len) = ([2 * p - 1, 2 * q - 1], (2 * p - 1) * (2 * q - 1));
        let (ratios, rest) = self.numbers[p * q + len..].split_at_mut(len);
        let of_ratios = Differences::of(ratios, sizes);
        let (mut found, mut noise) = (of_ratios, 2.0 * self.noise);
        if self.patches.weights.is_some() {
            let (below, shifted) = rest.split_at_mut(len);
            let [low, high] = self.range.map(|level| {
                (0..len).for_each(|i| shifted[i] = (ratios[i] - level) * below[i]);
                Differences::of(&shifted[..len], sizes)
            });
            found = low.joined(high);
            noise *= range_over([1, len], |_, i| below[i])[1];
        }
        for direction in (0..2).filter(|&d| free[d]) {
            let [least, most] = found.slopes[direction];
            if least > noise || most < -noise {
                return Step::KeepEdge { direction, end: usize::from(most < 0.0) };
            }
        }
        let degrees = sizes.map(|size| (size - 1) as f64);
        let bends =
            [0, 1].map(|d| (found.bends[d][0] - 2.0 * noise) * degrees[d] * (degrees[d] - 1.0));
        let twist = (magnitude(found.twists) + 2.0 * noise) * degrees[0] * degrees[1];
        let is_convex = (0..2).all(|d| !free[d] || bends[d] > 0.0)
            && (free != [true; 2] || bends[0].sqrt() * bends[1].sqrt() > twist);
        if is_convex {
            let least = ratios.iter().position(|&ratio| ratio == self.range[0]).unwrap_or(0);
            let indices = [least / sizes[1], least % sizes[1]];
            return Step::Descend([0, 1].map(|d| indices[d] as f64 / degrees[d].max(1.0)));
        }
        // The coefficients stand off from the function by about their second differences.
        let [x, y] = [0, 1].map(|d| magnitude(of_ratios.bends[d]) * degrees[d]);
        Step::Halve { direction: usize::from(!free[0] || free[1] && y > x) }
    }
}

/// Fills rows of `columns` with the products of the binomial coefficients of each direction.
fn outer_binomials(table: &mut [f64], columns: usize) {
    let rows = table.len() / columns;
    binomials(&mut table[..columns]);
    let mut factor = 1.0;
    for a in 1..rows {
        factor = factor * (rows - a) as f64 / a as f64;
        (0..columns).for_each(|b| table[a * columns + b] = factor * table[b]);
    }
}

/// Writes the coefficients of the sum of the planes' squares, times their binomial coefficients.
#[inline(never)]
fn sum_squares<const ORDER: usize>(
    orders: [usize; 2],
    planes: &[f64],
    binomials: &[f64],
    sums: &mut [f64],
) {
    // A constant number of planes unrolls every loop of the usual case.
    match ORDER != ANY_ORDER && planes.len() == 3 * ORDER * ORDER {
        true => convolve::<ORDER>(orders, &planes[..3 * ORDER * ORDER], binomials, sums),
        false => convolve::<ORDER>(orders, planes, binomials, sums),
    }
}

#[inline(always)]
fn convolve<const ORDER: usize>(
    orders: [usize; 2],
    planes: &[f64],
    binomials: &[f64],
    sums: &mut [f64],
) {
    let [p, q] = if ORDER == ANY_ORDER { orders } else { [ORDER; 2] };
    let (columns, binomials) = (2 * q - 1, &binomials[..p * q]);
    let (products, row) = (&mut [0.0; ORDER][..q], &mut [[0.0; ORDER]; 2]);
    let row = &mut row.as_flattened_mut()[..columns];
    // The sums stay in registers: adding at shifted places in memory stalls the processor.
    for (power, sums) in sums[..(2 * p - 1) * columns].chunks_exact_mut(columns).enumerate() {
        row.fill(0.0);
        for j in 0..q {
            products.fill(0.0);
            for a in (power + 1).saturating_sub(p)..=power / 2 {
                let b = power - a;
                let factor =
                    binomials[a * q + j] * binomials[b * q] * if a == b { 1.0 } else { 2.0 };
                for plane in planes.chunks_exact(p * q) {
                    add_multiple(products, factor * plane[a * q + j], &plane[b * q..][..q]);
                }
            }
            (0..q).for_each(|k| row[j + k] += binomials[k] * products[k]);
        }
        sums.copy_from_slice(row);
    }
}

/// The ranges of a table's first and second differences along each direction, and across both.
#[derive(Clone, Copy)]
struct Differences {
    slopes: [[f64; 2]; 2],
    bends: [[f64; 2]; 2],
    twists: [f64; 2],
}

impl Differences {
    #[inline(always)]
    fn of(table: &[f64], [rows, columns]: [usize; 2]) -> Self {
        let along_x = |a: usize, b: usize| table[(a + 1) * columns + b] - table[a * columns + b];
        let along_y = |a: usize, b: usize| table[a * columns + b + 1] - table[a * columns + b];
        Self {
            slopes: [
                range_over([rows - 1, columns], along_x),
                range_over([rows, columns - 1], along_y),
            ],
            bends: [
                range_over([rows.max(2) - 2, columns], |a, b| along_x(a + 1, b) - along_x(a, b)),
                range_over([rows, columns.max(2) - 2], |a, b| along_y(a, b + 1) - along_y(a, b)),
            ],
            twists: range_over([rows - 1, columns - 1], |a, b| along_x(a, b + 1) - along_x(a, b)),
        }
    }

    fn joined(self, other: Self) -> Self {
        let join = |a: [f64; 2], b: [f64; 2]| [a[0].min(b[0]), a[1].max(b[1])];
        Self {
            slopes: [0, 1].map(|d| join(self.slopes[d], other.slopes[d])),
            bends: [0, 1].map(|d| join(self.bends[d], other.bends[d])),
            twists: join(self.twists, other.twists),
        }
    }
}

#[inline(always)]
fn range_over([rows, columns]: [usize; 2], value: impl Fn(usize, usize) -> f64) -> [f64; 2] {
    let (mut low, mut high) = (f64::INFINITY, f64::NEG_INFINITY);
    for a in 0..rows {
        for b in 0..columns {
            let value = value(a, b);
            low = if value < low { value } else { low };
            high = if value > high { value } else { high };
        }
    }
    [low, high]
}

fn magnitude([low, high]: [f64; 2]) -> f64 {
    high.max(-low).max(0.0)
}
