//! Evaluating a tensor product on borrowed knots and coefficients, without allocating.

use super::Axis;
use crate::limits::MAX_ORDER;
use crate::simd::{LANES, Lanes, Simd};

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

/// The larger of `most` and the sum of the weights' magnitudes, or NaN once either is.
#[inline(always)]
pub(super) fn larger_gain(most: f64, weights: &[f64]) -> f64 {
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
        for ((&x, &y), point) in x.iter().zip(y).zip(z.chunks_mut(dim)) {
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
}
