//! The table: its axes and its coefficients.

use super::odometer::strides;
use crate::limits::{self, MAX_RANK, array_len};
use crate::memory::{TryGrow, collected, copied, reserved};
use crate::spline::eval::basis_table::BasisTable;
use crate::spline::eval::product::MAX_TABULATED_RANK;
use crate::spline::knots;
use crate::spline::storage::{Array, Fixed, Origin, packable};
use crate::spline::surface::{Axis, checked_magnitude};
use crate::{Curve, Extrapolation, Result, Shortfall};

/// One axis of a table.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TableAxis<'a> {
    /// All the knots, those at and beyond the ends included.
    pub knot_vector: &'a [f64],
    /// The degree: 3 is cubic.
    pub degree: usize,
    /// The rule outside the domain.
    pub extrapolation: Extrapolation,
}

impl<'a> TableAxis<'a> {
    /// An axis, which [`Table::new`] checks.
    pub fn new(knot_vector: &'a [f64], degree: usize, extrapolation: Extrapolation) -> Self {
        Self { knot_vector, degree, extrapolation }
    }

    /// The number of B-splines.
    pub fn basis_count(self) -> usize {
        self.basis().count()
    }

    /// The ends of the domain.
    pub fn domain(self) -> (f64, f64) {
        self.basis().domain()
    }

    /// The knots strictly inside the domain.
    pub fn interior_knots(self) -> &'a [f64] {
        self.basis().interior()
    }

    #[inline]
    pub(super) fn basis(self) -> Axis<'a> {
        Axis { knots: self.knot_vector, degree: self.degree, rule: Some(self.extrapolation) }
    }
}

/// An axis, less its knots.
#[derive(Clone, Copy, Debug)]
struct Heading {
    /// Its part of the table's knots.
    knots: (usize, usize),
    degree: usize,
    extrapolation: Extrapolation,
    stride: usize,
}

/// A tensor-product spline in any number of variables. Any number of threads may read one.
#[derive(Debug)]
#[repr(C)]
pub struct Table {
    origin: Origin,
    rank: usize,
    dim: usize,
    headings: Array<Heading>,
    knots: Array<f64>,
    coefficients: Fixed<f64>,
    /// One for each axis, or none.
    pub(super) bases: [Option<BasisTable>; MAX_TABULATED_RANK],
    pub(crate) shortfall: Option<Shortfall>,
}

packable!(Table { origin, headings, knots, coefficients, bases, shortfall });

impl Table {
    /// Checks and takes the control points, of `dim` values each; the last axis runs fastest.
    pub fn new(axes: &[TableAxis], dim: usize, coefficients: Vec<f64>) -> Result<Self> {
        limits::check_rank(axes.len())?;
        limits::check_dim(dim)?;
        let mut len = dim;
        for axis in axes {
            limits::check_degree(axis.degree, 0)?;
            knots::check_vector("knot_vector", axis.knot_vector, axis.degree)?;
            len = array_len("the number of B-splines", axis.basis_count(), len)?;
        }
        limits::check_len("coefficients", coefficients.len(), len)?;
        limits::check_finite("coefficients", &coefficients)?;
        Self::from_solution(axes, dim, coefficients)
    }

    /// Takes what a method computed on valid knots; coefficients that overflowed give an error.
    pub(crate) fn from_solution(
        axes: &[TableAxis],
        dim: usize,
        coefficients: Vec<f64>,
    ) -> Result<Self> {
        let mut knots = reserved(axes.iter().map(|axis| axis.knot_vector.len()).sum())?;
        axes.iter().try_for_each(|axis| knots.try_extend(axis.knot_vector.iter().copied()))?;
        Ok(Self { knots: knots.into(), ..Self::without_knots(axes, dim, coefficients)? })
    }

    /// A polynomial curve that a method has just made, as a table of rank 1.
    pub(crate) fn of_curve(mut curve: Curve) -> Result<Self> {
        let (rule, shortfall) = (curve.extrapolation(), curve.shortfall.take());
        let spline = curve.into_bspline()?;
        let (degree, dim, (knots, coefficients)) =
            (spline.degree(), spline.dim(), spline.into_parts());
        let table =
            Self::without_knots(&[TableAxis::new(&knots, degree, rule)], dim, coefficients)?;
        Ok(Self { knots: knots.into(), shortfall, ..table })
    }

    /// All but the knots, which are to be those of each axis in turn.
    fn without_knots(axes: &[TableAxis], dim: usize, coefficients: Vec<f64>) -> Result<Self> {
        let (rank, largest) = (axes.len(), checked_magnitude(&coefficients)?);
        let strides = strides(&collected(axes.iter().map(|axis| axis.basis_count()))?, dim);
        let vectors = axes.iter().map(|axis| (axis.knot_vector, axis.degree));
        let has_bases =
            rank <= MAX_TABULATED_RANK && BasisTable::suits(vectors, coefficients.len(), largest);
        let (mut headings, mut bases) = (reserved(rank)?, [const { None }; MAX_TABULATED_RANK]);
        let mut knots = (0, 0);
        for (a, &TableAxis { knot_vector, degree, extrapolation }) in axes.iter().enumerate() {
            knots = (knots.1, knots.1 + knot_vector.len());
            headings.try_push(Heading { knots, degree, extrapolation, stride: strides[a] })?;
            if has_bases {
                bases[a] = Some(BasisTable::new(knot_vector, degree, strides[a])?);
            }
        }
        let (headings, coefficients) = (headings.into(), coefficients.into());
        Ok(Self {
            origin: Origin::OWNED,
            rank,
            dim,
            headings,
            knots: Array::default(),
            coefficients,
            bases,
            shortfall: None,
        })
    }

    /// A copy, without the shortfall.
    pub fn try_clone(&self) -> Result<Self> {
        Self::from_solution(&collected(self.axes())?, self.dim, copied(&self.coefficients)?)
    }

    /// The number of variables.
    #[inline(always)]
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The coordinates of a value.
    #[inline(always)]
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// The axes, in order.
    pub fn axes(&self) -> impl ExactSizeIterator<Item = TableAxis<'_>> {
        (0..self.rank).map(|axis| self.along(axis))
    }

    /// One axis, counting from 0.
    pub fn axis(&self, axis: usize) -> Result<TableAxis<'_>> {
        let rank = self.rank;
        ensure!(axis < rank, BadValue, "axis = {axis} is not below the table's rank, {rank}");
        Ok(self.along(axis))
    }

    /// The control points, the last axis running fastest.
    #[inline(always)]
    pub fn coefficients(&self) -> &[f64] {
        &self.coefficients
    }

    /// How the table falls short of what was asked, if it does.
    pub fn shortfall(&self) -> Option<&Shortfall> {
        self.shortfall.as_ref()
    }

    pub(crate) fn is_packed(&self) -> bool {
        self.knots.is_packed()
    }

    #[inline]
    pub(super) fn along(&self, axis: usize) -> TableAxis<'_> {
        let Heading { knots: (start, end), degree, extrapolation, .. } = self.headings[axis];
        TableAxis { knot_vector: &self.knots[start..end], degree, extrapolation }
    }

    /// Along each axis, from one B-spline's coefficient to the next one's.
    #[inline]
    pub(super) fn strides(&self) -> [usize; MAX_RANK] {
        let mut strides = [0; MAX_RANK];
        strides.iter_mut().zip(&self.headings).for_each(|(to, heading)| *to = heading.stride);
        strides
    }

    /// Refuses a coordinate that has no value under its axis's rule.
    pub(super) fn check_query(&self, axis: usize, name: std::fmt::Arguments, x: f64) -> Result<()> {
        let axis = self.along(axis);
        axis.extrapolation.check_named(name, x, axis.domain())
    }
}
