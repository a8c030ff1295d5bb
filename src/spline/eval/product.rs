//! A tensor product at one point of its domain, from the tables of its axes.
//!
//! Four coefficients along the last axis are one vector. Such rows are combined along the other
//! axes first, so each result takes one sum across a vector. Nothing here allocates or panics, and
//! up to second derivatives nothing can overflow. `None` leaves a query to the general evaluator.

use super::basis_table::{BasisTable, Place};
use crate::simd::{Cube, QUAD, Quads};

/// The most axes that are summed in one piece of code; more take a loop around that.
const CUBE_RANK: usize = 3;

/// Beyond this rank, padding a low degree to a cubic would cost more than the tables save.
pub const MAX_TABULATED_RANK: usize = 6;

/// The highest derivative of [`Product::up_to`].
pub const MAX_JET_ORDER: usize = 2;

/// The most derivatives of that order or less.
const MOST_TERMS: usize = 10;

/// The number of derivatives up to an order of at most [`MAX_JET_ORDER`].
#[inline(always)]
pub const fn term_count(rank: usize, order: usize) -> usize {
    match order {
        0 => 1,
        1 => 1 + rank,
        _ => 1 + rank + rank * (rank + 1) / 2,
    }
}

/// Whether none of a point's values overflowed.
#[inline(always)]
pub fn are_finite(values: &[f64]) -> bool {
    let mut all = true;
    for i in 0..values.len() {
        all &= values[i].is_finite();
    }
    all
}

/// The tables of one to three axes, and the coefficients.
#[derive(Clone, Copy)]
pub struct Product<'a, const RANK: usize> {
    pub tables: [&'a BasisTable; RANK],
    pub coefficients: &'a [f64],
    pub dim: usize,
}

/// For each axis of a cube, the weights of each order.
type Weights<S> = [[<S as Quads>::Quad; MAX_JET_ORDER + 1]; CUBE_RANK];

impl<'a, const RANK: usize> Product<'a, RANK> {
    /// Writes the leading coordinates of one derivative.
    #[inline(always)]
    pub fn derivative<S: Quads>(
        self,
        simd: S,
        x: [f64; RANK],
        orders: [usize; RANK],
        out: &mut [f64],
    ) -> Option<()> {
        let (first, weights) = self.weights::<S, 0>(simd, x, orders)?;
        if let (1, [value]) = (self.dim, &mut *out) {
            *value = sums::<S, RANK, 0>(simd, self.cube(first, 1)?, &weights)[0];
            return Some(());
        }
        for d in 0..out.len() {
            out[d] = sums::<S, RANK, 0>(simd, self.cube(first + d as u32, self.dim)?, &weights)[0];
        }
        Some(())
    }

    /// The first coordinate of the value.
    #[inline(always)]
    pub fn value<S: Quads>(self, simd: S, x: [f64; RANK]) -> Option<f64> {
        let mut value = [0.0];
        self.derivative(simd, x, [0; RANK], &mut value)?;
        Some(value[0])
    }

    /// Writes the value, then the gradient, then the Hessian's upper triangle, as far as `order`.
    #[inline(always)]
    pub fn up_to<S: Quads>(
        self,
        simd: S,
        x: [f64; RANK],
        order: usize,
        out: &mut [f64],
    ) -> Option<()> {
        match order {
            0 => self.derivative(simd, x, [0; RANK], out),
            1 => self.jet::<S, 1>(simd, x, out),
            2 => self.jet::<S, 2>(simd, x, out),
            _ => None,
        }
    }

    #[inline(always)]
    fn jet<S: Quads, const ORDER: usize>(
        self,
        simd: S,
        x: [f64; RANK],
        out: &mut [f64],
    ) -> Option<()> {
        let (first, weights) = self.weights::<S, ORDER>(simd, x, [0; RANK])?;
        let (terms, dim) = (term_count(RANK, ORDER), self.dim);
        if dim == 1 {
            let sums = sums::<S, RANK, ORDER>(simd, self.cube(first, 1)?, &weights);
            let out = out.get_mut(..terms)?;
            for term in 0..terms {
                *out.get_mut(term)? = sums[term];
            }
            return Some(());
        }
        for d in 0..dim {
            let sums = sums::<S, RANK, ORDER>(simd, self.cube(first + d as u32, dim)?, &weights);
            for term in 0..terms {
                *out.get_mut(term * dim + d)? = sums[term];
            }
        }
        Some(())
    }

    /// The first coefficient that counts at `x`, and the weights from `lowest` to `ORDER` higher.
    #[inline(always)]
    fn weights<S: Quads, const ORDER: usize>(
        self,
        simd: S,
        x: [f64; RANK],
        lowest: [usize; RANK],
    ) -> Option<(u32, Weights<S>)> {
        let mut weights = [[simd.quad([0.0; QUAD]); MAX_JET_ORDER + 1]; CUBE_RANK];
        let mut first = 0;
        // Written out: the compiler does not unroll a loop that holds a search.
        macro_rules! each_axis {
            ($($axis:literal)+) => {$(
                if let (Some(table), Some(&x)) = (self.tables.get($axis), x.get($axis)) {
                    let place = table.place(simd, x)?;
                    first += place.first;
                    let own = weights.get_mut(CUBE_RANK - RANK + $axis)?;
                    fill::<S, ORDER>(simd, place, *lowest.get($axis)?, own);
                }
            )+};
        }
        each_axis!(0 1 2);
        Some((first, weights))
    }

    #[inline(always)]
    fn cube(self, first: u32, dim: usize) -> Option<Cube<'a>> {
        let mut strides = [0, 0, dim as u32];
        for axis in 0..RANK - 1 {
            strides[CUBE_RANK - RANK + axis] = self.tables[axis].stride;
        }
        Cube::new(self.coefficients, first, strides)
    }
}

impl Product<'_, CUBE_RANK> {
    /// [`Self::derivative`] for a product that has up to three `leading` axes before these.
    #[inline(always)]
    pub fn derivative_after<S: Quads>(
        self,
        simd: S,
        leading: &[Option<BasisTable>],
        x: &[f64],
        orders: &[usize],
        out: &mut [f64],
    ) -> Option<()> {
        let (mut first, inner) =
            self.weights::<S, 0>(simd, *x.last_chunk()?, *orders.last_chunk()?)?;
        let (mut outer, mut strides) = ([[1.0, 0.0, 0.0, 0.0]; CUBE_RANK], [0; CUBE_RANK]);
        for axis in 0..leading.len().min(CUBE_RANK) {
            let table = leading[axis].as_ref()?;
            let place = table.place(simd, *x.get(axis)?)?;
            outer[axis] = simd.values(place.weights(simd, *orders.get(axis)?));
            (first, strides[axis]) = (first + place.first, table.stride);
        }
        for d in 0..out.len() {
            let mut sum = 0.0;
            for corner in 0..1 << (2 * leading.len()) {
                let (mut weight, mut start) = (1.0, first + d as u32);
                for axis in 0..CUBE_RANK {
                    let i = (corner >> (2 * axis)) % QUAD;
                    (weight, start) = (weight * outer[axis][i], start + i as u32 * strides[axis]);
                }
                if weight != 0.0 {
                    let cube = self.cube(start, self.dim)?;
                    sum += weight * sums::<S, CUBE_RANK, 0>(simd, cube, &inner)[0];
                }
            }
            out[d] = sum;
        }
        Some(())
    }
}

#[inline(always)]
fn fill<S: Quads, const ORDER: usize>(
    simd: S,
    place: Place,
    lowest: usize,
    weights: &mut [S::Quad; MAX_JET_ORDER + 1],
) {
    weights[0] = place.weights(simd, lowest);
    if ORDER > 0 {
        weights[1] = place.weights(simd, 1);
    }
    if ORDER > 1 {
        weights[2] = place.weights(simd, 2);
    }
}

#[inline(always)]
fn combined<S: Quads>(simd: S, rows: [S::Quad; QUAD], weights: S::Quad) -> S::Quad {
    let weights = simd.values(weights);
    let sum = simd.scaled_plus(rows[1], weights[1], simd.scaled(rows[0], weights[0]));
    simd.scaled_plus(rows[3], weights[3], simd.scaled_plus(rows[2], weights[2], sum))
}

/// Plane `i` of the cube, combined along its middle axis by the weights of each order.
#[inline(always)]
fn plane<S: Quads>(simd: S, cube: Cube, i: usize, weights: &[S::Quad; 3]) -> [S::Quad; 3] {
    let rows =
        [cube.row(simd, i, 0), cube.row(simd, i, 1), cube.row(simd, i, 2), cube.row(simd, i, 3)];
    [
        combined(simd, rows, weights[0]),
        combined(simd, rows, weights[1]),
        combined(simd, rows, weights[2]),
    ]
}

/// The derivatives up to `ORDER`, on the cube's last `RANK` axes. The compiler drops the rest.
#[inline(always)]
fn sums<S: Quads, const RANK: usize, const ORDER: usize>(
    simd: S,
    cube: Cube,
    [wx, wy, wz]: &Weights<S>,
) -> [f64; MOST_TERMS] {
    let mut sums = [0.0; MOST_TERMS];
    macro_rules! terms {
        ($($term:literal: $row:expr, $order:literal;)+) => {{
            $(if $term < term_count(RANK, ORDER) {
                sums[$term] = simd.dot($row, wz[$order]);
            })+
        }};
    }
    if RANK == 1 {
        let f = cube.row(simd, 0, 0);
        terms! { 0: f, 0; 1: f, 1; 2: f, 2; }
    } else if RANK == 2 {
        let [f, fy, fyy] = plane(simd, cube, 0, wy);
        terms! { 0: f, 0; 1: fy, 0; 2: f, 1; 3: fyy, 0; 4: fy, 1; 5: f, 2; }
    } else {
        let (a, b) = (plane(simd, cube, 0, wy), plane(simd, cube, 1, wy));
        let (c, d) = (plane(simd, cube, 2, wy), plane(simd, cube, 3, wy));
        let (values, slopes) = ([a[0], b[0], c[0], d[0]], [a[1], b[1], c[1], d[1]]);
        let (f, fx) = (combined(simd, values, wx[0]), combined(simd, values, wx[1]));
        let (fy, fxy) = (combined(simd, slopes, wx[0]), combined(simd, slopes, wx[1]));
        let fxx = combined(simd, values, wx[2]);
        let fyy = combined(simd, [a[2], b[2], c[2], d[2]], wx[0]);
        terms! {
            0: f, 0; 1: fx, 0; 2: fy, 0; 3: f, 1;
            4: fxx, 0; 5: fxy, 0; 6: fx, 1; 7: fyy, 0; 8: fy, 1; 9: f, 2;
        }
    }
    sums
}
