//! What the caller asks of a table.

use crate::interpolate::{End, InterpolateOptions, interpolate, interpolate_periodic};
use crate::limits::{check_degree, check_dim, check_finite, check_len, check_rank};
use crate::memory::collected;
use crate::spline::table::Table;
use crate::{Curve, Data, Error, Extrapolation, Result};

/// The arguments that hold the derivatives at each end.
pub(super) const DERIVATIVE_NAMES: [&str; 2] = ["start_derivatives", "end_derivatives"];

/// The sites of one axis, and the spline along it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct AxisConditions<'a> {
    /// The sites, in any order.
    pub sites: &'a [f64],
    /// The degree, from 1 up.
    pub degree: usize,
    /// The conditions at the least site and at the greatest. Derivatives come lowest first, each
    /// laid out as the values are, without this axis.
    pub ends: [End<'a>; 2],
    /// The period, if the axis has one and so no ends.
    pub period: Option<f64>,
    /// The rule outside the domain, in place of the one that the ends imply.
    pub extrapolation: Option<Extrapolation>,
}

impl<'a> AxisConditions<'a> {
    /// An axis with not-a-knot ends.
    pub fn new(sites: &'a [f64], degree: usize) -> Self {
        Self { sites, degree, ends: Default::default(), period: None, extrapolation: None }
    }

    /// The number of derivatives that are given at each end.
    pub(super) fn given_counts(&self) -> [usize; 2] {
        self.ends.map(|end| if end.given().is_empty() { 0 } else { self.degree / 2 })
    }

    /// The curve through `values`, a row for each site, with these derivatives at its ends.
    pub(super) fn curve(&self, sites: &[f64], values: &[f64], given: [&[f64]; 2]) -> Result<Curve> {
        let data = Data { x: Some(sites), y: values, dim: values.len() / sites.len(), sigma: None };
        let [start, end] = [0, 1].map(|side| self.ends[side].with_values(given[side]));
        let extrapolation = self.extrapolation;
        let options = InterpolateOptions { start, end, extrapolation, ..Default::default() };
        match self.period {
            Some(period) => interpolate_periodic(&data, period, self.degree, &options),
            None => interpolate(&data, self.degree, &options),
        }
    }
}

/// The values on a grid.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TableData<'a> {
    /// The axes.
    pub axes: &'a [AxisConditions<'a>],
    /// `dim` values for each cell.
    pub values: &'a [f64],
    /// The coordinates of a value.
    pub dim: usize,
    /// Whether the cells are in Fortran's order. By default the last axis runs fastest.
    pub is_first_axis_fastest: bool,
}

impl<'a> TableData<'a> {
    /// Values of one coordinate, the last axis running fastest.
    pub fn new(axes: &'a [AxisConditions<'a>], values: &'a [f64]) -> Self {
        Self { axes, values, dim: 1, is_first_axis_fastest: false }
    }

    /// Checks the sizes, and that every number is finite.
    pub(super) fn check(&self) -> Result<()> {
        check_rank(self.axes.len())?;
        check_dim(self.dim)?;
        let counts = collected(self.axes.iter().map(|axis| axis.sites.len()))?;
        if let Some(a) = counts.iter().position(|&count| count == 0) {
            return Err(error!(TooFewPoints, "counts[{a}] = 0: that axis has no sites"));
        }
        check_len("values", self.values.len(), Table::grid_len(&counts, self.dim)?)?;
        for (a, axis) in self.axes.iter().enumerate() {
            let check = || {
                check_degree(axis.degree, 1)?;
                for (name, end) in DERIVATIVE_NAMES.into_iter().zip(axis.ends) {
                    if matches!(end, End::Clamped(_) | End::HighDerivatives(_)) {
                        let len = axis.degree / 2 * (self.values.len() / counts[a]);
                        check_len(name, end.given().len(), len)?;
                        check_finite(name, end.given())?;
                    }
                }
                Ok(())
            };
            check().map_err(|error| along(a, &error))?;
        }
        check_finite("values", self.values)
    }
}

/// An error of the curve method, for axis `a`.
pub(super) fn along(a: usize, error: &Error) -> Error {
    Error::new(error.kind(), format_args!("along axes[{a}], as a curve y(x): {error}"))
}
