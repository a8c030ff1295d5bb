//! How far a finished spline is from its points.
//!
//! The solvers are backward stable, so a spline differs from what their algebra says by a few
//! roundings of its largest coefficient. That is nothing unless the coefficients dwarf the data,
//! and only then is the spline evaluated.

use crate::Result;
use crate::linalg::scale::{distance, extent, largest_magnitude};
use crate::memory::zeros;
use crate::spline::Curve;
use crate::spline::surface::Surface;

/// Coefficients within this many times the size of the data cost the values at most a digit...
const TAME_OF_SIZE: f64 = 8.0;

/// ...and within this many times their range, two of the digits that tell the values apart.
const TAME_OF_RANGE: f64 = 100.0;

/// The values evaluated at a time, few enough to stay in the cache.
const RUN_VALUES: usize = 2048;

/// The rows of a grid evaluated at a time.
const RUN_ROWS: usize = 64;

/// A spline passes through a point if it is within this share of the range of the values...
const MISS_OF_RANGE: f64 = 1e-9;

/// ...plus this share of their size, which is the rounding of tame coefficients.
const MISS_OF_SIZE: f64 = 1e-13;

/// Whether coefficients are so near the size of the values that the algebra describes the spline.
pub(crate) fn is_tame(coefficients: &[f64], values: &[f64]) -> bool {
    let largest = largest_magnitude(coefficients);
    let (size, range) = (largest / TAME_OF_SIZE, largest / TAME_OF_RANGE);
    values.iter().any(|value| value.abs() >= size || (value - values[0]).abs() >= range)
}

/// The widest range of any coordinate, or the largest double.
pub(crate) fn range_of(values: &[f64], dim: usize) -> f64 {
    let range = |d: usize| {
        let (low, high) = extent(values[d..].iter().step_by(dim).copied());
        high - low
    };
    (0..dim).map(range).fold(0.0, f64::max).min(f64::MAX)
}

/// The distance from a point that still counts as passing through it. `rise` is how far any given
/// derivatives take the spline from the values.
pub(crate) fn allowed_miss(values: &[f64], dim: usize, rise: f64) -> f64 {
    let each =
        MISS_OF_RANGE * range_of(values, dim).max(rise) + MISS_OF_SIZE * largest_magnitude(values);
    (each * (dim as f64).sqrt()).max(f64::MIN_POSITIVE)
}

/// A distance in standard errors. The reciprocal of a subnormal one can overflow.
pub(super) fn in_sigmas(distance: f64, sigma: f64) -> f64 {
    let weight = sigma.recip();
    if weight.is_finite() { weight * distance } else { distance / sigma }
}

/// The distances of points from a spline as it evaluates. The figures are finite.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Deviations {
    /// The sum of (weight * distance)^2.
    pub sum: f64,
    /// The same, with each distance less its [`allowed_miss`]: what rounding cannot explain.
    pub firm_sum: f64,
    /// The largest distance.
    pub largest: f64,
    /// The index of the point at that distance.
    pub farthest: usize,
    allowed: f64,
}

impl Deviations {
    fn from_values(values: &[f64], dim: usize) -> Self {
        Self { allowed: allowed_miss(values, dim, 0.0), ..Self::default() }
    }

    /// For the values `y` at the sites `x`, which lie in the domain. `weighted` takes the index of
    /// a point and a distance from it.
    pub fn of_curve(
        curve: &Curve,
        x: &[f64],
        y: &[f64],
        weighted: impl Fn(usize, f64) -> f64,
    ) -> Result<Self> {
        let (dim, mut deviations) = (curve.dim(), Self::from_values(y, curve.dim()));
        let run = (RUN_VALUES / dim).min(x.len()).max(1);
        let mut fitted = zeros(run * dim)?;
        for (i, (x, y)) in x.chunks(run).zip(y.chunks(run * dim)).enumerate() {
            curve.eval_checked(x, 0, &mut fitted[..y.len()]);
            deviations.add(i * run, &fitted, y, dim, &weighted);
        }
        Ok(deviations)
    }

    /// For the values `z` on a grid, `y` running fastest, all of one standard error.
    pub fn of_grid(surface: &Surface, [x, y]: [&[f64]; 2], z: &[f64], sigma: f64) -> Result<Self> {
        let (dim, mut deviations) = (surface.dim(), Self::from_values(z, surface.dim()));
        let mut fitted = zeros(RUN_ROWS.min(x.len()) * y.len() * dim)?;
        for (i, (x, z)) in x.chunks(RUN_ROWS).zip(z.chunks(RUN_ROWS * y.len() * dim)).enumerate() {
            surface.values_on_grid(x, y, &mut fitted[..z.len()])?;
            deviations.add(i * RUN_ROWS * y.len(), &fitted, z, dim, |_, gap| in_sigmas(gap, sigma));
        }
        Ok(deviations)
    }

    /// As [`Self::of_grid`], for the worse of that and of the cells taken as single points, whose
    /// arithmetic differs. It is far slower.
    pub fn of_cells(surface: &Surface, [x, y]: [&[f64]; 2], z: &[f64], sigma: f64) -> Result<Self> {
        let (dim, mut single) = (surface.dim(), Self::from_values(z, surface.dim()));
        let (mut row, mut fitted) = (zeros(y.len())?, zeros(y.len() * dim)?);
        for (i, (&x, z)) in x.iter().zip(z.chunks(y.len() * dim)).enumerate() {
            row.fill(x);
            surface.eval(&row, y, [0, 0], &mut fitted)?;
            single.add(i * y.len(), &fitted, z, dim, |_, gap| in_sigmas(gap, sigma));
        }
        let gridded = Self::of_grid(surface, [x, y], z, sigma)?;
        let (sum, firm_sum) = (single.sum.max(gridded.sum), single.firm_sum.max(gridded.firm_sum));
        Ok(Self {
            sum,
            firm_sum,
            ..if single.largest > gridded.largest { single } else { gridded }
        })
    }

    fn add(
        &mut self,
        first: usize,
        fitted: &[f64],
        values: &[f64],
        dim: usize,
        weighted: impl Fn(usize, f64) -> f64,
    ) {
        let mut take = |i: usize, gap: f64| {
            self.sum += weighted(i, gap).powi(2);
            if gap > self.allowed {
                self.firm_sum += weighted(i, gap - self.allowed).powi(2);
            }
            if gap > self.largest || gap.is_nan() {
                (self.largest, self.farthest) = (gap.min(f64::MAX), i);
            }
        };
        if dim == 1 {
            (first..).zip(values.iter().zip(fitted)).for_each(|(i, (a, b))| take(i, (a - b).abs()));
        } else {
            let pairs = values.chunks_exact(dim).zip(fitted.chunks_exact(dim));
            (first..).zip(pairs).for_each(|(i, (a, b))| take(i, distance(a, b)));
        }
        (self.sum, self.firm_sum) = (self.sum.min(f64::MAX), self.firm_sum.min(f64::MAX));
    }
}
