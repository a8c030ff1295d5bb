//! A tensor-product spline that owns its knots and coefficients.

use super::{Axis, TensorView};
use crate::error::Number;
use crate::limits::{self, MAX_MAGNITUDE, MAX_ORDER};
use crate::linalg::scale::largest_magnitude;
use crate::memory::{collected, copied, zeros};
use crate::simd::LANES;
use crate::spline::eval::basis_table::BasisTable;
use crate::spline::eval::product::{Product, are_finite};
use crate::spline::extrapolation::wrap;
use crate::spline::knots;
use crate::spline::storage::{Array, Fixed, Lazy, packable};
use crate::{BSpline, Curve, Extrapolation, Result};
use std::cell::Cell;
use std::ops::Range;

/// Two knot vectors and the control points, `coefficients[(a * count_y + b) * dim + d]`.
#[derive(Debug)]
pub struct Tensor {
    degrees: [usize; 2],
    dim: usize,
    knots: [Array<f64>; 2],
    coefficients: Fixed<f64>,
    largest: f64,
    bases: Lazy<[BasisTable; 2]>,
    suits_bases: bool,
}

packable!(Tensor { knots, coefficients, bases });

/// Checks that there are `dim` finite coefficients for each pair of B-splines.
pub(super) fn check_coefficients(counts: [usize; 2], dim: usize, values: &[f64]) -> Result<()> {
    limits::check_dim(dim)?;
    let len =
        limits::array_len("x_count", counts[0], limits::array_len("y_count", counts[1], dim)?)?;
    limits::check_len("coefficients", values.len(), len)?;
    limits::check_finite("coefficients", values)
}

/// The largest coefficient, if none has overflowed or comes near to it.
pub(crate) fn checked_magnitude(coefficients: &[f64]) -> Result<f64> {
    match limits::first_beyond(coefficients, MAX_MAGNITUDE) {
        None => Ok(largest_magnitude(coefficients)),
        Some(i) => Err(error!(
            Overflow,
            "the spline's coefficients[{i}] = {} is beyond the limit of 1e302",
            Number(coefficients[i])
        )),
    }
}

impl Tensor {
    /// Checks and takes two whole knot vectors, x's first, and the control points.
    pub fn new(
        degrees: [usize; 2],
        dim: usize,
        knots: [Vec<f64>; 2],
        coefficients: Vec<f64>,
    ) -> Result<Self> {
        for (d, name) in ["x_knot_vector", "y_knot_vector"].into_iter().enumerate() {
            limits::check_degree(degrees[d], 0)?;
            knots::check_vector(name, &knots[d], degrees[d])?;
        }
        check_coefficients([0, 1].map(|d| knots[d].len() - degrees[d] - 1), dim, &coefficients)?;
        Self::from_solution(degrees, dim, knots, coefficients)
    }

    /// Takes what a method computed on valid knots; coefficients that overflowed give an error.
    pub(crate) fn from_solution(
        degrees: [usize; 2],
        dim: usize,
        knots: [Vec<f64>; 2],
        coefficients: Vec<f64>,
    ) -> Result<Self> {
        let (largest, knots) = (checked_magnitude(&coefficients)?, knots.map(Array::from));
        let axes = (0..2).map(|d| (&knots[d][..], degrees[d]));
        let suits_bases = BasisTable::suits(axes, coefficients.len(), largest);
        let (coefficients, bases) = (coefficients.into(), Lazy::default());
        Ok(Self { degrees, dim, knots, coefficients, largest, bases, suits_bases })
    }

    /// A copy.
    pub fn try_clone(&self) -> Result<Self> {
        let knots = [copied(&self.knots[0])?, copied(&self.knots[1])?].map(Array::from);
        let coefficients = copied(&self.coefficients)?.into();
        Ok(Self { knots, coefficients, bases: Lazy::default(), ..*self })
    }

    /// Makes the tables of the axes, if they suit it, and says whether there was the memory.
    /// Their rounding is their own, so they are made for the first point and not by demand.
    #[inline]
    pub(super) fn tabulate(&self) -> bool {
        let make = || {
            let [x, y] = self.view().axes;
            let along_x = BasisTable::new(x.knots, x.degree, y.count() * self.dim)?;
            Ok([along_x, BasisTable::new(y.knots, y.degree, self.dim)?])
        };
        !self.suits_bases || self.bases.demand(0, 0, make).is_some()
    }

    /// The form that evaluates one point quickest, once there are tables.
    #[inline(always)]
    pub(super) fn product(&self) -> Option<Product<'_, 2>> {
        let [x, y] = self.bases.get()?;
        Some(Product { tables: [x, y], coefficients: &self.coefficients, dim: self.dim })
    }

    /// The knots, degrees and coefficients.
    #[doc(hidden)]
    #[inline]
    pub fn view(&self) -> TensorView<'_> {
        let axes = [0, 1].map(|d| Axis::new(&self.knots[d], self.degrees[d]));
        TensorView { axes, dim: self.dim, coefficients: &self.coefficients }
    }

    pub(super) fn under(&self, rules: [Extrapolation; 2]) -> TensorView<'_> {
        let view = self.view();
        TensorView { axes: [0, 1].map(|d| Axis { rule: Some(rules[d]), ..view.axes[d] }), ..view }
    }

    /// Writes a derivative at each `(x[i], y[i])`. For one point, `z` may leave out coordinates.
    #[inline]
    pub(super) fn eval(
        &self,
        rules: [Extrapolation; 2],
        x: &[f64],
        y: &[f64],
        orders: [usize; 2],
        z: &mut [f64],
    ) {
        let is_in_lanes =
            x.len() >= LANES && (self.degrees, self.dim, orders) == ([3, 3], 1, [0, 0]);
        let product = if !is_in_lanes && self.tabulate() { self.product() } else { None };
        let Some(product) = product else {
            return self.eval_by_recurrence(rules, x, y, orders, z);
        };
        dispatch_quads!(|simd| for i in 0..x.len() {
            let end = z.len().min((i + 1) * self.dim);
            let point = &mut z[i * self.dim..end];
            if product.derivative(simd, [x[i], y[i]], orders, point).is_none() || !are_finite(point)
            {
                self.eval_by_recurrence(rules, &x[i..=i], &y[i..=i], orders, point);
            }
        });
    }

    #[inline(never)]
    fn eval_by_recurrence(
        &self,
        rules: [Extrapolation; 2],
        x: &[f64],
        y: &[f64],
        orders: [usize; 2],
        z: &mut [f64],
    ) {
        let gain = self.under(rules).eval_points(x, y, orders, z);
        self.mend(rules, orders, gain, &|i| [x[i], y[i]], z.len(), z);
    }

    /// Evaluates again, by the slower path, the values that overflowed on the way, if `gain` says that
    /// any may have. `site` gives the query of each point of `z`, in rows of `row_len` values
    /// that have the same y's.
    pub(super) fn mend(
        &self,
        rules: [Extrapolation; 2],
        orders: [usize; 2],
        gain: f64,
        site: &dyn Fn(usize) -> [f64; 2],
        row_len: usize,
        z: &mut [f64],
    ) {
        if (2.0 * gain * self.largest).is_finite() {
            return;
        }
        let ([along_x, along_y], dim) = (self.under(rules).axes, self.dim);
        // The values along y of the rows of coefficients, each with its row and its column of `z`.
        let kept = [const { Cell::new(([usize::MAX; 2], 0.0)) }; MAX_ORDER];
        for column in 0..row_len {
            for i in (column..z.len()).step_by(row_len) {
                let [x, y] = site(i / dim);
                if z[i].is_finite() || x.is_nan() || y.is_nan() {
                    continue;
                }
                z[i] = along_x.eval_far(x, orders[0], &|a| {
                    let slot = &kept[a % MAX_ORDER];
                    if slot.get().0 != [a, column] {
                        let row = &self.coefficients[a * along_y.count() * dim + i % dim..];
                        slot.set(([a, column], along_y.eval_far(y, orders[1], &|b| row[b * dim])));
                    }
                    slot.get().1.clamp(f64::MIN, f64::MAX)
                });
            }
        }
    }

    /// The integrals over a rectangle. One that crosses a seam is cut there, so that it reads
    /// only the coefficients under it.
    pub(super) fn integral(
        &self,
        rules: [Extrapolation; 2],
        limits: [(f64, f64); 2],
        integrals: &mut [f64],
    ) -> Result<()> {
        let axes = self.view().axes;
        let [along_x, along_y] = [0, 1].map(|d| cut_at_seam(axes[d], rules[d], limits[d]));
        let (mut sums, mut part) = (zeros(self.dim)?, zeros(self.dim)?);
        for x in along_x.into_iter().flatten() {
            for y in along_y.into_iter().flatten() {
                self.integrate(rules, [x, y], &mut part)?;
                sums.iter_mut().zip(&part).for_each(|(sum, part)| *sum += part);
            }
        }
        ensure!(sums.iter().all(|sum| sum.is_finite()), Overflow, "the integral overflows");
        integrals.copy_from_slice(&sums);
        Ok(())
    }

    /// The integrals of the rows along x, integrated along y.
    fn integrate(
        &self,
        rules: [Extrapolation; 2],
        limits: [(f64, f64); 2],
        integrals: &mut [f64],
    ) -> Result<()> {
        let (axes, dim) = (self.under(rules).axes, self.dim);
        let [rows, columns] = [0, 1].map(|d| axes[d].involved(limits[d]));
        let curve = |d: usize, range: &Range<usize>, values: Vec<f64>| {
            let knots = copied(&axes[d].knots[range.start..=range.end + axes[d].degree])?;
            let dim = values.len() / range.len();
            let spline = BSpline::from_solution(axes[d].degree, dim, knots, values)?;
            Ok(Curve::new(spline).with_extrapolation(rules[d]))
        };
        let width = columns.len() * dim;
        let part = |a: usize| &self.coefficients[(a * axes[1].count() + columns.start) * dim..];
        let block = collected(rows.clone().flat_map(|a| part(a)[..width].iter().copied()))?;
        let mut across = zeros(width)?;
        curve(0, &rows, block)?.integral(limits[0].0, limits[0].1, &mut across)?;
        curve(1, &columns, across)?.integral(limits[1].0, limits[1].1, integrals)
    }
}

/// Limits that are well short of a period apart, as one or two pairs within the domain.
fn cut_at_seam(axis: Axis, rule: Extrapolation, (from, to): (f64, f64)) -> [Option<(f64, f64)>; 2] {
    let (start, end) = axis.domain();
    let (first, last) = (wrap(from, (start, end)), wrap(to, (start, end)));
    let half = (end - start) / 2.0;
    if rule != Extrapolation::Wrap || (to - from).abs() > half / 2.0 {
        [Some((from, to)), None]
    } else if (last - first).abs() <= half {
        [Some((first, last)), None]
    } else if last < first {
        [Some((first, end)), Some((start, last))]
    } else {
        [Some((first, start)), Some((end, last))]
    }
}
